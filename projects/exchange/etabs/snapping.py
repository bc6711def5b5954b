"""Joints that were drawn a few centimetres off what they were meant to meet, moved onto it.

Columns, walls and supports stay. Other joints go to a neighbour, or onto the beam that they just miss, and then each
slab's edges are led through the joints beside them, so that no sliver is left between two slabs or along a beam.
"""

from __future__ import annotations

import math
from bisect import bisect_left, bisect_right
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import NamedTuple

import shapely
from shapely.geometry.base import BaseGeometry

from calculations.common.text import Text
from calculations.loadpath.geometry import TOLERANCE, sides
from calculations.loadpath.loads import XY
from calculations.loadpath.spans import Span
from projects.exchange.etabs.model import LINK, UPRIGHT, Frame, Model, Shell, Spot
from projects.exchange.etabs.notes import Notes

# A slab that is drawn to the faces of members 15 cm wide stays there.
_TO_A_JOINT, _TO_A_LINE = 0.099, 0.07
_EXACT = 0.001
# A joint may be put on a beam whose own end then moves.
_ROUNDS = 4
_LEAST_SINE = 0.3  # of the angle between two beams whose crossing is a clear point


class _Line(NamedTuple):
    start: XY
    end: XY
    is_a_member: bool  # else it only holds loads


@dataclass
class _Joint:
    is_fixed: bool = False
    is_on_a_member: bool = False
    frames: int = 0
    objects: set[int] = field(default_factory=set)

    @property
    def rank(self) -> tuple[bool, bool, int, int]:
        """What most objects agree on is the likeliest to be right."""
        return self.is_fixed, self.frames > 1, len(self.objects), self.frames


class _Level:
    def __init__(self) -> None:
        self.joints: defaultdict[XY, _Joint] = defaultdict(_Joint)
        self.lines: list[_Line] = []

    def places(self) -> dict[XY, XY]:
        leaders = self._leaders()
        places = {leader: leader for leader in leaders.values()}
        lines = [_Line(leaders[start], leaders[end], is_a_member) for start, end, is_a_member in self.lines]
        for point, beside in self._misses(list(places), lines) * _ROUNDS:
            ends = [(places[line.start], places[line.end]) for line in beside]
            if spans := [Span.joining("", start, end) for start, end in ends if start != end]:
                places[point] = _onto(places[point], spans)
        return {point: places[leader] for point, leader in leaders.items()}

    def _leaders(self) -> dict[XY, XY]:
        """The joint that each becomes. Two of one object stay apart, and one that is on a beam stays on it."""
        points = sorted(sorted(self.joints), key=lambda point: self.joints[point].rank, reverse=True)
        leaders: dict[XY, XY] = {}
        shapes = _as_shapes(points)
        beams = [shapely.LineString(line[:2]) for line in self.lines if line.is_a_member]
        neighbours, beams_under = _within(_TO_A_JOINT, shapes, shapes), _within(_EXACT, shapes, beams)
        for point, near, under in zip(points, neighbours, beams_under, strict=True):
            joint = self.joints[point]
            passing = {at for at in under if min(math.dist(point, end) for end in beams[at].coords) > _TO_A_JOINT}
            able = [
                other
                for other in (points[at] for at in near if passing.issubset(beams_under[at]))
                if leaders.get(other) == other and joint.objects.isdisjoint(self.joints[other].objects)
            ]
            leaders[point] = point if joint.is_fixed or not able else min(able, key=lambda at: math.dist(at, point))
            leader = self.joints[leaders[point]]
            leader.objects |= joint.objects
            leader.is_on_a_member |= joint.is_on_a_member
        return leaders

    def _misses(self, leaders: Sequence[XY], lines: Sequence[_Line]) -> list[tuple[XY, list[_Line]]]:
        """Each joint that may move, with the lines that pass it."""
        points = [point for point in leaders if not self.joints[point].is_fixed]
        if not (points and lines):
            return []
        shapes = [shapely.LineString(line[:2]) for line in lines]
        misses = []
        for point, near in zip(points, _within(_TO_A_LINE, _as_shapes(points), shapes), strict=True):
            beside = [
                line
                for line in (lines[at] for at in near)
                if min(math.dist(point, end) for end in line[:2]) > _TO_A_LINE
                and (line.is_a_member or not self.joints[point].is_on_a_member)
            ]
            misses += [(point, beside)] * bool(beside)
        return misses


def snapped(model: Model, notes: Notes) -> Model:
    """The model itself if nothing moves."""
    levels = {z: level.places() for z, level in _levels_of(model).items()}

    def moved(spot: Spot) -> Spot:
        return Spot(*levels.get(spot.z, {}).get(spot.plan, spot.plan), spot.z)

    frames = [replace(frame, ends=(moved(frame.ends[0]), moved(frame.ends[1]))) for frame in model.frames]
    shells = [replace(shell, corners=tuple(map(moved, shell.corners))) for shell in model.shells]
    slabs: defaultdict[float, list[Shell]] = defaultdict(list)
    for shell in shells:
        if len({corner.z for corner in shell.corners}) == 1:
            slabs[shell.corners[0].z].append(shell)
    beams: defaultdict[float, list[tuple[XY, XY]]] = defaultdict(list)
    for first, last in (frame.ends for frame in frames if frame.section not in ("", LINK)):
        beams[first.z] += [(first.plan, last.plan)] * (first.z == last.z and first != last)
    for z, listed in slabs.items():
        _lead_edges(listed, beams[z])
    if frames == model.frames and shells == model.shells:
        return model
    text = Text("Joints and slab edges less than 10 cm off a column, a beam or a neighbour were moved onto it.")
    before: list[Frame | Shell] = [*model.frames, *model.shells]
    after: list[Frame | Shell] = [*frames, *shells]
    for drawn, mended in zip(before, after, strict=True):
        if drawn != mended and shapely.hausdorff_distance(_trace(drawn), _trace(mended)) > TOLERANCE:
            notes.add("mended", text, [drawn.label], model.stories[drawn.story].name)
    loads = [load._replace(at=moved(load.at)) for load in model.joint_loads]
    return replace(model, frames=frames, shells=shells, joint_loads=loads)


