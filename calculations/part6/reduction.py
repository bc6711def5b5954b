"""Live load reduction for floors and roofs.

Each rule is given twice over the same formulas: on arrays for the takeoff, and as steps for the trace.
"""

from __future__ import annotations

from dataclasses import replace
from typing import Literal, TypeAlias

import numpy as np

from calculations.common.display import written
from calculations.common.formula import formula
from calculations.common.text import Amount, Text
from calculations.common.trace import Step
from calculations.loadpath.geometry import Floats
from calculations.part6.code import Code
from calculations.part6.live.uses import LiveLoad

LiveClass: TypeAlias = Literal["normal", "heavy", "none", "roof", "roof_fixed"]

_BY_INFLUENCE = "min(max(0.25 + c / sqrt(K * A), least), 1)"
_BY_AREA = "min(0.7 - 3 / sqrt(A), 0.5)"
_BY_COUNT = "min(0.1 * (n - 1), 0.5)"
_R1 = "1.2 - 0.0111 * A"
_R2 = "1.2 - 0.006 * S"
_ROOF = "max(L * R1 * R2, least)"
_R1_RANGE, _R2_RANGE, _LEAST_R = (18.0, 54.0), (33.0, 100.0), 0.6
_SLAB_AREA = "min(A, 1.5 * l * l)"
_SLAB_RULE = written("A_T", _SLAB_AREA, {})
_ROOF_RULES = {
    "roof.area_factor": f"{written('R_1', _R1, {'A': 'A_T'})}, {_R1_RANGE[0]:g} < A_T < {_R1_RANGE[1]:g}",
    "roof.slope_factor": f"{written('R_2', _R2, {})}, {_R2_RANGE[0]:g} < S < {_R2_RANGE[1]:g}",
    "roof.reduced": written("L_r", _ROOF, {"L": "L_0", "R1": "R_1", "R2": "R_2", "least": "L_min"}),
}
# Geometry that is on a limit must fall the same side of it however the plan is turned.
_ON_THE_LIMIT = 1e-7

ELEMENT_FACTORS = {
    "interior_column": (4, Text("Interior column")),
    "exterior_column": (4, Text("Column with no cantilever slab")),
    "edge_column_cantilever": (3, Text("Edge column with a cantilever slab")),
    "corner_column_cantilever": (2, Text("Corner column with a cantilever slab")),
    "beam": (2, Text("Interior beam, or edge beam with no cantilever slab")),
    "edge_beam_cantilever": (1, Text("Edge beam with a cantilever slab")),
    "cantilever": (1, Text("Cantilever beam")),
    "other": (1, Text("Slab, wall or other member")),
}


def live_class(code: Code, load: LiveLoad) -> LiveClass:
    """Which rule reduces a use. Parking shares the class of heavy loads."""
    if load.is_roof:
        return "roof" if load.reduction == "roof" and code.has("roof.reduced") else "roof_fixed"
    if load.reduction == "none":
        return "none"
    if load.reduction == "parking" or load.uniform.value > code.value("reduction.heavy_above") + 1e-9:
        return "heavy" if code.has("reduction.least_heavy") else "none"
    return "normal"


def element_factor(code: Code, kind: str) -> Step:
    """K_LL for a kind of member."""
    value, title = ELEMENT_FACTORS[kind]
    rule = code.rule("reduction.kll")
    return Step("K_LL", value, "", rule.title, "code", clause=rule.clause, basis=rule.basis, note=title)


def uses_element_factor(code: Code) -> bool:
    return code.choice("reduction.method") == "influence"


def floor_factors(code: Code, kll: Floats, area: Floats, floors: Floats, heavy: bool) -> Floats:
    """L / L0 for members that carry `area` m² of one class on a number of `floors`."""
    if not (area > _ON_THE_LIMIT).any():
        return np.ones(len(area))
    some_area = np.maximum(area, _ON_THE_LIMIT)
    if not uses_element_factor(code):
        large = area > code.value("reduction.least_area") + _ON_THE_LIMIT
        by_area = np.where(large, formula(_BY_AREA)(A=some_area), 0)
        return np.asarray(1 - np.maximum(by_area, formula(_BY_COUNT)(n=floors)))
    reduced = kll * area >= code.value("reduction.threshold") - _ON_THE_LIMIT
    if heavy:
        reduced &= floors >= 2
    if not reduced.any():
        return np.ones(len(area))
    code.rule("reduction.floor")
    least = np.where(floors >= 2, code.value(_least_key(2, heavy)), code.value(_least_key(1, heavy)))
    return np.where(
        reduced, formula(_BY_INFLUENCE)(c=code.value("reduction.constant"), K=kll, A=some_area, least=least), 1
    )


