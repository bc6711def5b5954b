"""Where outer walls and parapets belong: round what the floors above cover, and round what is left in the open."""

from __future__ import annotations

from collections.abc import Collection, Sequence
from typing import Any, NamedTuple

import shapely
from shapely import Polygon
from shapely.geometry.base import BaseGeometry

from calculations.part6.live.uses import uses
from projects.building.geometry.plane import TOLERANCE, Segment, corners_of, merged, polygons, regions, sides
from projects.building.geometry.sheet import CARRIERS, Document, Element, Sheet, written_points

_FLOORING = ("panels", "stairs", "openings")

Edge = dict[str, list[Segment]]  # by the kind of wall that belongs there; the outside is on the right of each


class _Floor(NamedTuple):
    whole: BaseGeometry
    closable: BaseGeometry  # without its balconies and terraces
    covering: BaseGeometry  # without the balconies that overhang: a terrace is the roof of the rooms under it


def edges_of(document: Document) -> dict[str, Edge]:
    """By plan. One that has no floor yet, or that no floor uses, is left out."""
    stack = [key for key in (document.get("ground"), *(floor["plan"] for floor in document["floors"])) if key]
    sheets = {key: Sheet(document, key) for key in stack if key in document["plans"]}
    floors = {key: _floor_of(sheet) for key, sheet in sheets.items()}
    edges = {}
    for key, floor in floors.items():
        above = [other for other in stack[stack.index(key) + 1 :] if other in sheets]
        cover = shapely.union_all([floors[other].covering for other in dict.fromkeys(above)])
        walled = _boundary(floor.closable.intersection(cover))
        bearing = [line for other in above[:1] for _, line in sheets[other].segments("bearing_walls")]
        is_raised = key != document.get("ground") or stack.count(key) > 1  # no one falls off a yard
        guarded = _boundary(floor.whole) if is_raised else []
        if not floor.whole.is_empty:
            edges[key] = {
                "wall": [part for side in walled for part in side.less(bearing)],
                "parapet": [part for side in guarded for part in side.less([*walled, *bearing])],
            }
    return edges


def geometry_of(document: Document) -> list[Any]:
    """All that the edges, and the walls' places on them, depend on. It is quick to compare."""
    plans = [
        (
            key,
            [written_points(each) for name in ("columns", *CARRIERS, *_FLOORING) for each in plan.get(name, ())],
            [(_is_open_air(document, panel), is_a_balcony(document, panel)) for panel in plan.get("panels", ())],
            [(wall["from"], wall["to"], wall.get("kind"), wall.get("edge")) for wall in plan.get("walls", ())],
        )
        for key, plan in document["plans"].items()
    ]
    return [document["grid"], document.get("ground"), [floor["plan"] for floor in document["floors"]], plans]


def is_following(sheet: Sheet) -> bool:
    return any(wall.get("edge") for wall in sheet.elements("walls"))


def is_on(edge: Edge, wall: Element, line: Segment) -> bool:
    return not line.less(edge.get(wall.get("kind", "wall"), ()))


def facing(side: Segment) -> str:
    x, y = side.normal
    return ("-x" if x > 0 else "+x") if abs(x) > abs(y) else ("-y" if y > 0 else "+y")


def mark_outer_walls(sheets: Sequence[Sheet], only: Collection[Element] | None = None) -> None:
    """The walls that stand on the edge of these plans follow it from now on. One that runs on past it is cut there."""
    edges = edges_of(sheets[0].document) if sheets else {}
    for sheet in (sheet for sheet in sheets if sheet.key in edges):
        for wall, line in sheet.segments("walls"):
            wanted = edges[sheet.key].get(wall.get("kind", "wall"), [])
            if wall.get("edge") or line.less(wanted) == [line] or (only is not None and wall not in only):
                continue
            first, *others = line.cut_at(end for side in wanted if side.in_line_with(line) for end in side)
            if others:
                sheet.place(wall, first)
            for each, piece in [(wall, first), *((sheet.add("walls", wall, piece), piece) for piece in others)]:
                each["edge"] = next((facing(side) for side in wanted if side.covers(piece)), None)


def is_a_balcony(document: Document, panel: Element) -> bool:
    return _use_of(document, panel) == "balcony"


def _floor_of(sheet: Sheet) -> _Floor:
    """The ground, until it has panels of its own, is as large as the floor over it."""
    drawn = sheet if sheet.elements("panels") else sheet.framed
    shapes = [shape for _, shape in drawn.areas(*_FLOORING)]
    whole = _filled(shapes)
    if bare := _bare_bays(drawn, whole):
        whole = _filled([*shapes, *bare])
    outside = [(panel, shape) for panel, shape in drawn.areas("panels") if _is_open_air(sheet.document, panel)]
    if not outside:
        return _Floor(whole, whole, whole)
    balconies = [shape for panel, shape in outside if is_a_balcony(sheet.document, panel)]
    hull = _hull_of_supports(drawn)
    overhanging = [shape for shape in balconies if not hull.covers(shape.representative_point())]
    return _Floor(whole, _without(whole, [shape for _, shape in outside]), _without(whole, overhanging))


def _without(shape: BaseGeometry, parts: Sequence[Polygon]) -> BaseGeometry:
    return shape.difference(shapely.union_all(parts)) if parts else shape


def _hull_of_supports(sheet: Sheet) -> BaseGeometry:
    supports = [point for _, corners in sheet.placed("columns", "bearing_walls") for point in corners]
    return shapely.MultiPoint(supports).convex_hull


def _filled(shapes: Sequence[Polygon]) -> BaseGeometry:
    return shapely.union_all([Polygon(part.exterior) for part in merged(shapes)])


def _bare_bays(sheet: Sheet, floored: BaseGeometry) -> list[Polygon]:
    """Among the supports, a bay keeps its walls while it waits for a panel. One on cantilevers does not."""
    carriers = sheet.carriers()
    if not carriers or floored.buffer(2 * TOLERANCE).covers(shapely.MultiLineString(carriers)):
        return []
    hull = _hull_of_supports(sheet)
    return [bay for bay in regions(carriers) if hull.covers(bay.representative_point())]


def _boundary(shape: BaseGeometry) -> list[Segment]:
    """Without the hairline spurs that are left where two outlines nearly agree."""
    parts = polygons(shape.buffer(-2 * TOLERANCE, join_style="mitre").buffer(2 * TOLERANCE, join_style="mitre"))
    rings = [corners_of(part) for part in parts]
    rings += [corners_of(Polygon(hole))[::-1] for part in parts for hole in part.interiors]
    return [side for ring in rings for side in sides(ring)]


def _use_of(document: Document, panel: Element) -> str:
    use = panel["occupancy"]
    if isinstance(use, str):
        use = document.get("occupancies", {}).get(use, {"use": use})
    return use.get("use") or ""


def _is_open_air(document: Document, panel: Element) -> bool:
    """Even with a floor over it. A roof's panel is not, since a penthouse often stands on one."""
    row = uses(document.get("edition", "1398")).get(_use_of(document, panel))
    return row is not None and (row.key == "balcony" or row.kind == "terrace")
