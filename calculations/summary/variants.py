"""What each load that has a direction or a sense is written out as: patterns, each with its share."""

from __future__ import annotations

from collections.abc import Collection, Mapping
from itertools import product
from typing import TypeAlias

from calculations.schema.analysis import Analysis
from calculations.schema.results.base import AXES, Axis
from calculations.schema.results.wind import Wind
from calculations.schema.soil import Side
from calculations.soil.patterns import SEISMIC_PATTERNS

Factors: TypeAlias = dict[str, float]

_SIGNS = (1, -1)
_OTHER: dict[Axis, Axis] = {"x": "y", "y": "x"}
# The soil that presses harder is behind the building as it is pushed.
_BEHIND: dict[tuple[Axis, int], Side] = {("x", 1): "-x", ("x", -1): "+x", ("y", 1): "-y", ("y", -1): "+y"}


def wind_variants(wind: Wind) -> dict[str, list[Factors]]:
    whole = [{f"W{axis}": float(sign)} for axis in "xy" for sign in _SIGNS]
    partial = []
    for along, other, torsion in list(wind["partial_cases"].values())[1:]:
        for first, second, turn in product(_SIGNS, _SIGNS if other else [0], _SIGNS if torsion else [0]):
            for a, b in [("x", "y")] if other else [("x", "y"), ("y", "x")]:
                shares = {f"W{a}": first * along, f"W{b}": second * other, f"Wt{a}": turn * torsion}
                partial.append(_nonzero(shares | {f"Wt{b}": turn * torsion * bool(other)}))
    service = wind["service_factor"]
    return {"W": whole + partial} | ({"Wser": [scaled(each, service) for each in whole]} if service else {})


def earthquake_variants(
    scale: Mapping[Axis, float], orthogonal: float = 0, soil_patterns: Collection[str] = ()
) -> list[Factors]:
    """Each direction in both senses and with both eccentricities, times its `scale`.

    With an `orthogonal` share of the other direction, a direction alone lies between two variants and is left out.
    """
    variants = []
    for axis, eccentricity, sign, other_sign in product(AXES, "pn", _SIGNS, _SIGNS if orthogonal else [1]):
        other = _OTHER[axis]
        building = {f"E{axis}{eccentricity}": sign * scale[axis], f"E{other}": other_sign * orthogonal * scale[other]}
        soil = {SEISMIC_PATTERNS[_BEHIND[axis, sign]]: 1.0, SEISMIC_PATTERNS[_BEHIND[other, other_sign]]: orthogonal}
        pressed = {pattern: share for pattern, share in soil.items() if pattern in soil_patterns}
        variants.append(scaled(_nonzero(building | pressed), 1))
    return variants


def temperature_variants(analysis: Analysis) -> dict[str, list[Factors]]:
    changes = {"Tr": analysis.temperature_rise, "Tf": analysis.temperature_fall}
    variants = [{pattern: 1.0} for pattern, change in changes.items() if change]
    return {"T": variants} if variants else {}


def scaled(factors: Factors, by: float) -> Factors:
    return {pattern: round(factor * by, 6) + 0.0 for pattern, factor in factors.items()}


def name_of(factors: Factors) -> str:
    terms = [
        ("− " if factor < 0 else "+ ") + (pattern if abs(factor) == 1 else f"{abs(factor):.4g}{pattern}")
        for pattern, factor in factors.items()
    ]
    name = " ".join(terms).removeprefix("+ ")
    return "−" + name[2:] if name.startswith("−") else name


def _nonzero(factors: Factors) -> Factors:
    return {pattern: factor for pattern, factor in factors.items() if factor}
