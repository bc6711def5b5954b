"""One floor's statics: from the pieces on its spans to their reactions, and on to its columns.

Loads travel as vectors of channels, so one pass carries every case, and the tributary areas with them.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from calculations.loadpath.continuous import couple_terms, load_terms, support_moments
from calculations.loadpath.frame import NONE, Chain, Frame, Seat
from calculations.loadpath.geometry import ROUNDING, Floats, Indices
from calculations.loadpath.grillage import Grillage


class Turn(NamedTuple):
    """The moment that the end of span `source` puts on the span that holds it, by channel.

    `couple` bends the holder as a load moved towards its end would; `torque` twists it as a load on its left would.
    """

    position: float
    source: int
    couple: Floats
    torque: Floats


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
    turns: dict[int, list[Turn]]  # by the span that takes them, in order along it
    end_torques: dict[int, Floats]  # by twisted span: end × channel, what it hands to that end
    bedded: NDArray[np.bool_]

    def is_for(self, pieces: Floats, vectors: Floats) -> bool:
        return np.array_equal(pieces, self.given[0]) and np.array_equal(vectors, self.given[1])

    def torques_along(self, span: int) -> Floats:
        """A twisted span's torque in each stretch between the places where one is applied: stretch × channel."""
        steps = [self.end_torques[span][0], *(-turn.torque for turn in self.turns.get(span, ()))]
        return np.cumsum(steps, axis=0)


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


def solve(
    frame: Frame, pieces: Floats, vectors: Floats, is_load: NDArray[np.bool_], is_local: NDArray[np.bool_] | None = None
) -> Statics:
    """Continuity moves only the channels marked `is_load`: tributary areas stay those of simple spans. No span
    hands on those marked `is_local`."""
    work = _Working(frame, pieces, vectors, is_load, 1.0 if is_local is None else np.where(is_local, 0.0, 1.0))
    chains = {chain.spans: chain for chain in frame.chains}
    for group in frame.order:
        for index in group:
            work.share_torques(index)
        if group[0] in frame.grillage_of:
            work.solve_by_stiffness(frame.grillage_of[group[0]])
        elif group in chains:
            work.make_continuous(chains[group])
        work.hand_on(group)
    return work.finish()


