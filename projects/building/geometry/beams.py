"""How a plan's beams lie: in rows, in curves and over supports. And cutting one into several."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import NamedTuple

import shapely
from shapely import Point, STRtree

from projects.building.geometry.plane import TOLERANCE, XY, Segment, same
from projects.building.geometry.sheet import Element, Sheet, properties_of


class Overhang(NamedTuple):
    """A beam's end past its last column. `behind` is the column before that one, or else the beam's other end."""

    behind: XY
    root: XY
    tip: XY


def overhangs(sheet: Sheet) -> list[Overhang]:
    columns, found = sheet.column_points(), []
    walls = [line for _, line in sheet.segments("bearing_walls")]
    tree, lines = STRtree([Point(column) for column in columns]), [line for _, line in sheet.level_beams()]
    under: dict[Segment, list[XY]] = {line: [] for line in lines}
    for beam, column in tree.query(shapely.linestrings(lines), "dwithin", TOLERANCE).T.tolist() if lines else ():
        under[lines[beam]].append(columns[column])
    girders = [line for line in lines if under[line]]
    for line in girders:
        between = [column for column in under[line] if not line.ends_at(column)]
        if not between or len(spans := line.cut_at(between)) == 1:
            continue
        first, last = Overhang(spans[1].end, spans[0].end, line.start), Overhang(*spans[-2], line.end)
        for each in (first, last):
            is_held = any(wall.holds(each.tip) for wall in walls) or any(other.passes(each.tip) for other in girders)
            if not is_held and not sheet.has_column(each.tip):
                found.append(each)
    return found


def tips(sheet: Sheet) -> list[XY]:
    """Of cantilevers and overhangs."""
    marked = [line.end for beam, line in sheet.level_beams() if beam.get("cantilever")]
    return marked + [overhang.tip for overhang in overhangs(sheet)]


def curves(sheet: Sheet) -> list[list[tuple[Element, Segment]]]:
    """The facets of each curved beam in order: each is `joined` to the one that ends where it starts."""
    beams = sheet.level_beams()
    waiting, found = [pair for pair in beams if pair[0].get("joined")], []
    for first in [pair for pair in beams if not pair[0].get("joined")] if waiting else ():
        curve = [first]
        while following := [pair for pair in waiting if same(pair[1].start, curve[-1][1].end)]:
            curve.append(following[0])
            waiting.remove(following[0])
        if len(curve) > 1:
            found.append(curve)
    return found


def split_beam(sheet: Sheet, beam: Element, points: Iterable[XY]) -> list[Element]:
    """Into a beam between each two of the points on it. What overhung a column becomes a cantilever."""
    line = Segment(*sheet.corners(beam))
    spans = line.cut_at(points)
    if len(spans) == 1:
        return [beam]
    free = [each for each in overhangs(sheet) if line.ends_at(each.tip) and line.passes(each.root)]
    plain = {key: value for key, value in properties_of(beam).items() if key not in ("cantilever", "joined")}
    sheet.remove("beams", beam)
    pieces = []
    for span in spans:
        if any(same(span.start, each.tip) for each in free):
            pieces.append(sheet.add("beams", plain | {"cantilever": True}, [span.end, span.start]))
        elif span is spans[-1] and (beam.get("cantilever") or any(same(span.end, each.tip) for each in free)):
            pieces.append(sheet.add("beams", plain | {"cantilever": True}, span))
        else:
            is_joined = span is spans[0] and beam.get("joined")
            pieces.append(sheet.add("beams", plain | {"joined": True} if is_joined else plain, span))
    sheet.hand_over("beams", beam["id"], [piece["id"] for piece in pieces])
    _order_runs(sheet)
    return pieces


def rows_of(sheet: Sheet, beams: Sequence[Element]) -> list[list[Element]]:
    """The level beams that lie end to end in one line, in order along it. One with no such neighbour is a row alone."""
    rows: list[list[tuple[Element, Segment]]] = []
    placed = [(beam, Segment(*sorted(line, key=_reading_order))) for beam, line in sheet.level_beams() if beam in beams]
    for beam, segment in sorted(placed, key=lambda pair: _reading_order(pair[1].start)):
        for row in rows:
            if same(row[-1][1].end, segment.start) and Segment(row[0][1].start, segment.end).passes(segment.start):
                row.append((beam, segment))
                break
        else:
            rows.append([(beam, segment)])
    return [[beam for beam, _ in row] for row in rows]


def extent(sheet: Sheet, row: Sequence[Element]) -> Segment:
    ends = sorted((corner for beam in row for corner in sheet.corners(beam)), key=_reading_order)
    return Segment(ends[0], ends[-1])


def _reading_order(point: XY) -> XY:
    return round(point[0] / TOLERANCE), point[1]


def _order_runs(sheet: Sheet) -> None:
    for run in sheet.elements("continuous"):
        rows = rows_of(sheet, [beam for beam in sheet.elements("beams") if beam["id"] in run["beams"]])
        if len(rows) == 1 and len(rows[0]) == len(run["beams"]):
            run["beams"] = [beam["id"] for beam in rows[0]]
