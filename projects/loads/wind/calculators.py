"""Wind on a rectangular building, and on other structures."""

from collections.abc import Iterable

from django import forms
from django.utils.translation import gettext_lazy as _

from calculations.common.text import Text, TextJson
from calculations.common.trace import found
from calculations.part6.code import Code
from calculations.part6.wind.climate import Climate
from calculations.schema.results.wind import BoxData
from calculations.schema.wind import Structure, Wind
from calculations.wind.box import Box, greatest_height, wind_on_box
from calculations.wind.other_structures import structure_row, wind_on_structure
from projects.building.choices import STRUCTURES
from projects.calculators.form import Borrowed, CalculatorForm
from projects.calculators.sheet import Calculator, Sheet
from projects.common.fields import CountField, QuantityField
from projects.loads.wind import tables
from projects.loads.wind.drawings.building import elevation, zone_plan
from projects.loads.wind.drawings.structures import draw_structure

_SITE = [Borrowed("site.wind", "speed"), Borrowed("site", "terrain"), Borrowed("", "risk_group")]
_HILL = Borrowed("site.wind.hill", "shape height length distance", "hill_")
_ON_A_HILL = {f"hill_{name}": {"on_hill": [True]} for name in _HILL.names.split()}
_WEIGHED = {"weighed": [True]}


class SiteForm(CalculatorForm):
    on_hill = forms.BooleanField(label=_("It stands on a hill or an escarpment"), required=False)

    headings = {"speed": _("Site")}

    def adapt(self) -> None:
        self.fields["speed"].required, self.fields["speed"].help_text = True, ""
        for name in ("terrain", "risk_group"):
            self.fields[name].required = True

    def wind(self) -> Wind:
        hill = self.answers(_HILL.kind, _HILL.prefix) if self.cleaned_data["on_hill"] else None
        return Wind.model_validate(self.answers("site.wind") | {"hill": hill})


class BoxForm(SiteForm):
    depth = QuantityField("m", min_value=0.5, max_value=500, label=_("Depth along the wind"))
    width = QuantityField("m", min_value=0.5, max_value=500, label=_("Width across the wind"))
    storeys = CountField(min_value=1, max_value=60, label=_("Storeys"))
    storey = QuantityField("m", min_value=1, max_value=50, label=_("Storey height"))
    slope = QuantityField("deg", min_value=0, max_value=80, label=_("Slope of a gable roof"))
    parapet = QuantityField("m", min_value=0, max_value=10, label=_("Height of the parapet"))
    ridge = forms.ChoiceField(label=_("Ridge"), choices={"y": _("Across the wind"), "x": _("Along the wind")})
    structure = forms.ChoiceField(label=_("Structure"), choices=STRUCTURES)
    weighed = forms.BooleanField(label=_("Check it against overturning"), required=False)
    floor_load = QuantityField("kN/m2", min_value=0, label=_("Dead load of a floor"))
    roof_load = QuantityField("kN/m2", positive=True, label=_("Dead load of the roof"))
    tallest = forms.BooleanField(label=_("Find the greatest stable height"), required=False)

    borrowed = [*_SITE, Borrowed("site.wind", "openings period system windward_slope stepped shortcut"), _HILL]
    field_order = [
        *("depth", "width", "storeys", "storey", "slope", "parapet", "ridge", "structure"),
        *("weighed", "floor_load", "roof_load", "tallest", "speed", "terrain", "risk_group", "on_hill", *_ON_A_HILL),
    ]
    when = _ON_A_HILL | dict.fromkeys(("floor_load", "roof_load", "tallest"), _WEIGHED)
    when |= {name: {"edition": ["1388"]} for name in ("stepped", "shortcut")}
    example = {"depth": 25, "width": 20, "storeys": 8, "storey": 3.5, "slope": 0, "parapet": 0, "ridge": "y"}
    example |= {"structure": "concrete", "floor_load": 5, "roof_load": 5.5, "speed": 110}


def blow_on_box(code: Code, form: BoxForm) -> Sheet:
    asked, display = form.cleaned_data, form.display
    climate = Climate(code, form.wind(), asked["terrain"], asked["risk_group"])
    shape = {name: asked[name] for name in ("slope", "ridge", "parapet", "roof_load", "structure")}
    box = Box(
        asked["depth"],
        asked["width"],
        [asked["storey"]] * asked["storeys"],
        floor_load=asked["floor_load"] or 0,
        **shape,
    )
    detail = wind_on_box(climate, box)
    data = detail.data_as(BoxData)
    along = data["x"]
    sections = [section for section in detail.sections if not section.name.endswith("-y")]
    headline = [
        found("V", along["base_shear"], "kN", Text("Base shear")),
        found("M", along["overturning"], "kN.m", Text("Overturning moment")),
    ]
    if asked["tallest"]:
        sections.append(greatest_height(climate, box).sections[0])
        headline += sections[-1].steps[:1]
    brief = [
        section for section in sections if section.name in ("basic", "set", "pressures-x", "overturning-x", "greatest")
    ]
    drawings = [elevation(data, "x", display), zone_plan(data, "x", display)]
    shown = [tables.faces(data, "x"), tables.storeys(data, "x")]
    return Sheet(headline, sections, drawings, shown, _texts(data["warnings"]), brief=brief)


class StructureForm(SiteForm):
    borrowed = [
        Borrowed("structures", " ".join(name for name in Structure.model_fields if name not in ("id", "name"))),
        *_SITE,
        _HILL,
    ]
    field_order = [*borrowed[0].names.split(), "speed", "terrain", "risk_group"]
    when = _ON_A_HILL
    example = {"kind": "sign", "width": 6, "height": 3, "clearance": 4, "weight": 10, "speed": 100}
    example |= {"footing_width": 2.5, "footing_weight": 160}


def blow_on_structure(code: Code, form: StructureForm) -> Sheet:
    asked, structure = form.cleaned_data, Structure(id="1", **form.answers("structures"))
    detail = wind_on_structure(code, form.wind(), structure, asked["terrain"], asked["risk_group"])
    row = structure_row(detail)
    drawings, warnings = [draw_structure(row, form.display)], _texts(row["warnings"])
    return Sheet(detail.sections[0].steps[:2], detail.sections, drawings, warnings=warnings)


def _texts(listed: Iterable[TextJson]) -> list[Text]:
    return [Text.from_json(each) for each in listed]


CALCULATORS = [
    Calculator(
        "wind",
        _("Wind"),
        _("Pressures, storey forces and stability of a rectangular building."),
        110,
        BoxForm,
        blow_on_box,
    ),
    Calculator(
        "wind-structures",
        _("Other structures in wind"),
        _("Signs, walls, chimneys, silos, tanks, towers and canopies."),
        120,
        StructureForm,
        blow_on_structure,
    ),
]
