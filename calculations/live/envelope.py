"""A continuous beam under every combination and every pattern of its live load and snow."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from itertools import product
from typing import NamedTuple

import numpy as np

from calculations.common.text import Text
from calculations.loadpath.diagrams import critical_distances, moment_at, shear_at
from calculations.loadpath.geometry import Floats, Indices
from calculations.loadpath.straight_run import StraightRun
from calculations.members.combined import first_greatest
from calculations.part6.live.patterns import Pattern

_LIVE_CASES = ("L", "Lp", "Lh", "Lr")
_TRIALS_AT_ONCE = 256


class Loading(NamedTuple):
    """A combination, with a case chosen for each of its loads."""

    set: str
    name: str
    factors: Mapping[str, float]


class Trial(NamedTuple):
    """A loading with one pattern of live load and one of snow, each by its place in its list. Place 0 is all spans."""

    loading: int
    live: int
    snow: int


class Loads(NamedTuple):
    pieces: Floats  # rows of (span of the run, x0, x1, f0, f1, row of `vectors`)
    vectors: Floats
    to_cases: Floats  # span × channel × case: each span reduces all that it feels by its own factors
    cases: Sequence[str]


class Envelope:
    """`sagging`, `hogging` and `shear` are span × trial; `reactions` and `support_moments` are joint × trial."""

    def __init__(
        self,
        run: StraightRun,
        loads: Loads,
        loadings: Sequence[Loading],
        live: Sequence[Pattern],
        snow: Sequence[Pattern],
    ) -> None:
        self.run, self.loads, self.loadings, self.live, self.snow = run, loads, loadings, live, snow
        count = len(run.bays)
        self.statics, self.diagrams = run.span_by_span(loads.pieces, loads.vectors)
        apart = self.diagrams.values.reshape(5, len(self.diagrams.x), count, -1)
        self._values = (apart @ loads.to_cases[self.diagrams.span]).reshape(*apart.shape[:2], -1)
        self.loaded = np.abs(self._values[:3].reshape(-1, len(loads.cases))).max(axis=0) > 1e-9
        self.trials = list(self._trials())
        self.weights = self._weights()  # trial × loaded span × case
        self.sets = np.array([loadings[trial.loading].set for trial in self.trials])
        self.is_plain = np.array([not (trial.live or trial.snow) for trial in self.trials])

        batches = np.array_split(np.arange(len(self.trials)), len(self.trials) // _TRIALS_AT_ONCE + 1)
        self.sagging, self.hogging, self.shear = np.concatenate([self._extremes(batch) for batch in batches], axis=-1)
        self.moment = np.maximum(self.sagging, -self.hogging)
        ends = np.array([self.statics.reactions, self.statics.end_moments]).reshape(2, count, 2 * count, -1)
        by_case = (ends @ loads.to_cases).reshape(2, count, 2, -1)
        self.end_reactions, self.end_moments = by_case @ self.weights.reshape(len(self.trials), -1).T
        self.reactions = np.zeros((count + 1, len(self.trials)))
        np.add.at(self.reactions, run.end_joints, self.end_reactions)
        self.support_moments = np.full_like(self.reactions, np.inf)
        np.minimum.at(self.support_moments, run.end_joints, self.end_moments)

    def values(self, trials: Indices | Sequence[int]) -> Floats:
        """The five layers of `Diagrams.values`, as station × trial."""
        return np.asarray(self._values @ self.weights[trials].reshape(len(trials), -1).T)

    def among(self, name: str) -> Indices:
        return np.flatnonzero(self.sets == name)

    def worst(self, effects: Floats, name: str = "strength") -> Indices:
        """For each row of `effects`, the trial of that set in which it is greatest."""
        among = self.among(name)
        return among[first_greatest(effects[:, among])]

    def title(self, trial: int) -> Text:
        loading, live, snow = self.trials[trial]
        title = Text.literal(self.loadings[loading].name)
        if live:
            title = Text("{loading}; live load: {pattern}", loading=title, pattern=self.live[live].title)
        if snow:
            title = Text("{loading}; full snow: {pattern}", loading=title, pattern=self.snow[snow].title)
        return title

    def _trials(self) -> Iterator[Trial]:
        present = {case for case, loaded in zip(self.loads.cases, self.loaded, strict=True) if loaded}
        for number, loading in enumerate(self.loadings):
            acting = present & loading.factors.keys()
            live = len(self.live) if acting.intersection(_LIVE_CASES) else 1
            snow = len(self.snow) if "S" in acting else 1
            yield from (Trial(number, *pair) for pair in product(range(live), range(snow)))

    def _weights(self) -> Floats:
        cases, (loading, live, snow) = self.loads.cases, np.array(self.trials).T
        factors = np.array([[each.factors.get(case, 0.0) for case in cases] for each in self.loadings])
        weights = np.repeat(factors[loading, None], len(self.run.bays), axis=1)
        for patterns, chosen, varied in ((self.live, live, _LIVE_CASES), (self.snow, snow, ("S",))):
            shares = np.array([pattern.shares for pattern in patterns])
            weights[:, :, [case in varied for case in cases]] *= shares[chosen, :, None]
        return weights

    def _extremes(self, trials: Indices) -> Floats:
        values, length, first = self.values(trials), self.diagrams.length, self.diagrams.first
        for_shear, for_moment = critical_distances(values, length)
        shear, moment = shear_at(values, length, for_shear), moment_at(values, length, for_moment)
        greatest = np.maximum.reduceat([moment.max(axis=0), -moment.min(axis=0), np.abs(shear).max(axis=0)], first, 1)
        return np.asarray(np.maximum(greatest, 0) * np.array([1, -1, 1])[:, None, None])
