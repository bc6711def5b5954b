"""Guesses a drawing's unit from the sizes of what it shows, since its header is so often wrong."""

import math
from statistics import median

import numpy as np

from projects.exchange.drawings.finding.axes import FoundAxis, axes_on, usual_bay
from projects.exchange.drawings.finding.columns import FoundColumn, columns_on, spacings
from projects.exchange.drawings.finding.lines import lengths
from projects.exchange.drawings.finding.names import AXES, COLUMNS, WALLS
from projects.exchange.drawings.finding.structure import Search
from projects.exchange.drawings.finding.walls import faces_of, paired_length, swings_of
from projects.exchange.drawings.linework import UNITS, Form, Linework, Placement

_WIDEST, _NARROWEST = 20_000, 3  # metres across a sheet


def guess_unit(linework: Linework, header_unit: str) -> str:
    left, bottom, right, top = linework.frame()
    extent = max(right - left, top - bottom)

    scores = {
        unit: 0.4 * (unit == header_unit) + 0.2 * (unit not in ("in", "ft")) + 0.5 * _near(extent * scale, 40, 4)
        for unit, scale in UNITS.items()
    }
    searches = {
        unit: Search(linework.placed(Placement(scale, 0, (left, bottom))))
        for unit, scale in UNITS.items()
        if _NARROWEST < extent * scale < _WIDEST
    }
    # Searching by shape is slow, and needless where a layer's name gives the columns in some unit.
    named = {unit: columns_on(search.linework.on(search.named(COLUMNS))) for unit, search in searches.items()}
    by_name = any(len(columns) > 3 for columns in named.values())
    for unit, search in searches.items():
        axes = axes_on(search.linework.on(search.named(AXES))) if by_name else search.axes()
        scores[unit] += 1 + _sizes_fit(search, axes, named[unit] if by_name else search.columns(axes))
    return max(scores, key=lambda unit: scores[unit])


def _sizes_fit(search: Search, axes: list[FoundAxis], columns: list[FoundColumn]) -> float:
    linework = search.linework
    score = _near(usual_bay(axes), 5, 1.8) if len(axes) > 3 else 0
    if len(columns) > 2:
        size, spacing = median(column.size for column in columns), median(spacings(columns))
        score += 2 * min(len(columns) / 8, 1) * _near(size, 0.45, 1.9) * _near(spacing, 4.5, 1.9)
    if (doors := len(swings_of(linework))) > 1:
        score += math.sqrt(doors / np.count_nonzero(linework.form == Form.SWING))
    walls = linework.on(search.named(WALLS))
    if drawn := float(lengths(faces_of(walls)).sum()):
        score += min(2 * paired_length(walls) / drawn, 1)
    return score


def _near(size: float, usual: float, factor: float) -> float:
    """1 at the usual size, falling to 0.6 at `factor` times more or less."""
    return math.exp(-((math.log(size / usual) / math.log(factor)) ** 2) / 2) if size > 0 else 0
