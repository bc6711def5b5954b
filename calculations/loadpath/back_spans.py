"""Overhanging joists that are continuous over their beam, and so lever against the span behind it."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import pairwise
from typing import NamedTuple

from calculations.loadpath.cells import Bearing, Cell, Lever
from calculations.loadpath.geometry import ROUNDING, TOLERANCE
from calculations.loadpath.slabs import Slab

_IN_LINE = 0.98  # the cosine of the widest angle at which two panels' joists can be one: about 11°


class _Back(NamedTuple):
    """Joists between two supports, seen from the one that they share with an overhang."""

    cell: Cell
    near: Bearing
    far: Bearing
    way: float  # 1 if they run from `near` along their cell's direction, else -1
    is_marked: bool


def with_back_spans(slabs: Sequence[Slab], marked: set[str]) -> list[Slab]:
    """The slabs, with a lever on each overhang whose own panel or back span's panel is marked."""
    roots = {
        bearing.span for slab in slabs for cell in slab.overhanging for bearing in (cell.low, cell.high) if bearing
    }
    backs: defaultdict[int, list[_Back]] = defaultdict(list)
    for slab in slabs if roots else ():
        for cell in slab.cells:
            if cell.low and cell.high:
                for near, far, way in ((cell.low, cell.high, 1), (cell.high, cell.low, -1)):
                    if near.span in roots and abs(near.last - near.first) > ROUNDING:
                        backs[near.span].append(_Back(cell, near, far, way, slab.id in marked))
    return [_levered(slab, backs, slab.id in marked) if slab.overhanging else slab for slab in slabs]


def _levered(slab: Slab, backs: dict[int, list[_Back]], is_marked: bool) -> Slab:
    cut = {}
    for cell in slab.overhanging if slab.direction else ():
        if (root := cell.low or cell.high) and not (cell.hub or cell.lever) and abs(root.last - root.first) > ROUNDING:
            behind = [back for back in backs[root.span] if (is_marked or back.is_marked) and _is_behind(back, cell)]
            parts = list(_parts(cell, root, behind)) if behind else []
            if any(part.lever for part in parts):
                cut[cell] = parts
    if not cut:
        return slab
    cells, overhanging = (
        [part for cell in each for part in cut.get(cell, [cell])] for each in (slab.cells, slab.overhanging)
    )
    return replace(slab, cells=cells, overhanging=overhanging)


def _is_behind(back: _Back, cell: Cell) -> bool:
    cosine = back.cell.direction[0] * cell.direction[0] + back.cell.direction[1] * cell.direction[1]
    return cosine * back.way * (1 if cell.low else -1) < -_IN_LINE


def _parts(cell: Cell, root: Bearing, behind: Sequence[_Back]) -> Iterator[Cell]:
    """An overhang, cut wherever its back span changes."""
    cuts = sorted(root.fraction(x) for back in behind for x in back.near[1:])
    inner = [cut for before, cut in pairwise([0.0, *cuts]) if cut - max(before, 0) > 1e-7 and cut < 1 - 1e-7]
    for first, last in pairwise([0.0, *inner, 1.0]):
        part, ends = cell.part(first, last), root.part(first, last)
        for back in behind:
            u0, u1 = back.near.fraction(ends.first), back.near.fraction(ends.last)
            joists = back.cell.part(u0, u1)
            lengths = joists.high0 - joists.low0, joists.high1 - joists.low1
            # Where the back span tapers to nothing, the joists have nothing to lever against.
            if 0 < (u0 + u1) / 2 < 1 and min(lengths) > max(TOLERANCE, part.reach / 10):
                s0, s1, way = (part.low0, part.low1, -1) if part.low else (part.high0, part.high1, 1)
                part = part._replace(lever=Lever(back.far.part(u0, u1), s0 + way * lengths[0], s1 + way * lengths[1]))
                break
        yield part
