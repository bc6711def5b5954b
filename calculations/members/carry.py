"""Loads carried from the top floor to the foundation, unreduced."""

from __future__ import annotations

from weakref import WeakKeyDictionary

import numpy as np

from calculations.loadpath.diagrams import Diagrams, draw
from calculations.loadpath.geometry import Floats
from calculations.loadpath.reactions import Statics, solve
from calculations.members.carried import Carried, Origin
from calculations.members.channels import DEAD, Channels
from calculations.members.handing import OWN, Arriving, hand_down
from calculations.run.layout import Layout
from calculations.run.levels import Level
from calculations.run.state import Run

_SOLVED: WeakKeyDictionary[Layout, tuple[tuple[Statics, Diagrams], ...]] = WeakKeyDictionary()
_MOST_SOLVED = 3


def carry_down(run: Run, channels: Channels) -> list[Carried]:
    """Top floor first."""
    arriving = [Arriving(level, channels.count) for level in run.levels]
    floors: list[Carried] = []
    for level in reversed(run.levels):
        floors.append(_carry(level, channels, arriving[level.index]))
        hand_down(floors[-1], arriving)
    return floors


def _carry(level: Level, channels: Channels, arriving: Arriving) -> Carried:
    frame, slabs = level.frame, level.deck.slabs
    origins = [Origin("panel", number) for number in range(len(slabs))]
    vectors = [_panel_vector(level, panel, channels) for panel in slabs]
    pieces: list[tuple[float, ...]] = [
        (index, span.added[0], span.length - span.added[1], *[weight.value * span.drawn_length] * 2, len(origins))
        for index, (span, weight) in enumerate(zip(frame.spans.all, level.span_weights, strict=True))
        if weight
    ]
    origins.append(Origin("own_weight", 0))
    vectors.append(channels.unit(DEAD))
    # Joists that lever against another support move load, but no tributary area.
    for number, levered in level.deck.lever_pieces.items():
        pieces += [(*piece, len(origins)) for piece in levered]
        origins.append(Origin("panel", number))
        vectors.append(vectors[number] * channels.is_load)
    axial = arriving.columns
    axial[:, DEAD] += level.column_loads()
    for column, number, area in level.deck.panel_columns:
        axial[column] += area * vectors[number]
    for number, (_, case, _, landing) in enumerate(level.placed):
        for column, force in landing.columns.items():
            axial[column, channels.of_case[case]] += force
        pieces += [(*piece, len(origins)) for piece in landing.pieces]
        origins.append(Origin("placed", number))
        vectors.append(channels.unit(channels.of_case[case]))
    pieces += [(*piece[:5], piece[5] + len(origins)) for piece in arriving.pieces]
    every_piece = np.vstack([level.deck.panel_pieces, np.array(pieces).reshape(-1, 6)])
    every_vector = np.array(vectors + arriving.vectors)
    statics, diagrams = _solved(level.layout, every_piece, every_vector, channels)
    origins += arriving.origins + [Origin("beam", span) for span in statics.resting]
    axial += statics.onto_columns
    if arriving.span_floors.any():
        frame.pass_on_greatest(arriving.span_floors, arriving.column_floors)
    span_floors = arriving.span_floors + (statics.totals[:, OWN] > 1e-7)
    column_floors = arriving.column_floors + (axial[:, OWN] > 1e-7)
    return Carried(
        level, origins, statics, diagrams, axial, arriving.column_above, arriving.handed, span_floors, column_floors
    )


def _solved(layout: Layout, pieces: Floats, vectors: Floats, channels: Channels) -> tuple[Statics, Diagrams]:
    """Floors with the very same loads share the work, within a run and from one edit to the next."""
    known = _SOLVED.get(layout, ())
    for statics, diagrams in known:
        if statics.is_for(pieces, vectors):
            return statics, diagrams
    statics = solve(layout.frame, pieces, vectors, channels.is_load, channels.is_local)
    solved = statics, draw(statics, layout.frame.spans.lengths)
    _SOLVED[layout] = (solved, *known)[:_MOST_SOLVED]
    return solved


def _panel_vector(level: Level, panel: str, channels: Channels) -> Floats:
    vector = channels.of_surface(level.surfaces.get(panel))
    if panel in level.covers:
        vector = vector.copy()
        for case, pressure in level.covers[panel].items():
            vector[channels.of_case[case]] += pressure.value
    return vector
