"""What the building does not say, where the answer changes a load. Each text says what is assumed meanwhile."""

from __future__ import annotations

import shapely

from calculations.common.text import Text
from calculations.completeness.uses import HALLS, LIGHT_ROOFS, is_occupied, panels_used_as
from calculations.run.levels import Level
from calculations.run.open_items import Topic
from calculations.run.state import Run

# The uses that the code names in risk groups 1 and 2.
_OF_HIGHER_RISK = (
    *("patient_room", "operating_room", "classroom", "mosque", "cinema", "performance_hall", "terminal"),
    *("stadium_benches", "stadium_fixed_seats", "assembly_fixed_seats", "stacks_fixed", "stacks_mobile"),
)
_ORDINARY_RISK = 3

_LARGE_DOORS = Topic(
    "large_doors",
    "question",
    Text("Large doors"),
    Text(
        "Has it large doors that may stand open in a storm? They raise the wind's internal pressure. It is taken to "
        "have none."
    ),
    "site",
    "wind",
)
_HALL_ROOF = Topic(
    "hall_roof",
    "question",
    Text("Point load on a hall's roof"),
    Text(
        "Is this the roof of an industrial hall, a garage or a store? Its trusses and main beams then take a "
        "concentrated load on top of the roof live load: add it as a fitting. It is taken not to be."
    ),
    "fittings",
)
_NEIGHBOURS = Topic(
    "neighbours",
    "question",
    Text("Higher neighbours"),
    Text("Does a higher building stand beside it? Snow drifts against one. It is taken to have none."),
    "site.neighbours",
)
_RISK = Topic(
    "risk_group",
    "question",
    Text("Risk group"),
    Text(
        "These uses usually put a building in risk group 1 or 2, which raises snow, wind and earthquake. It is taken "
        "to be of ordinary risk."
    ),
    "",
)


def list_questions(run: Run) -> None:
    items, site = run.open_items, run.building.site
    hall_roofs = [level for level in run.levels if _may_roof_a_hall(run, level)]
    if not any(fitting.kind == "hall_roof" for level in run.levels for fitting in level.plan.fittings):
        for level in hall_roofs if run.code.has("concentrated.hall_roof") else ():
            if not _is_over_no_hall(run, level):
                items.add(_HALL_ROOF, level)
    openings = run.data["wind"]["enclosure"]["openings"] if "wind" in run.data else "large"
    if hall_roofs and site.wind and openings != "large" and site.wind.opening_area is None:
        items.add(_LARGE_DOORS)
    if site.snow and not site.neighbours:
        items.add(_NEIGHBOURS)
    for level in run.ground_and_levels if run.building.risk_group >= _ORDINARY_RISK else ():
        if panels_used_as(level, _OF_HIGHER_RISK):
            items.add(_RISK, level)


def _may_roof_a_hall(run: Run, level: Level) -> bool:
    is_a_roof = any(surface.live.is_roof for surface in level.surfaces.values())
    under = filter(None, (level.below, _ground_under(run, level)))
    return bool(
        panels_used_as(level, LIGHT_ROOFS) or (is_a_roof and any(panels_used_as(each, HALLS) for each in under))
    )


def _is_over_no_hall(run: Run, level: Level) -> bool:
    """The ground's uses say so, if they lie under most of the roof and each is of the table and no hall or garage."""
    ground = _ground_under(run, level)
    if ground is None or any(panels_used_as(each, HALLS) for each in (ground, level.below or ground)):
        return False
    uses = [surface.live for surface in ground.surfaces.values()]
    roof = level.layout.footprint
    is_known = 2 * shapely.area(shapely.intersection(roof, ground.layout.footprint)) > shapely.area(roof)
    return bool(is_known) and all(use.row and use.reduction != "parking" for use in uses)


def _ground_under(run: Run, level: Level) -> Level | None:
    """The ground, unless the floors in use between them cover most of it."""
    if run.ground is None:
        return None
    between = (shapely.area(each.layout.footprint) for each in run.levels[: level.index] if is_occupied(each))
    return run.ground if 2 * max(between, default=0.0) <= shapely.area(level.layout.footprint) else None
