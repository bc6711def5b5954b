"""A formula's tree written out. `Notation` gives one line of plain text; a subclass may set it as mathematics."""

from __future__ import annotations

import ast
from collections.abc import Callable
from typing import NamedTuple, TypeAlias

import numpy as np

Names: TypeAlias = Callable[[str], str]  # what is written for each variable

NEGATION, SUM, PRODUCT, POWER, ATOM = 0, 1, 2, 4, 5
_SIGNS = {ast.Add: (" + ", SUM), ast.Sub: (" − ", SUM), ast.Mult: (" × ", PRODUCT), ast.Div: (" / ", PRODUCT)}


class Written(NamedTuple):
    text: str
    binding: int  # how tightly it holds together


class Notation:
    def write(self, node: ast.expr, names: Names) -> Written:
        match node:
            case ast.Name("pi"):
                return Written("π", ATOM)
            case ast.Name(name):
                return Written(text := names(name), NEGATION if text.startswith("−") else ATOM)
            case ast.Constant(value):
                return Written(self.figure(np.format_float_positional(float(str(value)), trim="-")), ATOM)
            case ast.UnaryOp(operand=operand):
                return Written("−" + self.operand(operand, names, PRODUCT), NEGATION)
            case ast.Call(ast.Name(function), arguments):
                return self.call(function, arguments, names)
            case ast.BinOp(base, ast.Pow(), exponent):
                return self.power(base, exponent, names)
            case ast.BinOp(over, ast.Div(), under):
                return self.quotient(over, under, names)
        assert isinstance(node, ast.BinOp)
        return self._joined(node.left, type(node.op), node.right, names)

    def symbol(self, symbol: str) -> str:
        return symbol

    def figure(self, figure: str) -> str:
        return figure

    def brackets(self, text: str) -> str:
        return f"({text})"

    def call(self, function: str, arguments: list[ast.expr], names: Names) -> Written:
        listed = ", ".join(self.write(argument, names).text for argument in arguments)
        return Written(function.replace("sqrt", "√") + self.brackets(listed), ATOM)

    def power(self, base: ast.expr, exponent: ast.expr, names: Names) -> Written:
        return Written(f"{self.operand(base, names, ATOM)}^{self.operand(exponent, names, ATOM)}", POWER)

    def quotient(self, over: ast.expr, under: ast.expr, names: Names) -> Written:
        return self._joined(over, ast.Div, under, names)

    def operand(self, node: ast.expr, names: Names, least_binding: int) -> str:
        text, binding = self.write(node, names)
        return text if binding >= least_binding else self.brackets(text)

    def _joined(self, left: ast.expr, operator: type[ast.operator], right: ast.expr, names: Names) -> Written:
        sign, binding = _SIGNS[operator]
        return Written(self.operand(left, names, binding) + sign + self.operand(right, names, binding + 1), binding)


PLAIN = Notation()
