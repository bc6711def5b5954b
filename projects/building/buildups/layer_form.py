"""One layer of a build-up, as a row of the layer editor."""

import json
from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _
from pydantic import ValidationError

from calculations.common.text import InputError
from calculations.part6.code import Code
from calculations.part6.dead import layer_weight
from calculations.part6.materials import materials
from calculations.reading import describe_fault
from calculations.schema.catalogue import Layer
from projects.building.kinds import Values
from projects.common.fields import NumberField, QuantityField, UnitsForm
from projects.common.size_fields import SmallLengthField
from projects.wording import say

# The ways in which a layer can be given, and the figures that each needs.
WAYS = {
    "solid": (_("Solid layer"), ("thickness",)),
    "ribs": (_("Ribs or joists"), ("thickness", "width", "spacing")),
    "section": (_("Repeated section"), ("area", "spacing")),
    "weight": (_("Weight per m²"), ("weight",)),
    "lines": (_("Weight per metre"), ("line_weight", "spacing")),
    "pieces": (_("Blocks by count"), ("piece_weight", "count")),
    "listed": (_("As the table lists it"), ()),
}
_BY_VOLUME = ("solid", "ribs", "section")
_FIGURES = list(dict.fromkeys(name for _, names in WAYS.values() for name in names))


class LayerForm(UnitsForm):
    use_required_attribute = False

    name = forms.CharField(label=_("Layer"), max_length=300, required=False)
    material = forms.CharField(widget=forms.HiddenInput, max_length=80, required=False)
    way = forms.ChoiceField(label=_("Given as"), choices={way: label for way, (label, _names) in WAYS.items()})
    thickness = SmallLengthField("m", min_value=0, label=_("Thickness"), required=False)
    width = SmallLengthField("m", min_value=0, label=_("Width"), required=False)
    area = QuantityField("m2", min_value=0, label=_("Area of the section"), required=False)
    weight = QuantityField("kN/m2", min_value=0, label=_("Weight per m²"), required=False)
    line_weight = QuantityField("kN/m", min_value=0, label=_("Weight per metre"), required=False)
    spacing = QuantityField("m", positive=True, max_value=20, label=_("Spacing"), required=False)
    piece_weight = QuantityField("kN", min_value=0, label=_("Weight of one piece"), required=False)
    count = NumberField(min_value=0, label=_("Pieces in one m²"), required=False)
    density = QuantityField("kg/m3", min_value=0, label=_("Density"), required=False)
    share = NumberField(min_value=0, max_value=1, label=_("Share"), required=False)
    facade = forms.BooleanField(label=_("Covers the beam"), required=False)
    level = forms.BooleanField(label=_("Stays level on a slope"), required=False)

    def __init__(self, code: Code, data: Any, initial: Values, **options: Any) -> None:
        given = {name for name in _FIGURES if initial.get(name) is not None}
        way = next((way for way, (_label, names) in WAYS.items() if given == set(names)), "solid")
        super().__init__(data, initial={"way": way, "share": 1} | initial, **options)
        self.code = code
        self.layer: Layer | None = None
        self.load: float | None = None
        for name in _FIGURES:
            self._ask_when(name, "way", [way for way, (_label, names) in WAYS.items() if name in names])
        self._ask_when("density", "way", list(_BY_VOLUME))
        if listed := materials().get(self["material"].value() or ""):
            self.fields["name"].widget.attrs["placeholder"] = say(listed.name)
            self.fields["name"].help_text = say(listed.name) if self["name"].value() else ""
            self.fields["density"].widget.attrs["placeholder"] = f"{listed.value:g}"
        if not (listed and listed.unit == "kg/m2"):
            self.fields["way"].widget.choices = [(way, label) for way, (label, names) in WAYS.items() if names]

    def _ask_when(self, name: str, control: str, values: list[str]) -> None:
        self.fields[name].widget.attrs["data-when"] = json.dumps({self.add_prefix(control): values})

    def clean(self) -> None:
        given, way = self.cleaned_data, self.cleaned_data.get("way", "solid")
        needed = [*WAYS[way][1], *(["density"] if way in _BY_VOLUME else [])]
        for name in {*_FIGURES, "density"}.difference(needed):
            self.errors.pop(name, None)
            given.pop(name, None)
        for name in needed:
            if given.get(name, 0) is None and not (name == "density" and given.get("material")):
                self.add_error(name, self.fields[name].error_messages["required"])
        if self.errors:
            return
        try:
            self.layer = Layer(
                **{name: value for name, value in given.items() if name != "way" and value not in (None, "")}
            )
            self.load = layer_weight(self.code, self.layer).value
        except ValidationError as error:
            self.add_error(None, say(describe_fault(error.errors()[0])))
        except InputError as error:
            self.add_error(None, say(error.text))
