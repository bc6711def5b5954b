"""The loads that a building needs and lacks."""

from __future__ import annotations

from calculations.common.text import Text
from calculations.completeness.uses import flat_roofs
from calculations.run.open_items import Topic
from calculations.run.state import Run

_LOADS = {
    "snow": (Text("Snow"), Text("No snow is on the roofs. Give the city or the snow zone.")),
    "wind": (Text("Wind"), Text("No wind is on the building. Give the city or the wind speed.")),
    "seismic": (
        Text("Earthquake"),
        Text("The earthquake is not worked out. Give the soil and the lateral system, or type C and k."),
    ),
    "soil": (
        Text("Soil and water"),
        Text("The building has a basement, and no soil or water presses on its walls. Give the soil report's figures."),
    ),
    "rain": (
        Text("Rain"),
        Text("A flat roof holds rain when its drains are blocked. Give the height of its secondary outlet."),
    ),
}
_NO_ROOF = Topic(
    "roof",
    "load",
    Text("Roof"),
    Text("The top floor is no roof and is not open to the sky, so it has no roof live load or snow. Add the roof."),
    "floors",
)
_NO_PANELS = Topic(
    "panels",
    "load",
    Text("Panels"),
    Text("It has no panel, so it has no dead or live load. Draw its panels."),
    "panels",
)


def list_missing_loads(run: Run, not_considered: list[str]) -> None:
    missing = [load for load in not_considered if load in _LOADS]
    if all(level.elevation <= 0 for level in run.levels) and "wind" in missing:
        missing.remove("wind")
    if run.building.site.rain is None and run.code.has("rain.load") and any(map(flat_roofs, run.levels)):
        missing.append("rain")
    for load in missing:
        run.open_items.add(Topic(load, "load", *_LOADS[load], "site", load))
    bare = [level for level in run.levels if not level.plan.panels]
    for level in bare:
        run.open_items.add(_NO_PANELS, level)
    top = run.levels[-1]
    areas = {name: top.deck.slabs[name].area for name in top.surfaces}
    if 2 * sum(areas[name] for name in top.open_panels()) < sum(areas.values()):
        run.open_items.add(_NO_ROOF)


def list_loads_of_structures(run: Run) -> None:
    """For a project that has no building."""
    if run.building.site.snow is None and any(each.kind == "canopy" for each in run.building.structures):
        run.open_items.add(Topic("snow", "load", *_LOADS["snow"], "site", "snow"))
