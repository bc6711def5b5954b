"""Every beam under its concentrated load, set beside its results under the uniform load."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from functools import partial

import numpy as np

from calculations.common.text import Text
from calculations.common.trace import Section, Step, derive, found
from calculations.live.alternatives import Alternative, beam_rows, span_rows, uniform_effects, warn_of
from calculations.live.point_loads import PointLoad
from calculations.live.runs import run_of
from calculations.live.sources import own_vectors, solve_again, uniform_rows
from calculations.loadpath.diagrams import moment_at
from calculations.loadpath.geometry import Floats
from calculations.loadpath.moving import on_a_run, on_single_spans, under_the_load
from calculations.members.beam_shape import Shape
from calculations.members.channels import LIGHT, LIGHT_CASE, ROOF_FIXED
from calculations.members.reduced import Reduced
from calculations.members.schedules import NOTHING
from calculations.members.takedown import Takedown
from calculations.part6.live.concentrated import verdict
from calculations.run.levels import Level
from calculations.schema.results.members import BeamCombination, BeamRow, ConcentratedCheck, Effects


def check_beams(takedown: Takedown, levels: Sequence[Level], ways: Sequence[Mapping[int, PointLoad]]) -> None:
    """For floors whose beams are loaded alike."""
    if not ways:
        return
    run, floor = takedown.run, takedown.floors[levels[0].index]
    carried, spans = floor.carried, levels[0].frame.spans.all
    values = takedown.channels.to_cases(carried.diagrams.values, floor.spans.factors, carried.diagrams.span)
    staying = _placed_live_load(takedown, floor)
    uniform = uniform_effects(span_rows(run, levels[0]))
    worst: dict[int, _Trial] = {}
    for loads in ways:
        trial = _Trial(takedown, floor, loads, values, staying, uniform)
        excess = trial.result.excess
        worst |= {
            index: trial for index in loads if index not in worst or excess[index] > worst[index].result.excess[index]
        }
    beams = [(index, trial, trial.beside(index)) for index, trial in sorted(worst.items()) if not spans[index].wall]
    large = [spans[index].id for index, trial, _ in beams if trial.result.is_large[index]]
    named = {spans[index].id: index for index, _, _ in beams}
    for level in levels:
        by_name = beam_rows(run, level)
        rows = {index: by_name[name] for name, index in named.items()}
        for index, _, figures in beams:
            rows[index]["concentrated"] = figures
        run.details.add_sections(("beam", level.name), partial(_section, worst, rows), named)
        warn_of(run, level, Text("The concentrated load"), large)


def _section(trials: Mapping[int, _Trial], rows: Mapping[int, BeamRow], index: int) -> Section:
    return trials[index].section(index, rows[index])


def _placed_live_load(takedown: Takedown, floor: Reduced) -> Floats | None:
    """The live load that is no floor's uniform load, and so stays: machines, extra loads, and the floors above."""
    carried, channels = floor.carried, takedown.channels
    vectors = own_vectors(carried)
    vectors[uniform_rows(carried)] = 0
    is_live = vectors[:, LIGHT : ROOF_FIXED + 1 + len(channels.roofs)].any(axis=1)
    if not is_live.any() or not np.isin(carried.statics.pieces[:, 5], np.flatnonzero(is_live)).any():
        return None
    diagrams = solve_again(carried, channels, vectors)[1]
    return channels.to_cases(diagrams.values, floor.spans.factors, diagrams.span)


class _Trial:
    """The loads that act in one way, in every combination that has their case."""

    def __init__(
        self,
        takedown: Takedown,
        floor: Reduced,
        loads: Mapping[int, PointLoad],
        values: Floats,
        staying: Floats | None,
        uniform: Floats,
    ) -> None:
        self.loads, self._code = loads, takedown.run.code
        self._frame, self._diagrams = floor.carried.level.frame, floor.carried.diagrams
        way, cases, spans = next(iter(loads.values())), takedown.channels.cases, self._frame.spans
        self.result = Alternative(takedown, values, way.case)
        matrix = self.result.matrix
        self._factors = matrix[cases.index(way.case)]
        replaced = (way.case, LIGHT_CASE if way.case == "L" else "") if way.replaces else ()
        goes = np.array([case in replaced for case in cases])[:, None]
        self._values = values @ (matrix * ~goes)
        if staying is not None:
            self._values += staying @ (matrix * goes)
        sizes = np.zeros(len(spans.all))
        sizes[list(loads)] = [load.step.value for load in loads.values()]
        forces, cantilevers = np.outer(sizes, self._factors), np.array([span.cantilever for span in spans.all])
        effects = np.array(on_single_spans(self._diagrams, self._values, spans.lengths, cantilevers, forces))
        for chain in self._frame.chains:
            on = list(chain.spans)
            if sizes[on].any():
                effects[:, on] = on_a_run(run_of(self._frame, chain), self._diagrams, self._values, on, forces[on])
        self.result.take(effects, uniform)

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
        if "continuous" in row:
            worst = figures["governing"]
            note = Text("{loading}, by the influence lines of the run.", loading=worst["combination"])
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
        x, base = self._diagrams.x[stations], self._values[:, stations, column : column + 1]
        force = np.full((len(x), 1), self._factors[column] * load.value)
        added = under_the_load(base, x, np.full(len(x), span.length), np.full(len(x), span.cantilever), force)
        at, _, station = Shape(x, added).greatest_moment()
        others = moment_at(base, self._diagrams.length[stations], at - station)[np.searchsorted(x, station), 0]
        inputs = {
            "M": found("M_0", others if abs(others) > NOTHING else 0, "kN.m", Text("Moment of the other loads there")),
            "f": found(
                "gamma", self._factors[column], "", Text("Load factor"), Text.literal(self.result.names[column])
            ),
            "P": load,
            "x": found("x", at, "m", Text("Place of the greatest moment")),
            "l": found("l", span.length, "m", Text("Length")),
        }
        formula = "abs(M - f * P * (l - x))" if span.cantilever else "abs(M + f * P * x * (l - x) / l)"
        clause = self._code.rule("concentrated.alternative").clause
        return derive("M_P", formula, "kN.m", Text("Moment under the concentrated load"), inputs, clause=clause)
