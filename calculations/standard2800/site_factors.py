"""The site factors Fs and F1 of the 5th edition of Standard 2800."""

from __future__ import annotations

from dataclasses import replace
from functools import cache
from itertools import pairwise
from pathlib import Path

from calculations.common.text import InputError, Text
from calculations.common.trace import Step
from calculations.part6.edition import read_table
from calculations.standard2800.standard import Standard


def site_factor(standard: Standard, name: str, symbol: str, acceleration: Step) -> Step:
    """Straight between the table's columns, and constant beyond them. Raises `InputError`."""
    soil, rows = standard.seismic.soil, _rows(name)
    if soil is None:
        raise InputError(Text("Pick the soil type."))
    if soil not in rows[0]:
        raise InputError(Text("Soil type VI needs a study of the site. Type the C and k that follow from it."))
    if soil == "I" and standard.seismic.measured_rock:
        return standard.figure("site.measured_rock", symbol)
    columns = [(float(row["acceleration"]), float(row[soil])) for row in rows]
    within = min(max(acceleration.value, columns[0][0]), columns[-1][0])
    (low, first), (high, second) = next(pair for pair in pairwise(columns) if within <= pair[1][0])
    if first == second or within in (low, high):
        rule = standard.rule(f"site.{name}")
        return standard.code.cite(
            replace(rule, key=f"{rule.key}.{soil}", value=first if within == low else second), symbol
        )
    formula = f"{first} + ({second} - {first}) * (S - {low}) / ({high} - {low})"
    return standard.derive(f"site.{name}", symbol, formula, S=acceleration)


@cache
def _rows(name: str) -> list[dict[str, str]]:
    return [row for row in read_table(Path(__file__).parent / "tables" / "site_factors.csv") if row["factor"] == name]
