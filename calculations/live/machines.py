"""Lifts, machines, hangers and cranes on their plan."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from itertools import pairwise

from calculations.common.text import Amount, InputError, Text
from calculations.common.trace import Step
from calculations.live.listing import Worked
from calculations.loadpath.faults import place
from calculations.loadpath.frame import Frame
from calculations.loadpath.geometry import TOLERANCE, between
from calculations.loadpath.loads import XY, Load, OnPoint
from calculations.loadpath.spans import Span
from calculations.part6.code import Code
from calculations.part6.live.cranes import crane_loads
from calculations.part6.live.impact import MACHINE_NAMES, impact_load
from calculations.run.levels import Level
from calculations.schema.equipment import Crane, Machine
from calculations.schema.results.live import CraneData, LiveFacts, RunwaySupport

Support = tuple[float, str, XY]  # how far along the runway, the column or beam, and its place


def work_out_machine(code: Code, level: Level, machine: Machine) -> Worked:
    at, load = level.layout.point(machine.at), impact_load(code, machine)
    title = Text("{kind}: {name}", kind=MACHINE_NAMES[machine.kind], name=machine.name or machine.id)
    loads = [("D", load.dead, OnPoint(at, load.dead.value)), ("L", load.live, OnPoint(at, load.live.value))]
    return Worked(title, [load.total, load.dead, load.live], load.detail, loads, facts={"at": list(at)})


def work_out_crane(code: Code, level: Level, crane: Crane) -> Worked:
    first = Span.joining("", *level.layout.line(crane.start, crane.end))
    lines = [first] if crane.kind == "monorail" else [first, _other_runway(level.frame, first, crane)]
    runways = [_supports(level.frame, line, hangs=crane.kind == "monorail") for line in lines]
    for line, supports in zip(lines, runways, strict=True):
        if (bare := _bare_end(line, supports)) is not None:
            raise InputError(Text("Its runway has no support at {place}. End it at a column.", place=place(bare)))
    result = crane_loads(code, crane, *([b[0] - a[0] for a, b in pairwise(supports)] for supports in runways))
    loads: list[tuple[str, Step, Load]] = []
    rows: list[RunwaySupport] = []
    for supports, reactions in zip(runways, result.runways, strict=True):
        for (_, name, at), (dead, live, with_impact) in zip(supports, reactions, strict=True):
            loads += ("D", dead, OnPoint(at, dead.value)), ("L", live, OnPoint(at, live.value))
            rows.append(
                {"id": name, "at": list(at), "dead": dead.value, "live": live.value, "bracket": with_impact.value}
            )
    bridge = (
        crane.girders * crane.girder_weight * ((crane.span or 0) - 2 * crane.eccentricity) + 2 * crane.carriage_weight
    )
    facts: LiveFacts = {
        "weight": crane.trolley + (bridge if len(lines) > 1 else 0),
        "capacity": crane.capacity,
        "at": list(between(first.start, lines[-1].end, 0.5)),
        "runways": [[list(line.start), list(line.end)] for line in lines],
    }
    data: CraneData = {**result.detail.data_as(CraneData), "supports": rows}
    detail = replace(result.detail, data=data)
    return Worked(Text("Crane: {name}", name=crane.name or crane.id), result.headline, detail, loads, facts=facts)


def _other_runway(frame: Frame, first: Span, crane: Crane) -> Span:
    span = crane.span or 0.0
    lines = {"left": _moved_left(first, span), "right": _moved_left(first, -span)}
    if crane.side:
        return lines[crane.side]
    held = [line for line in lines.values() if _bare_end(line, _supports(frame, line, hangs=False)) is None]
    if len(held) == 2:
        raise InputError(Text("There is a line of columns on each side of its runway. Say which it runs on."))
    if not held:
        raise InputError(
            Text("No line of columns lies {span} from its runway. Check the span and the ends.", span=Amount(span, "m"))
        )
    return held[0]


def _moved_left(line: Span, distance: float) -> Span:
    dx, dy = -line.direction[1] * distance, line.direction[0] * distance
    return Span.joining("", (line.start[0] + dx, line.start[1] + dy), (line.end[0] + dx, line.end[1] + dy))


def _supports(frame: Frame, line: Span, hangs: bool) -> list[Support]:
    """The columns on a runway, and the beams that cross over one that hangs."""
    places = [(post.id, post.at) for post in frame.columns if abs(line.across(post.at)) <= TOLERANCE]
    supports: list[Support] = []
    for name, at in [*places, *(_crossings(frame, line) if hangs else ())]:
        along = line.along(at)
        is_new = all(abs(along - other[0]) > TOLERANCE for other in supports)
        if is_new and -TOLERANCE <= along <= line.length + TOLERANCE:
            supports.append((along, name, at))
    return sorted(supports)


def _crossings(frame: Frame, line: Span) -> Iterator[tuple[str, XY]]:
    for span in frame.spans.all:
        a, b = line.across(span.start), line.across(span.end)
        if abs(a - b) > TOLERANCE and min(a, b) <= TOLERANCE and max(a, b) >= -TOLERANCE:
            yield span.id, between(span.start, span.end, min(max(a / (a - b), 0), 1))


def _bare_end(line: Span, supports: list[Support]) -> XY | None:
    if not supports or supports[0][0] > TOLERANCE:
        return line.start
    return line.end if len(supports) < 2 or supports[-1][0] < line.length - TOLERANCE else None
