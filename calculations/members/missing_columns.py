"""Places where the frame stands without a column, but looks as if one was forgotten. Only the engineer can say."""

from __future__ import annotations

import math
from collections.abc import Iterator

from calculations.common.text import Text
from calculations.common.weak_cache import weakly_cached
from calculations.loadpath.faults import place
from calculations.loadpath.frame import NONE, Footing, Frame
from calculations.loadpath.loads import XY
from calculations.loadpath.spans import ALLOWANCE, ALONGSIDE
from calculations.run.layout import Layout
from calculations.run.levels import Level
from calculations.run.open_items import Topic
from calculations.run.state import Run

# No figure of the code: two floors have the same frame if this share of the lower one's columns goes on up.
_ALIKE = 2 / 3

_ON_BEAMS = Topic(
    "columns_on_beams",
    "question",
    Text("Columns that stand on beams"),
    Text(
        "These are in line with the columns of the storey below, but have none under them. Add any that was "
        "forgotten. The beam is taken to carry them."
    ),
    "columns",
)
_UNPROPPED = Topic(
    "beams_without_columns",
    "question",
    Text("Beams that meet with no column"),
    Text(
        "These meet where the lines of the frame would put a column. Add it if it was forgotten. They are taken to "
        "stand without one."
    ),
    "beams",
)


def ask_about_missing_columns(run: Run) -> None:
    """Each is warned of too, with its place, until the engineer accepts it."""
    for level in run.levels:
        for name, text in _on_beams(run, level):
            if run.open_items.add(_ON_BEAMS, level, name):
                run.warn(text, level, "columns", name)
        for name, text in (*_over_stopped_columns(level), *_at_bare_corners(level.layout)):
            if run.open_items.add(_UNPROPPED, level, name):
                run.warn(text, level, "beams", name)


def _on_beams(run: Run, level: Level) -> Iterator[tuple[str, Text]]:
    """A penthouse's columns often stand on beams, and are passed over unless their stack goes on further down."""
    for stand in level.stands.others:
        if stand.collection == "columns" and stand.footing.seats:
            under = run.levels[stand.floor]
            goes_on = under.below is not None and under.below.frame.footing(stand.start).column is not None
            is_in_line = _is_framed_alike(level) and _is_on_the_grid(under.frame, stand.start, stand.footing)
            if _is_on_beams(under.frame, stand.footing) and (goes_on or is_in_line):
                text = Text(
                    "It stands on beam {beam} of floor {floor}, in line with that floor's columns. Add the column "
                    "under it if that was forgotten, or accept the open item.",
                    beam=under.holders_of(stand)[0][1],
                    floor=under.name,
                )
                yield level.name_of(stand), text


def _over_stopped_columns(level: Level) -> Iterator[tuple[str, Text]]:
    frame, below, stands = level.frame, level.below, level.stands
    if below is None or len(stands.stacked) == len(below.frame.columns) or not _is_framed_alike(level):
        return
    going_on = {*stands.stacked.values(), *(each.footing.column for each in stands.others if each.floor == below.index)}
    for index, post in enumerate(below.frame.columns):
        footing = Footing() if index in going_on else frame.footing(post.at)
        if _is_on_beams(frame, footing) and _is_on_the_grid(frame, post.at, footing):
            text = Text(
                "It has no column at {place}, where {column} stops at the floor below. Add the column if it was "
                "forgotten, or accept the open item.",
                place=place(post.at),
                column=post.id,
            )
            yield min(frame.spans.all[seat.span].member for seat in footing.seats), text


@weakly_cached
def _at_bare_corners(layout: Layout) -> list[tuple[str, Text]]:
    """A beam that is drawn past a column overhangs, and may then hold the corner whose column was forgotten."""
    frame, corners = layout.frame, dict[XY, tuple[str, Text]]()
    spans = frame.spans.all
    tips = [index for chain in frame.chains for index in chain.spans if spans[index].cantilever]
    for index in sorted(tips, key=lambda index: spans[index].id):
        span = spans[index]
        if frame.end_columns[index, 0] == NONE or getattr(layout.members[index], "cantilever", False):
            continue
        for other in _coming_from_columns(frame, span.end):
            if spans[other].sine_to(span) > math.sqrt(1 - ALONGSIDE**2):
                text = Text(
                    "It overhangs to meet {other} at {place}, in line with a column each way. Add the corner's column "
                    "if it was forgotten, or accept the open item.",
                    other=spans[other].member,
                    place=place(span.end),
                )
                corners.setdefault(span.end, (span.member, text))
    return list(corners.values())


def _is_framed_alike(level: Level) -> bool:
    return level.below is not None and len(level.stands.stacked) >= _ALIKE * len(level.below.frame.columns) > 0


def _is_on_beams(frame: Frame, footing: Footing) -> bool:
    spans = [frame.spans.all[seat.span] for seat in footing.seats]
    return bool(spans) and not any(span.wall or span.bedded for span in spans)


def _is_on_the_grid(frame: Frame, point: XY, footing: Footing) -> bool:
    """Of a point on a beam: a column is square across from it, or a beam comes to it from one."""
    beam = frame.spans.all[footing.seats[0].span]
    at = beam.along(point)
    return any(abs(beam.along(post.at) - at) <= ALLOWANCE < abs(beam.across(post.at)) for post in frame.columns) or any(
        frame.spans.all[index].sine_to(beam) > ALONGSIDE for index in _coming_from_columns(frame, point)
    )


def _coming_from_columns(frame: Frame, point: XY) -> Iterator[int]:
    """The spans that end at a point, and have a column at their other end."""
    for near in frame.spans.near([point]):
        span = frame.spans.all[near.span]
        for end, at in enumerate((span.start, span.end)):
            if math.dist(at, point) <= ALLOWANCE and frame.end_columns[near.span, 1 - end] != NONE:
                yield near.span
