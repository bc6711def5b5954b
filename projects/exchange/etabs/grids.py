"""A model's grid lines, however they are given: those along x and y name points, and the rest are skew lines."""

from __future__ import annotations

import math
from collections.abc import Callable, Mapping, Sequence
from typing import Any, TypeVar

from calculations.schema.base import LARGEST_COORDINATE, MOST_VERTICES
from projects.exchange.etabs.model import Model
from projects.exchange.etabs.records import Record

Place = TypeVar("Place")

_SQUARE = 1e-5
_LONGEST_LABEL = 60


def read_grid(
    model: Model, lines: Sequence[Record], systems: Mapping[str, Record], metres: Callable[[Record, float], float]
) -> None:
    reaches: dict[tuple[str, str], list[float]] = {}
    for record in lines:
        if record.keyword != "GENGRID" and record.word("DIR").upper() in ("X", "Y"):
            reaches.setdefault((record.name(), record.word("DIR").upper()), []).append(record.number("COORD"))
    for record in lines:
        label = record.word("LABEL").replace("/", "-")
        ends = _ends(record, systems.get(record.name()), reaches) if label else None
        if ends is None or not _add(model, label, [metres(record, figure) for figure in ends]):
            model.other_grid_lines.append(label or "?")


def grid_of(model: Model) -> dict[str, Any]:
    """As the building file has it."""
    square = {axis: dict(sorted(lines.items(), key=lambda line: line[1])) for axis, lines in model.grid.items()}
    skew = [dict(zip(("x1", "y1", "x2", "y2"), ends, strict=True), id=label) for label, ends in model.skew_grid.items()]
    return {**square, "skew": skew}


def _add(model: Model, label: str, ends: Sequence[float]) -> bool:
    x1, y1, x2, y2 = ends
    if abs(x2 - x1) < _SQUARE * abs(y2 - y1):
        return _enter(model.grid["x"], label, x1)
    if abs(y2 - y1) < _SQUARE * abs(x2 - x1):
        return _enter(model.grid["y"], label, y1)
    is_a_line = (x1, y1) != (x2, y2) and max(map(abs, ends)) <= LARGEST_COORDINATE
    return is_a_line and _enter(model.skew_grid, label, tuple(ends))


def _enter(known: dict[str, Place], label: str, place: Place) -> bool:
    if len(known) >= MOST_VERTICES:
        return False
    while label in known:
        label += "'"
    if place not in known.values() and len(label) <= _LONGEST_LABEL:
        known[label] = place
    return True


def _ends(
    record: Record, system: Record | None, reaches: Mapping[tuple[str, str], Sequence[float]]
) -> list[float] | None:
    """A line of a system runs across that system's other lines."""
    if record.keyword == "GENGRID":
        x1, y1, x2, y2 = (record.number(key, default=0) for key in ("X1", "Y1", "X2", "Y2"))
    elif (axis := record.word("DIR").upper()) in ("X", "Y") and not (
        system and system.word("TYPE").upper() == "CYLINDRICAL"
    ):
        at, across = record.number("COORD"), reaches.get((record.name(), "Y" if axis == "X" else "X"), [0])
        first, last = min(across), max(*across, min(across) + 1)
        x1, y1, x2, y2 = (at, first, at, last) if axis == "X" else (first, at, last, at)
    else:
        return None
    east, north, turn = (system.number(key, default=0) if system else 0 for key in ("UX", "UY", "RZ"))
    cos, sin = math.cos(math.radians(turn)), math.sin(math.radians(turn))
    placed = [(east + x * cos - y * sin, north + x * sin + y * cos) for x, y in ((x1, y1), (x2, y2))]
    return [*placed[0], *placed[1]]
