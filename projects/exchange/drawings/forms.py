"""Uploading a drawing, and choosing what is made from it."""

from typing import Any

from django import forms
from django.core.files.uploadedfile import UploadedFile
from django.utils.translation import gettext_lazy as _

from calculations.common.text import InputError
from projects.building.geometry.sheet import Document
from projects.common.fields import CountField, QuantityField
from projects.exchange.drawings.model import choices
from projects.exchange.drawings.model.choices import Choices
from projects.exchange.drawings.model.making import penthouse_of
from projects.exchange.drawings.reading.limits import check_size
from projects.wording import say

BUILD_UP = "build_up:"  # starts the name of each field that picks a wall's build-up
_PARTS = {
    choices.GRID: _("Grid"),
    choices.FRAME: _("Columns, beams and panels"),
    choices.OUTER_WALLS: _("Outer walls"),
    choices.PARTITIONS: _("Partitions"),
}


class UploadForm(forms.Form):
    file = forms.FileField(
        label=_("DXF, DWG, PDF or photo"),
        allow_empty_file=True,
        widget=forms.FileInput({"accept": ".dxf,.dwg,.pdf,.png,.jpg,.jpeg,.webp,.tif,.tiff,.bmp"}),
    )
    page = CountField(label=_("Page, if it is a PDF"), min_value=1, max_value=10_000, initial=1, required=False)
    revised = forms.BooleanField(
        label=_("It revises this drawing: keep the box, scale and place"), initial=True, required=False
    )

    def clean_file(self) -> "UploadedFile[bytes]":
        file: UploadedFile[bytes] = self.cleaned_data["file"]
        try:
            check_size(file.size or 0)
        except InputError as error:
            raise forms.ValidationError(say(error.text)) from None
        return file


class MakeForm(forms.Form):
    use_required_attribute = False

    parts = forms.MultipleChoiceField(
        label=_("Make, in place of the present ones"), choices=_PARTS, widget=forms.CheckboxSelectMultiple
    )
    plans = forms.MultipleChoiceField()
    afresh = forms.BooleanField(label=_("Clear these plans first, stairs and loads too"), required=False)
    drawn_sizes = forms.BooleanField(label=_("Give columns their drawn sizes"), required=False)
    flat_slab = forms.BooleanField(label=_("Flat slab, no beams"), required=False)
    door_height = QuantityField("m", min_value=1, max_value=10, label=_("Height of doors"))
    window_height = QuantityField("m", min_value=0.2, max_value=10, label=_("Height of windows"))

    def __init__(self, document: Document, data: Any) -> None:
        super().__init__(data)
        plans = dict.fromkeys(floor["plan"] for floor in document["floors"])
        self.fields["plans"] = forms.MultipleChoiceField(
            label=_("On the plans"), choices=[(plan, plan) for plan in plans], widget=forms.CheckboxSelectMultiple
        )

    @classmethod
    def as_offered(cls, document: Document, plan: str, *, untouched: bool, is_steel_drawn: bool) -> "MakeForm":
        """A project that nobody has edited is replaced whole; any other, one plan at a time."""
        others = [floor["plan"] for floor in document["floors"] if floor["plan"] != penthouse_of(document)]
        drawn = document["plans"][plan]
        is_two_way = any(panel["span"] == "two-way" for panel in drawn["panels"])
        data = {
            "flat_slab": is_two_way and len(drawn["beams"]) < len(drawn["columns"]),
            "parts": list(choices.PARTS),
            "plans": list(dict.fromkeys([plan, *others])) if untouched else [plan],
            "afresh": untouched,
            # A steel column is usually drawn as its casing.
            "drawn_sizes": is_steel_drawn or document["structure"] == "concrete",
            "door_height": str(Choices.door_height),
            "window_height": str(Choices.window_height),
        }
        return cls(document, data)

    def choices(self) -> Choices:
        build_ups = {name.removeprefix(BUILD_UP): self.data[name] for name in self.data if name.startswith(BUILD_UP)}
        return Choices(**self.cleaned_data, build_ups=build_ups)
