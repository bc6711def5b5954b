"""Walls and patches on a two-way or flat slab: cut into small spots, each of which is shared as a force."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

import numpy as np
import shapely

from calculations.loadpath.frame import Frame
from calculations.loadpath.geometry import GRID, ROUNDING, between, sides
from calculations.loadpath.landing import Landing, resultant
from calculations.loadpath.loads import XY, OnArea
from calculations.loadpath.sharing import Row, Supports
from calculations.loadpath.slabs import Plate
from calculations.loadpath.spans import Span
from calculations.loadpath.two_way import supports_hull

_STEP = 0.25  # the length of a spot of wall, and the side of one of a small patch
_MOST_SPOTS = 200  # in a patch, roughly
_SMALL_PATCH = 0.5  # the share of a bay up to which a patch keeps its moments in full
_END_ON = 0.02  # a wall this near to square with a beam is a point load on it
_NOTHING = 1e-12


class Spot(NamedTuple):
    """A force, and the sides of the small stretch or rectangle that it stands for."""

    at: XY
    force: float
    sides: tuple[XY, ...] = ()


def line_spots(start: XY, end: XY, first: float, last: float) -> Iterator[Spot]:
    """Of a line whose force is (first + last) / 2, and varies linearly along it."""
    if start == end:
        yield Spot(start, (first + last) / 2)
        return
    count = max(math.ceil(math.dist(start, end) / _STEP - 1e-6), 1)
    side = (end[0] - start[0]) / count, (end[1] - start[1]) / count
    loads = np.linspace(first, last, count + 1).tolist()
    for number, (near, far) in enumerate(pairwise(loads)):
        centre = (near + 2 * far) / (3 * (near + far)) if near + far else 0.5
        yield Spot(between(start, end, (number + centre) / count), (near + far) / 2 / count, (side,))


def area_spots(load: OnArea, ground: shapely.Geometry, share: float) -> Iterator[Spot]:
    """Tiles are square to the patch's longest side, so that turning the plan changes nothing."""
    axis = Span.joining("", *max(sides(load.outline), key=lambda side: round(math.dist(*side), 6)))
    axes = np.array([axis.direction, axis.normal])
    local = shapely.get_coordinates(ground) @ axes.T
    low, sizes = local.min(axis=0), np.ptp(local, axis=0)
    step = max(_STEP, math.sqrt(shapely.area(ground) / _MOST_SPOTS))
    counts = np.maximum(np.ceil(sizes / step - 1e-6), 1).astype(int)
    tile = sizes / counts
    corners = np.indices(counts).reshape(2, -1).T[:, None] + np.array([(0, 0), (1, 0), (1, 1), (0, 1)])
    tiles = shapely.intersection(shapely.polygons((low + corners * tile) @ axes), ground, grid_size=GRID)
    tile_sides = tuple((x, y) for x, y in (axes * tile[:, None]).tolist())
    spots = [resultant(load, each) for each in tiles[shapely.area(tiles) > _NOTHING]]
    yield from (Spot((x / force, y / force), force * share, tile_sides) for force, (x, y) in spots if force)


