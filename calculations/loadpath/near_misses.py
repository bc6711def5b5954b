"""Columns and walls that are just outside a beam's width, and were most likely meant to be on it."""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator

from calculations.common.mends import Mend
from calculations.common.text import Amount, Text
from calculations.loadpath.deck import Deck
from calculations.loadpath.faults import Fault
from calculations.loadpath.frame import Frame
from calculations.loadpath.geometry import TOLERANCE, between
from calculations.loadpath.loads import XY, OnLine
from calculations.loadpath.spans import NEAR_MISS, Span, common_length


def missed_columns(frame: Frame) -> Iterator[Fault]:
    posts, spans = frame.columns, frame.spans
    beyond = max((post.reach for post in posts), default=0) + NEAR_MISS
    found: dict[int, tuple[float, Span, XY]] = {}
    for number, index, position, gap in spans.near([post.at for post in posts], beyond, past_ends=-beyond):
        span = spans.all[index]
        if not span.wall and posts[number].reach < gap <= posts[number].reach + NEAR_MISS:
            option = gap, span, span.point(position)
            found[number] = min(option, found.get(number, option))
    for number, (gap, span, foot) in found.items():
        name = posts[number].id
        text = Text(
            "It is {gap} off {beam}, outside its own section, and takes none of that beam's load. Move it under the "
            "beam if it holds it.",
            gap=Amount(gap, "m"),
            beam=span.member,
        )
        mend = Mend(Text("Move it under {beam}", beam=span.member), "columns", name, (("at", foot),))
        yield Fault("columns", name, text, "warning", mend)


def missed_beams(deck: Deck, lines: Iterable[tuple[str, Span]]) -> Iterator[Fault]:
    """`lines` are walls and line loads, each after its collection. One is passed over if the slab takes most of it to
    the beam anyway."""
    spans = deck.frame.spans
    loose = [(collection, line) for collection, line in lines if (line.start, line.end) not in spans.by_ends]
    middles = [between(line.start, line.end, 0.5) for _, line in loose]
    warned = set[int]()
    for number, index, _, gap in sorted(spans.near(middles, NEAR_MISS), key=lambda near: near.gap) if loose else ():
        (collection, line), span = loose[number], spans.all[index]
        shared = common_length(line, span, span.make.half_width + NEAR_MISS)
        if number in warned or not shared:
            continue
        warned.add(number)
        if gap <= max(span.make.half_width, TOLERANCE) + 1e-9:
            continue
        landing = deck.land(OnLine(line.point(shared[0]), line.point(shared[1]), 1, 1))
        taken = sum((f0 + f1) / 2 for on, _, _, f0, f1 in landing.pieces if spans.all[on].member == span.member)
        ends = [_onto(span, end) for end in (line.start, line.end)]
        if taken < landing.force / 2 and math.dist(*ends) > TOLERANCE:
            text = Text(
                "It runs {gap} off {beam}, outside that member's width, so its load does not go there. Move it "
                "onto it if it stands there.",
                gap=Amount(gap, "m"),
                beam=span.member,
            )
            title = Text("Move it onto {beam}", beam=span.member)
            mend = Mend(title, collection, line.id, (("from", ends[0]), ("to", ends[1])))
            yield Fault(collection, line.id, text, "warning", mend)


def _onto(span: Span, point: XY) -> XY:
    return span.point(span.along(point))
