"""The directions, senses and eccentricities in which one combination of the code must be written out."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from itertools import product
from typing import NamedTuple

from calculations.part6.combinations import Combination
from calculations.schema.results.base import AXES, Axis
from projects.exchange.etabs.review.alone.requirements import SAME
from projects.exchange.etabs.review.subject import Subject
from projects.exchange.etabs.review.sums import Line, Sums

_SIGNS = {1: "+", -1: "−"}


class Variant(NamedTuple):
    name: str
    is_shown_by: Callable[[Line], bool]


class Variants:
    def __init__(self, subject: Subject, sums: Sums) -> None:
        self._subject, self._share = subject, subject.code.value("analysis.orthogonal")
        pushes = {push for each in subject.definitions.earthquakes.values() for push in each.pushes}
        self._axes = [axis for axis in AXES if any(push.axis == axis for push in pushes)]
        # A side that no combination has is a finding about eccentricity.
        self._sides = {axis: sorted({shaking.side for _, shaking in sums.shaken(axis)} - {0}) for axis in AXES}
        analysis = subject.results.data["analysis"] if subject.results else None
        self.needs_both_axes = bool(analysis and analysis.get("orthogonal"))
        self.has_both_axes = any(line.shaking and line.shaking.across for line in sums.lines)

    def missing(self, row: Combination, met: Sequence[Line]) -> list[Variant]:
        """`met` are the lines that have its factors. What the model mostly does, it must do throughout."""
        for family, is_required in self._families(row, met):
            lacking = [each for each in family if not any(map(each.is_shown_by, met))]
            if lacking and (is_required or len(lacking) < len(family) / 2):
                return lacking
        return []

    def _families(self, row: Combination, met: Sequence[Line]) -> Iterator[tuple[list[Variant], bool]]:
        terms = dict(row.terms)
        if "E" in terms and self._axes:
            senses = list(product(self._axes, _SIGNS))
            sided = [(axis, sign, side) for axis, sign in senses for side in self._sides[axis] or [0]]
            across = self._share * terms["E"] * 0.9
            yield [_shaking(*each) for each in sided], True
            if len(self._axes) == len(AXES):
                yield [_shaking(*each, 0, other * across) for each in senses for other in _SIGNS], self.needs_both_axes
                yield [_shaking(*each, other * across) for each in sided for other in _SIGNS], False
            return
        yield [Variant("", lambda line: True)], True
        if "W" in terms:
            yield self._winds(terms["W"], met), True

    def _winds(self, factor: float, met: Sequence[Line]) -> list[Variant]:
        """With no more than a pattern for each axis, each must act in both senses."""
        subject = self._subject
        level = [name for name in subject.patterns("wind") if not any(floor.forces[name] for floor in subject.floors)]
        whole = [name for name in level if any(abs(line.factors.get(name, 0)) >= factor - SAME for line in met)]
        return [_blowing(name, sign) for name in whole for sign in _SIGNS] if len(whole) <= len(AXES) else []


def _shaking(axis: Axis, sign: int, side: int, across: float = 0) -> Variant:
    def is_shown_by(line: Line) -> bool:
        shaking = line.shaking
        if shaking is None or shaking.axis != axis or shaking.factor * sign < 0 or side not in (0, shaking.side):
            return False
        return shaking.across * across >= across**2

    name = f"{_SIGNS[sign]}E{axis}" + (f"({_SIGNS[side]}e)" if side else "")
    other = next(each for each in AXES if each != axis)
    return Variant(name + (f" {_SIGNS[1 if across > 0 else -1]}E{other}" if across else ""), is_shown_by)


def _blowing(pattern: str, sign: int) -> Variant:
    return Variant(
        f"{_SIGNS[sign]}{pattern}",
        lambda line: line.factors.get(pattern, 0) * sign > 0 and abs(line.factors[pattern]) >= line.wind - SAME,
    )
