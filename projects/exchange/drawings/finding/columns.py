"""Columns: small closed shapes, whether drawn as blocks, outlines, hatches, circles or loose lines."""

import math
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, Literal

import numpy as np
import shapely
from numpy.typing import NDArray
from shapely.geometry.base import BaseGeometry

from projects.building.geometry.plane import XY, Segment
from projects.exchange.drawings.linework import Form, Linework

_SMALLEST, _LARGEST = 0.07, 2.2  # metres across
_TOUCHING = 0.012
_BUILT_UP = 0.28  # pieces whose middles are this near make one column
_MOST_STROKES = 30_000  # a layer with more small strokes than this is a pattern


@dataclass(frozen=True)
class FoundColumn:
    at: XY
    width: float  # along the side that is nearer to x
    depth: float
    angle: float  # degrees, of that side
    shape: Literal["rectangle", "round", "profile"]
    area: float
    outline: tuple[XY, ...]
    filled: bool = False

    @property
    def size(self) -> float:
        return max(self.width, self.depth)


def columns_on(linework: Linework) -> list[FoundColumn]:
    """On layers that are known to hold columns: each knot of strokes is one."""
    small = linework.only((linework.extents <= _LARGEST) & (linework.form != Form.NOTE))
    if not 0 < len(small) <= _MOST_STROKES:
        return []
    knots = [shapely.MultiLineString(list(small.shapes[group])) for group in groups(small.shapes, _TOUCHING)]
    knots = [knot for knot in knots if _extent(knot) <= 1.5 * _LARGEST]
    hulls = shapely.convex_hull(np.array(knots, object))
    pieces = [shapely.union_all([knots[index] for index in group]) for group in groups(hulls, _TOUCHING)]
    middles = shapely.centroid(shapely.envelope(np.array(pieces, object)))
    whole = [shapely.union_all([pieces[index] for index in group]) for group in groups(middles, _BUILT_UP)]
    found = [column for strokes in whole if (column := _column(_enclosed(strokes) or strokes))]
    # Where other lines run into the columns, the knots are too large, but the closed shapes are still there.
    taken = _tree_of(found)
    return found + [
        each for each in closed_shapes(small) if not len(taken.query(shapely.Point(each.at), "dwithin", 0.3))
    ]


def closed_shapes(linework: Linework) -> list[FoundColumn]:
    """On any layer: the rectangles, circles and steel profiles of a column's size."""
    small = linework.only((linework.extents <= 1.5) & (linework.extents > 0))
    if not 0 < len(small) <= _MOST_STROKES:
        return []
    rings = small.only(np.isin(small.form, (Form.OUTLINE, Form.FILL)) & (small.sizes > 3) & (small.extents >= 0.14))
    areas = [shapely.make_valid(shapely.Polygon(points)) for points in rings.strokes()]
    fills = shapely.STRtree([area for area, form in zip(areas, rings.form, strict=True) if form == Form.FILL])
    loose = small.drawn_as(Form.LINE, Form.SWING).shapes
    faces = list(shapely.get_parts(shapely.polygonize([shapely.union_all(loose, grid_size=0.001)])))
    found: list[FoundColumn] = []
    for pieces in (areas, faces):
        taken = _tree_of(found)
        for group in groups(np.array(pieces, object), 0):
            # Pieces that touch are one column, or else a column and the stub of a wall beside it.
            own = [pieces[index] for index in group]
            whole = _shaped_as_column(shapely.union_all(own), fills)
            shaped = [whole] if whole else [_shaped_as_column(piece, fills) for piece in own if len(own) < 8]
            for column in sorted(filter(None, shaped), key=lambda each: -each.area)[:1]:
                if not len(taken.query(shapely.Polygon(column.outline), "dwithin", _TOUCHING)):
                    found.append(column)
    return found


def _shaped_as_column(area: BaseGeometry, fills: shapely.STRtree) -> FoundColumn | None:
    column = _column(area, filled=bool(len(fills.query(area.point_on_surface(), "intersects"))))
    if column is None or not 0.14 <= column.size <= min(1.5, 3.1 * min(column.width, column.depth)):
        return None
    is_thin = column.area < 0.45 * column.width * column.depth and column.size < 0.7
    is_steel = is_thin and area.centroid.distance(shapely.Point(column.at)) < 0.01
    return column if column.shape != "profile" or is_steel else None


def _tree_of(columns: Sequence[FoundColumn]) -> shapely.STRtree:
    return shapely.STRtree([shapely.Polygon(column.outline) for column in columns])


