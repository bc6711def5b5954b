"""A force on a two-way or flat slab, shared between the supports round it so that it keeps both its moments.

Each beam or wall acts at its point nearest to the force, and at its ends. Draw the ground that is nearer to the force
than to any of these points or to a column. Each takes a share in proportion to the side that it gives that ground,
divided by its distance. These are Laplace's natural-neighbour weights.
"""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import cached_property
from itertools import combinations, pairwise
from typing import NamedTuple, TypeAlias

import numpy as np
import shapely

from calculations.loadpath.cells import Edge
from calculations.loadpath.edges import on_centre_lines
from calculations.loadpath.frame import Frame
from calculations.loadpath.geometry import TOLERANCE, between, sides
from calculations.loadpath.landing import Rule
from calculations.loadpath.loads import XY
from calculations.loadpath.slabs import Plate
from calculations.loadpath.spans import Span

_ON = 1e-6  # this near to a point or a line is on it
_STRAIGHT = 1e-4
_LEVER_ARM = 1.0  # how far inside the supports an overhanging load lifts the slab
_IN_THE_ROW = 0.2  # a support set in by less than this share of its spacing still holds the slab's edge
_FADE = 0.1  # of the way from that row to the line round the supports
_NARROW = 0.25  # area over perimeter: supports within a strip of 0.5 m are a line, and cannot resist tipping


class Row(NamedTuple):
    """Held edges that are end to end in one straight line. How a wall is cut up must not change its share."""

    line: Span
    edges: tuple[Edge, ...]


class Site(NamedTuple):
    """A place that can take load: a column, the end of some spans, or a row's point nearest to the load."""

    at: XY
    column: int | None = None
    spans: tuple[int, ...] = ()
    row: int | None = None


Shares: TypeAlias = list[tuple[Site, float]]


class _StandIn(NamedTuple):
    site: Site
    real: XY  # where the support that it stands for is
    shares: Shares  # of a force on it


class Supports:
    def __init__(self, plates: Sequence[Plate], frame: Frame) -> None:
        """Of the first plate, with those of others that hold it down where it overhangs."""
        self.rows = _rows(on_centre_lines((edge for plate in plates for edge in plate.held), frame.spans))
        columns = sorted({index for plate in plates for index in plate.columns})
        self.fixed = [Site(frame.columns[index].at, index) for index in columns]
        at_ends = {frame.columns[index].at: index for plate in plates for index in plate.end_columns.values()}
        self.fixed += _ends(self.rows, at_ends)
        self.hull = shapely.MultiPoint([site.at for site in self.fixed]).convex_hull
        area = self.hull.area
        self._is_a_line = area <= _NARROW * min(self.hull.length, shapely.area(plates[0].shape))
        self._sides: list[Span] = []
        if not self._is_a_line:
            ring = shapely.get_coordinates(shapely.orient_polygons(self.hull))[:-1].tolist()
            self._sides = [Span.joining("", *side) for side in sides([(x, y) for x, y in ring])]

    def rule_at(self, point: XY) -> Rule:
        if self._is_a_line:
            return "line"
        return "neighbours" if min(side.across(point) for side in self._sides) >= -_ON else "lever"

    def shares(self, point: XY) -> Shares:
        return self._shares(point, self._with_stand_ins)

    def _shares(self, point: XY, within: Callable[[XY], Shares]) -> Shares:
        rule = self.rule_at(point)
        if rule == "line":
            return _by_lever(self._axis, point, self.fixed + self._feet(point))
        if rule == "neighbours":
            return within(point)
        # Outside, the slab is a lever: it presses on the line round the supports, and lifts a point inside that.
        x, y = shapely.shortest_line(self._core, shapely.Point(point)).coords[0]
        depths = [(side.across(point), side.across((x, y))) for side in self._sides]
        out = max(outer / (outer - inner) for outer, inner in depths if outer < 0)
        pressed, lifted = within(between(point, (x, y), out)), within((x, y))
        return _times(pressed, 1 / (1 - out)) + _times(lifted, -out / (1 - out))

    def _with_stand_ins(self, point: XY) -> Shares:
        """They come in over a short way outside the row that they stand for, so no share inside it is negative."""
        outside = 0.0
        for side, stand_ins in self._stand_ins.items():
            profile = sorted((side.along(each.real), side.across(each.real)) for each in stand_ins)
            positions, depths = np.array([(0.0, 0.0), *profile, (side.length, 0.0)]).T
            row = float(np.interp(side.along(point), positions, depths))
            if row > 0:
                outside = max(outside, min((1 - side.across(point) / row) / _FADE, 1))
        shares = _times(self._within(point), 1 - outside) if outside < 1 else []
        if outside:
            handed = {each.site: each.shares for stand_ins in self._stand_ins.values() for each in stand_ins}
            for site, share in self._within(point, list(handed)):
                shares += _times(handed.get(site, [(site, 1.0)]), share * outside)
        return shares

    def _within(self, point: XY, more: Sequence[Site] = ()) -> Shares:
        sites = [*self.fixed, *more, *self._feet(point)]
        nearest = min(sites, key=lambda site: math.dist(site.at, point))
        if math.dist(nearest.at, point) <= 2 * _ON:
            return [(nearest, 1.0)]
        side = min(self._sides, key=lambda side: side.distance(point))
        if side.across(point) <= _ON:
            return _by_lever(side, point, [site for site in sites if side.across(site.at) <= 2 * _ON])
        return _by_neighbours(point, sites)

    def _feet(self, point: XY) -> list[Site]:
        feet = []
        for number, (line, _) in enumerate(self.rows):
            if _ON < (position := line.along(point)) < line.length - _ON:
                feet.append(Site(line.point(position), row=number))
        return feet

    @cached_property
    def _axis(self) -> Span:
        outermost = [(x, y) for x, y in shapely.get_coordinates(self.hull).tolist()]
        start, end = max(combinations(outermost, 2), key=lambda pair: math.dist(*pair), default=((0, 0), (1, 0)))
        return Span.joining("", start, end)

    @cached_property
    def _core(self) -> shapely.Geometry:
        return self.hull.buffer(-min(_LEVER_ARM, self.hull.area / self.hull.length / 2), join_style="mitre")

    @cached_property
    def _stand_ins(self) -> dict[Span, list[_StandIn]]:
        """A column a little inside its row gets a stand-in on the row's line, and takes that one's load by lever.

        Without it, a wall on the slab's edge would pass the column by and go to the two that stand furthest out.
        """
        stand_ins: dict[Span, list[_StandIn]] = {}
        for side in self._sides:
            for site in self.fixed:
                depth, position = side.across(site.at), side.along(site.at)
                if not 2 * _ON < depth <= _IN_THE_ROW * min(position, side.length - position):
                    continue
                at = side.point(position)
                others = (each for each in self.fixed if each is not site and not self._in_one_row(site, each))
                if depth <= _IN_THE_ROW * min((math.dist(at, each.at) for each in others), default=0):
                    behind = self._shares(between(at, site.at, 1 + _LEVER_ARM / depth), self._within)
                    shares = [(site, 1 + depth / _LEVER_ARM), *_times(behind, -depth / _LEVER_ARM)]
                    stand_ins.setdefault(side, []).append(_StandIn(Site(at), site.at, shares))
        return stand_ins

    def _in_one_row(self, first: Site, second: Site) -> bool:
        return bool(first.spans and second.spans) and any(
            max(line.distance(first.at), line.distance(second.at)) <= TOLERANCE for line, _ in self.rows
        )


