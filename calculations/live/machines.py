"""Lifts, machines, hangers and cranes on their plan."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import pairwise, product

from calculations.common.text import Amount, InputError, Text
from calculations.common.trace import Section, Step, found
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
from calculations.run.state import Run
from calculations.schema.equipment import Crane, Machine
from calculations.schema.results.live import CraneData, LiveFacts, RunwaySupport
from calculations.schema.results.members import CraneForces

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
        "supports": rows,
    }
    if result.horizontal:
        facts["lateral"], facts["longitudinal"] = (step.value for step in result.horizontal)
    data: CraneData = {**result.detail.data_as(CraneData), "supports": rows}
    detail = replace(result.detail, data=data)
    return Worked(Text("Crane: {name}", name=crane.name or crane.id), result.headline, detail, loads, facts=facts)


def list_crane_forces(run: Run) -> None:
    """Put what each crane does to a column in that column's row and steps."""
    floors = {floor["name"]: floor["columns"] for floor in run.data["floors"]}
    carrying: dict[str, dict[str, list[CraneForces]]] = {}
    for crane in run.data.get("live", {}).get("cranes", ()):
        for floor, support in product(crane["floors"], crane["supports"]):
            if row := floors[floor].get(support["id"]):
                forces: CraneForces = {
                    "key": crane["key"],
                    "vertical": support["live"],
                    "bracket": support["bracket"],
                    "lateral": crane.get("lateral", 0.0),
                    "longitudinal": crane.get("longitudinal", 0.0),
                }
                row.setdefault("cranes", []).append(forces)
                carrying.setdefault(floor, {})[support["id"]] = row["cranes"]
    for floor, columns in carrying.items():
        run.details.add_sections(("column", floor), _crane_section, columns)


def _crane_section(cranes: Sequence[CraneForces]) -> Section:
    steps = [
        found(symbol, force, "kN", title, Text("Crane: {name}", name=crane["key"][-1]), tuple(crane["key"]))
        for crane in cranes
        for symbol, force, title in (
            ("L_c", crane["vertical"], Text("Wheel loads on the column, as live load")),
            ("R_c", crane["bracket"], Text("On its bracket, with impact and the runway's weight")),
            ("H_c", crane["lateral"], Text("Lateral force on a support")),
            ("F_c", crane["longitudinal"], Text("Longitudinal force on a runway")),
        )
    ]
    note = Text("Unfactored. The horizontal forces act at rail level, either way, and are not in the axial force.")
    return Section(Text("Crane forces"), steps, [note], "cranes")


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
