"""Which side of each `min` and `max` in a formula applies, so that only that one is printed, with the reason."""

from __future__ import annotations

import ast
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Literal, TypeAlias

from calculations.common.formula import evaluate

Rule: TypeAlias = Literal["greatest", "least", "between"]


@dataclass(frozen=True)
class Choice:
    rule: Rule
    candidates: tuple[ast.expr, ...]  # from the least to the greatest
    taken: ast.expr


def resolve(tree: ast.expr, values: Mapping[str, float]) -> tuple[ast.expr, list[Choice]]:
    """The formula with no `min` or `max` left in it, and the choices that were made, innermost first."""
    choices: list[Choice] = []

    def resolved(node: ast.expr) -> ast.expr:
        match node:
            case ast.Call(ast.Name("min" | "max" as function), arguments):
                return choose("greatest" if function == "max" else "least", arguments)
            case ast.Call(ast.Name("abs"), [inside]) if evaluate(inside, values) >= 0:
                return resolved(inside)
            case ast.Call(function, arguments):
                return ast.Call(function, [resolved(argument) for argument in arguments], [])
            case ast.BinOp(left, operator, right):
                return _without_a_lapsed_term(ast.BinOp(resolved(left), operator, resolved(right)))
            case ast.UnaryOp(operator, operand):
                return ast.UnaryOp(operator, resolved(operand))
        return node

    def choose(rule: Rule, arguments: list[ast.expr]) -> ast.expr:
        candidates = [resolved(argument) for argument in arguments]
        taken = (max if rule == "greatest" else min)(candidates, key=lambda each: evaluate(each, values))
        inner = [choice for choice in choices if choice.taken is taken and choice.rule != rule]
        if inner and taken is candidates[0] and _is_an_unmet_limit(arguments[0], rule, values):
            choices.remove(inner[-1])
            rule, candidates = "between", [*inner[-1].candidates, *candidates[1:]]
        # That a figure is not negative needs no saying, nor does the order of two constants.
        is_plain = all(each is taken or _is_zero(each) for each in candidates)
        if not is_plain and not all(isinstance(each, ast.Constant) for each in candidates):
            choices.append(Choice(rule, tuple(sorted(candidates, key=lambda each: evaluate(each, values))), taken))
        return taken

    return resolved(tree), choices


def _without_a_lapsed_term(node: ast.BinOp) -> ast.expr:
    """A limit of zero takes its whole term away."""
    match node.op:
        case ast.Mult() | ast.Div() if _is_zero(node.left):
            return node.left
        case ast.Mult() if _is_zero(node.right):
            return node.right
        case ast.Add() | ast.Sub() if _is_zero(node.right):
            return node.left
    return node


def _is_zero(node: ast.expr) -> bool:
    return isinstance(node, ast.Constant) and node.value == 0


def _is_an_unmet_limit(node: ast.expr, outer: Rule, values: Mapping[str, float]) -> bool:
    """Whether this is the `max(x, low)` of `min(max(x, low), high)`, or the converse, and leaves x as it is."""
    match node:
        case ast.Call(ast.Name(function), [limited, _limit]) if function == ("max" if outer == "least" else "min"):
            return not isinstance(limited, ast.Constant) and evaluate(limited, values) == evaluate(node, values)
    return False
