"""Loads carried from the top floor to the foundation, unreduced."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import Literal, NamedTuple
from weakref import WeakKeyDictionary

import numpy as np

from calculations.common.text import Text
from calculations.loadpath.diagrams import Diagrams, draw
from calculations.loadpath.faults import place
from calculations.loadpath.geometry import Floats, between, near_pairs
from calculations.loadpath.reactions import Statics, solve
from calculations.members.channels import DEAD, OWN_HEAVY, OWN_NORMAL, Channels
from calculations.run.layout import Layout
from calculations.run.levels import Level
from calculations.run.state import Run

_OWN = [OWN_NORMAL, OWN_HEAVY]
_SOLVED: WeakKeyDictionary[Layout, tuple[tuple[Statics, Diagrams], ...]] = WeakKeyDictionary()
_MOST_SOLVED = 3


class Origin(NamedTuple):
    """Where a row of a floor's load vectors comes from. A column or wall is one of the floor above."""

    kind: Literal["panel", "own_weight", "placed", "column", "wall", "beam"]
    number: int


@dataclass
class _Arriving:
    """What the floor above hands to a floor."""

    columns: Floats  # column × channel
    column_floors: Floats  # column × class: how many floors above it are in the load
    span_floors: Floats
    column_above: dict[int, int] = field(default_factory=dict)
    planted: list[tuple[int, int]] = field(default_factory=list)
    origins: list[Origin] = field(default_factory=list)
    vectors: list[Floats] = field(default_factory=list)
    pieces: list[tuple[float, ...]] = field(default_factory=list)


@dataclass
class Carried:
    level: Level
    origins: list[Origin]
    statics: Statics
    diagrams: Diagrams
    axial: Floats  # column × channel
    column_above: dict[int, int]
    planted: list[tuple[int, int]]  # (span, the column of the floor above that stands on it)
    span_floors: Floats  # span × (normal, heavy): how many floors of that class it carries
    column_floors: Floats
    founded_columns: list[int] = field(default_factory=list)
    founded_walls: list[int] = field(default_factory=list)


def carry_down(run: Run, channels: Channels) -> list[Carried]:
    """Top floor first."""
    floors: list[Carried] = []
    for level in reversed(run.levels):
        columns, spans = len(level.frame.columns), len(level.frame.spans.all)
        arriving = _Arriving(np.zeros((columns, channels.count)), np.zeros((columns, 2)), np.zeros((spans, 2)))
        if floors:
            _hand_on_columns(run, floors[-1], level, arriving)
            _hand_on_walls(run, floors[-1], level, arriving)
        floors.append(_carry(level, channels, arriving))
    if floors:
        lowest = floors[-1]
        lowest.founded_columns = list(range(len(lowest.axial)))
        lowest.founded_walls = [index for index, span in enumerate(lowest.level.frame.spans.all) if span.wall]
    return floors


def _carry(level: Level, channels: Channels, arriving: _Arriving) -> Carried:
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
    axial = arriving.columns
    axial[:, DEAD] += [weight.value * level.floor.height if weight else 0 for weight in level.column_weights]
    for number, (_, case, _, landing) in enumerate(level.placed):
        if landing.column is not None:
            axial[landing.column, channels.of_case[case]] += landing.force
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
    span_floors = arriving.span_floors + (statics.totals[:, _OWN] > 1e-7)
    column_floors = arriving.column_floors + (axial[:, _OWN] > 1e-7)
    return Carried(
        level, origins, statics, diagrams, axial, arriving.column_above, arriving.planted, span_floors, column_floors
    )


def _solved(layout: Layout, pieces: Floats, vectors: Floats, channels: Channels) -> tuple[Statics, Diagrams]:
    """Floors with the very same loads share the work, within a run and from one edit to the next."""
    known = _SOLVED.get(layout, ())
    for statics, diagrams in known:
        if statics.is_for(pieces, vectors):
            return statics, diagrams
    statics = solve(layout.frame, pieces, vectors, channels.is_load)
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


