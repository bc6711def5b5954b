"""What a model's rigid joints mean to the load path.

A building's beams are pinned unless they are marked, and a model's are rigidly joined unless they are released. So the
load path is asked which ends it finds no support for, and those are marked as the model's releases allow. An end that
only a hinge could hold is left to be named as a fault.
"""

from __future__ import annotations

import math
from collections import Counter, defaultdict
from collections.abc import Callable, Iterator, Sequence
from itertools import combinations
from typing import NamedTuple

from calculations.common.text import Text
from calculations.loadpath.frame import NONE, Frame, Post, Seat
from calculations.loadpath.geometry import TOLERANCE
from calculations.loadpath.loads import XY
from calculations.loadpath.spans import Span
from projects.exchange.etabs.beams import Beam
from projects.exchange.etabs.contents import Bar
from projects.exchange.etabs.notes import Notes

_MOST_ROUNDS = 40
_USUAL_CANTILEVER = 3.0
_GENTLE_TURN = 65.0
# Two cantilevers whose lengths are within this ratio share a tip, and neither carries the other.
_ALIKE = 1.25
# A beam fixed to a column props an edge beam that is at least this many times as long.
_PROPPED = 1.6
# Pieces that together span this many times the longest beam that was drawn have probably lost a column.
_TOO_LONG = 1.5


class _End(NamedTuple):
    """The end of a span."""

    beam: Beam
    number: int
    side: int
    span: Span

    @property
    def point(self) -> XY:
        return self.span.end if self.side else self.span.start

    @property
    def opposite(self) -> _End:
        return self._replace(side=1 - self.side)

    @property
    def is_hinged(self) -> bool:
        return self.beam.is_hinged_at(self.point)


def mark_joints(
    chains: Sequence[list[Bar]], frame_of: Callable[[Sequence[Beam]], Frame], notes: Notes
) -> tuple[list[Beam], Frame]:
    """`frame_of` gives the frame of the plan with these beams, each of which has its place in the list as its id."""
    columns = frame_of([]).columns
    beams = [part for beam in map(Beam, chains) for part in beam.split_at(_seams_on(beam, columns))]
    joinery = _Joinery(beams, frame_of, notes)
    for _ in range(_MOST_ROUNDS):
        if not joinery.mark():
            break
    joinery.part_at_supports()
    joinery.note_doubts()
    return joinery.beams, joinery.frame


def _seams_on(beam: Beam, columns: Sequence[Post]) -> list[XY]:
    """Beams that meet on a column are fixed to it, and do not lever each other."""
    line = beam.line
    near = [post for post in columns if line.distance(post.at) <= 2 * post.reach] if len(beam.bars) > 1 else []
    nearest = (min(beam.seams(), key=lambda seam: math.dist(seam, post.at), default=None) for post in near)
    return list({seam for post, seam in zip(near, nearest, strict=True) if seam and post.covers(seam, line.direction)})


