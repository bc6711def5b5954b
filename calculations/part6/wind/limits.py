"""Where the static method stops being enough (6-10-1-4 | appendix 6-2 | 6-6-1-4)."""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

from calculations.common.text import Amount, Text
from calculations.common.trace import Step, derive, found, given
from calculations.part6.code import Code
from calculations.schema.results.base import AXES
from calculations.schema.results.wind import LimitRow
from calculations.schema.wind import Wind
from calculations.shapes.body import Body

_PERIODS = {"steel": "0.12 * H ** 0.8", "concrete": "0.07 * H ** 0.9", "other": "0.044 * H"}


class Limit(NamedTuple):
    figure: Step
    limit: Step
    tunnel: bool = False  # past it, not even the dynamic method is enough

    @property
    def exceeded(self) -> bool:
        return self.figure.value > self.limit.value + 1e-9

    def warning(self) -> Text:
        figure, limit = (Amount(step.value, step.unit) for step in (self.figure, self.limit))
        fact = Text(
            "{name} is {figure}, over the limit of {limit}.", name=self.figure.title, figure=figure, limit=limit
        )
        if self.tunnel:
            return Text("A wind-tunnel test may be mandatory. {fact}", fact=fact)
        if self.figure.unit == "s" and self.figure.origin != "input":
            return Text("The static method may not be enough for wind. {fact} Give the analysed period.", fact=fact)
        return Text(
            "The static method is not enough for wind: a dynamic analysis or a test is needed. {fact}", fact=fact
        )

    def to_json(self) -> LimitRow:
        return {
            "title": self.figure.title.to_json(),
            "value": self.figure.value,
            "limit": self.limit.value,
            "unit": self.figure.unit,
            "exceeded": self.exceeded,
            "tunnel": self.tunnel,
        }


def building_limits(code: Code, wind: Wind, body: Body, height: Step, structure: str) -> list[Limit]:
    """The wind tunnel's limits are listed only once they are passed."""
    levels = sum(storey.top for storey in body.storeys)
    least = min(sum(storey.top * storey.size(axis) for storey in body.storeys) / levels for axis in AXES)
    width = found("w", least, "m", Text("Effective width, Σ(h·w)/Σh"))
    figures = {"height": height, "slenderness": derive("r_w", "H / w", "", _SLENDERNESS, H=height, w=width)}
    if code.has("wind.limit.period") and wind.period is not None:
        figures["period"] = given("T", wind.period, "s", _PERIOD)
    elif code.has("wind.limit.period"):
        system = structure if wind.system == "moment_frame" else "other"
        figures["period"] = code.derive(f"wind.period.{system}", "T", _PERIODS[system], "s", H=height)
    return list(_limits(code, figures))


def structure_limits(code: Code, height: Step, period: float | None) -> list[Limit]:
    limits = [Limit(height, code.figure("wind.limit.height", "H_max"))]
    if period is not None:
        limits.append(Limit(given("T", period, "s", _PERIOD), code.figure("wind.limit.structure_period", "T_max")))
    return limits


_SLENDERNESS, _PERIOD = Text("Height over effective width"), Text("Period")


def _limits(code: Code, figures: dict[str, Step]) -> Iterator[Limit]:
    for name, figure in figures.items():
        yield Limit(figure, code.figure(f"wind.limit.{name}", f"{figure.symbol}_max"))
        if code.has(f"wind.tunnel.{name}"):
            tunnel = Limit(figure, code.figure(f"wind.tunnel.{name}", f"{figure.symbol}_tunnel"), tunnel=True)
            yield from [tunnel] * tunnel.exceeded
