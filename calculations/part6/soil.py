"""Soil and water pressure (6-4). Depths are in m below the soil's surface, and pressures in kN/m²."""

from __future__ import annotations

from typing import NamedTuple

from calculations.common.text import Amount, InputError, Text
from calculations.common.trace import Step, derive, found, given, total
from calculations.part6.code import Code
from calculations.schema.soil import Soil

_COEFFICIENTS = {"at_rest": ("K_0", "1 - sin(phi)"), "active": ("K_a", "tan(45 - phi / 2) ** 2")}


class Pressures(NamedTuple):
    """At one depth. `variable` is all that may be absent: surcharge, swelling and water."""

    depth: Step
    earth: Step
    water: Step | None
    variable: Step
    total: Step
    seismic: Step | None


def pressure_coefficient(code: Code, soil: Soil) -> Step:
    symbol, formula = _COEFFICIENTS[soil.state]
    if soil.coefficient is not None:
        return given(symbol, soil.coefficient, "", Text("Coefficient of earth pressure, from the soil report"))
    if soil.friction_angle is None:
        raise InputError(Text("Give the soil's angle of friction, or its coefficient of earth pressure."))
    angle = given("phi", soil.friction_angle, "deg", Text("Angle of internal friction"))
    return code.derive(f"soil.{soil.state}", symbol, formula, "", phi=angle)


def water_weight(code: Code) -> Step:
    """A tonne in each cubic metre."""
    return found("gamma_w", code.gravity, "kN/m3", Text("Unit weight of water"))


def uplift_pressure(code: Code, head: Step) -> Step:
    return code.derive("soil.uplift", "u", "gamma * h", "kN/m2", gamma=water_weight(code), h=head)


class Backfill:
    """The level, cohesionless soil behind one wall. `water` is the groundwater's depth below its surface."""

    def __init__(
        self, code: Code, soil: Soil, coefficient: Step, height: float, surcharge: float, water: float | None
    ) -> None:
        if soil.unit_weight is None:
            raise InputError(Text("Give the soil's unit weight."))
        self._code, self._coefficient = code, coefficient
        self.height = found("H", height, "m", Text("Height of the soil behind the wall"))
        self._weight = given("gamma", soil.unit_weight, "kN/m3", Text("Unit weight of the soil"))
        self._least = code.figure("soil.minimum", "gamma_min") if code.has("soil.minimum") else None
        self.surcharge = self._surcharge(surcharge) if surcharge else None
        self.swelling = given("p_s", soil.swelling, "kN/m2", Text("Pressure of swelling")) if soil.swelling else None
        self.water = None
        if water is not None and water < height:
            self.water = found("z_w", water, "m", Text("Depth of the groundwater"))
        self._water_weight = water_weight(code)
        self._buoyant = self._buoyant_weight(soil) if self.water else None
        self._increment = _increment(soil)
        self.minimum_governs = False

    def bends(self) -> list[float]:
        """The depths at which the diagram changes slope: the water, and where the minimum takes over below it."""
        if self.water is None or self._buoyant is None:
            return []
        dry, wet = (self._coefficient.value * weight.value for weight in (self._weight, self._buoyant))
        if self._least and wet < self._least.value < dry:
            return [self.water.value, self.water.value * (dry - wet) / (self._least.value - wet)]
        return [self.water.value]

    def at(self, depth: Step, number: int) -> Pressures:
        """`number` tells this depth's symbols from the others'."""
        water = None
        if self.water and depth.value > self.water.value:
            water = self._code.derive(
                "soil.water",
                f"u_{number}",
                "gamma * (z - z_w)",
                "kN/m2",
                gamma=self._water_weight,
                z=depth,
                z_w=self.water,
            )
        earth = self._earth(f"p_e{number}", depth, is_submerged=water is not None)
        others = [part for part in (self.surcharge, self.swelling, water) if part]
        title = Text("Pressure of surcharge, swelling and water")
        variable = others[0] if len(others) == 1 else total(f"p_v{number}", others, "kN/m2", title)
        title = Text("Static pressure at a depth of {depth}", depth=Amount(depth.value, "m"))
        return Pressures(
            depth,
            earth,
            water,
            variable,
            total(f"p_{number}", [earth, *others], "kN/m2", title),
            self._seismic(f"p_E{number}", depth),
        )

    def _earth(self, symbol: str, depth: Step, is_submerged: bool) -> Step:
        formula, inputs = "K * gamma * z", {"K": self._coefficient, "gamma": self._weight, "z": depth}
        if is_submerged and self.water and self._buoyant:
            formula = "K * (gamma * z_w + buoyant * (z - z_w))"
            inputs |= {"z_w": self.water, "buoyant": self._buoyant}
        own = self._code.derive("soil.earth", symbol, formula, "kN/m2", note=None, **inputs)
        if self._least is None:
            return own
        if own.value < self._least.value * depth.value - 1e-9:
            self.minimum_governs = True
            self._code.rule("soil.minimum_alone")
        formula = f"max({formula}, least * z)"
        return self._code.derive("soil.earth", symbol, formula, "kN/m2", note=None, least=self._least, **inputs)

    def _surcharge(self, load: float) -> Step:
        on_the_ground = given("q", load, "kN/m2", Text("Surcharge on the ground"))
        return self._code.derive("soil.surcharge", "p_q", "K * q", "kN/m2", K=self._coefficient, q=on_the_ground)

    def _buoyant_weight(self, soil: Soil) -> Step:
        if soil.saturated_weight is None:
            raise InputError(Text("The groundwater reaches the walls. Give the soil's saturated unit weight."))
        if soil.saturated_weight <= self._water_weight.value:
            raise InputError(Text("Saturated soil is heavier than water. Give its whole weight, not the buoyant one."))
        saturated = given("gamma_sat", soil.saturated_weight, "kN/m3", Text("Saturated unit weight"))
        title = Text("Buoyant unit weight")
        return derive("gamma_b", "saturated - water", "kN/m3", title, saturated=saturated, water=self._water_weight)

    def _seismic(self, symbol: str, depth: Step) -> Step | None:
        if self._increment is None:
            return None
        top, foot = self._increment
        if depth.value in (0, self.height.value):
            return foot if depth.value else top
        title = Text("Added pressure in an earthquake")
        return derive(symbol, "top + (foot - top) * z / H", "kN/m2", title, top=top, foot=foot, z=depth, H=self.height)


def _increment(soil: Soil) -> tuple[Step, Step] | None:
    if not (soil.seismic_top or soil.seismic_bottom):
        return None
    return (
        given("p_Et", soil.seismic_top or 0, "kN/m2", Text("Added pressure in an earthquake, at the top")),
        given("p_Eb", soil.seismic_bottom or 0, "kN/m2", Text("Added pressure in an earthquake, at the foot")),
    )
