"""Leaning the row of supports on a grid line, as where a side of the plot is not square."""

from __future__ import annotations

from calculations.common.text import InputError, Text
from projects.building.geometry.moving import move_points
from projects.building.geometry.plane import TOLERANCE, XY, Segment, same
from projects.building.geometry.sheet import Document, sheets_of
from projects.building.geometry.soundness import kept_sound

_NEAR = 0.45  # of the way to the next line: a support within it belongs to this one


def side_on(document: Document, axis: str, label: str) -> Segment | None:
    """From the first support of a grid line to its last, wherever they now stand. None if it has fewer than two."""
    across, lines = "xy".index(axis), document["grid"][axis]
    at = lines[label]
    reach = _NEAR * min((abs(other - at) for other in lines.values() if other != at), default=5)
    row = [point for point in _supports(document) if abs(point[across] - at) <= reach]
    row.sort(key=lambda point: abs(point[across] - at))  # of two that are level, the nearer to the line
    if not row:
        return None
    side = Segment(*(end(row, key=lambda point: round(point[1 - across], 2)) for end in (min, max)))
    return side if side.end[1 - across] - side.start[1 - across] > TOLERANCE else None


def offsets_of(document: Document, axis: str, label: str) -> tuple[float, float] | None:
    """How far the two ends of that side stand from their grid line."""
    side, across, at = side_on(document, axis, label), "xy".index(axis), document["grid"][axis][label]
    return side and (round(side.start[across] - at, 3), round(side.end[across] - at, 3))


def skew(document: Document, axis: str, label: str, offsets: tuple[float, float]) -> None:
    """Puts the side's ends so far from the grid line, on every plan. An outer side takes what lies beyond it."""
    side, across, lines = side_on(document, axis, label), "xy".index(axis), document["grid"][axis]
    if side is None:
        raise InputError(Text("Grid line {label} needs two columns on it to be skewed.", label=label))
    at, along = lines[label], 1 - across
    room = [_NEAR * abs(other - at) for other in lines.values() if other != at]
    if max(map(abs, offsets)) > min(room, default=5 * _NEAR):
        raise InputError(Text("This offset reaches too near the next grid line. Move the columns one by one."))
    outwards = (at == max(lines.values())) - (at == min(lines.values()))
    on_the_line = [point for point in _supports(document) if abs(point[across] - at) <= TOLERANCE]

    def moved(point: XY) -> XY | None:
        share = (point[along] - side.start[along]) / (side.end[along] - side.start[along])
        was = side.start[across] + share * (side.end[across] - side.start[across])
        new = at + offsets[0] + share * (offsets[1] - offsets[0])
        off = point[across] - was
        if abs(off) > TOLERANCE and not any(same(point, support) for support in on_the_line):
            if off * outwards <= 0:
                return None
            new += off
        return (new, point[1]) if axis == "x" else (point[0], new)

    with kept_sound(document):
        move_points(sheets_of(document), moved, exactly=True)


def _supports(document: Document) -> set[XY]:
    sheets = sheets_of(document)
    return {point for sheet in sheets for _, corners in sheet.placed("columns", "bearing_walls") for point in corners}
