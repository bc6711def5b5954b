"""Load combinations (6-2). In the table, X stands for Lr, S or R in turn, and Y for Lr or S."""

from __future__ import annotations

import re
from collections.abc import Collection, Iterable, Iterator, Mapping
from dataclasses import dataclass, replace
from functools import cache

from calculations.common.text import Text
from calculations.common.trace import Step, derive
from calculations.part6.code import Code
from calculations.part6.edition import Figure, read_table
from calculations.part6.formulas import Line

SETS = {
    "strength": Text("Strength combinations"),
    "allowable": Text("Allowable-stress combinations"),
    "service": Text("Service combinations"),
}
GRAVITY = frozenset({"D", "L", "Lr"})
_ALTERNATIVES = {"X": ("Lr", "S", "R"), "Y": ("Lr", "S")}
# A combination that exists for the sake of one of these is pointless without it.
_DEFINING = frozenset({"W", "Wser", "Wi", "E", "Eser", "Di", "T", "H"})
_SERVICE_LEVEL = frozenset({"Wser", "Eser"})
_TERM = re.compile(r"([0-9.]*)(\w+)")


@dataclass(frozen=True)
class Combination:
    set: str
    number: str
    terms: tuple[tuple[str, float], ...]  # (load, factor); L stands for floor and partition live load together
    lower_live: float | None  # the factor that the edition allows on light live loads instead
    basis: str
    clause: str
    relieving_soil: float | None = None  # the factor on the soil's own pressure where H relieves

    def name(self, lowered: bool = False) -> str:
        factors = dict(self.terms)
        if lowered and self.lower_live is not None:
            factors["L"] = self.lower_live
        return " + ".join(load if factor == 1 else f"{factor:g}{load}" for load, factor in factors.items())


def combinations(
    code: Code, structure: str, present: Collection[str] = GRAVITY, *, service_earthquake_on_members: bool = False
) -> list[Combination]:
    """The edition's combinations for the loads that are `present`: D, L, Lr, S, R, W, E, Di, Wi, T, H, Wser, Eser."""
    found: dict[tuple[str, tuple[tuple[str, float], ...]], Combination] = {}
    for row in _rows(code.edition.name, structure):
        if row["number"] == "Eser" and not service_earthquake_on_members:
            continue
        lower_live = float(row["lower_live"]) if row["lower_live"] else None
        figure = _figure(row)
        for terms in _expansions(row["expression"], present):
            if figure.key in code.errors:
                terms = tuple((load, factor * code.errors[figure.key]) for load, factor in terms)
            combination = Combination(row["set"], row["number"], terms, lower_live, row["basis"], row["clause"])
            found.setdefault((row["set"], terms), combination)
            code.used.setdefault(figure.key, figure)
            code.state(figure.key, combination.name())
    return list(found.values())


def listed_sets(edition: str) -> Iterable[tuple[Figure, list[Line]]]:
    """Each set as the book lists it, whatever loads a building has."""
    sets: dict[str, tuple[Figure, list[Line]]] = {}
    for row in read_table("combinations.csv"):
        if row["edition"] == edition:
            figure, written = _figure(row), row["expression"]
            for letter, loads in _ALTERNATIVES.items():
                written = written.replace(letter, f"({' | '.join(loads)})")
            line = Line(f"({row['number']}) {written}", in_first_release=row["number"] != "Eser")
            sets.setdefault(figure.key, (figure, []))[1].append(line)
    return sets.values()


def with_soil(code: Code, listed: list[Combination], is_permanent: bool) -> list[Combination]:
    """H joins every combination of a set, unless the set has combinations of its own for it."""
    if not code.has("soil.service"):
        return listed
    have_their_own = {each.set for each in listed if "H" in dict(each.terms)}

    def joined(each: Combination) -> Combination:
        is_service_level = any(load in _SERVICE_LEVEL for load, _ in each.terms)
        if is_service_level or (each.set == "service" and code.choice("soil.service") == "all"):
            return replace(each, terms=(*each.terms, ("H", 1.0)))
        if each.set == "service" or each.set in have_their_own:
            return each
        relieving = code.value(f"soil.relieving.{each.set}") if is_permanent else 0.0
        return replace(
            each, terms=(*each.terms, ("H", code.value(f"soil.adding.{each.set}"))), relieving_soil=relieving
        )

    return [joined(each) for each in listed]


def combine(combination: Combination, loads: Mapping[str, Step]) -> Iterator[Step]:
    """A combination's value, once for each sense of the wind or earthquake in it."""
    reversible = [load for load, _ in combination.terms if load in ("W", "E")]
    for sign in ("+", "-") if reversible else ("+",):
        terms = (
            f"{sign if load in reversible else '+'} {load if factor == 1 else f'{factor:g} * {load}'}"
            for load, factor in combination.terms
        )
        formula = " ".join(terms).removeprefix("+ ")
        title, inputs = (
            Text.literal(formula.replace(" * ", "").replace("-", "−")),
            {load: loads[load] for load, _ in combination.terms},
        )
        yield derive("U", formula, loads["D"].unit, title, inputs, clause=combination.clause, basis=combination.basis)


def _figure(row: Mapping[str, str]) -> Figure:
    return Figure(f"combination.{row['set']}.{row['basis']}", _title(row), None, "", row["basis"], row["clause"])


def _title(row: Mapping[str, str]) -> Text:
    if row["basis"] != "I":
        return SETS[row["set"]]
    return Text("{combinations}: roof live load or snow counts as live load", combinations=SETS[row["set"]])


@cache
def _rows(edition: str, structure: str) -> list[dict[str, str]]:
    return [
        row
        for row in read_table("combinations.csv")
        if row["edition"] == edition and row["structure"] in ("", structure)
    ]


def _expansions(expression: str, present: Collection[str]) -> Iterator[tuple[tuple[str, float], ...]]:
    terms = [(load, float(factor or 1)) for factor, load in _TERM.findall(expression)]
    if any(load in _DEFINING and load not in present for load, _ in terms):
        return
    placeholder = next((load for load, _ in terms if load in _ALTERNATIVES), "")
    for choice in [load for load in _ALTERNATIVES.get(placeholder, ()) if load in present] or [placeholder]:
        chosen = [(choice if load == placeholder else load, factor) for load, factor in terms]
        if kept := tuple((load, factor) for load, factor in chosen if load in present):
            yield kept
