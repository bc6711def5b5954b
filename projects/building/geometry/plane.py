"""Points, segments and the regions between them, all to the tolerance of the building file."""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence
from itertools import pairwise
from typing import NamedTuple, TypeAlias

import numpy as np
import shapely
from shapely import LineString, Polygon
from shapely.geometry.base import BaseGeometry
from shapely.ops import split

XY: TypeAlias = tuple[float, float]

TOLERANCE = 0.01


def same(first: XY, second: XY) -> bool:
    return math.dist(first, second) <= TOLERANCE


def shifted(point: XY, by: XY, times: float = 1) -> XY:
    return point[0] + by[0] * times, point[1] + by[1] * times


class Segment(NamedTuple):
    start: XY
    end: XY

    @property
    def length(self) -> float:
        return math.dist(self.start, self.end)

    @property
    def direction(self) -> XY:
        length = self.length or 1
        return (self.end[0] - self.start[0]) / length, (self.end[1] - self.start[1]) / length

    @property
    def normal(self) -> XY:
        return -self.direction[1], self.direction[0]

    @property
    def middle(self) -> XY:
        return self.at(self.length / 2)

    def at(self, distance: float) -> XY:
        return shifted(self.start, self.direction, distance)

    def along(self, point: XY) -> float:
        x, y = self.direction
        return (point[0] - self.start[0]) * x + (point[1] - self.start[1]) * y

    def across(self, point: XY) -> float:
        x, y = self.normal
        return (point[0] - self.start[0]) * x + (point[1] - self.start[1]) * y

    def distance(self, point: XY) -> float:
        return math.dist(point, self.at(min(max(self.along(point), 0), self.length)))

    def holds(self, point: XY) -> bool:
        return self.distance(point) <= TOLERANCE

    def ends_at(self, point: XY) -> bool:
        return same(point, self.start) or same(point, self.end)

    def passes(self, point: XY) -> bool:
        """The point is on the segment, between its ends."""
        return self.holds(point) and not self.ends_at(point)

    def covers(self, other: Segment) -> bool:
        return self.holds(other.start) and self.holds(other.end)

    def in_line_with(self, other: Segment) -> bool:
        return all(abs(self.across(point)) <= TOLERANCE for point in other)

    def meeting(self, other: Segment) -> XY | None:
        """Where the two lines cross when both are extended."""
        first, last = self.across(other.start), self.across(other.end)
        return None if abs(first - last) <= TOLERANCE else other.at(other.length * first / (first - last))

    def crossing(self, other: Segment) -> XY | None:
        point = self.meeting(other)
        return point if point is not None and self.passes(point) and other.passes(point) else None

    def cut_at(self, points: Iterable[XY]) -> list[Segment]:
        stops = [self.start]
        for point in sorted(filter(self.passes, points), key=self.along):
            if not same(point, stops[-1]):
                stops.append(point)
        return [Segment(*pair) for pair in pairwise([*stops, self.end])]

    def less(self, others: Iterable[Segment]) -> list[Segment]:
        """The parts that none of the others lies along."""
        alongside = [other for other in others if self.in_line_with(other) or other.in_line_with(self)]
        pieces = self.cut_at(point for other in alongside for point in other)
        return [piece for piece in pieces if not any(other.covers(piece) for other in alongside)]


def sides(corners: Sequence[XY]) -> list[Segment]:
    return [Segment(*pair) for pair in pairwise([*corners, corners[0]])]


def rectangle(first: XY, opposite: XY) -> list[XY]:
    (left, right), (bottom, top) = sorted((first[0], opposite[0])), sorted((first[1], opposite[1]))
    return [(left, bottom), (right, bottom), (right, top), (left, top)]


def regions(segments: Sequence[Segment]) -> list[Polygon]:
    """What the segments enclose, from the bottom left. An end that just misses a segment meets it."""
    near = _joints_of(list(dict.fromkeys(point for segment in segments for point in segment)))
    joints = list(dict.fromkeys(near.values()))
    lines = [Segment(near[start], near[end]) for start, end in segments if near[start] != near[end]]
    if not lines:
        return []
    tree = shapely.STRtree(shapely.points(joints))
    pieces = [
        LineString(piece)
        for line in lines
        for piece in line.cut_at(joints[index] for index in tree.query(LineString(line), "dwithin", TOLERANCE))
    ]
    found = polygons(shapely.polygonize([shapely.union_all(pieces)]))
    return sorted(found, key=lambda region: (round(region.bounds[1], 2), region.bounds[0]))


def _joints_of(points: Sequence[XY]) -> dict[XY, XY]:
    """For each point, the first joint that is the same as it; else it is a joint itself."""
    shapes = np.asarray(shapely.points(points) if points else [])
    close: list[list[int]] = [[] for _ in points]
    for place, other in shapely.STRtree(shapes).query(shapes, "dwithin", TOLERANCE).T.tolist() if points else ():
        close[place].append(other)
    near: dict[XY, XY] = {}
    for point, others in zip(points, close, strict=True):
        candidates = (points[other] for other in sorted(others))
        near[point] = next((joint for joint in candidates if near.get(joint) == joint), point)
    return near


def polygons(shape: BaseGeometry) -> list[Polygon]:
    """The polygons of a shape, without slivers."""
    parts = shapely.get_parts(shape)
    return [part for part in parts if isinstance(part, Polygon) and part.area > TOLERANCE * part.length]


def without_holes(region: Polygon) -> list[Polygon]:
    if not region.interiors:
        return [region]
    x, (_, bottom, _, top) = Polygon(region.interiors[0]).representative_point().x, region.bounds
    halves = polygons(split(region, LineString([(x, bottom - 1), (x, top + 1)])))
    return [piece for half in halves for piece in without_holes(half)]


def merged(shapes: Iterable[Polygon]) -> list[Polygon]:
    """The union, closed over the hairline gaps between neighbours."""
    grown = shapely.union_all([shape.buffer(TOLERANCE / 2, join_style="mitre") for shape in shapes])
    return polygons(grown.buffer(-TOLERANCE / 2, join_style="mitre"))


def corners_of(region: Polygon) -> list[XY]:
    """Anticlockwise from the bottom left, without the points at which the edge runs straight on."""
    corners = [(x, y) for x, y in shapely.orient_polygons(region).exterior.coords[:-1]]
    for index in reversed(range(len(corners))):
        if len(corners) > 3 and Segment(corners[index - 1], corners[(index + 1) % len(corners)]).holds(corners[index]):
            del corners[index]
    first = corners.index(min(corners, key=lambda corner: (round(corner[1], 2), corner[0])))
    return corners[first:] + corners[:first]
