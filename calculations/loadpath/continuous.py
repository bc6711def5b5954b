"""Continuous beams of one stiffness throughout, by the three-moment equation."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from calculations.loadpath.geometry import Floats

_NODES, _WEIGHTS = np.polynomial.legendre.leggauss(3)
_NODES, _WEIGHTS = (_NODES + 1) / 2, _WEIGHTS / 2


def load_terms(length: float, pieces: Floats) -> Floats:
    """Each piece's terms (6·EI times the simple span's end rotations), at the start and at the end of its span.

    A row of `pieces` is (x0, x1, f0, f1).
    """
    x0, x1, f0, f1 = pieces.T[:, :, None]
    x, force = x0 + (x1 - x0) * _NODES, (f0 + (f1 - f0) * _NODES) * _WEIGHTS
    return np.array([(force * arm * (length**2 - arm**2) / length).sum(axis=1) for arm in (length - x, x)])


def couple_terms(length: float, position: float) -> tuple[float, float]:
    """Those of a unit couple, which is a unit load moved by a unit of length: the slopes of a point load's terms."""
    return 3 * (length - position) ** 2 / length - length, length - 3 * position**2 / length


def support_moments(lengths: Sequence[float], terms: Floats, first: Floats, last: Floats) -> Floats:
    """Sagging-positive moments at every support, a row each, for any number of load cases.

    `terms[span]` holds the span's summed load terms at its start and end; `first` and `last` are the moments that
    cantilevers put on the outer supports.
    """
    count = len(lengths) + 1
    matrix, known = np.eye(count), np.zeros((count, len(first)))
    known[0], known[-1] = first, last
    for support in range(1, count - 1):
        left, right = lengths[support - 1], lengths[support]
        matrix[support, support - 1 : support + 2] = left, 2 * (left + right), right
        known[support] = -terms[support - 1, 1] - terms[support, 0]
    return np.linalg.solve(matrix, known).astype(np.float64)
