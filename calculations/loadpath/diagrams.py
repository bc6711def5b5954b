"""Load, shear and moment along spans, and their exact extremes."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from calculations.loadpath.geometry import Floats, Indices
from calculations.loadpath.reactions import Statics, add_by

_SAME_STATION = 1e-7
_SHORTEST_PIECE = 1e-6
_JUST_BEFORE = 1e-6


@dataclass
class Diagrams:
    """Every span cut at stations, between which its load is linear. A span's last station is its end."""

    span: Indices
    x: Floats
    length: Floats  # to the next station; zero at a span's end
    first: Indices  # each span's first station
    # Five layers of station × channel: the line load after the station and before the next, the point load at
    # the station, and the shear and moment just after it.
    values: Floats

    def stations(self, span: int) -> slice:
        return slice(self.first[span], self.first[span + 1] if span + 1 < len(self.first) else len(self.x))


def draw(statics: Statics, lengths: Floats) -> Diagrams:
    on, rows = statics.pieces[:, 0].astype(np.intp), statics.pieces[:, 5].astype(np.intp)
    backwards = statics.pieces[:, 1] > statics.pieces[:, 2]
    x0, x1, f0, f1 = np.where(backwards[:, None], statics.pieces[:, [2, 1, 4, 3]], statics.pieces[:, 1:5]).T
    is_point = x1 - x0 < _SHORTEST_PIECE
    x0, x1 = (np.where(is_point, (x0 + x1) / 2, end) for end in (x0, x1))

    every = np.arange(len(lengths))
    couples = [(span, turn) for span, turns in statics.turns.items() for turn in turns if abs(turn.couple).max() > 1e-9]
    turned, at = np.array([span for span, _ in couples], np.intp), np.array([turn.position for _, turn in couples])
    # The moment jumps at a couple, and a station just before it holds the other side of the jump.
    spans = np.concatenate([on, on, every, every, turned, turned])
    places = np.concatenate([x0, x1, np.zeros(len(lengths)), lengths, np.maximum(at - _JUST_BEFORE, 0), at])
    order = np.lexsort((places, spans))
    spans, places, is_new = spans[order], places[order], np.ones(len(order), dtype=bool)
    is_new[1:] = (spans[1:] > spans[:-1]) | (places[1:] - places[:-1] > _SAME_STATION)
    station = np.empty(len(order), dtype=np.intp)
    station[order] = np.cumsum(is_new) - 1
    span, x = spans[is_new], places[is_new]
    begins, ends, first = station[: len(on)], station[len(on) : 2 * len(on)], station[2 * len(on) :][: len(lengths)]
    length = np.zeros(len(x))
    length[:-1] = np.where(span[1:] == span[:-1], x[1:] - x[:-1], 0)

    covers = ends - begins
    piece = np.repeat(np.arange(len(on)), covers)
    covered = np.arange(len(piece)) - np.repeat(np.cumsum(covers) - covers - begins, covers)
    reach, vectors = (x1 - x0)[piece], statics.vectors[rows[piece]]
    rise = (f1 - f0)[piece] / reach**2
    after = f0[piece] / reach + rise * (x[covered] - x0[piece])
    w0, w1 = (add_by(covered, vectors * load[:, None], len(x)) for load in (after, after + rise * length[covered]))
    point = add_by(begins[is_point], statics.vectors[rows[is_point]] * ((f0 + f1) / 2)[is_point, None], len(x))

    def before_each(amounts: Floats) -> Floats:
        running = np.cumsum(amounts, axis=0) - amounts
        within: Floats = running - running[first][span]
        return within

    h = length[:, None]
    shear = statics.reactions[span, 0] - before_each(point + (w0 + w1) / 2 * h) - point
    moment = statics.end_moments[span, 0] + before_each(shear * h - (2 * w0 + w1) / 6 * h * h)
    if couples:
        jumps = add_by(station[-len(couples) :], np.array([turn.couple for _, turn in couples]), len(x))
        moment += before_each(jumps) + jumps
    # Past the end there is no beam, so a load that sits on the support is no shear in it.
    values = np.array([w0, w1, point, shear * (h > 0), moment])
    if statics.bedded.any():
        values[:, statics.bedded[span]] = 0  # its load passes straight through it
    return Diagrams(span, x, length, first, values)


def shear_at(values: Floats, length: Floats, past: Floats | float) -> Floats:
    """At a distance `past` each station."""
    w0, w1, _, shear, _ = values
    return np.asarray(shear - past * (w0 + (w1 - w0) / (2 * np.maximum(length, _SAME_STATION))[:, None] * past))


def moment_at(values: Floats, length: Floats, past: Floats | float) -> Floats:
    w0, w1, _, shear, moment = values
    rise = (w1 - w0) / (6 * np.maximum(length, _SAME_STATION))[:, None]
    return np.asarray(moment + past * (shear - past * (w0 / 2 + rise * past)))


def shear_and_moment(values: Floats, length: Floats, past: Floats | float) -> tuple[Floats, Floats]:
    return shear_at(values, length, past), moment_at(values, length, past)


def critical_distances(values: Floats, length: Floats) -> tuple[Floats, Floats]:
    """Past each station, three places where shear may peak and three where moment may: ends, and turning points."""
    w0, w1, _, shear, _ = values
    places = np.zeros((2, 3, *w0.shape))
    h = places[0, 1] = length[:, None]
    with np.errstate(all="ignore"):
        rise = (w1 - w0) / h
        half = (w0 + np.copysign(np.sqrt(np.maximum(w0 * w0 + 2 * rise * shear, 0)), w0)) / -2
        places[0, 2], places[1, 1], places[1, 2] = -w0 / rise, -shear / half, 2 * half / rise
    np.fmin(np.fmax(places, 0, out=places), h, out=places)
    return places[0], places[1]


def extremes(values: Floats, length: Floats, first: Indices) -> tuple[Floats, Floats, Floats]:
    """Each span's peak line load with its sign, and the magnitudes of its greatest shear and moment."""
    for_shear, for_moment = critical_distances(values, length)
    shear = np.abs(shear_at(values, length, for_shear)).max(axis=0)
    moment = np.abs(moment_at(values, length, for_moment)).max(axis=0)
    highest = np.maximum.reduceat(values[:2].max(axis=0), first)
    lowest = np.minimum.reduceat(values[:2].min(axis=0), first)
    peak = np.where(highest >= -lowest, highest, lowest)
    return peak, np.maximum.reduceat(shear, first), np.maximum.reduceat(moment, first)
