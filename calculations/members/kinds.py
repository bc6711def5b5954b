"""Which row of the K_LL table each member is, judged from the geometry of its floor."""

from __future__ import annotations

import math
from collections.abc import Sequence
from itertools import pairwise

import shapely

from calculations.loadpath.flat_edges import columns_under_overhangs
from calculations.loadpath.frame import NONE, Frame
from calculations.loadpath.geometry import TOLERANCE
from calculations.loadpath.spans import Span
from calculations.run.layout import Layout

# The widest angle free of beams round a column is 90° inside, 180° on an edge and 270° at a corner.
_EDGE_FROM, _CORNER_FROM = 135.001, 225.001
_LEAST_BOW = 0.5  # m
WALL = "other"


def member_kinds(layout: Layout) -> tuple[list[str], list[str]]:
    """Keys of `ELEMENT_FACTORS` for the spans and for the columns."""
    frame = layout.frame
    overhung = {
        bearing.span
        for slab in layout.deck.slabs.values()
        for cell in slab.overhanging
        for bearing in (cell.low, cell.high)
        if bearing
    }
    carrying = overhung | {index for index, span in enumerate(frame.spans.all) if span.cantilever}
    for group in frame.order:
        if group[0] in frame.grillage_of and (not carrying.isdisjoint(group) or _bows_out(frame, group)):
            carrying.update(group)
        carrying.update([holder for index in group if index in carrying for holder in frame.holders_of(index)])
    spans = [_span_kind(span, index in carrying) for index, span in enumerate(frame.spans.all)]
    columns = ["exterior_column"] * len(frame.columns)
    for column, is_at_a_corner in columns_under_overhangs(list(layout.deck.slabs.values()), frame):
        columns[column] = "corner_column_cantilever" if is_at_a_corner else "edge_column_cantilever"
    for column in set(frame.end_columns[list(carrying)].ravel().tolist()) - {NONE}:
        columns[column] = _with_cantilever(frame, column)
    return spans, columns


def _bows_out(frame: Frame, group: Sequence[int]) -> bool:
    """A curved beam hangs outside its supports as a cantilever does."""
    spans = frame.spans.all
    ends = {(index, end): spans[index].end if end else spans[index].start for index in group for end in (0, 1)}
    held = [point for end, point in ends.items() if frame.end_columns[end] != NONE or end in frame.seats]
    hull = shapely.MultiPoint(held).convex_hull
    return bool((shapely.distance(hull, shapely.points(list(ends.values()))) > _LEAST_BOW + TOLERANCE).any())


def _span_kind(span: Span, carries_an_overhang: bool) -> str:
    if span.wall:
        return WALL
    if span.cantilever:
        return "cantilever"
    return "edge_beam_cantilever" if carries_an_overhang else "beam"


def _with_cantilever(frame: Frame, column: int) -> str:
    angles = []
    for index, end in zip(*(frame.end_columns == column).nonzero(), strict=True):
        span = frame.spans.all[index]
        on_a_tip = any(frame.spans.all[seat.span].cantilever for seat in frame.seats.get((index, 1 - end), ()))
        if not (span.cantilever or on_a_tip):
            angles.append((math.degrees(math.atan2(span.direction[1], span.direction[0])) + 180 * end) % 360)
    angles.sort()
    widest = max((b - a for a, b in pairwise([*angles, angles[0] + 360])), default=360) if angles else 360
    if widest < _EDGE_FROM:
        return "interior_column"
    return "edge_column_cantilever" if widest < _CORNER_FROM else "corner_column_cantilever"
