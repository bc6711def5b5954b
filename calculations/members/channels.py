"""Channels: the parts into which load is sorted on its way down, so that each member can reduce each part itself."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from calculations.loadpath.geometry import Floats
from calculations.run.levels import Surface
from calculations.run.state import Run

# Areas in m². The two OWN channels hold only what comes from the member's own floor, to count floors by.
AREA, NORMAL_AREA, HEAVY_AREA, ROOF_AREA, OWN_NORMAL, OWN_HEAVY = range(6)
# Loads. LIGHT is the part of the normal class on which the lower combination factor is allowed.
DEAD, PARTITIONS, LIGHT, NORMAL, HEAVY, FIXED, ROOF_FIXED = range(6, 13)
_FIRST_ROOF = 13

GRAVITY_CASES = ("D", "L0", "L", "Lp", "Lr0", "Lr")
LIGHT_CASE = "Lh"
_CLASS_CHANNELS = {"normal": NORMAL, "heavy": HEAVY, "none": FIXED, "roof_fixed": ROOF_FIXED}
_CLASS_AREAS = {"normal": [NORMAL_AREA, OWN_NORMAL], "heavy": [HEAVY_AREA, OWN_HEAVY], "roof": [ROOF_AREA]}


@dataclass(frozen=True)
class Factors:
    """What members multiply their channels by."""

    normal: Floats
    heavy: Floats
    roofs: Floats  # member × roof channel
    light: Floats  # zero where the lower combination factor is not allowed


class Channels:
    def __init__(self, run: Run) -> None:
        code = run.code
        surfaces = dict.fromkeys(surface for level in run.levels for surface in level.surfaces.values())
        roofs = {_roof_key(surface): surface for surface in surfaces if surface.live_class == "roof"}
        self.roofs = dict(enumerate(roofs.values(), _FIRST_ROOF))  # a channel for each live load and slope
        self._roof_channels = {key: channel for channel, key in enumerate(roofs, _FIRST_ROOF)}
        self._first_case = _FIRST_ROOF + len(roofs)
        self.count = self._first_case + len(run.cases)
        self.live = slice(PARTITIONS, self._first_case)  # of floors, partitions and roofs
        self.of_case = {"D": DEAD, "Lp": PARTITIONS, "L": FIXED, "Lr": ROOF_FIXED}
        self.of_case |= {name: channel for channel, name in enumerate(run.cases, self._first_case)}
        self.is_load = np.arange(self.count) >= DEAD
        self.is_gravity = self.is_load & (np.arange(self.count) < self._first_case)
        self.is_local = np.isin(np.arange(self.count), [self.of_case[c.name] for c in run.cases.values() if c.is_local])
        self.lowered = run.building.half_live and code.has("combination.half_live_below")
        self._light_below = code.value("combination.half_live_below") if self.lowered else 0.0
        self.cases = [*GRAVITY_CASES, *run.cases, *([LIGHT_CASE] if self.lowered else [])]
        self._vectors: dict[Surface | None, Floats] = {None: self.unit(AREA)}

    def unit(self, channel: int) -> Floats:
        vector = np.zeros(self.count)
        vector[channel] = 1
        return vector

    def of_live(self, surface: Surface) -> int:
        if surface.live_class == "roof":
            return self._roof_channels[_roof_key(surface)]
        if surface.live_class == "normal" and surface.live.uniform.value < self._light_below - 1e-9:
            return LIGHT
        return _CLASS_CHANNELS[surface.live_class]

    def of_surface(self, surface: Surface | None) -> Floats:
        """What one m² of a panel carries."""
        if surface not in self._vectors:
            assert surface is not None
            vector = self._vectors[surface] = self.unit(AREA)
            vector[_CLASS_AREAS.get(surface.live_class, [])] = 1
            vector[DEAD], vector[self.of_live(surface)] = surface.dead.value, surface.live.uniform.value
            vector[PARTITIONS] = surface.live_partitions.value if surface.live_partitions else 0
        return self._vectors[surface]

    def to_cases(self, values: Floats, factors: Factors, member: np.ndarray | slice = np.s_[:]) -> Floats:
        """Turn the last axis from channels into `cases`. The axis before it runs over `member`."""
        normal, roofs = values[..., LIGHT] + values[..., NORMAL], values[..., _FIRST_ROOF : self._first_case]
        cases = np.empty((*values.shape[:-1], len(self.cases)))
        cases[..., 0] = values[..., DEAD]
        cases[..., 1] = normal + values[..., HEAVY] + values[..., FIXED]
        cases[..., 2] = (
            normal * factors.normal[member] + values[..., HEAVY] * factors.heavy[member] + values[..., FIXED]
        )
        cases[..., 3] = values[..., PARTITIONS]
        cases[..., 4] = roofs.sum(axis=-1) + values[..., ROOF_FIXED]
        cases[..., 5] = (roofs * factors.roofs[member]).sum(axis=-1) + values[..., ROOF_FIXED]
        cases[..., 6 : len(self.cases) - self.lowered] = values[..., self._first_case :]
        if self.lowered:
            cases[..., -1] = values[..., LIGHT] * factors.light[member]
        return cases

    def unreduced(self, vector: Floats) -> dict[str, float]:
        """The cases that must balance."""
        gravity = {
            "D": vector[DEAD],
            "L0": vector[LIGHT : FIXED + 1].sum(),
            "Lp": vector[PARTITIONS],
            "Lr0": vector[ROOF_FIXED : self._first_case].sum(),
        }
        added = {name: vector[channel] for name, channel in self.of_case.items() if channel >= self._first_case}
        return {name: float(value) for name, value in (gravity | added).items()}


def _roof_key(surface: Surface) -> tuple[float, float]:
    return surface.live.uniform.value, surface.slope.value
