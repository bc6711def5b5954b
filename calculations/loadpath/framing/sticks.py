"""Sticks: the lengths of beam between columns and walls, while it is being worked out what else holds them."""

from __future__ import annotations

from bisect import bisect_left
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import accumulate
from typing import NamedTuple

from calculations.loadpath.frame import NONE
from calculations.loadpath.geometry import TOLERANCE
from calculations.loadpath.loads import XY
from calculations.loadpath.spans import Span


class Bit(NamedTuple):
    """Part of a member, between two distances from its start. It runs backwards if `last` is the less."""

    member: int
    line: Span
    first: float
    last: float

    @property
    def length(self) -> float:
        return abs(self.last - self.first)

    def position(self, past: float) -> float:
        """In the member, at a distance along the bit."""
        if past >= self.length - 1e-9:
            return self.last
        return self.first + past if self.last > self.first else self.first - past


@dataclass(eq=False)
class Rest:
    """What holds a stick at one place. One that has nothing stands for a support that is missing."""

    column: int = NONE
    seats: list[tuple[Stick, float]] = field(default_factory=list)
    lowered: bool = False  # it stands on the floor below
    gap: float = 0.0  # from the centre of the support
    rank: int = 0  # that of its holder; 0 for a column or a wall


class Touch(NamedTuple):
    """Another stick that meets this one, with the place on each."""

    at: float
    other: Stick
    there: float
    gap: float


@dataclass(eq=False)
class Stick:
    """Part of one member, or the facets of a curve. Places on it are distances along it."""

    bits: list[Bit]
    ends: list[Rest | None]
    bed: Stick | None = None  # the wall that it lies along
    inner: dict[float, Rest] = field(default_factory=dict)
    free: list[bool] = field(default_factory=lambda: [False, False])  # whether each end is the tip of an overhang
    beyond: list[Stick | None] = field(default_factory=lambda: [None, None])  # the same beam past a column or wall
    touches: list[Touch] = field(default_factory=list)
    links: list[Touch] = field(default_factory=list)  # where it and another stick hold each other
    rank: int | None = None  # the round in which its supports were settled

    def __post_init__(self) -> None:
        *self._starts, self.length = accumulate((bit.length for bit in self.bits), initial=0.0)

    @property
    def name(self) -> str:
        return self.bits[0].line.id

    @property
    def is_marked_as_a_cantilever(self) -> bool:
        bit = self.bits[-1]
        return bit.line.cantilever and bit.last == bit.line.length

    @property
    def slopes(self) -> bool:
        return any(bit.line.make.lower_end is not None for bit in self.bits)

    def spread(self) -> Iterator[tuple[float, Bit]]:
        """Each bit, after the place at which it begins."""
        return zip(self._starts, self.bits, strict=True)

    def bit_at(self, at: float) -> tuple[float, Bit]:
        index = max(bisect_left(self._starts, at) - 1, 0)
        return self._starts[index], self.bits[index]

    def point(self, at: float) -> XY:
        start, bit = self.bit_at(at)
        return bit.line.point(bit.position(at - start))

    def end_at(self, at: float) -> int | None:
        return 0 if at <= TOLERANCE else 1 if at >= self.length - TOLERANCE else None

    def place_of(self, end: int) -> float:
        return self.length if end else 0.0

    def rests(self) -> list[tuple[float, Rest]]:
        """In order along it."""
        ends = [(self.place_of(end), rest) for end, rest in enumerate(self.ends) if rest]
        return sorted([*ends, *self.inner.items()], key=lambda placed: placed[0])
