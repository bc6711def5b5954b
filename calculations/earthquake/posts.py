"""The stretches of wall between columns, and those that are too long or too tall to stand without posts."""

from __future__ import annotations

import math
from collections.abc import Iterator
from contextlib import suppress
from itertools import pairwise
from typing import NamedTuple

from calculations.common.text import InputError
from calculations.loadpath.spans import Span
from calculations.run.levels import Level
from calculations.run.state import Run
from calculations.schema.elements import Column, Wall
from calculations.schema.results.earthquake import FreeWall
from calculations.standard2800.standard import Standard

_IN_LINE = 0.05  # m; walls this near each other's line and ends are one wall
_AT_A_COLUMN = 0.3  # m from the wall's line, or the column's half width if that is more


class _Piece(NamedTuple):
    low: float
    high: float
    wall: Wall


def free_walls(run: Run, standard: Standard, level: Level) -> Iterator[FreeWall]:
    """Those of a floor that need posts or a tie. Only the columns of the storey hold a wall; a cross wall does not."""
    if not level.plan.walls:
        return
    longest, tallest = (standard.figure(f"wall.{name}", "").value for name in ("length", "height"))
    if any(wall.kind != "wall" for wall in level.plan.walls):
        standard.rule("wall.inner", "L ≤ 4 m; h ≤ 3.5 m")
    heights, above = clear_heights(level), level.above
    columns = (
        [
            (post.at, _half_width(run, each))
            for post, each in zip(above.frame.columns, above.layout.columns, strict=True)
        ]
        if above
        else []
    )
    parapets = [wall for wall in level.plan.walls if wall.kind == "parapet"]
    others = [wall for wall in level.plan.walls if wall.kind != "parapet"]
    for line, pieces in (*_straight_walls(level, others), *_straight_walls(level, parapets)):
        held = [(line.along(at), half) for at, half in columns if abs(line.across(at)) <= max(half, _AT_A_COLUMN)]
        for low, high in _between_columns(pieces[0].low, max(piece.high for piece in pieces), held):
            walls = [piece.wall for piece in pieces if piece.low < high - _IN_LINE and piece.high > low + _IN_LINE]
            height = max((heights.get(wall.id, 0.0) for wall in walls), default=0.0)
            posts, ties = _divisions(high - low, longest), _divisions(height, tallest)
            if posts or ties:
                yield {
                    "ids": [wall.id for wall in walls],
                    "ends": [list(line.point(low)), list(line.point(high))],
                    "length": high - low,
                    "height": height,
                    "posts": posts,
                    "ties": ties,
                }


def clear_heights(level: Level) -> dict[str, float]:
    """By wall, the greatest height that its weight was worked out with."""
    heights: dict[str, float] = {}
    for source in (placed.source for placed in level.placed if placed.source.collection == "walls"):
        height = dict(source.step.inputs).get("h")
        heights[source.element] = max(heights.get(source.element, 0.0), height.value if height else 0.0)
    return heights


def _straight_walls(level: Level, walls: list[Wall]) -> Iterator[tuple[Span, list[_Piece]]]:
    """Walls that run on from one another, in order along their line."""
    lines: list[tuple[Span, list[_Piece]]] = []
    for wall in walls:
        with suppress(InputError):  # the wall reports that itself
            ends = level.layout.line(wall.start, wall.end)
            shared = next((each for each in lines if all(abs(each[0].across(end)) <= _IN_LINE for end in ends)), None)
            if shared is None:
                lines.append(shared := (Span.joining(wall.id, *ends), []))
            low, high = sorted(shared[0].along(end) for end in ends)
            shared[1].append(_Piece(low, high, wall))
    for line, pieces in lines:
        joined: list[_Piece] = []
        for piece in sorted(pieces, key=lambda piece: piece.low):
            if joined and piece.low > max(each.high for each in joined) + _IN_LINE:
                yield line, joined
                joined = []
            joined.append(piece)
        yield line, joined


def _between_columns(start: float, end: float, columns: list[tuple[float, float]]) -> Iterator[tuple[float, float]]:
    """From face to face. Each column is its place along the wall and its half width."""
    within = sorted((at, half) for at, half in columns if start - half <= at <= end + half)
    for (first, first_half), (second, second_half) in pairwise([(start, 0.0), *within, (end, 0.0)]):
        if (low := max(first + first_half, start)) < (high := min(second - second_half, end)):
            yield low, high


def _half_width(run: Run, column: Column) -> float:
    """The lesser one, since the plan does not say which way a column is turned."""
    section = run.building.sections.get(column.section or "")
    return (section.diameter or min(section.width or 0, section.depth or 0)) / 2 if section else 0.0


def _divisions(size: float, greatest: float) -> int:
    return max(math.ceil(size / greatest - 1e-9) - 1, 0)