def likely_columns(linework: Linework, crossings: Sequence[XY]) -> tuple[float, list[FoundColumn]]:
    """The shapes of one layer that stand as columns do, and how strongly they suggest it."""
    letters = shapely.STRtree([shapely.Point(label[:2]) for label in linework.labels])
    shapes = [
        each
        for each in closed_shapes(linework)
        if each.filled or not len(letters.query(shapely.Point(each.at), "dwithin", 0.3 * each.size))  # else a bubble
    ]
    grid = shapely.STRtree([shapely.Point(crossing) for crossing in crossings])
    on_grid = [each for each in shapes if len(grid.query(shapely.Point(each.at), "dwithin", each.size / 2 + 0.15))]
    filled = [each for each in shapes if each.filled]
    if len(on_grid) >= 4:
        kinds = {_kind(each) for each in on_grid}
        shapes = [each for each in shapes if _kind(each) in kinds or (each.filled and on_grid[0].filled)]
    elif len(filled) >= 4:
        shapes = filled
    else:
        counts = Counter(map(_kind, shapes))
        shapes = [each for each in shapes if counts[_kind(each)] > 1 and each.size >= 0.2]
    if len(shapes) < 4:
        return 0, []
    # Chairs, tiles and basins come in crowds; columns stand apart, and in rows.
    gaps = spacings(shapes)
    kind_gaps: dict[object, list[float]] = {}
    for each, gap in zip(shapes, gaps, strict=True):
        kind_gaps.setdefault(_kind(each), []).append(gap)
    shapes = [each for each in shapes if np.median(kind_gaps[_kind(each)]) >= 1.5 or each in on_grid]
    if len(shapes) < 4 or np.median(spacings(shapes)) > 15:
        return 0, []
    return len(shapes) * (0.3 + _share_in_rows(shapes)) + 3 * len(on_grid) + sum(c.filled for c in shapes), shapes


def completes(
    found: Sequence[FoundColumn], more: Sequence[FoundColumn], crossings: Sequence[XY], layer: Linework
) -> bool:
    """Whether a second layer has the rest of the columns: it holds little else, in places that have none yet."""
    shapes = shapely.multipolygons([shapely.Polygon(each.outline) for each in more])
    if shapely.dwithin(layer.shapes, shapes, 0.1).mean() < 0.9 or min(spacings([*found, *more])[len(found) :]) < 1:
        return False
    places = shapely.points([each.at for each in more])
    return not crossings or bool(shapely.dwithin(places, shapely.multipoints(crossings), 0.5).mean() >= 0.5)


def spacings(columns: Sequence[FoundColumn]) -> list[float]:
    """From each to its nearest neighbour."""
    points = shapely.points([column.at for column in columns])
    pairs, distances = shapely.STRtree(points).query_nearest(points, return_distance=True, exclusive=True)
    nearest = dict(zip(pairs[0].tolist(), distances.tolist(), strict=True))
    return [nearest.get(index, 0) for index in range(len(columns))]


def groups(shapes: NDArray[Any], reach: float) -> list[list[int]]:
    """The indices of the shapes that are linked by steps no longer than `reach`."""
    leaders = list(range(len(shapes)))

    def leader(index: int) -> int:
        while leaders[index] != index:
            leaders[index] = leaders[leaders[index]]
            index = leaders[index]
        return index

    for first, second in shapely.STRtree(shapes).query(shapes, "dwithin", reach).T.tolist() if len(shapes) else ():
        leaders[leader(first)] = leader(second)
    found: dict[int, list[int]] = {}
    for index in range(len(shapes)):
        found.setdefault(leader(index), []).append(index)
    return list(found.values())


def _kind(column: FoundColumn) -> tuple[object, ...]:
    return column.shape, column.filled, *sorted((round(column.width, 2), round(column.depth, 2)))


def _share_in_rows(columns: Sequence[FoundColumn]) -> float:
    points = np.array([column.at for column in columns[:500]])
    offsets = np.abs(points[:, None] - points[None])
    in_row = (offsets < 0.3) & (offsets[..., ::-1] > 2)
    return float(in_row.any(axis=1).all(axis=1).mean())


def _extent(shape: BaseGeometry) -> float:
    left, bottom, right, top = shape.bounds
    return max(right - left, top - bottom)


def _enclosed(strokes: BaseGeometry) -> BaseGeometry | None:
    """What the strokes close round, without the centre marks that stick out. None if that is only a scrap of them."""
    faces = shapely.get_parts(shapely.polygonize([shapely.union_all([strokes], grid_size=0.0005)]))
    area = shapely.union_all(faces)
    return area if len(faces) and area.convex_hull.area > 0.2 * strokes.convex_hull.area else None


def _column(shape: BaseGeometry, filled: bool = False) -> FoundColumn | None:
    hull = shape.convex_hull
    if not isinstance(hull, shapely.Polygon):
        return None
    corners = [(x, y) for x, y in shapely.get_coordinates(shapely.oriented_envelope(hull)).tolist()]
    first, second = sorted((Segment(*corners[:2]), Segment(*corners[1:3])), key=lambda side: abs(side.direction[1]))
    width, depth = first.length, second.length
    if min(width, depth) < _SMALLEST or max(width, depth) > _LARGEST or max(width, depth) > 6 * min(width, depth):
        return None
    at = Segment(corners[0], corners[2]).middle
    angle = (math.degrees(math.atan2(first.direction[1], first.direction[0])) + 90) % 180 - 90
    outline = tuple((x, y) for x, y in hull.exterior.coords[:-1])
    area = shape.area
    if len(outline) >= 8 and abs(hull.area / (width * depth) - math.pi / 4) < 0.05 and abs(width / depth - 1) < 0.08:
        diameter = 2 * float(shapely.minimum_bounding_radius(hull))
        return FoundColumn(at, diameter, diameter, 0, "round", math.pi * diameter**2 / 4, outline, filled)
    # Four sides that miss each other at the corners enclose nothing, but lie along the hull.
    along_hull = not area and shape.intersection(hull.exterior.buffer(0.01)).length > 0.7 * hull.length
    if area > 0.88 * width * depth or (along_hull and hull.area > 0.88 * width * depth):
        return FoundColumn(at, width, depth, angle, "rectangle", width * depth, outline, filled)
    return FoundColumn(at, width, depth, angle, "profile", area, outline, filled)
