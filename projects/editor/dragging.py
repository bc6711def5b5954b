"""What a drag on the plan, or a dimension typed on it, does to the building."""

from __future__ import annotations

from django import forms

from calculations.common.text import InputError, Text
from calculations.schema.base import LARGEST_COORDINATE
from projects.building.geometry import grid, moving
from projects.building.geometry.plane import XY, Segment, same
from projects.building.geometry.sheet import GRID, Selection, Sheet
from projects.common.fields import QuantityField
from projects.editor.consoles import front_of
from projects.editor.forms import read_points


class DragForm(forms.Form):
    """The page's script sends where it took hold and where it let go.

    With a `length`, the second point is the far end of a dimension, and what is held goes to that distance from it.
    """

    grip = forms.ChoiceField(choices=[(name, name) for name in ("whole", "corner", "joint", "bay")])
    points = forms.CharField()
    length = QuantityField("m", min_value=0, max_value=LARGEST_COORDINATE, required=False)
    this_floor = forms.BooleanField(required=False)


def drag(sheet: Sheet, selection: Selection, form: DragForm) -> None:
    answers = form.cleaned_data
    grip, every_plan, (old, new) = answers["grip"], not answers["this_floor"], _ends(form)
    if grip == "joint":
        moving.move_corner(sheet, old, new, every_plan)
    elif not selection:
        raise InputError(Text("Select what to move first."))
    elif grip == "corner":
        moving.reshape(sheet, *selection[0], old, new, every_plan)
    elif axis := GRID.get(selection[0][0]):
        label, across = selection[0][1], grid.AXES.index(axis)
        position = sheet.lines(axis).get(label, 0) + new[across] - old[across]
        grid.move_line(sheet.document, axis, label, position, with_later=grip == "bay")
    else:
        front = front_of(sheet, sheet.find(*selection[0])) if [kind for kind, _ in selection] == ["beams"] else []
        pulled = [("beams", beam["id"]) for beam in front] or selection
        moving.shift(sheet, pulled, (new[0] - old[0], new[1] - old[1]), every_plan)


def _ends(form: DragForm) -> tuple[XY, XY]:
    points, length = read_points(form.cleaned_data["points"]), form.cleaned_data["length"]
    if len(points) != 2 or same(*points):
        raise InputError(Text("Give two different points, one for each end."))
    held, other = points
    return held, other if length is None else Segment(other, held).at(length)
