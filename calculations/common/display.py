"""Figures and steps as a reader sees them, in kN or in kgf."""

from __future__ import annotations

import math
from collections.abc import Mapping
from dataclasses import dataclass
from decimal import Decimal

import numpy as np

from calculations.common.formula import formula
from calculations.common.trace import Step
from calculations.common.units import STANDARD_GRAVITY

_GREEK_NAMES = (
    "alpha beta gamma delta epsilon zeta eta theta lamda mu nu xi rho sigma tau phi psi omega Delta Sigma Omega"
)
_GREEK = dict(zip(_GREEK_NAMES.split(), "αβγδεζηθλμνξρστφψωΔΣΩ", strict=True))
_UNIT_SIGNS = str.maketrans("23.", "²³·")
_SIGNIFICANT = 4
_NOISE = 5e-10


def format_number(value: float, significant: int = _SIGNIFICANT) -> str:
    """Rounded to `significant` figures or to a whole number, whichever keeps more; never with an exponent."""
    if abs(value) < _NOISE:
        return "0"
    decimals = max(0, significant - 1 - math.floor(math.log10(abs(value))))
    text = f"{value:.{decimals}f}"
    return (text.rstrip("0").rstrip(".") if decimals else text).replace("-", "−")


def format_symbol(symbol: str) -> str:
    """`gamma_s` becomes `γ_s`; the page turns what follows an underscore into a subscript."""
    stem, underscore, subscript = symbol.partition("_")
    return _GREEK.get(stem, stem) + underscore + _GREEK.get(subscript, subscript.replace("_", ","))


def written(symbol: str, source: str, symbols: Mapping[str, str]) -> str:
    """A formula as an equation, with `symbols` for its variables."""
    return f"{format_symbol(symbol)} = {formula(source).write(lambda name: format_symbol(symbols.get(name, name)))}"


@dataclass(frozen=True)
class Line:
    """A printed step: `symbol = formula = substitution = result unit`, in Latin digits, left to right."""

    symbol: str
    formula: str
    substitution: str
    result: str
    unit: str
    converted: str = ""  # the result in kgf with its unit, where the formula's constants hold only in kN


@dataclass(frozen=True)
class Display:
    units: str = "kN"
    gravity: float = STANDARD_GRAVITY

    def typed_unit(self, unit: str) -> str:
        """The unit in which this reader sees and types a figure that the engine holds in `unit`."""
        return unit.replace("kN", "kgf") if self.units == "kgf" else unit

    def label(self, unit: str) -> str:
        return self.typed_unit(unit).translate(_UNIT_SIGNS).replace("deg", "°")

    def value(self, value: float, unit: str) -> float:
        return value * 1000 / self.gravity if self.units == "kgf" and "kN" in unit else value

    def number(self, value: float, unit: str = "") -> str:
        return format_number(self.value(value, unit))

    def quantity(self, value: float, unit: str) -> str:
        return f"{self.number(value, unit)} {self.label(unit)}".strip()

    def line(self, step: Step) -> Line:
        """Print a step with just enough digits that a pocket calculator gives the printed result."""
        symbol, unit = format_symbol(step.symbol), self.label(step.unit)
        if not step.formula:
            return Line(symbol, "", "", self.number(step.value, step.unit), unit)
        expression = formula(step.formula)
        inputs = {name: self.value(used.value, used.unit) for name, used in step.inputs}
        value = self.value(step.value, step.unit)
        if self.units != "kN" and not math.isclose(_try(step, inputs), value, rel_tol=1e-9, abs_tol=_NOISE):
            line = Display("kN", self.gravity).line(step)
            converted = self.quantity(step.value, step.unit) if "kN" in step.unit else ""
            return Line(symbol, line.formula, line.substitution, line.result, line.unit, converted)
        result = format_number(value)
        half_digit = max(0.5000001 * 10.0 ** _last_place(value), _NOISE)
        for significant in range(_SIGNIFICANT, 16):
            printed = {name: format_number(figure, significant) for name, figure in inputs.items()}
            if abs(_try(step, {name: _read(text) for name, text in printed.items()}) - _read(result)) <= half_digit:
                break
        symbols = {name: format_symbol(used.symbol) for name, used in step.inputs}
        return Line(symbol, expression.write(symbols.__getitem__), expression.write(printed.__getitem__), result, unit)


def _last_place(value: float) -> int:
    return -9 if abs(value) < _NOISE else min(0, Decimal(value).adjusted() - _SIGNIFICANT + 1)


def _read(printed: str) -> float:
    return float(printed.replace("−", "-"))


def _try(step: Step, inputs: dict[str, float]) -> float:
    """Rounded or converted inputs may leave a formula's domain; that only means they will not do."""
    with np.errstate(all="ignore"):
        return float(formula(step.formula)(**{name: np.float64(value) for name, value in inputs.items()}))
