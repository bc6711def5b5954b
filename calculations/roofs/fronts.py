"""Straight faces on plan, and the ground in front of them."""

from __future__ import annotations

import math
from collections.abc import Iterator

import shapely
from shapely.geometry.base import BaseGeometry

from calculations.loadpath.geometry import TOLERANCE, polygons_of, straight_sides
from calculations.loadpath.loads import XY
from calculations.roofs.geometry import dot, extent
from calculations.roofs.overlay import common, together, without_slivers

TOUCHING = 2 * TOLERANCE
_RECTANGLE = 5  # points round one


class Front:
    """Faces to the right of the way from `start` to `end`."""

    __slots__ = ("along", "end", "length", "normal", "start")

    def __init__(self, start: XY, end: XY) -> None:
        self.start, self.end, self.length = start, end, math.dist(start, end)
        x, y = (end[0] - start[0]) / self.length, (end[1] - start[1]) / self.length
        self.along, self.normal = (x, y), (y, -x)

    @property
    def line(self) -> BaseGeometry:
        return shapely.linestrings([self.start, self.end])

    @property
    def turned(self) -> Front:
        return Front(self.end, self.start)

    def point(self, along: float, out: float = 0.0) -> XY:
        x, y = self.along
        return self.start[0] + along * x + out * y, self.start[1] + along * y - out * x

    def part(self, first: float, last: float, out: float = 0.0) -> Front:
        return Front(self.point(first, out), self.point(last, out))

    def strip(self, near: float, far: float) -> BaseGeometry:
        corners = ((0, near), (0, far), (self.length, far), (self.length, near))
        return shapely.polygons([self.point(*corner) for corner in corners])

    def across(self, ground: BaseGeometry) -> XY:
        """How far out the ground starts and ends."""
        (near, far), own = extent(ground, self.normal), dot(self.start, self.normal)
        return near - own, far - own

    def beside(self, ground: BaseGeometry) -> XY:
        """How far along the ground starts and ends."""
        (first, last), own = extent(ground, self.along), dot(self.start, self.along)
        return first - own, last - own

    def touching(self, ground: BaseGeometry) -> list[XY]:
        """The stretches that have the ground right in front of them."""
        line = shapely.linestrings([self.point(0, TOUCHING), self.point(self.length, TOUCHING)])
        if not line.intersects(ground):
            return []
        shared = line.intersection(ground)
        met = [part for part in getattr(shared, "geoms", [shared]) if part.length > 2 * TOUCHING]
        joined: list[XY] = []
        for first, last in sorted(self.beside(part) for part in met):
            joined.append((joined.pop()[0] if joined and first - joined[-1][1] < TOUCHING else first, last))
        return joined

    def all_ahead(self, ground: BaseGeometry) -> list[shapely.Polygon]:
        far = 0.0 if ground.is_empty else self.across(ground)[1]
        if far <= TOUCHING:
            return []
        held = common(self.strip(0, far + 1), ground)
        if shapely.get_num_coordinates(held) <= _RECTANGLE or self.length <= 2 * TOUCHING:
            return without_slivers(held)
        # Ground that runs along the side of the strip leaves a whisker in it, which would lengthen or join its parts.
        cores = without_slivers(common(self.part(TOLERANCE, self.length - TOLERANCE).strip(0, far + 1), held))
        if len(cores) == 1 and math.dist(self.across(cores[0]), self.across(held)) < 1e-6:
            return without_slivers(held)
        widened = [common(core.buffer(TOUCHING, join_style="mitre"), self.strip(*self.across(core))) for core in cores]
        return [part for each in widened for part in without_slivers(common(each, held))]

    def ahead(self, ground: BaseGeometry) -> BaseGeometry:
        """The ground that runs out from the face without a break."""
        return together([part for part in self.all_ahead(ground) if self.across(part)[0] <= TOUCHING])

    def reach(self, ground: BaseGeometry) -> float:
        ahead = self.ahead(ground)
        return 0.0 if ahead.is_empty else self.across(ahead)[1]


def fronts_round(ground: BaseGeometry) -> Iterator[Front]:
    """The straight sides of the ground, facing away from it."""
    for polygon in polygons_of(shapely.orient_polygons(shapely.normalize(ground).simplify(TOLERANCE / 2))):
        for ring in (polygon.exterior, *polygon.interiors):
            for start, end in straight_sides(ring):
                if math.dist(start, end) > 2 * TOUCHING:
                    yield Front(start, end)
