"""Beams and bearing walls as lines on the plan, and finding what lies on them."""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import Literal, NamedTuple

import numpy as np

from calculations.loadpath.geometry import ROUNDING, TOLERANCE, as_array, between, meeting_boxes, segment_boxes
from calculations.loadpath.loads import XY

# How far from its centre a member with no sizes is taken to reach, in m.
ALLOWANCE = 0.2
# How far outside a member's width something may be, and still look as if it was meant to be on it.
NEAR_MISS = 0.35
# The sine of the widest angle at which a line still runs along a span, and not across it.
ALONGSIDE = 0.2


class Make(NamedTuple):
    """What the load path needs to know of a member, besides where it is."""

    half_width: float = ALLOWANCE
    stiffness: tuple[float, float] | None = None  # I and J·G/E, in m⁴
    joined: bool = False  # rigidly, at its start, to the beam that ends there
    lower_end: int | None = None  # the end that stands on the floor below
    ramp: str = ""  # the panel whose foot this is
    bulk: tuple[float, float] = (0.0, 0.0)  # its depth and its weight for each metre; zero where not given
    carries_crossing: bool | None = None


PLAIN = Make()


class Span(NamedTuple):
    """A bearing wall, or a beam from one support to the next. A cantilever runs from its root to its tip."""

    id: str
    start: XY
    end: XY
    length: float
    direction: XY
    cantilever: bool
    wall: bool
    make: Make = PLAIN
    part_of: str = ""  # the beam that was drawn, if it is cut into several spans
    added: XY = (0.0, 0.0)  # the length added at each end to reach the centre of its support
    bedded: bool = False  # it lies along a bearing wall, so it spans nothing

    @classmethod
    def joining(
        cls, id: str, start: XY, end: XY, cantilever: bool = False, wall: bool = False, make: Make = PLAIN
    ) -> Span:
        length = math.dist(start, end)
        direction = (end[0] - start[0]) / length, (end[1] - start[1]) / length
        return cls(id, start, end, length, direction, cantilever, wall, make)

    @property
    def member(self) -> str:
        """The id of the element in the building file."""
        return self.part_of or self.id

    @property
    def drawn_length(self) -> float:
        return self.length - self.added[0] - self.added[1]

    @property
    def normal(self) -> XY:
        return -self.direction[1], self.direction[0]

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
        return self.end if position == self.length else between(self.start, self.end, position / self.length)

    def distance(self, point: XY) -> float:
        return math.dist(point, self.point(self.position(point)))

    def sine_to(self, other: Span) -> float:
        return abs(self.direction[0] * other.direction[1] - self.direction[1] * other.direction[0])


class Stretch(NamedTuple):
    """Part of a line, in fractions of its length, and the span under it if there is one."""

    start: float
    end: float
    span: int | None


class Near(NamedTuple):
    """A point within a span's width: the span's nearest place, and how far off that the point is."""

    point: int
    span: int
    position: float
    gap: float


