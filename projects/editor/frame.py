"""Columns, beams, cantilevers, bearing walls and balconies."""

from __future__ import annotations

from collections.abc import Sequence

from shapely import Point

from calculations.common.text import InputError, Text
from projects.building.geometry.plane import TOLERANCE, XY, Segment, same, shifted
from projects.building.geometry.sheet import Element, Properties, Sheet, properties_of
from projects.editor import panels, walls

_BESIDE = 0.1  # how far from a beam its floor is looked for


def add_column(sheet: Sheet, at: XY, properties: Properties) -> list[Element]:
    """A beam that passes through the point is split there, so that it rests on the column."""
    if sheet.has_column(at):
        raise InputError(Text("A column already stands here. Select it to change it."))
    _split_beams(sheet, at)
    return [sheet.add("columns", properties, [at])]


def add_beam(sheet: Sheet, line: Segment, properties: Properties) -> list[Element]:
    """One beam for each span: it is split at columns, at cantilevers' tips and at the beams that it crosses."""
    carriers, before = sheet.carriers(), panels.bays(sheet)
    crossings = [point for carrier in carriers if (point := line.crossing(carrier))]
    stops = sheet.column_points() + ([] if properties.get("cantilever") else crossings + _tips(sheet))
    added = _add_spans(sheet, [span for part in _free_parts(sheet, line) for span in part.cut_at(stops)], properties)
    panels.follow_new_carrier(sheet, line, before)
    return added


def add_cantilever(sheet: Sheet, line: Segment, properties: Properties) -> list[Element]:
    """Drawn from either end: the one at a column is its root."""
    if not sheet.has_column(line.start):
        line = Segment(line.end, line.start)
    if not sheet.has_column(line.start) or sheet.has_column(line.end):
        raise InputError(Text("A cantilever runs from a column to a free tip. Start it at a column."))
    _split_beams(sheet, line.end, but_cantilevers=True)
    return add_beam(sheet, line, {**properties, "cantilever": True})


def add_bearing_wall(sheet: Sheet, line: Segment, properties: Properties) -> list[Element]:
    before = panels.bays(sheet)
    added = [sheet.add("bearing_walls", properties, part) for part in _free_parts(sheet, line)]
    panels.follow_new_carrier(sheet, line, before)
    return added


def add_balcony(
    sheet: Sheet, near: XY, depth: float, floor: Properties, beam: Properties | None, parapet: Properties | None = None
) -> list[Element]:
    """Along the outer beam nearest the point: on two cantilevers and an edge beam, or with no `beam` as bare joists."""
    edge = min(sheet.carriers(), key=lambda carrier: carrier.distance(near), default=None)
    floored = [shape for _, shape in sheet.areas("panels", "stairs")] + panels.bays(sheet)
    open_sides = [
        (edge, sense)
        for sense in (1, -1)
        if edge
        and not any(shape.covers(Point(shifted(edge.middle, edge.normal, sense * _BESIDE))) for shape in floored)
    ]
    if not open_sides:
        raise InputError(Text("A balcony needs a beam at the edge of the floor. Click one with nothing beyond it."))
    edge, sense = max(open_sides, key=lambda side: side[1] * side[0].across(near))
    front = Segment(*(shifted(root, edge.normal, sense * depth) for root in edge))
    if beam is not None:
        if not all(map(sheet.has_column, edge)):
            raise InputError(Text("Cantilevers need a column at each end of this beam. Add them, or use bare joists."))
        for root, tip in zip(edge, front, strict=True):
            if not any(carrier.covers(Segment(root, tip)) for carrier in sheet.carriers()):
                _split_beams(sheet, tip, but_cantilevers=True)
                _add_or_lengthen_cantilever(sheet, Segment(root, tip), beam)
        for part in front.less(sheet.carriers()):
            _add_spans(sheet, part.cut_at(_tips(sheet)), beam)
    if parapet:
        walls.add_where_bare(sheet, [Segment(edge.start, front.start), front, Segment(edge.end, front.end)], parapet)
    return panels.add_panel(sheet, [*edge, front.end, front.start], {**floor, "span": panels.span_along(edge.normal)})


def add_trimmers(sheet: Sheet, edges: Sequence[Segment], properties: Properties) -> None:
    """A beam along each bare edge of a well, run on to the nearest beams, the shortest first."""
    waiting = list(edges)
    while waiting := [edge for edge in waiting if edge.less(sheet.carriers())]:
        spans = [(span, edge) for edge in waiting if (span := _between_supports(sheet, edge))]
        if not spans:
            return
        span, edge = min(spans, key=lambda pair: pair[0].length)
        add_beam(sheet, span, properties)
        waiting.remove(edge)


def join_beams(sheet: Sheet, beams: Sequence[Element]) -> list[Element]:
    """Make one beam of each row of beams."""
    joined = []
    for row in _rows_or_refuse(sheet, beams):
        whole = _extent(sheet, row)
        if any(map(whole.passes, sheet.column_points())):
            raise InputError(Text("A column stands between these beams. Delete it first, or mark them continuous."))
        if any(map(whole.passes, _tips(sheet))):
            raise InputError(Text("These beams rest on a cantilever's tip. Mark them continuous instead."))
        if any(properties_of(beam) != properties_of(row[0]) for beam in row):
            raise InputError(Text("These beams differ in section or weight. Make them alike first."))
        for beam in row:
            sheet.remove("beams", beam)
        joined.append(sheet.add("beams", row[0], whole))
        for beam in row:
            sheet.hand_over("beams", beam["id"], [joined[-1]["id"]])
    return joined


