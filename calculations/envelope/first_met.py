"""The load that belongs to some spans of a floor, when one of them may rest on another."""

from __future__ import annotations

from collections.abc import Collection
from dataclasses import replace

import numpy as np

from calculations.loadpath.frame import Frame
from calculations.loadpath.geometry import Floats
from calculations.loadpath.reactions import Statics, solve
from calculations.members.carried import Carried
from calculations.members.channels import Channels


def loads_first_met(carried: Carried, channels: Channels, spans: Collection[int]) -> tuple[Floats, Floats]:
    """Rows of (span, x0, x1, f0, f1) and their vectors. A load belongs to the first of these spans on its way down."""
    return first_met(carried.level.frame, carried.statics, channels.is_load, spans)


def first_met(frame: Frame, statics: Statics, is_load: np.ndarray, spans: Collection[int]) -> tuple[Floats, Floats]:
    if any(index in spans for index, _ in frame.seats):
        seats = {end: seats for end, seats in frame.seats.items() if end[0] not in spans}
        statics = solve(replace(frame, seats=seats), *statics.given, is_load)
    pieces = statics.pieces[np.isin(statics.pieces[:, 0], list(spans))]
    return pieces[:, :5], statics.vectors[pieces[:, 5].astype(np.intp)]


def numbered(pieces: Floats) -> Floats:
    """As `solve` takes them, each with a row of the vectors to itself."""
    return np.column_stack([pieces, np.arange(len(pieces))])
