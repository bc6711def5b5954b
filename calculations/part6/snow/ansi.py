"""The ANSI A58.1 method, as it is taught beside the 1388 edition, with 100 kg/m² taken as 1 kN/m²."""

from __future__ import annotations

from functools import cached_property
from typing import ClassVar

from calculations.common.text import Amount, Text
from calculations.common.trace import Step, derive, found, given, total
from calculations.part6.roof_measures import rise_step
from calculations.part6.snow.method import (
    NO_RIDGE,
    NOT_SHEDDING,
    Method,
    Obstacle,
    Profile,
    Ramp,
    Slide,
    Stretch,
    Unbalanced,
    gap_step,
    height_step,
    lower_step,
    slope_formula,
    slope_outside,
    too_low,
    uniform,
)
from calculations.shapes.roof_forms import Side

_RAIN_UNDER, _LOW_PITCH, _LOW_ARCH, _PEAK, _BARE = 2.4, 15.0, 10.0, 30.0, 70.0  # degrees
_DRIFT_OVER, _LIGHT_UP_TO, _MIDDLE_UP_TO = 0.5, 1.5, 3.0  # kN/m² of ground snow
_LEAST_CLEAR = 0.2
_FALLING = "1 - (a - a1) / (70 - a1)"
_SHORT_STEP, _WIDEST_GAP = 15.0, 6.0  # m


