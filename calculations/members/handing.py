"""What a floor's columns and bearing walls hand to the floor below."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Literal, NamedTuple

import numpy as np

from calculations.common.text import Text
from calculations.loadpath.faults import place
from calculations.loadpath.geometry import Floats, between, near_pairs
from calculations.members.channels import OWN_HEAVY, OWN_NORMAL
from calculations.run.levels import Level
from calculations.run.state import Run

if TYPE_CHECKING:
    from calculations.members.carry import Carried

OWN = [OWN_NORMAL, OWN_HEAVY]


class Origin(NamedTuple):
    """Where a row of a floor's load vectors comes from. A column or wall is one of the floor above."""

    kind: Literal["panel", "own_weight", "placed", "column", "wall", "beam"]
    number: int


@dataclass
class Arriving:
    """What the floor above hands to a floor."""

    columns: Floats  # column × channel
    column_floors: Floats  # column × class: how many floors above it are in the load
    span_floors: Floats
    column_above: dict[int, int] = field(default_factory=dict)
    planted: list[tuple[int, int]] = field(default_factory=list)
    origins: list[Origin] = field(default_factory=list)
    vectors: list[Floats] = field(default_factory=list)
    pieces: list[tuple[float, ...]] = field(default_factory=list)


def hand_on_columns(run: Run, above: Carried, level: Level, arriving: Arriving) -> None:
    posts, handed = above.level.frame.columns, above.axial.copy()
    handed[:, OWN] = 0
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


def hand_on_walls(run: Run, above: Carried, level: Level, arriving: Arriving) -> None:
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
        values[..., OWN] = 0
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
