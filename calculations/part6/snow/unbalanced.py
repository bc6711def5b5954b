"""The 1398 and 1392 editions: snow that wind has moved across a ridge (6-7-7; 6-7-8 in 1392)."""

from __future__ import annotations

from calculations.common.text import Amount, Text
from calculations.common.trace import Step, derive
from calculations.part6.roof_measures import rise_step, run_step, slope_step
from calculations.part6.snow.balanced import Balanced
from calculations.part6.snow.method import NO_RIDGE, Profile, Stretch, Unbalanced, slope_outside, uniform
from calculations.shapes.roof_forms import Side

_PEAK_ANGLE = 30.0


def drift_height(snow: Balanced, length: Step, symbol: str = "h_d") -> Step:
    """hd in m, behind a roof of this length."""
    code = snow.code
    least = snow.site.once("snow.fetch.least", lambda: code.figure("snow.fetch.least", "l_min"))
    fetch = derive("l_u", "max(l, least)", "m", Text("Length of roof that feeds the drift"), l=length, least=least)
    formula = "0.12 * lu**(1 / 3) * (100 * P + 50)**0.25 - 0.5"
    return code.derive("snow.drift.height", symbol, formula, "m", lu=fetch, P=snow.site.ground)


def across_a_ridge(snow: Balanced, windward: Side, leeward: Side, drop: float) -> Unbalanced | Text:
    if snow.form.shape in ("flat", "monopitch"):
        return NO_RIDGE
    return _arch(snow, drop) if snow.form.is_curved else _gable(snow, windward, leeward)


def in_valleys(snow: Balanced, side: Side) -> Profile | Text:
    code = snow.code
    least, slope = code.value("snow.sawtooth.least"), max(each.slope for each in snow.form.sides)
    if slope <= least:
        return Text("Its slope, {slope}, is not over {least}.", slope=Amount(slope, "%"), least=Amount(least, "%"))
    code.rule("snow.sawtooth.edges")
    flat, once = snow.flat, snow.site.once
    ridge = once(("ridge", flat), lambda: code.derive("snow.sawtooth.ridge", "P_top", "0.5 * P1", "kN/m2", P1=flat))

    def valley() -> Step:
        load = code.derive("snow.sawtooth.valley", "P_v", "2 * P1 / C", "kN/m2", P1=flat, C=snow.exposure)
        if not code.has("snow.sawtooth.level"):
            return load
        inputs = {"v": load, "top": ridge, "g": snow.density, "f": rise_step(snow.form)}
        return code.derive("snow.sawtooth.level", "P_v", "min(v, top + g * f)", "kN/m2", note=None, **inputs)

    return [Stretch(0.0, side.run, ridge, once(("valley", flat, snow.form.rise), valley))]


def _gable(snow: Balanced, windward: Side, leeward: Side) -> Unbalanced | Text:
    code = snow.code
    if reason := slope_outside(leeward.slope, code.value("snow.gable.least"), code.value("snow.gable.most"), "%"):
        return reason
    if snow.roof.rafters and leeward.run < code.value("snow.gable.short") - 1e-9:
        load = code.derive("snow.gable.rafters", "P_l", "Is * P", "kN/m2", Is=snow.importance, P=snow.site.ground)
        return Unbalanced([], uniform(leeward, load))
    if code.has("snow.fetch.gable") and min(windward.run, leeward.run) < code.value("snow.fetch.least"):
        code.rule("snow.fetch.gable")
    left = code.derive("snow.gable.windward", "P_w", "0.3 * Pr", "kN/m2", Pr=snow.on_slope(snow.angle(windward)))
    height = drift_height(snow, run_step(windward))
    ratio = derive("i", "S / 100", "", Text("Slope of the leeward side"), S=slope_step(snow.form, leeward))
    extra = code.derive("snow.gable.surcharge", "P_d", "g * h * sqrt(i)", "kN/m2", g=snow.density, h=height, i=ratio)
    reach = code.derive("snow.gable.reach", "l_d", "8 * h / (3 * sqrt(i))", "m", h=height, i=ratio)
    behind = [*snow.balanced(leeward), Stretch(0.0, min(reach.value, leeward.run), extra, extra, added=True)]
    return Unbalanced(uniform(windward, left), behind, (reach,))


def _arch(snow: Balanced, drop: float) -> Unbalanced | Text:
    code, foot = snow.code, snow.foot.value
    end = min(foot, code.value("snow.slope.bare"))
    # The chord of a circle has half the slope of its end, so it never reaches the code's upper limit of 60°.
    if end / 2 < (least := code.value("snow.arch.least")) - 1e-9:
        return Text(
            "The line from its crown to its foot slopes {angle}, which is under {least}.",
            angle=Amount(end / 2, "deg"),
            least=Amount(least, "deg"),
        )

    def leeward(angle: float) -> tuple[float, Step]:
        inputs = {"P1": snow.flat, "Cs": snow.slope_factor(snow.point_at(angle)), "C": snow.exposure}
        return angle, code.derive("snow.arch.leeward", "P_l", "2 * P1 * Cs / C", "kN/m2", note=None, **inputs)

    points = [(0.0, code.derive("snow.arch.crown", "P_top", "0.5 * P1", "kN/m2", P1=snow.flat))]
    points.append(leeward(min(foot, _PEAK_ANGLE)))
    if foot > _PEAK_ANGLE + 1e-9:
        points.append((foot, points[-1][1]) if drop < code.value("snow.arch.near") else leeward(end))
    return Unbalanced([], snow.through(points))
