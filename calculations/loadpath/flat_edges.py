"""Which columns of a flat slab carry an overhang."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence

import shapely

from calculations.loadpath.frame import Frame
from calculations.loadpath.geometry import TOLERANCE, between, corners, polygons_of, rings_of, sides
from calculations.loadpath.loads import XY
from calculations.loadpath.slabs import Plate, Slab
from calculations.loadpath.spans import Span

_COVER = 0.1  # how far a slab may pass a column's face and be no cantilever
_CORNER = math.radians(45.001)
_ON = 1e-5


def columns_under_overhangs(slabs: Sequence[Slab], frame: Frame) -> Iterator[tuple[int, bool]]:
    """Those whose ground reaches a free outer edge that is clear of their section, and whether it turns a corner."""
    grounds: defaultdict[tuple[Plate, int], set[XY]] = defaultdict(set)
    free: defaultdict[Plate, list[Span]] = defaultdict(list)
    for slab in slabs:
        for bay in (bay for bay in slab.bays if bay.plate.columns):
            free[bay.plate] += [Span.joining("", *edge[:2]) for edge in slab.free_edges]
            for cell in bay.cells:
                if cell.column is not None:
                    grounds[bay.plate, cell.column].update(cell.outline())
    outer = {plate: _outer(plate, lines) for plate, lines in free.items()}
    turns = {plate: list(_turns(plate)) for plate in free}
    for (plate, column), ground in grounds.items():
        post = frame.columns[column]
        radius = max(math.dist(post.at, point) for point in ground) + _ON
        if any(
            abs(line.across(post.at)) > post.reach + _COVER + TOLERANCE and _runs_along(ground, line)
            for line in outer[plate]
            if line.distance(post.at) <= radius
        ):
            turn = sum(angle for at, angle in turns[plate] if any(math.dist(at, point) < _ON for point in ground))
            yield column, turn > _CORNER


def _outer(plate: Plate, lines: Sequence[Span]) -> list[Span]:
    edge = shapely.MultiLineString([polygon.exterior for polygon in polygons_of(plate.shape)])
    return [line for line in lines if edge.dwithin(shapely.Point(between(line.start, line.end, 0.5)), TOLERANCE)]


def _runs_along(ground: set[XY], line: Span) -> bool:
    positions = [line.position(point) for point in ground if abs(line.across(point)) < _ON]
    return bool(positions) and max(positions) - min(positions) > TOLERANCE


def _turns(plate: Plate) -> Iterator[tuple[XY, float]]:
    """The outline's corners, each with the angle through which it turns: positive where it is convex."""
    for polygon in polygons_of(shapely.orient_polygons(plate.shape)):
        ring = corners(rings_of(polygon)[0], _ON)
        lines = [Span.joining("", *side) for side in sides(ring)] if ring else []
        for before, after in zip(lines[-1:] + lines, lines, strict=False):
            yield after.start, math.atan2(before.across(after.end), before.along(after.end) - before.length)
