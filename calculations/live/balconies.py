"""The line load on a balcony's free edge, as a case apart from its uniform load."""

from __future__ import annotations

from collections.abc import Collection, Iterator, Sequence
from dataclasses import replace
from functools import partial

import numpy as np
import shapely

from calculations.common.text import Text
from calculations.common.trace import Detail, Section, Step, derive, found, given
from calculations.live.alternatives import Alternative, LocalLoad, beam_rows, span_rows, uniform_effects
from calculations.live.listing import Worked, enter
from calculations.live.point_loads import strip_steps, strips_of
from calculations.live.sources import own_vectors, solve_again
from calculations.loadpath.diagrams import extremes
from calculations.loadpath.geometry import TOLERANCE, Floats, sides
from calculations.loadpath.influence import on_stations
from calculations.loadpath.loads import XY, OnLine
from calculations.loadpath.pieces import Piece
from calculations.loadpath.supports import supports_of
from calculations.members.channels import FIXED, LIGHT
from calculations.members.schedules import NOTHING
from calculations.members.takedown import Takedown
from calculations.part6.live.fittings import rail_line_load
from calculations.run.levels import Level
from calculations.schema.results.members import BeamRow, Inclusion


def check_balconies(takedown: Takedown, levels: Sequence[Level]) -> dict[Level, LocalLoad]:
    """For floors that share a plan. An edition with no edge load of its own leaves that of the rail."""
    run, level = takedown.run, levels[0]
    code, pieces, numbers = run.code, list[Piece](), []
    for number, (name, slab) in enumerate(level.deck.slabs.items()):
        use = level.surfaces[name].live if name in level.surfaces else None
        if not (use and use.row and use.row.rule == "balcony" and (edges := _free_edges(level, name))):
            continue
        if code.has("balcony.edge"):
            load, note = code.figure("balcony.edge", "q_e"), Text("Downward, as a case apart from the uniform load.")
            numbers.append(number)
            for start, end in edges:
                pieces += level.deck.land(OnLine(start, end, load.value, load.value)).pieces
        else:
            load = rail_line_load(code, crowded=use.reduction == "none")
            note = Text(
                "This edition has no edge load for a balcony but that of its rail, which acts in any direction."
            )
        steps = [load, found("l_e", sum(shapely.LineString(edge).length for edge in edges), "m", Text("Free edge"))]
        if overhang := [strip for strip in strips_of(slab) if strip[1]]:
            width = given("b", 1, "m", Text("Width of the strip"))
            tip = derive("P", "q * b", "kN", Text("Edge load on the strip"), q=load, b=width)
            steps += strip_steps(code, overhang, use.uniform.value, tip)
        detail = Detail([Section(Text("Edge load of a balcony"), steps, [note], "edge")])
        worked = Worked(Text("Balcony {id}", id=name), steps, detail, facts={"notes": [note.to_json()]})
        enter(run, "balconies", ("balcony", level.floor.plan, name), levels, worked)
    return {each: _check_beams(takedown, each, numbers, pieces) for each in levels if pieces}


def _free_edges(level: Level, name: str) -> list[tuple[XY, XY]]:
    return level.layout.twins.answer((_free_edges, name), lambda: list(_find_free_edges(level, name)))


def _find_free_edges(level: Level, name: str) -> Iterator[tuple[XY, XY]]:
    slab = level.deck.slabs[name]
    others = np.array([other.shape for other in level.deck.slabs.values() if other is not slab], dtype=object)
    beside = shapely.union_all(others[shapely.dwithin(slab.shape, others, TOLERANCE)]).buffer(TOLERANCE / 10)
    for side in sides(slab.outline):
        for part in shapely.get_parts(shapely.LineString(side).difference(beside)):
            if part.length > 2 * TOLERANCE:
                (x0, y0), *_, (x1, y1) = part.coords
                yield _snapped((x0, y0), side), _snapped((x1, y1), side)


def _snapped(point: XY, corners: Sequence[XY]) -> XY:
    return next((corner for corner in corners if np.allclose(corner, point, rtol=0, atol=TOLERANCE)), point)


class _EdgeLoad:
    """The edge load in place of the balconies' uniform load."""

    def __init__(self, takedown: Takedown, level: Level, balconies: list[int], pieces: list[Piece]) -> None:
        self.kind: Inclusion = "balcony_edge"
        self.case = "L"
        floor, channels, supports = takedown.floors[level.index], takedown.channels, supports_of(level.frame)
        vectors = own_vectors(floor.carried)
        vectors[balconies, LIGHT : FIXED + 1] = 0
        statics, self._diagrams = solve_again(floor.carried, channels, vectors, pieces)
        self._usual = floor.carried.diagrams
        self._values = channels.to_cases(self._diagrams.values, floor.spans.factors, self._diagrams.span)
        self._change = supports.loads(statics) - supports.loads(floor.carried.statics)
        changed = np.abs(statics.reactions - floor.carried.statics.reactions).max(axis=(1, 2)) > NOTHING
        self.spans: Collection[int] = [
            index for index in np.flatnonzero(changed).tolist() if index not in supports.walls
        ]
        self.result = Alternative(takedown, self._values, self.case)
        self.result.take(self.effects(self.result.matrix), uniform_effects(span_rows(takedown.run, level)))

    def effects(self, matrix: Floats, added: Floats | float = 0.0) -> Floats:
        if isinstance(added, np.ndarray):
            added = on_stations(replace(self._usual, values=added), self._diagrams)
        _, shear, moment = extremes(self._values @ matrix + added, self._diagrams.length, self._diagrams.first)
        return np.array([moment, shear])

    def on_supports(self) -> Floats:
        return np.array([self._change, self._change])


def _check_beams(takedown: Takedown, level: Level, balconies: list[int], pieces: list[Piece]) -> LocalLoad:
    run, load = takedown.run, _EdgeLoad(takedown, level, balconies, pieces)
    spans, rows = level.frame.spans.all, beam_rows(run, level)
    for index in load.spans:
        rows[spans[index].id]["balcony_edge"] = load.result.beside(index)
    section = partial(_section, run.code.figure("balcony.edge", "q_e"))
    reached = {spans[index].id: rows[spans[index].id] for index in load.spans}
    run.details.add_sections(("beam", level.name), section, reached)
    return load


def _section(load: Step, row: BeamRow) -> Section:
    worst = row["balcony_edge"]["governing"]
    loading = Text.literal(worst["combination"])
    steps = [
        found("M_e", worst["max_moment"], "kN.m", Text("Greatest moment"), loading, uses=[load]),
        found("V_e", worst["max_shear"], "kN", Text("Greatest shear")),
    ]
    note = Text("The edge load governs.") if row["balcony_edge"]["governs"] else Text("The uniform load governs.")
    return Section(Text("Edge load of a balcony"), steps, [note], "balcony-edge")
