"""How a floor's members are put together, for an export to a program that knows only centre lines and joints."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Hashable, Iterator
from itertools import pairwise

from calculations.loadpath.frame import NONE, End, Frame
from calculations.loadpath.loads import XY
from calculations.loadpath.spans import Span
from calculations.run.levels import Level
from calculations.run.stands import Stand
from calculations.schema.results.member_details import Connections

_APART = 0.001


def connections_of(level: Level) -> Connections:
    frame, drops = level.frame, _drops(level)
    joints = list(_rigid_joints(frame))
    rigid = {end for joint in joints for end in joint}
    rigid |= {(at, end) for at, span in enumerate(frame.spans.all) if span.cantilever or span.bedded for end in (0, 1)}
    stands = list(_stands_on(level))
    links = [*_links_of_ends(frame, drops), *(link for stand in stands for link in _links_of_stand(frame, stand))]
    return {
        "rigid": [list(end) for end in sorted(rigid)],
        "cranked": [
            at for each in frame.grillages if any(line.make.joined for line in each.lines) for at in each.spans
        ],
        "over_columns": [
            [index for index, _ in joint] for joint in joints if len(joint) > 1 and frame.end_columns[joint[0]] != NONE
        ],
        "drops": [[*end, drop] for end, drop in drops.items() if drop > _APART],
        "links": [[*start, *end, drop] for start, end, drop in dict.fromkeys(links) if math.dist(start, end) > _APART],
        "has_a_plate": any(slab.column_areas for slab in level.deck.slabs.values())
        or any(stand.footing.column is None and not stand.footing.seats for stand in stands),
    }


def _point(frame: Frame, end: End) -> XY:
    span = frame.spans.all[end[0]]
    return span.end if end[1] else span.start


def _rigid_joints(frame: Frame) -> Iterator[list[End]]:
    """The ends that turn together. One by itself is fixed to its support."""
    for chain in frame.chains:
        for (first, turned), (second, also) in pairwise(zip(chain.spans, chain.backwards, strict=True)):
            yield [(first, int(not turned)), (second, int(also))]
    for grillage in frame.grillages:
        fixed = {joint.hinge for joints in grillage.joints for joint in joints if grillage.is_fixed(joint)}
        hinges: defaultdict[Hashable, list[End]] = defaultdict(list)
        for index, joints in zip(grillage.spans, grillage.joints, strict=True):
            for end, joint in enumerate(joints):
                hinges[joint.hinge].append((index, end))
        yield from (ends for hinge, ends in hinges.items() if len(ends) > 1 or hinge in fixed)


def _drops(level: Level) -> dict[End, float]:
    """How far below the floor each end is: of a sloping beam, and of what rests on one."""
    frame, spans, drops = level.frame, level.frame.spans.all, dict[End, float]()
    if not frame.lowered:
        return drops
    for index, lower in frame.lowered:
        foot = _point(frame, (index, lower))
        ends = [(at, end) for at, span in enumerate(spans) if span.member == spans[index].member for end in (0, 1)]
        reaches = [math.dist(foot, _point(frame, end)) for end in ends]
        drops |= {
            end: level.floor.height * (1 - reach / max(reaches)) for end, reach in zip(ends, reaches, strict=True)
        }
    for index in (index for group in reversed(frame.order) for index in group):
        for end in (0, 1):
            for seat in frame.seats.get((index, end), ())[:1]:
                first, last = (drops.get((seat.span, side), 0.0) for side in (0, 1))
                drops.setdefault((index, end), first + (last - first) * seat.position / spans[seat.span].length)
    return drops


def _links_of_ends(frame: Frame, drops: dict[End, float]) -> Iterator[tuple[XY, XY, float]]:
    spans = frame.spans.all
    for index, span in enumerate(spans):
        for end, point in enumerate((span.start, span.end)):
            centres = [spans[seat.span].point(seat.position) for seat in frame.seats.get((index, end), ())]
            if (column := int(frame.end_columns[index, end])) != NONE:
                centres.append(frame.columns[column].at)
            if index in frame.beds:
                centres.append(_nearest(spans[frame.beds[index].wall], point))
            yield from ((centre, point, drops.get((index, end), 0.0)) for centre in centres)


def _stands_on(level: Level) -> Iterator[Stand]:
    above = level.above
    while above:
        yield from (stand for stand in above.stands.others if stand.floor == level.index)
        above = above.above


def _links_of_stand(frame: Frame, stand: Stand) -> Iterator[tuple[XY, XY, float]]:
    for point in (stand.start, stand.end):
        centres = [_nearest(frame.spans.all[seat.span], point) for seat in stand.footing.seats[:1]]
        # A link along a beam would only double it.
        if stand.footing.column is not None and not frame.spans.under([point]):
            centres.append(frame.columns[stand.footing.column].at)
        yield from ((centre, point, 0.0) for centre in centres)


def _nearest(span: Span, point: XY) -> XY:
    return span.point(span.position(point))
