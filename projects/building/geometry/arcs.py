"""An arc through three points, as straight facets."""

from __future__ import annotations

import cmath
import math
from collections.abc import Iterable
from itertools import pairwise

from calculations.common.text import InputError, Text
from projects.building.geometry.plane import TOLERANCE, XY, Segment, same

_STRAY = 0.015  # how far a facet's middle may lie from the arc
_MOST_FACETS = 24
_GREATEST_TURN = math.radians(30)
_LEAST_RISE = 0.05
_NEAR = 0.2


def facet_corners(start: XY, end: XY, through: XY, stops: Iterable[XY] = ()) -> list[XY]:
    """From `start` to `end`. Each of the `stops` that is on the arc, or close to it, is one of the corners."""
    if same(start, end) or abs(Segment(start, end).across(through)) < _LEAST_RISE:
        raise InputError(
            Text("These three points make no arc. Give both ends, then a point off the line between them.")
        )
    a, b, c = complex(*start), complex(*end), complex(*through)
    ratio = (c - a) / (b - a)
    centre = a + (b - a) * (ratio - abs(ratio) ** 2) / (2j * ratio.imag)
    radius, way = abs(a - centre), -math.copysign(1, ratio.imag)

    def turn_to(point: XY) -> float:
        return way * cmath.phase((complex(*point) - centre) / (a - centre)) % math.tau

    def corner_at(turn: float) -> XY:
        point = centre + (a - centre) * cmath.rect(1, way * turn)
        return round(point.real, 3), round(point.imag, 3)

    sweep = turn_to(end)
    step = min(max(2 * math.acos(1 - _STRAY / radius), sweep / _MOST_FACETS), sweep / 2, _GREATEST_TURN)
    held = [(0.0, start)]
    for turn, stop in sorted((turn_to(stop), stop) for stop in stops):
        is_between = held[-1][0] * radius + _NEAR < turn * radius < sweep * radius - _NEAR
        if is_between and abs(abs(complex(*stop) - centre) - radius) <= _NEAR:
            held.append((turn, stop))
    corners = []
    for (first, corner), (last, _) in pairwise([*held, (sweep, end)]):
        count = math.ceil((last - first) / step - TOLERANCE)
        corners += [corner, *(corner_at(first + (last - first) * number / count) for number in range(1, count))]
    return [*corners, end]
