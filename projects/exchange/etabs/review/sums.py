"""Each sum of a model's combinations, read as its gravity factors, its wind and its earthquake."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator
from typing import NamedTuple

from calculations.schema.results.base import AXES, Axis
from projects.exchange.etabs.review.definitions import Push, Sum
from projects.exchange.etabs.review.subject import Subject

FACTORED_DEAD = 1.15  # a sum with more dead load than this is one of strength
_LOWERED_DEAD = 0.95
UNIT_COEFFICIENT = 0.99


class Shaking(NamedTuple):
    """A sum's earthquake, by its stronger direction."""

    axis: Axis
    factor: float  # with its sense
    side: int
    across: float  # the factor along the other axis
    names: tuple[str, ...]
    names_across: tuple[str, ...]


class Line(NamedTuple):
    combination: str
    factors: dict[str, float]  # of all but the horizontal earthquake
    dead: float  # the greatest factor
    wind: float
    shaking: Shaking | None

    @property
    def is_for_design(self) -> bool:
        return self.dead >= FACTORED_DEAD or 0 < self.dead <= _LOWERED_DEAD


class Sums:
    def __init__(self, subject: Subject) -> None:
        self._dead, self._wind = subject.patterns("dead"), subject.patterns("wind")
        self._earthquakes = subject.definitions.earthquakes
        listed = [(name, each) for name, sums in subject.definitions.combinations.items() for each in sums]
        self.used = {_name(key) for _, each in listed for key, factor in each.items() if factor}
        self.scales = self._scales(subject, [each for _, each in listed])
        self.lines = [self._line(name, each) for name, each in listed if any(each.values())]

    def shaken(self, axis: Axis) -> Iterator[tuple[Line, Shaking]]:
        return ((line, line.shaking) for line in self.lines if line.shaking and line.shaking.axis == axis)

    def _scales(self, subject: Subject, sums: list[Sum]) -> dict[str, float]:
        """Some offices enter 1 for C, and the true one as the factor of its case or of the combinations."""
        scales = dict.fromkeys(self._earthquakes, 1.0)
        for name, earthquake in self._earthquakes.items():
            own = subject.definitions.cases.get(name, []) if not earthquake.is_a_spectrum else []
            if factors := [abs(by) for each in own for key, by in each.items() if _name(key) == name and by]:
                scales[name] = factors[0]
            if (earthquake.c or 0) * scales[name] >= UNIT_COEFFICIENT:
                factors = [abs(by) for each in sums for key, by in each.items() if _name(key) == name and by]
                scales[name] = max(factors, default=1)
        return scales

    def _line(self, name: str, terms: Sum) -> Line:
        factors = {key: by for key, by in terms.items() if isinstance(key, str) and by}
        dead = max((factors.get(each, 0) for each in self._dead), default=0)
        wind = max((abs(factors.get(each, 0)) for each in self._wind), default=0)
        pushes = {key: by / self.scales[key.name] for key, by in terms.items() if isinstance(key, Push) and by}
        along: defaultdict[Axis, float] = defaultdict(float)
        for push, by in pushes.items():
            along[push.axis] += by
        axis, other = sorted(AXES, key=lambda each: -abs(along[each]))
        if not along[axis]:
            return Line(name, factors, dead, wind, None)
        own = [push for push in pushes if push.axis == axis]
        side = round(sum(push.side * pushes[push] for push in own) / along[axis])
        names, across = (tuple(push.name for push in pushes if push.axis == each) for each in (axis, other))
        return Line(name, factors, dead, wind, Shaking(axis, along[axis], side, along[other], names, across))


def _name(key: str | Push) -> str:
    return key.name if isinstance(key, Push) else key
