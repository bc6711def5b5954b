"""Loads as vectors of the cases that are compared, and when two of them differ."""

from __future__ import annotations

from collections.abc import Iterable
from typing import NamedTuple

import numpy as np

from calculations.common.text import Text
from calculations.loadpath.geometry import Floats
from projects.exchange.etabs.review.subject import FLOOR_LIVE, Subject

CASES = ("D", "L", "Lp", "Lr", "S")
_OF_THE_TAKEOFF = {"D": "D", "L0": "L", "L": "L", "Lp": "Lp", "Lr0": "Lr", "Lr": "Lr", "S": "S"}
_OF_ROLES = {"dead": "D", **dict.fromkeys(FLOOR_LIVE, "L"), "partitions": "Lp", "roof": "Lr", "snow": "S"}


class Group(NamedTuple):
    """Cases that may stand in for each other."""

    cases: tuple[str, ...]
    rule: str
    less: Text
    more: Text

    def of(self, loads: Floats) -> float:
        return float(sum(loads[CASES.index(case)] for case in self.cases))

    def credited(self, theirs: Floats, ours: Floats) -> float:
        """Roof live load takes a lower factor, so it does not make up for a floor's."""
        roof = CASES.index("Lr")
        surplus = max(float(theirs[roof] - ours[roof]), 0) if "Lr" in self.cases else 0
        lacking = self.of(ours) - self.of(theirs) + surplus
        return self.of(theirs) - (surplus if lacking > 1e-6 else 0)


GROUPS = (
    Group(
        ("D",),
        "dead.layers",
        Text("The dead load, with self-weight, is under the takeoff's."),
        Text("The dead load, with self-weight, is over the takeoff's."),
    ),
    Group(
        ("L", "Lp", "Lr"),
        "live.table",
        Text("The live load, with partitions, is under the takeoff's."),
        Text("The live load, with partitions, is over the takeoff's."),
    ),
    Group(("S",), "snow.method", Text("The snow is under the takeoff's."), Text("The snow is over the takeoff's.")),
)


def nothing() -> Floats:
    return np.zeros(len(CASES))


def of_takeoff(loads: Iterable[tuple[str, float]]) -> Floats:
    vector = nothing()
    for case, load in loads:
        if case in _OF_THE_TAKEOFF:
            vector[CASES.index(_OF_THE_TAKEOFF[case])] += load
    return vector


def of_model(subject: Subject, loads: Iterable[tuple[str, float]], own_weight: float = 0) -> Floats:
    vector = nothing()
    vector[0] = own_weight * subject.self_weight
    for pattern, load in loads:
        if (case := _OF_ROLES.get(subject.roles[pattern])) and pattern not in subject.further_snow:
            vector[CASES.index(case)] += load
    return vector


def gap(theirs: float, ours: float, tolerance: float, least: float) -> float:
    """The model's less the takeoff's; nothing while that is within the tolerance, or under `least`."""
    return theirs - ours if abs(theirs - ours) > max(tolerance * abs(ours), least) else 0
