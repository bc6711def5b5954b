"""One floor's statics: from the pieces on its spans to their reactions, and on to its columns.

Loads travel as vectors of channels, so one pass carries every case, and the tributary areas with them.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from calculations.loadpath.continuous import load_terms, support_moments
from calculations.loadpath.frame import NONE, Chain, Frame
from calculations.loadpath.geometry import Floats, Indices


@dataclass(eq=False)
class Statics:
    pieces: Floats  # rows of (span, x0, x1, f0, f1, row of `vectors`)
    vectors: Floats  # the channels that a unit of each source carries
    resting: list[int]  # the span whose reaction is each of the last rows of `vectors`
    totals: Floats  # span × channel
    reactions: Floats  # span × end × channel
    end_moments: Floats  # span × end × channel, sagging positive
    onto_columns: Floats  # column × channel
    given: tuple[Floats, Floats]  # the pieces and vectors, before spans added their reactions to them

    def is_for(self, pieces: Floats, vectors: Floats) -> bool:
        return np.array_equal(pieces, self.given[0]) and np.array_equal(vectors, self.given[1])


def add_by(index: Indices, rows: Floats, count: int) -> Floats:
    """Sum the rows that share an index."""
    width = rows.shape[1]
    flat = np.bincount((index[:, None] * width + np.arange(width)).ravel(), rows.ravel(), count * width)
    return flat.astype(np.float64, copy=False).reshape(count, width)


def forces_and_moments(pieces: Floats) -> tuple[Floats, Floats]:
    """Each piece's force, and its moment about the start of its span."""
    _, x0, x1, f0, f1, _ = pieces.T
    force = (f0 + f1) / 2
    return force, force * x0 + (x1 - x0) * (f0 + 2 * f1) / 6


def solve(frame: Frame, pieces: Floats, vectors: Floats, is_load: NDArray[np.bool_]) -> Statics:
    """Continuity moves only the channels marked `is_load`: tributary areas stay those of simple spans."""
    spans, count = frame.spans, len(frame.spans.all)
    on, carried = pieces[:, 0].astype(np.intp), vectors[pieces[:, 5].astype(np.intp)]
    totals, moments = (add_by(on, carried * each[:, None], count) for each in forces_and_moments(pieces))
    cantilever = np.array([span.cantilever for span in spans.all], dtype=bool)
    end_moments = np.zeros((count, 2, vectors.shape[1]))
    chains = {chain.spans: chain for chain in frame.chains}
    handed: list[tuple[float, ...]] = []
    handed_vectors: list[Floats] = []
    resting: list[int] = []
    for group in frame.order:
        if group in chains:
            so_far = np.vstack([pieces, *handed]), np.vstack([vectors, *handed_vectors])
            _make_continuous(frame, chains[group], *so_far, moments, is_load, end_moments)
        for index in group:
            far = (moments[index] + end_moments[index, 0] - end_moments[index, 1]) / spans.lengths[index]
            for end, reaction in enumerate((totals[index] - far, far)):
                for span, position, share in frame.seats.get((index, end), ()):
                    handed.append((span, position, position, share, share, len(vectors) + len(resting)))
                    handed_vectors.append(reaction)
                    resting.append(index)
                    totals[span] += share * reaction
                    moments[span] += share * position * reaction
    end_moments[cantilever, 0] = -moments[cantilever]
    far = (moments + end_moments[:, 0] - end_moments[:, 1]) / spans.lengths[:, None]
    reactions = np.stack([totals - far, far], axis=1)
    held = frame.end_columns != NONE
    onto_columns = add_by(frame.end_columns[held], reactions[held], len(frame.columns))
    given = pieces, vectors
    if handed:
        pieces, vectors = np.vstack([pieces, handed]), np.vstack([vectors, handed_vectors])
    return Statics(pieces, vectors, resting, totals, reactions, end_moments, onto_columns, given)


def _make_continuous(
    frame: Frame,
    chain: Chain,
    pieces: Floats,
    vectors: Floats,
    moments: Floats,
    is_load: NDArray[np.bool_],
    end_moments: Floats,
) -> None:
    spans = frame.spans.all
    inner: Sequence[tuple[int, bool]] = [
        pair for pair in zip(chain.spans, chain.backwards, strict=True) if not spans[pair[0]].cantilever
    ]
    terms = []
    for index, backwards in inner:
        own = pieces[pieces[:, 0] == index]
        both = load_terms(spans[index].length, own[:, 1:5]) @ vectors[own[:, 5].astype(np.intp)]
        terms.append(both[::-1] if backwards else both)
    first, last = (-moments[index] * spans[index].cantilever for index in (chain.spans[0], chain.spans[-1]))
    at_supports = support_moments([spans[index].length for index, _ in inner], np.array(terms), first, last) * is_load
    for number, (index, backwards) in enumerate(inner):
        pair = at_supports[number : number + 2]
        end_moments[index] = pair[::-1] if backwards else pair
