"""The line load that wind puts on each facade column and edge beam, from its tributary strip.

A wall spans either between its columns or between its floors, so the two loads are alternatives.
"""

from __future__ import annotations

from functools import cache, partial
from typing import Any

from calculations.loadpath.geometry import TOLERANCE
from calculations.loadpath.spans import Span
from calculations.part6.wind.analysis import Analysis
from calculations.part6.wind.body import Sense, Storey, outer_sides
from calculations.part6.wind.surfaces import Wall
from calculations.run import Run
from calculations.text import Text
from calculations.trace import Detail, Section, Step, derive, found
from calculations.wind.strips import Holder, holders_of

_INWARD, _OUTWARD = Text("Line load, pressing inward"), Text("Line load, sucking outward")


class Facades:
    def __init__(self, run: Run, analysis: Analysis) -> None:
        self._analysis = analysis
        self._walls = {forces.pattern.sense: forces.pattern.walls for forces in analysis.forces}
        # Floors and members that are alike share their steps.
        self._line_load, self._reference = cache(self._work_out), cache(self._reference_at)
        self._suction = cache(self._worse_suction)
        self.rows: list[dict[str, Any]] = []
        levels, storeys = {level.name: level for level in run.levels}, analysis.body.storeys
        plans = {id(storey.plan): storey.plan for storey in storeys}
        self._faces = {key: [Span.joining("", *side) for side in outer_sides(plan)] for key, plan in plans.items()}
        holders: dict[object, list[Holder]] = {}
        for storey, above in zip(storeys, [*storeys[1:], None], strict=True):
            level = levels[storey.floor]
            if (key := (level.layout, id(storey.plan))) not in holders:
                holders[key] = holders_of(level, self._faces[id(storey.plan)])
            loads = [self._load(holder, storey, above) for holder in holders[key]]
            run.details["wind", "facade", level.name] = partial(_detail, holders[key], loads)

    def _load(self, holder: Holder, storey: Storey, above: Storey | None) -> tuple[Step, Step]:
        strip, top = holder.length, storey.top
        if holder.collection == "beams":
            over = self._wall_over(holder, storey, above)
            strip, top = (storey.top - storey.bottom) / 2 + over, storey.top + over
        strip, facing = round(strip, 6), self._walls[Sense(holder.looks.axis, -holder.looks.sign)]
        in_end = _in_end_zone(holder, strip, facing.end_width)
        inward = self._line_load(facing.windward, strip, in_end, round(top, 6) if facing.varies else None)
        outward = self._suction(holder, strip)
        member = {"floor": storey.floor, "collection": holder.collection, "id": holder.id, "face": holder.looks.name}
        self.rows.append(member | {"strip": strip, "inward": inward.value, "outward": outward.value})
        return inward, outward

    def _worse_suction(self, holder: Holder, strip: float) -> Step:
        behind = self._walls[holder.looks]
        beside = next(walls for sense, walls in self._walls.items() if sense.axis != holder.looks.axis)
        walls = (behind.leeward, behind.end_width), (beside.side, beside.side_end_width)
        loads = [self._line_load(wall, strip, _in_end_zone(holder, strip, width), None) for wall, width in walls]
        return min(loads, key=lambda step: step.value)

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

    def _wall_over(self, holder: Holder, storey: Storey, above: Storey | None) -> float:
        """Half of the storey above, if the facade goes on up; else the whole of a parapet, or of a gable."""
        if above and (above.plan is storey.plan or holder.stretches[0].goes_on_in(self._faces[id(above.plan)])):
            return (above.top - above.bottom) / 2
        body = self._analysis.body
        upstands = [each for each in (*body.parapets, *body.gables) if abs(min(each.foot) - storey.top) < TOLERANCE]
        return max([0.0, *(stretch.level_of(each) - storey.top for each in upstands for stretch in holder.stretches)])


def _in_end_zone(holder: Holder, strip: float, width: Step | None) -> float:
    """A beam that enters the end zone has that zone's load as its greatest."""
    length = sum(stretch.in_end_zone(width.value) for stretch in holder.stretches) if width else 0.0
    return round(length, 6) if holder.collection == "columns" else strip * (length > TOLERANCE)


def _detail(holders: list[Holder], loads: list[tuple[Step, Step]]) -> Detail:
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
