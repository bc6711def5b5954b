"""What the editor's buttons do to the selection."""

from __future__ import annotations

from collections.abc import Callable
from typing import TYPE_CHECKING, NamedTuple

from django.utils.translation import gettext_lazy as _

from calculations.common.text import InputError, Text
from projects.building.geometry import grid, moving, skewing
from projects.building.geometry.sheet import GRID, Selection, Sheet
from projects.editor import joining, outer_walls, panels
from projects.editor.deleting import delete
from projects.editor.forms import SKEW_FIELDS, GridLineForm, MoveColumnForm, ShiftForm

if TYPE_CHECKING:
    from django_stubs_ext import StrOrPromise


class Action(NamedTuple):
    label: StrOrPromise
    apply: Callable[[Sheet, Selection], object]
    collection: str = ""  # it is offered when at least `least` of these are selected
    least: int = 1
    letter: str = ""


def _delete(sheet: Sheet, selection: Selection) -> None:
    delete(sheet, [(collection, name) for collection, name in selection if collection not in GRID])
    for collection, label in selection:
        if collection in GRID:
            grid.remove_line(sheet.document, GRID[collection], label)


ACTIONS = {
    "turn": Action(
        _("Turn the joists"), lambda sheet, keys: panels.turn_joists(sheet.chosen(keys, "panels")), "panels", letter="R"
    ),
    "chequerboard": Action(
        _("Chequerboard"), lambda sheet, keys: panels.lay_chequerboard(sheet, sheet.chosen(keys, "panels")), "panels", 2
    ),
    "continuous": Action(
        _("Make continuous"), lambda sheet, keys: joining.make_continuous(sheet, sheet.chosen(keys, "beams")), "beams"
    ),
    "join": Action(
        _("Join into one beam"), lambda sheet, keys: joining.join_beams(sheet, sheet.chosen(keys, "beams")), "beams", 2
    ),
    "split": Action(
        _("Split at supports"),
        lambda sheet, keys: joining.split_at_supports(sheet, sheet.chosen(keys, "beams")),
        "beams",
    ),
    "line_up": Action(
        _("Line up on every floor"),
        lambda sheet, keys: moving.line_up(sheet, sheet.chosen(keys, "columns"), every_plan=True),
        "columns",
        3,
    ),
    "whole_side": Action(
        _("Give this type to its whole side"),
        lambda sheet, keys: outer_walls.give_to_the_side(sheet, sheet.chosen(keys, "walls")),
        "walls",
    ),
    "delete": Action(_("Delete"), _delete),
}


def reposition(sheet: Sheet, selection: Selection, form: GridLineForm | MoveColumnForm | ShiftForm) -> None:
    answers = form.cleaned_data
    if isinstance(form, GridLineForm):
        _change_line(sheet, GRID[selection[0][0]], selection[0][1], form)
    elif isinstance(form, ShiftForm):
        if not (answers["dx"] or answers["dy"]):
            raise InputError(Text("Give a distance along x or y."))
        moving.shift(sheet, selection, (answers["dx"] or 0, answers["dy"] or 0), answers["every_plan"])
    else:
        column = sheet.find(*selection[0])
        old, new = sheet.locate(column["at"]), sheet.locate(answers["to"])
        if old and new:
            moving.move_corner(sheet, old, new, answers["every_plan"])
        else:
            column["at"] = answers["to"]


def _change_line(sheet: Sheet, axis: str, label: str, form: GridLineForm) -> None:
    answers, changed = form.cleaned_data, form.changed_data
    if "position" in changed and "bay" in changed:
        raise InputError(Text("Change either the position or the distance from the line before, not both."))
    if set(SKEW_FIELDS) & set(changed):
        start, end = (answers[name] or 0 for name in SKEW_FIELDS)
        skewing.skew(sheet.document, axis, label, (start, end))
    if "position" in changed:
        grid.move_line(sheet.document, axis, label, answers["position"])
    if "bay" in changed:
        position = form.initial["position"] - form.initial["bay"] + answers["bay"]
        grid.move_line(sheet.document, axis, label, position, with_later=True)
    if "line_label" in changed:
        grid.rename_line(sheet.document, axis, label, answers["line_label"])
