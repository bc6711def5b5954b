"""One expression that gives a value, its symbols and its substitution."""

from __future__ import annotations

import ast
from collections.abc import Callable
from functools import lru_cache, reduce
from typing import Any

import numpy as np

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
_OPERATORS = {ast.Add: (" + ", 1), ast.Sub: (" − ", 1), ast.Mult: (" × ", 2), ast.Div: (" / ", 2), ast.Pow: ("^", 4)}
_ALLOWED = (ast.Expression, ast.BinOp, ast.UnaryOp, ast.USub, ast.Call, ast.Name, ast.Load, ast.Constant, *_OPERATORS)
_NEGATION, _ATOM = 0, 5


class Formula:
    """Arithmetic in Python's syntax, on floats or arrays. Formulas come from our source, never from users."""

    def __init__(self, source: str) -> None:
        self.source = source
        self._tree = ast.parse(source, mode="eval")
        for node in ast.walk(self._tree):
            if not isinstance(node, _ALLOWED):
                raise ValueError(f"{type(node).__name__} cannot be printed in the formula {source}")
        self._code = compile(self._tree, "<formula>", "eval")

    def __call__(self, **values: Any) -> Any:
        return eval(self._code, _SCOPE, values)

    def write(self, name: Callable[[str], str]) -> str:
        """The formula as it is printed, with each variable replaced by `name(variable)`."""
        return _write(self._tree.body, name)[0]


@lru_cache(maxsize=4096)
def formula(source: str) -> Formula:
    return Formula(source)


def _write(node: ast.expr, name: Callable[[str], str]) -> tuple[str, int]:
    """The text of a node and how tightly it binds."""
    if isinstance(node, ast.Name):
        text = "π" if node.id == "pi" else name(node.id)
        return text, _NEGATION if text.startswith("−") else _ATOM
    if isinstance(node, ast.Constant):
        return np.format_float_positional(float(str(node.value)), trim="-"), _ATOM
    if isinstance(node, ast.UnaryOp):
        return "−" + _operand(node.operand, name, 2), _NEGATION
    if isinstance(node, ast.Call):
        function = ast.unparse(node.func).replace("sqrt", "√")
        return f"{function}({', '.join(_write(argument, name)[0] for argument in node.args)})", _ATOM
    assert isinstance(node, ast.BinOp)
    sign, binding = _OPERATORS[type(node.op)]
    left = _operand(node.left, name, binding + isinstance(node.op, ast.Pow))
    return left + sign + _operand(node.right, name, binding + 1), binding


def _operand(node: ast.expr, name: Callable[[str], str], least_binding: int) -> str:
    text, binding = _write(node, name)
    return text if binding >= least_binding else f"({text})"