def join_over(sheet: Sheet, point: XY) -> None:
    """Where a column has gone from under one straight row of like beams, they become one beam."""
    meeting = [beam for beam, segment in sheet.segments("beams") if segment.ends_at(point)]
    rows = _rows(sheet, meeting)
    if any(same(point, tip) for tip in _tips(sheet)):
        return
    if len(rows) == 1 and len(rows[0]) == 2 and properties_of(rows[0][0]) == properties_of(rows[0][1]):
        join_beams(sheet, rows[0])


def make_continuous(sheet: Sheet, beams: Sequence[Element]) -> list[Element]:
    rows = _rows_or_refuse(sheet, beams)
    for beam in (beam for row in rows for beam in row):
        for run in sheet.elements("continuous"):
            if beam["id"] in run["beams"]:
                sheet.remove("continuous", run)
    return [sheet.add("continuous", {"beams": [beam["id"] for beam in row]}) for row in rows]


def _between_supports(sheet: Sheet, edge: Segment) -> Segment | None:
    met = [edge.along(point) for each in sheet.carriers() if (point := edge.meeting(each)) and each.holds(point)]
    before, beyond = [at for at in met if at <= TOLERANCE], [at for at in met if at >= edge.length - TOLERANCE]
    return Segment(edge.at(max(before)), edge.at(min(beyond))) if before and beyond else None


def _tips(sheet: Sheet) -> list[XY]:
    return [segment.end for beam, segment in sheet.segments("beams") if beam.get("cantilever")]


def _split_beams(sheet: Sheet, at: XY, *, but_cantilevers: bool = False) -> None:
    """So that they rest on the support that is coming to this point."""
    for beam, segment in sheet.segments("beams"):
        if segment.passes(at) and not (but_cantilevers and beam.get("cantilever")):
            sheet.remove("beams", beam)
            halves = _add_spans(sheet, segment.cut_at([at]), beam)
            sheet.hand_over("beams", beam["id"], [half["id"] for half in halves])
            _order_runs(sheet)


def _free_parts(sheet: Sheet, line: Segment) -> list[Segment]:
    parts = line.less(sheet.carriers())
    if not parts:
        raise InputError(Text("A beam or bearing wall already runs here. Select it to change it."))
    return parts


def _add_spans(sheet: Sheet, spans: Sequence[Segment], properties: Properties) -> list[Element]:
    """Of a cantilever that passes over columns, only the last span is one."""
    held = {key: value for key, value in properties.items() if key != "cantilever"}
    return [sheet.add("beams", properties if span is spans[-1] else held, span) for span in spans]


def _add_or_lengthen_cantilever(sheet: Sheet, line: Segment, properties: Properties) -> None:
    for beam, segment in sheet.segments("beams"):
        if beam.get("cantilever") and same(segment.start, line.start) and line.covers(segment):
            sheet.place(beam, line)
            return
    sheet.add("beams", {**properties, "cantilever": True}, line)


def _rows_or_refuse(sheet: Sheet, beams: Sequence[Element]) -> list[list[Element]]:
    rows = _rows(sheet, beams)
    if not rows:
        raise InputError(Text("Select two or more beams that lie end to end in one line."))
    return rows


def _rows(sheet: Sheet, beams: Sequence[Element]) -> list[list[Element]]:
    """Each set of two or more beams that lie end to end in one line, in order along it."""
    rows: list[list[tuple[Element, Segment]]] = []
    placed = [(beam, _forwards(Segment(*corners))) for beam in beams if (corners := sheet.corners(beam))]
    for beam, segment in sorted(placed, key=lambda pair: _reading_order(pair[1].start)):
        for row in rows:
            if same(row[-1][1].end, segment.start) and Segment(row[0][1].start, segment.end).passes(segment.start):
                row.append((beam, segment))
                break
        else:
            rows.append([(beam, segment)])
    return [[beam for beam, _ in row] for row in rows if len(row) > 1]


def _reading_order(point: XY) -> XY:
    return round(point[0] / TOLERANCE), point[1]


def _forwards(segment: Segment) -> Segment:
    return Segment(*sorted(segment, key=_reading_order))


def _extent(sheet: Sheet, row: Sequence[Element]) -> Segment:
    ends = sorted((corner for beam in row for corner in sheet.corners(beam)), key=_reading_order)
    return Segment(ends[0], ends[-1])


def _order_runs(sheet: Sheet) -> None:
    for run in sheet.elements("continuous"):
        rows = _rows(sheet, [beam for beam in sheet.elements("beams") if beam["id"] in run["beams"]])
        if len(rows) == 1 and len(rows[0]) == len(run["beams"]):
            run["beams"] = [beam["id"] for beam in rows[0]]
