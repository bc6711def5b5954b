"""What to tell the user of a column, bearing wall or sloping beam that has no member under it."""

from __future__ import annotations

import math
from typing import NamedTuple

from calculations.common.mends import Mend, Value
from calculations.common.text import Amount, Text
from calculations.loadpath.faults import place
from calculations.loadpath.geometry import between
from calculations.loadpath.loads import XY
from calculations.loadpath.slabs import Slab
from calculations.loadpath.spans import NEAR_MISS, Span, common_length
from calculations.run.levels import Level
from calculations.run.stands import Stand
from calculations.run.state import Run


class Miss(NamedTuple):
    gap: float
    holder: str
    changes: tuple[tuple[str, Value], ...]


def in_the_air(run: Run, level: Level, stand: Stand) -> None:
    assert level.below is not None
    floor, at = level.below.name, place(between(stand.start, stand.end, 0.5))
    if _ramp_of(level, stand):
        text = Text(
            "Its foot is in the air: floor {floor} has no beam or bearing wall at {place}. Add one.",
            floor=floor,
            place=at,
        )
    elif stand.collection == "columns":
        text = Text(
            "It stands in the air: floor {floor} has no column or beam at {place}. Add one, or mark this column "
            "as founded.",
            floor=floor,
            place=at,
        )
    elif stand.collection == "bearing_walls":
        text = Text(
            "It stands in the air: floor {floor} has no bearing wall or beam at {place}. Add one, or split off "
            "that part and mark it as founded.",
            floor=floor,
            place=at,
        )
    else:
        text = Text(
            "Its lower end is in the air: floor {floor} has no column, beam or bearing wall at {place}. Add one.",
            floor=floor,
            place=at,
        )
    _tell(run, level, stand, level.below, text, is_a_fault=True)


def on_joists(run: Run, level: Level, stand: Stand, slab: Slab) -> None:
    under = run.levels[stand.floor]
    text = Text(
        "It stands on the joists of panel {panel} of floor {floor}, at {place}. Put a beam, column or bearing wall "
        "under it on that floor.",
        panel=slab.id,
        floor=under.name,
        place=place(between(stand.start, stand.end, 0.5)),
    )
    _tell(run, level, stand, under, text, is_a_fault=True)


def on_a_slab(run: Run, level: Level, stand: Stand, slab: Slab) -> None:
    under = run.levels[stand.floor]
    text = Text(
        "It stands on the slab of panel {panel} of floor {floor}, with no member under it. Check that slab for "
        "punching shear, bending and deflection, or add the member if it was forgotten.",
        panel=slab.id,
        floor=under.name,
    )
    _tell(run, level, stand, under, text, is_a_fault=False)


def near_miss(level: Level, stand: Stand, under: Level) -> Miss | None:
    """The member of a lower floor that it is just outside of, and the move that would put it there."""
    if stand.collection == "bearing_walls":
        return _missed_line(level.frame.spans.all[stand.number], stand, under)
    at, spans, key = stand.start, under.frame.spans, "at"
    if stand.collection == "beams":
        key = "to" if level.frame.spans.all[stand.number].make.lower_end else "from"
    columns = [
        Miss(gap, post.id, ((key, post.at),))
        for post in under.frame.columns
        if (gap := math.dist(post.at, at)) <= post.reach + NEAR_MISS
    ]
    beams = [
        Miss(gap, spans.all[span].member, ((key, spans.all[span].point(position)),))
        for _, span, position, gap in spans.near([at], NEAR_MISS)
        if spans.all[span].make.lower_end is None
    ]
    return min(columns or beams, default=None)


def _missed_line(wall: Span, stand: Stand, under: Level) -> Miss | None:
    line, spans, misses = Span.joining("", stand.start, stand.end), under.frame.spans, []
    for _, index, _, gap in spans.near([between(stand.start, stand.end, 0.5)], NEAR_MISS):
        span = spans.all[index]
        if common_length(line, span, span.make.half_width + NEAR_MISS):
            misses.append(Miss(gap, span.member, (("from", _onto(span, wall.start)), ("to", _onto(span, wall.end)))))
    return min(misses, default=None)


def _ramp_of(level: Level, stand: Stand) -> str:
    return level.frame.spans.all[stand.number].make.ramp if stand.collection == "bearing_walls" else ""


def _onto(span: Span, point: XY) -> XY:
    return span.point(span.along(point))


def _tell(run: Run, level: Level, stand: Stand, under: Level, text: Text, is_a_fault: bool) -> None:
    name, mend, tell = level.name_of(stand), None, run.fault if is_a_fault else run.warn
    if ramp := _ramp_of(level, stand):
        tell(text, level, "panels", ramp)
        return
    if miss := near_miss(level, stand, under):
        gap = Amount(miss.gap, "m")
        text = Text("{problem} It is {gap} off {holder} of that floor.", problem=text, gap=gap, holder=miss.holder)
        mend = Mend(Text("Move it onto {beam}", beam=miss.holder), stand.collection, name, miss.changes)
    tell(text, level, stand.collection, name, mend)
