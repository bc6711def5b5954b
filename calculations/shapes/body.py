"""What the wind meets: storeys, roof slopes and parapets above the ground."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import NamedTuple, TypeAlias

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from calculations.loadpath.geometry import TOLERANCE, between, polygons_of, straight_sides
from calculations.loadpath.loads import XY
from calculations.schema.results.base import AXES

_AT_THE_EDGE = 0.6  # m; a parapet further in than this does not shelter the edge

Region: TypeAlias = BaseGeometry


class Sense(NamedTuple):
    """Where the wind blows to."""

    axis: str
    sign: int

    @property
    def name(self) -> str:
        return ("+" if self.sign > 0 else "-") + self.axis

    @property
    def _number(self) -> int:
        return AXES.index(self.axis)

    def along(self, vector: Sequence[float]) -> float:
        return self.sign * vector[self._number]

    def across(self, vector: Sequence[float]) -> float:
        return vector[1 - self._number]

    def reach(self, bounds: Sequence[float]) -> XY:
        """A box's windward and leeward ends, measured along the wind."""
        low, high = sorted((self.along(bounds[:2]), self.along(bounds[2:])))
        return low, high

    def breadth(self, bounds: Sequence[float]) -> XY:
        return self.across(bounds[:2]), self.across(bounds[2:])

    def box(self, reach: XY, breadth: XY) -> tuple[float, float, float, float]:
        low, high = sorted((self.sign * reach[0], self.sign * reach[1]))
        return (low, breadth[0], high, breadth[1]) if self.axis == "x" else (breadth[0], low, breadth[1], high)


SENSES = [Sense(axis, sign) for axis in AXES for sign in (1, -1)]


class Storey(NamedTuple):
    floor: str  # the one over it
    bottom: float
    top: float
    plan: BaseGeometry  # what its outer walls enclose
    is_open: bool = False  # it has no walls at all; its plan is then its roof's, as if goods filled it

    def size(self, axis: str) -> float:
        low, high = Sense(axis, 1).reach(self.plan.bounds)
        return high - low


@dataclass(frozen=True, eq=False)
class Facet:
    """A plane piece of roof. Its height above ground is `level + gradient·(x, y)`."""

    floor: str
    shape: BaseGeometry
    level: float
    gradient: XY = (0.0, 0.0)
    form: str = "flat"  # of the roof that it is part of
    is_canopy: bool = False  # wind acts on both its faces

    @cached_property
    def slope(self) -> float:
        return round(math.degrees(math.atan(math.hypot(*self.gradient))), 6)

    @cached_property
    def bounds(self) -> tuple[float, float, float, float]:
        return self.shape.bounds

    @cached_property
    def heights(self) -> XY:
        """The lowest and the highest."""
        heights = shapely.get_coordinates(self.shape) @ self.gradient + self.level
        return float(heights.min()), float(heights.max())

    def within(self, box: tuple[float, float, float, float]) -> Region:
        return self.shape if box == self.bounds else self.shape & shapely.box(*box)

    def height_at(self, point: Sequence[float]) -> float:
        return self.level + self.gradient[0] * point[0] + self.gradient[1] * point[1]

    def rise(self, sense: Sense) -> int:
        """1 if it faces the wind, -1 if it faces away, and 0 if it is level or the wind runs along it."""
        along = sense.along(self.gradient)
        return int(np.sign(along)) if abs(along) > max(1e-9, abs(sense.across(self.gradient)) - 1e-9) else 0


class Upstand(NamedTuple):
    """A vertical face over a roof, with the heights of its foot and its top at each end."""

    start: XY
    end: XY
    foot: XY
    top: XY


@dataclass(frozen=True)
class Roof:
    """The facets on one floor."""

    facets: list[Facet]

    @cached_property
    def bounds(self) -> list[float]:
        return list(shapely.total_bounds([facet.shape for facet in self.facets]).tolist())

    @cached_property
    def eave(self) -> float:
        return min(facet.heights[0] for facet in self.facets)

    @cached_property
    def ridge(self) -> float:
        return max(facet.heights[1] for facet in self.facets)

    @property
    def mean(self) -> float:
        return (self.eave + self.ridge) / 2


def mean_slope(facets: Sequence[Facet]) -> float:
    """In degrees: for an arch, that of the chord from its foot to its crown."""
    areas = [facet.shape.area for facet in facets]
    rise = sum(math.hypot(*facet.gradient) * area for facet, area in zip(facets, areas, strict=True))
    return round(math.degrees(math.atan2(rise, sum(areas))), 6)


