"""Two-way slabs: each point goes to the nearest supported edge."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from itertools import groupby, pairwise

import numpy as np

from calculations.loadpath.cells import Bearing, Cell, Edge, free_edges, sweep
from calculations.loadpath.geometry import ROUNDING, TOLERANCE, Floats, Ring, bounds, clip, corners, sides
from calculations.loadpath.loads import XY
from calculations.loadpath.spans import Span

MOST_EDGES = 40
LONGEST_TWO_WAY = 2.0
_CHORDS = 10


def one_way_direction(outline: Ring, edges: Sequence[Edge]) -> XY | None:
    """Across a rectangle that is over twice as long as it is wide, if both its long sides are held."""
    points = corners(outline)
    if len(points) != 4 or not _is_rectangle(points, TOLERANCE):
        return None
    short, _, long, other = sorted((Span.joining("", *side) for side in sides(points)), key=lambda side: side.length)
    if long.length <= LONGEST_TWO_WAY * short.length + 1e-6:
        return None
    for start, end, span, _ in edges:
        on_a_long_side = (max(abs(side.across(start)), abs(side.across(end))) <= TOLERANCE for side in (long, other))
        if span is None and any(on_a_long_side):
            return None
    return -long.direction[1], long.direction[0]


def rectangle_cells(edges: Sequence[Edge], spans: Sequence[Span]) -> list[Cell] | None:
    """The 45° lines of a rectangle on four beams: the common case, which needs no search."""
    points = [edge.start for edge in edges]
    if len(edges) != 4 or not _is_rectangle(points, 2 * ROUNDING):
        return None
    lines = [Span.joining("", edge.start, edge.end) for edge in edges]
    depth = min(line.length for line in lines) / 2
    inward = math.copysign(1, lines[0].across(points[2]))
    cells = []
    for edge, line in zip(edges, lines, strict=True):
        if edge.span is None:
            return None
        profile = ((0.0, 0.0), (depth, depth), (line.length - depth, depth), (line.length, 0.0))
        for first, last in pairwise(profile):
            if last[0] - first[0] > ROUNDING:
                cells.append(_cell(line, inward, first, last, edge.span, spans))
    return cells


def nearest_edge_cells(rings: Sequence[Ring], held: Sequence[Edge], spans: Sequence[Span]) -> list[Cell]:
    """The general case. Ground nearest to the end of an edge, as at a re-entrant corner, goes to that end.

    The cells share their sides to within rounding, which a polygon overlay library cannot be trusted with, so all
    is done by clipping and sweeping.
    """
    lines = [Span.joining("", edge.start, edge.end) for edge in held]
    x0, y0, x1, y1 = bounds(rings[0])
    far = math.hypot(x1 - x0, y1 - y0)
    cells = [
        part
        for edge, line in zip(held, lines, strict=True)
        for side in (1.0, -1.0)
        if edge.span is not None and max(side * line.across(point) for point in rings[0]) > ROUNDING
        for first, last in _depths(line, side, lines, far)
        for part in _within(rings, _cell(line, side, first, last, edge.span, spans), spans)
    ]
    left = sum(cell.area for cell in sweep(free_edges(rings), (1.0, 0.0), spans)) - sum(cell.area for cell in cells)
    if left > ROUNDING:
        rest = sweep(free_edges([*rings, *(cell.outline() for cell in cells)]), (1.0, 0.0), spans)
        cells += _end_cells([cell for cell in rest if cell.area > 1e-12], held, spans)
    return cells


def _is_rectangle(points: Ring, slack: float) -> bool:
    a, b, c, d = points
    same_middle = math.hypot(a[0] + c[0] - b[0] - d[0], a[1] + c[1] - b[1] - d[1]) <= slack
    return same_middle and abs(math.dist(a, c) - math.dist(b, d)) <= slack


def _cell(line: Span, side: float, first: XY, last: XY, span: int, spans: Sequence[Span]) -> Cell:
    """The trapezoid on one side of a line, between two (position, depth) pairs."""
    if side > 0:
        first, last = last, first  # t runs against the line on its left
    ux, uy = -side * line.direction[1], side * line.direction[0]
    a, b = line.point(first[0]), line.point(last[0])
    s, bearing = a[0] * ux + a[1] * uy, Bearing(span, spans[span].position(a), spans[span].position(b))
    return Cell((ux, uy), a[1] * ux - a[0] * uy, b[1] * ux - b[0] * uy, s, s, s + first[1], s + last[1], bearing, None)


def _depths(line: Span, side: float, others: Sequence[Span], far: float) -> Iterator[tuple[XY, XY]]:
    """How far out from each point of a line it stays the nearest edge: the lower envelope of its rivals."""
    curves, feet = _rivals(line, side, others, far)
    first, second = np.triu_indices(len(curves), 1)
    ends = np.column_stack([feet[:, :2], np.zeros(len(feet))])
    stations = _roots(np.vstack([curves[first] - curves[second], curves, ends, ends - np.outer(feet[:, 2], (1, 0, 0))]))
    stations = np.unique(stations[(stations > 1e-7) & (stations < line.length - 1e-7)])
    stations = np.concatenate([[0.0], stations[np.diff(stations, prepend=0) > ROUNDING], [line.length]])
    middles = (stations[:-1] + stations[1:])[:, None] / 2
    depths = curves[:, 0] + middles * (curves[:, 1] + middles * curves[:, 2])
    foot = feet[:, 0] + middles * feet[:, 1]
    winners = np.where((depths > 0) & (foot >= 0) & (foot <= feet[:, 2]), depths, np.inf).argmin(axis=1)
    for winner, run in groupby(range(len(winners)), key=winners.__getitem__):
        intervals = list(run)
        c0, c1, c2 = curves[winner]
        at = np.linspace(stations[intervals[0]], stations[intervals[-1] + 1], _CHORDS + 1 if c2 else 2)
        depth = np.maximum(c0 + at * (c1 + at * c2), 0)
        # Chords of a parabola, lowered so that the area under them is the parabola's own.
        depth[1:-1] -= c2 * (at[1] - at[0]) ** 2 / 6 * _CHORDS / (_CHORDS - 1)
        yield from pairwise(zip(at.tolist(), np.maximum(depth, 0).tolist(), strict=True))


def _rivals(line: Span, side: float, others: Sequence[Span], far: float) -> tuple[Floats, Floats]:
    """For each rival, the depth at which it is as near as the line, as a quadratic in position.

    An edge is a rival only while the foot of the perpendicular on it, linear in position, lies within its length.
    """
    (ex, ey), anywhere = line.direction, (0.5, 0.0, 1.0)
    nx, ny = -side * ey, side * ex
    curves, feet = [(far, 0.0, 0.0)], [anywhere]
    for point in dict.fromkeys(end for other in others for end in (other.start, other.end)):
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
    if strip.t1 - strip.t0 <= ROUNDING:
        return
    span = spans[strip.low.span]
    for part in strip.parts_within(rings):
        first, last = (span.position(strip.point(strip.low0, t)) for t in (part.t0, part.t1))
        yield part._replace(direction=strip.direction, low=Bearing(strip.low.span, first, last))


def _end_cells(rest: Sequence[Cell], held: Sequence[Edge], spans: Sequence[Span]) -> Iterator[Cell]:
    """What no edge took goes to the nearest end of one, shared by the spans that meet there."""
    ends: dict[XY, set[int]] = {}
    for edge in held:
        for point in (edge.start, edge.end):
            same = next((end for end in ends if math.dist(end, point) < 1e-6), point)
            ends.setdefault(same, set()).update(() if edge.span is None else (edge.span,))
    for (x, y), holders in ends.items():
        for cell in rest:
            ground: Ring = cell.outline()
            for ox, oy in (other for other in ends if other != (x, y)):
                ground = clip(ground, ox - x, oy - y, (ox - x) * (ox + x) / 2 + (oy - y) * (oy + y) / 2)
            for part in sweep(free_edges([ground]), (1.0, 0.0), spans) if len(ground) > 2 else ():
                for span in sorted(holders):
                    position = spans[span].position((x, y))
                    yield part._replace(low=Bearing(span, position, position), share=1 / len(holders))
