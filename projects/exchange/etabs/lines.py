"""Beams and wall pieces that lie in one line on plan, resolved so that each stretch has one member."""

from __future__ import annotations

from bisect import bisect_left
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np

from calculations.common.text import Text
from calculations.loadpath.geometry import TOLERANCE
from calculations.loadpath.loads import XY
from calculations.loadpath.spans import Span
from projects.exchange.etabs.contents import SELF_WEIGHT, Bar, Contents, LineForce, WallPiece, tidy
from projects.exchange.etabs.notes import Notes


class Wall(NamedTuple):
    label: str
    start: XY
    end: XY
    section: str
    weight: float  # kN/m² over the whole height of the storey
    founded: bool


@dataclass
class Resolved:
    chains: list[list[Bar]] = field(default_factory=list)  # end to end in one line, with no hinge between
    walls: list[Wall] = field(default_factory=list)
    loads: list[LineForce] = field(default_factory=list)


def resolve_lines(contents: Contents, notes: Notes) -> Resolved:
    resolved = Resolved()
    # A beam that climbs from the floor below passes under whatever else is in its line.
    lanes: defaultdict[bool, list[Bar | WallPiece]] = defaultdict(list)
    everything: list[Bar | WallPiece] = [*contents.bars, *contents.walls]
    for member in everything:
        lanes[isinstance(member, Bar) and member.flight > 0].append(member)
    for lane in lanes.values():
        for axis, members in _collinear(lane):
            for start, end, over in _stretches(axis, members):
                _resolve(resolved, start, end, over, contents.height, notes)
    return resolved


def weight_along(start: XY, end: XY, weight: float, is_on_a_flight: bool) -> LineForce:
    return LineForce(SELF_WEIGHT, start, end, "dead", tidy(weight), tidy(weight), is_on_a_flight)


def _collinear(members: Sequence[Bar | WallPiece]) -> list[tuple[Span, list[Bar | WallPiece]]]:
    lines: list[tuple[Span, list[Bar | WallPiece]]] = []
    normals, offsets = np.zeros((len(members), 2)), np.zeros(len(members))
    spans = [Span.joining("", member.start, member.end) for member in members]
    for span, member in sorted(zip(spans, members, strict=True), key=lambda pair: -round(pair[0].length, 3)):
        gaps = np.abs(np.array([span.start, span.end]) @ normals[: len(lines)].T - offsets[: len(lines)]).max(axis=0)
        if lines and gaps.min() <= TOLERANCE:
            lines[gaps.argmin()][1].append(member)
        else:
            normals[len(lines)] = -span.direction[1], span.direction[0]
            offsets[len(lines)] = normals[len(lines)] @ span.start
            lines.append((span, [member]))
    return lines


def _stretches(axis: Span, members: list[Bar | WallPiece]) -> Iterator[tuple[XY, XY, list[Bar | WallPiece]]]:
    nodes: list[XY] = []
    for point in sorted({end for member in members for end in (member.start, member.end)}, key=axis.along):
        if not nodes or axis.along(point) - axis.along(nodes[-1]) > TOLERANCE:
            nodes.append(point)
    positions = [axis.along(node) + TOLERANCE for node in nodes]
    over: list[list[Bar | WallPiece]] = [[] for _ in nodes[1:]]
    for member in members:
        first, last = sorted(bisect_left(positions, axis.along(end)) for end in (member.start, member.end))
        for stretch in over[first:last]:
            stretch.append(member)
    return ((nodes[at], nodes[at + 1], stretch) for at, stretch in enumerate(over) if stretch)


def _resolve(resolved: Resolved, start: XY, end: XY, over: list[Bar | WallPiece], height: float, notes: Notes) -> None:
    bars = sorted((each for each in over if isinstance(each, Bar)), key=lambda bar: bar.drop)
    pieces = [each for each in over if isinstance(each, WallPiece)]
    face, at_top = sum(piece.weight * piece.share for piece in pieces), any(piece.at_top for piece in pieces)
    carried = sum(bar.weight for bar in bars[1:])
    if at_top and any(piece.at_bottom for piece in pieces) and sum(piece.share for piece in pieces) > 0.97:
        founded = any(piece.founded for piece in pieces)
        _add_wall(resolved, Wall(pieces[0].label, start, end, pieces[0].section, tidy(face), founded), notes)
    elif pieces:
        text = Text("Walls that do not fill their storey, such as spandrels, became beams or line loads.")
        notes.add("mended", text, [piece.label for piece in pieces])
        if at_top and not bars:
            bars = [Bar(pieces[0].label, start, end, "", tidy(face * height), (False, False), 0, "")]
        else:
            carried += face * height
    if len(bars) > 1:
        text = Text("Of beams that lie along one another on plan, the highest carries the others as line loads.")
        notes.add("check", text, [bar.label for bar in bars])
    if bars:
        _add_bar(resolved, bars[0].between(start, end))
    if carried:
        resolved.loads.append(weight_along(start, end, carried, any(bar.flight for bar in bars)))


def _add_wall(resolved: Resolved, wall: Wall, notes: Notes) -> None:
    last = resolved.walls[-1] if resolved.walls else None
    if last and last.end == wall.start and last[3:] == wall[3:] and _runs_on(last.start, wall.start, wall.end):
        resolved.walls[-1] = last._replace(end=wall.end)
        if last.label != wall.label:
            notes.add("mended", Text("Walls drawn in pieces were joined."), [last.label, wall.label])
    else:
        resolved.walls.append(wall)


def _add_bar(resolved: Resolved, bar: Bar) -> None:
    last = resolved.chains[-1][-1] if resolved.chains else None
    is_rigid = last and last.end == bar.start and last.flight == bar.flight and not (last.hinges[1] or bar.hinges[0])
    if not (last and is_rigid and _runs_on(last.start, bar.start, bar.end)):
        resolved.chains.append([])
    resolved.chains[-1].append(bar)


def _runs_on(first: XY, middle: XY, last: XY) -> bool:
    line = Span.joining("", first, middle)
    return line.along(last) > line.length and abs(Span.joining("", first, last).across(middle)) <= TOLERANCE
