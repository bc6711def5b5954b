"""The loads on a floor with where each acts, shared by the stages that weigh the building."""

from __future__ import annotations

from calculations.common.weak_cache import weakly_cached
from calculations.members.balance import Applied, applied_loads
from calculations.run.levels import Level


@weakly_cached
def loads_on(level: Level) -> list[Applied]:
    """Only for use after the takedown, when nothing more is placed."""
    return list(applied_loads(level))
