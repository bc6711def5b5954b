"""Axes: long straight lines, with the labels at their ends."""

import math
import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import combinations

import numpy as np

from calculations.common.units import plain_digits
from projects.building.geometry.plane import XY, Segment
from projects.exchange.drawings.finding.lines import Direction, directions, in_lines, lengths
from projects.exchange.drawings.linework import Form, Label, Linework

_SHORTEST = 4.0
_GAP = 1.5  # between dashes that are drawn one by one, or before a bubble's own line
_LABEL = re.compile(r"[^\W\d_]{1,2}\d{0,2}['′\"]?|\d{1,2}[A-Za-z]?['′\"]?|\w{1,2}[./-]\w{1,2}")


@dataclass(frozen=True)
class FoundAxis:
    line: Segment
    angle: float  # degrees
    label: str = ""

    @property
    def across(self) -> str | None:
        """The coordinate that it fixes, if it can be a line of the grid."""
        return "y" if abs(self.angle) < 0.1 else "x" if abs(self.angle - 90) < 0.1 else None

    @property
    def position(self) -> float:
        return self.line.middle[self.across == "y"]


def axes_on(linework: Linework) -> list[FoundAxis]:
    """On layers that are known to hold axes."""
    segments = linework.drawn_as(Form.LINE, Form.DASHED).segments()
    labels = [label for label in linework.labels if _LABEL.fullmatch(label.words)]
    found = []
    for direction, runs in directions(segments[lengths(segments) > 0.02], _SHORTEST):
        lines = [
            (across, start, end)
            for across, intervals in in_lines(runs, 0.02, _GAP)
            for start, end in intervals
            if end - start >= _SHORTEST
        ]
        for (across, start, end), label in zip(lines, _labels(direction, lines, labels), strict=True):
            line = Segment(direction.at(start, across), direction.at(end, across))
            found.append(FoundAxis(line, math.degrees(direction.angle), label))
    return found


def likely_axes(linework: Linework) -> tuple[float, list[FoundAxis]]:
    """The lines of one layer that are labelled or dashed and cross as a grid does, and how strongly they suggest it."""
    long = linework.only(linework.extents >= _SHORTEST / 2)
    labelled = [axis for axis in axes_on(long) if axis.label]
    dashed = axes_on(long.drawn_as(Form.DASHED))
    best: tuple[float, list[FoundAxis]] = (0, [])
    for lines in (dashed, labelled):
        if 4 <= len(lines) <= 400:
            pairs = [pair for pair in combinations(lines, 2) if _crossing(*pair)]
            grid = [axis for axis in lines if sum(axis in pair for pair in pairs) >= 2]
            if len(grid) >= 4 and usual_bay(grid) >= 1.8:
                score = len(grid) + 2.0 * sum(bool(axis.label) for axis in grid)
                best = (score, grid) if score > best[0] else best
    return best


def crossings(axes: Sequence[FoundAxis]) -> list[XY]:
    return [point for first, second in combinations(axes[:400], 2) if (point := _crossing(first, second))]


def usual_bay(axes: Sequence[FoundAxis]) -> float:
    """The median distance between neighbours; zero if none are parallel."""
    bays: list[float] = []
    for angle in {axis.angle for axis in axes}:
        parallel = [axis.line for axis in axes if axis.angle == angle]
        bays += np.diff(np.unique(np.round([parallel[0].across(line.start) for line in parallel], 4))).tolist()
    return float(np.median(bays)) if bays else 0


def without_strays(axes: Sequence[FoundAxis], columns: Sequence[XY]) -> list[FoundAxis]:
    """One axis on each line. Where most are labelled, a line with no label and no column is something else."""
    mostly_labelled = 2 * sum(bool(axis.label) for axis in axes) > len(axes)
    kept: list[FoundAxis] = []
    for axis in sorted(axes, key=lambda axis: -axis.line.length):
        twin = next((o for o in kept if o.angle == axis.angle and abs(o.line.across(axis.line.middle)) < 0.03), None)
        if twin:
            kept[kept.index(twin)] = replace(twin, label=twin.label or axis.label)
        elif axis.label or not mostly_labelled or sum(axis.line.distance(at) < 0.1 for at in columns) > 1:
            kept.append(axis)
    return sorted(kept, key=lambda axis: (axis.across or "z", axis.position))


def _crossing(first: FoundAxis, second: FoundAxis) -> XY | None:
    """The outermost axes may stop where they meet."""
    point = first.line.meeting(second.line) if 30 < abs(first.angle - second.angle) < 150 else None
    return point if point and max(first.line.distance(point), second.line.distance(point)) < 0.5 else None


def _labels(direction: Direction, lines: Sequence[tuple[float, float, float]], labels: Sequence[Label]) -> list[str]:
    """Each label goes to the line whose end points at it most nearly."""
    words = [""] * len(lines)
    if not labels:
        return words
    along, across = direction.measure(np.array([label[:2] for label in labels])).T
    heights = np.array([label.height for label in labels])
    offers = []
    for index, (position, start, end) in enumerate(lines):
        beyond, aside = np.maximum(start - along, along - end), np.abs(across - position)
        near = (aside < 0.8 * heights + 0.05) & (beyond > -heights) & (beyond < 4 * heights + 0.5)
        near |= (aside < 0.3 * heights) & (beyond > 0) & (beyond < 15 * heights)  # on a stem of its own
        offers += [(3 * aside[each] + abs(beyond[each]), index, each) for each in np.flatnonzero(near).tolist()]
    used = set()
    for _distance, index, each in sorted(offers):
        if not words[index] and each not in used:
            used.add(each)
            words[index] = plain_digits(labels[each].words).replace("/", "-")
    return words
