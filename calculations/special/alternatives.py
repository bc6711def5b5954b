"""A floor's beams under a live load that is an alternative to the uniform one."""

from __future__ import annotations

import numpy as np

from calculations.levels import Level
from calculations.loadpath.geometry import Floats
from calculations.members.combined import RESULT_KEYS, first_greatest
from calculations.members.schedules import NOTHING, Row
from calculations.members.takedown import Takedown
from calculations.run import Run
from calculations.text import Text

_SETS = ("strength", "allowable")
_MOST_NAMED = 6
_ROUNDING = 1 + 1e-7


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
        self.names = [combined.instances[index].names[0] for index in among]
        self._sets = np.array([combined.instances[index].combination.set for index in among])
        self.chosen: dict[str, list[int]] = {}  # the column with the greatest moment, by span
        self._figures: dict[str, list[tuple[float, float]]] = {}

    def take(self, moment: Floats, shear: Floats) -> None:
        """Both are span × column."""
        for name in _SETS:
            columns, key = np.flatnonzero(self._sets == name), RESULT_KEYS[name]
            self.chosen[key] = columns[first_greatest(moment[:, columns])].tolist()
            self._figures[key] = list(
                zip(*(each[:, columns].max(axis=1).tolist() for each in (moment, shear)), strict=True)
            )

    def excess(self, index: int, row: Row) -> float:
        """The greatest ratio of its effects to those under the uniform load."""
        return float(
            max(
                max(
                    figures[index][0] / (row[key]["max_moment"] + NOTHING),
                    figures[index][1] / (row[key]["max_shear"] + NOTHING),
                )
                for key, figures in self._figures.items()
            )
        )

    def beside(self, index: int, row: Row) -> Row:
        """What goes in the beam's row."""
        result: Row = {"governs": self.excess(index, row) > _ROUNDING}
        for key, figures in self._figures.items():
            moment, shear = figures[index]
            result[key] = {"combination": self.names[self.chosen[key][index]], "max_moment": moment, "max_shear": shear}
        return result


def flag(run: Run, level: Level, key: str) -> None:
    """Warn of the beams whose results under `key` are over those under the uniform load."""
    names = [
        name for name, row in run.data["floors"][level.index]["beams"].items() if key in row and row[key]["governs"]
    ]
    if names:
        text = Text(
            "{load} gives more than the uniform live load in these beams: {beams}. Design them for it; the Live "
            "loads page lists both.",
            load=Text("The concentrated load") if key == "concentrated" else Text("The balcony's edge load"),
            beams=", ".join(names[:_MOST_NAMED]) + ("…" if len(names) > _MOST_NAMED else ""),
        )
        run.warn(text, level, "beams", names[0])