class _Working:
    def __init__(
        self, frame: Frame, pieces: Floats, vectors: Floats, is_load: NDArray[np.bool_], passed: Floats | float
    ) -> None:
        self._passed = passed
        self._frame, self._spans, self._is_load = frame, frame.spans.all, is_load
        self._pieces, self._vectors = pieces, vectors
        count = len(self._spans)
        on, carried = pieces[:, 0].astype(np.intp), vectors[pieces[:, 5].astype(np.intp)]
        self._totals, self._moments = (
            add_by(on, carried * each[:, None], count) for each in forces_and_moments(pieces)
        )
        self._end_moments = np.zeros((count, 2, vectors.shape[1]))
        self._handed: list[tuple[float, ...]] = []
        self._handed_to: defaultdict[int, list[int]] = defaultdict(list)
        self._handed_vectors: list[Floats] = []
        self._resting: list[int] = []
        self._turns: dict[int, list[Turn]] = {}
        self._end_torques: dict[int, Floats] = {}

    def share_torques(self, index: int) -> None:
        """A span is held against twisting at both its ends, and a cantilever at its root."""
        if turns := self._turns.get(index):
            span = self._spans[index]
            turns.sort(key=lambda turn: turn.position)
            torques = np.array([turn.torque for turn in turns])
            at_the_root = span.wall or (span.cantilever and index not in self._frame.grillage_of)
            far = np.array([0.0 if at_the_root else turn.position / span.length for turn in turns])
            self._end_torques[index] = np.array([(1 - far) @ torques, far @ torques])

    def make_continuous(self, chain: Chain) -> None:
        spans = self._spans
        inner: Sequence[tuple[int, bool]] = [
            pair for pair in zip(chain.spans, chain.backwards, strict=True) if not spans[pair[0]].cantilever
        ]
        terms = [self._terms(index)[:: -1 if backwards else 1] for index, backwards in inner]
        first, last = (-self._moments[index] * spans[index].cantilever for index in (chain.spans[0], chain.spans[-1]))
        lengths = [spans[index].length for index, _ in inner]
        at_supports = support_moments(lengths, np.array(terms), first, last) * self._is_load
        for number, (index, backwards) in enumerate(inner):
            pair = at_supports[number : number + 2]
            self._end_moments[index] = pair[::-1] if backwards else pair

    def solve_by_stiffness(self, grillage: Grillage) -> None:
        spans = list(grillage.spans)
        far = self._moments[spans] / self._frame.spans.lengths[spans, None]
        simple = np.stack([self._totals[spans] - far, far], axis=1)
        applied = np.array([self._end_torques.get(index, np.zeros_like(simple[0])) for index in spans])
        self._end_moments[spans], torques = grillage.solve(simple, np.array([*map(self._terms, spans)]), applied)
        self._end_torques.update(zip(spans, applied + np.stack([torques, -torques], axis=1), strict=True))

    def hand_on(self, group: tuple[int, ...]) -> None:
        frame = self._frame
        moments: dict[tuple[int, float], tuple[Seat, int, Floats]] = {}
        for index in group:
            if bed := frame.beds.get(index):
                self._hand(index, bed.wall, bed.first, bed.last, 1.0, self._totals[index].copy())
                continue
            span, ends = self._spans[index], self._end_moments[index]
            if span.cantilever and index not in frame.grillage_of:
                ends[0] = -self._moments[index]
            if (index, 0) not in frame.seats and (index, 1) not in frame.seats:
                continue
            far = (self._moments[index] + ends[0] - ends[1]) / span.length
            is_turned = index in self._end_torques or ends.any()
            for end, reaction in enumerate((self._totals[index] - far, far)):
                for seat in frame.seats.get((index, end), ()):
                    self._hand(index, seat.span, seat.position, seat.position, seat.share, reaction)
                    if is_turned:
                        # Those of the spans on the two sides of a support cancel, so they are summed first.
                        key = seat.span, round(seat.position, 6)
                        _, source, so_far = moments.get(key, (seat, index, 0))
                        moments[key] = seat, source, so_far + seat.share * self._moment_at(index, end)
        for seat, source, moment in moments.values():
            self._turn(seat, source, moment * self._is_load * self._passed)

    def finish(self) -> Statics:
        frame, totals, moments, ends = self._frame, self._totals, self._moments, self._end_moments
        cantilever = np.array([span.cantilever for span in self._spans], dtype=bool)
        cantilever[list(frame.grillage_of)] = False
        ends[cantilever, 0] = -moments[cantilever]
        far = (moments + ends[:, 0] - ends[:, 1]) / frame.spans.lengths[:, None]
        reactions = np.stack([totals - far, far], axis=1)
        reactions[frame.spans.bedded] = 0
        held = frame.end_columns != NONE
        onto_columns = add_by(frame.end_columns[held], reactions[held] * self._passed, len(frame.columns))
        given = pieces, vectors = self._pieces, self._vectors
        if self._handed:
            pieces, vectors = np.vstack([pieces, self._handed]), np.vstack([vectors, self._handed_vectors])
        twisted = self._turns, self._end_torques
        return Statics(
            pieces, vectors, self._resting, totals, reactions, ends, onto_columns, given, *twisted, frame.spans.bedded
        )

    def _hand(self, source: int, span: int, first: float, last: float, share: float, load: Floats) -> None:
        load = load * self._passed
        self._handed_to[span].append(len(self._handed))
        self._handed.append((span, first, last, share, share, len(self._vectors) + len(self._resting)))
        self._handed_vectors.append(load)
        self._resting.append(source)
        self._totals[span] += share * load
        self._moments[span] += share * (first + last) / 2 * load

    def _moment_at(self, index: int, end: int) -> Floats:
        """What an end puts on its support, as a force times its offset on plan: (x, y) × channel."""
        span = self._spans[index]
        moment = np.outer(span.direction, self._end_moments[index, end] * (1 if end else -1))
        if index in self._end_torques:
            moment += np.outer(span.normal, self._end_torques[index][end])
        return moment

    def _turn(self, seat: Seat, source: int, moment: Floats) -> None:
        holder = self._spans[seat.span]
        couple, torque = np.array([holder.direction, holder.normal]) @ moment
        if holder.wall:
            couple = np.zeros_like(couple)  # a wall takes that in its own plane
        if max(np.abs(couple).max(), np.abs(torque).max()) > 1e3 * ROUNDING:
            self._turns.setdefault(seat.span, []).append(Turn(seat.position, source, couple, torque))
            self._moments[seat.span] += couple

    def _terms(self, index: int) -> Floats:
        """The load terms of all that is on a span: end × channel."""
        length, own = self._spans[index].length, self._pieces[self._pieces[:, 0] == index]
        terms: Floats = load_terms(length, own[:, 1:5]) @ self._vectors[own[:, 5].astype(np.intp)]
        if numbers := self._handed_to.get(index):
            handed = np.array([self._handed[number][1:5] for number in numbers])
            terms += load_terms(length, handed) @ np.array([self._handed_vectors[number] for number in numbers])
        for turn in self._turns.get(index, ()):
            terms += np.outer(couple_terms(length, turn.position), turn.couple)
        return terms
