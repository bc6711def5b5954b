"""Beam ends that nothing holds, and overhangs so long that a support is probably missing."""

from __future__ import annotations

import math
from collections.abc import Sequence

from calculations.common.mends import Mend
from calculations.common.text import Amount, Text
from calculations.loadpath.faults import Fault, place
from calculations.loadpath.frame import NONE, Post
from calculations.loadpath.framing.bays import Bay, Bays
from calculations.loadpath.geometry import TOLERANCE
from calculations.loadpath.loads import XY
from calculations.loadpath.spans import NEAR_MISS, Span, Spans

_LONG_OVERHANG, _LONG_CANTILEVER = 2.5, 3.0


def check_supports(bays: Bays, posts: Sequence[Post], members: Spans, faults: list[Fault]) -> None:
    for bay in bays.all:
        if bay.stick.bits[0].line.wall or bay.stick.bed:
            continue
        for end, rest in enumerate(bay.rests):
            if rest is None:
                faults += filter(None, [_missed_tip(bay, end, posts, members) or _long_overhang(bays, bay, end)])
            elif rest.column == NONE and not rest.seats and not rest.lowered:
                faults.append(_unsupported(members.all[bay.member(end)], bay.point(end), posts, members))
        tip = bay.rests[1] if bay.stick.is_marked_as_a_cantilever and bay.places[1] == bay.stick.length else None
        root = bay.rests[0]
        if tip and tip.column != NONE and root and (root.column != NONE or root.seats):
            text = Text("It has a column under its tip, so it is no cantilever. Make it an ordinary beam.")
            mend = Mend(Text("Make it an ordinary beam"), "beams", bay.stick.name, (("cantilever", False),))
            faults.append(Fault("beams", bay.stick.name, text, mend=mend))


def _unsupported(line: Span, point: XY, posts: Sequence[Post], members: Spans) -> Fault:
    if missed := _missed(line, point, posts, members):
        name, gap, mend = missed
        text = Text(
            "Its end at {place} has no support, and misses {other} by {gap}. Take it there.",
            place=place(point),
            other=name,
            gap=Amount(gap, "m"),
        )
        return Fault("beams", line.id, text, mend=mend)
    if line.cantilever:
        text = Text(
            "A cantilever is fixed to a column, a wall or a beam at its first end. Put one there, or swap its ends."
        )
        return Fault("beams", line.id, text)
    text = Text(
        "Its end at {place} has no support. Put a column or a beam there, or make it a cantilever.", place=place(point)
    )
    return Fault("beams", line.id, text)


def _missed_tip(bay: Bay, end: int, posts: Sequence[Post], members: Spans) -> Fault | None:
    """A beam that stops just short of a support overhangs towards it, and gives it nothing."""
    line, point = members.all[bay.member(end)], bay.point(end)
    holds_something = any(bay.stick.end_at(touch.at) == end for touch in bay.stick.touches)
    missed = None if line.cantilever or holds_something else _missed(line, point, posts, members)
    if not missed or math.dist(bay.point(1 - end), point) < missed[1] + 2 * TOLERANCE:
        return None
    text = Text(
        "Its end at {place} misses {other} by {gap}, so it overhangs. Take it there if it rests on it.",
        place=place(point),
        other=missed[0],
        gap=Amount(missed[1], "m"),
    )
    return Fault("beams", line.id, text, "warning", missed[2])


def _missed(line: Span, point: XY, posts: Sequence[Post], members: Spans) -> tuple[str, float, Mend] | None:
    """The nearest column, else wall or beam, that an end just fails to reach."""
    other_end = line.end if math.dist(point, line.start) < math.dist(point, line.end) else line.start
    columns = [
        (math.dist(post.at, point), post.id, post.at)
        for post in posts
        if math.dist(post.at, point) <= post.reach + NEAR_MISS and not _is_passed(line, post.at, post.reach)
    ]
    spans = [
        (near.gap, other.id, foot)
        for near in members.near([point], NEAR_MISS)
        if near.gap > (other := members.all[near.span]).make.half_width
        and math.dist(foot := other.point(near.position), other_end) > TOLERANCE
        and not _is_passed(line, foot, TOLERANCE)
    ]
    if not (columns or spans):
        return None
    gap, name, target = min(columns or spans)
    key = "from" if other_end == line.end else "to"
    return name, gap, Mend(Text("Take its end to {other}", other=name), "beams", line.id, ((key, target),))


def _is_passed(line: Span, point: XY, reach: float) -> bool:
    return line.distance(point) <= reach


def _long_overhang(bays: Bays, bay: Bay, end: int) -> Fault | None:
    length, line = bay.places[1] - bay.places[0], bay.stick.bits[-end].line
    behind = bays.hinges.get((bay, 1 - end))
    longest = _LONG_CANTILEVER if line.cantilever else _LONG_OVERHANG
    if behind and not line.cantilever:
        longest = min(longest, behind[0].places[1] - behind[0].places[0])
    if length <= longest + TOLERANCE:
        return None
    text = Text(
        "It overhangs by {reach}, to {place}. Check that no column or beam is missing there.",
        reach=Amount(length, "m"),
        place=place(bay.point(end)),
    )
    return Fault("beams", line.id, text, "warning")
