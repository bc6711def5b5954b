"""Ground divided by its nearest support, among edges and columns.

The cells share their sides to within rounding, which a polygon overlay library cannot be trusted with, so all is done
by clipping and sweeping.
"""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from functools import cached_property
from itertools import groupby, pairwise

import numpy as np

from calculations.loadpath.cells import Bearing, Cell, Edge, free_edges, sweep
from calculations.loadpath.geometry import ROUNDING, Floats, Indices, Ring, as_array, bounds, clip, meeting_boxes, sides
from calculations.loadpath.loads import XY
from calculations.loadpath.spans import Span

_CHORDS = 10
_SAME_POINT = 1e-6


class Nearest:
    """Ground nearest to the end of an edge, as behind a re-entrant corner, goes to that end, or to a column there."""

    def __init__(
        self, held: Sequence[Edge], columns: Mapping[XY, int], spans: Sequence[Span], ground: Sequence[Ring]
    ) -> None:
        """`ground` holds the outlines of all that will be asked for."""
        self._spans, self._columns, self._ground = spans, columns, ground
        extent = [point for ring in ground for point in ring]
        self._leaving: defaultdict[XY, list[XY]] = defaultdict(list)  # the far ends of each hub's edges
        self._hubs: dict[XY, set[int]] = {at: set() for at in columns}
        for edge in held:
            for point, far_end in (edge[:2], (edge.end, edge.start)):
                same = next((hub for hub in self._hubs if math.dist(hub, point) < _SAME_POINT), point)
                self._hubs.setdefault(same, set()).update(() if edge.span is None else (edge.span,))
                self._leaving[same].append(far_end)
        self._box = x0, y0, x1, y1 = bounds([*extent, *self._hubs])
        lines, far = [Span.joining("", edge.start, edge.end) for edge in held], math.hypot(x1 - x0, y1 - y0)
        strips = (
            strip_beside(line, side, first, last, edge.span, spans)
            for edge, line in zip(held, lines, strict=True)
            for side in (1.0, -1.0)
            if edge.span is not None and max(side * line.across(point) for point in extent) > ROUNDING
            for first, last in _depths(line, side, lines, list(self._hubs), far)
        )
        self._strips = [strip for strip in strips if strip.t1 - strip.t0 > ROUNDING]
        self._strip_boxes = _boxes([strip.outline() for strip in self._strips])

    def cells(self, rings: Sequence[Ring]) -> list[Cell]:
        box = _boxes([[point for ring in rings for point in ring]])
        cells = [
            part
            for index in meeting_boxes(box, self._strip_boxes, ROUNDING)[1].tolist()
            for part in _within(rings, self._strips[index], self._spans)
        ]
        if sum(cell.area for cell in _swept(rings)) - sum(cell.area for cell in cells) <= ROUNDING:
            return cells
        taken = [cell.outline() for cell in cells]
        taken_boxes, hubs, region_boxes = _boxes(taken), self._exposed, _boxes(self._regions)
        for number in meeting_boxes(box, region_boxes, ROUNDING)[1].tolist():
            near = meeting_boxes(region_boxes[[number]], taken_boxes, ROUNDING)[1].tolist()
            # A sweep keeps what is inside an odd number of rings: the slab, less what the edges took.
            rest = _swept([_inside(ring, self._regions[number]) for ring in (*rings, *(taken[each] for each in near))])
            cells += [held for cell in rest if cell.area > 1e-12 for held in self._onto_hub(cell, hubs[number])]
        return cells

    @cached_property
    def _exposed(self) -> list[XY]:
        """The columns and ends that have ground beyond their edges. A convex corner has none."""

        def beyond(ring: Ring, x: float, y: float) -> float:
            ring = [(px - x, py - y) for px, py in ring]
            for far_x, far_y in self._leaving[x, y]:
                ring = clip(ring, far_x - x, far_y - y, 0)
            return abs(sum(a[0] * b[1] - a[1] * b[0] for a, b in sides(ring))) / 2 if ring else 0

        exposed = [hub for hub in self._hubs if any(beyond(ring, *hub) > ROUNDING for ring in self._ground)]
        return exposed or list(self._hubs)

    @cached_property
    def _regions(self) -> Sequence[Ring]:
        """The ground that is nearer to each column or end than to the others."""
        (x0, y0, x1, y1), hubs = self._box, self._exposed
        places, regions = as_array(hubs), []
        for x, y in hubs:
            region: Ring = [
                (x0 - x - 1, y0 - y - 1),
                (x1 - x + 1, y0 - y - 1),
                (x1 - x + 1, y1 - y + 1),
                (x0 - x - 1, y1 - y + 1),
            ]
            offsets = places - (x, y)
            for dx, dy in offsets[np.hypot(*offsets.T).argsort()[1:]].tolist():
                if math.hypot(dx, dy) > 2 * max(math.hypot(*corner) for corner in region):
                    break
                region = clip(region, dx, dy, (dx * dx + dy * dy) / 2)
            regions.append([(x + dx, y + dy) for dx, dy in region])
        return regions

    def _onto_hub(self, cell: Cell, hub: XY) -> Iterator[Cell]:
        if hub in self._columns:
            yield cell._replace(hub=hub, column=self._columns[hub])
            return
        for span in sorted(self._hubs[hub]):
            position = self._spans[span].position(hub)
            yield cell._replace(low=Bearing(span, position, position), share=1 / len(self._hubs[hub]), hub=hub)


def _boxes(rings: Sequence[Ring]) -> Floats:
    return np.array([bounds(ring) for ring in rings]).reshape(-1, 4)


