"""Buildings in the 1388 edition: one shape factor Cq for each surface (Table 6-6-3)."""

from __future__ import annotations

from collections.abc import Iterator

from calculations.common.text import Amount, InputError, Text
from calculations.common.trace import Step, found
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
    stated_slope,
)
from calculations.shapes.body import Body, Facet, Sense

_SHORTCUT_SPLIT = 12  # m


class ShapeFactors(Coefficients):
    name = "shape_factors"

    def __init__(self, climate: Climate, body: Body, measures: Measures) -> None:
        super().__init__(climate, body, measures)
        self._roofs: dict[tuple[Step, str, int], Surface] = {}
        if any(_windward_row(facet.slope) is None for facet in body.facets):
            self.variants = max(1, len(climate.wind.windward_slope))

    def walls(self, sense: Sense) -> Walls:
        code = self.code
        side = Wall(Surface("s", SIDE, code.figure("wind.shape.side", "C_s"), self.reference))
        if self.climate.wind.shortcut:
            self._check_shortcut()
            row = "shortcut_low" if self.height.value <= _SHORTCUT_SPLIT else "shortcut_high"
            suction = found("C_l", 0, "", Text("The leeward suction is in the windward factor"))
        else:
            row, suction = "windward", code.figure("wind.shape.leeward", "C_l")
        windward = Surface("w", WINDWARD, code.figure(f"wind.shape.{row}", "C_w"), self.at_the_top)
        return Walls(Wall(windward), Wall(Surface("l", LEEWARD, suction, self.reference)), side, varies=True)

    def zones(self, facet: Facet, sense: Sense, variant: int) -> Iterator[Zone]:
        windward = facet.rise(sense) > 0
        row = _windward_row(facet.slope) if windward else "lee_slope" if facet.slope else "flat"
        reference = self._at_roof(facet)
        key = reference, row or "", 0 if row else variant
        if key not in self._roofs:
            zone, title = ("rw", WINDWARD_SLOPE) if windward else ("r", ROOF)
            symbol = f"C_{zone}"
            factor = self.code.figure(f"wind.shape.{row}", symbol) if row else self._stated(facet, variant, symbol)
            self._roofs[key] = Surface(zone, title, factor, reference)
        yield Zone(facet, facet.bounds, self._roofs[key])

    def _at_roof(self, facet: Facet) -> Step:
        """A lower roof takes the highest one's pressure."""
        level = self.body.roofs[facet.floor].mean
        return self.at_the_top if level > self.height.value + 1e-9 else self.reference

    def _stated(self, facet: Facet, variant: int, symbol: str) -> Step:
        stated = stated_slope(self.climate, variant, symbol)
        if stated is None:
            raise InputError(
                Text(
                    "Loadsite has no reliable 1388 shape factor for a windward slope of {slope}. Give it from Table "
                    "6-6-3 as the coefficient of the windward slope. Hint only, recalled and unsure: −0.7 and +0.4 "
                    "from 15° to 30°, and +0.8 over 45°.",
                    slope=Amount(facet.slope, "deg"),
                )
            )
        return stated

    def _check_shortcut(self) -> None:
        limit = self.code.value("wind.shape.shortcut_height")
        if self.height.value >= limit or any(facet.slope > 5 for facet in self.body.facets):
            raise InputError(
                Text(
                    "The whole load may be put on the windward wall only under a flat roof lower than {limit}. Turn "
                    "that option off.",
                    limit=Amount(limit, "m"),
                )
            )


def _windward_row(slope: float) -> str | None:
    return "gentle" if slope < 15 else "steep" if 30 <= slope <= 45 else None
