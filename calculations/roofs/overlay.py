"""Cutting ground by other ground.

It is done on a fine grid: in floating point, edges that all but coincide can lose a whole part with no error.
"""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from calculations.loadpath.geometry import TOLERANCE, Ring, polygons_of

GRID = 1e-8  # m
_CRACK = TOLERANCE / 4


def together(parts: Sequence[shapely.Polygon]) -> BaseGeometry:
    """Of parts that do not overlap."""
    return parts[0] if len(parts) == 1 else shapely.MultiPolygon(parts)


def sealed(ground: BaseGeometry) -> BaseGeometry:
    """Without the hairline cracks that a turned plan has where a corner meets a side. They would cut a roof short."""
    steps = np.diff(shapely.get_coordinates(ground), axis=0)
    if isinstance(ground, shapely.Polygon) and not (steps[:, 0] * steps[:, 1]).any():
        return ground
    return ground.buffer(_CRACK, join_style="mitre").buffer(-_CRACK, join_style="mitre")


def blocks_of(ground: BaseGeometry) -> list[shapely.Polygon]:
    """Its parts. Two that touch only at a corner are two, although rounding may have left a neck between them."""
    blocks = []
    for part in polygons_of(ground):
        cores = polygons_of(part.buffer(-_CRACK, join_style="mitre"))
        blocks += [core.buffer(_CRACK, join_style="mitre") for core in cores] if len(cores) > 1 else [part]
    return blocks


def convex(ring: Ring) -> BaseGeometry:
    """The hull, because a ring that was cut through one of its corners may cross itself by a rounding error."""
    return _areas(shapely.linestrings(ring).convex_hull)


def common(ground: BaseGeometry, other: BaseGeometry) -> BaseGeometry:
    return _areas(shapely.intersection(ground, other, grid_size=GRID))


def less(ground: BaseGeometry, other: BaseGeometry) -> BaseGeometry:
    return ground if other.is_empty else _areas(shapely.difference(ground, other, grid_size=GRID))


def without_slivers(ground: BaseGeometry) -> list[shapely.Polygon]:
    """Its parts, less those that edges which all but meet have made."""
    return [part for part in polygons_of(ground) if part.area > TOLERANCE * part.length]


def _areas(ground: BaseGeometry) -> BaseGeometry:
    return ground if isinstance(ground, shapely.Polygon) else together(polygons_of(ground))
