"""The concentrated load of each use: on its patch, on a strip of slab, and on which beams it can stand."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import partial
from typing import NamedTuple

import numpy as np
import shapely

from calculations.formula import formula
from calculations.gravity.uses import Uses
from calculations.levels import Level
from calculations.loadpath.geometry import TOLERANCE
from calculations.loadpath.slabs import Slab
from calculations.members.schedules import NOTHING, Row
from calculations.part6.code import Code
from calculations.part6.live import LiveLoad, concentrated_load
from calculations.part6.special.concentrated import FORMULAS, against_uniform, patch_pressure, patch_side
from calculations.part6.special.fittings import point_load
from calculations.run import Run
from calculations.special.register import Worked, add_section, enter
from calculations.text import InputError, Text
from calculations.trace import Detail, Section, Step, derive, found, given


class PointLoad(NamedTuple):
    step: Step
    case: str  # L or Lr, whose factors it takes
    replaces: bool = True  # the uniform load of that case


class PointLoads:
    def __init__(self, run: Run) -> None:
        self._run, self._uses = run, Uses(run)
        self._known: dict[tuple[Text, object], tuple[PointLoad, Step | None] | None] = {}
        self._floors: dict[tuple[Text, object], dict[Level, None]] = {}

    def check_slabs(self, levels: Sequence[Level]) -> None:
        """For floors that share a plan."""
        run, first = self._run, levels[0]
        for name, surface in first.surfaces.items():
            if (load := self._of(surface.live, levels)) is None:
                continue
            row = run.data["floors"][first.index]["panels"][name]
            uniform = surface.live.uniform.value if surface.live.is_roof else row["slab"]["L"]
            strips = list(strips_of(first.deck.slabs[name]))
            figures = _strip_figures(strips, uniform, load.step.value)
            for level in levels:
                run.data["floors"][level.index]["panels"][name]["concentrated"] = figures
                add_section(run, ("panel", level.name, name), partial(_strip_section, run.code, strips, uniform, load))

    def on_beams(self, levels: Sequence[Level]) -> list[dict[int, PointLoad]]:
        """For each way of acting, the greatest load that can reach each span of a plan."""
        level = levels[0]
        reach = [*self._standing(levels), *_on_hall_roofs(self._run.code, level)]
        ways: dict[tuple[str, bool], dict[int, PointLoad]] = {}
        for load, spans in sorted(reach, key=lambda each: each[0].step.value):
            ways.setdefault((load.case, load.replaces), {}).update(dict.fromkeys(spans, load))
        frame = level.frame
        for loads in ways.values():
            for index in (index for group in frame.order for index in group if index in loads):
                for seat in (seat for end in (0, 1) for seat in frame.seats.get((index, end), ())):
                    loads[seat.span] = max(
                        loads.get(seat.span, loads[index]), loads[index], key=lambda load: load.step.value
                    )
        return [loads for loads in ways.values() if loads]

    def list_uses(self) -> None:
        for number, (use, known) in enumerate(self._known.items(), 1):
            if known:
                load, side = known[0].step, known[1]
                steps = [load, side, patch_pressure(load, side)] if side else [load]
                notes = [] if side else [Text("Loadsite has no size of patch for this edition.")]
                detail = Detail([Section(load.title, steps, notes, "patch")])
                levels = sorted(self._floors[use], key=lambda level: level.index)
                worked = Worked(use[0], steps, detail, facts={"notes": [note.to_json() for note in notes]})
                enter(self._run, "concentrated", ("concentrated", "use", str(number)), levels, worked)

    def _of(self, use: LiveLoad, levels: Sequence[Level]) -> PointLoad | None:
        key = (use.name, use.occupancy)
        if key not in self._known:
            self._known[key], code = None, self._run.code
            with self._run.checking(None, "code_values"):
                if (step := concentrated_load(code, use)) and step.value:
                    code.rule("concentrated.alternative")
                    self._known[key] = PointLoad(step, "Lr" if use.is_roof else "L"), patch_side(code, use)
        known = self._known[key]
        if known:
            self._floors.setdefault(key, {}).update(dict.fromkeys(levels))
        return known[0] if known else None

    def _standing(self, levels: Sequence[Level]) -> Iterator[tuple[PointLoad, list[int]]]:
        """A load may stand on any beam that its floor touches, even one that the joists pass by."""
        level, spans = levels[0], levels[0].frame.spans
        floors = [
            (self._of(surface.live, levels), level.deck.slabs[name].shape) for name, surface in level.surfaces.items()
        ]
        for stair in level.plan.stairs:
            try:
                ground = shapely.Polygon(level.layout.outline(stair.outline))
                floors.append((self._of(self._uses.load(stair.occupancy), levels), ground))
            except InputError:
                continue  # it is among the faults already
        loaded = [(load, shape) for load, shape in floors if load]
        if not (loaded and spans.all):
            return
        inset = spans.directions * np.minimum(5 * TOLERANCE, spans.lengths / 4)[:, None]
        lines = shapely.linestrings(np.stack([spans.starts + inset, spans.ends - inset], axis=1))
        touching: dict[PointLoad, list[int]] = {}
        for span, number in (
            shapely.STRtree([shape for _, shape in loaded]).query(lines, "dwithin", TOLERANCE).T.tolist()
        ):
            touching.setdefault(loaded[number][0], []).append(span)
        yield from touching.items()


def _on_hall_roofs(code: Code, level: Level) -> Iterator[tuple[PointLoad, list[int]]]:
    for fitting in level.plan.fittings:
        try:
            step = point_load(code, fitting) if fitting.kind == "hall_roof" else None
        except InputError:
            continue  # it is among the faults already
        if step:
            spans = [index for index, span in enumerate(level.frame.spans.all) if span.id in fitting.beams]
            yield PointLoad(step, "Lr", replaces=False), spans


def strips_of(slab: Slab) -> Iterator[tuple[float, bool]]:
    """The longest span and the longest overhang, each with whether it is the overhang."""
    hanging = set(slab.overhanging)
    held = [cell.reach * (1 if slab.clear_span else 2) for cell in slab.cells if cell not in hanging]
    if held:
        yield max(held), False
    if hanging:
        yield max(cell.reach for cell in hanging), True


def _strip_figures(strips: Sequence[tuple[float, bool]], uniform: float, load: float) -> Row:
    rows = []
    for span, cantilever in strips:
        moment, shear, point = (float(formula(each)(q=uniform, l=span, P=load)) for each in FORMULAS[cantilever])
        governs = point > moment + NOTHING or load > shear + NOTHING
        figures = {"uniform_moment": moment, "uniform_shear": shear, "moment": point, "governs": governs}
        rows.append({"span": span, "cantilever": cantilever} | figures)
    return {"load": load, "governs": any(row["governs"] for row in rows), "strips": rows}


def strip_steps(code: Code, strips: Sequence[tuple[float, bool]], uniform: float, load: Step) -> list[Step]:
    width = given("b", 1, "m", Text("Width of the strip"))
    live = found("L", uniform, "kN/m2", Text("Uniform live load on the slab"))
    line = derive("q", "L * b", "kN/m", Text("Line load"), L=live, b=width)
    steps: list[Step] = []
    for span, cantilever in strips:
        length = found("l", span, "m", Text("Overhang of the slab") if cantilever else Text("Span of the slab"))
        steps += against_uniform(code, length, line, load, cantilever)[:2]
    return steps


def _strip_section(code: Code, strips: Sequence[tuple[float, bool]], uniform: float, load: PointLoad) -> Section:
    note = Text("Live load alone, unfactored, on a one-way strip. Check a single joist for the whole point load.")
    steps = strip_steps(code, strips, uniform, load.step)
    return Section(Text("Concentrated load on a strip of slab"), steps, [note], "concentrated")
