"""Drawing columns, beams, cantilevers, bearing walls and balconies."""

from __future__ import annotations

from collections.abc import Sequence

from shapely import Point

from calculations.common.text import InputError, Text
from projects.building.geometry.beams import split_beam
from projects.building.geometry.plane import TOLERANCE, XY, Segment, same, shifted
from projects.building.geometry.sheet import Element, Properties, Sheet
from projects.editor import panels, walls

_BESIDE = 0.1  # how far from a beam its floor is looked for
_MOST_ASKEW = 0.9  # the cosine of the angle by which a pointer may miss a beam's line


def add_column(sheet: Sheet, at: XY, properties: Properties) -> list[Element]:
    if sheet.has_column(at):
        raise InputError(Text("A column already stands here. Select it to change it."))
    return [sheet.add("columns", properties, [at])]


def add_beam(sheet: Sheet, line: Segment, properties: Properties) -> list[Element]:
    """One beam, whatever it passes over. Drawn along a beam and on past its support, it is that beam's overhang."""
    before, standing = panels.bays(sheet), sheet.level_beams()
    parts = line.less(other for _, other in standing)
    if not parts:
        raise InputError(Text("A beam already runs here. Select it to change it."))
    drawn = []
    for part in parts:
        loose = [end for end in part if line.ends_at(end) and not _is_held(sheet, end)]
        behind = [beam for beam, other in standing if _overlaps(line, other) and any(map(other.ends_at, part))]
        if loose and behind:
            drawn.append(_lengthen(sheet, behind[0], loose[0]))
        else:
            drawn.append(sheet.add("beams", properties, part))
    panels.follow_new_carrier(sheet, line, before)
    return drawn


def add_overhang(sheet: Sheet, line: Segment) -> list[Element]:
    """Lengthens, in its own line, the beam that ends at the first point and heads most nearly for the second."""
    reaching = [
        (beam, other if same(other.end, line.start) else Segment(other.end, other.start))
        for beam, other in sheet.level_beams()
        if other.ends_at(line.start)
    ]
    ahead = [(other.along(line.end) - other.length, beam, other) for beam, other in reaching]
    reach, beam, other = max(ahead, key=lambda option: option[0], default=(0.0, {}, line))
    if reach < _MOST_ASKEW * line.length:
        raise InputError(
            Text("An overhang carries a beam straight on. Click that beam's end, then the tip, or draw a cantilever.")
        )
    beyond, before = Segment(other.end, other.at(other.length + reach)), panels.bays(sheet)
    _refuse_if_taken(beyond, sheet.level_beams())
    _lengthen(sheet, beam, beyond.end)
    panels.follow_new_carrier(sheet, beyond, before)
    return [beam]


def add_cantilever(sheet: Sheet, line: Segment, properties: Properties) -> list[Element]:
    """Drawn from either end: its root is the one at a column, or else the one on a wall or a beam."""
    root, tip = sorted(line, key=lambda end: (not sheet.has_column(end), not _is_held(sheet, end)))
    if not _is_held(sheet, root) or sheet.has_column(tip):
        raise InputError(Text("A cantilever runs from a column, a wall or a beam to a free tip. Start it at one."))
    before = panels.bays(sheet)
    _refuse_if_taken(line, sheet.level_beams())
    added = sheet.add("beams", {**properties, "cantilever": True}, [root, tip])
    panels.follow_new_carrier(sheet, line, before)
    return [added]


def add_sloping_beam(sheet: Sheet, line: Segment, properties: Properties) -> list[Element]:
    """From its low end, on the floor below. It may pass under a level beam, and bounds no bay of this floor."""
    if not _is_held(sheet, line.end):
        raise InputError(Text("Its high end needs a column, a wall or a beam of this floor. Click the low end first."))
    _refuse_if_taken(line, [pair for pair in sheet.segments("beams") if pair[0].get("lower_end")])
    return [sheet.add("beams", {**properties, "lower_end": "from"}, line)]


def add_bearing_wall(sheet: Sheet, line: Segment, properties: Properties) -> list[Element]:
    before, parts = panels.bays(sheet), line.less(other for _, other in sheet.segments("bearing_walls"))
    if not parts:
        raise InputError(Text("A bearing wall already runs here. Select it to change it."))
    added = [sheet.add("bearing_walls", properties, part) for part in parts]
    panels.follow_new_carrier(sheet, line, before)
    return added


