"""Wind in the takeoff."""

from __future__ import annotations

from collections.abc import Iterator
from functools import partial
from typing import NamedTuple

import shapely

from calculations.common.text import InputError, Text
from calculations.common.trace import Detail, found
from calculations.members.takedown import Takedown
from calculations.members.weighing import loads_on
from calculations.part6.snow.ground import SiteSnow
from calculations.part6.wind.climate import Climate
from calculations.part6.wind.stability import Weight
from calculations.part6.wind.stations import PROVISIONAL
from calculations.run.open_items import Topic
from calculations.run.state import Run
from calculations.schema.results.base import AXES
from calculations.schema.results.members import Chosen, FloorRow, feet_of
from calculations.schema.results.wind import LiftedCollection, StabilityIfChecked, StructureRow, UpliftRow
from calculations.wind.analysis import Analysis
from calculations.wind.checks import Checks
from calculations.wind.enclosure import enclosure_row, warn_of_unloaded_canopies, with_its_openings
from calculations.wind.facades import Facades
from calculations.wind.other_structures import structure_row, wind_on_structure, with_snow
from calculations.wind.outline import body_of
from calculations.wind.purlins import place_on_purlins
from calculations.wind.roof_cases import place_roof_wind

_WHERE = (None, "site", "wind")
_SPEED = Topic("wind_speed", "guess", Text("Provisional wind speed"), PROVISIONAL, "site", "wind")
_CLADDING = Topic(
    "roof_cladding",
    "load",
    Text("Wind on the roof's cladding"),
    Text(
        "Loadsite has no cladding coefficients for a roof of this shape and slope, so its sheets, fixings and purlins "
        "lack their wind. Give the coefficients from the code's figure."
    ),
    "site",
    "wind",
)


class PlacedWind(NamedTuple):
    analysis: Analysis
    facades: Facades


def place_wind(run: Run) -> PlacedWind | None:
    """Work out the wind on the building and the other structures, and put the roof pressures on the floors."""
    building, wind = run.building, run.building.site.wind
    if wind is None:
        if building.structures:
            run.fault(Text("Other structures need the site's wind. Add it, with its speed."), *_WHERE)
        return None
    placed = None
    with run.checking(*_WHERE):
        climate = Climate(
            run.code, with_its_openings(run, wind), building.site.terrain, building.risk_group, building.site.city
        )
        if climate.is_provisional:
            run.open_items.add(_SPEED, None, wind.station or building.site.city)
        # The building comes first, so that its limits head the warnings.
        with run.checking(*_WHERE):
            if body := body_of(run):
                placed = _load_building(run, Analysis(climate, body, building.structure))
            elif building.floors:
                run.warn(Text("No floor with panels stands above the ground, so the building takes no wind."), *_WHERE)
        _load_structures(run, climate)
    return placed


def check_wind(takedown: Takedown, placed: PlacedWind | None) -> None:
    """Check stability against the weight, and find the members that wind lifts."""
    if placed is None:
        return
    run, analysis = takedown.run, placed.analysis
    placed.facades.explain_members(run)
    floors = {storey.floor for storey in analysis.body.storeys}
    for each in analysis.climate.wind.displacements:
        if each.floor not in floors:
            text = Text("A displacement is given for “{floor}”, which is no floor above ground.", floor=each.floor)
            run.warn(text, *_WHERE)
    data = run.data["wind"]
    data["net_uplift"] = list(_lifted(run.data["floors"]))
    with run.checking(*_WHERE):
        checks = Checks(analysis, _weight(run, analysis))
        data["stability"] = checks.data
        run.details["wind", "stability"] = partial(Detail, checks.sections)
        for text in checks.failures:
            run.warn(text, *_WHERE)