@dataclass(frozen=True)
class Body:
    storeys: Sequence[Storey]  # bottom up
    facets: Sequence[Facet]
    parapets: Sequence[Upstand] = ()
    plant: Sequence[Upstand] = ()  # the sides of whatever else stands on a roof
    overhangs: bool = False  # the roof has eaves that stand out from the walls
    lean_tos: Sequence[Facet] = ()  # canopies outside the storeys, which do not shape the wind on them

    @property
    def every_facet(self) -> list[Facet]:
        return [*self.facets, *self.lean_tos]

    @cached_property
    def roofs(self) -> dict[str, Roof]:
        floors = dict.fromkeys(facet.floor for facet in self.facets)
        return {floor: Roof([facet for facet in self.facets if facet.floor == floor]) for floor in floors}

    @cached_property
    def highest_roof(self) -> Roof:
        return max(self.roofs.values(), key=lambda roof: roof.mean)

    @cached_property
    def top(self) -> float:
        upstands = (*self.parapets, *self.plant)
        return max([*(roof.ridge for roof in self.roofs.values()), *(max(each.top) for each in upstands)])

    @cached_property
    def bounds(self) -> list[float]:
        return list(shapely.total_bounds([storey.plan for storey in self.storeys]).tolist())

    @property
    def sizes(self) -> XY:
        x0, y0, x1, y1 = self.bounds
        return x1 - x0, y1 - y0

    @property
    def volume(self) -> float:
        return float(sum(storey.plan.area * (storey.top - storey.bottom) for storey in self.storeys))

    @cached_property
    def gables(self) -> list[Upstand]:
        """The walls between the floors' levels and the sloping roofs over them. Each has the outside on its right."""
        levels = {storey.floor: storey.top for storey in self.storeys}
        return [each for floor, roof in self.roofs.items() for each in _gables(roof, levels[floor])]

    def has_parapets_over(self, height: float) -> bool:
        """Whether parapets higher than this stand at every outer corner of every roof."""
        high = [each for each in self.parapets if each.top[0] - each.foot[0] > height]
        for storey in reversed([storey for storey in self.storeys if storey.floor in self.roofs]):
            roof = self.roofs[storey.floor]
            lines = [each[:2] for each in high if storey.top - TOLERANCE < each.foot[0] < roof.ridge + TOLERANCE]
            if not lines:
                return False
            # A metre along each side from each corner, where that is on the roof's own edge.
            ends = [(a, b) for side in outer_sides(storey.plan) for a, b in (side, side[::-1])]
            places = shapely.points([between(a, b, min(1 / math.dist(a, b), 0.5)) for a, b in ends])
            on_roof = shapely.dwithin(
                shapely.GeometryCollection([each.shape for each in roof.facets]), places, TOLERANCE
            )
            if not shapely.dwithin(shapely.MultiLineString(lines), places[on_roof], _AT_THE_EDGE).all():
                return False
        return True

    @cached_property
    def _blocks(self) -> list[list[list[float]]]:
        """The bounds of each separate part of each storey."""
        parts, storeys = shapely.get_parts([storey.plan for storey in self.storeys], return_index=True)
        return [shapely.bounds(parts[storeys == number]).tolist() for number in range(len(self.storeys))]

    def elevation(self, sense: Sense, facing: int = 0) -> BaseGeometry:
        """The outline that the wind meets, across it and up: the walls that face it (1) or face away (-1), or else
        everything, the roofs included."""
        boxes: list[list[float]] = []
        for storey, blocks in zip(self.storeys, self._blocks, strict=True):
            for bounds in blocks:
                low, high = sense.breadth(bounds)
                if boxes and boxes[-1][::2] == [low, high] and boxes[-1][3] == storey.bottom:
                    boxes[-1][3] = storey.top
                else:
                    boxes.append([low, storey.bottom, high, storey.top])
        gables = [gable for gable in self.gables if _facing(gable, sense) * facing >= 0]
        outlines = [
            [
                (sense.across(end), z)
                for end, *heights in zip(each[:2], each.foot, each.top, strict=True)
                for z in heights
            ]
            for each in (*self.parapets, *self.plant, *gables)
        ]
        for facet in () if facing else self.facets:
            for part in polygons_of(facet.shape) if facet.slope else ():
                outlines.append([(sense.across(at), facet.height_at(at)) for at in part.exterior.coords])
        # Most parapets are seen edge on, or stand right behind another.
        seen = dict.fromkeys(tuple(sorted(points)) for points in outlines if min(points)[0] < max(points)[0])
        return _joined(tuple(map(tuple, boxes)), tuple(seen))


@lru_cache(maxsize=64)  # few edits change a building's outline
def _joined(boxes: tuple[tuple[float, ...], ...], outlines: tuple[tuple[XY, ...], ...]) -> BaseGeometry:
    hulls = [shapely.convex_hull(shapely.linestrings(points)) for points in outlines]
    parts = [*(shapely.box(t0, z0, t1, z1) for t0, z0, t1, z1 in boxes), *(hull for hull in hulls if hull.area > 1e-9)]
    return shapely.union_all(parts, grid_size=1e-9)


def outer_sides(shape: BaseGeometry) -> Iterator[tuple[XY, XY]]:
    """Anticlockwise, so that the outside is on the right, and without the vertices at which nothing turns."""
    for polygon in polygons_of(shapely.orient_polygons(shapely.simplify(shape, TOLERANCE / 2))):
        yield from straight_sides(polygon.exterior)


def outward(start: XY, end: XY) -> XY:
    length = math.dist(start, end)
    return (end[1] - start[1]) / length, (start[0] - end[0]) / length


def looking(start: XY, end: XY) -> Sense:
    """The nearest of the four ways to that in which a side faces."""
    x, y = outward(start, end)
    return Sense("x", 1 if x > 0 else -1) if abs(x) > abs(y) - 1e-9 else Sense("y", 1 if y > 0 else -1)


def _facing(wall: Upstand, sense: Sense) -> float:
    return -sense.along(outward(wall.start, wall.end))


def _gables(roof: Roof, level: float) -> Iterator[Upstand]:
    for facet in roof.facets if roof.ridge > level + TOLERANCE else ():
        for start, end in outer_sides(facet.shape):
            (x, y), (nx, ny) = between(start, end, 0.5), outward(start, end)
            beyond = x + 2 * TOLERANCE * nx, y + 2 * TOLERANCE * ny
            next_to = next((other for other in roof.facets if shapely.intersects_xy(other.shape, *beyond)), None)
            foot = (next_to.height_at(start), next_to.height_at(end)) if next_to else (level, level)
            top = facet.height_at(start), facet.height_at(end)
            if sum(top) - sum(foot) > TOLERANCE:
                yield Upstand(start, end, foot, top)
