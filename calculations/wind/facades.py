"""The line load that wind puts on each facade column and edge beam, from its tributary strip.

A wall spans either between its columns or between its floors, so the two loads are alternatives.
"""

from __future__ import annotations

import math
from collections.abc import Iterator
from functools import cache, partial
from itertools import pairwise
from typing import Any, NamedTuple

import shapely

from calculations.levels import Level
from calculations.loadpath.geometry import TOLERANCE
from calculations.loadpath.spans import Span
from calculations.part6.wind.analysis import Analysis
from calculations.part6.wind.body import SENSES, Sense, Storey, Upstand, outer_sides, outward
from calculations.part6.wind.surfaces import Wall
from calculations.roofs.geometry import dot
from calculations.run import Run
from calculations.text import Text
from calculations.trace import Detail, Section, Step, derive, found

_REACH = 3.0  # m; a facade stands no further than this in front of the members that hold it
_PARALLEL = math.cos(math.radians(20))
_INWARD, _OUTWARD = Text("Line load, pressing inward"), Text("Line load, sucking outward")


class _Holder(NamedTuple):
    """A member and the stretch of a face that it holds."""

    collection: str
    id: str
    face: Span
    start: float
    end: float

    def in_end_zone(self, width: float) -> float:
        """How much of its stretch is, at the worse of the face's two ends."""
        near, far = min(self.end, width) - self.start, self.end - max(self.start, self.face.length - width)
        return max(near, far, 0.0)


class Facades:
    def __init__(self, run: Run, analysis: Analysis) -> None:
        self._analysis = analysis
        self._walls = {forces.pattern.sense: forces.pattern.walls for forces in analysis.forces}
        self._line_load, self._reference = cache(self._work_out), cache(self._reference_at)
        self.rows: list[dict[str, Any]] = []
        levels, storeys = {level.name: level for level in run.levels}, analysis.body.storeys
        holders: dict[object, list[_Holder]] = {}
        for storey, above in zip(storeys, [*storeys[1:], None], strict=True):
            level = levels[storey.floor]
            if (key := (level.layout, id(storey.plan))) not in holders:
                holders[key] = list(_holders(level, storey))
            loads = [self._load(holder, storey, above) for holder in holders[key]]
            run.details["wind", "facade", level.name] = partial(_detail, holders[key], loads)

    def _load(self, holder: _Holder, storey: Storey, above: Storey | None) -> tuple[Step, Step]:
        if holder.collection == "columns":
            strip, top = holder.end - holder.start, storey.top
        else:
            over = self._wall_over(holder, storey, above)
            strip, top = (storey.top - storey.bottom) / 2 + over, storey.top + over
        normal = outward(holder.face.start, holder.face.end)
        onto = min(SENSES, key=lambda sense: round(sense.along(normal), 9))
        facing, behind = self._walls[onto], self._walls[Sense(onto.axis, -onto.sign)]
        beside = next(walls for sense, walls in self._walls.items() if sense.axis != onto.axis)

        def load(wall: Wall, end_width: Step | None, level: float | None = None) -> Step:
            in_end = holder.in_end_zone(end_width.value) if end_width else 0.0
            in_end = in_end if holder.collection == "columns" else strip * (in_end > TOLERANCE)
            return self._line_load(wall, round(strip, 6), round(in_end, 6), level)

        inward = load(facing.windward, facing.end_width, round(top, 6) if facing.varies else None)
        suctions = load(behind.leeward, behind.end_width), load(beside.side, beside.side_end_width)
        suction = min(suctions, key=lambda step: step.value)
        member = {"floor": storey.floor, "collection": holder.collection, "id": holder.id}
        figures = {"strip": strip, "inward": inward.value, "outward": suction.value}
        self.rows.append(member | {"face": Sense(onto.axis, -onto.sign).name} | figures)
        return inward, suction

    def _work_out(self, wall: Wall, strip: float, in_end: float, level: float | None) -> Step:
        pushes, general = wall.general.coefficient.value > 0, wall.general
        named = {"b": found("b", strip, "m", Text("Tributary strip"))}
        if level is None:
            named["p"], pressure = general.pressure, "p"
        else:
            named["q"], named["C"], pressure = self._reference(level), general.coefficient, "q * C"
        if internal := self._analysis.internal:
            named["i"], pressure = internal.suction if pushes else internal.pressure, f"({pressure} - i)"
        formula = f"{pressure} * b"
        if wall.end and in_end:
            named["e"], named["a"] = wall.end.pressure, found("b_E", in_end, "m", Text("Part of it in the end zone"))
            formula += " + (e - p) * a"
        return derive("w_in" if pushes else "w_out", formula, "kN/m", _INWARD if pushes else _OUTWARD, named)

    def _reference_at(self, level: float) -> Step:
        return self._analysis.climate.pressure(found("z", level, "m", Text("Top of the strip")), "q_z")

    def _wall_over(self, holder: _Holder, storey: Storey, above: Storey | None) -> float:
        """Half of the storey above, if the facade goes on up; else the whole of a parapet, or of a gable."""
        if above and above.plan is storey.plan:
            return (above.top - above.bottom) / 2
        middle, body = shapely.Point(holder.face.point((holder.start + holder.end) / 2)), self._analysis.body
        if above and _has_face(above, holder.face, middle):
            return (above.top - above.bottom) / 2
        upstands = [each for each in (*body.parapets, *body.gables) if abs(min(each.foot) - storey.top) < TOLERANCE]
        return max([0.0, *(_height_along(each, holder) - storey.top for each in upstands)])


