"""A beam's load in a few straight stretches that keep its force and its moment."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from itertools import pairwise
from typing import NamedTuple, TypeAlias

Stretch: TypeAlias = tuple[float, float, float, float]  # x0, x1, and the line load at each

MOST_STRETCHES = 6
_CLOSE = 0.1  # of the span


class _Sums(NamedTuple):
    """Of the load between two places."""

    low: float
    high: float
    force: float
    moment: float  # about x = 0
    square: float  # the integral of the load squared
    signs: frozenset[bool]

    @classmethod
    def of(cls, stretch: Stretch) -> _Sums:
        low, high, first, last = stretch
        force = (first + last) / 2 * (high - low)
        moment = force * low + (high - low) ** 2 * (first + 2 * last) / 6
        signs = frozenset(load > 0 for load in (first, last) if abs(load) > 1e-9)
        return cls(low, high, force, moment, _square(stretch), signs)

    def up_to(self, other: _Sums) -> _Sums:
        totals = self.force + other.force, self.moment + other.moment, self.square + other.square
        return _Sums(self.low, other.high, *totals, self.signs | other.signs)

    def line(self) -> Stretch:
        """The one straight line with its force and moment, which is also the nearest by least squares."""
        length = self.high - self.low
        tilt = 6 * (self.moment - self.force * (self.low + self.high) / 2) / length**2
        return self.low, self.high, self.force / length - tilt, self.force / length + tilt

    def misfit(self) -> float:
        return self.square - _square(self.line())

    def fitted(self) -> Stretch:
        """Where the line would cross zero and the load does not, a shorter triangle takes its place."""
        low, high, first, last = self.line()
        if first * last >= 0 or len(self.signs) != 1:
            return low, high, first, last
        centre = self.moment / self.force
        if abs(first) > abs(last):
            return low, low + 3 * (centre - low), 2 * self.force / (3 * (centre - low)), 0.0
        return high - 3 * (high - centre), high, 0.0, 2 * self.force / (3 * (high - centre))


def fit(stretches: Sequence[Stretch]) -> list[Stretch]:
    """They are in order and do not overlap. The two that one line fits best are joined, until few are left."""
    if len(stretches) <= MOST_STRETCHES:
        return list(stretches)
    parts = [_Sums.of(stretch) for stretch in stretches]
    costs = [_cost(*pair) for pair in pairwise(parts)]
    while len(parts) > MOST_STRETCHES:
        at = costs.index(min(costs))
        parts[at : at + 2] = [parts[at].up_to(parts[at + 1])]
        before = max(at - 1, 0)
        costs[before : at + 2] = [_cost(*pair) for pair in pairwise(parts[before : at + 2])]
    return [part.fitted() for part in parts]


def gather(forces: Mapping[float, float], length: float) -> list[tuple[float, float]]:
    """Forces by their places. While there are many, the two nearest that are close become their resultant."""
    placed = sorted(forces.items())
    while len(placed) > MOST_STRETCHES:
        gaps = [b[0] - a[0] if a[1] * b[1] > 0 else length for a, b in pairwise(placed)]
        if min(gaps) > _CLOSE * length:
            break
        at = gaps.index(min(gaps))
        (x0, first), (x1, last) = placed[at : at + 2]
        placed[at : at + 2] = [((x0 * first + x1 * last) / (first + last), first + last)]
    return placed


def _cost(first: _Sums, second: _Sums) -> float:
    return first.up_to(second).misfit() - first.misfit() - second.misfit()


def _square(stretch: Stretch) -> float:
    low, high, first, last = stretch
    return (high - low) * (first**2 + first * last + last**2) / 3