def _levels_of(model: Model) -> Mapping[float, _Level]:
    levels: defaultdict[float, _Level] = defaultdict(_Level)
    uprights: list[tuple[float, float, XY]] = [(at.z, at.z, at.plan) for at in model.supports]
    for number, frame in enumerate(model.frames):
        first, last = frame.ends
        is_upright = frame.kind == "COLUMN" or frame.plan_length < UPRIGHT * frame.length
        for end in frame.ends:
            joint = levels[end.z].joints[end.plan]
            joint.objects.add(number)
            joint.frames += 1
            joint.is_on_a_member |= bool(frame.section)
            joint.is_fixed |= is_upright or frame.section == LINK
        if first.plan == last.plan:
            uprights.append((min(first.z, last.z), max(first.z, last.z), first.plan))
        elif first.z == last.z and frame.section != LINK:
            levels[first.z].lines.append(_Line(first.plan, last.plan, bool(frame.section)))
    for number, shell in enumerate(model.shells, len(model.frames)):
        is_upright = shell.flatness < UPRIGHT
        for corner, following in zip(shell.corners, (*shell.corners[1:], shell.corners[0]), strict=True):
            joint = levels[corner.z].joints[corner.plan]
            joint.objects.add(number)
            joint.is_fixed |= is_upright
            if is_upright and shell.section and corner.z == following.z and corner != following:
                levels[corner.z].lines.append(_Line(corner.plan, following.plan, True))
    heights = sorted(levels)
    for low, high, point in uprights:
        for z in heights[bisect_left(heights, low) : bisect_right(heights, high)]:
            levels[z].joints[point].is_fixed = True
    return levels


def _as_shapes(points: Sequence[XY]) -> list[shapely.Point]:
    return list(shapely.MultiPoint(points).geoms)


def _within(reach: float, shapes: Sequence[BaseGeometry], others: Sequence[BaseGeometry]) -> list[list[int]]:
    """For each shape, the numbers of the others that are near it."""
    near: list[list[int]] = [[] for _ in shapes]
    for own, other in sorted(shapely.STRtree(others).query(shapes, "dwithin", reach).T.tolist()):
        near[own].append(other)
    return near


def _onto(point: XY, spans: Sequence[Span]) -> XY:
    """Onto the nearest line, or to where another crosses it."""
    nearest, *others = sorted(spans, key=lambda span: span.distance(point))
    if max(span.distance(point) for span in spans) <= _EXACT:
        return point
    at = nearest.along(point)
    for other in others:
        sine = other.across(nearest.point(at + 1)) - (gap := other.across(nearest.point(at)))
        if abs(sine) >= _LEAST_SINE and math.dist(point, crossing := nearest.point(at - gap / sine)) <= _TO_A_JOINT:
            return crossing
    return nearest.point(at)


def _lead_edges(slabs: Sequence[Shell], beams: Sequence[tuple[XY, XY]]) -> None:
    """An edge that just misses a beam's end or a slab's corner is led through it, unless it is on beams already."""
    outlines = [[corner.plan for corner in slab.corners] for slab in slabs]
    joints = sorted({point for points in (*outlines, *beams) for point in points})
    frame = shapely.MultiLineString(list(beams)).buffer(_EXACT)
    rings = [shapely.LineString([*outline, outline[0]]) for outline in outlines]
    for slab, outline, near in zip(slabs, outlines, _within(_TO_A_LINE, rings, _as_shapes(joints)), strict=True):
        strangers = [joints[at] for at in near if min(math.dist(joints[at], own) for own in outline) > _TO_A_LINE]
        led = list(_led_through(outline, strangers, frame)) if strangers and slab.area else outline
        if len(led) > len(outline) and shapely.Polygon(led).is_valid:
            slab.corners = tuple(Spot(*point, slab.corners[0].z) for point in led)


def _led_through(outline: Sequence[XY], joints: Sequence[XY], frame: BaseGeometry) -> Iterator[XY]:
    edges = [Span.joining("", start, end) for start, end in sides(outline) if start != end]
    nearest = {joint: min(edges, key=lambda edge: edge.distance(joint)) for joint in joints}
    for edge in edges:
        yield edge.start
        beside = [joint for joint in joints if nearest[joint] is edge]
        is_off = any(edge.distance(joint) > _EXACT for joint in beside)
        if is_off and not frame.covers(shapely.LineString([edge.start, edge.end])):
            yield from sorted(beside, key=edge.along)


def _trace(member: Frame | Shell) -> shapely.LineString:
    spots = member.ends if isinstance(member, Frame) else (*member.corners, member.corners[0])
    return shapely.LineString([spot.plan for spot in spots])
