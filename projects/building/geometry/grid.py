"""Adding, moving, renaming and removing grid lines. The grid is shared by every plan."""

from __future__ import annotations

import math
from collections.abc import Callable
from itertools import count
from string import ascii_uppercase

from calculations.common.text import Amount, InputError, Text
from projects.building.geometry.moving import new_places
from projects.building.geometry.plane import TOLERANCE, XY
from projects.building.geometry.sheet import Document, sheets_of, write_points, written_points
from projects.building.geometry.soundness import kept_sound

AXES = ("x", "y")
_LEAST_BAY = 5 * TOLERANCE


def next_label(document: Document, axis: str) -> str:
    letters = iter(ascii_uppercase if axis == "x" else "")
    candidates = (next(letters, str(number)) for number in count(1))
    return next(label for label in candidates if label not in _lines(document, axis))


def add_line(document: Document, axis: str, label: str, position: float) -> None:
    lines = _lines(document, axis)
    _check_label(lines, label)
    for other, at in lines.items():
        if abs(at - position) < _LEAST_BAY:
            raise InputError(Text("Grid line {label} is already here. Give another position.", label=other))
    _change(document, axis, {**lines, label: position}, lambda _: None)


def remove_line(document: Document, axis: str, label: str) -> None:
    """What is on the line stays where it is."""
    _position(document, axis, label)
    _change(
        document, axis, {other: at for other, at in _lines(document, axis).items() if other != label}, lambda _: None
    )


def rename_line(document: Document, axis: str, label: str, new_label: str) -> None:
    _position(document, axis, label)
    lines = _lines(document, axis)
    _check_label(lines, new_label)
    _change(document, axis, {new_label if old == label else old: at for old, at in lines.items()}, lambda _: None)


def move_line(document: Document, axis: str, label: str, position: float, with_later: bool = False) -> None:
    """Move a line and what is on it. An outermost line takes its overhangs along; `with_later`, all beyond it moves."""
    lines, old = _lines(document, axis), _position(document, axis, label)
    before = max((at for at in lines.values() if at < old), default=-math.inf)
    after = math.inf if with_later else min((at for at in lines.values() if at > old), default=math.inf)
    if not before + _LEAST_BAY <= position <= after - _LEAST_BAY:
        neighbour = before if position < before + _LEAST_BAY else after
        raise InputError(
            Text(
                "Grid line {label} cannot reach or pass its neighbour at {position}. Move that one first.",
                label=label,
                position=Amount(neighbour, "m"),
            )
        )
    low, high = (before if math.isinf(before) else old), (after if math.isinf(after) else old)

    def moved(at: float) -> float | None:
        return round(at + position - old, 6) if low - TOLERANCE <= at <= high + TOLERANCE else None

    with kept_sound(document):
        _change(document, axis, {name: at if (new := moved(at)) is None else new for name, at in lines.items()}, moved)


def _change(document: Document, axis: str, lines: dict[str, float], moved: Callable[[float], float | None]) -> None:
    """Put new lines in place of the axis's, and write every point again: as a crossing if it is now on one."""

    def move_point(point: XY) -> XY | None:
        new = moved(point[AXES.index(axis)])
        return None if new is None else (new, point[1]) if axis == "x" else (point[0], new)

    places = []
    for sheet in sheets_of(document):
        changed = {id(element): corners for element, corners in new_places(sheet, move_point, exactly=False)}
        places += [(sheet, element, old, changed.get(id(element), old)) for element, old in sheet.placed()]
    document.setdefault("grid", {})[axis] = dict(sorted(lines.items(), key=lambda line: line[1]))
    for sheet, element, before, after in places:
        points = []
        for written, old, new in zip(written_points(element), before, after, strict=True):
            fresh = sheet.write(new)
            untouched = old == new and not isinstance(written, str) and not isinstance(fresh, str)
            points.append(written if untouched else fresh)
        write_points(element, points)


def _lines(document: Document, axis: str) -> dict[str, float]:
    return dict(document.get("grid", {}).get(axis, {}))


def _position(document: Document, axis: str, label: str) -> float:
    if label not in _lines(document, axis):
        raise InputError(Text("Grid line {label} is no longer there. Select again.", label=label))
    return _lines(document, axis)[label]


def _check_label(lines: dict[str, float], label: str) -> None:
    if "/" in label:
        raise InputError(Text("The grid label “{label}” holds a slash. Rename it.", label=label))
    if label in lines:
        raise InputError(Text("There is already a grid line {label}. Give another label.", label=label))
