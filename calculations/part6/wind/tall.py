"""Tall buildings in the 1398 and 1392 editions: separate Cg and Cp (6-10-8 | 6-10-6-8)."""

from __future__ import annotations

from collections.abc import Iterator
from functools import cached_property

from calculations.common.text import Text
from calculations.common.trace import Step, derive, found
from calculations.loadpath.geometry import TOLERANCE
from calculations.part6.wind.climate import Climate
from calculations.part6.wind.surfaces import (
    LEEWARD,
    ROOF,
    SIDE,
    WINDWARD,
    WINDWARD_SLOPE,
    Coefficients,
    Measures,
    Surface,
    Wall,
    Walls,
    Zone,
    split,
    stated_slope,
)
from calculations.shapes.body import Body, Facet, Sense

_BETWEEN = {"windward": "0.27 * (r + 2)", "leeward": "-0.27 * (r + 0.88)"}
_SLOPE_UNDER_SUCTION = 20  # degrees; steeper than this, the low-rise table moves towards pressure


class Tall(Coefficients):
    name = "tall"
    loads_roofs_as_walls = True

    def __init__(self, climate: Climate, body: Body, measures: Measures) -> None:
        super().__init__(climate, body, measures)
        self._gust = self.code.figure("wind.gust.main", "C_g")
        self._ratios = {
            axis: derive("r", "H / D", "", Text("Height over depth"), H=measures.height, D=self._depth(axis))
            for axis in measures.sizes
        }
        self._slopes: dict[int, Surface] = {}
        steepest = max(facet.slope for facet in body.facets)
        if steepest:
            self.code.rule("wind.tall.pitched")
        if steepest > _SLOPE_UNDER_SUCTION:
            self.variants += len(climate.wind.windward_slope)
            if not climate.wind.windward_slope:
                text = Text(
                    "The tall set has no coefficient for a steep roof, which is loaded here by suction only. To load "
                    "its windward slope downward as well, give that slope's Cp."
                )
                self.warnings[text] = None

    def walls(self, sense: Sense) -> Walls:
        ratio = self._ratios[sense.axis]
        windward = self._surface("w", WINDWARD, self._by_ratio("windward", ratio), self.at_the_top)
        leeward = self._surface("l", LEEWARD, self._by_ratio("leeward", ratio), self._at_half_height)
        return Walls(Wall(windward), Wall(leeward), Wall(self._side), varies=True)

    def zones(self, facet: Facet, sense: Sense, variant: int) -> Iterator[Zone]:
        if variant and facet.rise(sense) > 0 and facet.slope > _SLOPE_UNDER_SUCTION:
            if variant not in self._slopes and (stated := stated_slope(self.climate, variant - 1, "C_p")):
                self._slopes[variant] = self._surface("rw", WINDWARD_SLOPE, stated, self.reference)
            yield Zone(facet, facet.bounds, self._slopes[variant])
        elif self._ratios[sense.axis].value >= 1:
            yield Zone(facet, facet.bounds, self._roof)
        else:
            end = sense.reach(self.body.roofs[facet.floor].bounds)[0] + self.height.value
            for reach in split(sense.reach(facet.bounds), end):
                surface = self._roof if sum(reach) / 2 < end else self._roof_beyond
                yield Zone(facet, sense.box(reach, sense.breadth(facet.bounds)), surface)

    @cached_property
    def _at_half_height(self) -> Step:
        half = self.code.derive("wind.reference_height", "z_l", "H / 2", "m", H=self.height)
        return self.climate.pressure(half, "q_l")

    @cached_property
    def _side(self) -> Surface:
        return self._surface("s", SIDE, self.code.figure("wind.tall.side", "C_p"), self.reference)

    @cached_property
    def _roof(self) -> Surface:
        return self._surface("r", ROOF, self.code.figure("wind.tall.roof", "C_p"), self.reference)

    @cached_property
    def _roof_beyond(self) -> Surface:
        title = Text("Roof, beyond H from the windward edge")
        return self._surface("r2", title, self.code.figure("wind.tall.roof_beyond", "C_p"), self.reference)

    def _depth(self, axis: str) -> Step:
        mean, at_the_ground = self.measures.sizes[axis], self.body.storeys[0].size(axis)
        if not self.code.has("wind.tall.ground_size") or at_the_ground > mean.value - TOLERANCE:
            return mean
        return found(mean.symbol, at_the_ground, "m", mean.title, self.code.rule("wind.tall.ground_size").title)

    def _by_ratio(self, wall: str, ratio: Step) -> Step:
        if 0.25 <= ratio.value < 1:
            return self.code.derive(f"wind.tall.{wall}.between", "C_p", _BETWEEN[wall], "", r=ratio)
        return self.code.figure(f"wind.tall.{wall}.{'squat' if ratio.value < 1 else 'slender'}", "C_p")

    def _surface(self, zone: str, title: Text, shape: Step, reference: Step) -> Surface:
        name = Text("Coefficient with the gust")
        return Surface(zone, title, derive(f"C_{zone}", "g * p", "", name, g=self._gust, p=shape), reference)
