"""What a calculator is, and what it gives."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cache
from typing import Any

from django.utils.safestring import SafeString
from pydantic import ValidationError

from calculations.common.text import InputError, Text
from calculations.common.trace import Section, Step
from calculations.part6.code import Code
from calculations.part6.edition import BASES, Figure
from calculations.problems import BuildingError
from calculations.reading import describe_fault
from projects import wording
from projects.calculators.form import CalculatorForm
from projects.common.drawing.canvas import Drawing
from projects.common.tables import Table
from projects.discovery import collect


@dataclass(frozen=True)
class Sheet:
    headline: Sequence[Step]
    sections: Sequence[Section]
    drawings: Sequence[Drawing] = ()
    tables: Sequence[Table] = ()
    warnings: Sequence[Text] = ()
    picture: SafeString | None = None  # an SVG that is not a `Drawing`
    captioned: bool = False  # the drawings look alike, and need their titles
    brief: Sequence[Section] | None = None  # the steps for the one-page sheet, where all of them would not fit


@dataclass(frozen=True)
class Calculator:
    key: str  # part of its address
    title: Any
    summary: Any
    order: int
    form: type[CalculatorForm]
    work: Callable[[Code, Any], Sheet]  # takes its own form, found valid; may raise `InputError`


@dataclass
class Calculation:
    """A calculator applied to one set of answers. Without a sheet, `faults` says why."""

    calculator: Calculator
    form: CalculatorForm
    sheet: Sheet | None = None
    faults: list[str] = field(default_factory=list)
    unconfirmed: list[tuple[Figure, Text]] = field(default_factory=list)

    def context(self) -> dict[str, Any]:
        return {"calculation": self, "sheet": self.sheet, "form": self.form, "display": self.form.display}


@cache
def calculators() -> dict[str, Calculator]:
    listed = sorted(collect("calculators", "CALCULATORS"), key=lambda calculator: calculator.order)
    return {calculator.key: calculator for calculator in listed}


def calculate(
    calculator: Calculator, query: Mapping[str, str], corrections: Mapping[str, float] | None = None
) -> Calculation:
    form = calculator.form(query, corrections)
    if not form.is_valid():
        return Calculation(
            calculator, form, faults=[f"{each.label}: {error}" for each in form for error in each.errors]
        )
    code = form.code()
    try:
        sheet = calculator.work(code, form)
    except InputError as error:
        faults = [wording.say(error.text, form.display)]
    except BuildingError as error:
        faults = [wording.say(problem.text, form.display) for problem in error.problems]
    except ValidationError as error:
        faults = [_named(form, fault) for fault in error.errors()]
    else:
        return Calculation(calculator, form, sheet, [], [(each, BASES[each.basis]) for each in code.unconfirmed()])
    return Calculation(calculator, form, faults=faults)


def _named(form: CalculatorForm, fault: Mapping[str, Any]) -> str:
    words = wording.say(describe_fault(fault), form.display)
    name = next((part for part in reversed(fault["loc"]) if part in form.fields), None)
    return f"{form[name].label}: {words}" if name else words
