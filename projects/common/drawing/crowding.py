"""Keeps track of the room that labels take, so that one which would cover another can be left out."""

import math
from collections import defaultdict

_CELL = 40


class Crowd:
    def __init__(self) -> None:
        self._cells: defaultdict[tuple[int, int], list[tuple[float, ...]]] = defaultdict(list)

    def has_room(self, box: tuple[float, ...]) -> bool:
        left, top, right, bottom = box
        others = (other for cell in _cells_under(box) for other in self._cells.get(cell, ()))
        return not any(
            left < other[2] and other[0] < right and top < other[3] and other[1] < bottom for other in others
        )

    def add(self, box: tuple[float, ...]) -> None:
        for cell in _cells_under(box):
            self._cells[cell].append(box)


def _cells_under(box: tuple[float, ...]) -> list[tuple[int, int]]:
    left, top, right, bottom = (math.floor(edge / _CELL) for edge in box)
    return [(across, down) for across in range(left, right + 1) for down in range(top, bottom + 1)]
