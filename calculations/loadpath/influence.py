"""A point load that may stand anywhere on spans that are not simple, followed by unit loads through the floor."""

from __future__ import annotations

from typing import NamedTuple
from weakref import WeakKeyDictionary

import numpy as np

from calculations.loadpath.diagrams import Diagrams, draw, shear_and_moment
from calculations.loadpath.frame import Frame
from calculations.loadpath.geometry import Floats, Indices
from calculations.loadpath.reactions import solve
from calculations.loadpath.supports import supports_of

_BESIDE = 1e-5  # m; shear is read this far to each side of a point load
_SAME = 1e-7
_SHORTEST_STEP, _MOST_STEPS, _STEPS_ON_A_FLOOR = 0.25, 24, 1500
_LOADS_AT_ONCE, _MOST_KEPT = 256, 4


class Influence(NamedTuple):
    """The greatest and the least that the load adds, wherever it stands."""

    span: Indices  # of each place at which it is read
    x: Floats
    moment: Floats  # (greatest, least) × place
    shear: Floats
    supports: Floats  # (greatest, least) × support

    def on_top_of(self, diagrams: Diagrams, values: Floats, factors: Floats) -> Floats:
        """(moment, shear) × span × column, for a load factor in each column. Zero for a span that has no place."""
        effects = np.zeros((2, len(diagrams.first), len(factors)))
        staying = values_at(diagrams, values, self.span, self.x)
        for worst, there, added in zip(effects, staying[[4, 3]], (self.moment, self.shear), strict=True):
            np.maximum.at(worst, self.span, np.abs(there + added[:, :, None] * factors).max(axis=0))
        return effects


_KNOWN: WeakKeyDictionary[Frame, dict[bytes, Influence]] = WeakKeyDictionary()


def influence_of(frame: Frame, sizes: Floats, diagrams: Diagrams) -> Influence | None:
    """`sizes` is the load that may stand on each span. Grillages, and what carries a loaded span, get places."""
    levers = [index for index, end in frame.seats if not end and frame.spans.all[index].cantilever]
    chained = [index for chain in frame.chains for index in chain.spans]
    loaded = sorted(index for index in {*levers, *chained, *frame.grillage_of} if sizes[index])
    if not loaded:
        return None
    known, key = _KNOWN.setdefault(frame, {}), sizes.tobytes() + diagrams.x.tobytes()
    if key not in known:
        if len(known) >= _MOST_KEPT:
            known.clear()
        known[key] = _follow(frame, loaded, sizes, diagrams)
    return known[key]


def values_at(diagrams: Diagrams, values: Floats, span: Indices, x: Floats, length: Floats | float = 0.0) -> Floats:
    """The five layers of `values` at other stations, each `length` before the next."""
    stride = diagrams.x.max(initial=0) + 1
    station = np.searchsorted(diagrams.span * stride + diagrams.x, span * stride + x + _SAME, side="right") - 1
    own, step, past = values[:, station], diagrams.length[station], (x - diagrams.x[station])[:, None]
    rise = (own[1] - own[0]) / np.maximum(step, _SAME)[:, None]
    line = own[0] + rise * past
    point = own[2] * (np.abs(past) <= _SAME)
    return np.array([line, line + rise * np.reshape(length, (-1, 1)), point, *shear_and_moment(own, step, past)])


def on_stations(diagrams: Diagrams, others: Diagrams) -> Floats:
    """The values of `diagrams` at the stations of `others`, which has a station wherever their load changes."""
    if np.array_equal(diagrams.x, others.x):
        return diagrams.values
    return values_at(diagrams, diagrams.values, others.span, others.x, others.length)


def _follow(frame: Frame, loaded: list[int], sizes: Floats, diagrams: Diagrams) -> Influence:
    supports, lengths = supports_of(frame), frame.spans.lengths
    most = min(max(_STEPS_ON_A_FLOOR // len(loaded), 2), _MOST_STEPS)
    stands = [(index, x) for index in loaded for x in _stands(frame, index, most)]
    feeling = supports.spans_feeling(loaded)
    holders = {holder for index in feeling for holder in frame.holders_of(index)}
    read = sorted((holders | (feeling & frame.grillage_of.keys())) - set(supports.walls))
    places = [
        (index, x + side)
        for index in read
        for x in {*_stands(frame, index, most), *diagrams.x[diagrams.stations(index)].tolist()}
        for side in (-_BESIDE, _BESIDE)
        if 0 < x + side < lengths[index]
    ]
    span, at = np.array([index for index, _ in places], dtype=np.intp), np.array([x for _, x in places])
    ranges = [np.zeros((2, count)) for count in (len(places), len(places), supports.count)]
    for start in range(0, len(stands), _LOADS_AT_ONCE):
        batch = stands[start : start + _LOADS_AT_ONCE]
        pieces = np.array([(index, x, x, sizes[index], sizes[index], n) for n, (index, x) in enumerate(batch)])
        statics = solve(frame, pieces, np.eye(len(batch)), np.ones(len(batch), dtype=bool))
        along = np.zeros((5, 0, len(batch)))
        if places:
            drawn = draw(statics, lengths)
            along = values_at(drawn, drawn.values, span, at)
        for (greatest, least), effects in zip(ranges, (along[4], along[3], supports.loads(statics)), strict=True):
            np.maximum(greatest, effects.max(axis=1), out=greatest)
            np.minimum(least, effects.min(axis=1), out=least)
    return Influence(span, at, *ranges)


def _stands(frame: Frame, index: int, most: int) -> list[float]:
    """Its middle is one, and the first and the last are just inside its ends."""
    span = frame.spans.all[index]
    halves = 1 if span.cantilever else max(min(int(span.length / _SHORTEST_STEP), most) // 2, 1)
    return list(np.linspace(2 * _BESIDE, span.length - 2 * _BESIDE, 2 * halves + 1))