def add_ring_beams(sheet: Sheet, bearing_walls: Sequence[Element], properties: Properties) -> list[Element]:
    """Along each wall, wherever no beam lies on it yet."""
    standing = [line for _, line in sheet.level_beams()]
    lines = [Segment(*corners) for wall in bearing_walls if (corners := sheet.corners(wall))]
    parts = [part for line in lines for part in line.less(standing)]
    if not parts:
        raise InputError(Text("Select bearing walls that have no beam on them yet."))
    return [sheet.add("beams", properties, part) for part in parts]


def add_balcony(
    sheet: Sheet, near: XY, depth: float, floor: Properties, beam: Properties | None, parapet: Properties | None = None
) -> list[Element]:
    """Along the outer beam nearest the point: on two cantilevers and an edge beam, or with no `beam` as bare joists."""
    spans = [span for carrier in sheet.carriers() for span in carrier.cut_at(sheet.column_points())]
    edge = min(spans, key=lambda carrier: carrier.distance(near), default=None)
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
    front = Segment(*(_tip_from(sheet, root, shifted((0, 0), edge.normal, sense), depth) for root in edge))
    if beam is not None:
        if not all(can_fix(sheet, root) for root in edge):
            raise InputError(
                Text("Cantilevers need a column, a wall or a girder at each end of this beam. Or use bare joists.")
            )
        for root, tip in zip(edge, front, strict=True):
            if not any(carrier.covers(Segment(root, tip)) for carrier in sheet.carriers()):
                _add_or_lengthen_cantilever(sheet, Segment(root, tip), beam)
        for part in front.less(sheet.carriers()):
            sheet.add("beams", beam, part)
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
        crossed = sheet.supports_under(span)
        for trimmer in add_beam(sheet, span, properties):
            split_beam(sheet, trimmer, crossed)  # so that it rests on what it crosses, however light that is
        waiting.remove(edge)


def _tip_from(sheet: Sheet, root: XY, outward: XY, depth: float) -> XY:
    """Along the cantilever of the balcony beside it, which on a bent side points a little another way."""
    for beam, line in sheet.level_beams():
        cosine = line.direction[0] * outward[0] + line.direction[1] * outward[1]
        if beam.get("cantilever") and same(line.start, root) and cosine > _MOST_ASKEW:
            return line.at(depth / cosine)
    return shifted(root, outward, depth)


def _between_supports(sheet: Sheet, edge: Segment) -> Segment | None:
    met = [edge.along(point) for each in sheet.carriers() if (point := edge.meeting(each)) and each.holds(point)]
    before, beyond = [at for at in met if at <= TOLERANCE], [at for at in met if at >= edge.length - TOLERANCE]
    return Segment(edge.at(max(before)), edge.at(min(beyond))) if before and beyond else None


def _is_held(sheet: Sheet, point: XY) -> bool:
    return sheet.has_column(point) or any(carrier.holds(point) for carrier in sheet.carriers())


def can_fix(sheet: Sheet, root: XY) -> bool:
    on_a_wall = any(wall.holds(root) for _, wall in sheet.segments("bearing_walls"))
    return on_a_wall or sheet.has_column(root) or any(carrier.passes(root) for carrier in sheet.carriers())


def _overlaps(line: Segment, other: Segment) -> bool:
    return line.less([other]) != [line]


def _refuse_if_taken(line: Segment, beams: Sequence[tuple[Element, Segment]]) -> None:
    if any(_overlaps(line, other) for _, other in beams):
        raise InputError(Text("A beam already runs here. Select it to change it."))


def _lengthen(sheet: Sheet, beam: Element, tip: XY) -> Element:
    line = Segment(*sheet.corners(beam))
    sheet.place(beam, [line.start, tip] if line.along(tip) > 0 else [tip, line.end])
    return beam


def _add_or_lengthen_cantilever(sheet: Sheet, line: Segment, properties: Properties) -> None:
    for beam, segment in sheet.segments("beams"):
        if beam.get("cantilever") and same(segment.start, line.start) and line.covers(segment):
            sheet.place(beam, line)
            return
    sheet.add("beams", {**properties, "cantilever": True}, line)
