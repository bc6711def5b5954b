"""The greatest moment and shear when one point load may stand anywhere, on top of loads that stay put."""

from __future__ import annotations

from collections.abc import Callable

import numpy as np
from numpy.polynomial.polynomial import polyval
from numpy.typing import NDArray

from calculations.loadpath.diagrams import Diagrams, critical_distances, moment_at
from calculations.loadpath.geometry import Floats
from calculations.loadpath.straight_run import StraightRun

_PROBES = np.linspace(-1, 1, 9)
# Each round narrows the place fourfold, and the error at a peak is the square of that in its place.
_ROUNDS = 7


def under_the_load(values: Floats, x: Floats, length: Floats, cantilever: NDArray[np.bool_], force: Floats) -> Floats:
    """`values` plus the worst moment that `force` can give at each place. All but `values` are by station.

    On a simple span that is the moment of twice the force spread evenly; on a cantilever, of the force at its tip.
    """
    x, length, cantilever = x[:, None], length[:, None], cantilever[:, None]
    added = values.copy()
    added[:2] += force * np.where(cantilever, 0, 2 / length)
    added[3] += force * np.where(cantilever, 1, 1 - 2 * x / length)
    added[4] += force * (length - x) * np.where(cantilever, -1, x / length)
    return added


def on_single_spans(
    diagrams: Diagrams, values: Floats, lengths: Floats, cantilevers: NDArray[np.bool_], forces: Floats
) -> tuple[Floats, Floats]:
    """Moment and shear as span × column, for `values` at the stations of `diagrams` and `forces` by span."""
    length, cantilever, force = lengths[diagrams.span], cantilevers[diagrams.span], forces[diagrams.span]
    added = under_the_load(values, diagrams.x, length, cantilever, force)
    moment = moment_at(added, diagrams.length, critical_distances(added, diagrams.length)[1])
    step = diagrams.length[:, None]
    ends = np.array([values[3], values[3] - (values[0] + values[1]) / 2 * step])
    behind = force * (np.array([diagrams.x, diagrams.x + diagrams.length]) * ~cantilever / length)[:, :, None]
    shear = np.maximum(np.abs(ends + force - behind), np.abs(ends - behind)).max(axis=0) * (step > 0)
    return np.maximum.reduceat(np.abs(moment).max(axis=0), diagrams.first), np.maximum.reduceat(shear, diagrams.first)


def on_a_run(run: StraightRun, diagrams: Diagrams, values: Floats, spans: list[int], forces: Floats) -> Floats:
    """(moment, shear) × span × column for the `spans` of a continuous beam, with `forces` by span of the run."""
    cubics = np.moveaxis(np.array([run.influence, -run.influence]), -1, 0)
    each = _peak(lambda u: np.asarray(polyval(u, cubics, tensor=False)), cubics.shape[1:])
    up, down = (each[..., None] * forces).max(axis=4)
    reach = np.array([up, -down])  # way × effect × span × end × column
    found = []
    for number, span in enumerate(spans):
        stations = diagrams.stations(span)
        own, x, step = values[:, stations], diagrams.x[stations], diagrams.length[stations]
        last_shear = own[3, -2] - (own[0, -2] + own[1, -2]) / 2 * step[-2]
        at_ends = np.array([[own[4, 0], own[4, -1]], [own[3, 0], -last_shear]])
        moment, shear = np.abs(at_ends + reach[:, :, number]).max(axis=(0, 2))
        if not run.bays[number].cantilever:
            moment = np.maximum(moment, _sagging(run, number, own, x, step, forces[number]))
        found.append((moment, shear))
    return np.array(found).swapaxes(0, 1)


def _sagging(run: StraightRun, number: int, values: Floats, x: Floats, step: Floats, force: Floats) -> Floats:
    length, (first, last) = run.lengths[number], run.influence[0, number, :, number]

    def moment(fraction: Floats) -> Floats:
        past = fraction * step[:, None]
        u = (x[:, None] + past) / length
        unit = length * u * (1 - u) + polyval(u, first) * (1 - u) + polyval(u, last) * u
        return np.asarray(moment_at(values, step, past) + force * unit)

    return np.asarray(_peak(moment, values.shape[1:]).max(axis=0))


def _peak(curves: Callable[[Floats], Floats], shape: tuple[int, ...]) -> Floats:
    """The greatest value from 0 to 1 of each of an array of smooth curves, by closing in on it."""
    best, probes = np.full(shape, 0.5), _PROBES.reshape(-1, *[1] * len(shape)) / 2
    for _ in range(_ROUNDS):
        places = np.clip(best + probes, 0, 1)
        heights = curves(places)
        best, probes = np.take_along_axis(places, heights.argmax(axis=0)[None], 0)[0], probes / 4
    return np.asarray(heights.max(axis=0))
