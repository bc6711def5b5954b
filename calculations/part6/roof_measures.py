"""The measures of a roof's section that the rules take."""

from __future__ import annotations

from calculations.common.text import Text
from calculations.common.trace import Step, derive, found, given
from calculations.shapes.roof_forms import Form, Side


def rise_step(form: Form) -> Step:
    return found("f", form.rise, "m", Text("Rise of the roof"))


def span_step(form: Form) -> Step:
    return found("l", form.span, "m", Text("Span of the roof"))


def run_step(side: Side) -> Step:
    return found("W", side.run, "m", Text("Distance on plan from eave to ridge"))


def slope_step(form: Form, side: Side) -> Step:
    """In percent."""
    if form.shape == "flat":
        return given("S", side.slope, "%", Text("Slope"))
    return derive("S", "100 * f / W", "%", Text("Slope"), f=rise_step(form), W=run_step(side))
