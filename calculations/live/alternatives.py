"""A floor's beams under a live load that is an alternative to the uniform one."""

from __future__ import annotations

from collections.abc import Collection, Sequence
from typing import Protocol

import numpy as np

from calculations.loadpath.geometry import Floats
from calculations.members.combined import RESULT_KEYS, first_greatest
from calculations.members.schedules import NOTHING
from calculations.members.takedown import Takedown
from calculations.run.levels import Level
from calculations.run.state import Run
from calculations.schema.results.members import BeamRow, Inclusion, LocalCheck, SpanRow

_SETS = ("strength", "allowable")
_KEYS = [RESULT_KEYS[name] for name in _SETS]
_ROUNDING = 1e-6


def uniform_effects(rows: Sequence[SpanRow]) -> Floats:
    """Span × set × (moment, shear) as the rows give them. A wall has neither."""
    worst = (row[key] for row in rows for key in _KEYS)
    figures = [(each["max_moment"], each["max_shear"]) if "max_moment" in each else (0.0, 0.0) for each in worst]
    return np.array(figures).reshape(-1, 2, 2)


class Alternative:
    """The strength and allowable-stress combinations that have one case, and each beam's worst of each set."""

    def __init__(self, takedown: Takedown, values: Floats, case: str) -> None:
        combined = takedown.combined
        loaded = np.abs(values[:3]).max(axis=(0, 1)) > NOTHING
        loaded[takedown.channels.cases.index(case)] = True
        among = [
            index
            for index in combined.distinct(loaded).tolist()
            if case in combined.instances[index].factors and combined.instances[index].combination.set in _SETS
        ]
        self.matrix = combined.matrix[:, among]  # case × column
        self.instances = [combined.instances[index] for index in among]
        self.names = [instance.names[0] for instance in self.instances]
        sets = np.array([combined.instances[index].combination.set for index in among])
        self._columns = [np.flatnonzero(sets == name) for name in _SETS]

    def take(self, effects: Floats, uniform: Floats) -> None:
        """`effects` is (moment, shear) × span × column."""
        worst = np.array([effects[:, :, columns].max(axis=2).T for columns in self._columns]).swapaxes(0, 1)
        self.effects = effects
        self.excess: list[float] = (worst - uniform).max(axis=(1, 2)).tolist()
        self.chosen: list[list[int]] = [each[first_greatest(effects[0][:, each])].tolist() for each in self._columns]
        self._figures: list[list[float]] = worst.reshape(-1, 4).tolist()

    def beside(self, index: int) -> LocalCheck:
        """What goes in the beam's row."""
        moment, shear, allowable_moment, allowable_shear = self._figures[index]
        strength, allowable = self.names[self.chosen[0][index]], self.names[self.chosen[1][index]]
        return {
            "governs": self.excess[index] > _ROUNDING,
            "governing": {"combination": strength, "max_moment": moment, "max_shear": shear},
            "allowable": {"combination": allowable, "max_moment": allowable_moment, "max_shear": allowable_shear},
        }


class LocalLoad(Protocol):
    """A concentrated or balcony-edge load, as the envelope takes it."""

    kind: Inclusion
    case: str
    result: Alternative
    spans: Collection[int]  # those that it can reach

    def effects(self, matrix: Floats, added: Floats | float = 0.0) -> Floats:
        """(moment, shear) × span × column of `matrix`, with the diagrams `added` on top."""

    def on_supports(self) -> Floats:
        """What it changes in the load on each, where it presses most and least: way × support × channel."""


def span_rows(run: Run, level: Level) -> list[SpanRow]:
    """In the frame's order."""
    floor = run.data["floors"][level.index]
    return [floor["bearing_walls"][span.id] if span.wall else floor["beams"][span.id] for span in level.frame.spans.all]


def beam_rows(run: Run, level: Level) -> dict[str, BeamRow]:
    return run.data["floors"][level.index]["beams"]
