"""Beams drawn to the face of their support, taken on to its centre."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Sequence

import numpy as np

from calculations.loadpath.frame import Post
from calculations.loadpath.geometry import TOLERANCE, as_array, meeting_boxes
from calculations.loadpath.loads import XY
from calculations.loadpath.spans import Span, Spans

# The sine of the sharpest angle at which a beam is taken on to the centre line of another.
_SHARPEST = 0.3


def reach_supports(posts: Sequence[Post], members: Spans) -> Spans:
    """Only an end that meets nothing moves, and only along its own beam."""
    standing = {post.at for post in posts}
    off = [
        (index, end, point)
        for index, span in enumerate(members.all)
        for end, point in enumerate((span.start, span.end))
        if point not in standing
    ]
    uses = Counter(point for _, _, point in off)
    loose = [
        (index, end, point) for index, end, point in off if uses[point] == 1 and _may_reach(members.all[index], end)
    ]
    if not loose:
        return members
    points = [point for _, _, point in loose]
    targets: dict[int, tuple[float, XY]] = {}
    for number, other, _, gap in sorted(members.near(points), key=lambda near: -near.gap):
        index, end, point = loose[number]
        if other != index and gap <= TOLERANCE:
            targets[number] = 0.0, point
        elif other != index and (meeting := _meeting(members.all[index], end, members.all[other])):
            targets[number] = meeting
    places, centres = as_array(points), as_array(post.at for post in posts)
    margin = 1.5 * max([members.widest, *(post.reach for post in posts)])
    for number, column in zip(*meeting_boxes(np.tile(places, 2), np.tile(centres, 2), margin), strict=True):
        index, end, point = loose[number]
        span, is_on_a_beam = members.all[index], number in targets and not targets[number][0]
        if posts[column].covers(point, span.direction, span.make.half_width) and not is_on_a_beam:
            targets[number] = _abreast(span, end, posts[column].at)
    spans = list(members.all)
    for number, (extra, point) in targets.items():
        if extra > TOLERANCE:
            index, end, _ = loose[number]
            spans[index] = _lengthened(spans[index], end, extra, point)
    return Spans(spans) if spans != list(members.all) else members


def _may_reach(span: Span, end: int) -> bool:
    return not span.wall and not (span.cantilever and end) and span.make.lower_end != end


def _meeting(span: Span, end: int, other: Span) -> tuple[float, XY] | None:
    """How far past an end the other's centre line is, and where."""
    if span.sine_to(other) < _SHARPEST:
        return None
    first, last = other.across(span.start), other.across(span.end)
    position = span.length * first / (first - last)
    point = span.point(position)
    if other.distance(point) > TOLERANCE:
        return None
    corner = next((each for each in (other.start, other.end) if math.dist(each, point) <= TOLERANCE), point)
    return position - span.length if end else -position, corner


def _abreast(span: Span, end: int, centre: XY) -> tuple[float, XY]:
    position = span.along(centre)
    point = span.point(position)
    return position - span.length if end else -position, centre if math.dist(point, centre) <= TOLERANCE else point


def _lengthened(span: Span, end: int, extra: float, point: XY) -> Span:
    ends, added = ((span.start, point), (span.added[0], extra)) if end else ((point, span.end), (extra, span.added[1]))
    return Span.joining(span.id, *ends, span.cantilever, span.wall, span.make)._replace(added=added)
