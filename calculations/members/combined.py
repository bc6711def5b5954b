"""The edition's combinations written out over this building's cases."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property
from itertools import product

import numpy as np

from calculations.common.text import Text
from calculations.loadpath.geometry import Floats, Indices
from calculations.members.channels import LIGHT_CASE, Channels
from calculations.part6.combinations import GRAVITY, SETS, Combination, combinations
from calculations.run.state import Run
from calculations.schema.results.members import CombinationKey, SetKey

# The key under which a member's results give the worst of each set.
RESULT_KEYS: dict[str, SetKey] = {"strength": "governing", "allowable": "allowable", "service": "service"}
SET_OF_KEY: dict[CombinationKey, str] = {key: name for name, key in RESULT_KEYS.items()}
_SET_NUMBERS = {name: number for number, name in enumerate(SETS)}


@dataclass(frozen=True)
class Instance:
    """A combination with one case chosen for each of its loads."""

    combination: Combination
    factors: dict[str, float]  # by case
    choices: tuple[str, ...]  # the snow, wind or other cases chosen

    @cached_property
    def names(self) -> tuple[str, str]:
        """Without and with the lower factor on live load."""
        return self.combination.name(), self.combination.name(lowered=True)


class Combined:
    def __init__(self, run: Run, channels: Channels) -> None:
        alternatives: dict[str, list[str]] = {}
        for case in run.cases.values():
            alternatives.setdefault(case.load, []).append(case.name)
        self.alternatives = {
            load: [channels.cases.index(name) for name in names] for load, names in alternatives.items()
        }
        self.combinations = combinations(run.code, run.building.structure, GRAVITY | alternatives.keys())
        self.instances = instances_of(self.combinations, run, channels.lowered)
        self.matrix = np.array([[each.factors.get(case, 0.0) for each in self.instances] for case in channels.cases])
        self._sets = np.array([_SET_NUMBERS[each.combination.set] for each in self.instances])
        self._distinct: dict[bytes, Indices] = {}
        # Equal in two runs only if their cases and combinations are.
        self.signature = channels.cases, self.alternatives, self.instances
        used = {load for combination in self.combinations for load, _ in combination.terms}
        for load in sorted(alternatives.keys() - used):
            run.warn(Text("No combination of this edition and structure takes {load}. Combine it by hand.", load=load))

    def distinct(self, loaded: np.ndarray) -> Indices:
        """The first of each group of instances that are the same where only the `loaded` cases act."""
        if (key := loaded.tobytes()) not in self._distinct:
            first: dict[bytes, int] = {}
            for index, column in enumerate(np.vstack([self._sets, self.matrix[loaded]]).T):
                first.setdefault(column.tobytes(), index)
            self._distinct[key] = np.array(list(first.values()), dtype=np.intp)
        return self._distinct[key]

    def worst(self, effects: Floats, among: Indices, name: str) -> Indices:
        """For each row of `effects`, whose columns are the instances `among`, the column that governs a set."""
        columns = np.flatnonzero(self._sets[among] == _SET_NUMBERS[name])
        return columns[first_greatest(effects[:, columns])]


def first_greatest(values: Floats) -> Indices:
    """Equal values differ by rounding, which must not decide which of them is named."""
    greatest = values.max(axis=1, keepdims=True)
    return np.asarray((values >= greatest - 1e-9 * (1 + np.abs(greatest))).argmax(axis=1))


def instances_of(listed: Iterable[Combination], run: Run, lowered: bool) -> list[Instance]:
    cases: dict[str, list[str]] = {}
    for case in run.cases.values():
        cases.setdefault(case.load, []).append(case.name)
    return [
        _instance(combination, choices, run, lowered)
        for combination in listed
        for choices in product(*(cases[load] for load, _ in combination.terms if load in cases))
    ]


def _instance(combination: Combination, choices: tuple[str, ...], run: Run, lowered: bool) -> Instance:
    chosen = {run.cases[name].load: name for name in choices}
    factors = {}
    for load, factor in combination.terms:
        factors[chosen.get(load, load)] = factor
        if load == "L":
            factors["Lp"] = factor
            if lowered and combination.lower_live is not None:
                factors[LIGHT_CASE] = combination.lower_live - factor
    return Instance(combination, factors, choices)
