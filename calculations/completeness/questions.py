"""What the building does not say, where the answer changes a load. Each text says what is assumed meanwhile."""

from __future__ import annotations

import shapely

from calculations.common.text import Text
from calculations.completeness.uses import panels_used_as
from calculations.run.open_items import Topic
from calculations.run.state import Run

# The uses that the code names in risk groups 1 and 2.
_OF_HIGHER_RISK = (
    *("patient_room", "operating_room", "classroom", "mosque", "cinema", "performance_hall", "terminal"),
    *("stadium_benches", "stadium_fixed_seats", "assembly_fixed_seats", "stacks_fixed", "stacks_mobile"),
)
_ORDINARY_RISK = 3
_LONG_BUILDING = 50  # m; no figure of the code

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
_TYPED_USES = Topic(
    "typed_uses",
    "question",
    Text("Typed live loads"),
    Text(
        "A live load that is typed in brings no concentrated load, and is not checked for partitions. Pick the use "
        "from the table, or give its concentrated load. It is taken to have none."
    ),
    "panels",
)
_BARRIERS = Topic(
    "vehicle_barriers",
    "question",
    Text("Vehicle barriers"),
    Text("Cars park on this floor. Add a barrier as a fitting to have its load listed. It is taken to have none."),
    "fittings",
)
_RAILS = Topic(
    "rails",
    "question",
    Text("Rails of stairs and balconies"),
    Text("Add a rail as a fitting to have its loads listed. They are taken to be designed apart from this report."),
    "fittings",
)
_GROUNDWATER = Topic(
    "groundwater",
    "question",
    Text("Groundwater"),
    Text("Can it rise to the basement? Give its depth from the soil report. It is taken to stay below the foundation."),
    "site",
    "soil",
)
_SURCHARGE = Topic(
    "surcharge",
    "question",
    Text("Load on the ground beside the basement"),
    Text("A street, a yard or a neighbour's footing adds to the soil's pressure. Give it. It is taken to be none."),
    "site",
    "soil",
)
_TEMPERATURE = Topic(
    "temperature",
    "question",
    Text("Change of temperature"),
    Text(
        "The building is long, and no change of temperature is given for its combinations. Give one. It is taken to "
        "have expansion joints."
    ),
    "analysis",
)


def list_questions(run: Run) -> None:
    items, site = run.open_items, run.building.site
    if site.snow and not site.neighbours:
        items.add(_NEIGHBOURS)
    for level in run.ground_and_levels if run.building.risk_group >= _ORDINARY_RISK else ():
        if panels_used_as(level, _OF_HIGHER_RISK):
            items.add(_RISK, level)
    _ask_about_uses(run)
    if site.soil and "soil" in run.data and run.data["soil"]["walls"]:
        if site.soil.water_depth is None:
            items.add(_GROUNDWATER)
        if not (site.soil.surcharge or any(each.surcharge for each in site.soil.sides)):
            items.add(_SURCHARGE)
    analysis, decks = run.building.analysis, [level.deck.slabs.values() for level in run.levels if level.deck.slabs]
    ends = [shapely.total_bounds([slab.shape for slab in slabs]) for slabs in decks]
    is_long = any(max(x1 - x0, y1 - y0) > _LONG_BUILDING for x0, y0, x1, y1 in ends)
    if is_long and not (analysis.temperature_rise or analysis.temperature_fall):
        items.add(_TEMPERATURE)


def _ask_about_uses(run: Run) -> None:
    kinds = {fitting.kind for level in run.levels for fitting in level.plan.fittings}
    for level in run.levels:
        uses = [surface.live for surface in dict.fromkeys(level.surfaces.values())]
        if any(use.row is None and use.occupancy.concentrated is None for use in uses):
            run.open_items.add(_TYPED_USES, level)
        if "vehicle_barrier" not in kinds and any(use.reduction == "parking" for use in uses):
            run.open_items.add(_BARRIERS, level)
        if "rail" not in kinds and (level.plan.stairs or any(use.row and use.row.rule == "balcony" for use in uses)):
            run.open_items.add(_RAILS, level)
