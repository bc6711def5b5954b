"""The strength combinations of the envelope, with the vertical earthquake in those that have E, and their names."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from calculations.common.text import Text
from calculations.loadpath.geometry import Floats
from calculations.members.channels import LIGHT_CASE
from calculations.members.combined import Instance, instances_of
from calculations.members.takedown import Takedown
from calculations.part6.combinations import GRAVITY, combinations
from calculations.schema.results.members import Cause, Inclusion

VERTICAL = "Ev"
# What a figure includes besides its combination, as bits, so that it can be handed down in arrays.
BITS: dict[Inclusion, int] = {"pattern": 1, "concentrated": 2, "balcony_edge": 4}
PHRASES: dict[Inclusion, Text] = {
    "pattern": Text("with the worst pattern of load"),
    "concentrated": Text("with the concentrated load"),
    "balcony_edge": Text("with the balcony's edge load"),
    "vertical_earthquake": Text("with the vertical earthquake"),
}


class Loadings:
    """A loading is known by its place in `instances`. Those of the takeoff's own combinations come first."""

    def __init__(self, takedown: Takedown, shakes: bool) -> None:
        """`shakes` is false where the vertical earthquake acts on nothing, so that E is zero."""
        self._shakes, self.cases = shakes, takedown.channels.cases
        self.instances = [each for each in takedown.combined.instances if each.combination.set == "strength"]
        self._names = [each.names for each in self.instances]
        self.first_quake = len(self.instances)
        for instance, names in _with_earthquake(takedown) if takedown.run.building.site.seismic else ():
            self.instances.append(instance)
            self._names.append(names)
        self.matrix: Floats = np.array(
            [[each.factors.get(case, 0.0) for each in self.instances] for case in self.cases]
        )
        self.vertical: Floats = np.array([each.factors.get(VERTICAL, 0.0) for each in self.instances])
        self._numbers = {frozenset(each.factors.items()): n for n, each in reversed(list(enumerate(self.instances)))}
        self._causes: dict[tuple[int, bool, int, tuple[Text, ...]], Cause] = {}

    def number_of(self, factors: dict[str, float]) -> int:
        return self._numbers[frozenset(factors.items())]

    def having(self, case: str) -> np.ndarray:
        return np.asarray(self.matrix[self.cases.index(case)] != 0)

    def distinct(self, loaded: np.ndarray) -> list[int]:
        """The first of each group of loadings that are the same where only the `loaded` cases act."""
        first: dict[bytes, int] = {}
        for number, column in enumerate(np.vstack([self.vertical, self.matrix[loaded]]).T):
            first.setdefault(column.tobytes(), number)
        return list(first.values())

    def lowered(self, cases: Floats) -> list[bool]:
        """For each row of member × case, whether any of its live load takes the lower factor."""
        if LIGHT_CASE not in self.cases:
            return [False] * len(cases)
        return [abs(total) > 1e-9 for total in cases[:, self.cases.index(LIGHT_CASE)].tolist()]

    def cause(self, number: int, lowered: bool, bits: int = 0, phrases: tuple[Text, ...] = ()) -> Cause:
        """`phrases` say more exactly what the `bits` do."""
        key = number, lowered, bits, phrases
        if key not in self._causes:
            name, factors = self._names[number][lowered], self.instances[number].factors
            includes = [kind for kind, bit in BITS.items() if bits & bit]
            said = [*(phrases or (PHRASES[kind] for kind in includes))]
            if self._shakes and VERTICAL in factors:
                includes.append("vertical_earthquake")
                said.append(PHRASES["vertical_earthquake"])
            title = listed([Text.literal(name), *said]).to_json()
            self._causes[key] = {"combination": name, "factors": factors, "title": title, "includes": includes}
        return self._causes[key]


def listed(phrases: Sequence[Text]) -> Text:
    *before, last = phrases
    return Text("{first}; {more}", first=listed(before), more=last) if before else last


def _with_earthquake(takedown: Takedown) -> Iterator[tuple[Instance, tuple[str, str]]]:
    run, present = takedown.run, GRAVITY | takedown.combined.alternatives.keys() | {"E"}
    shaken = [
        each
        for each in combinations(run.code, run.building.structure, present)
        if each.set == "strength" and "E" in dict(each.terms)
    ]
    for instance in instances_of(shaken, run, takedown.channels.lowered):
        others = dict(instance.factors)
        factor = others.pop("E")
        for sign, mark in ((1, "+"), (-1, "−")):
            old, new = (f"{'' if factor == 1 else f'{factor:g}'}{load}" for load in ("E", VERTICAL))
            plain, lowered = (name.replace(f"+ {old}", f"{mark} {new}") for name in instance.names)
            yield replace(instance, factors=others | {VERTICAL: sign * factor}), (plain, lowered)
