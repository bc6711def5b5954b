"""Having the walls of a building that was drawn wall by wall follow its edge, and saying first what that changes."""

from __future__ import annotations

from copy import deepcopy
from functools import cached_property
from typing import NamedTuple

from django import forms
from django.utils.translation import gettext_lazy as _
from shapely import LineString

from calculations.common.text import InputError, Text
from projects.building.current import building_of
from projects.building.geometry.plane import Segment, shifted, sides
from projects.building.geometry.sheet import Document, Element, Sheet, sheets_of
from projects.building.kinds import document_of
from projects.editor.edges import Edge, edges_of, facing, is_following, mark_outer_walls
from projects.editor.forms import OptionsForm
from projects.editor.outer_walls import Precedent, lay_again
from projects.editor.strokes import Stroke

_DEEPEST_CONSOLE = 2.5


class Adopted(NamedTuple):
    """What changes on one plan."""

    plan: str
    following: int  # walls that stay as they are, and follow the edge from now on
    added: float  # in m
    removed: list[str]  # the walls that stood behind an overhang


def adopt(document: Document) -> list[Adopted]:
    """A plan with no wall on its edge, such as a basement's, is left alone."""
    sheets, edges, changes = sheets_of(document), edges_of(document), []
    marked = {sheet.key: _marked(sheet) for sheet in sheets}
    mark_outer_walls(sheets)
    for sheet in (sheet for sheet in sheets if sheet.key in edges and is_following(sheet)):
        following, behind = _marked(sheet) - marked[sheet.key], _left_behind(sheet, edges[sheet.key])
        kept = _length(sheet) - sum(line.length for _, line in behind)
        lay_again(sheet, edges[sheet.key], _open_wells(sheet, edges[sheet.key]))
        change = Adopted(sheet.key, following, round(_length(sheet) - kept, 2), [wall["id"] for wall, _ in behind])
        if change.following or change.added or change.removed:
            changes.append(change)
    return changes


class AdoptOptions(OptionsForm):
    template_name = "editor/outer_walls.html"
    only_marks = forms.BooleanField(
        label=_("Add and take down nothing"),
        help_text=_("The walls that stand on the edge follow it from now on, and no load changes."),
        required=False,
    )

    @cached_property
    def changes(self) -> list[Adopted]:
        assert self.project
        return adopt(document_of(building_of(self.project)))


def adopt_walls(stroke: Stroke) -> None:
    document = stroke.sheet.document
    before = deepcopy(document["plans"])
    if stroke.options["only_marks"]:
        mark_outer_walls(sheets_of(document))
    else:
        adopt(document)
    if document["plans"] == before:
        raise InputError(Text("There is nothing to change. Every wall on the edge follows it already."))


def _open_wells(sheet: Sheet, edge: Edge) -> list[Precedent]:
    """A light well at the edge that has no wall there is open on purpose."""
    stood = [line for _, line in sheet.segments("walls")]
    bare = [part for _, corners in sheet.placed("openings") for side in sides(corners) for part in side.less(stood)]
    return [Precedent(kind, part, None) for kind in edge for part in bare]


def _marked(sheet: Sheet) -> int:
    return sum(bool(wall.get("edge")) for wall in sheet.elements("walls"))


def _length(sheet: Sheet) -> float:
    return sum(line.length for _, line in sheet.segments("walls"))


def _left_behind(sheet: Sheet, edge: Edge) -> list[tuple[Element, Segment]]:
    """Marks each outer wall that stands at the root of an overhang, so that it is moved to the tip."""
    columns, segments = sheet.framed.column_points(), sheet.segments("walls")
    wells = [side for _, corners in sheet.placed("stairs", "openings") for side in sides(corners)]
    outer = {wall["assembly"] for wall, _ in segments if wall.get("edge")}
    behind = []
    for wall, line in segments:
        is_outer = wall.get("openings") or wall["assembly"] in outer or wall.get("kind") == "parapet"
        is_loose = not (wall.get("edge") or wall.get("part_of")) and line.less(wells) == [line]
        if not (is_outer and is_loose and any(map(line.holds, columns))):
            continue
        for tip in edge.get(wall.get("kind", "wall"), ()):
            across = LineString([line.middle, shifted(line.middle, tip.normal, -_DEEPEST_CONSOLE)])
            is_parallel = abs(tip.across(line.start) - tip.across(line.end)) < line.length / 10
            if is_parallel and across.crosses(LineString(tip)) and not any(map(tip.holds, columns)):
                wall["edge"] = facing(tip)
                behind.append((wall, line))
                break
    return behind
