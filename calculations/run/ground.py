"""The plan that lies on the ground, under the lowest storey. The earth carries all of it, so it loads no member."""

from __future__ import annotations

import math
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np
import shapely

from calculations.building import Grid, Plan
from calculations.common.trace import Step
from calculations.loadpath.deck import Deck
from calculations.loadpath.landing import Landing, resultant
from calculations.loadpath.loads import XY, Load, OnArea, OnPoint
from calculations.loadpath.ramps import Ramp
from calculations.loadpath.slabs import Slab
from calculations.run.layout import Layout
from calculations.run.levels import Level
from calculations.schema.catalogue import Section
from calculations.schema.elements import Wall

ON_THE_GROUND = ("walls", "partitions", "panels", "openings", "point_loads", "line_loads", "patch_loads")


class GroundWall(NamedTuple):
    """A wall, or a stretch of one where what is over it changes."""

    wall: Wall
    start: XY
    end: XY
    height: float  # clear
    load: Step  # kN/m
    top: Level | None  # the floor that holds its head; none for a low wall, or one that stands apart

    @property
    def force(self) -> float:
        return self.load.value * math.dist(self.start, self.end)


@dataclass(eq=False)
class Ground(Level):
    """It has no name and no storey under it, and is not the lowest floor's `below`."""

    walls: list[GroundWall] = field(default_factory=list)
    partition_tops: dict[str, Level] = field(default_factory=dict)  # by panel, the floor over its partitions

    @property
    def has_walls(self) -> bool:
        return bool(self.plan.walls or self.plan.partitions)


class GroundLayout(Layout):
    """Its `plan` keeps only what can lie on the ground."""

    def __init__(self, plan: Plan, grid: Grid, sections: Mapping[str, Section]) -> None:
        kept = {name: getattr(plan, name) for name in ON_THE_GROUND}
        for name in ("point_loads", "line_loads"):
            kept[name] = tuple(load.model_copy(update={"beams": ()}) for load in kept[name])
        super().__init__(Plan().model_copy(update=kept), grid, sections)

    def _ramps(self) -> dict[str, Ramp]:
        return {}

    def _lay_deck(self, slabs: list[Slab]) -> Deck:
        for slab in slabs:
            slab.area = slab.shape.area
        self._check_overlaps(slabs, np.array([slab.shape.bounds for slab in slabs]).reshape(-1, 4))
        return _Earth(self.frame, slabs)


class _Earth(Deck):
    def land(self, load: Load) -> Landing:
        if isinstance(load, OnArea):
            return Landing(*resultant(load, shapely.Polygon(load.outline)))
        return Landing.of_point(load) if isinstance(load, OnPoint) else Landing.of_line(load)
