"""Every beam under its concentrated load, set beside its results under the uniform load."""

from __future__ import annotations

from collections.abc import Collection, Iterator, Mapping, Sequence
from functools import partial
from typing import NamedTuple

import numpy as np

from calculations.common.text import Text
from calculations.common.trace import Section, Step, derive, found
from calculations.live.alternatives import Alternative, LocalLoad, beam_rows, span_rows, uniform_effects
from calculations.live.point_loads import Reach
from calculations.live.runs import run_of
from calculations.live.sources import own_vectors, solve_again, uniform_on_columns, uniform_rows
from calculations.loadpath.diagrams import moment_at
from calculations.loadpath.frame import NONE
from calculations.loadpath.geometry import Floats
from calculations.loadpath.influence import influence_of, on_stations
from calculations.loadpath.moving import on_a_run, on_single_spans, under_the_load
from calculations.loadpath.supports import supports_of
from calculations.members.beam_shape import Shape
from calculations.members.channels import FIXED, LIGHT, LIGHT_CASE, ROOF_FIXED
from calculations.members.reduced import Reduced
from calculations.members.schedules import NOTHING
from calculations.members.takedown import Takedown
from calculations.part6.live.concentrated import verdict
from calculations.run.levels import Level
from calculations.schema.results.members import BeamCombination, BeamRow, ConcentratedCheck, Effects, Inclusion

_FELT = 1e-3  # kN


class _Staying(NamedTuple):
    values: Floats  # the five layers × station × case
    on_supports: Floats  # support × channel


def check_beams(takedown: Takedown, levels: Sequence[Level], ways: Sequence[Reach]) -> list[LocalLoad]:
    """For floors whose beams are loaded alike."""
    if not ways:
        return []
    run, floor = takedown.run, takedown.floors[levels[0].index]
    spans = levels[0].frame.spans.all
    values = floor.diagrams_by_case
    staying = _placed_live_load(takedown, floor)
    uniform = uniform_effects(span_rows(run, levels[0]))
    trials = [_Trial(takedown, floor, reach, values, staying, uniform) for reach in ways]
    worst: dict[int, _Trial] = {}
    for trial in trials:
        worst |= {
            index: trial
            for index in trial.spans
            if index not in worst or trial.result.excess[index] > worst[index].result.excess[index]
        }
    beams = [(index, trial.beside(index)) for index, trial in sorted(worst.items())]
    named = {spans[index].id: index for index, _ in beams}
    for level in levels:
        by_name = beam_rows(run, level)
        rows = {index: by_name[name] for name, index in named.items()}
        for index, figures in beams:
            rows[index]["concentrated"] = figures
        run.details.add_sections(("beam", level.name), partial(_section, worst, rows), named)
    return [*trials]


def _section(trials: Mapping[int, _Trial], rows: Mapping[int, BeamRow], index: int) -> Section:
    return trials[index].section(index, rows[index])


def _placed_live_load(takedown: Takedown, floor: Reduced) -> _Staying | None:
    """The live load that is no floor's uniform load, and so stays: machines, extra loads, and the floors above."""
    carried, channels = floor.carried, takedown.channels
    vectors = own_vectors(carried)
    vectors[uniform_rows(carried)] = 0
    is_live = vectors[:, LIGHT : ROOF_FIXED + 1 + len(channels.roofs)].any(axis=1)
    if not is_live.any() or not np.isin(carried.statics.pieces[:, 5], np.flatnonzero(is_live)).any():
        return None
    statics, diagrams = solve_again(carried, channels, vectors)
    values = channels.to_cases(on_stations(diagrams, carried.diagrams), floor.spans.factors, carried.diagrams.span)
    return _Staying(values, supports_of(carried.level.frame).loads(statics))


