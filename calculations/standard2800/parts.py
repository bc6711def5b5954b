"""Walls and parapets that carry no floor: the pressure out of their plane."""

from __future__ import annotations

from typing import NamedTuple

from calculations.common.text import Text
from calculations.common.trace import Step, derive, given
from calculations.part6.combinations import combinations
from calculations.standard2800.standard import Standard


class WallPressure(NamedTuple):
    """At strength level, in kN/m² of the wall's face."""

    earthquake: Step
    wind: Step | None
    design: Step


class Parts:
    """Raises `InputError` unless the site's hazard and soil are given."""

    def __init__(self, standard: Standard, structure: str) -> None:
        self._standard, self._structure, self._plateau = standard, structure, standard.plateau()
        self._shared: dict[str, Step] = {}

    def pressure(self, is_parapet: bool, weight: Step, level: Step, height: Step, wind: Step | None) -> WallPressure:
        """`level` is that of the wall's middle above the base, `height` the roof's, and `wind` is unfactored."""
        standard = self._standard
        earthquake = standard.derive(
            "part",
            "p_E",
            "min(max(0.4 * a * (1 + 2 * min(z / H, 1)) / R, 0.3), 1.6) * S * I * w",
            "kN/m2",
            a=self._figure("amplification.parapet" if is_parapet else "amplification.wall", "a_p"),
            z=level,
            H=height,
            R=self._figure("behaviour", "R_p"),
            S=self._plateau,
            I=self._importance(),
            w=weight,
        )
        if wind is None:
            return WallPressure(earthquake, None, earthquake)
        factored = self._factored(wind)
        design = standard.derive("part.governing", "p_u", "max(E, W)", "kN/m2", E=earthquake, W=factored)
        return WallPressure(earthquake, factored, design)

    def _figure(self, name: str, symbol: str) -> Step:
        if name not in self._shared:
            self._shared[name] = self._standard.figure(f"part.{name}", symbol)
        return self._shared[name]

    def _importance(self) -> Step:
        if stated := self._standard.seismic.wall_importance:
            return self._shared.setdefault("stated", given("I_p", stated, "", Text("Importance factor of the walls")))
        return self._figure("importance.essential" if self._standard.risk_group == 1 else "importance.other", "I_p")

    def _factored(self, wind: Step) -> Step:
        if (key := f"wind {wind.value}") not in self._shared:
            listed = combinations(self._standard.code, self._structure, {"W"})
            factor = max(dict(each.terms).get("W", 0) for each in listed if each.set == "strength")
            self._shared[key] = derive("p_W", f"{factor:g} * p", "kN/m2", Text("Factored wind pressure"), p=wind)
        return self._shared[key]
