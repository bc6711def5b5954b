"""Chains of beam pieces cut into the spans of a takeoff: at columns, at walls, and where one beam rests on another.

A model does not say which of two beams carries the other. Support spreads outward: first from columns and walls, then
from the beams that those hold, and last from what can only be a cantilever.
"""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from itertools import pairwise
from typing import NamedTuple

import shapely

from calculations.common.text import Text
from calculations.loadpath.geometry import TOLERANCE
from calculations.loadpath.loads import XY
from calculations.loadpath.spans import Span
from projects.exchange.etabs.contents import Bar, LineForce
from projects.exchange.etabs.lines import Resolved, weight_along
from projects.exchange.etabs.notes import Notes
from projects.exchange.etabs.snapping import rounded

_APART = 1.5 * TOLERANCE


class Beam(NamedTuple):
    label: str
    start: XY
    end: XY
    section: str
    weight: float
    cantilever: bool
    run: str


@dataclass(eq=False)
class _Chain:
    bars: list[Bar]
    span: Span
    supports: dict[float, XY] = field(default_factory=dict)  # by position
    columns: set[float] = field(default_factory=set)
    cantilevers: set[int] = field(default_factory=set)  # its ends, 0 and 1, that are tips
    contacts: list[tuple[XY, _Chain]] = field(default_factory=list)

    def reach(self) -> tuple[float, float]:
        """The part that is held."""
        low = 0 if 0 in self.cantilevers else min(self.supports, default=self.span.length + 1)
        return low, self.span.length if 1 in self.cantilevers else max(self.supports, default=-1)

    def holds(self, point: XY) -> bool:
        (low, high), at = self.reach(), self.span.position(point)
        end = 0 if at <= TOLERANCE else 1 if at >= self.span.length - TOLERANCE else None
        return end in self.cantilevers if end is not None else low + TOLERANCE < at < high - TOLERANCE

    def needs(self, point: XY) -> bool:
        low, high = self.reach()
        return not low - _APART <= self.span.position(point) <= high + _APART

    def rest_on(self, point: XY, column: bool = False) -> None:
        at = self.span.position(point)
        if at <= _APART or at >= self.span.length - _APART:
            at, point = (0, self.span.start) if at <= _APART else (self.span.length, self.span.end)
        if all(abs(at - other) > _APART for other in self.supports):
            self.supports[at] = point
            self.columns |= {at} if column else set()

    def tip(self, end: int) -> XY:
        return self.span.end if end else self.span.start

    def overhang(self, end: int) -> tuple[float, float]:
        """The part beyond the last support."""
        return (max(self.supports), self.span.length) if end else (0, min(self.supports))

    def can_cantilever(self, end: int, hinged_tip: bool) -> bool:
        root = (max if end else min)(self.supports, default=None)
        hinges = self.bars[0].hinges[0], self.bars[-1].hinges[1]
        ends = 0, self.span.length
        if root not in self.columns or root == ends[end] or end in self.cantilevers:
            return False
        return not (root == ends[1 - end] and hinges[1 - end]) and (hinged_tip or not hinges[end])


def frame_beams(resolved: Resolved, columns: Sequence[XY], notes: Notes) -> tuple[list[Beam], list[LineForce]]:
    """The beams, and as line loads whatever their heavier pieces weigh beyond the lightest."""
    chains = [_Chain(bars, Span.joining("", bars[0].start, bars[-1].end)) for bars in resolved.chains]
    lines = [shapely.LineString([chain.span.start, chain.span.end]) for chain in chains]
    tree = shapely.STRtree(lines)
    for column in columns:
        for number in tree.query(shapely.Point(column), "dwithin", TOLERANCE):
            chains[number].rest_on(column, column=True)
    for wall in resolved.walls:
        line = shapely.LineString([wall.start, wall.end])
        for number in tree.query(line, "dwithin", TOLERANCE):
            chains[number].rest_on(_meeting(lines[number], line))
    for chain, line in zip(chains, lines, strict=True):
        others = sorted(tree.query(line, "dwithin", TOLERANCE))
        chain.contacts = [(_meeting(line, lines[at]), chains[at]) for at in others if chains[at] is not chain]
    while _spread_support(chains) or _find_cantilevers(chains, False) or _find_cantilevers(chains, True):
        pass
    loads: list[LineForce] = []
    pieces: Counter[str] = Counter()
    beams = [beam for chain in chains for beam in _cut(chain, loads, pieces, notes)]
    if split := [label for label, count in pieces.items() if count > 1]:
        notes.add(
            "mended",
            Text("Beams that pass over a column, a wall, a girder or a cantilever's tip were split there."),
            split,
        )
    return beams, loads


