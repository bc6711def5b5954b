"""One calculation's view of the code: its edition, the user's corrections, and a record of what was used."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import lru_cache

from calculations.common.display import written
from calculations.common.text import Text
from calculations.common.trace import Step, derive
from calculations.common.units import STANDARD_GRAVITY
from calculations.part6.edition import UNCONFIRMED, Figure, edition


@dataclass(frozen=True)
class Override:
    """A figure that the user put in place of the code's, or of the one found from the geometry."""

    title: Text
    value: float
    replaces: float | None
    unit: str
    key: str = ""


@lru_cache(maxsize=1024)
def _equation(symbol: str, formula: str, *symbols: tuple[str, str]) -> str:
    return written(symbol, formula, dict(symbols))


class Code:
    """Rules take one of these first. What they look up is recorded, so the results can list what is unconfirmed."""

    def __init__(
        self, name: str = "1398", gravity: float = STANDARD_GRAVITY, corrections: Mapping[str, float] | None = None
    ) -> None:
        self.edition = edition(name)
        self.gravity = gravity
        self.corrections = corrections or {}
        self.errors: Mapping[str, float] = {}  # factors on figures and formulas, to measure what each moves
        self.used: dict[str, Figure] = {}
        self.refused: dict[str, Figure] = {}  # those whose correction is zero or has the wrong sign
        self.statements: dict[str, dict[str, None]] = {}
        self._values: dict[str, float] = {}
        self.overrides: dict[Override, None] = {}  # an ordered set

    def has(self, key: str) -> bool:
        """Whether this edition has the figure or rule at all."""
        return key in self.edition.figures

    def figure(self, key: str, symbol: str) -> Step:
        return self.cite(self.edition.figures[key], symbol)

    def value(self, key: str) -> float:
        if key not in self._values:
            self._values[key] = self.figure(key, "").value
        return self._values[key]

    def choice(self, key: str) -> str:
        """The word by which this edition picks among rules."""
        return str(self.rule(key).value).removesuffix(".0")  # a word may be a year, which reads as a figure

    def rule(self, key: str, statement: str = "") -> Figure:
        """Record that a rule was applied, and give its clause and basis. `statement` is the rule in symbols."""
        if statement:
            self.state(key, statement)
        return self.used.setdefault(key, self.edition.figures[key])

    def derive(
        self, key: str, symbol: str, formula: str, unit: str, /, *, note: Text | None = None, **inputs: Step
    ) -> Step:
        """Apply a formula of the code, under the title, clause and basis of its row."""
        rule = self.rule(key)
        if rule.basis in UNCONFIRMED:
            self.state(key, _equation(symbol, formula, *((name, step.symbol) for name, step in inputs.items())))
        step = derive(symbol, formula, unit, rule.title, inputs, clause=rule.clause, basis=rule.basis, note=note)
        return self._with_error(key, step)

    def state(self, key: str, statement: str) -> None:
        """An engineer who is to confirm a rule needs to see it."""
        self.statements.setdefault(key, {})[statement] = None

    def cite(self, figure: Figure, symbol: str) -> Step:
        """The step for a figure from any table of the code, or for the user's correction to it."""
        return self._with_error(figure.key, self._corrected(figure, symbol))

    def error(self, key: str) -> float:
        """For a formula that is also worked on arrays."""
        return self.errors.get(key, 1.0)

    def _with_error(self, key: str, step: Step) -> Step:
        return replace(step, value=step.value * self.errors[key]) if key in self.errors else step

    def _corrected(self, figure: Figure, symbol: str) -> Step:
        assert isinstance(figure.value, float), f"{figure.key} is a rule, not a figure"
        self.used.setdefault(figure.key, figure)
        step = Step(symbol, figure.value, figure.unit, figure.title, "code", clause=figure.clause, basis=figure.basis)
        corrected = self.corrections.get(figure.key, figure.value)
        if corrected == figure.value:
            return step
        if corrected * figure.value < 0 or (corrected == 0 and figure.value > 0):
            self.refused[figure.key] = figure
            return step
        self.override(Override(figure.title, corrected, figure.value, figure.unit, figure.key))
        return replace(step, value=corrected, basis="U")

    def override(self, override: Override) -> None:
        self.overrides[override] = None

    def unconfirmed(self) -> list[Figure]:
        return [figure for figure in self.used.values() if figure.basis in UNCONFIRMED]
