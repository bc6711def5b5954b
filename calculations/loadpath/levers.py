"""How an overhanging slab that is continuous levers a point load at its tip."""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from calculations.common.weak_cache import weakly_cached
from calculations.loadpath.cells import Cell
from calculations.loadpath.deck import Deck
from calculations.loadpath.geometry import TOLERANCE, between
from calculations.loadpath.loads import XY, OnPoint

_FELT = 1e-3


class Levered(NamedTuple):
    """By span, as shares of the load."""

    presses: dict[int, float]  # where that is over one
    lifts: dict[int, float]


@weakly_cached
def levers_of(deck: Deck) -> dict[str, Levered]:
    """By panel."""
    levers = {}
    for name, slab in deck.slabs.items():
        cells = [cell for cell in slab.overhanging if cell.lever or (slab.bays and not slab.column_areas)]
        if tips := dict.fromkeys(tip for cell in cells for tip in _tips(cell)):
            shares = np.zeros((len(tips), len(deck.frame.spans.all)))
            for row, tip in zip(shares, tips, strict=True):
                for span, _, _, first, last in deck.land(OnPoint(tip, 1.0)).pieces:
                    row[span] += (first + last) / 2
            most, least = shares.max(axis=0).round(5).tolist(), shares.min(axis=0).round(5).tolist()
            levers[name] = Levered(
                {span: share for span, share in enumerate(most) if share > 1 + _FELT},
                {span: -share for span, share in enumerate(least) if share < -_FELT},
            )
    return levers


def _tips(cell: Cell) -> Iterator[XY]:
    """Just inside each side of the cell, and in the middle, since a beam may run along a side."""
    if cell.t1 - cell.t0 > 2 * TOLERANCE and not cell.hub:
        low0, high0, high1, low1 = cell.outline()
        first, last = (high0, high1) if cell.low else (low0, low1)
        yield from (between(first, last, share) for share in (1e-6, 0.5, 1 - 1e-6))
