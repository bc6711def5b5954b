"""The 1398 and 1392 editions: drift at steps, parapets and neighbours, and sliding snow (6-7-9 to 6-7-11)."""

from __future__ import annotations

from calculations.common.text import Amount, Text
from calculations.common.trace import Step, derive, found
from calculations.part6.roof_measures import run_step
from calculations.part6.snow.balanced import Balanced
from calculations.part6.snow.method import (
    NOT_SHEDDING,
    Obstacle,
    Ramp,
    Slide,
    gap_step,
    height_step,
    lower_step,
    too_low,
)
from calculations.part6.snow.unbalanced import drift_height
from calculations.shapes.roof_forms import Side

_HAIR = 0.005  # m: what rounding a turned plan's corners to the millimetre may take off a face


def too_little_snow(snow: Balanced) -> Text | None:
    if snow.code.has("snow.drift.first_zone"):
        first = snow.code.value("snow.drift.first_zone")
        if snow.site.zone_number < first:
            return Text("This edition applies it only from zone {zone} up.", zone=round(first))
    return None


def is_attached(snow: Balanced, obstacle: Obstacle) -> bool:
    """Such a neighbour causes drift in a lighter zone than other obstacles do (6-7-14)."""
    code = snow.code
    return (
        obstacle.kind == "neighbour"
        and code.has("snow.attached.gap")
        and obstacle.gap <= code.value("snow.attached.gap")
        and snow.site.zone_number >= code.value("snow.attached.first_zone")
    )


def drift_at(snow: Balanced, obstacle: Obstacle, balanced: Step) -> list[Ramp] | Text:
    code = snow.code
    if obstacle.kind == "projection" and obstacle.width < (least := code.value("snow.projection.least")) - _HAIR:
        return Text(
            "The face is {width} wide, which is under {least}.",
            width=Amount(obstacle.width, "m"),
            least=Amount(least, "m"),
        )
    if obstacle.kind == "neighbour":
        return _from_a_neighbour(snow, obstacle, balanced)
    clear = _clear_height(snow, obstacle, balanced)
    return clear if isinstance(clear, Text) else [_ramp(snow, _height(snow, obstacle), clear)]


def slide_off(snow: Balanced, side: Side | None, obstacle: Obstacle) -> Slide | Text:
    code = snow.code
    if side is None:
        return NOT_SHEDDING
    least = code.value("snow.sliding.slippery" if snow.roof.slippery else "snow.sliding.rough")
    if side.slope <= least:
        return Text(
            "The slope above, {slope}, is not over {least}.", slope=Amount(side.slope, "%"), least=Amount(least, "%")
        )
    width = strip = code.figure("snow.sliding.strip", "b")
    if obstacle.gap:
        if obstacle.gap >= strip.value - 1e-9 or obstacle.height <= obstacle.gap + 1e-9:
            return Text(
                "The gap, {gap}, is not under both {most} and the drop of {drop}.",
                gap=Amount(obstacle.gap, "m"),
                most=Amount(strip.value, "m"),
                drop=Amount(obstacle.height, "m"),
            )
        width = derive("b_s", "b - d", "m", Text("Width that it covers"), b=strip, d=gap_step(obstacle))
    code.rule("snow.sliding.flat")
    load = code.derive("snow.sliding", "P_sl", "0.4 * P1 * W / b", "kN/m2", P1=snow.flat, W=run_step(side), b=strip)
    return Slide(load, width)


def _clear_height(snow: Balanced, obstacle: Obstacle, balanced: Step) -> Step | Text:
    code = snow.code
    depth = snow_depth(snow, balanced)
    clear = code.derive("snow.drift.clear", "h_c", "h - hb", "m", h=height_step(obstacle), hb=depth)
    return too_low(clear, depth, code.value("snow.drift.least_clear")) or clear


def snow_depth(snow: Balanced, balanced: Step) -> Step:
    """hb in m."""
    return snow.site.once(
        ("depth", balanced), lambda: snow.code.derive("snow.depth", "h_b", "Pr / g", "m", Pr=balanced, g=snow.density)
    )


