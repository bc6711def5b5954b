"""The weight of a build-up or a wall, and of partitions."""

from dataclasses import replace
from typing import Any

from django import forms
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from calculations.common.text import InputError, Text
from calculations.common.trace import Section, Step, derive, given
from calculations.part6.code import Code
from calculations.part6.dead import build_up, surface_ratio, wall_load, weight_on_plan
from calculations.part6.materials import materials
from calculations.part6.partitions import partition_load, spread
from calculations.schema.catalogue import Assembly, Layer
from projects import wording
from projects.building import choices
from projects.building.buildups import section
from projects.building.forms.questions import ValueChoiceField
from projects.calculators.charts import bars
from projects.calculators.form import CalculatorForm
from projects.calculators.sheet import Calculator, Sheet
from projects.common.fields import NumberField, QuantityField
from projects.common.size_fields import SmallLengthField

_LAYERS = range(1, 11)
_OWN = {
    "density": (_("Another material, by its density"), "kg/m3", _("Density")),
    "weight": (_("An item, by its weight per m²"), "kN/m2", _("Weight per m²")),
    "line_weight": (_("A repeated member, by its weight per metre"), "kN/m", _("Weight per metre")),
}
_WALL = {"kind": ["wall"]}
_STONE_WALL = (
    ("travertine", 0.025),
    ("mortar_cement", 0.02),
    ("brickwork_solid_cement", 0.2),
    ("mortar_gypsum_clay", 0.02),
    ("mortar_gypsum", 0.01),
)


class BuildUpForm(CalculatorForm):
    kind = forms.ChoiceField(label=_("Kind"), choices={"wall": _("Wall"), "floor": _("Floor or roof")})
    layers = ValueChoiceField({count: str(count) for count in _LAYERS}, label=_("Number of layers"))
    height = QuantityField("m", positive=True, max_value=50, label=_("Storey height"))
    beam = SmallLengthField("m", min_value=0, label=_("Depth of the beam over the wall"))
    openings = NumberField(min_value=0, max_value=1, label=_("Share of doors and windows"))
    opening_weight = QuantityField("kN/m2", min_value=0, label=_("Weight of doors and windows"))
    slope = QuantityField("%", min_value=0, label=_("Slope"))

    when = dict.fromkeys(("height", "beam", "openings", "opening_weight"), _WALL) | {"slope": {"kind": ["floor"]}}
    example = (
        {"kind": "wall", "layers": 5, "height": 4, "beam": 0.75, "openings": 0, "opening_weight": 0, "slope": 0}
        | {"facade1": True, "facade2": True}
        | {f"material{number}": material for number, (material, _size) in enumerate(_STONE_WALL, 1)}
        | {f"thickness{number}": size for number, (_material, size) in enumerate(_STONE_WALL, 1)}
    )
    headings = {f"material{number}": Text("Layer {number}", number=number) for number in _LAYERS}

    def adapt(self) -> None:
        offered: dict[Any, Any] = {name: label for name, (label, _unit, _asked) in _OWN.items()}
        for material in materials().values():
            offered.setdefault(choices.MATERIAL_GROUPS[material.group], {})[material.key] = wording.say(material.name)
        for number in _LAYERS:
            shown = {"layers": _LAYERS[number - 1 :]}
            self._add(f"material{number}", shown, ValueChoiceField(offered, blank="—", label=_("Material")))
            for name, (_label, unit, asked) in _OWN.items():
                field = QuantityField(unit, self.display, min_value=0, label=asked)
                self._add(f"{name}{number}", {f"material{number}": [name]}, field)
            for name, label in (("thickness", _("Thickness")), ("width", _("Rib width")), ("spacing", _("Spacing"))):
                self._add(f"{name}{number}", shown, SmallLengthField("m", positive=True, label=label, required=False))
            self._add(f"facade{number}", shown | _WALL, forms.BooleanField(label=_("Covers the beam"), required=False))

    def layer(self, number: int) -> Layer:
        names = (*_OWN, "material", "thickness", "width", "spacing", "facade")
        keys = {name: self.cleaned_data[f"{name}{number}"] for name in names}
        return Layer(**{name: value for name, value in keys.items() if value is not None and value not in _OWN})

    def _add(self, name: str, condition: dict[str, Any], field: forms.Field) -> None:
        self.fields[name], self.conditions[name] = field, condition


def weigh(code: Code, form: BuildUpForm) -> Sheet:
    asked = form.cleaned_data
    assembly = Assembly(kind=asked["kind"], layers=tuple(form.layer(number) for number in _LAYERS[: asked["layers"]]))
    layers = build_up(code, assembly)
    results = [layers.weight]
    if asked["kind"] == "wall":
        if asked["beam"] >= asked["height"]:
            raise InputError(Text("The beam over it is as deep as the storey. Check the beam's depth and its unit."))
        storey = given("H", asked["height"], "m", Text("Storey height"))
        beam = given("d", asked["beam"], "m", Text("Depth of the beam over the wall"))
        clear = derive("h", "H - d", "m", Text("Clear height"), H=storey, d=beam)
        results.append(wall_load(layers, clear, storey, asked["openings"], asked["opening_weight"]))
    elif asked["slope"]:
        results.append(weight_on_plan(layers, surface_ratio(given("S", asked["slope"], "%", Text("Slope")))))
    return Sheet(results, [Section(Text("Weight"), results, name="weight")], picture=section.draw(assembly))


class PartitionForm(CalculatorForm):
    weight = QuantityField("kN/m2", positive=True, label=_("Weight of one m² of the wall"))
    length = QuantityField("m", min_value=0, label=_("Length of all the partitions"))
    height = QuantityField("m", positive=True, label=_("Height"))
    area = QuantityField("m2", min_value=0.01, label=_("Floor area"))
    live = QuantityField("kN/m2", min_value=0, label=_("Live load of the floor"))

    example = {"weight": 1.2, "length": 50, "height": 3, "area": 100, "live": 2}


def spread_partitions(code: Code, form: PartitionForm) -> Sheet:
    asked, display = form.cleaned_data, form.display
    weight = given("w", asked["weight"], "kN/m2", Text("Weight of one m² of the wall"))
    length, height = given("l", asked["length"], "m", Text("Length")), given("h", asked["height"], "m", Text("Height"))
    face = derive("A_w", "l * h", "m2", Text("Face of the partitions"), l=length, h=height)
    spread_out = spread(code, weight, face, given("A_f", asked["area"], "m2", Text("Floor area")))
    load = partition_load(code, [spread_out], asked["live"])
    result = load.dead or load.live or derive("L_p", "0", "kN/m2", Text("Partition live load"), q=spread_out.load)
    least = [step for name, step in result.inputs if name == "least"]
    compared: list[Step] = [replace(spread_out.load, title=Text("Their own weight, spread")), *least, result]
    rows = [
        (wording.say(step.title), step.value, wording.quantity(step.value, step.unit, display)) for step in compared
    ]
    working = Section(Text("Partitions"), [result], [load.note] if load.note else [], "partitions")
    return Sheet([result], [working], [bars(gettext("Partitions"), rows, len(rows) - 1)])


CALCULATORS = [
    Calculator(
        "build-up", _("Build-up and wall weight"), _("A floor, roof or wall from its layers."), 10, BuildUpForm, weigh
    ),
    Calculator(
        "partitions",
        _("Partitions"),
        _("The spread load, its minimum, and whether it is dead or live."),
        20,
        PartitionForm,
        spread_partitions,
    ),
]
