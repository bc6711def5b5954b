"""Panels: found from the beams that enclose them, divided and merged with those beams, and their joists turned."""

from __future__ import annotations

import math
from collections import deque
from collections.abc import Sequence
from itertools import compress

import shapely
from shapely import LineString, Point, Polygon

from calculations.common.text import InputError, Text
from projects.building.geometry.plane import (
    TOLERANCE,
    XY,
    Segment,
    corners_of,
    merged,
    polygons,
    regions,
    sides,
    without_holes,
)
from projects.building.geometry.sheet import Element, Properties, Sheet, properties_of


def bays(sheet: Sheet) -> list[Polygon]:
    return regions(sheet.framed.carriers())


def bare_bays(sheet: Sheet) -> list[Polygon]:
    """What beams enclose and no panel, stair or opening accounts for. More than all the floor is a hall."""
    floored = sum(shape.area for _, shape in sheet.areas("panels"))
    taken = shapely.union_all([shape for _, shape in sheet.areas("panels", "stairs", "openings")])
    parts = polygons(shapely.union_all(bays(sheet)).difference(taken))
    return [part for part in parts if part.area <= floored and not part.buffer(-10 * TOLERANCE).is_empty]


def find_panels(sheet: Sheet, properties: Properties) -> list[Element]:
    """Give each bay a panel of its own. Those cut from a panel keep its properties; empty bays get these."""
    enclosed = bays(sheet)
    if not enclosed:
        raise InputError(Text("The beams enclose no bay yet. Draw beams round one first."))
    divided = [piece for panel, shape in sheet.areas("panels") for piece in _divide(sheet, panel, shape)]
    found = divided + _fill(sheet, _not_void(sheet, enclosed), properties)
    if not found:
        raise InputError(Text("Every bay already has its panel."))
    return found


def fill_bay(sheet: Sheet, inside: XY, properties: Properties) -> list[Element]:
    around = [bay for bay in bays(sheet) if bay.covers(Point(inside))]
    if not around:
        raise InputError(Text("No beams enclose this point. Draw them first, or draw the panel by its corners."))
    added = _fill(sheet, around[:1], properties)
    if not added:
        raise InputError(Text("This bay already has a panel. Select it to change it."))
    return added


def add_panel(sheet: Sheet, corners: Sequence[XY], properties: Properties) -> list[Element]:
    """Only over what no panel covers yet, so that no floor is counted twice."""
    added = _fill(sheet, [Polygon(corners)], properties)
    if not added:
        raise InputError(Text("Panels already cover this outline. Select them to change them."))
    return added


def add_stair(sheet: Sheet, corners: Sequence[XY], properties: Properties) -> Element:
    """A stair takes the place of the floor under it, which would otherwise be counted twice."""
    cut_out(sheet, corners)
    return sheet.add("stairs", properties, corners)


def cut_out(sheet: Sheet, corners: Sequence[XY]) -> None:
    well = Polygon(corners)
    for panel, shape in sheet.areas("panels"):
        if polygons(shape.intersection(well)):
            _replace(
                sheet, panel, [piece for part in polygons(shape.difference(well)) for piece in without_holes(part)]
            )


def floor_over(sheet: Sheet, well: Polygon) -> None:
    """Where a stair has gone, the floor comes back, like the panel that its own beams part it from, or the nearest."""
    trimmers = [line for beam, line in sheet.segments("beams") if beam.get("part_of") and _runs_along(well, line)]
    beside = [pair for pair in sheet.areas("panels") if any(_runs_along(pair[1], line) for line in trimmers)]
    if panels := beside or sheet.areas("panels"):
        nearest, _ = min(panels, key=lambda panel: panel[1].distance(well.centroid))
        _fill(sheet, [well], nearest | {"part_of": None})


def follow_new_carrier(sheet: Sheet, carrier: Segment, bays_before: Sequence[Polygon]) -> None:
    """Divide the panels that a new beam crosses, and floor a bay that it closes like the panel beside it."""
    line = LineString(carrier)
    divide_crossed(sheet, line)
    panels = sheet.areas("panels")
    for bay in _not_void(sheet, bays(sheet)) if panels else ():
        inside = bay.representative_point()
        if bay.distance(line) <= TOLERANCE and not any(old.covers(inside) for old in bays_before):
            nearest, _ = min(panels, key=lambda panel: panel[1].distance(inside))
            _fill(sheet, [bay], nearest | {"part_of": None})


def divide_crossed(sheet: Sheet, line: LineString) -> list[Element]:
    crossed = [(panel, shape) for panel, shape in sheet.areas("panels") if shape.buffer(-TOLERANCE).intersects(line)]
    return [piece for panel, shape in crossed for piece in _divide(sheet, panel, shape)]