def _swept(rings: Sequence[Ring]) -> list[Cell]:
    return sweep(free_edges(ring for ring in rings if len(ring) > 2), (1.0, 0.0), ())


def _inside(ring: Ring, convex: Ring) -> Ring:
    """The part of a ring within an anticlockwise convex one."""
    for (ax, ay), (bx, by) in sides(convex):
        if math.hypot(bx - ax, by - ay) > _SAME_POINT:
            ring = clip(ring, by - ay, ax - bx, (by - ay) * ax + (ax - bx) * ay)
    return ring


def strip_beside(line: Span, side: float, first: XY, last: XY, span: int, spans: Sequence[Span]) -> Cell:
    """The trapezoid on one side of a line, between two (position, depth) pairs."""
    if side > 0:
        first, last = last, first  # t runs against the line on its left
    ux, uy = -side * line.direction[1], side * line.direction[0]
    a, b = line.point(first[0]), line.point(last[0])
    s, bearing = a[0] * ux + a[1] * uy, Bearing(span, spans[span].position(a), spans[span].position(b))
    return Cell((ux, uy), a[1] * ux - a[0] * uy, b[1] * ux - b[0] * uy, s, s, s + first[1], s + last[1], bearing, None)


def _depths(
    line: Span, side: float, others: Sequence[Span], points: Sequence[XY], far: float
) -> Iterator[tuple[XY, XY]]:
    """How far out from each point of a line it stays the nearest edge: the lower envelope of its rivals."""
    curves, feet = _rivals(line, side, others, points, far)
    stations, winners = _lower_envelope(curves, feet, line.length)
    for winner, run in groupby(range(len(winners)), key=winners.__getitem__):
        intervals = list(run)
        c0, c1, c2 = curves[winner]
        at = np.linspace(stations[intervals[0]], stations[intervals[-1] + 1], _CHORDS + 1 if c2 else 2)
        depth = np.maximum(c0 + at * (c1 + at * c2), 0)
        # Chords of a parabola, lowered so that the area under them is the parabola's own.
        depth[1:-1] -= c2 * (at[1] - at[0]) ** 2 / 6 * _CHORDS / (_CHORDS - 1)
        yield from pairwise(zip(at.tolist(), np.maximum(depth, 0).tolist(), strict=True))


def _lower_envelope(curves: Floats, feet: Floats, length: float) -> tuple[Floats, Indices]:
    """Stations along a line, and the lowest curve between each two.

    Only the curves that are lowest somewhere are crossed with the rest, since most rivals are far away.
    """
    ends = np.column_stack([feet[:, :2], np.zeros(len(feet))])
    roots = _roots(np.vstack([curves, ends, ends - np.outer(feet[:, 2], (1, 0, 0))]))
    crossed: set[int] = set()
    while True:
        roots = np.unique(roots[(roots > 1e-7) & (roots < length - 1e-7)])
        stations = np.concatenate([[0.0], roots[np.diff(roots, prepend=0) > ROUNDING], [length]])
        middles = (stations[:-1] + stations[1:])[:, None] / 2
        depths = curves[:, 0] + middles * (curves[:, 1] + middles * curves[:, 2])
        foot = feet[:, 0] + middles * feet[:, 1]
        winners = np.where((depths > 0) & (foot >= 0) & (foot <= feet[:, 2]), depths, np.inf).argmin(axis=1)
        new = sorted(set(winners.tolist()) - crossed)
        if not new:
            return stations, winners
        crossed.update(new)
        roots = np.concatenate([roots, _roots((curves[new, None] - curves).reshape(-1, 3))])


def _rivals(line: Span, side: float, others: Sequence[Span], points: Sequence[XY], far: float) -> tuple[Floats, Floats]:
    """For each rival, the depth at which it is as near as the line, as a quadratic in position.

    An edge is a rival only while the foot of the perpendicular on it, linear in position, lies within its length.
    """
    (ex, ey), anywhere = line.direction, (0.5, 0.0, 1.0)
    nx, ny = -side * ey, side * ex
    curves, feet = [(far, 0.0, 0.0)], [anywhere]
    for point in points:
        at, height = line.along(point), side * line.across(point)
        if height > 1e-7:
            curves.append(((at * at + height * height) / (2 * height), -at / height, 1 / (2 * height)))
            feet.append(anywhere)
    for other in others:
        if max(side * line.across(other.start), side * line.across(other.end)) <= 1e-7:
            continue
        ux, uy = other.direction
        for sign in (1.0, -1.0):
            closing = 1 - sign * (ny * ux - nx * uy)
            if closing > 1e-12:
                c0, c1 = sign * other.across(line.start) / closing, sign * (ey * ux - ex * uy) / closing
                drift = nx * ux + ny * uy
                curves.append((c0, c1, 0.0))
                feet.append((other.along(line.start) + c0 * drift, ex * ux + ey * uy + c1 * drift, other.length))
    return np.array(curves), np.array(feet)


def _roots(quadratics: Floats) -> Floats:
    c, b, a = quadratics.T
    with np.errstate(all="ignore"):
        half = -(b + np.copysign(np.sqrt(b * b - 4 * a * c), b)) / 2
        roots: Floats = np.concatenate([c / half, half / a])
    return roots


def _within(rings: Sequence[Ring], strip: Cell, spans: Sequence[Span]) -> Iterator[Cell]:
    """The parts of a strip that are slab."""
    assert strip.low is not None
    span = spans[strip.low.span]
    for part in strip.parts_within(rings):
        first, last = (span.position(strip.point(strip.low0, t)) for t in (part.t0, part.t1))
        yield part._replace(direction=strip.direction, low=Bearing(strip.low.span, first, last))