class Spans:
    """A search finds only the spans that are `shown`. By default that is all but a ramp's foot, which is a storey
    lower, and a bedded span, since what stands there bears on the wall under it."""

    def __init__(self, spans: Sequence[Span], shown: set[int] | None = None) -> None:
        self.all = spans
        if shown is None:
            shown = {index for index, span in enumerate(spans) if not (span.bedded or span.make.ramp)}
        self.shown = shown
        self.starts, self.ends = as_array(span.start for span in spans), as_array(span.end for span in spans)
        self.lengths = np.array([span.length for span in spans])
        self.directions = (self.ends - self.starts) / self.lengths[:, None]
        self.half_widths = np.array([span.make.half_width for span in spans]) + ROUNDING
        self.widest = float(self.half_widths.max(initial=TOLERANCE))
        self.bedded = np.array([span.bedded for span in spans], dtype=bool)
        self.boxes = segment_boxes(self.starts, self.ends)
        self.boxes[[index for index in range(len(spans)) if index not in shown]] = np.inf, np.inf, -np.inf, -np.inf
        self._searched: dict[tuple[XY, XY, bool], list[Stretch]] = {}
        # Where a level beam lies over a sloping one, the level one is found.
        listed = sorted(enumerate(spans), key=lambda numbered: numbered[1].make.lower_end is None)
        self.by_ends = {
            ends: index
            for index, span in listed
            if index in shown
            for ends in ((span.start, span.end), (span.end, span.start))
        }

    def under(self, points: Sequence[XY], past_ends: float = TOLERANCE) -> list[tuple[int, int, float]]:
        """(point, span, position) wherever a point lies on a span, lengthened at each end by `past_ends`."""
        array = as_array(points)
        point, span = meeting_boxes(np.hstack([array, array]), self.boxes, 2 * TOLERANCE)
        (dx, dy), (ux, uy), lengths = (array[point] - self.starts[span]).T, self.directions[span].T, self.lengths[span]
        along = dx * ux + dy * uy
        on = (np.abs(dy * ux - dx * uy) <= TOLERANCE) & (along > -past_ends) & (along < lengths + past_ends)
        return list(zip(point[on].tolist(), span[on].tolist(), along.clip(0, lengths)[on].tolist(), strict=True))

    def near(self, points: Sequence[XY], beyond: float = 0.0, past_ends: float = np.inf) -> list[Near]:
        """Wherever a point is within a span's width, widened by `beyond`. A negative `past_ends` trims it."""
        array = as_array(points)
        point, span = meeting_boxes(np.hstack([array, array]), self.boxes, self.widest + beyond)
        offsets, directions = array[point] - self.starts[span], self.directions[span]
        position = (offsets * directions).sum(axis=1).clip(0, self.lengths[span])
        gap = np.hypot(*(offsets - position[:, None] * directions).T)
        on = gap <= np.maximum(self.half_widths[span], TOLERANCE) + beyond
        on &= (position > -past_ends) & (position < self.lengths[span] + past_ends)
        return list(map(Near, *(each[on].tolist() for each in (point, span, position, gap))))

    def draw_in(self, points: Sequence[XY]) -> dict[XY, XY]:
        """Where each point that all but lies on the length of a span moves to, so as to lie on it."""
        nearest: dict[XY, tuple[float, XY]] = {}
        for point, span, position in self.under(points, past_ends=-TOLERANCE):
            foot = self.all[span].point(position)
            option = math.dist(points[point], foot), foot
            nearest[points[point]] = min(option, nearest.get(points[point], option))
        return {point: foot for point, (distance, foot) in nearest.items() if distance > ROUNDING}

    def along(self, start: XY, end: XY, wide: bool = False) -> list[Stretch]:
        """A line cut into the stretches that lie on a span and those that do not.

        On a span means on its centre line or, if `wide`, anywhere within its width. The nearest span takes a stretch.
        """
        exact = self.by_ends.get((start, end))
        if exact is not None:
            return [Stretch(0.0, 1.0, exact)]
        if (start, end, wide) not in self._searched:
            self._searched[start, end, wide] = self._search(Span.joining("", start, end), wide)
        return self._searched[start, end, wide]

    def _search(self, line: Span, wide: bool) -> list[Stretch]:
        box = segment_boxes(np.array([line.start]), np.array([line.end]))
        covered = []
        for index in meeting_boxes(box, self.boxes, self.widest if wide else TOLERANCE)[1].tolist():
            span = self.all[index]
            if shared := common_length(line, span, span.make.half_width if wide else 0.0):
                low, high, gap = shared
                order = gap if gap > TOLERANCE else 0.0, span.make.lower_end is not None, low, high
                covered.append((order, Stretch(low / line.length, high / line.length, index)))
        slack = TOLERANCE / line.length
        return _fill_gaps(_first_come([stretch for _, stretch in sorted(covered)], slack), slack)


def common_length(line: Span, span: Span, half_width: float) -> tuple[float, float, float] | None:
    """From where to where a line runs along a span, on its centre or within `half_width` of that, and how far off."""
    low, high = sorted((line.position(span.start), line.position(span.end)))
    shortest = min(TOLERANCE, line.length / 2)
    if high - low <= shortest:
        return None
    first, last = span.across(line.point(low)), span.across(line.point(high))
    if max(abs(first), abs(last)) <= TOLERANCE:
        return low, high, max(abs(first), abs(last))
    if not half_width or line.sine_to(span) > ALONGSIDE:
        return None
    reach, rate = half_width + ROUNDING, (last - first) / (high - low)
    if min(first, last) > reach or max(first, last) < -reach:
        return None
    if abs(rate) > ROUNDING:
        enter, leave = sorted(low + (edge - first) / rate for edge in (-reach, reach))
        low, high = max(low, enter), min(high, leave)
    gap = (abs(span.across(line.point(low))) + abs(span.across(line.point(high)))) / 2
    return (low, high, max(gap, 2 * TOLERANCE)) if high - low > shortest else None


def _first_come(claims: list[Stretch], slack: float) -> list[Stretch]:
    """Each keeps what those before it left."""
    granted: list[Stretch] = []
    for start, end, span in claims:
        parts, reached = [], start
        for taken in granted:
            if taken.start < end and taken.end > reached:
                parts.append(Stretch(reached, taken.start, span))
                reached = taken.end
        parts.append(Stretch(reached, end, span))
        whole = len(parts) == 1
        granted = sorted(granted + [part for part in parts if whole or part.end - part.start > slack])
    return granted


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
