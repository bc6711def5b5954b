"""A pressure that varies with height, integrated over an elevation."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import lru_cache
from typing import NamedTuple

import numpy as np
import shapely
from numpy.typing import NDArray
from shapely.geometry.base import BaseGeometry

from calculations.loadpath.geometry import Floats, rings_of

# Between its kinks the pressure is a power of z, which these Gauss points integrate to ten figures or better.
_NODES, _WEIGHTS = np.polynomial.legendre.leggauss(12)
_DOUBLINGS = 10.0 * 2 ** np.arange(12)


class Slices(NamedTuple):
    """Each has a figure for every slice of height."""

    area: Floats
    force: Floats
    across: Floats  # Σ force × its place across the wind
    moment: Floats  # Σ force × its height
    width: Floats  # the greatest


class _Samples(NamedTuple):
    """The points of integration: a row for each piece of the outline."""

    t: Floats
    z: Floats
    area: Floats
    slices: NDArray[np.intp]  # that each row is in
    width: Floats  # of each slice


def integrate(
    elevation: BaseGeometry, cuts: Sequence[float], pressure: Callable[[Floats], Floats], kinks: Sequence[float]
) -> Slices:
    """By Green's theorem, round the outline: the integral of f(z) over an area is that of t·f(z) dz round it."""
    count, samples = len(cuts) - 1, _sample(elevation, tuple(cuts), tuple(kinks))
    if samples is None:
        return Slices(*np.zeros((5, count)))
    t, z, area, slices, width = samples
    force = area * pressure(z)
    sums = [np.bincount(slices, each.sum(axis=1), count) for each in (area, force, force * t / 2, force * z)]
    return Slices._make([*sums, width])


def integrate_outline(
    outline: Sequence[Sequence[float]],
    cuts: Sequence[float],
    pressure: Callable[[Floats], Floats],
    kinks: Sequence[float],
) -> Slices:
    return integrate(shapely.Polygon(outline), cuts, pressure, kinks)


@lru_cache(maxsize=64)  # the two walls share an outline, and few edits change it
def _sample(elevation: BaseGeometry, cuts: tuple[float, ...], kinks: tuple[float, ...]) -> _Samples | None:
    rings = [np.array(ring) for ring in rings_of(shapely.orient_polygons(elevation))]
    if not rings:
        return None
    edges = np.concatenate([np.hstack([ring, np.roll(ring, -1, axis=0)]) for ring in rings])
    t0, z0, t1, z1 = edges[edges[:, 1] != edges[:, 3]].T[:, :, None]
    levels = np.unique(np.clip([*cuts, *kinks, *_DOUBLINGS], cuts[0], cuts[-1]))
    start, end = np.clip(z0, levels[:-1], levels[1:]), np.clip(z1, levels[:-1], levels[1:])
    edge, piece = np.nonzero(np.abs(end - start) > 1e-12)
    start, end = start[edge, piece, None], end[edge, piece, None]
    z = (start + end) / 2 + (end - start) / 2 * _NODES
    lean = ((t1 - t0) / (z1 - z0))[edge]
    t = t0[edge] + lean * (z - z0[edge])
    area = t * (end - start) / 2 * _WEIGHTS
    slices, count = np.searchsorted(cuts, levels[piece], side="right") - 1, len(cuts) - 1
    ends = t0[edge] + lean * (np.hstack([start, end]) - z0[edge])
    low, high = np.full(count, np.inf), np.full(count, -np.inf)
    np.minimum.at(low, slices, ends.min(axis=1))
    np.maximum.at(high, slices, ends.max(axis=1))
    return _Samples(t, z, area, slices, np.maximum(high - low, 0))
