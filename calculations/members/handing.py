"""What a floor's columns, bearing walls and sloping beams hand to the floors below."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from calculations.loadpath.geometry import ROUNDING, Floats
from calculations.loadpath.loads import XY, OnLine, OnPoint
from calculations.loadpath.pieces import Piece
from calculations.members.carried import Carried, Handed, Origin
from calculations.members.channels import OWN_HEAVY, OWN_NORMAL
from calculations.run.levels import Level
from calculations.run.stands import GROUND, Stand

OWN = [OWN_NORMAL, OWN_HEAVY]


class Part(NamedTuple):
    """Some of a stand's load: `vector` times a force that runs from `first` to `last`, as in a piece."""

    start: XY
    end: XY
    first: float
    last: float
    vector: Floats


class Arriving:
    """What the floors above hand to a floor."""

    def __init__(self, level: Level, channels: int) -> None:
        self.level = level
        self.columns = np.zeros((len(level.frame.columns), channels))
        # By member and class: how many floors above it are in the load.
        self.column_floors = np.zeros((len(level.frame.columns), 2))
        self.span_floors = np.zeros((len(level.frame.spans.all), 2))
        self.column_above: dict[int, int] = {}
        self.handed: list[Handed] = []
        self.origins: list[Origin] = []
        self.vectors: list[Floats] = []
        self.pieces: list[tuple[float, ...]] = []

    def stack(self, above: Carried) -> None:
        stacked = above.level.stands.stacked
        upper, lower = list(stacked), list(stacked.values())
        self.column_above = dict(zip(lower, upper, strict=True))
        self.columns[lower] += _from_above(above.axial[upper])
        self.column_floors[lower] = np.maximum(self.column_floors[lower], above.column_floors[upper])

    def take(self, above: Carried, stand: Stand) -> None:
        handed = Handed(above.level, stand)
        for part in _parts(above, stand):
            pieces, columns = self._land(stand, part)
            self.pieces += [(*piece, len(self.origins)) for piece in pieces]
            self.origins.append(Origin("above", len(self.handed)))
            self.vectors.append(part.vector)
            handed.spans.update(piece[0] for piece in pieces)
            for column, force in columns.items():
                handed.columns[column] = handed.columns.get(column, 0.0) + force * part.vector
        floors = (above.column_floors if stand.collection == "columns" else above.span_floors)[stand.number]
        for column, vector in handed.columns.items():
            self.columns[column] += vector
            self.column_floors[column] = np.maximum(self.column_floors[column], floors)
        for span in handed.spans:
            self.span_floors[span] = np.maximum(self.span_floors[span], floors)
        self.handed.append(handed)

    def _land(self, stand: Stand, part: Part) -> tuple[list[Piece], dict[int, float]]:
        (start, end, first, last, _), (column, seats, _) = part, stand.footing
        if column is not None:
            return [], {column: first}
        if seats:
            spans = [(self.level.frame.spans.all[seat.span], seat) for seat in seats]
            return [
                (seat.span, span.position(start), span.position(end), first * seat.share, last * seat.share)
                for span, seat in spans
            ], {}
        length = float(np.hypot(end[0] - start[0], end[1] - start[1]))
        load = OnLine(start, end, first / length, last / length) if length > ROUNDING else OnPoint(start, first)
        landing = self.level.deck.land(load)
        return landing.pieces, landing.columns


def hand_down(above: Carried, arriving: Sequence[Arriving]) -> None:
    """`arriving` has an entry for each floor, bottom up. What goes to the ground is noted in `above`."""
    level = above.level
    if level.below:
        arriving[level.below.index].stack(above)
    for stand in level.stands.others:
        if stand.floor != GROUND:
            arriving[stand.floor].take(above, stand)
        elif stand.collection == "columns":
            above.founded_columns.append(stand.number)
        elif _is_a_whole_wall(level, stand):
            above.founded_walls.append(stand.number)
        else:
            forces = [(part.first + part.last) / 2 * part.vector for part in _parts(above, stand)]
            above.feet.append((stand, np.sum(forces, axis=0)))


def _is_a_whole_wall(level: Level, stand: Stand) -> bool:
    span = level.frame.spans.all[stand.number]
    return span.wall and (span.start, span.end) == (stand.start, stand.end)


def _from_above(vectors: Floats) -> Floats:
    vectors = vectors.copy()
    vectors[..., OWN] = 0
    return vectors


def _parts(above: Carried, stand: Stand) -> Iterator[Part]:
    if stand.collection == "bearing_walls":
        yield from _wall_parts(above, stand)
    elif stand.collection == "columns":
        yield Part(stand.start, stand.start, 1.0, 1.0, _from_above(above.axial[stand.number]))
    else:
        end = int(stand.start == above.level.frame.spans.all[stand.number].end)
        yield Part(stand.start, stand.start, 1.0, 1.0, _from_above(above.statics.reactions[stand.number, end]))


def _wall_parts(above: Carried, stand: Stand) -> Iterator[Part]:
    """A bearing wall hands its load straight down, in the shape in which it got it."""
    wall, diagrams = above.level.frame.spans.all[stand.number], above.diagrams
    low, high = wall.position(stand.start), wall.position(stand.end)
    stations = diagrams.stations(stand.number)
    values = _from_above(diagrams.values[:3, stations])
    for station, (x, h) in enumerate(
        zip(diagrams.x[stations].tolist(), diagrams.length[stations].tolist(), strict=True)
    ):
        at_start, at_end, point = values[:, station]
        if low - ROUNDING <= x <= high + ROUNDING and point.any():
            is_shared = min(x - low, high - x) <= ROUNDING < min(x, wall.length - x)  # with the next stretch
            share = 0.5 if is_shared else 1.0
            yield Part(wall.point(x), wall.point(x), share, share, point)
        x0, x1 = max(x, low), min(x + h, high)
        if x1 > x0:
            ends, u0, u1 = (wall.point(x0), wall.point(x1)), (x0 - x) / h, (x1 - x) / h
            yield Part(*ends, (1 - u0) * (x1 - x0), (1 - u1) * (x1 - x0), at_start)
            yield Part(*ends, u0 * (x1 - x0), u1 * (x1 - x0), at_end)
