"""The plan editor's own questions. Those about an element are asked by `ElementForm`."""

import json
import math
from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from calculations.building import Grid
from calculations.common.text import InputError, Text
from calculations.common.units import parse_quantity
from calculations.schema.base import LARGEST_COORDINATE, MOST_VERTICES
from projects.building.geometry.plane import XY, Segment, same, shifted
from projects.common.fields import CountField, PointField, QuantityField
from projects.editor.defaults import PENTHOUSE_HEIGHT
from projects.models.projects import Project

SKEW_FIELDS = ("skew_start", "skew_end")
_SKEWS = {
    "x": ((_("Skew: bottom end"), _("Skew: top end")), _("From the line; rightward is positive.")),
    "y": ((_("Skew: left end"), _("Skew: right end")), _("From the line; upward is positive.")),
}


def _coordinate(label: Any, **options: Any) -> QuantityField:
    return QuantityField("m", min_value=-LARGEST_COORDINATE, max_value=LARGEST_COORDINATE, label=label, **options)


class OptionsForm(forms.Form):
    """Shares a page with an element's form, so its ids differ from that one's."""

    use_required_attribute = False

    def __init__(
        self, data: Any = None, grid: Grid | None = None, project: Project | None = None, **options: Any
    ) -> None:
        super().__init__(data, auto_id=f"{type(self).__name__}_%s", **options)
        self.project = project
        for field in self.fields.values():
            if isinstance(field, PointField) and grid:
                field.grid = grid


class OutlineOptions(OptionsForm):
    outline_shape = forms.ChoiceField(
        label=_("Draw as"),
        choices={"rectangle": _("A rectangle, by two corners"), "polygon": _("Any shape, corner by corner")},
        initial="rectangle",
        required=False,
        widget=forms.RadioSelect(attrs={"class": "long"}),
    )


class BalconyOptions(OptionsForm):
    reach = QuantityField("m", min_value=0.1, max_value=20, label=pgettext_lazy("balcony", "Projection"), initial=1.2)
    framed = forms.BooleanField(
        label=_("On cantilever beams"),
        help_text=_("Otherwise the joists alone reach out."),
        initial=True,
        required=False,
    )
    walled = forms.BooleanField(label=_("With a parapet like the roof's"), initial=True, required=False)


class CurveOptions(OptionsForm):
    floored = forms.BooleanField(
        label=_("The floor's edge follows it"),
        help_text=_("The floor grows out to the arc, or is cut back to it."),
        initial=True,
        required=False,
    )


class StairOptions(OptionsForm):
    every_plan = forms.BooleanField(label=_("On every floor, up to the roof"), initial=True, required=False)
    framed = forms.BooleanField(label=_("With beams round it"), initial=True, required=False)
    walled = forms.BooleanField(label=_("With walls round it"), initial=True, required=False)


class OpeningOptions(StairOptions, OutlineOptions):
    every_plan = forms.BooleanField(label=_("On every floor, up to the roof"), required=False)


class PenthouseOptions(OutlineOptions):
    height = QuantityField("m", min_value=1, max_value=20, label=_("Height"), initial=PENTHOUSE_HEIGHT)


class EveryPlanOptions(OptionsForm):
    every_plan = forms.BooleanField(label=_("On every floor"), initial=True, required=False)


class MoveColumnForm(EveryPlanOptions):
    field_order = ["to"]
    to = PointField(label=_("Position"), help_text=_("Its beams, panels and walls follow it."))


class ShiftForm(EveryPlanOptions):
    field_order = ["dx", "dy"]
    dx = _coordinate(_("Along x"), required=False)
    dy = _coordinate(_("Along y"), required=False)


class CopyOptions(OptionsForm):
    every_plan = forms.BooleanField(
        label=_("On every floor"),
        help_text=_("What stands in the same place on the other plans is copied there too."),
        initial=True,
        required=False,
    )


class PasteOptions(CopyOptions):
    """The page's script fills these in from what was copied."""

    copied = forms.JSONField(widget=forms.HiddenInput, required=False)
    copied_from = forms.CharField(widget=forms.HiddenInput, required=False, strip=False)


class ArrayOptions(CopyOptions):
    field_order = ["count", "dx", "dy"]
    count = CountField(label=_("Number of copies"), min_value=1, max_value=100, initial=1)
    dx = _coordinate(_("Spacing along x"), required=False)
    dy = _coordinate(_("Spacing along y"), required=False)


class NewGridLineForm(OptionsForm):
    axis = forms.ChoiceField(
        label=_("Direction"),
        choices={"x": _("Upright, at an x"), "y": _("Level, at a y")},
        initial="x",
        widget=forms.RadioSelect(attrs={"class": "long"}),
    )
    position = _coordinate(_("Position"))
    line_label = forms.CharField(
        label=pgettext_lazy("grid line", "Label"),
        max_length=80,
        required=False,
        widget=forms.TextInput({"placeholder": _("Automatic")}),
    )


class GridLineForm(OptionsForm):
    line_label = forms.CharField(label=pgettext_lazy("grid line", "Label"), max_length=80)
    position = _coordinate(_("Position"), help_text=_("Moves this line alone, and what is on it."))
    bay = QuantityField(
        "m",
        positive=True,
        max_value=LARGEST_COORDINATE,
        label=_("From the line before"),
        help_text=_("Moves the later lines too."),
    )

    def __init__(self, data: Any, lines: dict[str, float], label: str, axis: str, skew: XY | None) -> None:
        earlier = [at for at in lines.values() if at < lines[label]]
        bay = lines[label] - max(earlier, default=0)
        super().__init__(data, initial={"line_label": label, "position": lines[label], "bay": bay})
        if not earlier:
            del self.fields["bay"]
        if skew:
            ends, sense = _SKEWS[axis]
            for name, end, offset in zip(SKEW_FIELDS, ends, skew, strict=True):
                self.fields[name] = _coordinate(end, initial=offset, required=False, help_text=sense)


def read_points(written: str) -> list[XY]:
    """The points that the page's script gathered, as JSON."""
    try:
        points = [(float(x), float(y)) for x, y in json.loads(written or "[]")]
    except (ValueError, TypeError, OverflowError, RecursionError):
        points = [(math.nan, math.nan)]
    if len(points) > MOST_VERTICES or not all(abs(part) <= LARGEST_COORDINATE for point in points for part in point):
        raise InputError(Text("These points cannot be used. Draw them again, nearer the grid."))
    return points


def read_typed_point(text: str, grid: Grid, heading: Segment | None) -> XY:
    """A crossing or x and y; `@x, y` from the last point; or a length from it towards the pointer."""
    relative = text.strip().startswith("@")
    try:
        point = grid.locate(PointField(None if relative else grid).read(text.strip().removeprefix("@")))
    except InputError as not_a_point:
        if heading is None or same(*heading):
            raise
        try:
            return heading.at(parse_quantity(text, "m"))
        except InputError:
            raise not_a_point from None
    if not relative:
        return point
    if heading is None:
        raise InputError(Text("“@” measures from the last point. Give a first point without it."))
    return shifted(heading.start, point)
