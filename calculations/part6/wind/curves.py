"""Figures that the code gives at points of a curve.

The points are the figures whose key is the curve's followed by a number, or by a range such as `30-45`.
"""

from __future__ import annotations

from functools import cache

from calculations.common.text import Text
from calculations.common.trace import Step, derive
from calculations.part6.code import Code
from calculations.part6.edition import edition


def read_curve(code: Code, curve: str, symbol: str, at: Step, title: Text) -> Step:
    """Linear between the points, and level beyond them."""
    points = _points(code.edition.name, curve)
    before = next((point for point in reversed(points) if point[0] <= at.value + 1e-9), points[0])
    after = next((point for point in points if point[0] >= at.value - 1e-9), points[-1])
    if before[1] == after[1]:
        return code.figure(before[1], symbol)
    first, second = code.figure(before[1], "C_a"), code.figure(after[1], "C_b")
    if first.value == second.value:
        return code.figure(before[1], symbol)
    line = f"a + (b - a) * (x - {before[0]:g}) / {after[0] - before[0]:g}"
    return derive(symbol, line, "", title, clause=first.clause, a=first, b=second, x=at)


@cache
def _points(name: str, curve: str) -> list[tuple[float, str]]:
    keys = [key for key in edition(name).figures if key.rpartition(".")[0] == curve]
    return sorted((float(at), key) for key in keys for at in key.rpartition(".")[2].split("-"))
