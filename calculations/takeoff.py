"""The whole run: a building in, results out."""

from __future__ import annotations

from collections.abc import Mapping

from calculations.building import Building
from calculations.common.garbage_collection import garbage_collection_paused
from calculations.completeness.stage import list_open_items
from calculations.earthquake.stage import weigh_for_earthquake
from calculations.envelope.stage import find_envelopes
from calculations.gravity.catalogue import Catalogue
from calculations.gravity.doubled import warn_of_doubled_walls
from calculations.gravity.ground import survey_ground
from calculations.gravity.omissions import check_omissions
from calculations.gravity.slopes import slope_ramps
from calculations.gravity.surfaces import load_panels
from calculations.gravity.weights import place_extra_loads, place_walls, weigh_members
from calculations.live.stage import check_live_load, place_equipment
from calculations.members.explain.index import explain_members
from calculations.members.missing_columns import ask_about_missing_columns
from calculations.members.standing import find_stands
from calculations.members.takedown import take_down
from calculations.members.whole_beams import gather_spans
from calculations.problems import BuildingError
from calculations.results import Results
from calculations.roofs.enclosure import find_enclosure
from calculations.roofs.stage import shape_roofs
from calculations.run.layout import Layout
from calculations.run.state import Run
from calculations.snow.stage import place_snow
from calculations.soil.stage import press_basement
from calculations.summary.analysis_model import list_for_analysis
from calculations.summary.stage import summarise
from calculations.wind.stage import check_wind, place_wind


def takeoff(building: Building, *, partial: bool = False) -> Results:
    """The load on every member. Raises `BuildingError`, naming every fault, unless `partial` asks for what can be
    computed in spite of them; those results are not `ok`, and may lack load."""
    results = retake(building, {})
    if results.errors and not partial:
        raise BuildingError(results.errors)
    return results


@garbage_collection_paused()
def retake(building: Building, layouts: dict[str, Layout], errors: Mapping[str, float] | None = None) -> Results:
    """`layouts` carries the geometry of unchanged plans from one run to the next, and is brought up to date.

    `errors` are factors on figures of the code, by their keys.
    """
    run = Run(building, layouts)
    run.code.errors = errors or {}
    catalogue = Catalogue(run)

    find_stands(run)
    ask_about_missing_columns(run)
    shape_roofs(run)
    slope_ramps(run)
    load_panels(run, catalogue)
    weigh_members(run, catalogue)
    place_walls(run, catalogue)
    warn_of_doubled_walls(run)
    not_considered = check_omissions(run)
    place_equipment(run, catalogue)
    find_enclosure(run)
    place_snow(run)
    place_extra_loads(run)
    survey_ground(run)
    wind = place_wind(run)

    takedown = take_down(run)
    explain_members(takedown)

    live_checks = check_live_load(takedown)
    not_considered += weigh_for_earthquake(takedown)
    check_wind(takedown, wind)
    not_considered += press_basement(run)
    find_envelopes(takedown, live_checks)
    list_for_analysis(run)
    list_open_items(run, not_considered)
    gather_spans(takedown)

    return Results(building, summarise(takedown, not_considered), run.hand_over_details())
