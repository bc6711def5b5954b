"""The 1388 rule. Its text has not been seen, so every figure of it is unconfirmed."""

from __future__ import annotations

from typing import ClassVar

from calculations.common.text import Text
from calculations.common.trace import Step
from calculations.part6.snow.method import NO_RIDGE, Method, Unbalanced, slope_outside, uniform
from calculations.shapes.roof_forms import Side

_LOW, _STEEP = 15.0, 60.0  # degrees


class Legacy(Method):
    rules: ClassVar = {}
    missing = Text("Loadsite has no such case for the 1388 rule. Check the printed code, or use the ANSI method.")

    def on_slope(self, angle: Step) -> Step:
        code, ridges = self.code, self.form.bays > 1

        def work() -> Step:
            if ridges:
                factor = code.figure("snow.1388.ridges", "C_s")
            else:
                formula = "1" if angle.value <= _LOW else "0.25" if angle.value >= _STEEP else "1 - (a - 15) / 60"
                factor = code.derive("snow.1388.slope", "C_s", formula, "", a=angle)
            inputs = {"Cs": factor, "P": self.site.ground, "least": code.figure("snow.1388.least", "P_min")}
            return code.derive("snow.1388.balanced", "P_r", "max(Cs * P, least)", "kN/m2", note=None, **inputs)

        return self.site.once(("balanced", angle, ridges), work)

    def minimum(self) -> Text:
        return Text("The 1388 rule counts it in the balanced load.")

    def unbalanced(self, windward: Side, leeward: Side, drop: float) -> Unbalanced | Text:
        if self.form.shape in ("flat", "monopitch"):
            return NO_RIDGE
        if self.form.is_curved:
            return self.missing
        if reason := slope_outside(leeward.angle, _LOW, _STEEP, "deg"):
            return reason
        inputs = {"k": self.code.figure("snow.1388.leeward", "k"), "P": self.on_slope(self.angle(leeward))}
        load = self.code.derive("snow.1388.unbalanced", "P_l", "k * P", "kN/m2", note=None, **inputs)
        return Unbalanced([], uniform(leeward, load))