def floor_factor(code: Code, kll: Step | None, area: Step, floors: Step, heavy: bool) -> Step:
    """L / L0 for one member. `kll` may be missing only in an edition that has no use for it."""
    symbol = "R_h" if heavy else "R"
    if not uses_element_factor(code):
        return _by_area_or_count(code, area, floors)
    assert kll is not None
    threshold = code.value("reduction.threshold")
    if heavy and floors.value < 2:
        note = Text("Heavy and parking loads are not reduced on a member that carries one floor.")
        return code.derive("reduction.floor", symbol, "1", "", note=note, n=floors)
    if kll.value * area.value < threshold - _ON_THE_LIMIT:
        note = Text(
            "The influence area, {area}, is under {least}: no reduction.",
            area=Amount(kll.value * area.value, "m2"),
            least=Amount(threshold, "m2"),
        )
        return code.derive("reduction.floor", symbol, "1", "", note=note, K=kll, A=area)
    least = code.figure(_least_key(floors.value, heavy), "R_min")
    constant = code.figure("reduction.constant", "c")
    return code.derive("reduction.floor", symbol, _BY_INFLUENCE, "", c=constant, K=kll, A=area, n=floors, least=least)


def slab_areas(code: Code, area: Floats, span: Floats) -> Floats:
    """A_T of one-way slabs, in m²."""
    code.rule("reduction.one_way_slab", _SLAB_RULE)
    return np.asarray(formula(_SLAB_AREA)(A=area, l=span))


def slab_area(code: Code, area: Step, span: Step) -> Step:
    return code.derive("reduction.one_way_slab", "A_T", _SLAB_AREA, "m2", A=area, l=span)


def roof_factors(code: Code, load: float, slope: float, area: Floats) -> Floats:
    """Lr / L0 under a roof of one live load and slope (in percent), for members that carry `area` m² of roof."""
    for key, statement in _ROOF_RULES.items():
        code.rule(key, statement)
    least = code.value("roof.least")
    if load <= least:
        return np.ones(len(area))
    r1, r2 = _between(area, _R1_RANGE, formula(_R1)(A=area)), _between(slope, _R2_RANGE, formula(_R2)(S=slope))
    return np.asarray(formula(_ROOF)(L=load, R1=r1, R2=r2, least=least) / load)


def roof_live_load(code: Code, load: Step, slope: Step, area: Step) -> Step:
    """Lr in kN/m² on plan."""
    least = code.figure("roof.least", "L_min")
    if load.value <= least.value:
        return code.derive("roof.reduced", "L_r", "L", "kN/m2", note=Text("Already at or under the least."), L=load)
    r1 = code.derive("roof.area_factor", "R_1", _branch(area.value, _R1_RANGE, _R1), "", A=area)
    r2 = code.derive("roof.slope_factor", "R_2", _branch(slope.value, _R2_RANGE, _R2), "", S=slope)
    return code.derive("roof.reduced", "L_r", _ROOF, "kN/m2", L=load, R1=r1, R2=r2, least=least)


def arch_slope(code: Code, rise: Step, span: Step) -> Step:
    """The slope, in percent, that stands for an arch or a dome in R2."""
    return code.derive(
        "roof.slope_factor", "S", "k * f / l", "%", k=code.figure("roof.arch_slope", "k"), f=rise, l=span
    )


def _least_key(floors: float, heavy: bool) -> str:
    if heavy:
        return "reduction.least_heavy"
    return "reduction.least_more_floors" if floors >= 2 else "reduction.least_one_floor"


def _by_area_or_count(code: Code, area: Step, floors: Step) -> Step:
    large = area.value > code.value("reduction.least_area") + _ON_THE_LIMIT
    by_area = code.derive("reduction.by_area", "r_A", _BY_AREA if large else "0", "", A=area)
    by_count = code.derive("reduction.by_count", "r_n", _BY_COUNT, "", n=floors)
    factor = code.derive("reduction.method", "R", "1 - max(a, b)", "", a=by_area, b=by_count)
    return replace(factor, title=Text("Reduction factor"))


def _between(value: Floats | float, limits: tuple[float, float], sloping: Floats | float) -> Floats:
    return np.where(
        value <= limits[0] + _ON_THE_LIMIT, 1, np.where(value >= limits[1] - _ON_THE_LIMIT, _LEAST_R, sloping)
    )


def _branch(value: float, limits: tuple[float, float], sloping: str) -> str:
    if value <= limits[0] + _ON_THE_LIMIT:
        return "1"
    return str(_LEAST_R) if value >= limits[1] - _ON_THE_LIMIT else sloping
