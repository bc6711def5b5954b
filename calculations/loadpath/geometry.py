"""Plane geometry for the load path."""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator, Sequence
from itertools import chain
from typing import Any, TypeAlias

import numpy as np
import shapely
from numpy.typing import NDArray

from calculations.loadpath.loads import XY

Floats: TypeAlias = NDArray[np.float64]
Indices: TypeAlias = NDArray[np.intp]
Ring: TypeAlias = Sequence[XY]

# Points within 10 mm are one point. The excess keeps exactly 10 mm inside, whatever the rounding.
TOLERANCE = 0.010001
ROUNDING = 1e-9
# Overlays are snapped to this. In plain floating point they can lose a polygon whose side all but meets another.
GRID = 1e-10


def sides(ring: Ring) -> Iterator[tuple[XY, XY]]:
    return zip(ring, (*ring[1:], ring[0]), strict=True)


def between(start: XY, end: XY, fraction: float) -> XY:
    return start[0] + (end[0] - start[0]) * fraction, start[1] + (end[1] - start[1]) * fraction


def bounds(points: Ring) -> tuple[float, float, float, float]:
    xs, ys = zip(*points, strict=True)
    return min(xs), min(ys), max(xs), max(ys)


def as_array(points: Iterable[XY]) -> Floats:
    """Three times as quick as `np.array`, which must first find the shape."""
    return np.fromiter(chain.from_iterable(points), np.float64).reshape(-1, 2)


def segment_boxes(starts: Floats, ends: Floats) -> Floats:
    return np.concatenate([np.minimum(starts, ends), np.maximum(starts, ends)], axis=1)


def meeting_boxes(first: Floats, second: Floats, margin: float) -> tuple[Indices, Indices]:
    """The pairs of boxes (x0, y0, x1, y1) that overlap once the first are grown by `margin`."""
    (x0, y0, x1, y1), (u0, v0, u1, v1) = first.T[:, :, None], np.ascontiguousarray(second.T)
    meet = (x0 - margin <= u1) & (x1 + margin >= u0) & (y0 - margin <= v1) & (y1 + margin >= v0)
    rows, columns = np.divmod(meet.ravel().nonzero()[0], max(len(second), 1))
    return rows, columns


def near_pairs(first: Sequence[XY], second: Sequence[XY]) -> list[tuple[int, int]]:
    a, b = as_array(first), as_array(second)
    rows, columns = meeting_boxes(np.hstack([a, a]), np.hstack([b, b]), TOLERANCE)
    near = np.hypot(*(a[rows] - b[columns]).T) <= TOLERANCE
    return list(zip(rows[near].tolist(), columns[near].tolist(), strict=True))


def merge_points(points: Iterable[XY], anchors: Iterable[XY]) -> dict[XY, XY]:
    """Where each point that has a near twin moves to: the anchors among them, else their mean."""
    distinct = list(dict.fromkeys(points))
    groups: dict[int, set[int]] = {}
    for first, second in near_pairs(distinct, distinct):
        if first < second:
            group = groups.get(first, {first}) | groups.get(second, {second})
            groups.update(dict.fromkeys(group, group))
    fixed, moves = set(anchors), {}
    for index, group in groups.items():
        members = sorted(distinct[member] for member in group)
        chosen = [point for point in members if point in fixed] or members
        moves[distinct[index]] = sum(x for x, _ in chosen) / len(chosen), sum(y for _, y in chosen) / len(chosen)
    return moves


def clip(ring: Ring, a: float, b: float, c: float) -> list[XY]:
    """The part of a ring where a·x + b·y ≤ c."""
    kept: list[XY] = []
    for start, end in sides(ring) if ring else ():
        before, after = a * start[0] + b * start[1] - c, a * end[0] + b * end[1] - c
        if before <= 0:
            kept.append(start)
        if before * after < 0:
            kept.append(between(start, end, before / (before - after)))
    return kept


def polygons_of(geometry: Any) -> list[shapely.Polygon]:
    parts = [geometry] if isinstance(geometry, shapely.Polygon) else shapely.get_parts(shapely.get_parts(geometry))
    return [part for part in parts if isinstance(part, shapely.Polygon) and part.area > 1e-14]


def without_holes(shape: shapely.Geometry) -> shapely.geometry.base.BaseGeometry:
    parts = [shapely.Polygon(part.exterior) for part in polygons_of(shape)]
    return parts[0] if len(parts) == 1 else shapely.union_all(parts)


def rings_of(geometry: Any) -> list[Ring]:
    rings = (ring for polygon in polygons_of(geometry) for ring in (polygon.exterior, *polygon.interiors))
    distinct = (_distinct([(x, y) for x, y in shapely.get_coordinates(ring)[:-1].tolist()], ROUNDING) for ring in rings)
    return [ring for ring in distinct if len(ring) > 2]


def _distinct(ring: Ring, apart: float) -> list[XY]:
    return [point for point, following in sides(ring) if math.dist(point, following) > apart]


def straight_sides(ring: shapely.LinearRing) -> Iterator[tuple[XY, XY]]:
    """Of a simplified ring, in which Douglas and Peucker's method may still have left a vertex in mid-side."""
    points = [(x, y) for x, y in ring.coords[:-1]]
    turning = corners(points, TOLERANCE / 2)
    return sides(turning if len(turning) > 2 else points)


def corners(ring: Ring, slack: float = TOLERANCE) -> list[XY]:
    """The vertices at which the outline turns."""
    turning, ring = [], _distinct(ring, slack) or ring
    for before, at, after in zip((ring[-1], *ring[:-1]), ring, (*ring[1:], ring[0]), strict=True):
        cross = (at[0] - before[0]) * (after[1] - before[1]) - (at[1] - before[1]) * (after[0] - before[0])
        if abs(cross) > slack * math.dist(before, after):
            turning.append(at)
    return turning
