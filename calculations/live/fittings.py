"""Rails, barriers, ladders, stands and stores on their plan, and partitions by older practice."""

from __future__ import annotations

from collections.abc import Collection, Sequence

from calculations.common.text import InputError, Text
from calculations.common.trace import Detail, Section, Step, derive, found
from calculations.gravity.catalogue import Catalogue
from calculations.gravity.surfaces import spread_over
from calculations.live.listing import Worked, enter, floors_by_plan
from calculations.loadpath.loads import Load, OnArea
from calculations.part6.code import Code
from calculations.part6.live import fittings as rules
from calculations.run.levels import Level
from calculations.run.state import Run
from calculations.schema.equipment import Fitting
from calculations.schema.results.live import FittingData, LiveFacts


def work_out_fitting(code: Code, level: Level, fitting: Fitting) -> Worked:
    _check_named(fitting.panels, level.surfaces)
    _check_named(fitting.columns, {post.id for post in level.frame.columns})
    _check_named(fitting.beams, {span.member for span in level.frame.spans.all if not span.wall})
    title = Text("{kind}: {name}", kind=rules.FITTING_NAMES[fitting.kind], name=fitting.name or fitting.id)
    steps = _steps(code, level, fitting)
    notes, warnings = [rules.HOW_IT_ACTS[fitting.kind]], []
    if members := (*fitting.panels, *fitting.columns, *fitting.beams):
        notes.append(Text("On {members}.", members=", ".join(members)))
    if not steps:
        warnings.append(
            Text("Loadsite has no figure for it in the {edition} edition. Give its load.", edition=code.edition.name)
        )
    if fitting.kind == "construction":
        panels = fitting.panels or level.surfaces
        if light := [name for name in panels if level.surfaces[name].live.uniform.value < steps[0].value - 1e-9]:
            warnings.append(
                Text("It is over the live load of {panels}. Check them for it, or prop them.", panels=", ".join(light))
            )
    loads = _surplus(level, fitting.panels, steps[0]) if fitting.kind == "store" else []
    if loads and (reduced := [name for name in fitting.panels if level.surfaces[name].live_class == "normal"]):
        text = Text(
            "The live load of {panels} is still reduced as a light one. Give them a store's use.",
            panels=", ".join(reduced),
        )
        warnings.append(text)
    section = Section(
        rules.FITTING_NAMES[fitting.kind], [*steps, *(size for _, size, _ in loads)], notes + warnings, "loads"
    )
    facts: LiveFacts = {"notes": [note.to_json() for note in section.notes]}
    if loads:
        facts["burden"] = {
            "dead": min(level.surfaces[name].dead.value for name in fitting.panels),
            "live": steps[0].value,
        }
    return Worked(title, steps, Detail([section], FittingData(kind=fitting.kind)), loads, warnings, facts)


def list_older_partitions(run: Run, catalogue: Catalogue) -> None:
    """For checking a building that may have been designed before the oldest edition held here."""
    for levels in floors_by_plan(run) if run.code.has("older.listed") else ():
        for number, partition in enumerate(levels[0].plan.partitions, 1):
            try:
                panels = list(dict.fromkeys(partition.panels or levels[0].deck.slabs))
                spread = spread_over(run, levels[0], catalogue, partition, panels).load
                step = rules.older_partition_load(run.code, dict(spread.inputs)["w"], spread)
            except InputError:
                continue  # a fault is reported with the panels, and a heavy wall has no such figure
            name, note = partition.id or f"#{number}", run.code.rule("older.listed").title
            detail = Detail([Section(step.title, [step], [note], "loads")])
            worked = Worked(Text("Partitions {id}", id=name), [step], detail, facts={"notes": [note.to_json()]})
            enter(run, "fittings", ("older_partitions", levels[0].floor.plan, name), levels, worked)


def _check_named(names: Sequence[str], known: Collection[str]) -> None:
    for name in names:
        if name not in known:
            raise InputError(Text("{name} is not on this plan, or has a fault. Take it out of the list.", name=name))


def _steps(code: Code, level: Level, fitting: Fitting) -> list[Step]:
    match fitting.kind:
        case "rail":
            return list(rules.rail_loads(code, fitting))
        case "store":
            return [rules.store_load(code, fitting)]
        case "construction":
            return [code.figure("older.construction", "q")]
        case "stand":
            areas = {name: level.deck.slabs[name].area for name in fitting.panels}
            live = sum(area * level.surfaces[name].live.uniform.value for name, area in areas.items())
            area = found("A", sum(areas.values()), "m2", Text("Area on plan"))
            return rules.stand_sway(code, area, fitting.spacing or 0, found("L", live, "kN", Text("Live load on it")))
    load = rules.point_load(code, fitting)
    if load is None:
        return []
    match fitting.kind:
        case "vehicle_barrier":
            return list(rules.barrier_loads(code, load))
        case "ladder":
            return list(rules.ladder_loads(code, load, fitting.height or 0))
        case "column_impact":
            return rules.column_impact(code, load)
    return [load]


def _surplus(level: Level, panels: Sequence[str], store: Step) -> list[tuple[str, Step, Load]]:
    loads: list[tuple[str, Step, Load]] = []
    for name in dict.fromkeys(panels):
        own = level.surfaces[name].live
        if own.is_roof:
            raise InputError(Text("Panel {panel} is a roof. Give it a floor's use to store goods on it.", panel=name))
        if store.value > own.uniform.value + 1e-9:
            more = derive("Delta_L", "a - b", "kN/m2", Text("Added to panel {id}", id=name), a=store, b=own.uniform)
            loads.append(("L", more, OnArea(level.deck.slabs[name].outline, more.value, panels=[name])))
    return loads
