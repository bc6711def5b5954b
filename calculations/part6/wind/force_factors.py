"""Force coefficients of structures other than buildings. Each includes the gust, where the edition has one."""

from __future__ import annotations

import math

from calculations.common.text import InputError, Text
from calculations.common.trace import Step, derive, given
from calculations.part6.code import Code
from calculations.part6.wind.climate import Climate
from calculations.part6.wind.curves import read_curve
from calculations.schema.wind import Structure

_FORCE_COEFFICIENT = Text("Force coefficient")
_LONG_SIGN = 10  # l/h
_THIN = 0.167  # d·√(q·Ce), under which a round section is a rod
_SOLID_SIGN = 0.75
_TOWERS = {False: "4 * e ** 2 - 5.9 * e + 4", True: "3.4 * e ** 2 - 4.7 * e + 3.4"}


def with_gust(code: Code, factor: Step) -> Step:
    if not code.has("wind.gust.main"):
        return factor
    gust = code.figure("wind.gust.main", "C_g")
    return derive("C", "g * f", "", Text("Coefficient with the gust"), g=gust, f=factor)


def stated_factor(code: Code, value: float) -> Step:
    return with_gust(code, given("C_f", value, "", _FORCE_COEFFICIENT))


def sign_factor(code: Code, structure: Structure) -> tuple[Step, float]:
    """And the share of the face that it acts on."""
    if structure.coefficient is not None:
        return stated_factor(code, structure.coefficient), 1.0
    if code.has("wind.shape.sign"):
        if structure.kind == "wall":
            return code.figure("wind.cladding.shape.parapet", "C_q"), 1.0
        if structure.solidity is None or structure.solidity >= _SOLID_SIGN:
            return code.figure("wind.shape.sign", "C_q"), 1.0
        return code.figure("wind.shape.open_sign", "C_q"), structure.solidity
    curve = "wind.sign." + ("raised" if structure.kind == "sign" and structure.clearance else "standing")
    length, height = given("l", structure.width, "m", Text("Length")), given("h", structure.height, "m", Text("Height"))
    ratio = derive("r", "l / h", "", Text("Length over height"), l=length, h=height)
    if ratio.value > _LONG_SIGN:
        return with_gust(code, code.figure(f"{curve}_long", "C_f")), 1.0
    return with_gust(code, read_curve(code, curve, "C_f", ratio, _FORCE_COEFFICIENT)), 1.0


def solid_factor(climate: Climate, structure: Structure, diameter: float, top: Step) -> Step:
    code, section = climate.code, structure.section
    if structure.coefficient is not None:
        return stated_factor(code, structure.coefficient)
    if code.has("wind.shape.round") and not section.endswith("ribbed"):
        return code.figure(f"wind.shape.{section}", "C_q")
    if section == "square" or code.has("wind.shape.round"):
        raise InputError(
            Text("Loadsite has no force coefficient for this section in this edition. Give it from the code's figure.")
        )
    if section != "polygon" and diameter * math.sqrt(climate.basic.value * climate.exposure.at(top).value) <= _THIN:
        return with_gust(code, code.figure("wind.solid.thin", "C_f"))
    height, width = given("h", structure.height, "m", Text("Height")), given("d", diameter, "m", Text("Diameter"))
    ratio = derive("r", "h / d", "", Text("Height over diameter"), h=height, d=width)
    return with_gust(code, read_curve(code, f"wind.solid.{section}", "C_f", ratio, _FORCE_COEFFICIENT))


def lattice_factor(code: Code, structure: Structure, solidity: float, stated: float | None) -> Step:
    """For the whole tower, on the members of one face."""
    if stated is not None:
        return stated_factor(code, stated)
    if code.has("wind.shape.tower"):
        solid = given("e", solidity, "", Text("Solidity"))
        factor = code.derive("wind.shape.tower", "C_q", _TOWERS[structure.triangular], "", e=solid)
        if not structure.tubular:
            return factor
        return derive("C", "k * C", "", _FORCE_COEFFICIENT, k=code.figure("wind.shape.tubular", "k"), C=factor)
    percent = given("e", 100 * solidity, "%", Text("Solidity"))
    plane = read_curve(code, "wind.lattice", "C_n", percent, Text("Force coefficient of one face"))
    return with_gust(code, code.derive("wind.lattice_faces", "C_f", "2 * C", "", C=plane))
