"""Pattern loading of a floor's continuous beams, whose envelopes take the place of their all-spans results."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from functools import partial
from typing import NamedTuple

import numpy as np

from calculations.common.text import Text
from calculations.common.trace import Step, found
from calculations.live.envelope import Envelope, Loading, Loads
from calculations.live.envelope_detail import envelope_detail
from calculations.live.listing import list_in
from calculations.live.run_spans import HANDED_ON, envelope_results, with_envelope
from calculations.live.sources import origins_on
from calculations.loadpath.faults import place
from calculations.loadpath.frame import NONE, Chain, Frame
from calculations.loadpath.straight_run import Bay, StraightRun, straight_run
from calculations.members.carried import Origin
from calculations.members.channels import LIGHT_CASE, Factors
from calculations.members.reduced import Reduced
from calculations.members.schedules import NOTHING
from calculations.members.takedown import Takedown
from calculations.part6.code import Code
from calculations.part6.live.patterns import (
    Burden,
    Need,
    Pattern,
    all_spans,
    live_patterns,
    need_for_partial_snow,
    need_for_patterns,
    overhang_patterns,
    snow_patterns,
)
from calculations.roofs.finding import roofs_of
from calculations.run.levels import Level
from calculations.schema.results.live import LiveFacts, LiveGroup
from calculations.schema.results.members import BeamRow

_SQUARE = 0.02
_ALWAYS_PATTERNED = Text(
    "Live load on one side of a support relieves the other side of an overhang, so the members' worst figures take it "
    "in patterns all the same."
)
_WITH_A_BURDEN: tuple[LiveGroup, ...] = ("stairs", "fittings")


class Patterned(NamedTuple):
    """The patterns that the members' envelopes try on a chain. The first of each list is all spans."""

    chain: Chain
    live: Sequence[Pattern]
    snow: Sequence[Pattern]


def run_of(frame: Frame, chain: Chain) -> StraightRun:
    spans = [frame.spans.all[index] for index in chain.spans]
    return straight_run(
        tuple(Bay(s.length, s.cantilever, back) for s, back in zip(spans, chain.backwards, strict=True))
    )


def pattern_runs(takedown: Takedown, levels: Sequence[Level]) -> list[Patterned]:
    """For floors whose beams are loaded alike."""
    run, floor, frame = takedown.run, takedown.floors[levels[0].index], levels[0].frame
    patterned = []
    for chain in frame.chains:
        names = [frame.spans.all[index].id for index in chain.spans]
        rows = [run.data["floors"][levels[0].index]["beams"][name] for name in names]
        need, plain = _need(takedown, floor, chain, rows), [all_spans(len(rows))]
        snow = _need_for_partial_snow(run.code, floor, chain, rows)
        envelope = Envelope(
            run_of(frame, chain),
            _loads(takedown, floor, chain),
            _loadings(takedown, rows),
            live_patterns(len(rows)) if need.required else plain,
            snow_patterns(run.code, len(rows)) if snow and snow.required else plain,
        )
        joints, notes = _joint_names(frame, chain), [need.reason, *([snow.reason] if snow else [])]
        overhangs = [bay.cantilever for bay in envelope.run.bays]
        patterned.append(
            Patterned(chain, overhang_patterns(overhangs) if any(overhangs) else envelope.live, envelope.snow)
        )
        notes += [_ALWAYS_PATTERNED] if any(overhangs) and not need.required else []
        is_a_run, headline = chain.collection == "continuous", _headline(envelope)
        title = Text("Continuous beam {id}", id=chain.id) if is_a_run else Text("Overhang of beam {id}", id=chain.id)
        results = [envelope_results(envelope, number, row) for number, row in enumerate(rows)]
        for level in levels:
            key = ("continuous", level.name, chain.id)
            run.details[key] = partial(envelope_detail, envelope, names, joints, [*notes, HANDED_ON])
            facts = LiveFacts(beams=names, required=need.required, notes=[note.to_json() for note in notes])
            list_in(run, "continuous", key, [level], title, headline, facts)
            for number, name in enumerate(names):
                row = run.data["floors"][level.index]["beams"][name]
                for set_key, worst in results[number].items():
                    row[set_key] = worst
                row["continuous" if is_a_run else "overhang_run"] = chain.id
                if results[number]:
                    beam = ("beam", level.name, name)
                    run.details[beam] = partial(with_envelope, run.details.plain(beam), envelope, number, key)
    return patterned


