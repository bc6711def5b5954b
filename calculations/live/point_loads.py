"""The concentrated load of each use: on its patch, on a strip of slab, and on which beams it can stand."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from functools import cache, partial
from typing import NamedTuple

import numpy as np
import shapely

from calculations.common.formula import formula
from calculations.common.text import InputError, Text
from calculations.common.trace import Detail, Section, Step, derive, found, given
from calculations.gravity.uses import Uses
from calculations.live.listing import Worked, enter
from calculations.loadpath.frame import Frame
from calculations.loadpath.geometry import TOLERANCE, meeting_boxes, segment_boxes
from calculations.loadpath.levers import levers_of
from calculations.loadpath.slabs import Slab
from calculations.loadpath.spans import Spans
from calculations.members.schedules import NOTHING
from calculations.part6.code import Code
from calculations.part6.live.concentrated import FORMULAS, against_uniform, patch_pressure, patch_side
from calculations.part6.live.fittings import point_load
from calculations.part6.live.uses import LiveLoad, concentrated_load
from calculations.run.levels import Level
from calculations.run.state import Run
from calculations.schema.catalogue import Occupancy
from calculations.schema.results.members import SlabCheck, StripCheck


class PointLoad(NamedTuple):
    step: Step
    case: str  # L or Lr, whose factors it takes
    replaces: bool = True  # the uniform load of that case


class Reach(NamedTuple):
    """The greatest load, of those that act in one way, that can reach each span, and each column that has no beam."""

    case: str
    replaces: bool
    spans: dict[int, PointLoad]
    columns: dict[int, PointLoad]
    lifts: dict[int, float]  # kN, on the spans that it lifts from the tip of an overhanging slab


@dataclass
class _Use:
    name: Text
    load: PointLoad
    side: Step | None
    floors: dict[Level, None] = field(default_factory=dict)


class PointLoads:
    def __init__(self, run: Run) -> None:
        self._run, self._uses = run, Uses(run)
        self._known: dict[tuple[Text, Occupancy], _Use | None] = {}
        self._figures = cache(_strip_figures)

    def check_plan(self, levels: Sequence[Level]) -> list[Reach]:
        """Checks the slabs of floors that share a plan, and gives the reach of each way of acting."""
        level, grounds = levels[0], list(self._stairs(levels))
        loads = {surface: self._of(surface.live, levels) for surface in dict.fromkeys(level.surfaces.values())}
        slabs = [
            (level.deck.slabs[name], surface.live, load)
            for name, surface in level.surfaces.items()
            if (load := loads[surface])
        ]
        grounds += [(load, slab.shape) for slab, _, load in slabs]
        self._check_slabs(levels, slabs)
        reach = [*_touching(level.frame.spans, grounds), *_on_hall_roofs(self._run.code, level)]
        levers = levers_of(level.deck)
        levered = [(slab.id, load, levers[slab.id]) for slab, _, load in slabs if slab.id in levers]
        for name, load, lever in levered:
            reach += [(_levered(load, share, name), [span]) for span, share in lever.presses.items()]
        ways: dict[tuple[str, bool], Reach] = {}

        def way_of(load: PointLoad) -> Reach:
            return ways.setdefault((load.case, load.replaces), Reach(load.case, load.replaces, {}, {}, {}))

        for load, spans in sorted(reach, key=lambda each: each[0].step.value):
            way_of(load).spans.update(dict.fromkeys(spans, load))
        for load, column in sorted(_over_bare_columns(level.frame, grounds), key=lambda each: each[0].step.value):
            way_of(load).columns[column] = load
        for _, load, lever in levered:
            lifts = way_of(load).lifts
            lifts |= {span: max(share * load.step.value, lifts.get(span, 0)) for span, share in lever.lifts.items()}
        return [way._replace(spans=_handed_on(level.frame, way.spans)) for way in ways.values()]

    def list_uses(self) -> None:
        for number, use in enumerate(filter(None, self._known.values()), 1):
            load = replace(use.load.step, title=Text("Concentrated load"))
            steps = [load, use.side, patch_pressure(load, use.side)] if use.side else [load]
            notes = [] if use.side else [Text("Loadsite has no size of patch for this edition.")]
            detail = Detail([Section(load.title, steps, notes, "patch")])
            worked = Worked(use.name, steps, detail, facts={"notes": [note.to_json() for note in notes]})
            levels = sorted(use.floors, key=lambda level: level.index)
            enter(self._run, "concentrated", ("concentrated", "use", str(number)), levels, worked)

    def _check_slabs(self, levels: Sequence[Level], slabs: Sequence[tuple[Slab, LiveLoad, PointLoad]]) -> None:
        run, strips = self._run, [strips_of(slab) for slab, _, _ in slabs]
        for level in levels:
            rows, checked = run.data["floors"][level.index]["panels"], {}
            for (slab, use, load), own in zip(slabs, strips, strict=True):
                uniform = use.uniform.value if load.case == "Lr" else rows[slab.id]["slab"]["L"]
                rows[slab.id]["concentrated"] = self._figures(own, uniform, load.step.value)
                checked[slab.id] = own, uniform, load.step
            run.details.add_sections(("panel", level.name), partial(_strip_section, run.code), checked)

    def _of(self, use: LiveLoad, levels: Sequence[Level]) -> PointLoad | None:
        key = (use.name, use.occupancy)
        if key not in self._known:
            self._known[key], code = None, self._run.code
            with self._run.checking(None, "code_values"):
                if (step := concentrated_load(code, use)) and step.value:
                    code.rule("concentrated.alternative")
                    self._known[key] = _Use(
                        use.name, PointLoad(step, "Lr" if use.is_roof else "L"), patch_side(code, use)
                    )
        known = self._known[key]
        if known:
            known.floors.update(dict.fromkeys(levels))
        return known.load if known else None

    def _stairs(self, levels: Sequence[Level]) -> Iterator[tuple[PointLoad, shapely.Geometry]]:
        for stair in levels[0].plan.stairs:
            with suppress(InputError):  # it is among the faults already
                if load := self._of(self._uses.load(stair.occupancy), levels):
                    yield load, shapely.Polygon(levels[0].layout.outline(stair.outline))


def _touching(
    spans: Spans, grounds: Sequence[tuple[PointLoad, shapely.Geometry]]
) -> Iterable[tuple[PointLoad, list[int]]]:
    """A load may stand on any beam that its floor touches, even one that the joists pass by."""
    if not (grounds and spans.all):
        return ()
    inset = spans.directions * np.minimum(5 * TOLERANCE, spans.lengths / 4)[:, None]
    starts, ends = spans.starts + inset, spans.ends - inset
    shapes = np.array([shape for _, shape in grounds], dtype=object)
    boxes = shapely.bounds(shapes)
    span, ground = meeting_boxes(segment_boxes(starts, ends), boxes, TOLERANCE)
    # Boxes alone decide for a rectangle and a beam that follow the axes.
    is_box = (boxes[:, 2:] - boxes[:, :2]).prod(axis=1) - shapely.area(shapes) < 1e-6
    touches = is_box[ground] & (np.abs(spans.directions).min(axis=1) < 1e-9)[span]
    if (unsure := np.flatnonzero(~touches)).size:
        lines = shapely.linestrings(np.stack([starts, ends], axis=1)[span[unsure]])
        touches[unsure] = shapely.dwithin(lines, shapes[ground[unsure]], TOLERANCE)
    touching: dict[PointLoad, list[int]] = {}
    for index, number in zip(span[touches].tolist(), ground[touches].tolist(), strict=True):
        touching.setdefault(grounds[number][0], []).append(index)
    return touching.items()


def _levered(load: PointLoad, share: float, panel: str) -> PointLoad:
    note = Text("It stands at the tip of panel {id}, which levers against the span behind it.", id=panel)
    factor = found("n", share, "", Text("Share of the load that reaches this beam"), note)
    title = Text("Concentrated load on this beam")
    return load._replace(step=derive("P_n", "n * P", "kN", title, n=factor, P=load.step))


def _handed_on(frame: Frame, loads: dict[int, PointLoad]) -> dict[int, PointLoad]:
    """A beam may also get the load of any beam that rests on it or is solved with it. A bedded one takes none."""

    def hand(index: int, takers: Iterable[int]) -> None:
        for taker in takers if index in loads else ():
            if taker not in loads or loads[taker].step.value < loads[index].step.value:
                loads[taker] = loads[index]

    for group in frame.order:
        for index in group if group[0] in frame.grillage_of else ():
            hand(index, group)
        for index in group:
            hand(index, frame.holders_of(index))
    return {index: load for index, load in loads.items() if index not in frame.beds}


def _over_bare_columns(
    frame: Frame, grounds: Sequence[tuple[PointLoad, shapely.Geometry]]
) -> Iterator[tuple[PointLoad, int]]:
    framed = set(frame.end_columns.ravel().tolist())
    if grounds and (bare := [index for index in range(len(frame.columns)) if index not in framed]):
        tree = shapely.STRtree([shape for _, shape in grounds])
        posts = [frame.columns[index] for index in bare]
        near = tree.query(shapely.points([post.at for post in posts]), "dwithin", [post.reach for post in posts])
        yield from ((grounds[ground][0], bare[post]) for post, ground in near.T.tolist())


def _on_hall_roofs(code: Code, level: Level) -> Iterator[tuple[PointLoad, list[int]]]:
    for fitting in level.plan.fittings:
        with suppress(InputError):  # it is among the faults already
            if fitting.kind == "hall_roof" and (step := point_load(code, fitting)):
                spans = [index for index, span in enumerate(level.frame.spans.all) if span.member in fitting.beams]
                yield PointLoad(step, "Lr", replaces=False), spans


def strips_of(slab: Slab) -> tuple[tuple[float, bool], ...]:
    """The longest span and the longest overhang, each with whether it is the overhang."""
    held = [cell.reach for cell in slab.cells if cell not in slab.overhanging]
    # A two-way slab's cells reach only from its edges to its middle.
    strips = [(max(held) * (1 if slab.direction or slab.too_long_for_two_way else 2), False)] if held else []
    if slab.overhanging:
        strips.append((max(cell.reach for cell in slab.overhanging), True))
    return tuple(strips)


def _strip_figures(strips: tuple[tuple[float, bool], ...], uniform: float, load: float) -> SlabCheck:
    rows: list[StripCheck] = []
    for span, cantilever in strips:
        moment, shear, point = (float(formula(each)(q=uniform, l=span, P=load)) for each in FORMULAS[cantilever])
        governs = point > moment + NOTHING or load > shear + NOTHING
        rows.append(
            {
                "span": span,
                "cantilever": cantilever,
                "uniform_moment": moment,
                "uniform_shear": shear,
                "moment": point,
                "governs": governs,
            }
        )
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


def _strip_section(code: Code, checked: tuple[Sequence[tuple[float, bool]], float, Step]) -> Section:
    note = Text("Live load alone, unfactored, on a one-way strip. Check a single joist for the whole point load.")
    steps = strip_steps(code, *checked)
    return Section(Text("Concentrated load on a strip of slab"), steps, [note], "concentrated")
