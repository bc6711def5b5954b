"""One combination of the edition, written out over the patterns of an analysis model."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import lru_cache
from typing import TypeAlias

from calculations.part6.combinations import Combination
from calculations.schema.results.analysis import AnalysisCombination, AnalysisRule
from calculations.summary.variants import Factors, name_of, scaled

Terms: TypeAlias = tuple[tuple[str, float], ...]


@dataclass(frozen=True)
class Writer:
    variants: Mapping[str, Sequence[Factors]]
    vertical: float  # the vertical earthquake, as a share of D
    soil: tuple[str, ...]  # the patterns that H stands for

    def rule(self, each: Combination) -> AnalysisRule:
        return {
            "set": each.set,
            "number": each.number,
            "name": each.name(),
            "clause": each.clause,
            "basis": each.basis,
            "count": max([1, *(len(self.variants.get(load, ())) for load, _ in each.terms)]),
        }

    def rows(self, each: Combination) -> list[AnalysisCombination]:
        varied = next((load for load, _ in each.terms if load in self.variants), "")
        variants = tuple(tuple(factors.items()) for factors in self.variants.get(varied, [{}]))
        rows: list[AnalysisCombination] = [
            {
                "set": each.set,
                "number": each.number,
                "name": name,
                "factors": dict(factors),
                "clause": each.clause,
                "basis": each.basis,
            }
            for name, factors in _expand(each.terms, varied, variants, self.vertical, self.soil)
        ]
        if varied == "E":
            for row in rows:
                row["vertical"] = dict(each.terms)["E"] * (1 if dict(each.terms)["D"] >= 1 else -1)
        if each.relieving_soil is not None:
            for row in rows:
                row["relieved"] = dict.fromkeys(self.soil, 0.0) | {"H": each.relieving_soil}
        return rows


@lru_cache(maxsize=1024)
def _expand(
    terms: Terms, varied: str, variants: tuple[Terms, ...], vertical: float, soil: tuple[str, ...]
) -> list[tuple[str, Factors]]:
    """The vertical earthquake is a share of D: added where D loads, and taken off where D holds down."""
    steady = dict(terms)
    on_varied = steady.pop(varied, 0)
    if varied == "E" and vertical:
        steady["D"] = round(steady["D"] + on_varied * vertical * (1 if steady["D"] >= 1 else -1), 6)
    last = {"H": steady.pop("H")} if "H" in steady else {}
    expanded = [steady | scaled(dict(variant), on_varied) | last for variant in variants]
    return [(name_of(factors), _by_pattern(factors, soil)) for factors in expanded]


def _by_pattern(named: Factors, soil: Sequence[str]) -> Factors:
    """An earthquake with no accidental eccentricity is the mean of the two that have it."""
    factors = dict(named)
    for centred in ("Ex", "Ey"):
        if centred in factors:
            factors |= dict.fromkeys((f"{centred}p", f"{centred}n"), factors.pop(centred) / 2)
    if "L" in factors:
        factors["Lp"] = factors["L"]
    return factors | (dict.fromkeys(soil, factors["H"]) if "H" in factors else {})
