"""The combinations of an export. What is tried in turn enters as one envelope, which keeps the list short."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Iterator, Mapping
from typing import TypeAlias

from calculations.results import Results
from calculations.schema.results.analysis import AnalysisCombination
from projects.exchange.etabs.loads import Patterns
from projects.exchange.etabs.script import Script, free_name
from projects.results.model_patterns import model_patterns

Term: TypeAlias = dict[str, str | float]

ADDED_UP = {
    "D": ("self_weight", "dead"),
    "L": ("reducible", "parking", "live"),
    "Lp": ("partitions",),
    "Lr": ("roof",),
    "Wx": ("wind_x",),
    "Wy": ("wind_y",),
    "Wtx": ("wind_torsion_x",),
    "Wty": ("wind_torsion_y",),
    "Exp": ("quake_x_positive",),
    "Exn": ("quake_x_negative",),
    "Eyp": ("quake_y_positive",),
    "Eyn": ("quake_y_negative",),
    **{each.letter: (each.key,) for each in model_patterns()},
}
ALTERNATIVES = {"S": "snow", "R": "rain", "Di": "ice", "W": "wind_roof"}
_PREFIXES = {"strength": "U", "allowable": "ASD", "service": "SER"}


def write_combinations(script: Script, results: Results, patterns: Patterns) -> None:
    analysis, writer = results.data["analysis"], _Writer(script, patterns)
    writer.write_all(analysis["combinations"])
    if "overstrength" in analysis:
        writer.write_all(analysis["overstrength"]["combinations"], "-OS")


class _Writer:
    def __init__(self, script: Script, patterns: Patterns) -> None:
        self._script, self._patterns = script, patterns
        self._alternatives: dict[str, Term] = {}
        self._soil_envelopes: dict[tuple[object, ...], str] = {}
        for load, key in ALTERNATIVES.items():
            names = patterns.names_of(key)
            if len(names) > 1:
                envelope = self._add(f"{names[0]}-ENV", "Envelope", [{"LOADCASE": name, "SF": 1} for name in names])
                self._alternatives[load] = {"LOADCOMBO": envelope}
            elif names:
                self._alternatives[load] = {"LOADCASE": names[0]}

    def write_all(self, combinations: Iterable[AnalysisCombination], suffix: str = "") -> None:
        counts: Counter[str] = Counter()
        for each in combinations:
            relieved = each.get("relieved", {})
            terms = list(self._terms({load: by for load, by in each["factors"].items() if load not in relieved}))
            if relieved:
                terms.append({"LOADCOMBO": self._soil_envelope(each), "SF": 1})
            if terms:
                counts[each["set"]] += 1
                self._add(f"{_PREFIXES[each['set']]}{counts[each['set']]}{suffix}", "Linear Add", terms)

    def _soil_envelope(self, combination: AnalysisCombination) -> str:
        """Of H where it adds, and where it relieves."""
        relieving = combination["relieved"]
        adding = {load: combination["factors"][load] for load in relieving}
        key = (*adding.items(), *relieving.items())
        if key not in self._soil_envelopes:
            stem = f"H-{_PREFIXES[combination['set']]}"
            both = [
                self._add(f"{stem}-{word}", "Linear Add", self._terms(factors))
                for word, factors in (("ADD", adding), ("RELIEVE", relieving))
            ]
            terms: list[Term] = [{"LOADCOMBO": name, "SF": 1} for name in both]
            self._soil_envelopes[key] = self._add(f"{stem}-ENV", "Envelope", terms)
        return self._soil_envelopes[key]

    def _terms(self, factors: Mapping[str, float]) -> Iterator[Term]:
        """Wind on the roof goes with each combination that has wind."""
        for load, factor in factors.items():
            if load not in ALTERNATIVES:
                for name in self._patterns.names_of(*ADDED_UP.get(load, ())):
                    yield {"LOADCASE": name, "SF": factor}
            elif load in self._alternatives:
                yield self._alternatives[load] | {"SF": factor}
        if "W" in self._alternatives and (wind := max(abs(factors.get(load, 0)) for load in ("Wx", "Wy"))):
            yield self._alternatives["W"] | {"SF": wind}

    def _add(self, wanted: str, kind: str, terms: Iterable[Term]) -> str:
        name = free_name("", wanted, self._patterns.taken)
        self._script.add("COMBO", name, TYPE=kind)
        for term in terms:
            self._script.add("COMBO", name, **term)
        return name
