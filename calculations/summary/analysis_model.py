"""Every combination that an analysis model needs, with wind and earthquake written out over their patterns."""

from __future__ import annotations

from functools import lru_cache
from itertools import product
from typing import TypeAlias

from calculations.common.text import Text
from calculations.part6.combinations import GRAVITY, Combination, combinations
from calculations.run.state import Run
from calculations.schema.results.analysis import AnalysisCombination, ByLateralLoad, Comparison, FactoredShears
from calculations.schema.results.base import AXES, Axis
from calculations.schema.results.earthquake import Seismic
from calculations.schema.results.wind import Wind

Factors: TypeAlias = dict[str, float]
Terms: TypeAlias = tuple[tuple[str, float], ...]

_PATTERNS = {
    "D": Text("Dead load"),
    "L": Text("Floor live load"),
    "Lp": Text("Partition live load"),
    "Lr": Text("Roof live load"),
    "S": Text("Snow"),
    "R": Text("Rain"),
    "Di": Text("Ice"),
    "Wi": Text("Wind on ice"),
    "Wx": Text("Wind storey forces along x"),
    "Wy": Text("Wind storey forces along y"),
    "Wtx": Text("Torsion of partial wind along x"),
    "Wty": Text("Torsion of partial wind along y"),
    "Exp": Text("Earthquake along x, positive eccentricity"),
    "Exn": Text("Earthquake along x, negative eccentricity"),
    "Eyp": Text("Earthquake along y, positive eccentricity"),
    "Eyn": Text("Earthquake along y, negative eccentricity"),
}
_SIGNS = (1, -1)


def list_for_analysis(run: Run) -> None:
    wind, seismic = run.data.get("wind"), run.data.get("seismic")
    variants = {**(_wind(wind) if wind else {}), **(_earthquake(seismic) if seismic else {})}
    present = GRAVITY | {case.load for case in run.cases.values()} | variants.keys()
    listed = combinations(run.code, run.building.structure, present)
    upward = seismic["vertical"] if seismic else None
    vertical = upward["c"] if upward and upward["whole_building"] else 0.0
    frozen = {load: tuple(tuple(factors.items()) for factors in each) for load, each in variants.items()}
    rows: list[AnalysisCombination] = []
    for each in listed:
        lateral = next((load for load, _ in each.terms if load in variants), "")
        expanded = _expand(each.terms, lateral, frozen.get(lateral, ((),)), vertical)
        rows += [
            {
                "set": each.set,
                "number": each.number,
                "name": name,
                "factors": dict(factors),
                "clause": each.clause,
                "basis": each.basis,
            }
            for name, factors in expanded
        ]
    used = set().union(*(row["factors"] for row in rows))
    run.data["analysis"] = {
        "patterns": {name: title.to_json() for name, title in _PATTERNS.items() if name in used},
        "rules": [
            {
                "set": each.set,
                "number": each.number,
                "name": each.name(),
                "clause": each.clause,
                "basis": each.basis,
                "count": max([1, *(len(variants.get(load, ())) for load, _ in each.terms)]),
            }
            for each in listed
        ],
        "variants": {load: [_name(factors) for factors in each] for load, each in variants.items()},
        "combinations": rows,
        "vertical": vertical,
        "comparison": _compare(wind, seismic, listed) if wind and seismic else None,
        "roof_cases": [case.name for case in run.cases.values() if case.load == "W"],
    }


def _compare(wind: Wind, seismic: Seismic, listed: list[Combination]) -> Comparison:
    """The two base shears, each times its greatest factor in the strength combinations."""
    strength = [dict(each.terms) for each in listed if each.set == "strength"]
    on_wind, on_earthquake = (max(terms.get(load, 0) for terms in strength) for load in "WE")
    factors: ByLateralLoad = {"wind": on_wind, "seismic": on_earthquake * seismic["redundancy"]}

    def along(axis: Axis) -> FactoredShears:
        blown, shaken = on_wind * wind[axis]["base_shear"], factors["seismic"] * seismic[axis]["base_shear"]
        return {"wind": blown, "seismic": shaken, "governs": "seismic" if shaken > blown else "wind"}

    return {"factors": factors, "x": along("x"), "y": along("y")}


def _wind(wind: Wind) -> dict[str, list[Factors]]:
    whole = [{f"W{axis}": float(sign)} for axis in "xy" for sign in _SIGNS]
    partial = []
    for along, other, torsion in list(wind["partial_cases"].values())[1:]:
        for first, second, turn in product(_SIGNS, _SIGNS if other else [0], _SIGNS if torsion else [0]):
            for a, b in [("x", "y")] if other else [("x", "y"), ("y", "x")]:
                shares = {f"W{a}": first * along, f"W{b}": second * other, f"Wt{a}": turn * torsion}
                partial.append(_nonzero(shares | {f"Wt{b}": turn * torsion * bool(other)}))
    service = wind["service_factor"]
    return {"W": whole + partial} | ({"Wser": [_scaled(each, service) for each in whole]} if service else {})


def _earthquake(seismic: Seismic) -> dict[str, list[Factors]]:
    units = [(axis, {f"E{axis}{side}": float(sign)}) for axis in AXES for side in "pn" for sign in _SIGNS]
    variants = {"E": [_scaled(unit, seismic["redundancy"]) for _, unit in units]}
    services = {axis: service["c"] / seismic[axis]["c"] for axis in AXES if (service := seismic[axis]["service"])}
    if "x" in services:
        variants["Eser"] = [_scaled(unit, services[axis]) for axis, unit in units]
    return variants


@lru_cache(maxsize=1024)
def _expand(terms: Terms, lateral: str, variants: tuple[Terms, ...], vertical: float) -> list[tuple[str, Factors]]:
    """The vertical earthquake is a share of D: added where D loads, and taken off where D holds down."""
    gravity = dict(terms)
    on_lateral = gravity.pop(lateral, 0)
    if lateral == "E" and vertical:
        gravity["D"] = round(gravity["D"] + on_lateral * vertical * (1 if gravity["D"] >= 1 else -1), 6)
    partitions = {"Lp": gravity["L"]} if "L" in gravity else {}
    expanded = [gravity | _scaled(dict(variant), on_lateral) for variant in variants]
    return [(_name(factors), factors | partitions) for factors in expanded]


def _scaled(factors: Factors, by: float) -> Factors:
    return {pattern: round(factor * by, 6) for pattern, factor in factors.items()}


def _nonzero(factors: Factors) -> Factors:
    return {pattern: factor for pattern, factor in factors.items() if factor}


def _name(factors: Factors) -> str:
    terms = [
        ("− " if factor < 0 else "+ ") + (pattern if abs(factor) == 1 else f"{abs(factor):.4g}{pattern}")
        for pattern, factor in factors.items()
    ]
    name = " ".join(terms).removeprefix("+ ")
    return "−" + name[2:] if name.startswith("−") else name
