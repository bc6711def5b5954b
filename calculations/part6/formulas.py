"""Each unconfirmed rule in symbols, with all its branches, for an engineer to check against the book."""

from __future__ import annotations

import re
from collections.abc import Iterable
from functools import cache
from typing import NamedTuple

from calculations.part6.edition import read_table

_SYMBOL = re.compile(r"\b[^\W\d]\w*(?:,\w+)*\b(?!\()")


class Line(NamedTuple):
    formula: str
    when: str = ""
    in_first_release: bool = False  # 1.0.0 computed the same, so an answer given there still holds

    def __str__(self) -> str:
        return f"{self.formula}, {self.when}" if self.when else self.formula


def lines_of(edition: str, key: str, applied: Iterable[str] = ()) -> tuple[Line, ...]:
    """The listed lines, and any that was `applied` and is none of them. So no formula can change unseen."""
    listed = _listed(edition).get(key, [])
    known = {_shape(text) for line in listed for text in (line.formula, str(line))}
    others = {_shape(text): Line(text) for text in applied if _shape(text) not in known}
    return (*listed, *others.values())


def _shape(equation: str) -> str:
    """Without its symbols, since a rule is applied to H in one place and to z in another."""
    return _SYMBOL.sub("x", equation.split(" = ", 1)[-1])


@cache
def _listed(edition: str) -> dict[str, list[Line]]:
    lines: dict[str, list[Line]] = {}
    for row in read_table("formulas.csv"):
        if not row["editions"] or edition in row["editions"].split():
            lines.setdefault(row["key"], []).append(Line(row["formula"], row["when"], row["since"] == "1.0.0"))
    return lines
