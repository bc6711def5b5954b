"""Every vertical load of the takeoff, entered once against the model's objects."""

from __future__ import annotations

from collections.abc import Iterator

from calculations.common.text import Text
from calculations.results import Results
from calculations.schema.results.member_details import LandingRow, PlacedLoad
from projects.exchange.etabs.analysis import extra_masses
from projects.exchange.etabs.contents import SELF_WEIGHT
from projects.exchange.etabs.geometry import Geometry
from projects.exchange.etabs.into.landing import Landing
from projects.exchange.etabs.into.members import put_member_weights
from projects.exchange.etabs.into.placed import PlacedLoads, land
from projects.exchange.etabs.into.reach import Reach
from projects.exchange.etabs.into.slabs import put_panel_loads
from projects.exchange.etabs.into.weights import AS_HEAVY, Weights
from projects.exchange.etabs.loads import Patterns
from projects.exchange.etabs.matching.covers import Runs
from projects.exchange.etabs.matching.match import Matching
from projects.exchange.etabs.notes import Notes
from projects.exchange.etabs.script import Script


def put_gravity(
    results: Results,
    matching: Matching,
    floors: list[tuple[Landing, Reach]],
    patterns: Patterns,
    weights: Weights,
    on_beams: bool,
    notes: Notes,
) -> None:
    dead, waiting = patterns.of_key("dead"), list[tuple[Landing, PlacedLoad, LandingRow]]()
    masses = extra_masses(results, Geometry(results, Script(results.display)).storeys)
    bearing = set(_bearing_walls(matching))
    for landing, _ in floors:
        put_member_weights(landing, matching.floors[: matching.floors.index(landing.floor)], weights, dead)
    for landing, reach in floors:
        floor, below = landing.floor, matching.floors[: matching.floors.index(landing.floor)]
        area, mass = sum(row["area"] for row in floor.row["panels"].values()), masses.get(floor.row["name"], 0)
        surpluses = put_panel_loads(landing, patterns, weights, mass / area if area else 0, on_beams, notes)
        for joint in landing.joints if mass and not area else ():
            landing.ledger.on_joint(joint, patterns.of_key("mass"), mass / len(landing.joints))
        if shaken := floor.landings.get("shaken"):
            landing.put(patterns.of_key("quake_vertical"), shaken, (), 1)
        above = matching.levels[(floor.story or 0) + 1 :][:1]
        infills = Runs([wall for level in above for wall in level.walls if wall.number not in bearing])
        plan = results.building.plans[floor.row["plan"]]
        own = {("line_loads", each.id) for each in plan.line_loads if each.name == SELF_WEIGHT}
        own |= {("point_loads", each.id) for each in plan.point_loads if each.name == SELF_WEIGHT}
        placed = PlacedLoads(landing, reach, patterns, weights, surpluses, infills)
        waiting += [(landing, *each) for each in placed.put(below, own, on_beams)]
        for slab, _, pressures in surpluses:
            if len(pressures) > 1:
                text = Text("These slabs reach past the takeoff's panels, and have the same load all over.")
                notes.add("unpaired", text, [landing.model.shells[slab.number].label], floor.row["name"])
    # An import turns the weight of braces, parapets and the like into loads. The model may still have them.
    if wanted := sum(load["force"] for _, load, _ in waiting):
        share = 0 if weights.left >= AS_HEAVY * wanted else 1 - weights.left / wanted
        for landing, load, row in waiting:
            land(landing, dead, load, row, share)


def _bearing_walls(matching: Matching) -> Iterator[int]:
    for floor in matching.floors:
        for span, line in zip(floor.plan["spans"], floor.spans, strict=True):
            if span["collection"] == "bearing_walls" and "ramp" not in span:
                yield from (cover.run.number for cover in line.walls)