def merge_across(sheet: Sheet, removed: Sequence[Segment]) -> None:
    """Make one panel of each two that a removed beam parted, if they differ in nothing else."""
    panels = {panel["id"]: panel for panel in sheet.elements("panels")}
    shapes = {panel["id"]: shape for panel, shape in sheet.areas("panels")}
    lists = [element["panels"] for element in sheet.elements(*sheet.plan) if element.get("panels")]
    corners = list({corner for _, outline in sheet.placed("panels") for corner in outline})
    for gone in (piece for line in removed for piece in line.cut_at(corners)):
        touching = shapely.dwithin(list(shapes.values()), Point(gone.middle), TOLERANCE)
        beside = list(compress(shapes, touching))
        if len(beside) != 2:
            continue
        kept, other = beside
        whole = merged([shapes[kept], shapes[other]])
        alike = _stated(panels[kept]) == _stated(panels[other])
        listed_alike = all((kept in names) == (other in names) for names in lists)
        if alike and listed_alike and len(whole) == 1 and not whole[0].interiors:
            sheet.place(panels[kept], corners_of(whole[0]))
            sheet.remove("panels", panels[other])
            sheet.hand_over("panels", other, [kept])
            shapes[kept] = whole[0]
            del shapes[other]


def parts_unlike_panels(sheet: Sheet, beam: Segment) -> bool:
    """Without this beam they could not be merged, and would be left meeting with nothing under them."""
    beside = [_stated(panel) for panel, shape in sheet.areas("panels") if _runs_along(shape, beam)]
    return any(panel != beside[0] for panel in beside)


def turn_joists(panels: Sequence[Element]) -> None:
    one_way = [panel for panel in panels if panel["span"] != "two-way"]
    if not one_way:
        raise InputError(Text("A two-way panel has no joists to turn. Select it to change its span."))
    for panel in one_way:
        panel["span"] = span_at(joist_angle(panel["span"]) + 90)


def lay_chequerboard(sheet: Sheet, only: Sequence[Element] = ()) -> None:
    """Turn neighbours at right angles to each other. Overhangs keep their joists, which can span only one way."""
    framed = shapely.union_all(bays(sheet)).buffer(2 * TOLERANCE)
    panels = [
        (panel, shape)
        for panel, shape in sheet.areas("panels")
        if panel["span"] != "two-way" and framed.covers(shape) and (not only or panel in only)
    ]
    if len(panels) < 2:
        raise InputError(Text("A chequerboard needs two or more one-way panels with beams all round."))
    tree = shapely.STRtree([shape for _, shape in panels])
    waiting = dict.fromkeys(range(len(panels)))
    while waiting:
        queue = deque([next(iter(waiting))])
        del waiting[queue[0]]
        while queue:
            panel, shape = panels[queue.popleft()]
            reach = shape.buffer(TOLERANCE)
            for index in sorted(tree.query(reach)):
                if index in waiting and reach.intersection(panels[index][1].exterior).length > 10 * TOLERANCE:
                    panels[index][0]["span"] = span_at(joist_angle(panel["span"]) + 90)
                    del waiting[index]
                    queue.append(index)


def joist_angle(span: str | float) -> float:
    return {"x": 0.0, "y": 90.0}[span] if isinstance(span, str) else span


def span_at(degrees: float) -> str | float:
    angle = round(degrees % 180, 4) % 180
    return "x" if angle == 0 else "y" if angle == 90 else angle


def span_along(direction: XY) -> str | float:
    return span_at(math.degrees(math.atan2(direction[1], direction[0])))


def _runs_along(shape: Polygon, line: Segment) -> bool:
    return bool(shape.exterior.buffer(TOLERANCE).intersection(LineString(line)).length > 10 * TOLERANCE)


def _stated(panel: Element) -> Element:
    return {key: value for key, value in properties_of(panel).items() if value is not None}


def _not_void(sheet: Sheet, enclosed: Sequence[Polygon]) -> list[Polygon]:
    voids = shapely.union_all([shape for _, shape in sheet.areas("openings", "stairs")])
    return [bay for bay in enclosed if polygons(bay.difference(voids))]


def _fill(sheet: Sheet, shapes: Sequence[Polygon], properties: Properties) -> list[Element]:
    covered = shapely.union_all(merged(shape for _, shape in sheet.areas("panels", "stairs")))
    bare = [part for shape in shapes for part in polygons(shape.difference(covered))]
    return [sheet.add("panels", properties, corners_of(piece)) for part in bare for piece in without_holes(part)]


def _divide(sheet: Sheet, panel: Element, shape: Polygon) -> list[Element]:
    interior = shape.buffer(-TOLERANCE)
    through = [carrier for carrier in sheet.carriers() if interior.intersects(LineString(carrier))]
    parts = regions([*sides(sheet.corners(panel)), *through]) if through else []
    pieces = [piece for part in parts if shape.covers(part.representative_point()) for piece in without_holes(part)]
    return _replace(sheet, panel, pieces) if len(pieces) > 1 else []


def _replace(sheet: Sheet, panel: Element, pieces: Sequence[Polygon]) -> list[Element]:
    """The first piece keeps the panel's id."""
    if pieces:
        sheet.place(panel, corners_of(pieces[0]))
    else:
        sheet.remove("panels", panel)
    heirs = [panel] * bool(pieces) + [sheet.add("panels", panel, corners_of(piece)) for piece in pieces[1:]]
    sheet.hand_over("panels", panel["id"], [heir["id"] for heir in heirs])
    return heirs
