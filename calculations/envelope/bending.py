"""The worst moment and shear in each of a floor's beams, and the greatest line load on its walls."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from calculations.common.text import Text
from calculations.envelope.choices import Choice
from calculations.envelope.loadings import BITS, Loadings
from calculations.live.alternatives import LocalLoad
from calculations.loadpath.diagrams import extremes, moment_at, shear_at
from calculations.loadpath.geometry import Floats
from calculations.members.channels import Channels
from calculations.members.combined import first_greatest
from calculations.members.reduced import Reduced
from calculations.members.schedules import NOTHING
from calculations.schema.results.members import BeamRow, Cause

MOMENT, SHEAR = 0, 1
_GAIN = 1e-6
# Patterns are chosen at these places in each stretch; the peak under the chosen ones is then solved for.
_PROBES = np.linspace(0, 1, 17)[:, None, None]
_MOST_PHRASES = 2


class Varied(NamedTuple):
    """A span under the choices that are worst for one of its figures."""

    change: Floats  # the five layers × station × case
    phrases: tuple[Text, ...]


class Bending:
    """`figures`, `worst` (the loading) and `bits` are (moment, shear) × span."""

    def __init__(
        self, floor: Reduced, channels: Channels, loadings: Loadings, whole: float, local: Floats | None
    ) -> None:
        """The vertical earthquake is `whole` times D, and `local` on top."""
        self._channels, self._loadings, self._factors = channels, loadings, floor.spans.factors
        self._diagrams = diagrams = floor.carried.diagrams
        self.cases = floor.diagrams_by_case
        self.vertical = whole * self.cases[..., 0] + (0 if local is None else local)
        self._lowered = loadings.lowered(channels.to_cases(floor.spans.channels, self._factors))
        self._among = loadings.distinct(np.abs(self.cases).max(axis=(0, 1)) > NOTHING)
        self._values = self.cases @ loadings.matrix[:, self._among] + self._shaken(self._among)
        peak, shear, moment = extremes(self._values, diagrams.length, diagrams.first)
        count = len(diagrams.first)
        self.figures = np.full((2, count), -np.inf)
        self.worst, self.bits = np.zeros((2, 2, count), dtype=np.intp)
        self.varied: dict[tuple[int, int], Varied] = {}
        self.by_the_run: set[tuple[int, int]] = set()
        self._take(np.array([moment, shear]), self._among, 0, np.ones(count, dtype=bool))
        self._peak = peak

    def line_peak(self, span: int) -> tuple[float, Cause]:
        column = int(first_greatest(np.abs(self._peak[span : span + 1]))[0])
        return float(self._peak[span, column]), self._loadings.cause(self._among[column], self._lowered[span])

    def vary(self, span: int, choices: Sequence[Choice]) -> None:
        stations, matrix = self._diagrams.stations(span), self._loadings.matrix[:, self._among]
        length, values = self._diagrams.length[stations], self._values[:, stations]
        past, is_inside = _PROBES * length[:, None], (length > 0)[:, None]
        to_cases = self._channels.to_cases(
            np.eye(self._channels.count)[:, None], self._factors, np.s_[span : span + 1]
        )[:, 0]
        options = [
            (each.options[:, self._among] if each.options.shape[1] > 1 else each.options) @ to_cases for each in choices
        ]
        weights = [(each * matrix.T[:, None]).sum(axis=3).swapaxes(1, 2) for each in options]  # option × part × loading
        for figure, read in ((MOMENT, moment_at), (SHEAR, shear_at)):
            plain = read(values, length, past)
            gains = [
                read(choice.diagrams[:, stations], length, past) @ weight[:, None]
                for choice, weight in zip(choices, weights, strict=True)
            ]
            ways = np.array([sign * plain + sum((sign * each).max(axis=0) for each in gains) for sign in (1, -1)])
            by_loading = np.moveaxis(ways * is_inside, -1, 0)
            column, way, probe, station = np.unravel_index(
                first_greatest(by_loading.reshape(1, -1))[0], by_loading.shape
            )
            change, phrases, bits = np.zeros_like(self.cases[:, stations]), [], 0
            for choice, each, gain in zip(choices, options, gains, strict=True):
                signed = gain[:, probe, station, column] * (-1 if way else 1)
                if option := int((signed >= signed.max() - _GAIN).argmax()):
                    change += choice.diagrams[:, stations] @ each[option, column % each.shape[1]]
                    phrases.append(choice.titles[option - 1])
                    bits |= BITS["pattern"] if choice.bits is None else int(choice.bits[option, self._among[column]])
            if bits:
                loaded = values[..., column : column + 1] + change @ matrix[:, column : column + 1]
                size = extremes(loaded, length, np.array([0]))[2 - figure][0, 0]
                if self._take_one(figure, span, size, self._among[column], bits):
                    self.varied[figure, span] = Varied(change, tuple(phrases))

    def hold_to(self, span: int, row: BeamRow) -> None:
        """A run's own envelope also patterns what other runs hand it, span by span, which can be slightly worse."""
        worst = row["governing"]
        for figure, size, chosen in (
            (MOMENT, worst["max_moment"], worst),
            (SHEAR, worst["max_shear"], worst.get("shear", worst)),
        ):
            if self._take_one(figure, span, size, self._loadings.number_of(chosen["factors"]), BITS["pattern"]):
                self.varied.pop((figure, span), None)
                self.by_the_run.add((figure, span))

    def try_local(self, load: LocalLoad) -> None:
        loadings, reached = self._loadings, np.zeros(self.figures.shape[1], dtype=bool)
        reached[list(load.spans)] = True
        columns = [n for n, each in enumerate(load.result.instances) if each.combination.set == "strength"]
        numbers = [loadings.number_of(load.result.instances[column].factors) for column in columns]
        self._take(load.result.effects[:, :, columns], numbers, BITS[load.kind], reached)
        if shaken := [n for n in self._among if n >= loadings.first_quake and loadings.having(load.case)[n]]:
            self._take(load.effects(loadings.matrix[:, shaken], self._shaken(shaken)), shaken, BITS[load.kind], reached)

    def causes(self, figure: int) -> list[Cause]:
        keys = list(zip(self.worst[figure].tolist(), self._lowered, self.bits[figure].tolist(), strict=True))
        causes = [self._loadings.cause(*key) for key in keys]
        for (which, span), varied in self.varied.items():
            if which == figure and keys[span][2] == BITS["pattern"] and len(varied.phrases) <= _MOST_PHRASES:
                causes[span] = self._loadings.cause(*keys[span], varied.phrases)
        return causes

    def _shaken(self, numbers: list[int]) -> Floats:
        return np.asarray(self.vertical[..., None] * self._loadings.vertical[numbers])

    def _take(self, effects: Floats, numbers: list[int], bits: int, reached: np.ndarray) -> None:
        columns = first_greatest(effects.reshape(-1, len(numbers))).reshape(2, -1)
        sizes = effects.max(axis=2)
        worse = (sizes > self.figures + _GAIN) & reached
        self.figures[worse], self.worst[worse], self.bits[worse] = sizes[worse], np.array(numbers)[columns[worse]], bits
        self.varied = {key: each for key, each in self.varied.items() if not worse[key]}
        self.by_the_run = {key for key in self.by_the_run if not worse[key]}

    def _take_one(self, figure: int, span: int, size: float, number: int, bits: int) -> bool:
        if is_worse := bool(size > self.figures[figure, span] + _GAIN):
            self.figures[figure, span], self.worst[figure, span], self.bits[figure, span] = size, number, bits
        return is_worse
