"""Walls: pairs of parallel lines, with the doors and windows that break them."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np
import shapely

from projects.building.geometry.plane import Segment
from projects.exchange.drawings.finding.columns import FoundColumn
from projects.exchange.drawings.finding.lines import (
    Direction,
    Interval,
    clipped,
    directions,
    in_lines,
    joined,
    lengths,
    less,
    total,
)
from projects.exchange.drawings.linework import Floats, Form, Linework

THINNEST, THICKEST = 0.05, 0.62
_JUNCTION = 0.5  # a shorter break is where another wall joins
_SINGLE_DOOR, _DOUBLE_DOOR = 1.3, 2.6
_SHORTEST = 0.3


@dataclass(frozen=True)
class FoundWall:
    line: Segment
    thickness: float
    doors: tuple[Interval, ...] = ()  # measured from its start
    windows: tuple[Interval, ...] = ()

    @property
    def length_less_doors(self) -> float:
        return self.line.length - total(self.doors)

    @property
    def shape(self) -> shapely.Polygon:
        return shapely.LineString(self.line).buffer(self.thickness / 2, cap_style="flat")


@dataclass(frozen=True)
class Surroundings:
    """What tells a door or a window from the end of a wall. The first three are segments."""

    doors: Floats
    windows: Floats
    others: Floats
    swings: Floats  # the two ends of each arc
    columns: Sequence[FoundColumn]


def faces_of(linework: Linework) -> Floats:
    segments = linework.drawn_as(Form.LINE, Form.OUTLINE, Form.FILL).segments()
    return segments[lengths(segments) > 0.04]


def swings_of(linework: Linework) -> Floats:
    ends = np.reshape([points[[0, -1]] for points in linework.drawn_as(Form.SWING).strokes()], (-1, 2, 2))
    return ends[(lengths(ends) > 0.7) & (lengths(ends) < 1.9)]


def paired_length(linework: Linework) -> float:
    """How much wall these lines would make, counting only stretches too long to be furniture."""
    return sum(
        end - start
        for _direction, runs in directions(faces_of(linework), 2)
        for _middle, _thickness, solids in _strips(runs)
        for start, end in joined(solids, _JUNCTION)
        if end - start > 2.2
    )


def walls_on(linework: Linework, around: Surroundings) -> list[FoundWall]:
    columns = shapely.STRtree([shapely.Polygon(column.outline) for column in around.columns])
    found: list[FoundWall] = []
    for direction, runs in directions(faces_of(linework), 2 * _SHORTEST):
        marks = _Marks(direction, around)
        for middle, thickness, solids in _strips(runs):
            line = shapely.LineString([direction.at(end, middle) for end in (solids[0][0] - 9, solids[-1][1] + 9)])
            cuts = shapely.intersection(columns.geometries[columns.query(line, "intersects")], line)
            stops = [_spread(direction, shapely.get_coordinates(cut)) for cut in cuts]
            found += _walls(direction, middle, thickness, solids, stops, marks)
    return found


def _spread(direction: Direction, points: Floats) -> Interval:
    along = direction.measure(points)[:, 0]
    return float(along.min()), float(along.max())


def _strips(runs: Floats) -> Iterator[tuple[float, float, list[Interval]]]:
    """Each middle line and thickness, with the stretches along which both faces are drawn."""
    faces = np.reshape([(at, *each) for at, parts in in_lines(runs, 0.004, 0.01) for each in parts], (-1, 3))
    strips: dict[tuple[int, int], list[tuple[float, float, float]]] = {}
    stations = np.unique(faces[:, 1:].round(3)).tolist()
    for start, end in pairwise(stations):
        here = (start + end) / 2
        for low, high in _pairs(faces[(faces[:, 1] < here) & (faces[:, 2] > here), 0].tolist()):
            strips.setdefault((round((low + high) * 50), round((high - low) * 100)), []).append(
                (start, end, (low + high) / 2)
            )
    for (_middle, centimetres), pieces in strips.items():
        solids = joined(((start, end) for start, end, _at in pieces), 0.005)
        # The two ends of a short pier are parallel too, but they are further apart than they are long.
        if solids := [(start, end) for start, end in solids if end - start > 1.05 * centimetres / 100]:
            yield pieces[0][2], centimetres / 100, solids


def _pairs(positions: list[float]) -> Iterator[Interval]:
    """The outer faces of each wall that a cut across these lines meets. Lines between them are plaster or a core."""
    for low, high in joined(((position, position) for position in positions), THICKEST):
        near = [position for position in positions if low <= position <= high]
        gaps = np.diff(near)
        if len(near) >= 5 and high - low > 0.9 and np.ptp(np.sort(gaps)[1:-1]) < 0.02:
            continue  # treads or tiles
        yield from _split(near)


def _split(near: list[float]) -> Iterator[Interval]:
    if near[-1] - near[0] > THICKEST:
        widest = int(np.argmax(np.diff(near))) + 1
        yield from _split(near[:widest])
        yield from _split(near[widest:])
    elif near[-1] - near[0] >= THINNEST - 0.002:
        yield near[0], near[-1]


class _Marks:
    """The signs of openings, measured in one direction."""

    def __init__(self, direction: Direction, around: Surroundings) -> None:
        self.doors, self.windows, self.others = map(direction.runs, (around.doors, around.windows, around.others))
        self._swings = direction.measure(around.swings)

    @staticmethod
    def within(runs: Floats, middle: float, thickness: float) -> list[Interval]:
        inside = runs[np.abs(runs[:, 0] - middle) <= thickness / 2 + 0.02]
        return [(start, end) for start, end in joined(map(tuple, inside[:, 1:].tolist()), 0.12) if end - start > 0.35]

    def swung(self, middle: float, thickness: float) -> list[Interval]:
        """Where an arc has one end in the wall."""
        touching = (np.abs(self._swings[..., 1] - middle) <= thickness / 2 + 0.08).sum(axis=1) == 1
        return joined(map(tuple, np.sort(self._swings[touching][..., 0]).tolist()), 0.1)


def _walls(
    direction: Direction, middle: float, thickness: float, solids: list[Interval], stops: list[Interval], marks: _Marks
) -> Iterator[FoundWall]:
    swung, door_lines = marks.swung(middle, thickness), marks.within(marks.doors, middle, thickness)
    named = marks.within(marks.windows, middle, thickness)
    unnamed = marks.within(marks.others, middle, thickness)
    doors, windows, bridges = [], list(named), []
    for (_start, low), (high, _end) in pairwise(joined([*solids, *stops])):
        width = high - low

        def filled_by(signs: list[Interval], low: float = low, high: float = high) -> bool:
            return total(clipped(signs, low, high)) > 0.6 * (high - low)

        if filled_by(door_lines) or (width <= _DOUBLE_DOOR and filled_by(swung)):
            doors.append((low, high))
        elif filled_by(named) or (_JUNCTION < width <= 6 and filled_by(unnamed)):
            windows.append((low, high))
        elif width <= _JUNCTION:
            bridges.append((low, high))
        elif width <= _SINGLE_DOOR:
            doors.append((low, high))
    # A door may be drawn over a wall that was not broken for it.
    doors = joined([*doors, *(door for door in swung if total(clipped([*solids, *named], *door)) > 0.5)])
    windows = less(joined(windows), doors)
    for start, end in less(joined([*solids, *doors, *windows, *bridges], 0.06), stops):
        if end - start >= _SHORTEST and clipped(solids, start - 0.7, end + 0.7):
            own_doors, own_windows = (
                tuple((low - start, high - start) for low, high in clipped(each, start, end) if high - low > 0.2)
                for each in (doors, windows)
            )
            if total(clipped(solids, start, end)) or own_windows:
                line = Segment(direction.at(start, middle), direction.at(end, middle))
                yield FoundWall(line, thickness, own_doors, own_windows)
