"""Net coefficients of a roof with wind on both its faces (Figure P-6-4-14). The 1388 edition has none."""

from __future__ import annotations

from typing import NamedTuple

from calculations.common.text import Text
from calculations.common.trace import Step, derive
from calculations.part6.code import Code
from calculations.part6.wind.curves import read_curve

STEEPEST_CANOPY = 30  # degrees


class NetCoefficients(NamedTuple):
    """With the gust."""

    up: Step
    down: Step


def covers(code: Code, slope: float) -> bool:
    return code.has("wind.canopy.worse") and slope <= STEEPEST_CANOPY


def net_coefficients(code: Code, slope: Step) -> NetCoefficients:
    code.rule("wind.canopy.worse")
    gust, title = code.figure("wind.gust.main", "C_g"), Text("Coefficient with the gust")
    down, clear, blocked = (
        read_curve(code, f"wind.canopy.{curve}", symbol, slope, Text("Force coefficient"))
        for curve, symbol in (("down", "C_f"), ("clear", "C_f0"), ("blocked", "C_f1"))
    )
    return NetCoefficients(
        derive("C_u", "g * min(a, b)", "", title, g=gust, a=clear, b=blocked),
        derive("C_p", "g * a", "", title, g=gust, a=down),
    )