class _Joinery:
    def __init__(self, beams: list[Beam], frame_of: Callable[[Sequence[Beam]], Frame], notes: Notes) -> None:
        self.beams, self._frame_of, self._notes = beams, frame_of, notes
        self.frame = frame_of(beams)
        self._joined_to: dict[Beam, Beam] = {}

    def mark(self) -> bool:
        """One round: the surest marks that can be made, since each may give other ends their support."""
        loose = self._loose_ends()
        marked = (
            self._cantilever(list(self._props()))
            or self._join(loose, _GENTLE_TURN)
            or self._cantilever(self._tips(loose, _USUAL_CANTILEVER))
            or self._cantilever(self._tips(loose, math.inf))
            or self._join(loose, 180)
        )
        if marked:
            self.frame = self._frame_of(self.beams)
        return marked

    def part_at_supports(self) -> None:
        """Pieces that turn out to span between supports keep their own labels and sections."""
        spans: defaultdict[Beam, list[_End]] = defaultdict(list)
        for end in self._ends():
            spans[end.beam] += [end] * (end.side == 0)
        parted = [
            part
            for beam in self.beams
            for part in beam.split_at([seam for seam in beam.seams() if self._may_part(spans[beam], seam)])
        ]
        if len(parted) > len(self.beams) and len((frame := self._frame_of(parted)).unheld) <= len(self.frame.unheld):
            self.beams, self.frame = parted, frame

    def note_doubts(self) -> None:
        drawn: defaultdict[str, float] = defaultdict(float)
        for bar in (bar for beam in self.beams for bar in beam.bars):
            drawn[bar.label] += math.dist(bar.start, bar.end)
        longest = max(drawn.values(), default=0)
        for beam in self.beams:
            if len(beam.labels) > 1:
                self._notes.add("mended", Text("Beams drawn in pieces between two supports were joined."), beam.labels)
        for end in self._ends():
            if end.span.length >= _TOO_LONG * longest and not end.span.bedded:
                self._note_bare_joint(end.beam.labels)
            if end.is_hinged and self._is_in_a_bend(end):
                text = Text(
                    "These beams are hinged where nothing holds them, and were taken as one bent beam. Check their "
                    "releases, and that no column is missing."
                )
                self._notes.add("check", text, end.beam.labels)

    def _note_bare_joint(self, labels: list[str]) -> None:
        text = Text("These beams span a long way through a joint with no support. Check that no column is missing.")
        self._notes.add("check", text, labels)

    def _end(self, index: int, side: int) -> _End:
        span = self.frame.spans.all[index]
        return _End(self.beams[int(span.member)], index, side, span)

    def _ends(self) -> Iterator[_End]:
        return (self._end(at, side) for at, span in enumerate(self.frame.spans.all) if not span.wall for side in (0, 1))

    def _loose_ends(self) -> list[list[_End]]:
        """Those that meet are listed together."""
        meeting: defaultdict[XY, list[_End]] = defaultdict(list)
        for end in (self._end(*end) for end in self.frame.unheld):
            meeting[end.point].append(end)
        return list(meeting.values())

    def _is_on_a_column_or_wall(self, end: _End) -> bool:
        frame = self.frame
        seats = frame.seats.get((end.number, end.side), ())
        return frame.end_columns[end.number, end.side] != NONE or any(frame.spans.all[seat.span].wall for seat in seats)

    def _is_fixed(self, root: _End) -> bool:
        """Whether what holds an end can take its moment."""
        if (root.number, root.side) in self.frame.unheld or root.is_hinged:
            return False
        seats = self.frame.seats.get((root.number, root.side), ())
        holders = [self._end(seat.span, 0).beam for seat in seats if not self.frame.spans.all[seat.span].wall]
        return not holders or not all(beam.is_hinged_at(root.point) for beam in holders)

    def _tips(self, loose: list[list[_End]], longest: float) -> list[_End]:
        """Of the beams that could be cantilevers to one point, the stiffest carries the others."""
        tips = []
        for ends in loose:
            able = [end for end in ends if not end.span.cantilever and self._is_fixed(end.opposite)]
            able = [end for end in able if not end.is_hinged] or able
            # A beam that twists is a softer root than a column.
            softness = [end.span.length * (1 if self._is_on_a_column_or_wall(end.opposite) else 2) for end in able]
            stiffest = [end for end, soft in zip(able, softness, strict=True) if soft <= _ALIKE * min(softness)]
            tips += [end for end in stiffest if end.span.length <= longest + TOLERANCE]
        return tips

    def _props(self) -> Iterator[_End]:
        """A short beam from a column to a long one that hangs in the air carries it, and not the reverse."""
        for (index, side), seats in self.frame.seats.items():
            tip = self._end(index, side)
            if (
                tip.span.length <= _USUAL_CANTILEVER + TOLERANCE
                and not (tip.beam.cantilever or tip.span.cantilever or tip.is_hinged)
                and tip.beam.end_at(tip.point) is not None
                and self._is_on_a_column_or_wall(tip.opposite)
                and self._is_fixed(tip.opposite)
                and self._is_propped(seats[0], tip.span.length)
            ):
                yield tip

    def _is_propped(self, seat: Seat, prop: float) -> bool:
        """Whether a beam is long beside a prop, and has a loose end or an end on a cantilever."""
        frame, spans, index = self.frame, self.frame.spans.all, seat.span
        if spans[index].wall:
            return False
        if spans[index].cantilever and seat.position >= spans[index].length - TOLERANCE:
            return not self._end(index, 0).beam.cantilever and spans[index].length >= prop
        group = frame.grillage_of[index].spans if index in frame.grillage_of else (index,)
        hangs = any(
            spans[each].cantilever
            or any((each, side) in frame.unheld for side in (0, 1))
            or any(spans[holder].cantilever for holder in frame.holders_of(each))
            for each in group
        )
        return hangs and sum(beam.line.length for beam in {self._end(at, 0).beam for at in group}) >= _PROPPED * prop

    def _cantilever(self, tips: list[_End]) -> bool:
        marked = set[Beam]()
        for tip in tips:
            beam = tip.beam
            if beam in marked or (beam.cantilever and beam.end_at(tip.point) == 1):
                continue
            marked.add(beam)
            if beam.end_at(tip.point) == 0 and (beam.cantilever or beam.joined):
                if beam.end_at(tip.opposite.point) is not None:
                    marked.remove(beam)
                    continue
                beam, other_part = beam.split(tip.opposite.point)
                self.beams[self.beams.index(tip.beam)] = beam
                self.beams.append(other_part)
            if beam.end_at(tip.point) == 0:
                beam.turn_round()
            beam.cantilever, beam.joined = True, False
            text = Text("Beams that are fixed at one end and free at the other were marked as cantilevers.")
            self._notes.add("mended", text, beam.labels)
        return bool(marked)

    def _join(self, loose: list[list[_End]], sharpest: float) -> bool:
        before = len(self._joined_to)
        for ends in loose:
            rigid = [end for end in ends if not (end.is_hinged or end.beam.cantilever)]
            pairs = [pair for pair in combinations(rigid, 2) if _turn(*pair) <= sharpest]
            if not pairs or any(end.beam.joined and end.beam.end_at(end.point) == 0 for end in ends):
                continue
            first, second = sorted(min(pairs, key=lambda pair: _turn(*pair)), key=lambda end: end.beam.joined)
            self._mark_as_joined(first.beam, second.beam, first.point)
            if min(first.span.length, second.span.length) > _USUAL_CANTILEVER:
                self._note_bare_joint(first.beam.labels + second.beam.labels)
        return len(self._joined_to) > before

    def _mark_as_joined(self, beam: Beam, other: Beam, point: XY) -> None:
        """The mark is at a beam's start, so one that is turned round hands its old mark to its neighbour."""
        for _ in self.beams:
            displaced, old_start = None, beam.ends[0]
            if beam.end_at(point) == 1:
                displaced = self._joined_to.get(beam) if beam.joined else None
                beam.turn_round()
            beam.joined, self._joined_to[beam] = True, other
            if displaced is None or displaced.cantilever:
                return
            beam, other, point = displaced, beam, old_start

    def _may_part(self, spans: list[_End], seam: XY) -> bool:
        beside = [end for end in spans if end.span.distance(seam) <= 2 * TOLERANCE]
        if beside and all(end.span.bedded for end in beside):
            return True
        return len(beside) == 2 and not any(
            end.span.cantilever or end.number in self.frame.grillage_of for end in beside
        )

    def _is_in_a_bend(self, end: _End) -> bool:
        if (grillage := self.frame.grillage_of.get(end.number)) is None:
            return False
        joint = grillage.joints[grillage.spans.index(end.number)][end.side]
        return (
            joint.node is not None and Counter(each.hinge for pair in grillage.joints for each in pair)[joint.hinge] > 1
        )


def _turn(first: _End, second: _End) -> float:
    """In degrees, from one beam on into the other."""
    (ax, ay), (bx, by) = first.span.direction, second.span.direction
    sign = 1 if first.side != second.side else -1
    return math.degrees(math.atan2(abs(ax * by - ay * bx), sign * (ax * bx + ay * by)))
