"""The beams or walls of a model that run along a line."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

import shapely

from calculations.loadpath.loads import XY
from calculations.loadpath.spans import ALONGSIDE, Span
from projects.exchange.etabs.matching.levels import OFFSET, Run

_HAIR = 1e-3


class Cover(NamedTuple):
    """A stretch of a line, and the stretch of a model's frame or wall that stands for it."""

    run: Run
    start: float  # m along the line
    end: float
    first: float  # fractions of the run's length, at `start` and at `end`; they fall if it runs the other way
    last: float

    def fraction(self, position: float) -> float:
        return self.first + (self.last - self.first) * (position - self.start) / (self.end - self.start)

    def cut(self, start: float, end: float) -> Cover:
        return Cover(self.run, start, end, self.fraction(start), self.fraction(end))


class Runs:
    def __init__(self, runs: Sequence[Run]) -> None:
        self._runs = runs
        self._tree = shapely.STRtree([shapely.LineString([run.start, run.end]) for run in runs])

    def beside(self, start: XY, end: XY) -> list[Cover]:
        """All that run along the line, even one over another. An end that is near the line's end is taken to it."""
        line = Span.joining("", start, end)
        near = (self._runs[at] for at in sorted(self._tree.query(shapely.LineString([start, end]), "dwithin", OFFSET)))
        reaches = {run: [line.along(run.start), line.along(run.end)] for run in near if _is_along(line, run)}
        for goal in (0, line.length):
            places = [at for ends in reaches.values() for at in ends if abs(at - goal) < min(OFFSET, line.length / 2)]
            nearest = min(places, key=lambda at: abs(at - goal), default=goal)
            reaches = {run: [goal if abs(at - nearest) < _HAIR else at for at in ends] for run, ends in reaches.items()}
        covers = []
        for run, (first, last) in reaches.items():
            low, high = max(min(first, last), 0), min(max(first, last), line.length)
            if high - low > _HAIR:
                covers.append(Cover(run, low, high, (low - first) / (last - first), (high - first) / (last - first)))
        return covers

    def along(self, start: XY, end: XY, drop: float = 0) -> list[Cover]:
        """In order, and never two at one place: there it is one with a section, and the nearest in line and level."""
        line, covers = Span.joining("", start, end), self.beside(start, end)

        def remoteness(cover: Cover) -> tuple[bool, float]:
            run = cover.run
            aside = abs(line.across(run.start) + line.across(run.end)) / 2
            return run.is_bare, round(abs(run.drop - drop) / 4 + aside, 3)

        chosen: list[tuple[Cover, float, float]] = []
        for low, high in pairwise(sorted({at for cover in covers for at in (cover.start, cover.end)})):
            if over := [cover for cover in covers if cover.start <= low and high <= cover.end]:
                best = min(over, key=remoteness)
                if chosen and (chosen[-1][0] is best or high - low < _HAIR):
                    best, low, _ = chosen.pop()
                chosen.append((best, low, high))
        return [cover.cut(low, high) for cover, low, high in chosen]


def _is_along(line: Span, run: Run) -> bool:
    if run.start == run.end or line.sine_to(own := Span.joining("", run.start, run.end)) > ALONGSIDE:
        return False
    shared = (own.point(own.position(at)) for at in (line.start, line.end))
    return all(abs(line.across(at)) <= OFFSET for at in shared)