def _headline(envelope: Envelope) -> list[Step]:
    among = envelope.among("strength")
    return [
        found("M", envelope.sagging[:, among].max(), "kN.m", Text("Greatest sagging moment")),
        found("M", envelope.hogging[:, among].min(), "kN.m", Text("Greatest hogging moment")),
        found("V", envelope.shear[:, among].max(), "kN", Text("Greatest shear")),
    ]


def _need(takedown: Takedown, floor: Reduced, chain: Chain, rows: list[BeamRow]) -> Need:
    run, level = takedown.run, floor.carried.level
    origins = sorted(origins_on(floor.carried, chain.spans))
    surfaces = [level.surfaces[name] for name in _panels_on(floor, origins) if name in level.surfaces]
    patches = [level.placed[number] for kind, number in origins if kind == "placed"]
    patches = [each for each in patches if each.case == "L" and each.source.collection == "patch_loads"]
    added = max((each.source.step.value for each in patches), default=0)
    burdens = [
        Burden(
            each.dead.value,
            each.live.uniform.value + added + (each.live_partitions.value if each.live_partitions else 0),
        )
        for each in surfaces
    ]
    placed = {level.placed[number].source[:2] for kind, number in origins if kind == "placed"}
    for collection in _WITH_A_BURDEN:
        for entry in run.data.get("live", {}).get(collection, ()):
            if "burden" in entry and level.name in entry["floors"] and (collection, entry["key"][2]) in placed:
                burdens.append(Burden(**entry["burden"]))
    totals = [{case: figures["total"] for case, figures in row["cases"].items()} for row in rows]
    burdens += [Burden(each["D"], each["L0"] + each["Lp"] + each["Lr0"], "kN") for each in totals]
    roofs = [surface.live.uniform.value for surface in surfaces if surface.live.is_roof]
    reduced = [min(roofs) * each["Lr"] / each["Lr0"] for each in totals if roofs and each["Lr0"] > NOTHING]
    return need_for_patterns(run.code, burdens, reduced)


def _need_for_partial_snow(code: Code, floor: Reduced, chain: Chain, rows: list[BeamRow]) -> Need | None:
    if not any(abs(row["cases"]["S"]["total"]) > NOTHING for row in rows if "S" in row["cases"]):
        return None
    level, gable = floor.carried.level, None
    panels = set(_panels_on(floor, origins_on(floor.carried, chain.spans)))
    dx, dy = level.frame.spans.all[chain.spans[0]].direction
    for roof in roofs_of(level) if level.plan.roofs else ():
        is_square_to_the_ridge = abs(dx * roof.along[0] + dy * roof.along[1]) < _SQUARE
        if roof.form.shape == "gable" and is_square_to_the_ridge and panels and panels <= set(roof.panels):
            gable = min(side.slope for side in roof.form.sides)
    return need_for_partial_snow(code, gable)


def _panels_on(floor: Reduced, origins: Iterable[Origin]) -> list[str]:
    return [floor.carried.level.layout.panels[number].id for kind, number in origins if kind == "panel"]


def _loads(takedown: Takedown, floor: Reduced, chain: Chain) -> Loads:
    statics, channels, spans = floor.carried.statics, takedown.channels, list(chain.spans)
    pieces = statics.pieces[np.isin(statics.pieces[:, 0], spans)]
    pieces[:, 0] = (pieces[:, :1] == spans).argmax(axis=1)
    own = floor.spans.factors
    factors = Factors(own.normal[spans], own.heavy[spans], own.roofs[spans], own.light[spans])
    units = np.repeat(np.eye(channels.count)[:, None], len(spans), axis=1)
    return Loads(pieces, statics.vectors, channels.to_cases(units, factors).swapaxes(0, 1), channels.cases)


def _loadings(takedown: Takedown, rows: list[BeamRow]) -> list[Loading]:
    cases = {
        case
        for row in rows
        for case, figures in row["cases"].items()
        if figures["max_moment"] + abs(figures["total"]) > NOTHING
    }
    among = takedown.combined.distinct(np.array([case in cases for case in takedown.channels.cases]))
    instances = [takedown.combined.instances[index] for index in among]
    return [Loading(each.combination.set, each.names[LIGHT_CASE in cases], each.factors) for each in instances]


def _joint_names(frame: Frame, chain: Chain) -> list[str]:
    ends = [(index, int(back)) for index, back in zip(chain.spans, chain.backwards, strict=True)]
    names = []
    for index, end in [*ends, (ends[-1][0], 1 - ends[-1][1])]:
        column, seats, span = frame.end_columns[index, end], frame.seats.get((index, end)), frame.spans.all[index]
        if column != NONE:
            names.append(frame.columns[column].id)
        else:
            names.append(frame.spans.all[seats[0].span].id if seats else str(place(span.end if end else span.start)))
    return names
