"""What each beam end rests on, and the order in which beams hand their load on."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Sequence
from graphlib import CycleError, TopologicalSorter
from typing import NamedTuple

import numpy as np

from calculations.common.text import Text
from calculations.loadpath.faults import Fault, place
from calculations.loadpath.geometry import TOLERANCE, Floats, meeting_boxes, segment_boxes
from calculations.loadpath.loads import XY
from calculations.loadpath.spans import Span, Spans

NONE = -1


class Post(NamedTuple):
    """A column on the plan."""

    id: str
    at: XY


class Seat(NamedTuple):
    """A place on a span that takes `share` of what rests there."""

    span: int
    position: float
    share: float


class Chain(NamedTuple):
    """The spans of a continuous beam in order, and whether each runs against that order."""

    id: str
    spans: tuple[int, ...]
    backwards: tuple[bool, ...]


class Frame:
    def __init__(self, columns: Sequence[Post], spans: Spans, chains: Sequence[Chain], faults: list[Fault]) -> None:
        self.columns, self.spans, self.chains = columns, spans, chains
        self._faults = faults
        self.column_at = {column.at: index for index, column in enumerate(columns)}
        self.end_columns = np.array(
            [
                (NONE, NONE)
                if span.wall
                else (self.column_at.get(span.start, NONE), self.column_at.get(span.end, NONE))
                for span in spans.all
            ],
            dtype=np.intp,
        ).reshape(-1, 2)
        self.seats: dict[tuple[int, int], list[Seat]] = {}  # by (span, end), for the ends that have no column
        self._find_seats()
        self._check_overlaps()
        self.order = self._order()

    def seats_under(self, point: XY) -> list[Seat]:
        """Where a load on a beam or a bearing wall bears. What holds a beam's end comes before that end."""
        on = [(span, position) for _, span, position in self.spans.under([point])]
        walls = [(span, position) for span, position in on if self.spans.all[span].wall]
        through = [(span, at) for span, at in on if TOLERANCE < at < self.spans.all[span].length - TOLERANCE]
        tips = [(span, at) for span, at in on if self.spans.all[span].cantilever]
        return _shared(walls or through or tips or on)

    def pass_on_greatest(self, on_spans: Floats, on_columns: Floats) -> None:
        """Raise each span's and column's figure to the greatest of those of the spans that rest on it."""
        for index in (index for group in self.order for index in group):
            for seat in (seat for end in (0, 1) for seat in self.seats.get((index, end), ())):
                on_spans[seat.span] = np.maximum(on_spans[seat.span], on_spans[index])
        for columns in self.end_columns.T:
            np.maximum.at(on_columns, columns[columns != NONE], on_spans[columns != NONE])

    def _find_seats(self) -> None:
        spans = self.spans.all
        nodes = list({**self.column_at, **dict.fromkeys(end for span in spans for end in (span.start, span.end))})
        through: defaultdict[XY, list[tuple[int, float]]] = defaultdict(list)
        for node, index, position in self.spans.under(nodes, past_ends=-TOLERANCE):
            through[nodes[node]].append((index, position))
            if nodes[node] in self.column_at and not spans[index].wall:
                column = self.columns[self.column_at[nodes[node]]]
                text = Text("It passes over column {column}. Split it there.", column=column.id)
                self._faults.append(Fault("beams", spans[index].id, text))
        tips: defaultdict[XY, list[tuple[int, float]]] = defaultdict(list)
        for span in spans:
            if span.wall or span.cantilever:
                self._check_passed_over(span, through)
        for index, span in enumerate(spans):
            if span.wall:
                through[span.start].append((index, 0.0))
                through[span.end].append((index, span.length))
            elif span.cantilever:
                tips[span.end].append((index, span.length))
                self._check_cantilever(index, span)
        for index, end in np.argwhere(self.end_columns == NONE).tolist():
            span = spans[index]
            if not (span.wall or span.cantilever):
                point = span.end if end else span.start
                walls = [seat for seat in through[point] if spans[seat[0]].wall]
                self._seat(index, end, point, walls or through[point] or tips[point])

    def _seat(self, index: int, end: int, point: XY, holders: list[tuple[int, float]]) -> None:
        name = self.spans.all[index].id
        self.seats[index, end] = _shared(holders)
        if not holders:
            text = Text(
                "Its end at {place} has no support. Put a column or a beam there, or make it a cantilever.",
                place=place(point),
            )
            self._faults.append(Fault("beams", name, text))
        elif len(holders) > 1 and not self.spans.all[holders[0][0]].wall:
            text = Text("Its end at {place} rests on several beams, which share it equally.", place=place(point))
            self._faults.append(Fault("beams", name, text, "warning"))

    def _check_passed_over(self, holder: Span, through: dict[XY, list[tuple[int, float]]]) -> None:
        """A beam spans from end to end, so a cantilever's tip or a wall's end under its length would get nothing."""
        for point in (holder.start, holder.end) if holder.wall else (holder.end,):
            for beam in (self.spans.all[index] for index, _ in through.get(point, ())):
                if beam.wall:
                    continue
                if holder.wall:
                    text = Text("It passes over the end of {wall}. Split it there if it rests on it.", wall=holder.id)
                    self._faults.append(Fault("beams", beam.id, text, "warning"))
                else:
                    text = Text("It passes over the tip of cantilever {beam}. Split it there.", beam=holder.id)
                    self._faults.append(Fault("beams", beam.id, text))

    def _check_cantilever(self, index: int, span: Span) -> None:
        if self.end_columns[index, 0] == NONE:
            text = Text("A cantilever is fixed to a column at its first end. Put one there, or swap its ends.")
            self._faults.append(Fault("beams", span.id, text))
        elif self.end_columns[index, 1] != NONE:
            text = Text("It has a column under its tip, so it is no cantilever. Make it an ordinary beam.")
            self._faults.append(Fault("beams", span.id, text))

    def _check_overlaps(self) -> None:
        inset = self.spans.directions * (1.5 * TOLERANCE)
        boxes = segment_boxes(self.spans.starts + inset, self.spans.ends - inset)
        firsts, seconds = meeting_boxes(boxes, boxes, TOLERANCE)
        distinct = firsts < seconds
        for first, second in zip(firsts[distinct].tolist(), seconds[distinct].tolist(), strict=True):
            a, b = self.spans.all[first], self.spans.all[second]
            low, high = sorted((a.position(b.start), a.position(b.end)))
            if high - low > TOLERANCE and all(abs(b.across(a.point(at))) <= TOLERANCE for at in (low, high)):
                text = Text("It lies along {other}. Delete or shorten one of them.", other=a.id)
                self._faults.append(Fault(b.collection, b.id, text))
            elif _straddles(a, b) and _straddles(b, a) and not (a.wall and b.wall):
                text = Text(
                    "It crosses {other}, and neither carries the other. Split it there if it should.", other=a.id
                )
                self._faults.append(Fault(b.collection, b.id, text, "warning"))

    def _order(self) -> list[tuple[int, ...]]:
        """The spans that hand load to other spans or are continuous, each after all those that rest on it."""
        group = {index: chain.spans for chain in self.chains for index in chain.spans}
        resting: dict[tuple[int, ...], set[tuple[int, ...]]] = {chain.spans: set() for chain in self.chains}
        for (index, _), seats in self.seats.items():
            for seat in seats:
                resting.setdefault(group.get(seat.span, (seat.span,)), set()).add(group.get(index, (index,)))
        while True:
            try:
                return list(TopologicalSorter(resting).static_order())
            except CycleError as error:
                loop = error.args[1]
                names = sorted({self.spans.all[index].id for spans in loop for index in spans})
                text = Text(
                    "Beams {beams} hold each other up in a loop. Rest one of them on columns.", beams=", ".join(names)
                )
                self._faults.append(Fault("beams", names[0], text))
                resting[loop[1]].discard(loop[0])


def _shared(holders: list[tuple[int, float]]) -> list[Seat]:
    return [Seat(span, position, 1 / len(holders)) for span, position in holders]


def _straddles(span: Span, line: Span) -> bool:
    low, high = sorted((line.across(span.start), line.across(span.end)))
    return low < -TOLERANCE and high > TOLERANCE