def _meeting(line: shapely.Geometry, other: shapely.Geometry) -> XY:
    return rounded(shapely.get_coordinates(shapely.shortest_line(line, other))[0].tolist())


def _spread_support(chains: list[_Chain]) -> bool:
    found = [
        (chain, point)
        for chain in chains
        for point, other in chain.contacts
        if chain.needs(point) and other.holds(point)
    ]
    before = sum(len(chain.supports) for chain in chains)
    for chain, point in found:
        chain.rest_on(point)
    return sum(len(chain.supports) for chain in chains) > before


def _find_cantilevers(chains: list[_Chain], hinged_tip: bool) -> bool:
    found = [(chain, end) for chain in chains for end in (0, 1) if chain.can_cantilever(end, hinged_tip)]
    carried = {each for overhang in found for each in _carried(overhang, found)}
    for chain, end in [each for each in found if each not in carried] or found:
        chain.cantilevers.add(end)
    return bool(found)


def _carried(overhang: tuple[_Chain, int], found: list[tuple[_Chain, int]]) -> Iterator[tuple[_Chain, int]]:
    """Where one overhang ends on the side of another, only one of them is a cantilever. The one that is met rests on
    the other's tip if it is the longer, and a further tip holds its own end."""
    chain, end = overhang
    (low, high), touching = chain.overhang(end), [other for _, other in chain.contacts]
    tips = [(other, side) for other, side in found if other in touching]
    tips = [(other, side) for other, side in tips if abs(chain.span.across(other.tip(side))) <= _APART]
    held = any(math.dist(other.tip(side), chain.tip(end)) <= _APART for other, side in tips)
    for other, side in tips:
        if low + _APART < chain.span.along(other.tip(side)) < high - _APART:
            root, tip = other.overhang(side)
            yield overhang if held and tip - root < high - low else (other, side)


def _cut(chain: _Chain, loads: list[LineForce], pieces: Counter[str], notes: Notes) -> Iterator[Beam]:
    span = chain.span
    nodes = sorted(({0.0: span.start, span.length: span.end} | chain.supports).items())
    for (low, start), (high, end) in pairwise(nodes):
        parts = [(bar, max(span.along(bar.start), low), min(span.along(bar.end), high)) for bar in chain.bars]
        parts = [part for part in parts if part[2] - part[1] > TOLERANCE] or [max(parts, key=lambda p: p[2] - p[1])]
        lightest = min((bar for bar, _, _ in parts), key=lambda bar: bar.weight)
        labels = list(dict.fromkeys(bar.label for bar, _, _ in parts))
        pieces.update(labels)
        if len(labels) > 1:
            notes.add("mended", Text("Beams drawn in pieces between two supports were joined."), labels)
        loads += [
            weight_along(span.point(a), span.point(b), bar.weight - lightest.weight)
            for bar, a, b in parts
            if bar.weight > lightest.weight
        ]
        backward = low == 0 and 0 in chain.cantilevers
        cantilever = backward or (high == span.length and 1 in chain.cantilevers)
        if cantilever:
            notes.add("mended", Text("Beams held only by a column at one end were marked as cantilevers."), labels)
        ends = (end, start) if backward else (start, end)
        yield Beam(labels[0], *ends, lightest.section, lightest.weight, cantilever, lightest.run)