def _times(shares: Shares, factor: float) -> Shares:
    return [(site, share * factor) for site, share in shares]


def _rows(edges: Sequence[Edge]) -> list[Row]:
    rows: list[Row] = []
    for edge in edges:
        row = Row(Span.joining("", edge.start, edge.end), (edge,))
        for other in [other for other in rows if _continues(row.line, other.line)]:
            rows.remove(other)
            first, *_, last = sorted(
                (row.line.start, row.line.end, other.line.start, other.line.end), key=row.line.along
            )
            row = Row(Span.joining("", first, last), row.edges + other.edges)
        rows.append(row)
    return rows


def _continues(line: Span, other: Span) -> bool:
    in_line = max(abs(line.across(other.start)), abs(line.across(other.end))) <= _STRAIGHT
    return in_line and min(line.distance(other.start), line.distance(other.end)) <= _STRAIGHT


def _ends(rows: Iterable[Row], columns: dict[XY, int]) -> Iterator[Site]:
    ends: defaultdict[XY, set[int]] = defaultdict(set)
    for line, edges in rows:
        for end in (line.start, line.end):
            same = next((known for known in ends if math.dist(known, end) <= _ON), end)
            ends[same].update(edge.span for edge in edges if end in edge[:2] and edge.span is not None)
    for end, spans in ends.items():
        column = next((index for at, index in columns.items() if math.dist(at, end) <= _ON), None)
        yield Site(end, column, tuple(sorted(spans)))


def _by_lever(line: Span, point: XY, sites: Sequence[Site]) -> Shares:
    """Between the nearest site on each side along a line. Past the last, that one takes it all."""
    here = line.along(point)
    offsets = sorted(((line.along(site.at) - here, site) for site in sites), key=lambda each: each[0])
    for (before, first), (after, second) in pairwise(offsets):
        if before <= 0 < after:
            return [(first, after / (after - before)), (second, before / (before - after))]
    return [(offsets[0 if offsets[0][0] > 0 else -1][1], 1.0)]


def _by_neighbours(point: XY, sites: Sequence[Site]) -> Shares:
    """Inverted in a circle about the point, the sites that bound its ground are the corners of a convex hull."""
    inverted = {}
    for site in sites:
        dx, dy = site.at[0] - point[0], site.at[1] - point[1]
        inverted[dx / (dx * dx + dy * dy), dy / (dx * dx + dy * dy)] = site
    ordered = sorted(inverted)
    ring = _half_hull(ordered) + _half_hull(ordered[::-1])
    ground = [((by - ay) / (ax * by - ay * bx), (ax - bx) / (ax * by - ay * bx)) for (ax, ay), (bx, by) in sides(ring)]
    weights = [
        x * (after[1] - before[1]) - y * (after[0] - before[0])
        for (x, y), (before, after) in zip(ring, pairwise([ground[-1], *ground]), strict=True)
    ]
    whole = sum(weights)
    return [(inverted[corner], weight / whole) for corner, weight in zip(ring, weights, strict=True)]


def _half_hull(ordered: Iterable[XY]) -> list[XY]:
    """Andrew's monotone chain, less its last point."""
    chain: list[XY] = []
    for x, y in ordered:
        while len(chain) > 1:
            (ax, ay), (bx, by) = chain[-2:]
            if (bx - ax) * (y - ay) > (by - ay) * (x - ax):
                break
            chain.pop()
        chain.append((x, y))
    return chain[:-1]
