"""Where a model meets the ground: its base, its supports and its rafts."""

from __future__ import annotations

from collections.abc import Sequence

import shapely

from calculations.loadpath.geometry import TOLERANCE
from projects.exchange.etabs.contents import SAME_LEVEL
from projects.exchange.etabs.model import Frame, Model, Shell, Spot


class Ground:
    """A raft is a slab or a beam on springs, or one that has a support at every corner."""

    def __init__(self, model: Model) -> None:
        self._base, self._supports = model.stories[0].elevation, model.supports
        self._rafts: list[tuple[float, shapely.Geometry]] = []
        for shell in model.shells:
            if shell.flatness == 1 and self._is_bedded(shell, shell.corners):
                self._rafts.append(
                    (shell.corners[0].z, shapely.make_valid(shapely.Polygon([at.plan for at in shell.corners])))
                )
        for frame in model.frames:
            if frame.ends[0].z == frame.ends[1].z and self._is_bedded(frame, frame.ends):
                self._rafts.append((frame.ends[0].z, shapely.LineString([at.plan for at in frame.ends])))
        self._tree = shapely.STRtree([shape for _, shape in self._rafts])

    def holds(self, spot: Spot) -> bool:
        return spot in self._supports or any(abs(level - spot.z) <= SAME_LEVEL for level in self._levels_at(spot))

    def buries(self, spots: Sequence[Spot]) -> bool:
        """Whether an object lies at the base, in a raft or under one, as a pile does."""
        return all(
            spot.z <= self._base + TOLERANCE or any(spot.z <= level + TOLERANCE for level in self._levels_at(spot))
            for spot in spots
        )

    def _is_bedded(self, member: Frame | Shell, spots: Sequence[Spot]) -> bool:
        return spots[0].z > self._base + TOLERANCE and (member.sprung or self._supports.issuperset(spots))

    def _levels_at(self, spot: Spot) -> list[float]:
        if not self._rafts:
            return []
        return [self._rafts[at][0] for at in self._tree.query(shapely.Point(spot.plan), "dwithin", TOLERANCE)]
