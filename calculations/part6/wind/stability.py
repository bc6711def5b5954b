"""Overturning, sliding and drift (6-10-14, 6-10-15)."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import NamedTuple, Protocol

from calculations.common.text import Amount, Text
from calculations.common.trace import Step, derive, found, given
from calculations.loadpath.loads import XY
from calculations.part6.code import Code
from calculations.part6.wind.surfaces import Pattern
from calculations.schema.results.wind import CheckTerms, DriftRow, SafetyCheck
from calculations.schema.wind import Footing
from calculations.shapes.body import Storey

OVERTURNING, SLIDING = Text("Factor against overturning"), Text("Factor against sliding")
GREATEST = Text("Greatest height that is stable against overturning")
_HIGHEST_SOUGHT = 1000.0  # m


class Check(NamedTuple):
    """A factor of safety and the least that the code allows."""

    factor: Step
    required: Step

    @property
    def passes(self) -> bool:
        return self.factor.value >= self.required.value - 1e-9

    def shortfall(self, title: Text) -> Text:
        return Text(
            "{check}: {factor} is under the required {required}. Count the foundation, or make it heavier or wider.",
            check=title,
            factor=Amount(self.factor.value, ""),
            required=Amount(self.required.value, ""),
        )

    def to_json(self) -> SafetyCheck:
        inputs = {name: step.value for name, step in self.factor.inputs}
        margin = self.factor.value / self.required.value - 1
        terms: CheckTerms = {"resisting": inputs["resisting"]}
        for name in ("lateral", "uplift", "shear"):
            if name in inputs:
                terms[name] = inputs[name]
        return {
            **terms,
            "factor": self.factor.value,
            "required": self.required.value,
            "margin": margin,
            "ok": self.passes,
        }


class Weight(NamedTuple):
    """What holds a building down."""

    dead: Step
    centre: XY
    base: Sequence[float]  # the box round its supports
    buried: float = 0.0  # from the ground to the foot of the lowest columns


class Forces(Protocol):
    """What one pattern of wind adds up to."""

    @property
    def pattern(self) -> Pattern: ...
    @property
    def base_shear(self) -> float: ...
    @property
    def overturning(self) -> float: ...


class Stability:
    """Of a building under one pattern of wind, with `internal` pressure under its roofs."""

    def __init__(self, code: Code, forces: Forces, internal: Step | None, weight: Weight, footing: Footing) -> None:
        self._code, self._weight, self._footing, self._sense = code, weight, footing, forces.pattern.sense
        self._edge = self._sense.reach(weight.base)[1] + footing.projection
        uplift = moment = 0.0
        for zone in forces.pattern.zones:
            surface, inside = (zone.extremes[0], None) if zone.extremes else (zone.surface, internal)
            force = ((inside.value if inside else 0) - surface.pressure.value) * zone.shape.area
            uplift += force
            moment += force * (self._edge - self._sense.along(zone.shape.centroid.coords[0]))
        link = ("wind", self._sense.axis)
        self._uplift = found("U", uplift, "kN", Text("Uplift on the roofs, internal pressure included"))
        self._lifting = found("M_u", moment, "kN.m", Text("Moment of that uplift about the leeward edge"))
        self._shear = found("V", forces.base_shear, "kN", Text("Base shear"), link=link)
        self._moment = found("M_0", forces.overturning, "kN.m", Text("Moment of the wind about the ground"), link=link)
        self._depth = found("d", weight.buried + footing.depth, "m", Text("Depth to the underside of the foundation"))
        self._foundation = given("W_f", footing.weight, "kN", Text("Weight of the foundation and the soil on it"))

    def overturning(self) -> Check | None:
        """About the leeward bottom edge. None if the wind does not overturn at all."""
        weight, sense = self._weight, self._sense
        arm = found("a", self._edge - sense.along(weight.centre), "m", Text("From the centre of weight to that edge"))
        half = found("a_f", self._edge - sum(sense.reach(weight.base)) / 2, "m", Text("Half the foundation's length"))
        lateral = derive(
            "M_w",
            "M + V * d",
            "kN.m",
            Text("Moment of the horizontal wind"),
            M=self._moment,
            V=self._shear,
            d=self._depth,
        )
        title = Text("Resisting moment")
        resisting = derive("M_r", "W * a + F * b", "kN.m", title, W=weight.dead, a=arm, F=self._foundation, b=half)
        if lateral.value + max(self._lifting.value, 0) <= 0:
            return None
        ratio = "resisting / (lateral + max(uplift, 0))"
        factor = derive("FS", ratio, "", OVERTURNING, resisting=resisting, lateral=lateral, uplift=self._lifting)
        return Check(factor, self._code.figure("wind.overturning", "FS_min"))

    def sliding(self) -> Check | None:
        """None without a coefficient of friction, which the code does not give."""
        if self._footing.friction is None or self._shear.value <= 0:
            return None
        friction = given("mu", self._footing.friction, "", Text("Coefficient of friction"))
        title = Text("Resistance to sliding")
        resisting = derive("R", "mu * N + P", "kN", title, mu=friction, N=self._normal(), P=self._passive())
        factor = derive("FS", "resisting / shear", "", SLIDING, resisting=resisting, shear=self._shear)
        return Check(factor, self._code.figure("wind.sliding", "FS_min"))

    def friction_needed(self) -> Step | None:
        """None if the wind lifts the building off the ground."""
        normal = self._normal()
        if normal.value <= 0:
            return None
        named = {"k": self._code.figure("wind.sliding", "FS_min"), "V": self._shear, "P": self._passive(), "N": normal}
        return derive("mu_min", "max(k * V - P, 0) / N", "", Text("Coefficient of friction needed"), named)

    def _normal(self) -> Step:
        named = {"W": self._weight.dead, "F": self._foundation, "U": self._uplift}
        return derive("N", "max(W + F - max(U, 0), 0)", "kN", Text("Weight left on the ground"), named)

    def _passive(self) -> Step:
        footing, title = self._footing, Text("Passive resistance of the soil")
        if footing.passive is None or footing.soil_density is None:
            return found("P_p", 0, "kN", title, Text("Not counted."))
        low, high = self._sense.breadth(self._weight.base)
        named = {
            "K": given("K_p", footing.passive, "", Text("Passive coefficient")),
            "gamma": given(
                "gamma", footing.soil_density * self._code.gravity / 1000, "kN/m3", Text("Weight of the soil")
            ),
            "d": self._depth,
            "b": found("b", high - low + 2 * footing.projection, "m", Text("Width of the buried face")),
        }
        return derive("P_p", "K * gamma * d ** 2 / 2 * b", "kN", title, named)


def drift_rows(code: Code, storeys: Sequence[Storey], moved: dict[str, float]) -> list[DriftRow]:
    """Each floor's drift against its limit, in mm. Where the limit is on storeys, a floor whose neighbour below has no
    displacement is measured from the nearest one that has."""
    by_storey = code.has("wind.drift.storey")
    rows: list[DriftRow] = []
    level, before = 0.0, 0.0
    for storey in storeys:
        if storey.floor not in moved:
            continue
        ratio = code.value("wind.drift.storey" if by_storey else "wind.drift.sway")
        drift, height = abs(moved[storey.floor] - before), storey.top - level
        limit = 1000 * ratio * height
        row: DriftRow = {
            "floor": storey.floor,
            "displacement": moved[storey.floor],
            "drift": drift,
            "height": height,
            "ratio": ratio,
            "limit": limit,
            "margin": 1 - drift / limit,
            "ok": drift <= limit + 1e-9,
        }
        rows.append(row)
        if by_storey:
            level, before = storey.top, moved[storey.floor]
    return rows


def greatest_stable(is_stable: Callable[[float], bool], least: float) -> float | None:
    """The height at which stability is first lost: zero if it is at `least`, and None if it never is."""
    if not is_stable(least):
        return 0.0
    low = least
    while is_stable(high := min(1.5 * low, _HIGHEST_SOUGHT)):
        if high == _HIGHEST_SOUGHT:
            return None
        low = high
    while high - low > 0.002:
        middle = (low + high) / 2
        low, high = (middle, high) if is_stable(middle) else (low, middle)
    return low


def no_greatest(height: float | None) -> Text:
    if height is None:
        return Text("It is stable at any height up to {height}.", height=Amount(_HIGHEST_SOUGHT, "m"))
    return Text("It is not stable at any height.")
