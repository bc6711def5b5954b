"""Braces that are really columns: the legs of a V, and others that rake up from the ground to hold a floor."""

from __future__ import annotations

from dataclasses import replace

import shapely

from calculations.loadpath.geometry import TOLERANCE
from calculations.loadpath.spans import ALLOWANCE
from projects.exchange.etabs.contents import SAME_LEVEL
from projects.exchange.etabs.ground import Ground
from projects.exchange.etabs.model import UPRIGHT, Frame, Model, Spot
from projects.exchange.etabs.slopes import count_on


def with_legs_as_columns(model: Model) -> Model:
    """A leg rises at 45° or more from the ground to a floor, with no column or wall at either end."""
    ground, base = Ground(model), model.stories[0].elevation

    def is_a_leg(frame: Frame) -> bool:
        foot, head = sorted(frame.ends, key=lambda spot: spot.z)
        return (
            frame.kind == "BRACE"
            and bool(frame.section and not frame.loads)
            and TOLERANCE < frame.plan_length <= head.z - foot.z + TOLERANCE
            and (foot.z <= base + TOLERANCE or ground.holds(foot))
            and any(abs(story.elevation - head.z) <= SAME_LEVEL for story in model.stories)
            and not _meets_an_upright(model, frame, (foot.z + head.z) / 2)
            and not _is_a_rafter(model, frame)
        )

    frames = [replace(frame, kind="COLUMN") if is_a_leg(frame) else frame for frame in model.frames]
    return replace(model, frames=frames)


def _meets_an_upright(model: Model, brace: Frame, level: float) -> bool:
    uprights: list[tuple[Spot, ...]] = [each.ends for each in model.frames if each.kind == "COLUMN" and each.section]
    uprights += [each.corners for each in model.shells if each.section and each.flatness < UPRIGHT]
    passing = [
        shapely.MultiPoint([spot.plan for spot in spots]).convex_hull
        for spots in uprights
        if min(spot.z for spot in spots) <= level <= max(spot.z for spot in spots)
    ]
    ends = shapely.MultiPoint([end.plan for end in brace.ends])
    return bool(shapely.GeometryCollection(passing).dwithin(ends, ALLOWANCE))


def _is_a_rafter(model: Model, brace: Frame) -> bool:
    """Whether a slab lies on it, or a beam ends part of the way up."""
    low, high = sorted(end.z for end in brace.ends)
    ends = [end for each in model.frames if each.kind == "BEAM" for end in each.ends if low < end.z < high - SAME_LEVEL]
    slabs = (each for each in model.shells if 0 < each.flatness < 1 and not each.opening)
    return count_on(brace, ends) > 0 or any(count_on(brace, list(slab.corners)) > 1 for slab in slabs)
