"""Overturning under earthquake, and the gap to the boundary."""

from __future__ import annotations

from collections.abc import Sequence

import shapely

from calculations.common.text import Text
from calculations.common.trace import Step, derive, found, given
from calculations.earthquake.forces import Forces
from calculations.earthquake.mass import Masses
from calculations.part6.wind.stability import OVERTURNING, Check
from calculations.run.state import Run
from calculations.schema.results.earthquake import FootingAlong
from calculations.schema.results.members import feet_of
from calculations.schema.wind import Footing
from calculations.standard2800.standard import Standard

_GAP_STOREYS = 8


def overturning(run: Run, standard: Standard, masses: Masses, forces: Forces) -> tuple[Check, FootingAlong] | None:
    """About the nearer bottom edge of the foundation. None while nothing is founded."""
    points = [point for row in run.data["foundation"] for point in feet_of(row)]
    if not points:
        return None
    index, footing, floors = "xy".index(forces.axis), _footing(standard), [*masses.buried, *masses.floors]
    low, high = shapely.multipoints(points).bounds[index::2]
    weight = sum(floor.weight.value for floor in floors)
    centre = sum(floor.weight.value * floor.centre[index] for floor in floors) / weight
    arm = min(centre - low, high - centre) + footing.projection
    resisting = derive(
        "M_r",
        "W * a + F * b",
        "kN.m",
        Text("Resisting moment"),
        W=found("W", weight, "kN", Text("Effective weight of all floors, those under the base included")),
        a=found("a", arm, "m", Text("From the centre of mass to the nearer edge of the foundation")),
        F=given("W_f", footing.weight, "kN", Text("Weight of the foundation and the soil on it")),
        b=found("a_f", (high - low) / 2 + footing.projection, "m", Text("Half the foundation's length")),
    )
    link, depth = ("seismic", forces.axis), masses.base - masses.foot + footing.depth
    lateral = derive(
        "M_E",
        "M + V * d",
        "kN.m",
        Text("Overturning moment"),
        M=found("M_0", forces.moment, "kN.m", Text("Moment of the storey forces about the base"), link=link),
        V=found("V", forces.base_shear.value, "kN", Text("Base shear"), link=link),
        d=found("d", depth, "m", Text("From the base to the underside of the foundation")),
    )
    factor = derive("FS", "resisting / lateral", "", OVERTURNING, resisting=resisting, lateral=lateral)
    edges = [low - footing.projection, high + footing.projection]
    drawn: FootingAlong = {"edges": edges, "centre": centre, "underside": masses.base - depth}
    return Check(factor, standard.figure("overturning", "FS_min")), drawn


def gaps(standard: Standard, masses: Masses) -> Sequence[Step]:
    """At each floor, in m. None is given where the gap follows from the analysed displacement instead."""
    if standard.risk_group <= 2 or len(masses.storeys) > _GAP_STOREYS:
        standard.rule("gap")
        return []
    ratio = standard.figure("gap", "r")
    return [
        derive(
            "s", "r * h", "m", Text("Gap to the boundary at floor {floor}", floor=mass.floor), r=ratio, h=mass.height
        )
        for mass in masses.all
    ]


def _footing(standard: Standard) -> Footing:
    """The foundation is the one that holds the building against wind, in whatever is not given anew."""
    seismic, wind = standard.seismic, standard.site.wind
    stated = {
        "weight": seismic.footing_weight,
        "depth": seismic.footing_depth,
        "projection": seismic.footing_projection,
    }
    footing = (wind.footing if wind else None) or Footing()
    return footing.model_copy(update={name: value for name, value in stated.items() if value is not None})
