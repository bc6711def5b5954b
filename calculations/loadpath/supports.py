"""All that holds a floor's beams up, in one list: its columns, its bearing walls, and where beams bear on spans."""

from __future__ import annotations

from collections.abc import Iterable
from weakref import WeakKeyDictionary

import numpy as np

from calculations.loadpath.frame import NONE, End, Frame
from calculations.loadpath.geometry import Floats
from calculations.loadpath.reactions import Statics, add_by


class Supports:
    def __init__(self, frame: Frame) -> None:
        spans = frame.spans.all
        self.columns = len(frame.columns)
        self.walls = [index for index, span in enumerate(spans) if span.wall]
        # The span at each place where a beam rests on a girder, a wall or the floor below. If two meet, the first.
        self.bearings: list[int] = []
        self._together = {index: group for group in frame.order for index in group}
        self._holders = {index: list(frame.holders_of(index)) for index in self._together}
        self._end_columns: list[list[int]] = frame.end_columns.tolist()
        self.of_wall = {wall: number for number, wall in enumerate(self.walls, self.columns)}
        self.of_end: dict[End, int] = {}
        places: dict[End, tuple[int, ...]] = {end: end for end in frame.lowered}
        for end, seats in frame.seats.items():
            group = self._together.get(end[0], end[:1])
            if seats and (first := min(seats)).span not in group:
                places[end] = group[0], first.span, round(first.position * 1e3)
        numbers: dict[tuple[int, ...], int] = {}
        for end, place in places.items():
            if place not in numbers:
                numbers[place] = len(self.bearings)
                self.bearings.append(end[0])
            self.of_end[end] = self.columns + len(self.walls) + numbers[place]
        self._seated = (
            np.array([(*end, numbers[place]) for end, place in places.items()], dtype=np.intp).reshape(-1, 3).T
        )
        self.count = self.columns + len(self.walls) + len(self.bearings)

    def loads(self, statics: Statics) -> Floats:
        """Support × channel."""
        span, end, bearing = self._seated
        borne = add_by(bearing, statics.reactions[span, end], len(self.bearings))
        return np.vstack([statics.onto_columns, statics.totals[self.walls], borne])

    def spans_feeling(self, loaded: Iterable[int]) -> set[int]:
        """The spans that a load on these can strain."""
        reached, waiting = set[int](), list(loaded)
        while waiting:
            if (index := waiting.pop()) not in reached:
                reached.add(index)
                waiting += [*self._together.get(index, ()), *self._holders.get(index, ())]
        return reached

    def under(self, spans: Iterable[int]) -> set[int]:
        """The supports that take load straight from these spans. A wall is its own."""
        found = set[int]()
        for index in spans:
            ends = (self.of_end.get((index, end), NONE) for end in (0, 1))
            found.update(self._end_columns[index], ends, [self.of_wall.get(index, NONE)])
        return found - {NONE}


_KNOWN: WeakKeyDictionary[Frame, Supports] = WeakKeyDictionary()


def supports_of(frame: Frame) -> Supports:
    if frame not in _KNOWN:
        _KNOWN[frame] = Supports(frame)
    return _KNOWN[frame]
