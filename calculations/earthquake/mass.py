"""The building as the equivalent static method sees it: a weight at each floor above the base."""

from __future__ import annotations

import shapely

from calculations.common.text import InputError, Text
from calculations.common.trace import Step, found, total
from calculations.earthquake.weights import Lumped, Weights
from calculations.roofs.finding import roofs_of
from calculations.run.state import Run
from calculations.standard2800.distribution import Mass
from calculations.standard2800.standard import Standard

LIGHT_PENTHOUSE = 0.25  # of the roof's weight
SMALL_PENTHOUSE = 0.5  # of the roof's area


class Masses:
    """Raises `InputError` if nothing stands above the base."""

    def __init__(self, run: Run, standard: Standard) -> None:
        lowest = run.levels[0]
        self.foot = round(lowest.elevation - lowest.floor.height, 9)
        self.base = 0.0 if standard.seismic.base == "ground" else self.foot
        self.weights = Weights(run, standard)
        above = [level for level in run.levels if level.elevation > self.base]
        self.floors = [self.weights.lumped(level, number) for number, level in enumerate(above, 1)]
        self.buried = [self.weights.lumped(level, 0) for level in run.levels if level.elevation <= self.base]
        rule = standard.rule("weight", "w = D_f + D_p + D_w + D_c + k_L × L + k_S × max(S, L_r)")
        self.weight = total("W", [floor.weight for floor in self.floors], "kN", rule.title)
        if self.weight.value <= 0:
            raise InputError(Text("Nothing with weight stands above the base level. Add floors, or lower the base."))
        self.storeys = _without_penthouse(self.floors)
        if len(self.storeys) < len(self.floors):
            standard.rule("penthouse")
        top = self.storeys[-1].level
        roof = max((roof.mean_height for roof in roofs_of(top)), default=top.elevation)
        self.height = found("H", roof - self.base, "m", Text("Height of the roof above the base"))
        self.whole = _linked(self.weight)
        self.all = [Mass(floor.level.name, _linked(floor.weight), self._above_base(floor)) for floor in self.floors]

    def _above_base(self, floor: Lumped) -> Step:
        """A sloping top roof has its mass at its mean height."""
        is_top_roof = floor is self.storeys[-1] is self.floors[-1]
        height = self.height.value if is_top_roof else floor.level.elevation - self.base
        return found("h", height, "m", Text("Height of floor {floor} above the base", floor=floor.level.name))


def _without_penthouse(floors: list[Lumped]) -> list[Lumped]:
    """A penthouse is all the floors over a roof, if each is small beside it and together they are light."""
    areas = [shapely.area(floor.level.layout.footprint) for floor in floors]
    for count, roof in enumerate(floors[:-1], 1):
        is_small = max(areas[count:]) < SMALL_PENTHOUSE * areas[count - 1]
        if is_small and sum(floor.weight.value for floor in floors[count:]) <= LIGHT_PENTHOUSE * roof.weight.value:
            return floors[:count]
    return floors


def _linked(step: Step) -> Step:
    return found(step.symbol, step.value, step.unit, step.title, link=("seismic", "weight"))
