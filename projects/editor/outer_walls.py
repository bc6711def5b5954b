"""Keeping outer walls and parapets on the floor's edge. They are ordinary walls, marked with the side they are on.

A new stretch of edge takes the type of the wall that it replaces or continues, and a stretch left bare stays bare.
"""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from calculations.common.text import InputError, Text
from projects.building.geometry.plane import TOLERANCE, Segment, same, sides
from projects.building.geometry.sheet import Document, Element, Sheet, properties_of, sheets_of
from projects.editor import cores, walls
from projects.editor.defaults import blank_wall, parapet
from projects.editor.edges import Edge, edges_of, facing, geometry_of, is_a_balcony, is_following, is_on

_NEAR = 3.0  # m; an edge that has moved further may be another edge
_MOST_ASKEW = 0.3  # the sine of the angle between an edge and the one that it replaces
_SAME_PLACE, _MOVED_NEAR, _CONTINUED, _MOVED_FAR, _NEAREST = range(5)


class Precedent(NamedTuple):
    """What stood on a stretch of edge: a wall, or None for a gap."""

    kind: str
    line: Segment
    wall: Element | None
    is_displaced: bool = False


def follow_the_edge(before: Document, after: Document) -> bool:
    following = [sheet for sheet in sheets_of(after) if is_following(sheet)]
    if not following or geometry_of(before) == geometry_of(after):
        return False
    old_edges, edges = edges_of(before), edges_of(after)
    for sheet in (sheet for sheet in following if sheet.key in edges):
        edge = edges[sheet.key]
        old = Sheet(before, sheet.key) if sheet.key in before["plans"] else None
        if old and _is_unmoved(old_edges.get(sheet.key, {}), edge):
            for wall, line in sheet.segments("walls"):
                if wall.get("edge") and not is_on(edge, wall, line):
                    wall["edge"] = None  # its user has put it elsewhere
        else:
            lay_again(sheet, edge, _remembered(old, old_edges.get(sheet.key, {}), sheet, edge) if old else [])
    return True


def lay_again(sheet: Sheet, edge: Edge, remembered: Sequence[Precedent]) -> None:
    """Takes down the marked walls that are off the edge, and walls what is bare of it."""
    marked = [
        Precedent(wall.get("kind", "wall"), line, wall, not is_on(edge, wall, line))
        for wall, line in sheet.segments("walls")
        if wall.get("edge")
    ]
    displaced = {each.wall["id"]: each for each in marked if each.wall and each.is_displaced}
    _give_way(sheet, edge, list(displaced.values()))
    vacated, columns = [each.line for each in displaced.values()], sheet.framed.column_points()
    for kind, lines in edge.items():
        standing = [line for wall, line in _full_walls(sheet) if wall["id"] not in displaced]
        known = [each for each in (*remembered, *marked) if each.kind == kind]
        for piece in (piece for line in lines for part in line.less(standing) for piece in part.cut_at(columns)):
            model = _model_for(piece, known)
            if model is None:
                if usual := parapet(sheet) if kind == "parapet" else blank_wall(sheet):
                    sheet.add("walls", usual | {"edge": facing(piece)}, piece)
            elif model.wall and displaced.get(model.wall["id"]) is model:
                sheet.place(model.wall, piece)  # it keeps its id, and with it the comments and decisions about it
                del displaced[model.wall["id"]]
            elif model.wall:
                sheet.add("walls", model.wall, piece)
    sheet.plan["walls"] = [wall for wall in sheet.elements("walls") if wall["id"] not in displaced]
    _close_the_wells(sheet, vacated)


def give_to_the_side(sheet: Sheet, chosen: Sequence[Element]) -> None:
    """Each wall's type goes to all of its side and kind. A penthouse's walls, and its kerb, are a matter apart."""
    if not all(wall.get("edge") for wall in chosen):
        raise InputError(Text("Only a wall that follows the floor's edge has a side. Make the walls follow it first."))
    for model in chosen:
        make = properties_of(model) | {"part_of": None}
        for each in sheets_of(sheet.document):
            if cores.is_open(each) == cores.is_open(sheet) and cores.is_a_penthouse(each) == cores.is_a_penthouse(
                sheet
            ):
                for wall in each.elements("walls"):
                    if (wall.get("edge"), wall.get("kind")) == (model["edge"], model.get("kind")):
                        wall.update(make | {"part_of": wall.get("part_of")})


