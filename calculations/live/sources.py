"""Which live load reaches which beam, and a floor solved again with some of it changed."""

from __future__ import annotations

from collections.abc import Collection, Sequence

import numpy as np

from calculations.loadpath.diagrams import Diagrams, draw
from calculations.loadpath.geometry import Floats
from calculations.loadpath.pieces import Piece
from calculations.loadpath.reactions import Statics, solve
from calculations.members.carried import Carried, Origin
from calculations.members.channels import Channels
from calculations.members.takedown import Takedown
from calculations.run.levels import Level

# What these place on a floor is uniform live load, like a panel's.
_UNIFORM = ("stairs", "fittings")


def loaded_alike(takedown: Takedown, levels: Sequence[Level]) -> list[list[Level]]:
    """Floors of one plan, in groups whose beams have the very same loads and reductions."""
    if len(levels) == 1:
        return [list(levels)]
    groups: dict[tuple[bytes, ...], list[Level]] = {}
    for level in levels:
        floor = takedown.floors[level.index]
        arrays = (floor.carried.statics.pieces, floor.carried.statics.vectors, *vars(floor.spans.factors).values())
        groups.setdefault(tuple(array.tobytes() for array in arrays), []).append(level)
    return list(groups.values())


def origins_on(carried: Carried, spans: Collection[int]) -> set[Origin]:
    """All that loads these spans, directly or through the beams that rest on them."""
    pieces, origins = carried.statics.pieces, set[Origin]()
    while spans:
        rows = np.unique(pieces[np.isin(pieces[:, 0], list(spans)), 5]).astype(int).tolist()
        new = {carried.origins[row] for row in rows} - origins
        origins |= new
        spans = [origin.number for origin in new if origin.kind == "beam"]
    return origins


def own_vectors(carried: Carried) -> Floats:
    """A copy of the floor's load vectors, without the reactions that its beams hand each other."""
    return carried.statics.vectors[: len(carried.statics.vectors) - len(carried.statics.resting)].copy()


def uniform_rows(carried: Carried) -> list[int]:
    placed = carried.level.placed
    return [
        row
        for row, (kind, number) in enumerate(carried.origins)
        if kind == "panel" or (kind == "placed" and placed[number].source.collection in _UNIFORM)
    ]


def uniform_on_columns(carried: Carried, channels: Channels) -> Floats:
    """The uniform load that reaches the columns through no beam: column × channel."""
    level, loads = carried.level, np.zeros_like(carried.axial)
    for column, panel, area in level.deck.panel_columns:
        loads[column] += area * carried.statics.vectors[panel]
    for placed in level.placed:
        for column, force in placed.landing.columns.items() if placed.source.collection in _UNIFORM else ():
            loads[column, channels.of_case[placed.case]] += force
    return loads


def solve_again(
    carried: Carried, channels: Channels, vectors: Floats, more: Sequence[Piece] = ()
) -> tuple[Statics, Diagrams]:
    """With `vectors` in place of `own_vectors`, and `more` pieces of live load. Without those, the stations stay."""
    pieces = carried.statics.pieces[carried.statics.pieces[:, 5] < len(vectors)]
    pieces = np.vstack([pieces, *((*piece, len(vectors)) for piece in more)])
    frame = carried.level.frame
    statics = solve(frame, pieces, np.vstack([vectors, channels.unit(channels.of_case["L"])]), channels.is_load)
    return statics, draw(statics, frame.spans.lengths)
