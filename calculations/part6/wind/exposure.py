"""How wind pressure grows with height: the exposure factor Ce and the topographic factor Ct."""

from __future__ import annotations

from bisect import bisect_left
from dataclasses import replace
from itertools import combinations
from typing import Literal, NamedTuple, TypeAlias

import numpy as np

from calculations.common.formula import formula
from calculations.common.text import Text
from calculations.common.trace import Step, derive, found, given
from calculations.loadpath.geometry import Floats
from calculations.part6.code import Code
from calculations.schema.wind import Hill

Part: TypeAlias = Literal["main", "cladding", "internal"]

_BAND_TOPS = (10, 20, 30, 40, 50, 60, 80, 100, 120)
_SHORTEST_FETCH, FULL_FETCH = 50, 1000
_GENTLEST_HILL = 0.1
_SPEED_UP = "peak * exp(-alpha * z / L)"
_HILL_FACTOR = "(1 + S / Cg) * (1 + S)"
_BETWEEN = "min(rough * k, open)"


class _Law(NamedTuple):
    """max(least, scale·(z/at)^power)"""

    least: float
    scale: float
    at: float
    power: float

    @property
    def formula(self) -> str:
        scale = "" if self.scale == 1 else f"{self.scale} * "
        return f"max({self.least}, {scale}(z / {self.at}) ** {self.power})"


_LAWS = {
    "hourly": {"open": _Law(0.9, 1, 10, 0.2), "rough": _Law(0.7, 0.7, 12, 0.3)},
    "gust": {"open": _Law(2, 2, 10, 0.16), "rough": _Law(1.6, 1.6, 10, 0.24)},
}


class Exposure:
    """Ce. `fetch` is how far rough ground runs upwind, in m; `stepped` asks for the 1388 table of bands."""

    def __init__(self, code: Code, terrain: str, fetch: float | None = None, stepped: bool = False) -> None:
        self._code, self._laws = code, _LAWS[code.choice("wind.exposure.law")]
        self._stepped = stepped and code.has("wind.band.unknown")
        self.terrain, self._blend = terrain, None
        if terrain == "rough" and fetch is not None and fetch < FULL_FETCH:
            if fetch <= _SHORTEST_FETCH or not code.has("wind.exposure.between"):
                self.terrain = "open"
            else:
                run = given("x_r", fetch, "m", Text("Rough ground upwind"))
                blend = "0.816 + 0.184 * log10(10 / (x / 1000 - 0.05))"
                self._blend = code.derive("wind.exposure.between", "k_r", blend, "", x=run)

    def at(self, z: Step, symbol: str = "C_e") -> Step:
        if self._stepped and z.value <= _BAND_TOPS[-1]:
            return self._band(_BAND_TOPS[bisect_left(_BAND_TOPS, z.value - 1e-9)], symbol)
        if self._blend is None:
            return self._by_law(self.terrain, z, symbol)
        rough, open_ground = self._by_law("rough", z, "C_rough"), self._by_law("open", z, "C_open")
        title = Text("Exposure factor in intermediate terrain")
        return derive(symbol, _BETWEEN, "", title, rough=rough, k=self._blend, open=open_ground)

    def over(self, z: Floats) -> Floats:
        values = {
            terrain: formula(law.formula)(z=z) * self._code.error(f"wind.exposure.{terrain}")
            for terrain, law in self._laws.items()
        }
        factors = np.array(formula(_BETWEEN)(k=self._blend.value, **values) if self._blend else values[self.terrain])
        if self._stepped:
            bands = np.searchsorted(_BAND_TOPS, z - 1e-9)
            for band in np.unique(bands[bands < len(_BAND_TOPS)]):
                factors[bands == band] = self._band(_BAND_TOPS[band], "").value
        return factors

    def kinks(self) -> list[float]:
        """The heights between which Ce is smooth."""
        if self._stepped:
            return list(_BAND_TOPS)
        blended = {"rough": self._blend.value, "open": 1.0} if self._blend else {self.terrain: 1.0}
        powers: list[tuple[float, float]] = []
        for terrain, factor in blended.items():
            law = self._laws[terrain]
            powers += (factor * law.least, 0), (factor * law.scale / law.at**law.power, law.power)
        return sorted((a / b) ** (1 / (m - n)) for (a, n), (b, m) in combinations(powers, 2) if m != n)

    def _by_law(self, terrain: str, z: Step, symbol: str) -> Step:
        return self._code.derive(f"wind.exposure.{terrain}", symbol, self._laws[terrain].formula, "", z=z)

    def _band(self, top: int, symbol: str) -> Step:
        key = f"wind.band.{self.terrain}.{top}"
        if self._code.has(key):
            return self._code.figure(key, symbol)
        rule = self._code.rule("wind.band.unknown")
        return replace(self._by_law(self.terrain, found("z", top, "m", Text("Height")), symbol), note=rule.title)


class Topography:
    """Ct. The 1392 edition modifies Ce and Cg instead, to the same product."""

    def __init__(self, code: Code, hill: Hill) -> None:
        self._code, key = code, f"wind.hill.{hill.shape}"
        code.rule("wind.hill.sides")
        height = given("H_h", hill.height, "m", Text("Height of the hill"))
        stated = given("L", hill.length, "m", Text("From the crest to half the height"))
        length = derive("L_h", "max(L, 2 * H)", "m", Text("Length of the hill"), L=stated, H=height)
        peak = code.derive(
            "wind.hill.speed_up",
            "Delta_S0",
            "c * H / L * max(0, 1 - abs(x) / (k * L))",
            "",
            c=code.figure(f"{key}.peak", "c"),
            H=height,
            L=length,
            x=given("x", hill.distance, "m", Text("From the crest to the site")),
            k=code.figure(f"{key}.{'upwind' if hill.distance < 0 else 'downwind'}", "k"),
        )
        self._inputs = {"peak": peak, "alpha": code.figure(f"{key}.decay", "alpha"), "L": length}
        self.modifies = code.choice("wind.hill") == "modified"
        self.reaches = peak.value > 0

    @classmethod
    def of(cls, code: Code, hill: Hill | None) -> Topography | None:
        """None where the ground is as good as level."""
        if hill is None or not code.has("wind.hill") or hill.height / (2 * hill.length) <= _GENTLEST_HILL:
            return None
        topography = cls(code, hill)
        return topography if topography.reaches else None

    def at(self, z: Step, symbol: str = "C_t", part: Part = "main") -> Step:
        code = self._code
        speed_up = code.derive("wind.hill.speed_up", "Delta_S", _SPEED_UP, "", note=None, z=z, **self._inputs)
        if self.modifies and part == "internal":
            return code.derive("wind.hill", symbol, "(1 + S) ** 2", "", S=speed_up)
        gust = code.figure(f"wind.gust.{part if self.modifies else 'main'}", "C_g")
        return code.derive("wind.hill", symbol, _HILL_FACTOR, "", S=speed_up, Cg=gust)

    def over(self, z: Floats) -> Floats:
        speed_up = formula(_SPEED_UP)(z=z, **{name: step.value for name, step in self._inputs.items()})
        speed_up *= self._code.error("wind.hill.speed_up")
        factor = formula(_HILL_FACTOR)(S=speed_up, Cg=self._code.value("wind.gust.main"))
        return np.asarray(factor * self._code.error("wind.hill"))
