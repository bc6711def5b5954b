"""The wind at a site: its basic pressure, and that pressure at any height before the coefficients of a surface."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from calculations.common.text import Amount, Text
from calculations.common.trace import Step, derive, found
from calculations.loadpath.geometry import Floats
from calculations.part6.code import Code
from calculations.part6.wind.exposure import Exposure, Part, Topography
from calculations.part6.wind.stations import PROVISIONAL, basic_speed, provisional_station
from calculations.schema.wind import Wind

_BASIC_PRESSURES = {
    "m_per_s": "0.000613 * (V / 3.6) ** 2",
    "km_per_h": "0.0000613 * V ** 2",
    "daN": "0.005 * V ** 2 / 100",
}
_HEIGHTS_TRIED = 41
WORST_HEIGHT = Text("Height at which the pressure on the hill is greatest")


class Climate:
    """Raises `InputError` if the speed is neither typed nor in the table.

    `direction` names the row of the direction factor, or is None to leave that factor out.
    """

    def __init__(
        self,
        code: Code,
        wind: Wind,
        terrain: str = "rough",
        risk_group: int = 3,
        city: str = "",
        direction: str | None = "building",
    ) -> None:
        self.code, self.wind, self.risk_group = code, wind, risk_group
        self.speed = basic_speed(code, wind.speed, wind.station or city)
        borrowed = provisional_station(code.edition.name, wind.station or city)
        self.is_provisional = borrowed is not None and self.speed.basis == borrowed.basis
        basic = _BASIC_PRESSURES[code.choice("wind.basic_pressure")]
        self.basic = code.derive("wind.basic_pressure", "q", basic, "kN/m2", V=self.speed)
        factors = {"I_w": f"wind.importance.{risk_group}", "C_d": f"wind.direction.{direction}"}
        self.factors = {symbol: code.figure(key, symbol) for symbol, key in factors.items() if code.has(key)}
        self.constant = self.basic
        if self.factors:
            named = {"q": self.basic, **self.factors}
            title = Text("Basic pressure with its constant factors")
            self.constant = derive("q_0", " * ".join(named), "kN/m2", title, named)
        self.topography = Topography.of(code, wind.hill)
        on_open_ground = self.topography is not None and self.topography.modifies
        self.exposure = Exposure(code, "open" if on_open_ground else terrain, wind.rough_fetch, wind.stepped)

    def pressure(self, z: Step, symbol: str, part: Part = "main") -> Step:
        """Iw·q·Ce·Ct·Cd at a height, in kN/m², with whichever of those factors the edition has."""
        named = {"q": self.constant, "Ce": self.exposure.at(z)}
        if self.topography:
            named["Ct"] = self.topography.at(z, part=part)
        step = self.code.derive("wind.pressure", symbol, " * ".join(named), "kN/m2", note=None, **named)
        return replace(step, title=Text("Reference pressure at {height}", height=Amount(z.value, "m")))

    def over(self, z: Floats) -> Floats:
        """`pressure` at many heights."""
        pressures = self.constant.value * self.exposure.over(z)
        return pressures * self.topography.over(z) if self.topography else pressures

    def worst_height(self, bottom: float, top: float) -> float:
        """Where the pressure is greatest: at the top, except on a hill, whose speed-up grows towards the ground."""
        if self.topography is None:
            return top
        heights = np.linspace(top, bottom, _HEIGHTS_TRIED)
        return float(heights[self.over(heights).argmax()])

    def greatest_pressure(self, bottom: float, top: Step, symbol: str, part: Part = "main") -> Step:
        """`pressure` at the worst height between the two."""
        height = self.worst_height(bottom, top.value)
        return self.pressure(top if height == top.value else found("z", height, "m", WORST_HEIGHT), symbol, part)

    def notes(self) -> list[Text]:
        """What became of inputs that had no effect, or an unexpected one."""
        notes = [PROVISIONAL] if self.is_provisional else []
        if self.wind.hill and self.topography is None and self.code.has("wind.hill"):
            notes.append(Text("The hill is no steeper than 10 %, or the site is beyond its reach, so Ct = 1."))
        if self.topography and self.topography.modifies:
            notes.append(Text("On a hill this edition starts from open terrain. Ce·Ct·Cg here equals its Ce*·Cg*."))
        elif self.wind.rough_fetch is not None and self.exposure.terrain == "open":
            notes.append(Text("Too little rough ground lies upwind to count, so the terrain is open."))
        return notes

    def warnings(self) -> list[Text]:
        code, warnings = self.code, []
        least = code.edition.figures.get("wind.least_speed")
        if least and self.speed.value < float(least.value or 0):
            speed = Amount(code.value(least.key), "km/h")
            warnings.append(Text("The wind speed is under the code's least, {speed}. Check its unit.", speed=speed))
        if self.wind.hill and not code.has("wind.hill"):
            warnings.append(Text("Loadsite has no rule for hills in this edition, so the hill is not counted."))
        if (self.wind.stepped or self.wind.shortcut) and not code.has("wind.band.unknown"):
            warnings.append(Text("The table of Ce and the windward-wall shortcut belong to 1388, and are not used."))
        return warnings
