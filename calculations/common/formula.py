"""One expression that gives a value, its symbols and its substitution."""

from __future__ import annotations

import ast
from collections.abc import Callable, Mapping
from functools import lru_cache, reduce
from typing import Any

import numpy as np

from calculations.common.notation import PLAIN

# Angles are in degrees, as on the page.
_FUNCTIONS: dict[str, Any] = {
    "sqrt": np.sqrt,
    "exp": np.exp,
    "ln": np.log,
    "log10": np.log10,
    "abs": np.abs,
    "floor": np.floor,
    "ceil": np.ceil,
    "min": lambda *values: reduce(np.minimum, values),
    "max": lambda *values: reduce(np.maximum, values),
    "sin": lambda degrees: np.sin(np.radians(degrees)),
    "cos": lambda degrees: np.cos(np.radians(degrees)),
    "tan": lambda degrees: np.tan(np.radians(degrees)),
    "asin": lambda ratio: np.degrees(np.arcsin(ratio)),
    "acos": lambda ratio: np.degrees(np.arccos(ratio)),
    "atan": lambda ratio: np.degrees(np.arctan(ratio)),
}
_SCOPE = {"__builtins__": {}, "pi": np.pi, **_FUNCTIONS}
_OPERATORS = (ast.Add, ast.Sub, ast.Mult, ast.Div, ast.Pow)
_ALLOWED = (ast.Expression, ast.BinOp, ast.UnaryOp, ast.USub, ast.Call, ast.Name, ast.Load, ast.Constant, *_OPERATORS)


class Formula:
    """Arithmetic in Python's syntax, on floats or arrays. Formulas come from our source, never from users."""

    def __init__(self, source: str) -> None:
        self.source = source
        whole = ast.parse(source, mode="eval")
        for node in ast.walk(whole):
            if not isinstance(node, _ALLOWED):
                raise ValueError(f"{type(node).__name__} cannot be printed in the formula {source}")
        self.tree, self._code = whole.body, compile(whole, "<formula>", "eval")

    def __call__(self, **values: Any) -> Any:
        return eval(self._code, _SCOPE, values)

    def write(self, name: Callable[[str], str]) -> str:
        """The formula as it is printed, with each variable replaced by `name(variable)`."""
        return PLAIN.write(self.tree, name).text


@lru_cache(maxsize=4096)
def formula(source: str) -> Formula:
    return Formula(source)


def evaluate(part: ast.expr, values: Mapping[str, float]) -> float:
    """Any part of a formula's tree. Outside its domain it gives NaN or infinity."""
    with np.errstate(all="ignore"):
        return float(formula(ast.unparse(part))(**{name: np.float64(value) for name, value in values.items()}))
