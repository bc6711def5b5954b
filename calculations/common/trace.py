"""Steps: the checkable lines behind every number."""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Literal, TypeAlias, TypeVar, cast

from calculations.common.formula import formula as compiled
from calculations.common.text import Text

Key: TypeAlias = tuple[str, ...]  # names a `Detail`, such as ("beam", floor, id)
Origin: TypeAlias = Literal["input", "code", "found", "formula"]
Data = TypeVar("Data", bound=Mapping[str, object])

_LONGEST_SUM = 12


@dataclass(frozen=True, eq=False, init=False)
class Step:
    """One line of a calculation. A symbol is written `K_LL` or `gamma`, and printed with its subscript or letter."""

    symbol: str
    value: float
    unit: str
    title: Text
    origin: Origin
    formula: str = ""
    inputs: tuple[tuple[str, Step], ...] = ()  # by the name that each has in the formula
    clause: str = ""
    basis: str = ""  # a key of `part6.edition.BASES`, where the figure or formula is the code's
    note: Text | None = None
    link: Key | None = None  # the detail in which this figure is worked out

    def __init__(
        self,
        symbol: str,
        value: float,
        unit: str,
        title: Text,
        origin: Origin,
        formula: str = "",
        inputs: tuple[tuple[str, Step], ...] = (),
        clause: str = "",
        basis: str = "",
        note: Text | None = None,
        link: Key | None = None,
    ) -> None:
        # A frozen dataclass's own takes three times as long, and a tower has a million steps.
        own = self.__dict__
        own["symbol"], own["value"], own["unit"], own["title"], own["origin"] = symbol, value, unit, title, origin
        own["formula"], own["inputs"], own["clause"], own["basis"] = formula, inputs, clause, basis
        own["note"], own["link"] = note, link


@dataclass(frozen=True)
class Section:
    title: Text
    steps: Sequence[Step] = ()  # the results; the steps that they used follow from them
    notes: Sequence[Text] = ()
    name: str = ""  # stable within its detail, for anchors and comments


@dataclass(frozen=True)
class Detail:
    """All that a page or a chapter shows of one thing: its steps, and plain JSON data for its drawing."""

    sections: Sequence[Section] = ()
    data: Mapping[str, object] = field(default_factory=dict)

    def data_as(self, kind: type[Data]) -> Data:
        """The first word of a detail's key says which type in `schema.results` its data has."""
        return cast(Data, self.data)


def given(symbol: str, value: float, unit: str, title: Text, note: Text | None = None) -> Step:
    """A figure that the user entered."""
    return Step(symbol, float(value), unit, title, "input", note=note)


def found(
    symbol: str,
    value: float,
    unit: str,
    title: Text,
    note: Text | None = None,
    link: Key | None = None,
    uses: Sequence[Step] = (),
) -> Step:
    """A figure measured from the geometry, or worked out in the detail that `link` names."""
    inputs = tuple([(step.symbol, step) for step in uses]) if uses else ()
    return Step(symbol, float(value), unit, title, "found", inputs=inputs, note=note, link=link)


def derive(
    symbol: str,
    formula: str,
    unit: str,
    title: Text,
    named: Mapping[str, Step] | None = None,
    /,
    *,
    clause: str = "",
    basis: str = "",
    note: Text | None = None,
    **inputs: Step,
) -> Step:
    """Evaluate a formula on steps, given by keyword or in `named`. It is printed with the steps' own symbols."""
    inputs = {**named, **inputs} if named else inputs
    value = float(compiled(formula)(**{name: step.value for name, step in inputs.items()}))
    if not math.isfinite(value):
        raise ArithmeticError(f"{symbol} = {formula} has no finite value")
    return Step(symbol, value, unit, title, "formula", formula, tuple(inputs.items()), clause, basis, note)


def total(symbol: str, parts: Sequence[Step], unit: str, title: Text, note: Text | None = None) -> Step:
    """The sum of `parts`, through subtotals where one line could not hold them all."""
    if len(parts) > _LONGEST_SUM:
        groups = [parts[start : start + _LONGEST_SUM] for start in range(0, len(parts), _LONGEST_SUM)]
        subtotals = [total(f"Sigma_{n}", group, unit, Text("Subtotal")) for n, group in enumerate(groups, 1)]
        return total(symbol, subtotals, unit, title, note)
    inputs = tuple((f"x{number}", part) for number, part in enumerate(parts))
    formula = " + ".join(name for name, _ in inputs) or "0"
    return Step(symbol, float(sum(part.value for part in parts)), unit, title, "formula", formula, inputs, note=note)


def in_order(steps: Iterable[Step], seen: set[Step] | None = None) -> Iterator[Step]:
    """Every step once, each after the steps that it uses. Share `seen` to leave out what was already printed."""
    seen = set() if seen is None else seen
    for step in steps:
        if step not in seen:
            seen.add(step)
            if step.inputs:
                yield from in_order([used for _, used in step.inputs], seen)
            yield step
