"""The 1398 and 1392 editions: balanced snow, and the uniform cases that follow from it (6-7-2 to 6-7-6, 6-7-12)."""

from __future__ import annotations

from functools import cached_property

from calculations.common.text import Amount, Text
from calculations.common.trace import Step
from calculations.part6.snow.method import Eave, Method, Profile, slope_formula
from calculations.shapes.roof_forms import Side

_LAST_LIGHT_ZONE = 3
_RAINY_ZONES = (2, 3)
_RAINY_LOADS = (0.25, 1.0)  # over the first, up to the second
_RAIN_RUN = 15  # metres of slope for each degree


class Balanced(Method):
    missing = Text("This edition has no such case.")

    @cached_property
    def importance(self) -> Step:
        return self._figure(f"snow.importance.{self.site.risk_group}", "I_s")

    @cached_property
    def exposure(self) -> Step:
        code, site, symbol = self.code, self.site, self.code.choice("snow.symbols").split()[1]
        if code.has("snow.exposure.light_zones") and site.zone_number <= _LAST_LIGHT_ZONE:
            return self._figure("snow.exposure.light_zones", symbol)
        exposure, terrain = self.roof.exposure or site.snow.exposure, site.terrain
        if terrain == "open" and code.has("snow.exposure.open_reading"):
            if site.snow.bare_ground:
                terrain = "bare"
            else:
                code.rule("snow.exposure.open_reading")
        return self._figure(f"snow.exposure.{terrain}.{exposure}", symbol)

    @cached_property
    def thermal(self) -> Step:
        return self._thermal(self.roof.thermal or self.site.snow.thermal)

    @cached_property
    def flat(self) -> Step:
        """Pr with Cs = 1."""
        return self._flat(self.thermal)

    @cached_property
    def density(self) -> Step:
        def work() -> Step:
            formula, inputs = "0.43 * P + 2.2", {"P": self.site.ground}
            if self.code.has("snow.density.most"):
                formula, inputs["most"] = f"min({formula}, most)", self.code.figure("snow.density.most", "gamma_max")
            return self.code.derive("snow.density", "gamma", formula, "kN/m3", note=None, **inputs)

        return self.site.once("density", work)

    def slope_factor(self, angle: Step) -> Step:
        if self.form.bays > 1:
            return self._figure("snow.slope.ridges", "C_s")
        condition, slippery = self.roof.thermal or self.site.snow.thermal, self.roof.slippery
        warmth = "warm" if condition == "heated" else "cool" if slippery and condition == "above_freezing" else "cold"
        start = self._figure(f"snow.slope.{'slippery' if slippery else 'rough'}.{warmth}", "alpha_0")

        def work() -> Step:
            inputs = {"a": angle, "a0": start}
            if angle.value > start.value:
                inputs["end"] = self._figure("snow.slope.bare", "alpha_max")
            end = inputs["end"].value if "end" in inputs else 90.0
            formula = slope_formula(angle.value, start.value, end, "1 - (a - a0) / (end - a0)")
            return self.code.derive("snow.slope", "C_s", formula, "", note=None, **inputs)

        return self.site.once(("slope", angle, start), work)

    def on_slope(self, angle: Step) -> Step:
        factor = self.slope_factor(angle)
        return self.site.once(
            ("balanced", factor, self.flat),
            lambda: self.code.derive("snow.balanced", "P_r", "Cs * P1", "kN/m2", Cs=factor, P1=self.flat),
        )

    def on_curve(self) -> Profile:
        self.code.rule("snow.arch.segment")
        return self.segments(min(self.foot.value, self.code.value("snow.slope.bare")))

    def minimum(self) -> Step | Text:
        code = self.code
        if not code.has("snow.minimum"):
            return self.missing
        limit = code.value("snow.minimum.arch" if self.form.is_curved else "snow.minimum.pitched")
        angle = min(side.angle for side in self.form.sides)
        if angle >= limit:
            return Text(
                "Its slope, {angle}, is not under {limit}.", angle=Amount(angle, "deg"), limit=Amount(limit, "deg")
            )
        inputs = {"Is": self.importance, "P": self.site.ground, "most": self._figure("snow.minimum.ground", "P_max")}
        return self.site.once(
            "minimum", lambda: code.derive("snow.minimum", "P_m", "Is * min(P, most)", "kN/m2", note=None, **inputs)
        )

    def rain(self, side: Side) -> Step | Text:
        if self.code.choice("snow.rain.where") == "zone":
            if self.site.zone_number not in _RAINY_ZONES:
                return Text("It applies only in zones 2 and 3.")
        elif not _RAINY_LOADS[0] < self.site.ground.value <= _RAINY_LOADS[1]:
            return Text("It applies only where the ground snow is that of zones 2 and 3.")
        if side.angle >= side.run / _RAIN_RUN:
            return Text(
                "Its slope, {angle}, is not under W/15 = {limit}.",
                angle=Amount(side.angle, "deg"),
                limit=Amount(side.run / _RAIN_RUN, "deg"),
            )
        return self._figure("snow.rain", "P_rs")

    def eave(self) -> Eave | Text:
        code = self.code
        if not self.roof.overhang:
            return Text("No eave overhang is given.")
        code.rule("snow.eave.with_balanced")
        reach, beyond = self._figure("snow.eave.reach", "l_e"), None
        if code.has("snow.eave.own_thermal"):
            code.rule("snow.eave.own_thermal")
            flat = self.flat
            if self.roof.overhang > reach.value:
                beyond = self._flat(max(self.thermal, self._thermal("unheated"), key=lambda step: step.value))
        else:
            flat = self._flat(self._thermal("heated"))
        load = self.site.once(("eave", flat), lambda: code.derive("snow.eave", "P_e", "2 * P1", "kN/m2", P1=flat))
        return Eave(load, reach, beyond)

    def partial(self) -> Text | None:
        if self.form.shape in ("flat", "monopitch"):
            return Text(
                "Halving the snow on a part cannot raise the load on a simple span or a column. "
                "Continuous beams have their own snow patterns."
            )
        if self.form.shape in ("gable", "hip") and self.form.bays == 1:
            limit = self.code.value("snow.partial.gable")
            if min(side.slope for side in self.form.sides) > limit:
                return Text(
                    "Frames square to a ridge steeper than {limit} do not need it. Continuous beams along the ridge "
                    "have their own snow patterns.",
                    limit=Amount(limit, "%"),
                )
        return None

    def _figure(self, key: str, symbol: str) -> Step:
        return self.site.once(key, lambda: self.code.figure(key, symbol))

    def _thermal(self, condition: str) -> Step:
        return self._figure(f"snow.thermal.{condition}", self.code.choice("snow.symbols").split()[2])

    def _flat(self, thermal: Step) -> Step:
        def work() -> Step:
            inputs = {"Is": self.importance, "Ce": self.exposure, "Ct": thermal, "P": self.site.ground}
            if self.code.has("snow.ground_to_roof"):
                inputs = {"k": self.code.figure("snow.ground_to_roof", "k"), **inputs}
            return self.code.derive("snow.flat", "P_1", " * ".join(inputs), "kN/m2", note=None, **inputs)

        return self.site.once(("flat", self.exposure, thermal), work)
