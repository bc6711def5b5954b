"""Curved members and the curved edges of slabs and walls, as facets."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import replace
from itertools import accumulate, pairwise
from typing import NamedTuple

from calculations.loadpath.geometry import TOLERANCE
from calculations.loadpath.loads import XY
from calculations.loadpath.spans import Span
from projects.exchange.etabs.model import Frame, FrameLoad, Shell, Spot

_WIDEST_FACET = math.radians(10)
_LONGEST_FACET, _SHORTEST_FACET = 2.5, 0.25
_MOST_FACETS = 36


class Curve(NamedTuple):
    points: list[XY]  # in order; the ends may be among them
    is_an_arc: bool

    def route(self, start: Spot, end: Spot) -> list[Spot]:
        """From one end to the other, rising evenly."""
        inner = [at for at in self.points if min(math.dist(at, start.plan), math.dist(at, end.plan)) > TOLERANCE]
        if inner and math.dist(self.points[0], end.plan) <= TOLERANCE:
            inner.reverse()
        if inner and self.is_an_arc and math.dist(start.plan, end.plan) > TOLERANCE:
            inner = _arc(start.plan, inner[len(inner) // 2], end.plan)
        reached = list(accumulate(math.dist(*pair) for pair in pairwise([start.plan, *inner, end.plan])))
        rise = (end.z - start.z) / (reached[-1] or 1)
        spots = (
            Spot(round(x, 4), round(y, 4), round(start.z + rise * at, 4))
            for (x, y), at in zip(inner, reached, strict=False)
        )
        return [start, *dict.fromkeys(spots), end]


def facets_of_frame(frame: Frame, curve: Curve) -> Iterator[Frame]:
    route = curve.route(*frame.ends)
    reached = list(accumulate((math.dist(*pair) for pair in pairwise(route)), initial=0.0))
    for ends, (low, high) in zip(pairwise(route), pairwise(at / (reached[-1] or 1) for at in reached), strict=True):
        hinges = frame.hinges[0] and low == 0, frame.hinges[1] and high == 1
        loads = [part for load in frame.loads if high > low and (part := _part_of(load, low, high))]
        yield replace(frame, ends=ends, hinges=hinges, loads=loads)


def facets_of_shell(shell: Shell, curves: dict[int, Curve]) -> Iterator[Shell]:
    """`curves` are by the number of the edge, from 1."""
    edges = list(pairwise([*shell.corners, shell.corners[0]]))
    if shell.flatness > 0 or len(edges) != 4:
        routes = (curves[at].route(*ends) if at in curves else ends for at, ends in enumerate(edges, 1))
        yield replace(shell, corners=tuple(spot for route in routes for spot in route[:-1]))
        return
    number = min(curves)
    route = curves[number].route(*edges[number - 1])
    across = curves[number].route(*reversed(edges[(number + 1) % 4]))
    for (a, b), (d, c) in zip(pairwise(route), pairwise(across), strict=False):
        yield replace(shell, corners=(a, b, c, d))


def _arc(start: XY, through: XY, end: XY) -> list[XY]:
    """The joints between equal facets of a circle."""
    chord = Span.joining("", start, end)
    along, rise = chord.along(through) - chord.length / 2, chord.across(through)
    if abs(rise) <= TOLERANCE:
        return []
    # The centre lies on the chord's bisector, this far towards the arc.
    offset = (along**2 + rise**2 - chord.length**2 / 4) / (2 * abs(rise))
    radius, sweep = math.hypot(chord.length / 2, offset), 2 * math.atan2(chord.length / 2, -offset)
    wanted = math.ceil(max(sweep / _WIDEST_FACET, radius * sweep / _LONGEST_FACET) - 1e-6)
    count = max(min(wanted, int(radius * sweep / _SHORTEST_FACET), _MOST_FACETS), 3)
    (x, y), (ux, uy), joints = chord.point(chord.length / 2), chord.direction, []
    for number in range(1, count):
        angle = sweep * (number / count - 0.5)
        s, t = radius * math.sin(angle), (radius * math.cos(angle) + offset) * math.copysign(1, rise)
        joints.append((x + s * ux - t * uy, y + s * uy + t * ux))
    return joints


def _part_of(load: FrameLoad, low: float, high: float) -> FrameLoad | None:
    """What lies between two fractions of the length, in fractions of that stretch."""
    if load.start == load.end:
        at = min(max(load.start, 0), 1)
        place = (at - low) / (high - low)
        return load._replace(start=place, end=place) if low <= at < high or at == high == 1 else None
    first, last = max(load.start, low), min(load.end, high)
    if last <= first:
        return None
    rate = (load.end_load - load.start_load) / (load.end - load.start)
    sizes = (load.start_load + rate * (at - load.start) for at in (first, last))
    return FrameLoad(load.pattern, (first - low) / (high - low), (last - low) / (high - low), *sizes)
