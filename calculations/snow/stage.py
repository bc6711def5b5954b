"""Snow in the takeoff."""

from __future__ import annotations

from functools import cache

import shapely

from calculations.common.text import InputError, Text
from calculations.common.trace import Detail
from calculations.loadpath.geometry import Ring
from calculations.part6.snow.ground import SiteSnow
from calculations.part6.snow.rain import NO_RAIN
from calculations.roofs.edges import Edge
from calculations.roofs.skyline import Tier
from calculations.roofs.stage import building_height, check_step
from calculations.roofs.survey import Skyline, survey
from calculations.run.levels import Level
from calculations.run.state import Run
from calculations.schema.roofs import Projection
from calculations.snow.cautions import warn_of_snow
from calculations.snow.icing import place_ice
from calculations.snow.placing import place_case
from calculations.snow.record import case_detail, case_row, snow_cases, snow_data, snow_details
from calculations.snow.shapes import Snowfall
from calculations.snow.views import Views
from calculations.snow.water import rain_case


def place_snow(run: Run) -> None:
    """Put the snow, rain and ice cases on the floors."""
    site, projections = run.building.site, _projections(run)

    @cache
    def skyline() -> Skyline:
        return survey(run.levels, projections, site.neighbours)

    run.details["roofs", "shapes"] = lambda: Detail(data=Views(*skyline()).of_shapes())
    if site.snow:
        with run.checking(None, "site", "snow"):
            _place_snow(run, SiteSnow.at(run.code, site, run.building.risk_group), *skyline())
    if site.rain and not run.code.has("rain.load"):
        run.warn(NO_RAIN, None, "site", "rain")
    elif site.rain:
        with run.checking(None, "site", "rain"):
            case = rain_case(run.code, site.rain, [roof for tier in skyline().tiers for roof in tier.roofs])
            place_case(run, case, "R")
            run.data["rain"] = case_row(case)
            run.details["snow", case.name] = lambda: case_detail(case, Views(*skyline()), case.sections())
    place_ice(run, run.data["snow"]["zone"] if "snow" in run.data else None)


def _place_snow(run: Run, site: SiteSnow, tiers: list[Tier], edges: list[Edge]) -> None:
    fall, views = Snowfall(site, tiers, edges), Views(tiers, edges)
    cases = snow_cases(fall)
    for case in cases:
        place_case(run, case, "S")
    for name, detail in snow_details(fall, cases, views).items():
        run.details["snow", name] = detail
    run.data["snow"] = snow_data(fall, cases)
    warn_of_snow(run, fall, tiers)


def _projections(run: Run) -> dict[Level, list[tuple[Projection, Ring]]]:
    found: dict[Level, list[tuple[Projection, Ring]]] = {}
    for level in run.levels:
        for projection in level.plan.projections:
            with run.checking(level, "projections", projection.id):
                check_step(projection.height, building_height(run))
                ring = level.layout.outline(projection.outline)
                if not any(
                    level.deck.slabs[name].shape.intersects(shapely.Polygon(ring)) for name in level.open_panels()
                ):
                    raise InputError(Text("It stands on no open panel. Move it onto the roof."))
                found.setdefault(level, []).append((projection, ring))
    return found
