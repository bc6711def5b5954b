"""The weights that a building needs and lacks. Those of members, outer walls and partitions are found with them."""

from __future__ import annotations

import numpy as np
import shapely

from calculations.common.text import Text
from calculations.completeness.uses import flat_roofs, is_occupied, panels_used_as
from calculations.loadpath.loads import OnLine
from calculations.run.levels import Level
from calculations.run.open_items import Topic
from calculations.run.state import Run

# No figure of the code: from this many floors in use above the lowest, a building usually has a lift.
_FLOORS_WITH_A_LIFT = 4
# Nor these: the share of a flat roof's edge that must have a wall, and how far behind the edge, in m, it may be.
_LEAST_GUARDED, _NEAR_THE_EDGE = 0.6, 2.0

_BEARING_WALLS = Topic(
    "bearing_wall_weight",
    "weight",
    Text("Weight of bearing walls"),
    Text("These bearing walls have no build-up, so they weigh nothing. Give each one."),
    "bearing_walls",
)
_EMPTY = Topic(
    "weightless_build_ups",
    "weight",
    Text("Build-ups that weigh nothing"),
    Text("These build-ups are in use and weigh nothing. Give them layers or a weight."),
    "assemblies",
)
_GROUND_WALLS = Topic(
    "ground_walls",
    "weight",
    Text("Walls of the lowest storey"),
    Text(
        "No wall stands on the ground, so the lowest storey's are missing from the foundation's load and from the "
        "seismic weight. Draw them on the ground's plan."
    ),
    "ground",
)
_PARAPETS = Topic(
    "parapets",
    "weight",
    Text("Parapets"),
    Text("Much of this flat roof's edge has no parapet. Draw it, or give it as line loads."),
    "walls",
)
_STAIRS = Topic(
    "stairs",
    "weight",
    Text("Stairs"),
    Text("No stair climbs to this floor. Add one, or a panel with a stair's build-up and use."),
    "stairs",
)
_LIFT = Topic(
    "lift",
    "weight",
    Text("Lift"),
    Text("A building this tall usually has a lift, and none is given. Add its machine where it bears."),
    "machines",
)


def list_missing_weights(run: Run) -> None:
    items, levels, seismic = run.open_items, run.levels, run.building.site.seismic
    for level in levels:
        if bare := [wall.id for wall in level.plan.bearing_walls if wall.assembly is None]:
            items.add(_BEARING_WALLS, level, *bare)
        if is_occupied(level) and not _has_a_stair(run, level):
            items.add(_STAIRS, level)
        if _lacks_a_parapet(level):
            items.add(_PARAPETS, level)
    if empty := [name for name, row in run.data["assemblies"].items() if not row["weight"]]:
        items.add(_EMPTY, None, *empty)
    stands_on_walls = levels[0].floor.basement or len(levels[0].plan.bearing_walls) > len(levels[0].plan.columns)
    are_given = (run.ground and run.ground.has_walls) or (seismic and seismic.lowest_walls is not None)
    if not stands_on_walls and not are_given:
        items.add(_GROUND_WALLS)
    has_a_lift = any(machine.kind == "lift" for level in levels for machine in level.plan.machines)
    if sum(map(is_occupied, levels)) >= _FLOORS_WITH_A_LIFT and not has_a_lift:
        items.add(_LIFT, levels[-1])


def _has_a_stair(run: Run, level: Level) -> bool:
    """A level panel with a stair's use and a floor's build-up is only its landing."""
    if level.plan.stairs:
        return True
    used = set(panels_used_as(level, ("stairs", "stairs_emergency")))
    panels = (panel for panel in level.layout.panels if panel.id in used)
    return any(panel.slope or run.building.assemblies[panel.assembly].kind != "floor" for panel in panels)


def _lacks_a_parapet(level: Level) -> bool:
    """The roof of a stair's penthouse often has none."""
    area = sum(level.deck.slabs[name].area for name in flat_roofs(level) if level.surfaces[name].live.is_roof)
    under = sum(slab.area for slab in (level.below or level).deck.slabs.values())
    if area <= under / 4:
        return False
    lines = [
        (load.start, load.end)
        for source, case, load, _ in level.placed
        if case == "D" and source.collection in ("walls", "line_loads") and isinstance(load, OnLine)
    ]
    lines += [(span.start, span.end) for span in level.above.frame.spans.all if span.wall] if level.above else []
    if not lines:
        return True
    edge, drawn = level.layout.filled.boundary, np.asarray(shapely.linestrings(lines))
    near = shapely.dwithin(edge, shapely.centroid(drawn), _NEAR_THE_EDGE)
    return bool(shapely.length(drawn[near]).sum() < _LEAST_GUARDED * edge.length)
