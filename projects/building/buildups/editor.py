"""The layer editor, for a project and the library alike. Its draft lives in the page until it is saved."""

from collections.abc import Mapping
from typing import Any

from django import forms
from django.core import signing
from django.http import QueryDict
from django.utils.translation import gettext_lazy as _
from pydantic import ValidationError

from calculations.common.display import Display
from calculations.common.text import InputError
from calculations.part6.code import Code
from calculations.part6.dead import layer_weight
from calculations.reading import describe_fault
from calculations.schema.catalogue import Assembly, Layer
from projects import wording
from projects.building.buildups.layer_form import LayerForm
from projects.building.buildups.library import find_materials
from projects.building.buildups.merging import merge
from projects.building.buildups.weighing import Weighed, weigh
from projects.building.choices import ASSEMBLY_KINDS
from projects.building.forms.questions import NOTHING
from projects.building.kinds import Values
from projects.common.fields import QuantityField, UnitsForm
from projects.models.offices import Office

MOST_LAYERS = 40
_SALT = "layer editor"


class HeadForm(UnitsForm):
    use_required_attribute = False

    name = forms.CharField(label=_("Name"), max_length=300)
    kind = forms.ChoiceField(label=_("Kind"), choices={"": NOTHING, **ASSEMBLY_KINDS}, required=False)
    weight = QuantityField(
        "kN/m2", min_value=0, required=False, label=_("Whole weight"), help_text=_("Or leave it empty and add layers.")
    )


class LayerEditor:
    """`opened` is the build-up that the draft began as, and `seen` the stored one that saving may replace."""

    def __init__(self, code: Code, display: Display, key: str, stored: Values | None, data: QueryDict | None) -> None:
        self.code, self.display, self.key, self.data = code, display, key, data
        self.opened = self.seen = stored
        try:
            self.opened, self.seen = signing.loads(data.get("seen", "") if data else "", salt=_SALT)
        except signing.BadSignature:
            self.data = None
        opened = self.opened or {}
        self.head = HeadForm(self.data, initial=opened | {"name": opened.get("name") or key}, display=display)
        layers = {f"layer{number}": layer for number, layer in enumerate(opened.get("layers", ()))}
        prefixes = dict.fromkeys(self.data.getlist("row")[:100]) if self.data else layers
        self.rows = [self._row(prefix, layers.get(prefix, {}), self.data) for prefix in prefixes]
        self.theirs: Weighed | None = None
        self.conflict = False
        self._drafted: Values | None = None

    @property
    def signed(self) -> str:
        return signing.dumps([self.opened, self.seen], salt=_SALT, compress=True)

    def rearrange(self, office: Office, asked: Mapping[str, Any]) -> None:
        """Adds, removes or moves a row, as the button that was pressed says."""
        prefixes = [row.prefix for row in self.rows]
        if asked.get("drop") in prefixes:
            del self.rows[prefixes.index(asked["drop"])]
        for name, step in (("up", -1), ("down", 1)):
            if asked.get(name) in prefixes:
                index = prefixes.index(asked[name])
                self.rows.insert(max(index + step, 0), self.rows.pop(index))
        if "add" in asked and len(self.rows) < MOST_LAYERS:
            prefix = next(name for number in range(101) if (name := f"new{number}") not in prefixes)
            row = self._row(prefix, self._first_values(office, asked["add"]), None)
            row.fields["thickness" if asked["add"] else "name"].widget.attrs["autofocus"] = True
            self.rows.append(row)

    def draft(self) -> Values | None:
        """The build-up as typed, or None with its faults on the forms."""
        if not all(form.is_valid() for form in (self.head, *self.rows)):
            return None
        given = self.head.cleaned_data
        name = "" if self.opened and not self.opened["name"] and given["name"] == self.key else given["name"]
        try:
            layers = tuple(row.layer for row in self.rows if row.layer)
            weight = None if layers else given["weight"]
            assembly = Assembly(name=name, kind=given["kind"] or None, weight=weight, layers=layers)
        except ValidationError as error:
            self.head.add_error("name", wording.say(describe_fault(error.errors()[0])))
            return None
        if weight is None and not layers:
            self.head.add_error("weight", _("Give a weight, or add a layer."))
            return None
        self._drafted = assembly.model_dump(mode="json")
        return self._drafted

    def overtaken_by(self, stored: Values | None) -> bool:
        """Whether someone else has saved since. If so, the form now holds theirs with this user's changes on top."""
        if stored != self.seen:
            self.conflict, self.seen = True, stored
            self.theirs = weigh(self.code, self.key, Assembly(**stored)) if stored else None
            if stored and self.opened and self._drafted:
                self._show(merge(self.opened, self._drafted, stored), stored)
        return self.conflict

    def _show(self, merged: Values, stored: Values) -> None:
        self.opened, self.data = stored, None
        self.head = HeadForm(initial=merged | {"name": merged["name"] or self.key}, display=self.display)
        self.rows = [self._row(f"layer{number}", layer, None) for number, layer in enumerate(merged["layers"])]

    def their_layers(self) -> list[tuple[Any, float]]:
        steps = [layer_weight(self.code, layer) for layer in Assembly(**self.seen or {}).layers]
        return [(step.title, step.value) for step in steps]

    def summary(self) -> dict[str, Any]:
        """The weight of each row that is complete, their running total, and the drawing."""
        layers = [self._layer_of(row) for row in self.rows]
        running, lines = 0.0, []
        for row, layer in zip(self.rows, layers, strict=True):
            load = layer_weight(self.code, layer).value if layer else None
            running += load or 0
            faults = [fault for faults in row.errors.values() for fault in faults]
            lines.append({"prefix": row.prefix, "load": load, "running": running, "fault": faults[0] if faults else ""})
        self.head.is_valid()
        head = getattr(self.head, "cleaned_data", self.head.initial)
        whole = None if self.rows else head.get("weight")
        assembly = Assembly(kind=head.get("kind") or None, weight=whole, layers=tuple(filter(None, layers)))
        return {"lines": lines, "weighed": weigh(self.code, self.key, assembly), "complete": None not in layers}

    def _layer_of(self, row: LayerForm) -> Layer | None:
        if row.is_bound:
            return row.layer if row.is_valid() else None
        try:
            layer = Layer(**{name: value for name, value in row.initial.items() if name != "way"})
            layer_weight(self.code, layer)
        except (ValidationError, InputError):
            return None
        return layer

    def _row(self, prefix: str, initial: Values, data: QueryDict | None) -> LayerForm:
        return LayerForm(self.code, data, initial, prefix=prefix, display=self.display)

    def _first_values(self, office: Office, key: str) -> Values:
        found = next((material for material in find_materials(office) if material.key == key), None)
        if found is None:
            return {"way": "solid"}
        if found.listed:
            return {"material": key, "way": "solid" if found.unit == "kg/m3" else "listed"}
        # An office's material is copied into the layer, so that changing it later moves no result.
        if found.unit == "kg/m3":
            return {"name": found.name, "density": found.value, "way": "solid"}
        return {"name": found.name, "weight": found.value * self.code.gravity / 1000}
