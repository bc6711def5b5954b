"""What a floor's uses say of it."""

from __future__ import annotations

from collections.abc import Collection

from calculations.run.levels import Level

LIGHT_ROOFS = ("roof_light", "roof_fabric")
HALLS = ("industrial_light", "industrial_medium", "industrial_heavy", "storage", "storage_heavy", "cold_store")


def panels_used_as(level: Level, uses: Collection[str]) -> list[str]:
    return [name for name, surface in level.surfaces.items() if surface.live.row and surface.live.row.key in uses]


def is_occupied(level: Level) -> bool:
    return any(not surface.live.is_roof for surface in level.surfaces.values())


def flat_roofs(level: Level) -> list[str]:
    """Those that one can walk on, and that therefore have a parapet and hold water."""
    light = panels_used_as(level, LIGHT_ROOFS)
    return [name for name in level.open_panels() if name not in light and level.surfaces[name].slope.value <= 10]
