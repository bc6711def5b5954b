"""A concentrated load as the alternative to the uniform live load (6-5-3)."""

from __future__ import annotations

from dataclasses import replace
from typing import NamedTuple

from calculations.common.text import Text
from calculations.common.trace import Step, derive
from calculations.part6.code import Code
from calculations.part6.live.uses import LiveLoad

_PATCHES = {
    "stairs": "concentrated.stair_patch",
    "stairs_emergency": "concentrated.stair_patch",
    "lift_room": "concentrated.lift_room_patch",
    "truck_access": "concentrated.wheel_patch",
    "helipad": "concentrated.wheel_patch",
}
# By whether the member is a cantilever: moment and shear under the uniform load, and moment under the point load.
FORMULAS = {False: ("q * l**2 / 8", "q * l / 2", "P * l / 4"), True: ("q * l**2 / 2", "q * l", "P * l")}


class Comparison(NamedTuple):
    """The greater effect of the two loads, unfactored."""

    moment: Step
    shear: Step
    governs: bool  # the point load gives the greater moment or shear


def patch_side(code: Code, use: LiveLoad) -> Step | None:
    """The side in m of the square that the use's concentrated load acts on, if the edition gives it."""
    usual = "concentrated.wheel_patch" if use.reduction == "parking" else "concentrated.patch"
    key = _PATCHES.get(use.row.key, usual) if use.row else usual
    return code.figure(key, "a") if code.has(key) else None


def patch_pressure(load: Step, side: Step) -> Step:
    return derive("p", "P / a**2", "kN/m2", Text("Pressure on the patch"), P=load, a=side)


def against_uniform(code: Code, span: Step, uniform: Step, load: Step, cantilever: bool = False) -> Comparison:
    """A simple span or a cantilever under `uniform` kN/m, or under `load` kN wherever that is worst."""
    moment, shear, point_moment = FORMULAS[cantilever]
    spread = derive("M_q", moment, "kN.m", Text("Moment under the uniform load"), q=uniform, l=span)
    point = derive("M_P", point_moment, "kN.m", Text("Moment under the concentrated load"), P=load, l=span)
    spread_shear = derive("V_q", shear, "kN", Text("Shear under the uniform load"), q=uniform, l=span)
    return Comparison(
        _greater(code, "M", Text("Governing live moment"), spread, point),
        _greater(code, "V", Text("Governing live shear"), spread_shear, load),
        point.value > spread.value + 1e-9 or load.value > spread_shear.value + 1e-9,
    )


def verdict(governs: bool) -> Text:
    return Text("The concentrated load governs.") if governs else Text("The uniform load governs.")


def _greater(code: Code, symbol: str, title: Text, spread: Step, point: Step) -> Step:
    note = verdict(point.value > spread.value + 1e-9)
    step = code.derive("concentrated.alternative", symbol, "max(a, b)", spread.unit, note=note, a=spread, b=point)
    return replace(step, title=title)
