"""Where a change in the load of a higher floor's column, wall or sloping beam lands on a floor."""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from calculations.loadpath.geometry import Floats
from calculations.loadpath.supports import supports_of
from calculations.members.carried import Carried
from calculations.members.channels import DEAD, FIXED
from calculations.members.takedown import Takedown
from calculations.run.stands import Stand

_WEIGHT = slice(DEAD, FIXED + 1)


class Arrival(NamedTuple):
    """A unit load from a support that does not simply stand on a column of this floor."""

    floor: int
    support: int
    pieces: Floats  # rows of (span, x0, x1, f0, f1)
    columns: dict[int, float]
    stand: Stand
    load: Floats  # all that the support carries, by channel

    @property
    def is_a_column(self) -> bool:
        return self.stand.collection == "columns"


def arrivals_on(takedown: Takedown, carried: Carried) -> Iterator[Arrival]:
    """A change lands in the shares in which that support's dead and live load does."""
    statics, rows = carried.statics, dict[int, list[int]]()
    for row, origin in enumerate(carried.origins if carried.handed else ()):
        if origin.kind == "above":
            rows.setdefault(origin.number, []).append(row)
    for number, handed in enumerate(carried.handed):
        above = takedown.floors[handed.level.index].carried
        support, load = _source(above, handed.stand)
        if abs(whole := load[_WEIGHT].sum()) > 1e-9:
            pieces = statics.pieces[np.isin(statics.pieces[:, 5], rows.get(number, []))]
            pieces[:, 3:5] *= statics.vectors[pieces[:, 5].astype(np.intp), _WEIGHT].sum(axis=1, keepdims=True) / whole
            columns = {column: vector[_WEIGHT].sum() / whole for column, vector in handed.columns.items()}
            yield Arrival(handed.level.index, support, pieces[:, :5], columns, handed.stand, load)


def _source(above: Carried, stand: Stand) -> tuple[int, Floats]:
    """Its number among the supports of its own floor, and all its load."""
    frame, number = above.level.frame, stand.number
    if stand.collection == "columns":
        return number, above.axial[number]
    if stand.collection == "bearing_walls":
        return supports_of(frame).of_wall[number], above.statics.totals[number]
    end = int(stand.start == frame.spans.all[number].end)
    return supports_of(frame).of_end[number, end], above.statics.reactions[number, end]
