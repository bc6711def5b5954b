"""The weights that go missing with a key of one element, whose default is nothing."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import suppress

import shapely

from calculations.common.text import InputError, Text
from calculations.run.levels import Level
from calculations.run.open_items import Topic
from calculations.run.state import Run

_WINDOWS = Topic(
    "window_weight",
    "weight",
    Text("Doors and windows"),
    Text("A share of these walls is taken out for doors and windows, which weigh nothing. Give their weight."),
    "walls",
)
_FINISHES = Topic(
    "stair_finishes",
    "weight",
    Text("Finishes of stairs"),
    Text("These stairs have no treads, mortar, plaster or other dead load. Give their finishes."),
    "stairs",
)
_LIFT_LOAD = Topic(
    "lift_load",
    "load",
    Text("What a lift carries"),
    Text("These lifts carry nothing. Give the rated load of each."),
    "machines",
)
_CRANES = Topic(
    "crane_weights",
    "weight",
    Text("Runways and end carriages"),
    Text("The runway beams or the end carriages of these cranes weigh nothing. Give their weight."),
    "cranes",
)
_PLANT = Topic(
    "plant_weight",
    "weight",
    Text("What stands on the roof"),
    Text("These gather snow, and have no weight. Add a point, line or patch load, or a machine, where each stands."),
    "projections",
)
_UNDRAWN_PARAPETS = Topic(
    "undrawn_parapets",
    "weight",
    Text("Parapets that are not drawn"),
    Text("These roofs have a parapet for snow and wind, which weighs nothing. Draw it, or give it as line loads."),
    "roofs",
)


def list_unweighed_parts(run: Run) -> None:
    for level in run.ground_and_levels:
        plan = level.plan
        has_a_parapet = any(wall.kind == "parapet" for wall in plan.walls) or any(
            load.case == "D" for load in plan.line_loads
        )
        unweighed = {
            _WINDOWS: [wall.id for wall in plan.walls if wall.openings and not wall.opening_weight],
            _FINISHES: [
                stair.id
                for stair in plan.stairs
                if not (stair.tread_thickness or stair.mortar_thickness or stair.plaster_thickness or stair.extra)
            ],
            _LIFT_LOAD: [each.id for each in plan.machines if each.kind == "lift" and not each.live],
            _CRANES: [
                crane.id
                for crane in plan.cranes
                if not (crane.runway_weight and (crane.carriage_weight or crane.kind == "monorail"))
            ],
            _PLANT: list(_weightless_projections(level)),
            _UNDRAWN_PARAPETS: [roof.id for roof in plan.roofs if roof.parapet and not has_a_parapet],
        }
        for topic, names in unweighed.items():
            if names:
                run.open_items.add(topic, level, *names)


def _weightless_projections(level: Level) -> Iterator[str]:
    """Those within which no placed weight has its centre."""
    if not level.plan.projections:
        return
    weights = [each.landing for each in level.placed if each.case in ("D", "L", "Lr") and each.landing.force]
    centres = shapely.MultiPoint([(each.moment[0] / each.force, each.moment[1] / each.force) for each in weights])
    for projection in level.plan.projections:
        with suppress(InputError):  # the projection reports that itself
            if not centres.intersects(shapely.Polygon(level.layout.outline(projection.outline))):
                yield projection.id
