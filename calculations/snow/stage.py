"""Snow in the takeoff."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cache

import shapely

from calculations.levels import Level
from calculations.loadpath.geometry import Ring
from calculations.part6.snow.balanced import Balanced
from calculations.part6.snow.drift import snow_depth
from calculations.part6.snow.ground import SiteSnow
from calculations.part6.snow.rain import NO_RAIN
from calculations.roofs.edges import Edge, find_edges
from calculations.roofs.skyline import Tier, tiers_of
from calculations.roofs.stage import building_height, check_step
from calculations.run import Run
from calculations.schema.roofs import Projection
from calculations.snow.icing import place_ice
from calculations.snow.placing import place_case
from calculations.snow.record import case_detail, case_row, snow_cases, snow_data, snow_details
from calculations.snow.shapes import Snowfall
from calculations.snow.views import Views
from calculations.snow.water import rain_case
from calculations.text import InputError, Text
from calculations.trace import Detail

_FALL = 4.0  # percent: the slope from which a roof's direction matters


def place_snow(run: Run) -> None:
    """Put the snow, rain and ice cases on the floors."""
    site, projections = run.building.site, _projections(run)

    @cache
    def skyline() -> tuple[list[Tier], list[Edge]]:
        tiers = tiers_of(run.levels, projections)
        return tiers, find_edges(tiers, site.neighbours)

    run.details["roofs", "shapes"] = lambda: Detail(data=Views(*skyline()).of_shapes())
    if site.snow:
        with run.checking(None, "site", "snow"):
            _place_snow(run, SiteSnow.at(run.code, site, run.building.risk_group), *skyline())
    if site.rain and not run.code.has("rain.load"):
        run.warn(NO_RAIN, None, "site", "rain")
    elif site.rain:
        with run.checking(None, "site", "rain"):
            case = rain_case(run.code, site.rain, [roof for tier in skyline()[0] for roof in tier.roofs])
            place_case(run, case, "R")
            run.data["rain"] = case_row(case)
            run.details["snow", case.name] = lambda: case_detail(case, Views(*skyline()), case.sections())
    place_ice(run, run.data.get("snow", {}).get("zone"))


def _place_snow(run: Run, site: SiteSnow, tiers: list[Tier], edges: list[Edge]) -> None:
    fall, views = Snowfall(site, tiers, edges), Views(tiers, edges)
    cases = snow_cases(fall)
    for case in cases:
        place_case(run, case, "S")
    run.details |= {("snow", name): detail for name, detail in snow_details(fall, cases, views).items()}
    run.data["snow"] = snow_data(fall, cases)
    for warning in site.warnings:
        run.warn(warning, None, "site", "snow")
    levels = {level.name: level for level in run.levels}
    _warn_of_bare_panels(run, tiers)
    _warn_of_shelter(run, fall)
    for roof in fall.methods:
        if roof.form.fall >= _FALL:
            text = Text(
                "It slopes but has no roof shape, so unbalanced and sliding snow cannot be found. Give it a shape."
            )
            run.warn(text, levels[roof.floor], "panels", roof.panels[0])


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


def _warn_of_bare_panels(run: Run, tiers: Sequence[Tier]) -> None:
    """A terrace that was given a room's use would otherwise lose its snow unseen."""
    if not any(tier.roofs for tier in tiers):
        run.warn(
            Text("No panel is open to the sky, so none takes snow. Give the roof a roof's use."), None, "site", "snow"
        )
        return
    levels = {level.name: level for level in run.levels}
    for tier in tiers:
        level = levels[tier.name]
        for top in (top for top in tier.tops if not top.is_open):
            panels = [
                panel.id for panel in level.layout.panels if panel.open_to_sky is None and panel.id in level.surfaces
            ]
            shapes = [level.deck.slabs[panel].shape for panel in panels]
            areas = shapely.area(shapely.intersection(shapes, top.ground)).tolist() if shapes else []
            for panel, area in zip(panels, areas, strict=True):
                if area > 1:
                    text = Text("Nothing is above it, yet it takes no snow. Say whether it is open to the sky.")
                    run.warn(text, level, "panels", panel)


def _warn_of_shelter(run: Run, fall: Snowfall) -> None:
    for edge in fall.edges:
        method, obstacle = fall.methods[edge.roof], edge.obstacle
        if isinstance(method, Balanced) and (method.roof.exposure or fall.site.snow.exposure) == "exposed":
            depth = snow_depth(method, method.flat).value
            if method.exposure.value < 1 and obstacle.height > depth and obstacle.gap < 10 * obstacle.height:
                text = Text(
                    "{roof} is taken as exposed, but a parapet or obstacle rises above its snow, which the code does "
                    "not allow. Pick partly sheltered for it.",
                    roof=edge.roof.name,
                )
                run.warn(text, None, "site", "snow")