def _has_face(storey: Storey, face: Span, near: shapely.Point) -> bool:
    normal = outward(face.start, face.end)
    return any(
        dot(outward(*side), normal) > _PARALLEL and shapely.LineString(side).distance(near) < _REACH / 2
        for side in outer_sides(storey.plan)
    )


def _height_along(upstand: Upstand, holder: _Holder) -> float:
    """Its greatest level over the member's stretch; that of its foot if it is not over it."""
    face = holder.face
    first, last = face.along(upstand.start), face.along(upstand.end)
    low, high = max(min(first, last), holder.start), min(max(first, last), holder.end)
    if high - low < TOLERANCE or max(abs(face.across(upstand.start)), abs(face.across(upstand.end))) > _REACH:
        return min(upstand.foot)
    return max(upstand.top[0] + (upstand.top[1] - upstand.top[0]) * (at - first) / (last - first) for at in (low, high))


def _holders(level: Level, storey: Storey) -> Iterator[_Holder]:
    for start, end in outer_sides(storey.plan):
        face = Span.joining("", start, end)
        yield from _columns(level, face)
        yield from _beams(level, face)


def _columns(level: Level, face: Span) -> Iterator[_Holder]:
    """A column holds a face unless another stands in front of it."""
    places = [(face.along(post.at), face.across(post.at), post.id) for post in level.frame.columns]
    behind = [place for place in places if -2 * TOLERANCE <= place[1] <= _REACH]
    beside = [place for place in behind if -2 * TOLERANCE <= place[0] <= face.length + 2 * TOLERANCE]
    candidates = [place for place in behind if place in beside or -place[1] <= place[0] <= face.length + place[1]]
    candidates = candidates or [place for place in behind if -_REACH <= place[0] <= face.length + _REACH]
    front = sorted(
        (at, name)
        for at, depth, name in candidates
        if not any(depth - other > abs(at - there) + TOLERANCE for there, other, _ in candidates)
    )
    middles = [min(max((a + b) / 2, 0), face.length) for (a, _), (b, _) in pairwise(front)]
    for (_, name), start, end in zip(front, [0.0, *middles], [*middles, face.length], strict=False):
        if end - start > TOLERANCE:
            yield _Holder("columns", name, face, start, end)


def _beams(level: Level, face: Span) -> Iterator[_Holder]:
    found_beams = []
    for span in level.frame.spans.all:
        if not span.wall and abs(dot(span.direction, face.direction)) > _PARALLEL:
            start, end = sorted((face.position(span.start), face.position(span.end)))
            depth = (face.across(span.start) + face.across(span.end)) / 2
            if end - start > 10 * TOLERANCE and -2 * TOLERANCE <= depth <= _REACH:
                found_beams.append((depth, start, end, span.id))
    for depth, start, end, name in sorted(found_beams, key=lambda beam: beam[1]):
        if not any(other < depth - TOLERANCE and low < (start + end) / 2 < high for other, low, high, _ in found_beams):
            yield _Holder("beams", name, face, start, end)


def _detail(holders: list[_Holder], loads: list[tuple[Step, Step]]) -> Detail:
    """Members with the same loads share a section."""
    alike: dict[tuple[str, tuple[Step, Step]], dict[str, None]] = {}
    for holder, steps in zip(holders, loads, strict=True):
        alike.setdefault((holder.collection, steps), {})[holder.id] = None
    sections = []
    for number, ((collection, steps), ids) in enumerate(
        sorted(alike.items(), key=lambda each: each[0][0], reverse=True), 1
    ):
        names = ", ".join(ids)
        title = Text("Columns {ids}", ids=names) if collection == "columns" else Text("Beams {ids}", ids=names)
        sections.append(Section(title, steps, name=f"strip-{number}"))
    return Detail(sections)
