"""A model's grid lines. A building's grid runs along x and y, so it takes those that do, however they are given."""

from __future__ import annotations

import math
from collections.abc import Callable, Mapping, Sequence

from calculations.schema.base import MOST_VERTICES
from projects.exchange.etabs.model import Model
from projects.exchange.etabs.records import Record

_SQUARE = 1e-5
_LONGEST_LABEL = 60


def read_grid(
    model: Model, lines: Sequence[Record], systems: Mapping[str, Record], metres: Callable[[Record, float], float]
) -> None:
    for record in lines:
        label = record.word("LABEL").replace("/", "-")
        placed = _axis_and_position(record, systems.get(record.name())) if label else None
        if placed is None or len(model.grid[placed[0]]) >= MOST_VERTICES:
            model.other_grid_lines.append(label or "?")
            continue
        known, position = model.grid[placed[0]], metres(record, placed[1])
        while label in known:
            label += "'"
        if position not in known.values() and len(label) <= _LONGEST_LABEL:
            known[label] = position


def _axis_and_position(record: Record, system: Record | None) -> tuple[str, float] | None:
    if record.keyword == "GENGRID":
        x0, y0, x1, y1 = (record.number(key, default=0) for key in ("X1", "Y1", "X2", "Y2"))
    elif (axis := record.word("DIR").upper()) in ("X", "Y") and not (
        system and system.word("TYPE").upper() == "CYLINDRICAL"
    ):
        at = record.number("COORD")
        x0, y0, x1, y1 = (at, 0, at, 1) if axis == "X" else (0, at, 1, at)
    else:
        return None
    east, north, turn = (system.number(key, default=0) if system else 0 for key in ("UX", "UY", "RZ"))
    cos, sin = math.cos(math.radians(turn)), math.sin(math.radians(turn))
    dx, dy = (x1 - x0) * cos - (y1 - y0) * sin, (x1 - x0) * sin + (y1 - y0) * cos
    if abs(dx) < _SQUARE * abs(dy):
        return "x", east + x0 * cos - y0 * sin
    return ("y", north + x0 * sin + y0 * cos) if abs(dy) < _SQUARE * abs(dx) else None
