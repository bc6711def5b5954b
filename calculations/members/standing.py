"""Finding what each column, bearing wall and sloping beam stands on, from the geometry alone."""

from __future__ import annotations

import math
from collections.abc import Iterator
from itertools import compress, groupby, pairwise

import shapely
from shapely.geometry.base import BaseGeometry

from calculations.common.text import Text
from calculations.loadpath.frame import Footing, Frame, Seat
from calculations.loadpath.geometry import GRID, ROUNDING, TOLERANCE, between, without_holes
from calculations.loadpath.loads import XY
from calculations.loadpath.slabs import Slab
from calculations.loadpath.spans import ALLOWANCE, Span
from calculations.members import unsupported
from calculations.run.layout import Layout
from calculations.run.levels import Level
from calculations.run.stands import GROUND, Stand, Stands
from calculations.run.state import Run
from calculations.run.twins import shared_by_twins
from calculations.schema.elements import BearingWall

_MEZZANINE_SHARE = 0.5  # the most that a mezzanine covers of the floor over it
_MOST_MEZZANINES = 2
_MOST_OUTSIDE = 0.25  # the share of a mezzanine that may stick out from under that floor
_MOST_NAMED = 8


def find_stands(run: Run) -> None:
    for level in run.levels:
        posts, under = level.frame.columns, level.below.frame.column_at if level.below else {}
        stands = level.stands = Stands({index: under[post.at] for index, post in enumerate(posts) if post.at in under})
        for index in range(len(posts)):
            if index not in stands.stacked:
                _stand_column(run, level, index)
        for index, span in enumerate(level.frame.spans.all):
            if span.wall:
                stands.others += _stand_wall(run, level, index, span.start, span.end, level.below)
        for index, end in level.frame.lowered:
            _stand_lower_end(run, level, index, end)
        level.column_heights = [level.floor.height] * len(level.frame.columns)
        for stand in stands.passing:
            if stand.collection == "columns":
                level.column_heights[stand.number] += stand.passed
        _warn_of_new_footings(run, level)


def footing_on(frame: Frame, point: XY) -> Footing:
    """A point within a column's section is on the column, even if it is on the centre line of a beam."""
    if point in frame.column_at:
        return Footing(frame.column_at[point])
    gaps = [math.dist(post.at, point) for post in frame.columns]
    if gaps:
        nearest = gaps.index(min(gaps))
        post = frame.columns[nearest]
        directions = frame.spans.directions[(frame.end_columns == nearest).any(axis=1)].tolist()
        if any(post.covers(point, direction) for direction in (None, *directions)):
            return Footing(nearest, (), gaps[nearest] if gaps[nearest] > TOLERANCE else 0.0)
    return frame.footing(point)


def _stand_column(run: Run, level: Level, index: int) -> None:
    at, under, stands = level.frame.columns[index].at, level.below, level.stands
    footing, slab = Footing(), None
    while under:
        footing, slab = footing_on(under.frame, at), _slab_at(under.layout, at)
        if footing.column is not None or footing.seats or slab:
            break
        under = under.below
    founded = level.layout.columns[index].founded
    stand = Stand("columns", index, at, at, under.index if under else GROUND, footing)
    if settled := _settle(run, level, stand, slab, founded):
        stands.others.append(settled)


def _stand_wall(run: Run, level: Level, index: int, start: XY, end: XY, under: Level | None) -> Iterator[Stand]:
    """What has nothing under it on one floor is tried on the next."""
    wall = level.layout.members[index]
    founded = isinstance(wall, BearingWall) and wall.founded
    parts = parts_over(under.layout, start, end) if under else [(start, end, Footing(), None)]
    for first, last, footing, slab in parts:
        if under and not footing.seats and not slab and level.frame.spans.all[index].make.ramp:
            unsupported.in_the_air(run, level, Stand("bearing_walls", index, first, last, under.index))
            continue
        if under and not footing.seats and not slab:
            yield from _stand_wall(run, level, index, first, last, under.below)
            continue
        stand = Stand("bearing_walls", index, first, last, under.index if under else GROUND, footing)
        if settled := _settle(run, level, stand, slab, founded):
            yield settled


def _stand_lower_end(run: Run, level: Level, index: int, end: int) -> None:
    span, under = level.frame.spans.all[index], level.below
    at = span.end if end else span.start
    stand = Stand("beams", index, at, at, GROUND)
    if under is None or _is_at_a_footing(level, at):
        level.stands.others.append(stand)
        return
    footing, slab = footing_on(under.frame, at), _slab_at(under.layout, at)
    seats = [seat for seat in footing.seats if _is_at_floor_level(under.frame.spans.all[seat.span], seat.position)]
    footing = footing._replace(seats=[seat._replace(share=1 / len(seats)) for seat in seats])
    stand = stand._replace(floor=under.index, footing=footing)
    if footing.column is None and not seats and not slab:
        unsupported.in_the_air(run, level, stand)
    elif settled := _settle(run, level, stand, slab, founded=False):
        level.stands.others.append(settled)


def _settle(run: Run, level: Level, stand: Stand, slab: Slab | None, founded: bool) -> Stand | None:
    """The stand with the height that it passes, unless it is a fault."""
    passed = run.levels[stand.floor + 1 : level.index]
    if stand.floor == GROUND and founded:
        return stand
    if passed and not (founded or _goes_on_as_drawn(run, passed, stand) or _may_pass(level, passed, stand)):
        unsupported.in_the_air(run, level, stand)
        return None
    if slab and stand.footing.column is None and not stand.footing.seats:
        if slab.direction:
            unsupported.on_joists(run, level, stand, slab)
            return None
        unsupported.on_a_slab(run, level, stand, slab)
    return stand._replace(passed=sum(each.floor.height for each in passed))


