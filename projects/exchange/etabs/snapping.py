"""Near misses: points that were meant to be one, and points that were meant to lie on a member."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Iterable, Sequence
from itertools import pairwise
from typing import TypeVar

import shapely

from calculations.common.text import Amount, Text
from calculations.loadpath.geometry import TOLERANCE, sides
from calculations.loadpath.loads import XY
from calculations.loadpath.spans import Span
from projects.exchange.etabs.contents import Bar, Contents, LineForce, WallPiece
from projects.exchange.etabs.model import Model
from projects.exchange.etabs.notes import Notes

NEAR_MISS = 0.050001
_EXACT = 0.002
_MOVED = Text("Points within {gap} of a joint or a member were moved onto it.", gap=Amount(50, "mm"))

Member = TypeVar("Member", Bar, WallPiece)


def merge_near_points(model: Model, notes: Notes) -> dict[XY, XY]:
    """Where each point moves to, on all storeys alike: a column's point, else the one that most members use."""
    rank: Counter[XY] = Counter()
    for frame in model.frames:
        for end in frame.ends:
            rank[end.plan] += 1_000_000 if frame.kind == "COLUMN" else 1000
    rank.update(corner.plan for shell in model.shells for corner in shell.corners)
    rank.update(load.at.plan for load in model.joint_loads)
    kept: dict[tuple[int, int], list[XY]] = {}
    moves = {}
    for point in sorted(rank, key=lambda point: (-rank[point], point)):
        i, j = int(point[0] // NEAR_MISS), int(point[1] // NEAR_MISS)
        around = (each for a in (i - 1, i, i + 1) for b in (j - 1, j, j + 1) for each in kept.get((a, b), ()))
        gap, nearest = min(((math.dist(point, each), each) for each in around), default=(math.inf, point))
        if gap <= NEAR_MISS:
            moves[point] = nearest
        else:
            kept.setdefault((i, j), []).append(point)
    far = {point for point, target in moves.items() if math.dist(point, target) > TOLERANCE}
    objects = [(each.label, each.story, each.ends[:]) for each in model.frames]
    for label, story, spots in [*objects, *((each.label, each.story, each.corners) for each in model.shells)]:
        if any(spot.plan in far for spot in spots):
            notes.add("mended", _MOVED, [label], model.stories[story].name)
    return moves


def snap_to_members(contents: Contents, notes: Notes) -> None:
    """Bends a member through a column that it just misses, then moves onto members what just misses them."""
    columns = _Columns([post.at for post in contents.posts])
    contents.bars = [part for bar in contents.bars for part in _bent(bar, columns, notes)]
    contents.walls = [part for wall in contents.walls for part in _bent(wall, columns, notes)]
    members = _Members(contents, columns)
    # Moving an end moves its member, on which other ends may lie.
    for _ in range(3):
        moved = [bar._replace(start=members.onto(bar.start), end=members.onto(bar.end)) for bar in contents.bars]
        if moved == contents.bars:
            break
        notes.add("mended", _MOVED, [new.label for new, old in zip(moved, contents.bars, strict=True) if new != old])
        contents.bars = [bar for bar in moved if math.dist(bar.start, bar.end) > TOLERANCE]
        members = _Members(contents, columns)
    for number, slab in enumerate(contents.slabs):
        corners = [members.onto(corner) for corner in slab.outline]
        outline = tuple(point for start, end in sides(corners) for point in columns.route(start, end)[:-1])
        if outline != slab.outline:
            notes.add("mended", _MOVED, [slab.label])
            contents.slabs[number] = slab._replace(outline=outline)
    contents.holes = [hole._replace(outline=tuple(map(members.onto, hole.outline))) for hole in contents.holes]
    contents.points = [load._replace(at=members.onto(load.at)) for load in contents.points]
    contents.lines = [part for load in contents.lines for part in _followed(load, members, columns)]


def rounded(point: Sequence[float]) -> XY:
    return round(point[0], 4) + 0.0, round(point[1], 4) + 0.0


class _Columns:
    def __init__(self, points: list[XY]) -> None:
        self.points = list(dict.fromkeys(points))
        self._tree = shapely.STRtree([shapely.Point(point) for point in self.points])

    def route(self, start: XY, end: XY) -> list[XY]:
        """From one point to another; by way of the columns near the line, if it misses any of them."""
        if math.dist(start, end) <= 2 * NEAR_MISS:
            return [start, end]
        line = Span.joining("", start, end)
        near = (self.points[at] for at in self._tree.query(shapely.LineString([start, end]), "dwithin", NEAR_MISS))
        passed = sorted((at for at in near if NEAR_MISS < line.along(at) < line.length - NEAR_MISS), key=line.along)
        return [start, *passed, end] if any(abs(line.across(at)) > _EXACT for at in passed) else [start, end]


class _Members:
    def __init__(self, contents: Contents, columns: _Columns) -> None:
        members: list[Bar | WallPiece] = [*contents.bars, *contents.walls]
        self._spans = [Span.joining("", member.start, member.end) for member in members]
        self._tree = shapely.STRtree([shapely.LineString([span.start, span.end]) for span in self._spans])
        self._moves = {point: point for point in columns.points}

    def onto(self, point: XY) -> XY:
        if point not in self._moves:
            near = (self._spans[at] for at in sorted(self._tree.query(shapely.Point(point), "dwithin", NEAR_MISS)))
            feet = [span.point(span.position(point)) for span in near if point not in (span.start, span.end)]
            foot = min(feet, key=lambda foot: math.dist(foot, point), default=point)
            self._moves[point] = rounded(foot) if math.dist(foot, point) > _EXACT else point
        return self._moves[point]


def _bent(member: Member, columns: _Columns, notes: Notes) -> Iterable[Member]:
    route = columns.route(member.start, member.end)
    if len(route) > 2:
        notes.add("mended", _MOVED, [member.label])
    for start, end in pairwise(route):
        part = member._replace(start=start, end=end)
        if isinstance(part, Bar):
            part = part._replace(hinges=(part.hinges[0] and start == route[0], part.hinges[1] and end == route[-1]))
        yield part


def _followed(load: LineForce, members: _Members, columns: _Columns) -> Iterable[LineForce]:
    line, rise = Span.joining("", load.start, load.end), load.end_load - load.start_load
    route = columns.route(members.onto(load.start), members.onto(load.end))
    sizes = [load.start_load + rise * line.position(point) / line.length for point in route[1:-1]]
    for (start, end), (first, last) in zip(
        pairwise(route), pairwise([load.start_load, *sizes, load.end_load]), strict=True
    ):
        yield load._replace(start=start, end=end, start_load=first, end_load=last)
