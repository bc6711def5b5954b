"""A takeoff's combinations over a model's patterns. What is tried in turn enters as one envelope."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Mapping
from typing import NamedTuple

from calculations.results import Results
from calculations.schema.results.analysis import AnalysisCombination
from projects.exchange.etabs.loads import Patterns
from projects.exchange.etabs.needless_wind import needed_combinations
from projects.exchange.etabs.script import Script, free_name
from projects.results.model_patterns import model_patterns

ADDED_UP = {
    "D": ("self_weight", "dead"),
    "L": ("reducible", "parking", "live"),
    "Lp": ("partitions",),
    "Lr": ("roof",),
    "Wx": ("wind_x",),
    "Wy": ("wind_y",),
    "Wtx": ("wind_torsion_x",),
    "Wty": ("wind_torsion_y",),
    "Ex": ("quake_x",),
    "Ey": ("quake_y",),
    "Exp": ("quake_x_positive",),
    "Exn": ("quake_x_negative",),
    "Eyp": ("quake_y_positive",),
    "Eyn": ("quake_y_negative",),
    "Ev": ("quake_vertical",),
    **{each.letter: (each.key,) for each in model_patterns()},
}
ALTERNATIVES = {"S": "snow", "R": "rain", "Di": "ice", "W": "wind_roof"}
_PREFIXES = {"strength": "U", "allowable": "ASD", "service": "SER"}


class Term(NamedTuple):
    name: str
    factor: float
    is_a_combination: bool = False  # else a pattern


class Combination(NamedTuple):
    name: str
    is_an_envelope: bool
    terms: list[Term]
    design: str = ""  # Strength or Deflection, if it is marked for design


def list_combinations(
    results: Results, patterns: Patterns, all_wind: bool, define: Callable[[Combination], str]
) -> None:
    """`define` is given each before any that uses it, and gives back the name by which it is to be known."""
    analysis, lister = results.data["analysis"], _Lister(patterns, define)
    lister.add_all(analysis["combinations"] if all_wind else needed_combinations(results))
    if "overstrength" in analysis:
        lister.add_all(analysis["overstrength"]["combinations"], "-OS")


def design_marks(combination: Combination, designs: Iterable[str]) -> list[str]:
    """Only steel design checks deflection."""
    return [each for each in designs if combination.design == "Strength" or (combination.design and each == "Steel")]


def write_combinations(script: Script, results: Results, patterns: Patterns, all_wind: bool) -> None:
    has_walls = any(floor["bearing_walls"] for floor in results.data["floors"])
    designs = [results.building.structure.title(), *["Wall"] * has_walls]

    def write(combination: Combination) -> str:
        name = free_name("", combination.name, patterns.taken)
        script.add("COMBO", name, TYPE="Envelope" if combination.is_an_envelope else "Linear Add")
        for design in design_marks(combination, designs):
            script.add("COMBO", name, DESIGN=design, COMBOTYPE=combination.design)
        for term in combination.terms:
            script.add(
                "COMBO", name, **{"LOADCOMBO" if term.is_a_combination else "LOADCASE": term.name}, SF=term.factor
            )
        return name

    list_combinations(results, patterns, all_wind, write)


class _Lister:
    def __init__(self, patterns: Patterns, define: Callable[[Combination], str]) -> None:
        self._patterns, self._define = patterns, define
        self._alternatives: dict[str, Term] = {}
        self._soil_envelopes: dict[tuple[object, ...], str] = {}
        for load, key in ALTERNATIVES.items():
            names = patterns.names_of(key)
            if len(names) > 1:
                envelope = Combination(f"{names[0]}-ENV", True, [Term(name, 1) for name in names])
                self._alternatives[load] = Term(define(envelope), 1, True)
            elif names:
                self._alternatives[load] = Term(names[0], 1)

    def add_all(self, combinations: Iterable[AnalysisCombination], suffix: str = "") -> None:
        """Those with a suffix are for some members only, and so are not marked for design."""
        counts: Counter[str] = Counter()
        for each in combinations:
            relieved = each.get("relieved", {})
            factors = _centred({load: by for load, by in each["factors"].items() if load not in relieved})
            terms = list(self._terms(factors | ({"Ev": each["vertical"]} if "vertical" in each else {})))
            if relieved:
                terms.append(Term(self._soil_envelope(each), 1, True))
            if terms:
                counts[each["set"]] += 1
                name = f"{_PREFIXES[each['set']]}{counts[each['set']]}{suffix}"
                self._define(Combination(name, False, terms, "" if suffix else _design_of(each)))

    def _soil_envelope(self, combination: AnalysisCombination) -> str:
        """Of H where it adds, and where it relieves."""
        relieving = combination["relieved"]
        adding = {load: combination["factors"][load] for load in relieving}
        key = (*adding.items(), *relieving.items())
        if key not in self._soil_envelopes:
            stem = f"H-{_PREFIXES[combination['set']]}"
            both = [
                Term(self._define(Combination(f"{stem}-{word}", False, list(self._terms(factors)))), 1, True)
                for word, factors in (("ADD", adding), ("RELIEVE", relieving))
            ]
            self._soil_envelopes[key] = self._define(Combination(f"{stem}-ENV", True, both))
        return self._soil_envelopes[key]

    def _terms(self, factors: Mapping[str, float]) -> Iterator[Term]:
        """Wind on the roof goes with each combination that has wind."""
        for load, factor in factors.items():
            if load not in ALTERNATIVES:
                yield from (Term(name, factor) for name in self._patterns.names_of(*ADDED_UP.get(load, ())))
            elif load in self._alternatives:
                yield self._alternatives[load]._replace(factor=factor)
        if "W" in self._alternatives and (wind := max(abs(factors.get(load, 0)) for load in ("Wx", "Wy"))):
            yield self._alternatives["W"]._replace(factor=wind)


def _centred(factors: dict[str, float]) -> dict[str, float]:
    """Equal shares of the two eccentricities are the earthquake that has none."""
    for load in ("Ex", "Ey"):
        if f"{load}p" in factors and factors[f"{load}p"] == factors.get(f"{load}n"):
            factors[load] = factors.pop(f"{load}p") + factors.pop(f"{load}n")
    return factors


def _design_of(combination: AnalysisCombination) -> str:
    if combination["set"] == "service":
        return "Deflection" if combination["factors"].keys() <= {"D", "L", "Lp", "Lr", "S"} else ""
    return "Strength" if combination["set"] == "strength" else ""