class Spreader:
    """Lands what is placed on one plate."""

    def __init__(self, plate: Plate, plates: Iterable[Plate], frame: Frame) -> None:
        self._plate, self._frame = plate, frame
        hangs_out = not plate.columns and not supports_hull(plate, frame).buffer(_STEP).covers(plate.shape)
        spans = {edge.span for edge in plate.held} if hangs_out else set()
        behind = [other for other in plates if other is not plate and any(edge.span in spans for edge in other.held)]
        self._supports = Supports([plate, *behind], frame)

    def land(self, landing: Landing, spots: Iterable[Spot]) -> None:
        spans = self._frame.spans.all
        stretches: defaultdict[tuple[int, float, float], float] = defaultdict(float)
        points: defaultdict[tuple[int, bool], list[tuple[float, float]]] = defaultdict(list)
        for spot in spots:
            landing.rules.add(self._supports.rule_at(spot.at))
            for site, share in self._supports.shares(spot.at):
                force = spot.force * share
                if abs(share) < _NOTHING:
                    continue
                if site.column is not None:
                    landing.onto_column(site.column, force)
                elif site.row is None:
                    for span in site.spans:
                        x = spans[span].position(site.at)
                        stretches[span, x, x] += force / len(site.spans)
                else:
                    for span, x0, x1, part in _seats(self._supports.rows[site.row], site.at, spot, spans):
                        if x0 == x1:
                            points[span, force > 0].append((x0, force * part))
                        else:
                            stretches[span, round(x0, 10), round(x1, 10)] += force * part
        for (span, _), forces in points.items():
            for x, force in _gathered(forces):
                stretches[span, x, x] += force
        landing.pieces += [(*place, force, force) for place, force in stretches.items()]

    def as_uniform(self, ground: shapely.Geometry, bay: shapely.Polygon, whole: shapely.Geometry) -> float:
        """The share of a patch that goes by the nearest support: none up to half a bay, and all for a whole one.

        `ground` is the part of the patch in `bay`, and `whole` is all of it.
        """
        covered = float(shapely.area(ground)) / bay.area
        if self._plate.columns and len(self._between_columns):
            areas = shapely.area(shapely.intersection(self._between_columns, whole, grid_size=GRID))
            if areas.any():
                covered = max(covered, float(areas**2 @ (1 / shapely.area(self._between_columns)) / areas.sum()))
        return min(max(round((covered - _SMALL_PATCH) / (1 - _SMALL_PATCH), 7), 0.0), 1.0)

    @cached_property
    def _between_columns(self) -> np.ndarray:
        """A flat slab's bays: the triangles between its supports, joined where their corners are on one circle."""
        points = shapely.MultiPoint([site.at for site in self._supports.fixed])
        by_centre: defaultdict[XY, list[shapely.Geometry]] = defaultdict(list)
        for triangle in shapely.get_parts(shapely.delaunay_triangles(points)):
            if triangle.area > 1e-6:
                centre = _circumcentre(triangle)
                by_centre[next((each for each in by_centre if math.dist(each, centre) < _STEP), centre)].append(
                    triangle
                )
        bays = np.array([shapely.union_all(triangles) for triangles in by_centre.values()], dtype=object)
        bays = shapely.intersection(bays, self._plate.shape, grid_size=GRID)
        kept: np.ndarray = shapely.buffer(bays[shapely.area(bays) > 1e-6], 0)
        return kept


def _circumcentre(triangle: shapely.Geometry) -> XY:
    first, *others = shapely.get_coordinates(triangle)[:3]
    offsets = np.array(others) - first
    x, y = first + np.linalg.solve(2 * offsets, (offsets**2).sum(axis=1))
    return x, y


def _seats(row: Row, at: XY, spot: Spot, spans: Sequence[Span]) -> Iterator[tuple[int, float, float, float]]:
    """(span, from, to, share): a spot's share is spread over the length of the row that faces it."""
    line, (ux, uy) = row.line, row.line.direction
    middle, half = line.along(at), math.hypot(*(x * ux + y * uy for x, y in spot.sides)) / 2
    is_end_on = half <= _END_ON * max((math.hypot(*side) for side in spot.sides), default=0) / 2
    ends = [(span, line.along(start), line.along(end)) for start, end, span, _ in row.edges if span is not None]
    reaches = [(span, min(first, last), max(first, last)) for span, first, last in ends]
    if is_end_on or half > min(middle, line.length - middle) + 1e-7:
        gaps = [max(low - middle, middle - high, 0) for _, low, high in reaches]
        under = [span for (span, _, _), gap in zip(reaches, gaps, strict=True) if gap <= min(gaps) + 1e-7]
        yield from ((span, spans[span].position(at), spans[span].position(at), 1 / len(under)) for span in under)
        return
    parts = [(span, max(low, middle - half), min(high, middle + half)) for span, low, high in reaches]
    parts = [(span, low, high) for span, low, high in parts if high - low > ROUNDING]
    covered = sum(high - low for _, low, high in parts)
    for span, low, high in parts:
        x0, x1 = sorted(spans[span].position(line.point(each)) for each in (low, high))
        yield span, x0, x1, (high - low) / covered


def _gathered(forces: list[tuple[float, float]]) -> Iterator[tuple[float, float]]:
    """Point loads of one sign that all but coincide, as one at their centre."""
    groups: list[list[tuple[float, float]]] = []
    for x, force in sorted(forces):
        if not groups or x - groups[-1][-1][0] > _END_ON:
            groups.append([])
        groups[-1].append((x, force))
    for group in groups:
        if whole := sum(force for _, force in group):
            yield sum(x * force for x, force in group) / whole, whole