class _Trial:
    """The loads that act in one way, in every combination that has their case."""

    def __init__(
        self,
        takedown: Takedown,
        floor: Reduced,
        reach: Reach,
        values: Floats,
        staying: _Staying | None,
        uniform: Floats,
    ) -> None:
        self.kind: Inclusion = "concentrated"
        self.case, self.loads = reach.case, reach.spans
        self._reach, self._code, self._channels = reach, takedown.run.code, takedown.channels
        self._frame, self._diagrams = floor.carried.level.frame, floor.carried.diagrams
        self._carried, self._uniform, self._staying = floor.carried, values, staying
        spans = self._frame.spans.all
        self.spans: Collection[int] = [index for index in self.loads if not spans[index].wall]
        self._sizes = np.zeros(len(spans))
        self._sizes[list(self.loads)] = [load.step.value for load in self.loads.values()]
        self._influence = influence_of(self._frame, self._sizes, self._diagrams)
        if self.spans:
            self.result = Alternative(takedown, values, self.case)
            self.result.take(self.effects(self.result.matrix), uniform)

    def effects(self, matrix: Floats, added: Floats | float = 0.0) -> Floats:
        frame, diagrams, factors = self._frame, self._diagrams, matrix[self._channels.cases.index(self.case)]
        values, forces = self._others_under(matrix) + added, np.outer(self._sizes, factors)
        cantilevers = np.array([span.cantilever for span in frame.spans.all])
        effects = np.array(on_single_spans(diagrams, values, frame.spans.lengths, cantilevers, forces))
        for chain in frame.chains:
            on = list(chain.spans)
            if self._sizes[on].any():
                effects[:, on] = on_a_run(run_of(frame, chain), diagrams, values, on, forces[on])
        effects[:, list(frame.grillage_of)] = 0
        if self._influence:
            effects = np.maximum(effects, self._influence.on_top_of(diagrams, values, factors))
        return effects

    def on_supports(self) -> Floats:
        frame, channels, supports = self._frame, self._channels, supports_of(self._frame)
        forces, held = np.zeros((2, supports.count)), frame.end_columns != NONE
        np.maximum.at(forces[0], frame.end_columns[held], self._sizes[held.nonzero()[0]])
        forces[0, supports.columns :][: len(supports.walls)] = self._sizes[supports.walls]
        for column, load in self._reach.columns.items():
            forces[0, column] = max(forces[0, column], load.step.value)
        for span, lift in self._reach.lifts.items():
            lifted = list(supports.under(supports.spans_feeling([span])))
            forces[1, lifted] = np.minimum(forces[1, lifted], -lift)
        if self._influence:
            most, least = self._influence.supports
            forces = np.array([np.maximum(forces[0], most), np.minimum(forces[1], least)])
        change = forces[:, :, None] * channels.unit(channels.of_case[self.case])
        if self._reach.replaces:
            gone = (
                slice(LIGHT, FIXED + 1) if self.case == "L" else slice(ROOF_FIXED, ROOF_FIXED + 1 + len(channels.roofs))
            )
            uniform = supports.loads(self._carried.statics) - (self._staying.on_supports if self._staying else 0)
            uniform[: supports.columns] += uniform_on_columns(self._carried, channels)
            change[:, :, gone] -= uniform[:, gone]
        return np.asarray(change * (np.abs(forces) > _FELT)[:, :, None])

    def _others_under(self, matrix: Floats) -> Floats:
        """The diagrams of all but the load itself and what it replaces."""
        replaced = (self.case, LIGHT_CASE if self.case == "L" else "") if self._reach.replaces else ()
        goes = np.array([case in replaced for case in self._channels.cases])[:, None]
        values: Floats = self._uniform @ (matrix * ~goes)
        return values + self._staying.values @ (matrix * goes) if self._staying else values

    def beside(self, index: int) -> ConcentratedCheck:
        load = self.loads[index]
        return {**self.result.beside(index), "load": load.step.value, "case": load.case}

    def section(self, index: int, row: BeamRow) -> Section:
        load, figures = self.loads[index], row["concentrated"]
        how = (
            Text("It stands wherever it is worst, in place of the uniform live load.")
            if load.replaces
            else Text("It stands wherever it is worst, on top of the roof live load.")
        )
        is_read = self._influence is not None and index in self._influence.span
        if is_read or any(index in chain.spans for chain in self._frame.chains):
            worst = figures["governing"]
            note = Text("{loading}, by influence lines.", loading=worst["combination"])
            moment = found(
                "M_P", worst["max_moment"], "kN.m", Text("Moment under the concentrated load"), note, uses=[load.step]
            )
        else:
            moment = self._moment(index)
        steps = [moment, *self._others(figures["governing"], row["governing"])]
        return Section(Text("Concentrated load"), steps, [how, verdict(figures["governs"])], "concentrated")

    def _others(self, worst: Effects, uniform: BeamCombination) -> Iterator[Step]:
        yield found("M_q", uniform["max_moment"], "kN.m", Text("Moment under the uniform load"))
        yield found("V_P", worst["max_shear"], "kN", Text("Shear under the concentrated load"))
        yield found("V_q", uniform["max_shear"], "kN", Text("Shear under the uniform load"))

    def _moment(self, index: int) -> Step:
        span, stations = self._frame.spans.all[index], self._diagrams.stations(index)
        column, load = self.result.chosen[0][index], self.loads[index].step
        factors = self.result.matrix[:, column : column + 1]
        x, base = self._diagrams.x[stations], self._others_under(factors)[:, stations]
        factor = factors[self._channels.cases.index(self.case), 0]
        force = np.full((len(x), 1), factor * load.value)
        added = under_the_load(base, x, np.full(len(x), span.length), np.full(len(x), span.cantilever), force)
        at, _, station = Shape(x, added).greatest_moment()
        others = moment_at(base, self._diagrams.length[stations], at - station)[np.searchsorted(x, station), 0]
        inputs = {
            "M": found("M_0", others if abs(others) > NOTHING else 0, "kN.m", Text("Moment of the other loads there")),
            "f": found("gamma", factor, "", Text("Load factor"), Text.literal(self.result.names[column])),
            "P": load,
            "x": found("x", at, "m", Text("Place of the greatest moment")),
            "l": found("l", span.length, "m", Text("Length")),
        }
        formula = "abs(M - f * P * (l - x))" if span.cantilever else "abs(M + f * P * x * (l - x) / l)"
        clause = self._code.rule("concentrated.alternative").clause
        return derive("M_P", formula, "kN.m", Text("Moment under the concentrated load"), inputs, clause=clause)
