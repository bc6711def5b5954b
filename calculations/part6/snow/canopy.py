"""Snow on a free-standing canopy, which is an unheated roof (6-7-1)."""

from __future__ import annotations

import math
from typing import NamedTuple

from calculations.common.text import Text
from calculations.common.trace import Step, derive, given
from calculations.part6.snow.ground import SiteSnow
from calculations.part6.snow.methods import snow_on
from calculations.schema.roofs import Roof
from calculations.schema.wind import Structure
from calculations.shapes.roof_forms import Form


class CanopySnow(NamedTuple):
    load: Step  # kN/m² on plan
    total: Step
    on_a_post: Step


def snow_on_canopy(site: SiteSnow, canopy: Structure, depth: float) -> CanopySnow:
    """The greatest of its uniform cases."""
    rise = depth * math.tan(math.radians(canopy.slope))
    form = Form("monopitch", depth, rise, 1.0) if rise else Form("flat", depth)
    method, [side] = snow_on(site, Roof(id=canopy.id, thermal="unheated"), form), form.sides
    load = method.on_slope(method.angle(side))
    if isinstance(rain := method.rain(side), Step):
        load = derive("P", "P + r", "kN/m2", Text("Balanced snow with rain"), P=load, r=rain)
    if isinstance(least := method.minimum(), Step):
        load = derive("P_u", "max(P, m)", "kN/m2", Text("Greatest uniform snow"), P=load, m=least)
    sizes = {
        "l": given("l", canopy.width, "m", Text("Length")),
        "d": given("d", depth, "m", Text("Depth along the wind")),
    }
    total = derive("S", "P * l * d", "kN", Text("Snow on the canopy"), sizes, P=load)
    posts = given("n", canopy.posts, "", Text("Posts"))
    return CanopySnow(load, total, derive("S_p", "S / n", "kN", Text("Mean share of a post"), S=total, n=posts))
