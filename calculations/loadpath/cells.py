"""Cells: the trapezoids into which a slab is cut, each of which hands its load to one support or two."""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from calculations.loadpath.geometry import ROUNDING, Ring, clip, sides
from calculations.loadpath.loads import XY
from calculations.loadpath.spans import Span


class Edge(NamedTuple):
    """A side of a slab, or a beam inside it, with the span that holds it up."""

    start: XY
    end: XY
    span: int | None
    bounds_the_slab: bool = True


class Bearing(NamedTuple):
    """Where on a span a cell's first and last joist land."""

    span: int
    first: float
    last: float

    def fraction(self, position: float) -> float:
        return (position - self.first) / (self.last - self.first)

    def part(self, start: float, end: float) -> Bearing:
        return Bearing(self.span, *_stretch(self.first, self.last, start, end))


class Lever(NamedTuple):
    """A second support, away from a cell, for joists that have one bearing in it: where it is along each of them."""

    bearing: Bearing
    s0: float
    s1: float


class Cell(NamedTuple):
    """Joists run along `direction` from s = low to s = high, side by side from t0 to t1."""

    direction: XY
    t0: float
    t1: float
    low0: float
    low1: float
    high0: float
    high1: float
    low: Bearing | None
    high: Bearing | None
    share: float = 1.0  # under 1 where several equal cells stand for the same ground
    hub: XY | None = None  # the one point that it all goes to, if it has no joists
    column: int | None = None  # the column at that point, in place of a bearing
    lever: Lever | None = None

    @property
    def reach(self) -> float:
        if self.hub:
            return max(math.dist(self.hub, corner) for corner in self.outline())
        return max(self.high0 - self.low0, self.high1 - self.low1)

    @property
    def area(self) -> float:
        return (self.high0 - self.low0 + self.high1 - self.low1) / 2 * (self.t1 - self.t0)

    @property
    def middle(self) -> XY:
        return self.point((self.low0 + self.low1 + self.high0 + self.high1) / 4, (self.t0 + self.t1) / 2)

    def point(self, s: float, t: float) -> XY:
        ux, uy = self.direction
        return s * ux - t * uy, s * uy + t * ux

    def local(self, point: XY) -> XY:
        ux, uy = self.direction
        return point[0] * ux + point[1] * uy, point[1] * ux - point[0] * uy

    def outline(self, start: float = 0.0, end: float = 1.0) -> list[XY]:
        """The corners, anticlockwise, of the part between two fractions of the joists' length."""
        first, last = self.high0 - self.low0, self.high1 - self.low1
        return [
            self.point(self.low0 + start * first, self.t0),
            self.point(self.low0 + end * first, self.t0),
            self.point(self.low1 + end * last, self.t1),
            self.point(self.low1 + start * last, self.t1),
        ]

    def part(self, start: float, end: float) -> Cell:
        """The joists between two fractions of its width."""
        t0, t1 = _stretch(self.t0, self.t1, start, end)
        low0, low1 = _stretch(self.low0, self.low1, start, end)
        high0, high1 = _stretch(self.high0, self.high1, start, end)
        low, high = (bearing.part(start, end) if bearing else None for bearing in (self.low, self.high))
        return Cell(self.direction, t0, t1, low0, low1, high0, high1, low, high, self.share)

    def parts_within(self, rings: Iterable[Ring]) -> list[Cell]:
        """What the cell has in common with a polygon, as trapezoids in the cell's own s and t."""
        width = self.t1 - self.t0
        low_slope, high_slope = (self.low1 - self.low0) / width, (self.high1 - self.high0) / width
        clipped = []
        for outline in rings:
            ring = clip(clip([self.local(point) for point in outline], 0, -1, -self.t0), 0, 1, self.t1)
            ring = clip(ring, -1, low_slope, low_slope * self.t0 - self.low0)
            ring = clip(ring, 1, -high_slope, self.high0 - high_slope * self.t0)
            clipped += [ring] if len(ring) > 2 else []
        return sweep(free_edges(clipped), (1.0, 0.0), ())

    def tributaries(self) -> Iterator[tuple[int, list[XY]]]:
        if self.low:
            yield self.low.span, self.outline(0, 0.5 if self.high else 1)
        if self.high:
            yield self.high.span, self.outline(0.5 if self.low else 0, 1)


def _stretch(first: float, last: float, start: float, end: float) -> tuple[float, float]:
    return first + (last - first) * start, first + (last - first) * end


def free_edges(rings: Iterable[Ring]) -> list[Edge]:
    return [Edge(start, end, None) for ring in rings for start, end in sides(ring)]


def sweep(edges: Iterable[Edge], direction: XY, spans: Sequence[Span], cuts: Iterable[XY] = ()) -> list[Cell]:
    """Cut a slab into strips along `direction` at every vertex, and each strip at every edge that it meets."""
    ux, uy = direction
    lines = []
    stations = {y * ux - x * uy for x, y in cuts}
    for (ax, ay), (bx, by), span, bounds in edges:
        ta, tb, sa, sb = ay * ux - ax * uy, by * ux - bx * uy, ax * ux + ay * uy, bx * ux + by * uy
        stations.update((ta, tb))
        if abs(tb - ta) > ROUNDING:
            lines.append((min(ta, tb), max(ta, tb), ta, sa, (sb - sa) / (tb - ta), span, bounds))

    def bearing(span: int | None, s0: float, s1: float) -> Bearing | None:
        if span is None:
            return None
        position = spans[span].position
        first, last = position((s0 * ux - t0 * uy, s0 * uy + t0 * ux)), position((s1 * ux - t1 * uy, s1 * uy + t1 * ux))
        if abs(last - first) < 0.9 * (t1 - t0):
            # The strip overshoots the span's end; squeezed onto what is left, it would show a false peak.
            first = last = (first + last) / 2
        return Bearing(span, first, last)

    cells, crossed = [], set[int]()
    ahead = sorted(range(len(lines)), key=lambda number: -lines[number][0])
    for t0, t1 in pairwise(sorted(stations)):
        if t1 - t0 <= ROUNDING:
            continue
        middle = (t0 + t1) / 2
        while ahead and lines[ahead[-1]][0] < middle:
            crossed.add(ahead.pop())
        crossed = {number for number in crossed if middle < lines[number][1]}
        met = [
            (sa + slope * (t0 - ta), sa + slope * (t1 - ta), span, bounds)
            for _, _, ta, sa, slope, span, bounds in map(lines.__getitem__, sorted(crossed))
        ]
        met.sort(key=lambda crossing: crossing[0] + crossing[1])
        inside = False
        for (low0, low1, low, bounds), (high0, high1, high, _) in pairwise(met):
            inside ^= bounds
            if inside and high0 + high1 - low0 - low1 > ROUNDING:
                ends = bearing(low, low0, low1), bearing(high, high0, high1)
                cells.append(Cell(direction, t0, t1, low0, low1, high0, high1, *ends))
    return cells
