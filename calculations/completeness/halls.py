"""What is asked of a roof that may be a hall's."""

from __future__ import annotations

import math
from collections import defaultdict

import shapely

from calculations.common.text import Text
from calculations.completeness.uses import HALLS, LIGHT_ROOFS, is_occupied, panels_used_as
from calculations.run.levels import Level
from calculations.run.open_items import Topic
from calculations.run.state import Run

# No figure of the code: the share of a main beam's roof from which another may be one too.
_ALIKE = 0.9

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
_SKIPPED_BEAMS = Topic(
    "hall_roof_beams",
    "question",
    Text("Main beams without the hall roof's point load"),
    Text(
        "These carry as much roof as the beams that take that load. Add them to its fitting if they are main beams. "
        "They are taken not to be."
    ),
    "beams",
)


def ask_about_halls(run: Run) -> None:
    items, site = run.open_items, run.building.site
    hall_roofs = [level for level in run.levels if _may_roof_a_hall(run, level)]
    _ask_about_hall_roofs(run, hall_roofs)
    openings = run.data["wind"]["enclosure"]["openings"] if "wind" in run.data else "large"
    if hall_roofs and site.wind and openings != "large" and site.wind.opening_area is None:
        items.add(_LARGE_DOORS)


def _ask_about_hall_roofs(run: Run, hall_roofs: list[Level]) -> None:
    """A fitting answers for the open lean-tos beside its roof, but not for another roof, or for beams that it skips."""
    fitted = {
        level: {name for fitting in level.plan.fittings if fitting.kind == "hall_roof" for name in fitting.beams}
        for level in run.levels
    }
    for level in hall_roofs if run.code.has("concentrated.hall_roof") else ():
        is_a_lean_to = any(fitted.values()) and level.open_below.issuperset(level.open_panels())
        if not (fitted[level] or is_a_lean_to or _is_over_no_hall(run, level)):
            run.open_items.add(_HALL_ROOF, level)
    for level, named in fitted.items():
        loads = _roof_on_beams(run, level) if named else {}
        least = min((load for name, load in loads.items() if name in named), default=math.inf)
        if skipped := [name for name, load in loads.items() if name not in named and load > _ALIKE * least]:
            run.open_items.add(_SKIPPED_BEAMS, level, *skipped)


def _roof_on_beams(run: Run, level: Level) -> dict[str, float]:
    """The roof live load on each beam as it is drawn."""
    rows, loads = run.data["floors"][level.index]["beams"], defaultdict[str, float](float)
    for span in level.frame.spans.all:
        if not span.wall and (figures := rows[span.id]["cases"].get("Lr0")):
            loads[span.member] += figures["total"]
    return loads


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
