"""Ramps: panels that rise from the floor below. The foot of each is a weightless bearing wall that only it rests on."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np
import shapely

from calculations.common.text import Text
from calculations.loadpath.faults import Fault
from calculations.loadpath.frame import NONE, Frame
from calculations.loadpath.geometry import TOLERANCE, Ring, between, corners, sides
from calculations.loadpath.loads import XY
from calculations.loadpath.slabs import Slab
from calculations.loadpath.spans import Make, Span, Spans, common_length

CLIMBS: dict[str, XY] = {"+x": (1, 0), "-x": (-1, 0), "+y": (0, 1), "-y": (0, -1)}
_PARALLEL = 0.05


class Ramp(NamedTuple):
    foot: Span
    head: Span
    spans_to_its_foot: bool

    @classmethod
    def of(cls, name: str, ring: Ring, climbs: XY, joists: XY | None) -> Ramp:
        """Its head is the side that most nearly faces the way it climbs, and its foot the one that most faces away."""
        turning = corners(ring) if len(corners(ring)) > 2 else list(ring)
        clockwise = turning[::-1] if shapely.LinearRing(turning).is_ccw else turning
        edges = [Span.joining(f"{name} (foot)", a, b, wall=True, make=Make(ramp=name)) for a, b in sides(clockwise)]

        def facing(edge: Span) -> tuple[float, float]:
            middle = between(edge.start, edge.end, 0.5)
            return round(float(np.dot(edge.normal, climbs)), 6), float(np.dot(middle, climbs))

        foot = min(edges, key=facing)
        return cls(foot, max(edges, key=facing), joists is None or abs(np.dot(joists, foot.normal)) > _PARALLEL)

    @property
    def centre_line(self) -> tuple[XY, XY]:
        return between(self.foot.start, self.foot.end, 0.5), between(self.head.start, self.head.end, 0.5)

    @property
    def length(self) -> float:
        return math.dist(*self.centre_line)


def with_feet(frame: Frame, feet: Sequence[Span]) -> Frame:
    ends = np.vstack([frame.end_columns, np.full((len(feet), 2), NONE)])
    return replace(frame, spans=Spans([*frame.spans.all, *feet]), end_columns=ends)


def frames_for(
    frame: Frame, slabs: Sequence[Slab], ramps: dict[str, Ramp], faults: list[Fault]
) -> Iterator[tuple[Frame, list[Slab]]]:
    """The slabs in groups, each with a frame that shows only what they may rest on."""
    level = [slab for slab in slabs if slab.id not in ramps]
    if len(level) == len(slabs):
        yield frame, level
        return
    over, taken = shapely.union_all([slab.shape for slab in level], grid_size=1e-6), set[int]()
    for slab in slabs:
        if slab.id in ramps:
            sloping = _sloping_with(frame, slab)
            taken |= sloping
            shown = sloping | set(_level_holders(frame, slab, ramps[slab.id], sloping, over, faults))
            yield replace(frame, spans=Spans(frame.spans.all, shown)), [slab]
    yield replace(frame, spans=Spans(frame.spans.all, frame.spans.shown - taken)), level


def _sloping_with(frame: Frame, slab: Slab) -> set[int]:
    """The sloping beams under a ramp, and the beams that they alone hold."""
    spans = frame.spans.all
    sloping = {
        index
        for index, span in enumerate(spans)
        if span.make.lower_end is not None
        and slab.shape.dwithin(shapely.Point(span.point(span.length / 2)), span.make.half_width + TOLERANCE)
    }
    for group in reversed(frame.order):
        for index in group:
            holders = set(frame.holders_of(index))
            if holders and holders <= sloping and (frame.end_columns[index] == NONE).all():
                sloping.add(index)
    return sloping


def _level_holders(
    frame: Frame, slab: Slab, ramp: Ramp, sloping: set[int], over: shapely.Geometry, faults: list[Fault]
) -> Iterator[int]:
    """A level beam stands in for a sloping one that is not drawn, unless it belongs to a panel over the ramp."""
    spans, inside = frame.spans.all, slab.shape.buffer(-2 * TOLERANCE)
    for index, span in enumerate(spans):
        if span.make.ramp:
            yield from [index] * (span.make.ramp == slab.id)
        elif span.bedded or _runs_along(span, ramp.foot):
            continue
        elif span.wall or _runs_along(span, ramp.head):
            yield index
        elif not any(_runs_along(span, spans[other]) for other in sloping):
            across = shapely.LineString([span.start, span.end]).intersection(inside)
            if shapely.intersects(over, across):
                continue
            if across.is_empty or not sloping:
                yield index
            else:
                text = Text(
                    "It rests on level members, so it is taken to pass over ramp {panel} and gets none of its load. "
                    "If it holds the ramp, rest it on the sloping beams alone.",
                    panel=slab.id,
                )
                faults.append(Fault("beams", span.member, text, "warning"))


def _runs_along(span: Span, other: Span) -> bool:
    return common_length(other, span, max(span.make.half_width, other.make.half_width)) is not None
