"""Where beams rest on columns and bearing walls, and the sticks into which that cuts them."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from calculations.loadpath.frame import NONE, Post
from calculations.loadpath.framing.sticks import Bit, Rest, Stick
from calculations.loadpath.geometry import ROUNDING, TOLERANCE, as_array, meeting_boxes
from calculations.loadpath.loads import XY
from calculations.loadpath.spans import ALLOWANCE, ALONGSIDE, Span, Spans, common_length

SHORT_FACET = 1.0


class Offer(NamedTuple):
    """A column or a wall under a beam."""

    position: float
    reach: float  # no other support counts within this of it
    rest: Rest


class Rigid:
    def __init__(self, posts: Sequence[Post], members: Spans) -> None:
        self._posts, self._members = posts, members
        self._column_at = {post.at: index for index, post in enumerate(posts)}
        self.walls = {
            index: Stick([Bit(index, span, 0.0, span.length)], [None, None], rank=0)
            for index, span in enumerate(members.all)
            if span.wall
        }
        self._offers: defaultdict[int, list[Offer]] = defaultdict(list)
        self._beds: defaultdict[int, list[tuple[float, float, float, Stick]]] = defaultdict(list)
        self._find_columns()
        if self.walls:
            self._find_walls()

    def plain_ends(self, index: int) -> tuple[int, int] | None:
        """The columns of a beam that runs from the centre of one to the centre of another and passes over nothing."""
        span = self._members.all[index]
        if index in self._offers or span.wall or span.cantilever or span.make.lower_end is not None:
            return None
        first, last = self._column_at.get(span.start), self._column_at.get(span.end)
        return None if first is None or last is None else (first, last)

    def cut(self, index: int) -> list[Stick]:
        span, rests = self._members.all[index], self._rests(index)
        sticks = []
        for first, last in pairwise(sorted({0.0, span.length, *rests})):
            under = (
                wall
                for _, low, high, wall in sorted(self._beds.get(index, ()), key=_gap)
                if low < (first + last) / 2 < high
            )
            sticks.append(
                Stick([Bit(index, span, first, last)], [rests.get(first), rests.get(last)], next(under, None))
            )
        for before, after in pairwise(sticks):
            before.beyond[1], after.beyond[0] = after, before
        return sticks

    def _rests(self, index: int) -> dict[float, Rest]:
        span, rests = self._members.all[index], dict[float, Rest]()
        for end, (position, point) in enumerate(((0.0, span.start), (span.length, span.end))):
            if span.make.lower_end == end:
                rests[position] = Rest(lowered=True)
            elif point in self._column_at:
                rests[position] = Rest(self._column_at[point])
        for position, reach, rest in sorted(self._offers.get(index, ()), key=_columns_then_the_nearest):
            is_an_end = position in (0.0, span.length)
            rivals = [at for at in rests if abs(at - position) <= (0 if is_an_end else reach)]
            if not rivals:
                rests[position] = rest
            elif (rival := rests[rivals[0]]).seats and rest.seats and _is_one_place(rivals[0], rival, position, rest):
                rival.seats += [seat for seat in rest.seats if all(seat[0] is not held[0] for held in rival.seats)]
        return rests

    def _find_columns(self) -> None:
        members, posts = self._members, self._posts
        centres, reaches = as_array(post.at for post in posts), np.array([post.reach for post in posts])
        column, beam = meeting_boxes(np.tile(centres, 2), members.boxes, 1.5 * reaches.max(initial=members.widest))
        offsets, (ux, uy) = centres[column] - members.starts[beam], members.directions[beam].T
        is_an_end = ~offsets.any(axis=1) | (centres[column] == members.ends[beam]).all(axis=1)
        across = np.abs(offsets[:, 1] * ux - offsets[:, 0] * uy)
        passing = ~is_an_end & (across <= np.maximum(reaches[column] + ROUNDING, members.half_widths[beam]))
        for number, index in zip(column[passing].tolist(), beam[passing].tolist(), strict=True):
            if index not in self.walls:
                for position, gap in self._places_on(members.all[index], posts[number]):
                    self._offers[index].append(Offer(position, posts[number].reach, Rest(number, gap=gap)))

    def _places_on(self, span: Span, post: Post) -> Iterator[tuple[float, float]]:
        ends = (0.0, span.start), (span.length, span.end)
        within = [(at, point) for at, point in ends if post.covers(point, span.direction, span.make.half_width)]
        for position, point in within:
            if not (self._is_a_facet_passing(point, post.at) or self._is_on_a_beam_from(post, span, point, True)):
                yield position, math.dist(point, post.at)
        if not within and 0 < span.along(post.at) < span.length:
            position = span.along(post.at)
            if not self._is_on_a_beam_from(post, span, span.point(position), False):
                yield position, abs(span.across(post.at))

    def _is_on_a_beam_from(self, post: Post, span: Span, point: XY, is_an_end: bool) -> bool:
        """Where it may be outside an oblong column, a beam rests on the girder or cantilever that it was drawn to."""
        if math.dist(point, post.at) <= post.core + ROUNDING:
            return False
        for _, index, position in self._members.under([point]):
            other = self._members.all[index]
            is_on_its_tip = other.cantilever and position >= other.length - TOLERANCE
            is_on_its_length = is_an_end and TOLERANCE < position < other.length - TOLERANCE
            is_outside = abs(position - other.along(post.at)) > post.core + ROUNDING
            holds = (is_on_its_tip or is_on_its_length) and not other.wall and span.sine_to(other) > ALONGSIDE
            if holds and is_outside and other.distance(post.at) <= post.core:
                return True
        return False

    def _is_a_facet_passing(self, point: XY, centre: XY) -> bool:
        """Several joints of a fine curve may be within one column, and only the nearest rests on it."""
        meeting = [span for span in self._members.all if point in (span.start, span.end)]
        if len(meeting) != 2 or max(span.length for span in meeting) > SHORT_FACET:
            return False
        nearest = min(math.dist(end, centre) for span in meeting for end in (span.start, span.end))
        return nearest < math.dist(point, centre) - 1e-7

    def _find_walls(self) -> None:
        members, walls = self._members, list(self.walls)
        numbers, beams = meeting_boxes(members.boxes[walls], members.boxes, members.widest)
        for number, index in zip(numbers.tolist(), beams.tolist(), strict=True):
            if index not in self.walls:
                self._meet_wall(index, self.walls[walls[number]])

    def _meet_wall(self, index: int, stick: Stick) -> None:
        span, wall = self._members.all[index], stick.bits[0].line
        reach = wall.make.half_width + ROUNDING
        ends = [at for at in (0.0, span.length) if wall.distance(span.point(at)) <= reach]
        places = list(ends)
        is_level = span.make.lower_end is None
        shared = common_length(span, wall, wall.make.half_width) if is_level else None
        if shared and shared[1] - shared[0] > min(ALLOWANCE, span.length / 2):
            low, high, gap = shared
            low, high = (next((end for end in ends if abs(end - at) <= reach), at) for at in (low, high))
            self._beds[index].append((gap, low, high, stick))
            places += low, high
        elif shared and not ends:
            places.append((shared[0] + shared[1]) / 2)
        elif not ends and (crossing := _crossing(span, wall)) is not None:
            places.append(crossing)
        for position in dict.fromkeys(places):
            point = span.point(position)
            rest = Rest(seats=[(stick, wall.position(point))], gap=wall.distance(point))
            self._offers[index].append(Offer(position, reach, rest))


def _columns_then_the_nearest(offer: Offer) -> tuple[bool, float, float]:
    return offer.rest.column == NONE, round(offer.rest.gap, 6), offer.position


def _gap(bed: tuple[float, float, float, Stick]) -> float:
    return bed[0]


def _is_one_place(first: float, rest: Rest, second: float, other: Rest) -> bool:
    return abs(first - second) <= TOLERANCE and abs(rest.gap - other.gap) <= TOLERANCE


def _crossing(span: Span, wall: Span) -> float | None:
    """Where a beam passes over a wall, or over the end of one."""
    first, last = span.across(wall.start), span.across(wall.end)
    if span.sine_to(wall) <= ALONGSIDE and first * last > 0:
        return None
    if first * last < 0:
        point = wall.point(wall.length * first / (first - last))
    elif min(abs(first), abs(last)) <= max(span.make.half_width, TOLERANCE) + ROUNDING:
        point = wall.start if abs(first) < abs(last) else wall.end
    else:
        return None
    return span.along(point) if TOLERANCE < span.along(point) < span.length - TOLERANCE else None
