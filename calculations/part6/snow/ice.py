"""Ice on exposed parts (6-9)."""

from __future__ import annotations

from typing import NamedTuple

from calculations.common.text import InputError, Text
from calculations.common.trace import Step, found, given
from calculations.part6.code import Code
from calculations.part6.wind.climate import Climate
from calculations.schema.site import Site
from calculations.schema.snow import IcedPart

_WATER = 9.81  # kN/m³
_ORDINARY = 3  # the risk group whose Iw is 1
NO_ICE = Text("This edition has no ice load, so none is considered. If it matters, give it as an extra load.")


class Ice(NamedTuple):
    thickness: Step  # td, mm
    weight: Step  # kN
    wind_area: Step | None  # m²; of a member, whose size is known


def ice_on(code: Code, part: IcedPart, zone: int | None, risk_group: int, elevation: float, line: float = 0.0) -> Ice:
    """On a part whose floor is `elevation` above ground, and whose line is `line` long. Raises `InputError`."""
    if not code.has("ice.design"):
        raise InputError(NO_ICE)
    thickness = _design_thickness(code, part, zone, risk_group, elevation + part.height)
    area = None
    if part.form == "member":
        if not (part.length or line):
            raise InputError(Text("Its two ends are one point, so give the length of its bars."))
        inputs = {
            "t": thickness,
            "D": given("D_c", part.diameter or 0, "m", Text("Diameter")),
            "l": given("l", part.length or line, "m", Text("Length")),
        }
        volume = code.derive("ice.volume", "V_i", "pi * t / 1000 * (D + t / 1000) * l", "m3", note=None, **inputs)
        area = code.derive("ice.wind", "A_w", "(D + 2 * t / 1000) * l", "m2", note=None, **inputs)
    else:
        formula, inputs = "pi * t / 1000 * A", {"t": thickness, "A": given("A_s", part.area or 0, "m2", Text("Area"))}
        if part.form != "solid":
            formula, inputs["k"] = f"k * {formula}", code.figure(f"ice.{part.form}", "k")
        volume = code.derive("ice.volume", "V_i", formula, "m3", note=None, **inputs)
    water = found("gamma_w", _WATER, "kN/m3", Text("Unit weight of water"))
    weight = code.derive("ice.weight", "D_i", "r * w * V", "kN", r=code.figure("ice.density", "r"), w=water, V=volume)
    return Ice(thickness, weight, area)


def wind_on_ice(code: Code, site: Site, risk_group: int, area: Step, height: float) -> Step:
    """The horizontal force, in kN, on an iced member `height` above ground. Raises `InputError`."""
    assert site.wind
    ordinary = code.has("ice.wind_importance") and code.rule("ice.wind_importance")
    climate = Climate(code, site.wind, site.terrain, _ORDINARY if ordinary else risk_group, site.city, None)
    pressure = climate.pressure(found("z", height, "m", Text("Height above ground")), "q_z", "cladding")
    gust, rod = code.figure("wind.gust.cladding", "C_g"), code.figure("wind.solid.thin", "C_f")
    note = ordinary.title if ordinary else None
    return code.derive("ice.wind_force", "W_i", "q * g * f * A", "kN", note=note, q=pressure, g=gust, f=rod, A=area)


def _design_thickness(code: Code, part: IcedPart, zone: int | None, risk_group: int, height: float) -> Step:
    if part.thickness is not None:
        nominal = given("t", part.thickness, "mm", Text("Ice thickness from a study"))
    elif zone is None:
        raise InputError(Text("Ice follows the snow zone. Add snow to the site, or give the thickness of ice."))
    else:
        nominal = code.figure(f"ice.thickness.{zone}", "t")
    if height <= 0:
        raise InputError(Text("It is not above the ground. Give its height above its floor."))
    above = found("z", height, "m", Text("Height above ground"))
    factor = code.derive("ice.height", "F_z", "min((z / 10)**0.1, 1.4)", "", z=above)
    importance = code.figure(f"ice.importance.{risk_group}", "I_i")
    return code.derive("ice.design", "t_d", "2 * t * I * F", "mm", t=nominal, I=importance, F=factor)