def _goes_on_as_drawn(run: Run, passed: list[Level], stand: Stand) -> bool:
    """A column over a column, or a wall over a wall, is one member if it is clear of the floors between."""
    middle = shapely.Point(between(stand.start, stand.end, 0.5))
    if any(shapely.dwithin(each.layout.footprint, middle, TOLERANCE) for each in passed):
        return False
    if stand.collection == "columns":
        return stand.footing.column is not None
    return any(run.levels[stand.floor].frame.spans.all[seat.span].wall for seat in stand.footing.seats)


def _may_pass(level: Level, passed: list[Level], stand: Stand) -> bool:
    """One that all but stands on a member of a mezzanine was meant to."""
    return len(passed) <= _MOST_MEZZANINES and all(
        is_a_mezzanine(each.layout, level.layout) and not unsupported.near_miss(level, stand, each) for each in passed
    )


def is_a_mezzanine(layout: Layout, over: Layout) -> bool:
    if layout is over:
        return False
    ground, roof = _extent(layout), _extent(over)
    area = sum(slab.area for slab in layout.deck.slabs.values()) or ground.area
    is_small = 0 < area <= _MEZZANINE_SHARE * roof.area * (1 + 1e-4)
    return is_small and ground.difference(roof, grid_size=GRID).area <= _MOST_OUTSIDE * ground.area


@shared_by_twins
def _extent(layout: Layout) -> BaseGeometry:
    """The ground inside a floor's panels and beams."""
    lines = [shapely.LineString([span.start, span.end]) for span in layout.frame.spans.all]
    bays = shapely.get_parts(shapely.polygonize(shapely.get_parts(shapely.union_all(lines, grid_size=GRID))))
    return without_holes(shapely.union_all([layout.footprint, *bays], grid_size=GRID))


def _slab_at(layout: Layout, point: XY) -> Slab | None:
    """On the line between joists and a two-way slab, it is the slab. At the edge of joists, it is beside them."""
    slabs = list(layout.deck.slabs.values())
    under = compress(slabs, shapely.dwithin([slab.shape for slab in slabs], shapely.Point(point), TOLERANCE))
    slab = min(under, key=lambda slab: slab.direction is not None, default=None)
    if slab and slab.direction and shapely.dwithin(shapely.boundary(layout.footprint), shapely.Point(point), TOLERANCE):
        return None
    return slab


def parts_over(layout: Layout, start: XY, end: XY) -> list[tuple[XY, XY, Footing, Slab | None]]:
    """A line, cut wherever what is under it changes."""
    spans, length = layout.frame.spans, math.dist(start, end)
    stretches = spans.along(start, end, wide=True)
    parts: list[tuple[XY, XY, Footing, Slab | None]] = []
    for number, (low, high, span) in enumerate(stretches):
        first, last = between(start, end, low) if low else start, between(start, end, high) if high < 1 else end
        is_an_end = len(stretches) > 1 and number in (0, len(stretches) - 1)
        if span is None and is_an_end and (high - low) * length <= ALLOWANCE + ROUNDING:
            span = stretches[1 if number == 0 else -2].span  # it is drawn on to the outer face of a corner
        if span is None:
            parts += [(a, b, Footing(), slab) for a, b, slab in _cut_at_slabs(layout, first, last)]
        else:
            gap = max(abs(spans.all[span].across(point)) for point in (first, last))
            parts.append((first, last, Footing(None, [Seat(span, 0.0, 1.0)], gap if gap > TOLERANCE else 0.0), None))
    return parts


def _cut_at_slabs(layout: Layout, start: XY, end: XY) -> Iterator[tuple[XY, XY, Slab | None]]:
    line, drawn = Span.joining("", start, end), shapely.LineString([start, end])
    shapes = [slab.shape for slab in layout.deck.slabs.values()]
    crossings = shapely.get_coordinates(shapely.intersection(shapes, drawn, grid_size=GRID)).tolist() if shapes else []
    cuts = [0.0]
    for cut in sorted(line.position(point) for point in crossings):
        if cuts[-1] + TOLERANCE < cut < line.length - TOLERANCE:
            cuts.append(cut)
    lengths = pairwise([*cuts, line.length])
    for slab, alike in groupby(lengths, lambda ends: _slab_at(layout, line.point(sum(ends) / 2))):
        joined = list(alike)
        yield line.point(joined[0][0]), line.point(joined[-1][1]), slab


def _is_at_floor_level(span: Span, position: float) -> bool:
    """Of a sloping beam, only the upper end is."""
    if span.make.lower_end is None:
        return True
    return (position if span.make.lower_end else span.length - position) <= ALLOWANCE


def _is_at_a_footing(level: Level, point: XY) -> bool:
    """The foot of a column that is founded in this storey."""
    return any(
        level.frame.columns[stand.number].covers(point)
        for stand in level.stands.others
        if (stand.collection, stand.floor, stand.passed) == ("columns", GROUND, 0)
    )


def _warn_of_new_footings(run: Run, level: Level) -> None:
    """Nothing in the file says that these reach the ground, so the user is told."""
    names = list(dict.fromkeys(level.name_of(stand) for stand in level.stands.passing if stand.floor == GROUND))
    if names and level.below:
        text = Text(
            "Floor {floor} is taken as a mezzanine: these go past it to the foundation, with their whole height: "
            "{names}. Check that they do, and their unbraced length.",
            floor=level.below.name,
            names=", ".join(names[:_MOST_NAMED]) + ", …" * (len(names) > _MOST_NAMED),
        )
        run.warn(text, level)
