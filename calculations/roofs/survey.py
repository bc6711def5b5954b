"""A building's skyline, kept from one run to the next while an edit leaves it as it was."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import NamedTuple, cast
from weakref import WeakKeyDictionary

from shapely.geometry.base import BaseGeometry

from calculations.loadpath.geometry import Ring
from calculations.roofs.edges import Edge, find_edges
from calculations.roofs.finding import parapets_of, roofs_of
from calculations.roofs.skyline import Tier, stacked
from calculations.run.layout import Layout
from calculations.run.levels import Level
from calculations.schema.roofs import Neighbour, Projection


class Skyline(NamedTuple):
    tiers: list[Tier]  # from the top down
    edges: list[Edge]


# With the top floor's layout: all that its last skyline was found from, and that skyline.
_LAST: WeakKeyDictionary[Layout, tuple[object, Skyline]] = WeakKeyDictionary()


def survey(
    levels: Sequence[Level],
    projections: Mapping[Level, Sequence[tuple[Projection, Ring]]],
    neighbours: Sequence[Neighbour],
) -> Skyline:
    if not levels:
        return Skyline([], [])
    listed = levels[::-1]
    tiers = stacked(
        [
            Tier(level.name, level.elevation, cast(BaseGeometry, level.layout.footprint), roofs_of(level))
            for level in listed
        ]
    )
    for level, tier in zip(listed, tiers, strict=True):
        if tier.tops:
            tier.parapets, tier.projections = parapets_of(level, tier.roofs), projections.get(level, ())
    facts = neighbours, [_facts(tier) for tier in tiers]
    last = _LAST.get(listed[0].layout)
    if last is None or last[0] != facts:
        last = _LAST[listed[0].layout] = facts, Skyline(tiers, find_edges(tiers, neighbours))
    return last[1]


def _facts(tier: Tier) -> object:
    roofs = [(roof.entry, roof.form, roof.ground, roof.panels, roof.is_open_below) for roof in tier.roofs]
    return tier.name, tier.elevation, tier.footprint, roofs, tier.parapets, tier.projections
