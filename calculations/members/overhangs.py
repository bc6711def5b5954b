"""Overhanging joists that are taken by the textbooks' rule, where continuity would load their beam much more."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from weakref import WeakKeyDictionary

import numpy as np

from calculations.common.mends import Mend
from calculations.common.text import Text
from calculations.loadpath.deck import Deck
from calculations.loadpath.geometry import Floats
from calculations.loadpath.pieces import Piece
from calculations.members.carried import Carried
from calculations.members.channels import DEAD, Channels
from calculations.run.state import Run

_WORTH_A_WARNING = 0.10
_ROOTS: WeakKeyDictionary[Deck, dict[str, set[int]]] = WeakKeyDictionary()


def warn_of_overhangs(run: Run, floor: Carried, channels: Channels) -> None:
    level = floor.level
    continuous = level.deck.if_continuous
    if continuous is None:
        return
    if level.deck not in _ROOTS:
        _ROOTS[level.deck] = dict(_roots(level.deck, continuous))
    roots = _ROOTS[level.deck]
    added = _added(floor, continuous, channels, {span for spans in roots.values() for span in spans})
    # Dead load alone, and with the live load: a wall at the tip tells most in the first.
    weights = np.array([channels.unit(DEAD), channels.is_gravity]).T
    totals = floor.statics.totals @ weights
    shares = np.divide(added @ weights, totals, out=np.zeros_like(totals), where=totals > 1e-6).max(axis=1).round(6)
    for panel, spans in roots.items():
        share, beam = max((shares[span], level.frame.spans.all[span].member) for span in spans)
        if share > _WORTH_A_WARNING:
            text = Text(
                "If its overhanging joists run on over {beam}, that member takes over 10 % more than is shown. Mark "
                "them as continuous if they do.",
                beam=beam,
            )
            mend = Mend(Text("Make the joists continuous"), "panels", panel, (("continuous_joists", True),))
            run.warn(text, level, "panels", panel, mend)


def _roots(deck: Deck, continuous: Deck) -> Iterator[tuple[str, set[int]]]:
    """The spans under each panel's overhangs that have a back span, and do not lever against it."""
    for name, slab in continuous.slabs.items():
        if slab is not deck.slabs[name]:
            levered = set(slab.overhanging) - set(deck.slabs[name].overhanging)
            yield name, {root.span for cell in levered if cell.lever and (root := cell.low or cell.high)}


def _added(floor: Carried, continuous: Deck, channels: Channels, roots: set[int]) -> Floats:
    """What continuity would add to each span: span × channel."""
    level, added = floor.level, np.zeros_like(floor.statics.totals)

    def forces(pieces: Iterable[Piece]) -> Floats:
        on_spans = np.zeros(len(added))
        for span, _, _, first, last in pieces:
            on_spans[span] += (first + last) / 2
        return on_spans

    for number, pieces in continuous.lever_pieces.items():
        more = forces(pieces) - forces(level.deck.lever_pieces.get(number, ()))
        added += np.outer(more, floor.statics.vectors[number])
    for _, case, load, landing in level.placed:
        channel = channels.of_case[case]
        if channels.is_gravity[channel] and any(piece[0] in roots for piece in landing.pieces):
            added[:, channel] += forces(continuous.land(load).pieces) - forces(landing.pieces)
    return added
