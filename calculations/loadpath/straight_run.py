"""A continuous beam taken off its floor, so that the load of each span can be followed on its own."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cached_property, lru_cache
from itertools import accumulate, pairwise
from typing import NamedTuple

import numpy as np

from calculations.loadpath.diagrams import Diagrams, draw
from calculations.loadpath.frame import NONE, Chain, Frame, Post
from calculations.loadpath.geometry import Floats
from calculations.loadpath.reactions import Statics, solve
from calculations.loadpath.spans import Span, Spans

_NODES = np.linspace(0, 1, 4)


class Bay(NamedTuple):
    """A span of the run. One that is `backwards` has its own first end at the run's far side."""

    length: float
    cantilever: bool = False
    backwards: bool = False


class StraightRun:
    """Figures of a span are in that span's own direction, and the joints are numbered along the run."""

    def __init__(self, bays: Sequence[Bay]) -> None:
        self.bays = bays
        self.joints = [0.0, *accumulate(bay.length for bay in bays)]
        self.supports = list(range(int(bays[0].cantilever), len(self.joints) - bays[-1].cantilever))
        self.end_joints = np.array([(n + 1, n) if bay.backwards else (n, n + 1) for n, bay in enumerate(bays)])
        spans = [
            Span.joining(str(n), (b if bay.backwards else a, 0.0), (a if bay.backwards else b, 0.0), bay.cantilever)
            for n, (bay, (a, b)) in enumerate(zip(bays, pairwise(self.joints), strict=True))
        ]
        chain = Chain("", tuple(range(len(bays))), tuple(bay.backwards for bay in bays))
        posts = [Post(str(joint), (self.joints[joint], 0.0)) for joint in self.supports]
        is_held = np.isin(self.end_joints, self.supports)
        end_columns = np.where(is_held, self.end_joints - self.supports[0], NONE)
        self._frame = Frame(posts, Spans(spans), end_columns, chains=[chain], order=[chain.spans])
        self.lengths = self._frame.spans.lengths

    def span_by_span(self, pieces: Floats, vectors: Floats) -> tuple[Statics, Diagrams]:
        """Solve for rows of (span, x0, x1, f0, f1, row of `vectors`), with the channels repeated for each span."""
        on, count = pieces[:, 0].astype(np.intp), len(pieces)
        apart = np.zeros((count, len(self.bays), vectors.shape[1]))
        apart[np.arange(count), on] = vectors[pieces[:, 5].astype(np.intp)]
        statics = self._solve(pieces[:, :5], apart.reshape(count, len(self.bays) * vectors.shape[1]))
        return statics, draw(statics, self.lengths)

    @cached_property
    def influence(self) -> Floats:
        """(end moment, reaction) × span × end × loaded span × power: the cubics in a unit load's place, from 0 to 1."""
        count = len(self.bays)
        on, at = np.repeat(np.arange(count), 4), np.outer(self.lengths, _NODES).ravel()
        statics = self._solve(np.column_stack([on, at, at, np.ones((4 * count, 2))]), np.eye(4 * count))
        effects = np.array([statics.end_moments, statics.reactions]).reshape(2, count, 2, count, 4)
        return np.asarray(effects @ np.linalg.inv(np.vander(_NODES, increasing=True)).T)

    def _solve(self, pieces: Floats, vectors: Floats) -> Statics:
        numbered = np.column_stack([pieces, np.arange(len(pieces))])
        return solve(self._frame, numbered, vectors, np.ones(vectors.shape[1], dtype=bool))


@lru_cache(maxsize=64)
def straight_run(bays: tuple[Bay, ...]) -> StraightRun:
    return StraightRun(bays)
