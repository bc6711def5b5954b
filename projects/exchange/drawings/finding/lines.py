"""Sorts straight segments by direction, and joins those that lie in one line."""

import math
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple, TypeAlias

import numpy as np

from projects.building.geometry.plane import XY
from projects.exchange.drawings.linework import Floats

Interval: TypeAlias = tuple[float, float]

_SAME_ANGLE = math.radians(0.4)


class Direction(NamedTuple):
    angle: float  # radians from x

    def at(self, along: float, across: float) -> XY:
        cos, sin = math.cos(self.angle), math.sin(self.angle)
        return along * cos - across * sin, along * sin + across * cos

    def measure(self, points: Floats) -> Floats:
        """Each point as its distance along and across."""
        cos, sin = math.cos(self.angle), math.sin(self.angle)
        measured: Floats = points @ np.array([[cos, -sin], [sin, cos]])
        return measured

    def runs(self, segments: Floats) -> Floats:
        """Those that lie in this direction, each as its distance across, its start and its end."""
        measured = self.measure(segments)
        along, across = measured[..., 0], measured[..., 1]
        lying = np.abs(across[:, 1] - across[:, 0]) < 2 * _SAME_ANGLE * np.abs(along[:, 1] - along[:, 0])
        return np.column_stack([across.mean(axis=1), np.sort(along)])[lying]


def lengths(segments: Floats) -> Floats:
    return np.asarray(np.linalg.norm(segments[:, 1] - segments[:, 0], axis=1))


def directions(segments: Floats, least_length: float) -> Iterator[tuple[Direction, Floats]]:
    """Each direction that has this much line, with its runs, from the one that has most."""
    steps, sizes = segments[:, 1] - segments[:, 0], lengths(segments)
    # From -45° to 135°, so that neither x nor y lies where the angles wrap round.
    angles = (np.arctan2(steps[:, 1], steps[:, 0]) + math.pi / 4 + 0.05) % math.pi - math.pi / 4 - 0.05
    bins = np.round(angles / _SAME_ANGLE).astype(int)
    totals = {int(each): sizes[bins == each].sum() for each in np.unique(bins)}
    free = np.ones(len(segments), bool)
    for fullest in sorted(totals, key=lambda each: -totals[each]):
        alike = free & (np.abs(bins - fullest) <= 1)
        if sizes[alike].sum() >= least_length:
            free &= ~alike
            order = np.argsort(angles[alike])
            weights = np.cumsum(sizes[alike][order])
            direction = Direction(float(angles[alike][order][np.searchsorted(weights, weights[-1] / 2)]))
            yield direction, direction.runs(segments[alike])


def in_lines(runs: Floats, width: float, gap: float) -> list[tuple[float, list[Interval]]]:
    """The runs that lie within `width` of one line, joined over gaps up to `gap`, in order across."""
    lines: list[list[list[float]]] = []
    for run in sorted(runs.tolist()):
        if not lines or run[0] - lines[-1][0][0] > width:
            lines.append([])
        lines[-1].append(run)
    return [
        (max(line, key=lambda run: run[2] - run[1])[0], joined(((start, end) for _across, start, end in line), gap))
        for line in lines
    ]


def joined(intervals: Iterable[Interval], gap: float = 0) -> list[Interval]:
    whole: list[Interval] = []
    for start, end in sorted(intervals):
        if whole and start <= whole[-1][1] + gap:
            whole[-1] = whole[-1][0], max(whole[-1][1], end)
        else:
            whole.append((start, end))
    return whole


def clipped(intervals: Iterable[Interval], low: float, high: float) -> list[Interval]:
    return [(max(start, low), min(end, high)) for start, end in intervals if start < high and end > low]


def less(intervals: Sequence[Interval], holes: Iterable[Interval]) -> list[Interval]:
    edges = [-math.inf, *(edge for hole in joined(holes) for edge in hole), math.inf]
    return [part for low, high in zip(edges[::2], edges[1::2], strict=True) for part in clipped(intervals, low, high)]


def total(intervals: Iterable[Interval]) -> float:
    return sum(end - start for start, end in joined(intervals))
