"""Beams and bearing walls as lines on the plan, and finding what lies on them."""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import Literal, NamedTuple

import numpy as np

from calculations.loadpath.geometry import ROUNDING, TOLERANCE, as_array, between, meeting_boxes, segment_boxes
from calculations.loadpath.loads import XY


class Span(NamedTuple):
    id: str
    start: XY
    end: XY
    length: float
    direction: XY
    cantilever: bool
    wall: bool

    @classmethod
    def joining(cls, id: str, start: XY, end: XY, cantilever: bool = False, wall: bool = False) -> Span:
        length = math.dist(start, end)
        return cls(
            id, start, end, length, ((end[0] - start[0]) / length, (end[1] - start[1]) / length), cantilever, wall
        )

    @property
    def collection(self) -> Literal["beams", "bearing_walls"]:
        return "bearing_walls" if self.wall else "beams"

    def along(self, point: XY) -> float:
        return (point[0] - self.start[0]) * self.direction[0] + (point[1] - self.start[1]) * self.direction[1]

    def across(self, point: XY) -> float:
        return (point[1] - self.start[1]) * self.direction[0] - (point[0] - self.start[0]) * self.direction[1]

    def position(self, point: XY) -> float:
        """How far from the start the span's nearest point is."""
        along = self.along(point)
        return 0.0 if along < 0 else along if along < self.length else self.length

    def point(self, position: float) -> XY:
        return between(self.start, self.end, position / self.length)


class Stretch(NamedTuple):
    """Part of a line, in fractions of its length, and the span under it if there is one."""

    start: float
    end: float
    span: int | None


class Spans:
    def __init__(self, spans: Sequence[Span]) -> None:
        self.all = spans
        self.starts, self.ends = as_array(span.start for span in spans), as_array(span.end for span in spans)
        self.lengths = np.array([span.length for span in spans])
        self.directions = (self.ends - self.starts) / self.lengths[:, None]
        self.boxes = segment_boxes(self.starts, self.ends)
        self._searched: dict[tuple[XY, XY], list[Stretch]] = {}
        self.by_ends = {
            ends: index for index, span in enumerate(spans) for ends in ((span.start, span.end), (span.end, span.start))
        }

    def under(self, points: Sequence[XY], past_ends: float = TOLERANCE) -> list[tuple[int, int, float]]:
        """(point, span, position) wherever a point lies on a span, lengthened at each end by `past_ends`."""
        array = as_array(points)
        point, span = meeting_boxes(np.hstack([array, array]), self.boxes, 2 * TOLERANCE)
        (dx, dy), (ux, uy), lengths = (array[point] - self.starts[span]).T, self.directions[span].T, self.lengths[span]
        along = dx * ux + dy * uy
        on = (np.abs(dy * ux - dx * uy) <= TOLERANCE) & (along > -past_ends) & (along < lengths + past_ends)
        return list(zip(point[on].tolist(), span[on].tolist(), along.clip(0, lengths)[on].tolist(), strict=True))

    def draw_in(self, points: Sequence[XY]) -> dict[XY, XY]:
        """Where each point that all but lies on the length of a span moves to, so as to lie on it."""
        nearest: dict[XY, tuple[float, XY]] = {}
        for point, span, position in self.under(points, past_ends=-TOLERANCE):
            foot = self.all[span].point(position)
            option = math.dist(points[point], foot), foot
            nearest[points[point]] = min(option, nearest.get(points[point], option))
        return {point: foot for point, (distance, foot) in nearest.items() if distance > ROUNDING}

    def along(self, start: XY, end: XY) -> list[Stretch]:
        """A line cut into the stretches that lie on a span and those that do not."""
        exact = self.by_ends.get((start, end))
        if exact is not None:
            return [Stretch(0.0, 1.0, exact)]
        if (start, end) not in self._searched:
            self._searched[start, end] = self._search(start, end)
        return self._searched[start, end]

    def _search(self, start: XY, end: XY) -> list[Stretch]:
        line = Span.joining("", start, end)
        _, nearby = meeting_boxes(segment_boxes(np.array([start]), np.array([end])), self.boxes, TOLERANCE)
        covered = []
        for index in nearby.tolist():
            span = self.all[index]
            low, high = sorted((line.position(span.start), line.position(span.end)))
            long_enough = high - low > min(TOLERANCE, line.length / 2)
            if long_enough and all(abs(span.across(line.point(at))) <= TOLERANCE for at in (low, high)):
                covered.append(Stretch(low / line.length, high / line.length, index))
        return _fill_gaps(sorted(covered), TOLERANCE / line.length)


def _fill_gaps(covered: list[Stretch], slack: float) -> list[Stretch]:
    stretches: list[Stretch] = []
    reached = 0.0
    for start, end, span in covered:
        if start - reached > slack:
            stretches.append(Stretch(reached, start, None))
            reached = start
        if end > reached:
            stretches.append(Stretch(reached, end, span))
            reached = end
    if not stretches or 1 - reached > slack:
        return [*stretches, Stretch(reached, 1.0, None)]
    return [*stretches[:-1], stretches[-1]._replace(end=1.0)]
