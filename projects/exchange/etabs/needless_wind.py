"""The combinations with wind that those with earthquake make needless."""

from __future__ import annotations

from collections.abc import Sequence

from calculations.results import Results
from calculations.schema.results.analysis import AnalysisCombination
from calculations.schema.results.base import AXES, Axis

_WIND = ("Wx", "Wy", "Wtx", "Wty")


def needed_combinations(results: Results) -> list[AnalysisCombination]:
    """Without wind where the earthquake exceeds it in every storey, both ways.

    Those that try uplift are kept, and so is wind along each axis where it presses a roof down.
    """
    listed = results.data["analysis"]["combinations"]
    exceeded = {
        name
        for name in ("strength", "allowable")
        if all(_is_exceeded(results, axis, [each for each in listed if each["set"] == name]) for axis in AXES)
    }
    presses = bool(exceeded) and _presses_a_roof(results)
    return [each for each in listed if each["set"] not in exceeded or _is_kept(each, listed, presses)]


def _is_kept(combination: AnalysisCombination, listed: Sequence[AnalysisCombination], presses: bool) -> bool:
    factors = combination["factors"]
    blowing = [load for load in _WIND if load in factors]
    if not blowing or factors.get("D", 0) < 1:
        return True
    alike = (each for each in listed if (each["set"], each["number"]) == (combination["set"], combination["number"]))
    return presses and len(blowing) == 1 and abs(factors[blowing[0]]) == _greatest(list(alike), blowing[0])


def _is_exceeded(results: Results, axis: Axis, combinations: Sequence[AnalysisCombination]) -> bool:
    if "wind" not in results.data or "seismic" not in results.data:
        return False
    on_wind, on_quake = _greatest(combinations, f"W{axis}"), _greatest(combinations, f"E{axis}p")
    shaken = results.data["seismic"][axis]["storeys"]
    return all(
        on_wind * abs(row["shear"])
        < on_quake * sum(each["force"] for each in shaken if each["elevation"] >= row["elevation"] - 1e-6)
        for row in results.data["wind"][axis]["storeys"]
        if row["floor"] is not None and row["shear"]
    )


def _greatest(combinations: Sequence[AnalysisCombination], load: str) -> float:
    return max((abs(each["factors"].get(load, 0)) for each in combinations), default=0)


def _presses_a_roof(results: Results) -> bool:
    cases = results.data["analysis"]["roof_cases"]
    return any(
        beam["cases"][case]["total"] > 1e-6
        for floor in results.data["floors"]
        for beam in floor["beams"].values()
        for case in cases
        if case in beam["cases"]
    ) or any(
        panel["loads"].get(case, 0) > 0
        for floor in results.data["floors"]
        for panel in floor["panels"].values()
        for case in cases
    )
