"""The pressure on each slab, whether the model puts it on the slab or on the beams and joints around it."""

from __future__ import annotations

from collections.abc import Collection
from typing import NamedTuple

import shapely
from shapely.geometry.base import BaseGeometry

from projects.exchange.etabs.review.floors import NOTHING, Floor, Placed, Slab

_REACH = 0.4  # m from a slab's edge to the axis of a beam that carries it
_LONGEST_OVERHANG = 3.0  # m
_LEAST_SPANNED = 0.3  # of a patch, that lies between the loaded beams and joints


class Pressure(NamedTuple):
    value: float
    is_on_the_slab: bool  # else it is the mean over the slabs that adjoin with no load of their own


def pressures(floor: Floor, patterns: Collection[str]) -> dict[Slab, Pressure]:
    found = {slab: Pressure(slab.pressure(patterns), True) for slab in floor.slabs}
    bare = [slab for slab, pressure in found.items() if abs(pressure.value) < NOTHING]
    placed = [load for load in floor.placed if load.pattern in patterns and load.force > 0]
    if not (bare and placed):
        return found
    tree = shapely.STRtree([load.shape for load in placed])
    for patch in shapely.get_parts(shapely.union_all([slab.shape.buffer(_REACH) for slab in bare])):
        slabs = [slab for slab in bare if patch.intersects(slab.shape)]
        around = [placed[at] for at in tree.query(patch, "intersects")]
        if mean := _mean_pressure(shapely.union_all([slab.shape for slab in slabs]), patch, around):
            found |= dict.fromkeys(slabs, Pressure(mean, False))
    return found


def _mean_pressure(slabs: BaseGeometry, patch: BaseGeometry, around: list[Placed]) -> float:
    """Nothing if the loads lie to one side, as those of a stair beside a slab do."""
    parts = [(load, load.shape.intersection(patch)) for load in around]
    # A beam that only ends at the slab carries none of it.
    parts = [(load, part) for load, part in parts if part.length >= min(load.shape.length - NOTHING, 2 * _REACH)]
    loaded = shapely.GeometryCollection([part for _, part in parts]).convex_hull
    is_spanned = loaded.intersection(slabs).area >= _LEAST_SPANNED * slabs.area
    if not (is_spanned or loaded.buffer(_LONGEST_OVERHANG).covers(slabs)):
        return 0
    return (
        sum(load.force * (part.length / load.shape.length if part.length else 1) for load, part in parts) / slabs.area
    )
