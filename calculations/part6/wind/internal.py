"""Internal pressure (6-10-11 | 6-10-6-9). The 1388 edition has none."""

from __future__ import annotations

from typing import NamedTuple

from calculations.common.text import Text
from calculations.common.trace import Step, derive, found, given
from calculations.part6.wind.climate import Climate


class Internal(NamedTuple):
    """The two ends of the range, in kN/m²."""

    suction: Step
    pressure: Step


def internal_pressure(climate: Climate, height: Step, volume: float) -> Internal | None:
    code, wind = climate.code, climate.wind
    if not code.has("wind.internal.height"):
        return None
    halved = code.choice("wind.internal.height") == "half"
    level = code.derive("wind.internal.height", "z_i", "H / 2", "m", H=height) if halved else height
    for_suction = for_pressure = climate.pressure(level, "q_i", "internal")
    if wind.opening_height is not None and (wind.openings == "large" or not halved):
        opening = given("z_o", wind.opening_height, "m", Text("Height of the opening"))
        for_pressure = climate.pressure(opening, "q_o", "internal")
        for_suction = for_pressure if halved else for_suction
    gust = _gust(climate, volume)
    least, greatest = (code.figure(f"wind.internal.{wind.openings}.{end}", "C_pi") for end in ("least", "greatest"))
    return Internal(
        derive("p_is", "q * g * C", "kN/m2", Text("Internal suction"), q=for_suction, g=gust, C=least),
        derive("p_ip", "q * g * C", "kN/m2", Text("Internal pressure"), q=for_pressure, g=gust, C=greatest),
    )


def net_pressure(symbol: str, outside: Step, inside: Step | None, title: Text) -> Step:
    """Positive towards the surface from outside."""
    if inside is None:
        return derive(symbol, "p", "kN/m2", title, p=outside)
    return derive(symbol, "p - i", "kN/m2", title, p=outside, i=inside)


def _gust(climate: Climate, volume: float) -> Step:
    if climate.wind.opening_area is None:
        return climate.code.figure("wind.gust.internal", "C_gi")
    inside = found("V_0", volume, "m3", Text("Volume of the building"))
    openings = given("A", climate.wind.opening_area, "m2", Text("Area of the outside openings"))
    gust = "1 + 1 / sqrt(1 + V / (6950 * A))"
    return climate.code.derive("wind.gust.volume", "C_gi", gust, "", V=inside, A=openings)
