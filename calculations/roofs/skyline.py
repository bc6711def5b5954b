"""The building as the sky sees it: which roofs are open, and which parts of them higher floors cover."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple

import shapely
from shapely.geometry.base import BaseGeometry

from calculations.loadpath.geometry import Ring
from calculations.roofs.finding import Parapet
from calculations.roofs.geometry import RoofGeometry
from calculations.roofs.overlay import less, sealed, together, without_slivers
from calculations.schema.roofs import Projection, Roof

NOWHERE = shapely.Polygon()


class Top(NamedTuple):
    """The part of a roof that nothing covers."""

    roof: RoofGeometry
    ground: BaseGeometry
    is_open: bool = True  # False for panels that nothing covers, but that take no snow


@dataclass(eq=False)
class Tier:
    """One floor."""

    name: str
    elevation: float
    footprint: BaseGeometry
    roofs: Sequence[RoofGeometry]
    parapets: Sequence[Parapet] = ()
    projections: Sequence[tuple[Projection, Ring]] = ()
    covered: BaseGeometry = NOWHERE  # by the floors above
    tops: list[Top] = field(default_factory=list)

    @cached_property
    def open_ground(self) -> BaseGeometry:
        return merged(top.ground for top in self.tops if top.is_open)

    @cached_property
    def solid(self) -> BaseGeometry:
        """The ground that this floor and those above it cover."""
        return sealed(self.footprint) if self.covered.is_empty else merged([self.covered, self.footprint])


def merged(grounds: Iterable[BaseGeometry]) -> BaseGeometry:
    parts = [ground for ground in grounds if not ground.is_empty]
    return NOWHERE if not parts else parts[0] if len(parts) == 1 else sealed(shapely.union_all(parts, grid_size=1e-6))


def without(ground: BaseGeometry, other: BaseGeometry) -> BaseGeometry:
    return ground if other.is_empty else together(without_slivers(less(ground, other)))


def stacked(tiers: Sequence[Tier]) -> list[Tier]:
    """Find the tops of floors that are listed from the top down."""
    above = None
    for tier in tiers:
        if above is not None and (above.footprint is tier.footprint or above.solid.covers(tier.footprint)):
            tier.covered = tier.solid = above.solid
        else:
            tier.covered = above.solid if above else NOWHERE
            tier.tops = _tops(tier)
        above = tier
    return list(tiers)


def _tops(tier: Tier) -> list[Top]:
    visible = without(tier.footprint, tier.covered)
    if visible.is_empty:
        return []
    tops = [Top(roof, without(roof.ground, tier.covered)) for roof in tier.roofs]
    # What is left holds the openings too, so that a light well makes no notch in the wall above a lower roof.
    rest = without(visible, merged(roof.ground for roof in tier.roofs))
    if not rest.is_empty:
        tops.append(Top(RoofGeometry.over(rest, Roof(id=tier.name), tier.elevation, floor=tier.name), rest, False))
    return [top for top in tops if not top.ground.is_empty]