def _height(snow: Balanced, obstacle: Obstacle) -> Step:
    code, length = snow.code, lower_step(obstacle)
    if obstacle.kind == "step":
        return _larger(snow, _leeward(snow, obstacle), _windward(snow, obstacle))
    if obstacle.kind == "projection":
        behind = found("l_b", obstacle.behind, "m", Text("Length of the roof on its far side"))
        length = derive("l", "max(a, b)", "m", Text("The longer of the two"), a=length, b=behind)
    height = code.derive("snow.projection", "h_d", "0.75 * h", "m", h=_fed_by(snow, length, "h_0"))
    # A penthouse whose own roof is long sheds more to leeward than the rule for projections allows for.
    if obstacle.upper > code.value("snow.fetch.least") + _HAIR:
        return _larger(snow, _leeward(snow, obstacle), height)
    return height


def _fed_by(snow: Balanced, length: Step, symbol: str) -> Step:
    if length.value < snow.code.value("snow.fetch.least"):
        snow.code.rule("snow.fetch.drift")
    return drift_height(snow, length, symbol)


def _leeward(snow: Balanced, obstacle: Obstacle) -> Step:
    title = Text("Length of the upper roof")
    if obstacle.past_a_ledge:
        snow.code.rule("snow.fetch.ledge")
        title = Text("Length of the building behind the step")
    return _fed_by(snow, found("l_up", obstacle.upper, "m", title), "h_lee")


def _windward(snow: Balanced, obstacle: Obstacle) -> Step:
    whole = _fed_by(snow, lower_step(obstacle), "h_0")
    return snow.code.derive("snow.drift.windward", "h_w", "0.75 * h", "m", h=whole)


def _larger(snow: Balanced, leeward: Step, windward: Step) -> Step:
    return snow.code.derive("snow.drift.larger", "h_d", "max(a, b)", "m", a=leeward, b=windward)


def _ramp(snow: Balanced, height: Step, clear: Step, start: float = 0.0) -> Ramp:
    code = snow.code
    formula = "4 * hd" if height.value <= clear.value else "min(4 * hd**2 / hc, 8 * hc)"
    width = code.derive("snow.drift.width", "w", formula, "m", hd=height, hc=clear)
    if height.value > clear.value:
        height = code.derive("snow.drift.cap", "h_d", "min(hd, hc)", "m", hd=height, hc=clear)
    return Ramp(_peak(snow, height), width, height, start)


def _peak(snow: Balanced, height: Step) -> Step:
    return snow.code.derive("snow.drift.peak", "P_d", "g * h", "kN/m2", g=snow.density, h=height)


def _from_a_neighbour(snow: Balanced, obstacle: Obstacle, balanced: Step) -> list[Ramp] | Text:
    code = snow.code
    limit = min(code.value("snow.neighbour.gap"), 6 * obstacle.height)
    margin = 1e-9 if code.choice("snow.neighbour.test") == "up_to" else -1e-9
    if obstacle.gap > limit + margin or obstacle.gap >= 6 * obstacle.height - 1e-9:
        return Text(
            "The gap, {gap}, is not within {limit}: the lesser of 6 m and six times its height above the roof.",
            gap=Amount(obstacle.gap, "m"),
            limit=Amount(limit, "m"),
        )
    inputs = {"hd": _leeward(snow, obstacle), "h": height_step(obstacle), "d": gap_step(obstacle)}
    height = code.derive("snow.neighbour.height", "h_d", "min(hd, (6 * h - d) / 6)", "m", note=None, **inputs)
    width = code.derive("snow.neighbour.width", "w", "min(6 * hd, 6 * h - d)", "m", note=None, **inputs)
    ramps = [Ramp(_peak(snow, height), width, height)]
    clear = _clear_height(snow, obstacle, balanced)
    if not isinstance(clear, Text):
        ramps.append(_ramp(snow, _windward(snow, obstacle), clear, -obstacle.gap))
    return [ramp for ramp in ramps if ramp.start + ramp.width.value > 0]