def _is_unmoved(old: Edge, new: Edge) -> bool:
    return bool(old) and all(
        len(old[kind]) == len(lines)
        and all(same(a.start, b.start) and same(a.end, b.end) for a, b in zip(old[kind], lines, strict=True))
        for kind, lines in new.items()
    )


def _full_walls(sheet: Sheet) -> list[tuple[Element, Segment]]:
    return [(wall, line) for wall, line in sheet.segments("walls") if wall.get("kind") != "partition"]


def _remembered(old: Sheet, old_edge: Edge, sheet: Sheet, edge: Edge) -> list[Precedent]:
    """The gaps that there were, the walls that this change took away, and the sides of a balcony that it made."""
    stood = [line for _, line in _full_walls(old)]
    found = [
        Precedent(kind, gap, None, bool(gap.less(edge[kind])))
        for kind, lines in old_edge.items()
        for line in lines
        for gap in line.less(stood)
    ]
    left = {wall["id"] for wall in sheet.elements("walls")}
    for wall, line in old.segments("walls"):
        if wall.get("edge") and wall["id"] not in left:
            is_wanted = is_on(edge, wall, line)
            found.append(Precedent(wall.get("kind", "wall"), line, None if is_wanted else wall, not is_wanted))
    panels = {panel["id"] for panel in old.elements("panels")}
    for panel, corners in sheet.placed("panels"):
        # The balcony tool has asked whether it has a parapet.
        if panel["id"] not in panels and panel.get("part_of") and is_a_balcony(sheet.document, panel):
            found += [Precedent("parapet", side, None) for side in sides(corners)]
    return found


def _model_for(piece: Segment, known: Sequence[Precedent]) -> Precedent | None:
    ranked = [(_rank(piece, each), each.line.distance(piece.middle), each) for each in known]
    ranked = [entry for entry in ranked if entry[2].wall or entry[0] not in (_CONTINUED, _NEAREST)]
    return min(ranked, key=lambda entry: entry[:2])[2] if ranked else None


def _rank(piece: Segment, known: Precedent) -> int:
    low, high = sorted(map(piece.along, known.line))
    is_abreast = min(high, piece.length) - max(low, 0) > 2 * TOLERANCE
    is_in_line = piece.in_line_with(known.line) or known.line.in_line_with(piece)
    is_parallel = abs(piece.across(known.line.end) - piece.across(known.line.start)) <= _MOST_ASKEW * known.line.length
    has_moved_here = known.is_displaced and is_abreast and is_parallel
    if is_abreast and is_in_line:
        return _SAME_PLACE
    if has_moved_here and known.line.distance(piece.middle) <= _NEAR:
        return _MOVED_NEAR
    if is_parallel and not known.is_displaced and any(map(known.line.ends_at, piece)):
        return _CONTINUED
    return _MOVED_FAR if has_moved_here else _NEAREST


def _give_way(sheet: Sheet, edge: Edge, displaced: Sequence[Precedent]) -> None:
    """Where the outer wall comes back to a stair or a shaft, it takes the place of that one's own."""
    wells = {well.get("part_of") for well in sheet.elements("stairs", "openings")} - {None}
    returning = [each for each in displaced if each.kind == "wall"]
    for wall, line in sheet.segments("walls"):
        is_a_well_s = wall.get("part_of") in wells and not wall.get("edge") and not line.less(edge["wall"])
        if is_a_well_s and any(_rank(line, each) == _MOVED_NEAR for each in returning):
            sheet.remove("walls", wall)


def _close_the_wells(sheet: Sheet, vacated: Sequence[Segment]) -> None:
    """A stair or a shaft that had the outer wall for one of its own keeps a wall there."""
    for well, corners in sheet.placed("stairs", "openings") if vacated else ():
        own = [
            wall for wall in sheet.elements("walls") if well.get("part_of") and wall.get("part_of") == well["part_of"]
        ]
        opened = [part for side in sides(corners) for part in side.less(side.less(vacated))]
        if own and opened:
            walls.add_where_bare(sheet, opened, own[0])
