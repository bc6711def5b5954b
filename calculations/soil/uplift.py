"""Groundwater under the foundation (6-4-3)."""

from __future__ import annotations

from functools import partial

from calculations.common.text import InputError, Text
from calculations.common.trace import Detail, Section, derive, found, given
from calculations.part6.soil import uplift_pressure
from calculations.run.state import Run
from calculations.schema.results.soil import Uplift
from calculations.schema.soil import Soil
from calculations.soil.faces import outline_of


def check_uplift(run: Run, soil: Soil) -> Uplift | None:
    """None where the water stays under the foundation."""
    if soil.water_depth is None:
        return None
    lowest, (thickness, own_weight) = run.levels[0], _foundation(run, soil)
    head = derive(
        "h_w",
        "foot + thickness - water",
        "m",
        Text("Head of water at the underside of the foundation"),
        foot=found("z_f", lowest.floor.height - lowest.elevation, "m", Text("Depth of the foot of the lowest columns")),
        thickness=given("t_f", thickness, "m", Text("Depth of the foundation")),
        water=given("z_w", soil.water_depth, "m", Text("Depth of the groundwater")),
    )
    area = found("A", sum(part.area for part in outline_of(lowest)), "m2", Text("Area of the lowest storey"))
    if head.value <= 1e-9 or not area.value:
        return None
    pressure = uplift_pressure(run.code, head)
    force = derive("U", "u * A", "kN", Text("Uplift on the base"), u=pressure, A=area)
    weight = derive(
        "W",
        "D + F",
        "kN",
        Text("Weight that holds it down"),
        D=found("D", run.data["balance"]["D"]["foundation"], "kN", Text("Dead load on the foundation")),
        F=given("W_f", own_weight, "kN", Text("Weight of the foundation")),
    )
    ratio = derive("SF", "W / U", "", Text("Factor against uplift"), W=weight, U=force)
    run.details["soil", "uplift"] = partial(Detail, [Section(force.title, [force, ratio], name="uplift")])
    if ratio.value < 1:
        text = Text("The groundwater lifts more than the building weighs. Add weight, anchor it, or drain the ground.")
        run.warn(text, None, "site", "soil")
    return {
        "head": head.value,
        "pressure": pressure.value,
        "area": area.value,
        "force": force.value,
        "weight": weight.value,
        "ratio": ratio.value,
    }


def _foundation(run: Run, soil: Soil) -> tuple[float, float]:
    """Its depth and weight, which the checks of overturning may have already."""
    site = run.building.site
    stated = [(soil.foundation_depth, soil.foundation_weight)]
    if site.seismic:
        stated.append((site.seismic.footing_depth, site.seismic.footing_weight))
    if site.wind and site.wind.footing:
        stated.append((site.wind.footing.depth or None, site.wind.footing.weight))
    depth, weight = (
        next((each for each in figures if each is not None), None) for figures in zip(*stated, strict=True)
    )
    if depth is None:
        raise InputError(Text("Uplift is measured to the underside of the foundation. Give the foundation's depth."))
    return depth, weight or 0.0
