"""Whether one sum of a model does the job of one combination of the code."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from typing import NamedTuple

from calculations.part6.combinations import Combination
from calculations.schema.results.base import Axis
from projects.exchange.etabs.review.subject import FLOOR_LIVE, ROUNDING, Subject
from projects.exchange.etabs.review.sums import Line, Sums

SAME = 0.011  # between two factors
_ROLES = {"D": ("dead",), "L": (*FLOOR_LIVE, "partitions"), "Lr": ("roof",), "S": ("snow",), "R": ("rain",)}
_IN_TURN = ("S", "R")  # any one of their patterns will do
_MORE_DEAD, _WITH_VERTICAL = 0.25, 0.45  # how far the factor on dead load may go to the safe side
_MOST_EARTHQUAKE = 1.35  # times its factor; more than that is overstrength


class Slip(NamedTuple):
    pattern: str
    factor: float
    expected: float


class Requirements:
    def __init__(self, subject: Subject, sums: Sums, redundancy: Mapping[Axis, float]) -> None:
        self._subject, self._redundancy = subject, redundancy
        # A pattern that is in no combination has a finding of its own.
        counted = subject.loaded & sums.used if sums.lines else subject.loaded
        self.patterns = {load: [n for n in subject.patterns(*roles) if n in counted] for load, roles in _ROLES.items()}
        self._may_be_lowered = {name for name in self.patterns["L"] if self._is_light(name)}

    def gravity_slips(self, row: Combination, line: Line) -> Iterator[Slip]:
        terms = dict(row.terms)
        for load, names in self.patterns.items():
            wanted, factors = terms.get(load, 0), {name: line.factors.get(name, 0) for name in names}
            if load in _IN_TURN and factors:
                factors = dict([max(factors.items(), key=lambda item: item[1])])
            for name, factor in factors.items():
                least, most = self._range(row, load, name)
                if not least - SAME <= factor <= most + SAME:
                    yield Slip(name, factor, wanted)

    def lateral_slip(self, row: Combination, line: Line) -> Slip | None:
        """For a line that has the same kind of lateral load as the row."""
        terms = dict(row.terms)
        if line.shaking:
            factor, wanted = abs(line.shaking.factor), terms["E"] * self._redundancy[line.shaking.axis]
            if not wanted * (1 - ROUNDING) <= factor <= max(wanted, terms["E"]) * _MOST_EARTHQUAKE:
                return Slip(line.shaking.names[0], factor, wanted)
        elif line.wind < terms.get("W", 0) - SAME:
            name = max(self._subject.patterns("wind"), key=lambda each: abs(line.factors.get(each, 0)))
            return Slip(name, line.wind, terms["W"])
        return None

    def is_met(self, row: Combination, line: Line) -> bool:
        return is_of_its_kind(row, line) and not self.lateral_slip(row, line) and not any(self.gravity_slips(row, line))

    def _range(self, row: Combination, load: str, name: str) -> tuple[float, float]:
        terms = dict(row.terms)
        wanted, holds_down = terms.get(load, 0), terms.get("D", 1) < 1
        if load == "D":
            room = _WITH_VERTICAL * terms["E"] if "E" in terms else _MORE_DEAD
            return (wanted - room, wanted) if holds_down else (wanted, wanted + room)
        if load == "L" and row.lower_live is not None and name in self._may_be_lowered:
            wanted = min(wanted, row.lower_live)
        return wanted, 0 if holds_down else float("inf")

    def _is_light(self, name: str) -> bool:
        subject, code = self._subject, self._subject.code
        if not code.has("combination.half_live_below") or subject.roles[name] == "parking":
            return False
        if name in subject.reducible and code.has("combination.half_live_unreduced"):
            return False
        heaviest = max((slab.loads.get(name, 0) for floor in subject.floors for slab in floor.slabs), default=0)
        return heaviest < code.value("combination.half_live_below") * (1 - ROUNDING)


def is_of_its_kind(row: Combination, line: Line) -> bool:
    terms = dict(row.terms)
    return bool(line.shaking) == ("E" in terms) and ("E" in terms or bool(line.wind) == ("W" in terms))