def _load_building(run: Run, analysis: Analysis) -> PlacedWind:
    ground = next((level.name for level in run.levels if level.elevation == 0), None)
    data = analysis.data(ground)
    facades = Facades(run, analysis)
    unchecked: StabilityIfChecked = {}  # `check_wind` fills in this and the net uplift
    run.data["wind"] = {
        **data,
        "enclosure": enclosure_row(run, analysis.climate.wind, analysis.body),
        "members": facades.rows,
        "roof_cases": place_roof_wind(run, analysis),
        "secondary": place_on_purlins(run, analysis),
        "net_uplift": [],
        **unchecked,
    }
    run.details["wind", "basis"] = lambda: Detail(analysis.basis_sections())
    run.details["wind", "cladding"] = lambda: Detail([analysis.cladding_section()])
    for axis in AXES:
        run.details["wind", axis] = partial(lambda axis: Detail(analysis.axis_sections(axis)), axis)
    uncovered = analysis.cladding.warnings
    settled = uncovered if uncovered and not run.open_items.add(_CLADDING) else []
    for text in (*analysis.alerts, *analysis.warnings):
        if text not in settled:
            run.warn(text, *_WHERE)
    warn_of_unloaded_canopies(run, analysis.body)
    return PlacedWind(analysis, facades)


def _load_structures(run: Run, climate: Climate) -> None:
    building = run.building
    rows: dict[str, StructureRow] = {}
    for structure in building.structures:
        with run.checking(None, "structures", structure.id):
            if structure.id in rows:
                raise InputError(Text("The id is used twice. Rename one of them."))
            site = building.site
            detail = wind_on_structure(run.code, climate.wind, structure, site.terrain, building.risk_group, site.city)
            if "snow" in run.data:
                detail = with_snow(detail, SiteSnow.at(run.code, site, building.risk_group), structure)
            row = rows[structure.id] = structure_row(detail)
            run.details["structure", structure.id] = partial(Detail, detail.sections, detail.data)
            for warning in (*row["alerts"], *row["warnings"]):
                run.warn(Text.from_json(warning), None, "structures", structure.id)
    if rows:
        run.data["structures"] = list(rows.values())


def _weight(run: Run, analysis: Analysis) -> Weight:
    dead = [load for level in run.levels for load in loads_on(level) if load.case == "D"]
    force = sum([load.force for load in dead])
    points = [point for row in run.data["foundation"] for point in feet_of(row)]
    points += [point for foot in run.data.get("feet", ()) for point in (foot["from"], foot["to"])]
    base = shapely.multipoints(points).bounds if points else analysis.body.storeys[0].plan.bounds
    x, y = (sum([load.moment[n] for load in dead]) / force if force else (base[n] + base[n + 2]) / 2 for n in (0, 1))
    lowest = run.levels[0]
    step = found("W", force, "kN", Text("Dead load of the whole building"))
    return Weight(step, (x, y), base, round(lowest.floor.height - lowest.elevation, 9))


def _lifted(floors: list[FloorRow]) -> Iterator[UpliftRow]:
    """Members that pull up on a support, under the strength combination with the least downward load."""
    for floor in floors:
        for collection, name, least, force in _least_forces(floor):
            if force < -1e-6 and (
                case := next((case for case in least["factors"] if case.partition(":")[0] == "W"), None)
            ):
                yield {
                    "floor": floor["name"],
                    "collection": collection,
                    "id": name,
                    "uplift": -force,
                    "combination": least["combination"],
                    "case": case,
                }


def _least_forces(floor: FloorRow) -> Iterator[tuple[LiftedCollection, str, Chosen, float]]:
    """An end of a beam that dead load alone lifts is not counted."""
    for name, column in floor["columns"].items():
        yield "columns", name, column["least"], column["least"]["axial"]
    for name, wall in floor["bearing_walls"].items():
        yield "bearing_walls", name, wall["least"], wall["least"]["total"]
    for name, beam in floor["beams"].items():
        if min(beam["least"]["reactions"]) < 0:
            ends = zip(beam["least"]["reactions"], beam["cases"]["D"]["reactions"], strict=True)
            yield "beams", name, beam["least"], min((reaction for reaction, dead in ends if dead >= 0), default=0.0)
