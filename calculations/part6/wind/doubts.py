"""Where an input, or the building's shape, may give less wind than the code means."""

from __future__ import annotations

from collections.abc import Iterator

from calculations.common.text import Amount, Text
from calculations.part6.wind.exposure import FULL_FETCH
from calculations.part6.wind.low_rise import LowRise
from calculations.part6.wind.surfaces import Coefficients
from calculations.schema.results.base import AXES

_FETCH_IN_HEIGHTS = 20
_SET_WELL_BACK = 0.75


def doubts(rules: Coefficients) -> Iterator[Text]:
    climate, height = rules.climate, rules.measures.height.value
    if not rules.code.has("wind.low_rise.height"):
        return
    if climate.risk_group == 1 and climate.wind.openings != "large":
        yield Text(
            "A building that is needed after a storm takes the internal pressure of large openings, and this one is in "
            "risk group 1. Check the choice of openings."
        )
    fetch, needed = climate.wind.rough_fetch, _FETCH_IN_HEIGHTS * height
    if climate.exposure.terrain == "rough" and fetch is not None and FULL_FETCH <= fetch < needed:
        yield Text(
            "Rough ground must run 20 H upwind, which is {length} here, to count in full. Take the terrain as open.",
            length=Amount(needed, "m"),
        )
    if _stands_on_a_podium(rules):
        yield Text(
            "The upper storeys are much narrower than the mean plan dimension that picked the coefficients. As a "
            "building of their own they would take more wind: check them in the wind calculator."
        )


def _stands_on_a_podium(rules: Coefficients) -> bool:
    """The topmost storey is passed over, since it may be only a penthouse."""
    height = rules.measures.height.value
    for storey in rules.body.storeys[-2:-1]:
        for axis in AXES:
            mean, size = rules.measures.sizes[axis].value, storey.size(axis)
            if size < _SET_WELL_BACK * mean and height < mean and (size <= height or not isinstance(rules, LowRise)):
                return True
    return False