def _hand_on_columns(run: Run, above: Carried, level: Level, arriving: _Arriving) -> None:
    posts, handed = above.level.frame.columns, above.axial.copy()
    handed[:, _OWN] = 0
    standing = level.frame.column_at
    under = {index: standing[post.at] for index, post in enumerate(posts) if post.at in standing}
    if len(under) < len(posts):
        under = dict(near_pairs([post.at for post in posts], [post.at for post in level.frame.columns]))
    for index, column in enumerate(above.level.layout.columns):
        seats = [] if index in under else level.frame.seats_under(posts[index].at)
        if index in under:
            arriving.column_above[under[index]] = index
        elif column.founded and not seats:
            above.founded_columns.append(index)
        elif not seats:
            text = Text(
                "It stands in the air: floor {floor} has no column or beam at {place}. Add one, or mark this column "
                "as founded.",
                floor=level.name,
                place=place(posts[index].at),
            )
            run.fault(text, above.level, "columns", column.id)
        else:
            arriving.pieces += [(span, x, x, share, share, len(arriving.origins)) for span, x, share in seats]
            arriving.origins.append(Origin("column", index))
            arriving.vectors.append(handed[index])
            for seat in seats:
                arriving.planted.append((seat.span, index))
                np.maximum.at(arriving.span_floors, [seat.span], above.column_floors[index])
    upper, lower = list(under), list(under.values())
    np.add.at(arriving.columns, lower, handed[upper])
    arriving.column_floors[lower] = above.column_floors[upper]


def _hand_on_walls(run: Run, above: Carried, level: Level, arriving: _Arriving) -> None:
    """A bearing wall hands its load straight down, in the shape in which it got it."""
    for index, wall in enumerate(above.level.frame.spans.all):
        if not wall.wall:
            continue
        stretches = level.frame.spans.along(wall.start, wall.end)
        gaps = [(low + high) / 2 for low, high, span in stretches if span is None]
        if len(gaps) == len(stretches) and getattr(above.level.layout.members[index], "founded", False):
            above.founded_walls.append(index)
            continue
        if gaps:
            text = Text(
                "It stands in the air: floor {floor} has no bearing wall or beam at {place}. Add one, or split off "
                "that part and mark it as founded.",
                floor=level.name,
                place=place(between(wall.start, wall.end, gaps[0])),
            )
            run.fault(text, above.level, "bearing_walls", wall.id)
        stations = above.diagrams.stations(index)
        values = above.diagrams.values[:3, stations].copy()
        values[..., _OWN] = 0
        for station, (x, h) in enumerate(zip(above.diagrams.x[stations], above.diagrams.length[stations], strict=True)):
            row = len(arriving.origins)
            arriving.origins += [Origin("wall", index)] * 3
            arriving.vectors += list(values[:, station])
            touching = [each for each in stretches if each.start - 1e-9 <= x / wall.length <= each.end + 1e-9]
            for low, high, span in stretches:
                if span is None:
                    continue
                position = level.frame.spans.all[span].position
                if (low, high, span) in touching:
                    at, share = position(wall.point(x)), 1 / len(touching)
                    arriving.pieces.append((span, at, at, share, share, row + 2))
                x0, x1 = max(x, low * wall.length), min(x + h, high * wall.length)
                if x1 > x0:
                    ends, u0, u1 = (position(wall.point(x0)), position(wall.point(x1))), (x0 - x) / h, (x1 - x) / h
                    arriving.pieces.append((span, *ends, (1 - u0) * (x1 - x0), (1 - u1) * (x1 - x0), row))
                    arriving.pieces.append((span, *ends, u0 * (x1 - x0), u1 * (x1 - x0), row + 1))
                np.maximum.at(arriving.span_floors, [span], above.span_floors[index])
