"""Figures as a reader sees them, in kN or in kgf."""

from __future__ import annotations

import math
from collections.abc import Mapping
from dataclasses import dataclass

from calculations.common.formula import formula
from calculations.common.units import STANDARD_GRAVITY

_GREEK_NAMES = (
    "alpha beta gamma delta epsilon zeta eta theta lamda mu nu xi rho sigma tau phi psi omega Delta Sigma Omega"
)
_GREEK = dict(zip(_GREEK_NAMES.split(), "αβγδεζηθλμνξρστφψωΔΣΩ", strict=True))
_UNIT_SIGNS = str.maketrans("23.", "²³·")
_SIGNIFICANT, _NEARLY_ALL = 4, 12
NOISE = 5e-10
_PAST_A_HALF = 1 + 1e-13


def format_number(value: float, significant: int = _SIGNIFICANT) -> str:
    """Rounded to `significant` figures or to a whole number, whichever keeps more; never with an exponent."""
    if abs(value) < NOISE:
        return "0"
    decimals = max(0, significant - 1 - math.floor(math.log10(abs(value))))
    text = format_fixed(value, decimals) if significant < _NEARLY_ALL else f"{value:.{decimals}f}"
    return (text.rstrip("0").rstrip(".") if decimals else text).replace("-", "−")


def format_fixed(value: float, decimals: int) -> str:
    """A half rounds up, as on a calculator."""
    return f"{value * _PAST_A_HALF:z.{decimals}f}".replace("-", "−")


def format_symbol(symbol: str) -> str:
    """`gamma_s` becomes `γ_s`; the page turns what follows an underscore into a subscript."""
    stem, underscore, subscript = symbol.partition("_")
    return _GREEK.get(stem, stem) + underscore + _GREEK.get(subscript, subscript.replace("_", ","))


def written(symbol: str, source: str, symbols: Mapping[str, str]) -> str:
    """A formula as an equation, with `symbols` for its variables."""
    return f"{format_symbol(symbol)} = {formula(source).write(lambda name: format_symbol(symbols.get(name, name)))}"


@dataclass(frozen=True)
class Display:
    units: str = "kN"
    gravity: float = STANDARD_GRAVITY
    rounded: bool = False  # as in a report

    def typed_unit(self, unit: str) -> str:
        """The unit in which this reader sees and types a figure that the engine holds in `unit`."""
        return unit.replace("kN", "kgf") if self.units == "kgf" else unit

    def label(self, unit: str) -> str:
        return self.typed_unit(unit).translate(_UNIT_SIGNS).replace("deg", "°")

    def value(self, value: float, unit: str) -> float:
        return value * 1000 / self.gravity if self.units == "kgf" and "kN" in unit else value

    def number(self, value: float, unit: str = "") -> str:
        shown = self.value(value, unit)
        return format_number(shown, self.figures(shown, unit))

    def figures(self, shown: float, unit: str = "") -> int:
        """Four. Rounded: three, but four if the first is 1, if four are exact, or to keep a length's centimetres."""
        if not self.rounded or f"{abs(shown):e}".startswith("1") or (unit == "m" and abs(shown) > 10):
            return _SIGNIFICANT
        by_three, by_four = (math.isclose(float(f"{shown:.{count}g}"), shown, rel_tol=1e-9) for count in (3, 4))
        return _SIGNIFICANT if by_four and not by_three else _SIGNIFICANT - 1

    def quantity(self, value: float, unit: str) -> str:
        return f"{self.number(value, unit)} {self.label(unit)}".strip()
