"""Pieces: the linear stretches of load, and point loads, that a cell hands to its supports."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator
from functools import cache
from typing import TypeAlias

import numpy as np

from calculations.loadpath.cells import Cell
from calculations.loadpath.geometry import ROUNDING, Floats
from calculations.loadpath.loads import XY, OnArea

# (span, x0, x1, f0, f1). f is the line load at that end times the piece's length, so the piece's force is
# (f0 + f1) / 2, and a point load is simply a piece with x0 = x1.
Piece: TypeAlias = tuple[int, float, float, float, float]
# The load along a path through a cell, at fractions of that path: its density, and the s at which it acts times that.
Density: TypeAlias = Callable[[Floats], tuple[Floats, Floats]]

_NODES, _WEIGHTS = np.polynomial.legendre.leggauss(6)
_NODES, _WEIGHTS = (_NODES + 1) / 2, _WEIGHTS / 2
# From a curve's values at the nodes: the ends of the line with the same force and moment, and how far it is from that.
_BEST_LINE = np.array([(4 - 6 * _NODES) * _WEIGHTS, (6 * _NODES - 2) * _WEIGHTS]).T
_DEPARTURE = np.eye(len(_NODES)) - _BEST_LINE @ np.array([1 - _NODES, _NODES])
_ALONG_A_JOIST = 0.02
_CURVE_ERROR = 2e-4
_MOST_PARTS = 32


def uniform_pieces(cell: Cell) -> list[Piece]:
    """A unit pressure on the whole cell: half of each joist to each support, or all of it to its only one."""
    _, t0, t1, low0, low1, high0, high1, low, high, share = cell[:10]
    width = (t1 - t0) * (share / 2 if low and high else share)
    return [(*bearing, (high0 - low0) * width, (high1 - low1) * width) for bearing in (low, high) if bearing]


def lever_pieces(cell: Cell) -> Iterator[Piece]:
    """What a unit pressure on the cell moves between its bearing and its lever's. They sum to nothing."""
    if cell.lever:

        def density(at: Floats) -> tuple[Floats, Floats]:
            low, high = cell.low0 + (cell.low1 - cell.low0) * at, cell.high0 + (cell.high1 - cell.high0) * at
            force = (high - low) * (cell.t1 - cell.t0)
            return force, force * (low + high) / 2

        yield from _by_lever(cell, cell.t0, cell.t1, density)
        yield from ((span, x0, x1, -f0, -f1) for span, x0, x1, f0, f1 in uniform_pieces(cell))


def area_force(cell: Cell, load: OnArea) -> float:
    """All of a pressure that falls on the cell."""
    return sum(float(density(_NODES)[0] @ _WEIGHTS) for _, density in _pressed_parts(cell, load))


def area_pieces(cell: Cell, load: OnArea) -> Iterator[Piece]:
    """The part of a pressure that falls on the cell, by the lever rule."""
    for part, density in _pressed_parts(cell, load):
        yield from _by_lever(cell, part.t0, part.t1, density)


def _pressed_parts(cell: Cell, load: OnArea) -> Iterator[tuple[Cell, Density]]:
    (s_origin, t_origin), (along, across) = cell.local(load.origin), cell.local(load.gradient)
    for part in cell.parts_within([load.outline]):

        def density(at: Floats, part: Cell = part) -> tuple[Floats, Floats]:
            low, high = part.low0 + (part.low1 - part.low0) * at, part.high0 + (part.high1 - part.high0) * at
            middle, t = (low + high) / 2, part.t0 + (part.t1 - part.t0) * at
            ground = (high - low) * (part.t1 - part.t0) * cell.share
            force = ground * (load.pressure + along * (middle - s_origin) + across * (t - t_origin))
            return force, force * middle + ground * along * (high - low) ** 2 / 12

        yield part, density


def line_pieces(cell: Cell, start: XY, end: XY, first: float, last: float) -> Iterator[Piece]:
    """A line within the cell, whose force is (first + last) / 2 and varies linearly along it."""
    (s0, t0), (s1, t1) = cell.local(start), cell.local(end)

    def density(at: Floats) -> tuple[Floats, Floats]:
        force = first + (last - first) * at
        return force, force * (s0 + (s1 - s0) * at)

    pieces = _by_lever(cell, t0, t1, density)
    # Spread over its few centimetres of beam, it would show a peak that means nothing.
    return map(_at_its_centre, pieces) if abs(t1 - t0) < _ALONG_A_JOIST * abs(s1 - s0) else pieces


def _at_its_centre(piece: Piece) -> Piece:
    span, x0, x1, f0, f1 = piece
    share = min(max((f0 + 2 * f1) / (3 * (f0 + f1)), 0), 1) if f0 + f1 else 0.5
    x = x0 + (x1 - x0) * share
    return span, x, x, f0, f1


def _by_lever(cell: Cell, t0: float, t1: float, density: Density) -> Iterator[Piece]:
    """Where the true shape is curved it is cut into linear parts, each with the true force and moment."""
    u0, u1 = (min(max((t - cell.t0) / (cell.t1 - cell.t0), 0.0), 1.0) for t in (t0, t1))
    bearings = [bearing for bearing in (cell.low, cell.high) if bearing]
    if cell.lever:
        bearings.append(cell.lever.bearing)
        root = (cell.low0, cell.low1) if cell.low else (cell.high0, cell.high1)
        (near0, near1), (far0, far1) = root, cell.lever[1:]
    else:
        near0, near1, far0, far1 = cell.low0, cell.low1, cell.high0, cell.high1

    def shares(at: Floats) -> Floats:
        """A row for each bearing."""
        force, moment = density(at)
        if len(bearings) < 2:
            return force[None]
        if near0 == near1 and far0 == far1 and abs(far0 - near0) > 1e-6:
            far = (moment - force * near0) / (far0 - near0)
        else:
            u = u0 + (u1 - u0) * at
            near = near0 + (near1 - near0) * u
            length = far0 + (far1 - far0) * u - near
            spans = np.abs(length) > 1e-6
            far = np.where(spans, (moment - force * near) / np.where(spans, length, 1), force / 2)
        return np.array([force - far, far])

    if not bearings:
        return
    loads = shares(_NODES)
    count = 1 if abs(t1 - t0) < ROUNDING else _parts_needed(loads)
    if count > 1:
        loads = shares(_nodes_of(count))
    lines = (loads @ _BEST_LINE / count).reshape(-1, count, 2).tolist()
    for (span, first, last), ends in zip(bearings, lines, strict=True):
        x = [first + (last - first) * (u0 + (u1 - u0) * part / count) for part in range(count + 1)]
        for part, (f0, f1) in enumerate(ends):
            yield span, x[part], x[part + 1], f0, f1


@cache
def _nodes_of(count: int) -> Floats:
    return (np.arange(count)[:, None] + _NODES) / count


def _parts_needed(curves: Floats) -> int:
    error = np.abs(curves @ _DEPARTURE).max() / max(np.abs(curves).max(), ROUNDING)
    return max(1, min(_MOST_PARTS, math.ceil(math.sqrt(error / _CURVE_ERROR) - 1e-3)))
