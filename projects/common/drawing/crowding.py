"""Keeps track of the room that labels and lines take, so that a label which would cover one can go elsewhere."""

import math
from collections import defaultdict
from collections.abc import Sequence

import shapely

_CELL = 40
Outline = Sequence[tuple[float, float]]  # the four corners of a rectangle, at any angle
_Box = tuple[float, float, float, float]


class Crowd:
    def __init__(self) -> None:
        self._cells: defaultdict[tuple[int, int], list[tuple[_Box, Outline]]] = defaultdict(list)

    def has_room(self, outline: Outline) -> bool:
        left, top, right, bottom = box = _box(outline)
        return not any(
            shapely.Polygon(outline).intersects(shapely.Polygon(other))
            for cell in _cells_under(box)
            for near, other in self._cells.get(cell, ())
            if left < near[2] and near[0] < right and top < near[3] and near[1] < bottom
        )

    def add(self, outline: Outline) -> None:
        box = _box(outline)
        for cell in _cells_under(box):
            self._cells[cell].append((box, outline))


def _box(outline: Outline) -> _Box:
    xs, ys = zip(*outline, strict=True)
    return min(xs), min(ys), max(xs), max(ys)


def _cells_under(box: _Box) -> list[tuple[int, int]]:
    left, top, right, bottom = (math.floor(edge / _CELL) for edge in box)
    return [(across, down) for across in range(left, right + 1) for down in range(top, bottom + 1)]
