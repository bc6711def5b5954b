"""A step as it is printed: with the branch that applies, and just enough digits for a pocket calculator."""

from __future__ import annotations

import ast
import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise
from typing import NamedTuple

from calculations.common.branches import Choice, Rule, resolve
from calculations.common.display import NOISE, Display, format_number, format_symbol
from calculations.common.formula import evaluate, formula
from calculations.common.notation import PLAIN, Notation
from calculations.common.trace import Step

_MOST_FIGURES = 15


class Term(NamedTuple):
    formula: str
    substitution: str
    value: str
    is_taken: bool


class Reason(NamedTuple):
    """Why one branch applies."""

    rule: Rule
    terms: tuple[Term, ...]  # from the least to the greatest


@dataclass(frozen=True)
class Line:
    """`symbol = formula = substitution = result unit`, left to right."""

    symbol: str
    formula: str
    substitution: str
    result: str
    unit: str
    converted: str = ""  # the result in kgf with its unit, where the formula's constants hold only in kN
    reasons: tuple[Reason, ...] = ()


class _Goal(NamedTuple):
    """What keying in an expression must give."""

    expression: ast.expr
    value: float
    figures: int

    @property
    def printed(self) -> str:
        return format_number(self.value, self.figures)

    def is_met(self, inputs: Mapping[str, float]) -> bool:
        place = min(0, math.floor(math.log10(abs(self.value))) + 1 - self.figures) if abs(self.value) >= NOISE else -9
        return abs(evaluate(self.expression, inputs) - _read(self.printed)) <= 0.50001 * 10.0**place


def line_of(step: Step, display: Display, notation: Notation = PLAIN) -> Line:
    symbol, unit = notation.symbol(format_symbol(step.symbol)), display.label(step.unit)
    if not step.formula:
        return Line(symbol, "", "", notation.figure(display.number(step.value, step.unit)), unit)
    in_kilonewtons = {name: used.value for name, used in step.inputs}
    branch, choices = resolve(formula(step.formula).tree, in_kilonewtons)
    inputs = {name: display.value(used.value, used.unit) for name, used in step.inputs}
    value = display.value(step.value, step.unit)
    if display.units != "kN" and not _holds_in_other_units(branch, value, choices, in_kilonewtons, inputs):
        line = line_of(step, replace(display, units="kN"), notation)
        converted = notation.figure(display.quantity(step.value, step.unit)) if "kN" in step.unit else ""
        return replace(line, converted=converted)

    result = _Goal(branch, value, display.figures(value, step.unit))
    compared = [_in_order(choice, inputs, display, step.unit) for choice in choices]
    figures = {name: display.figures(inputs[name], used.unit) for name, used in step.inputs}
    printed = _enough_digits(inputs, figures, [result, *(goal for goals in compared for goal in goals)])
    symbols = {name: notation.symbol(format_symbol(used.symbol)) for name, used in step.inputs}

    def sides(goal: _Goal) -> tuple[str, str, str]:
        in_symbols = notation.write(goal.expression, symbols.__getitem__).text
        in_figures = notation.write(goal.expression, lambda name: notation.figure(printed[name])).text
        is_bare = isinstance(goal.expression, ast.Name | ast.Constant)
        shown = in_figures if isinstance(goal.expression, ast.Constant) else notation.figure(goal.printed)
        return in_symbols, shown if is_bare else in_figures, shown

    def term(goal: _Goal, choice: Choice) -> Term:
        in_symbols, in_figures, shown = sides(goal)
        if goal.expression is branch and isinstance(branch, ast.BinOp | ast.Call):
            return Term(symbol, shown, shown, True)
        return Term(in_symbols, in_figures, shown, goal.expression is choice.taken)

    reasons = [
        Reason(choice.rule, tuple(term(goal, choice) for goal in goals))
        for choice, goals in zip(choices, compared, strict=True)
    ]
    return Line(symbol, *sides(result), unit, reasons=tuple(reasons))


def _holds_in_other_units(
    branch: ast.expr, value: float, choices: Sequence[Choice], before: Mapping[str, float], after: Mapping[str, float]
) -> bool:
    """Not if the formula, or a limit that it is compared with, has a constant in kN."""
    for choice in choices:
        sizes = [(evaluate(each, before), evaluate(each, after)) for each in choice.candidates]
        ratios = [converted / size for size, converted in sizes if abs(size) > NOISE]
        if not all(math.isclose(ratio, ratios[0], rel_tol=1e-9) for ratio in ratios):
            return False
    return math.isclose(evaluate(branch, after), value, rel_tol=1e-9, abs_tol=NOISE)


def _in_order(choice: Choice, inputs: Mapping[str, float], display: Display, unit: str) -> list[_Goal]:
    """The candidates, with the digits that keep their printed values in order."""
    values = [evaluate(each, inputs) for each in choice.candidates]
    for more in range(_MOST_FIGURES):
        goals = [
            _Goal(each, value, _MOST_FIGURES if isinstance(each, ast.Constant) else display.figures(value, unit) + more)
            for each, value in zip(choice.candidates, values, strict=True)
        ]
        if all(_read(low.printed) <= _read(high.printed) for low, high in pairwise(goals)):
            break
    return goals


def _enough_digits(inputs: Mapping[str, float], figures: dict[str, int], goals: Sequence[_Goal]) -> dict[str, str]:
    """Starts from `figures`, and adds one at a time to the input whose rounding costs most."""
    goals = [goal for goal in goals if not isinstance(goal.expression, ast.Name | ast.Constant)]
    while True:
        printed = {name: format_number(value, figures[name]) for name, value in inputs.items()}
        read = {name: _read(text) for name, text in printed.items()}
        inexact = [name for name in inputs if read[name] != inputs[name] and figures[name] < _MOST_FIGURES]
        missed = next((goal for goal in goals if not goal.is_met(read)), None)
        if missed is None or not inexact:
            return printed
        figures[max(inexact, key=_cost_of_rounding(missed, inputs, read))] += 1


def _cost_of_rounding(goal: _Goal, inputs: Mapping[str, float], read: Mapping[str, float]) -> Callable[[str], float]:
    def cost(name: str) -> float:
        error = abs(evaluate(goal.expression, {**inputs, name: read[name]}) - goal.value)
        return error if math.isfinite(error) else math.inf

    return cost


def _read(printed: str) -> float:
    return float(printed.replace("−", "-"))