class Ansi(Method):
    rules: ClassVar = dict.fromkeys(("balanced", "unbalanced", "drift", "sliding"), "snow.ansi.balanced")
    missing = Text("The ANSI method has no such case.")

    @cached_property
    def ground(self) -> Step:
        zone = self.site.ground
        return self.site.once("Pg", lambda: self.code.derive("snow.ansi.ground", "P_G", "P / 0.7", "kN/m2", P=zone))

    @cached_property
    def exposure(self) -> Step:
        return self.site.once("Ce", lambda: given("C_e", self.site.snow.ce or 0, "", Text("Exposure factor")))

    @cached_property
    def importance(self) -> Step:
        return self.site.once("I", lambda: given("I", self.site.snow.importance or 0, "", Text("Importance factor")))

    @cached_property
    def density(self) -> Step:
        if typed := self.site.snow.unit_weight:
            return given("gamma", typed, "kN/m3", Text("Unit weight of snow"))
        ground = round(self.ground.value, 9)
        band = "light" if ground <= _LIGHT_UP_TO else "middle" if ground <= _MIDDLE_UP_TO else "heavy"
        return self.code.figure(f"snow.ansi.density.{band}", "gamma")

    @cached_property
    def flat(self) -> Step:
        """Pf, with the rain and the minimum of a low slope."""
        angle = min(side.angle for side in self.form.sides)
        wet, low = angle < _RAIN_UNDER, angle <= _LOW_ARCH if self.form.is_curved else angle < _LOW_PITCH
        return self.site.once(("Pf", wet, low), lambda: self._flat(wet, low))

    def on_slope(self, angle: Step) -> Step:
        def work() -> Step:
            start = self._start
            falling = "1" if self.form.bays > 1 else slope_formula(angle.value, start.value, _BARE, _FALLING)
            factor = self.code.derive("snow.ansi.slope", "C_s", falling, "", a=angle, a1=start)
            return self.code.derive("snow.ansi.balanced", "P_b", "Cs * Pf", "kN/m2", Cs=factor, Pf=self.flat)

        return self.site.once(("Ps", angle, self.flat, self.roof.slippery, self.form.bays > 1), work)

    def on_curve(self) -> Profile:
        end = min(self.foot.value, _BARE)
        angles = sorted({0.0, min(self._start.value, end), end})
        return self.through([(angle, self.on_slope(self.point_at(angle))) for angle in angles])

    def minimum(self) -> Text:
        return Text("The ANSI method counts it in the balanced load.")

    def rain(self, side: Side) -> Text:
        return self.minimum()

    def unbalanced(self, windward: Side, leeward: Side, drop: float) -> Unbalanced | Text:
        if self.form.shape in ("flat", "monopitch"):
            return NO_RIDGE
        least, most = (_LOW_ARCH, 60.0) if self.form.is_curved else (_LOW_PITCH, _BARE)
        if reason := slope_outside(leeward.angle, least, most, "deg"):
            return reason
        if not self.form.is_curved:
            load = self._unbalanced("P_l", "1.5 * P / Ce", P=self.on_slope(self.angle(leeward)), Ce=self.exposure)
            return Unbalanced([], uniform(leeward, load))
        end, peak = min(self.foot.value, _BARE), self._unbalanced("P_l", "2 * P / Ce", P=self.flat, Ce=self.exposure)
        points = [(0.0, self._unbalanced("P_top", "0.5 * P", P=self.flat)), (min(end, _PEAK), peak)]
        if end > _PEAK:
            points.append((end, self._unbalanced("P_e", "P * (1 - (a - 30) / 40)", P=peak, a=self.point_at(end))))
        return Unbalanced([], self.through(points))

    def valleys(self, side: Side) -> Profile:
        self.code.rule("snow.sawtooth.edges")
        return [Stretch(0.0, side.run, *self._ridge_and_valley)]

    def drift(self, obstacle: Obstacle, balanced: Step) -> list[Ramp] | Text:
        code = self.code
        if self.ground.value <= _DRIFT_OVER + 1e-9:
            return Text("The ground snow is not over {least}.", least=Amount(_DRIFT_OVER, "kN/m2"))
        if obstacle.gap >= _WIDEST_GAP:
            return _too_far(obstacle)
        depth = code.derive("snow.ansi.depth", "h_b", "P / g", "m", P=balanced, g=self.density)
        clear = code.derive("snow.ansi.drift.clear", "h_c", "h - hb", "m", h=height_step(obstacle), hb=depth)
        if reason := too_low(clear, depth, _LEAST_CLEAR):
            return reason
        inputs = {"I": self.importance, "P": self.ground, "Ce": self.exposure, "g": self.density, "hc": clear}
        height = code.derive("snow.ansi.drift.height", "h_d", "min(2 * I * P / (Ce * g), hc)", "m", note=None, **inputs)
        face = found("L", obstacle.width, "m", Text("Length of the step"))
        formula = f"max({3 if obstacle.width <= _SHORT_STEP + 1e-9 else 4} * h, 3)"
        width = code.derive("snow.ansi.drift.width", "w", formula, "m", h=height, L=face)
        formula, inputs = "g * h", {"g": self.density, "h": height}
        if obstacle.gap:
            formula, inputs["d"] = "g * h * (6 - d) / 6", gap_step(obstacle)
        return [Ramp(code.derive("snow.ansi.drift.peak", "P_d", formula, "kN/m2", note=None, **inputs), width, height)]

    def sliding(self, side: Side | None, obstacle: Obstacle) -> Slide | Text:
        if side is None:
            return NOT_SHEDDING
        if obstacle.gap >= _WIDEST_GAP:
            return _too_far(obstacle)
        title, parts = Text("Snow on the near side of the upper roof"), []
        for number, (near, far, first, last, _) in enumerate(self.balanced(side), 1):
            run = found("b", far - near, "m", Text("Width on plan"))
            formula = "p * b" if first is last else "(p + q) / 2 * b"
            parts.append(derive(f"q_{number}", formula, "kN/m", title, p=first, q=last, b=run))
        line, lower = parts[0] if len(parts) == 1 else total("q", parts, "kN/m", title), lower_step(obstacle)
        formula = "0.5 * q / l" if self.form.is_curved else "q / l"
        return Slide(self.code.derive("snow.ansi.sliding", "P_sl", formula, "kN/m2", q=line, l=lower), lower)

    @cached_property
    def _start(self) -> Step:
        warm = (self.site.snow.ct or 0) <= 1
        band = "least" if warm and self.roof.slippery else "middle" if warm or self.roof.slippery else "most"
        return self.site.once(band, lambda: self.code.figure(f"snow.ansi.slope.{band}", "alpha_1"))

    @cached_property
    def _ridge_and_valley(self) -> tuple[Step, Step]:
        ridge = self._unbalanced("P_top", "0.5 * P", P=self.flat)
        formula = f"min({2 if self.form.is_curved else 3} * P / Ce, top + g * f)"
        inputs = {"P": self.flat, "Ce": self.exposure, "top": ridge, "g": self.density, "f": rise_step(self.form)}
        return ridge, self._unbalanced("P_v", formula, **inputs)

    def _flat(self, wet: bool, low: bool) -> Step:
        thermal = self.site.once("Ct", lambda: given("C_t", self.site.snow.ct or 0, "", Text("Thermal factor")))
        formula = "0.7 * Ce * Ct * I * P"
        inputs = {"Ce": self.exposure, "Ct": thermal, "I": self.importance, "P": self.ground}
        if wet:
            formula, inputs["r"] = f"{formula} + r", self.code.figure("snow.ansi.rain", "P_rs")
        flat = self.code.derive("snow.ansi.flat", "P_f", formula, "kN/m2", note=None, **inputs)
        if not low:
            return flat
        inputs = {"Pf": flat, "I": self.importance, "P": self.ground}
        return self.code.derive("snow.ansi.minimum", "P_f", "max(Pf, I * min(P, 1))", "kN/m2", note=None, **inputs)

    def _unbalanced(self, symbol: str, formula: str, **inputs: Step) -> Step:
        return self.code.derive("snow.ansi.unbalanced", symbol, formula, "kN/m2", note=None, **inputs)


def _too_far(obstacle: Obstacle) -> Text:
    return Text("The gap, {gap}, is not under {most}.", gap=Amount(obstacle.gap, "m"), most=Amount(_WIDEST_GAP, "m"))
