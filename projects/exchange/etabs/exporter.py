"""A takeoff as an ETABS text model, in the form that version 19 writes."""

from __future__ import annotations

from collections.abc import Mapping
from typing import NamedTuple

from calculations.common.display import Display
from calculations.common.text import InputError, Text
from calculations.problems import BuildingError
from calculations.results import Results
from projects.exchange.etabs import analysis
from projects.exchange.etabs.combinations import write_combinations
from projects.exchange.etabs.geometry import Geometry
from projects.exchange.etabs.loads import Patterns, Written, write_loads
from projects.exchange.etabs.patterns import PATTERNS, check_names
from projects.exchange.etabs.script import Script


class Export(NamedTuple):
    content: bytes
    patterns: list[Written]
    omissions: list[Text]


def export_model(
    results: Results,
    *,
    units: str | None = None,
    on_beams: bool = False,
    names: Mapping[str, str] | None = None,
    all_wind: bool = False,
) -> Export:
    """`units` is kN or kgf, by default the building's. Raises `BuildingError` for results that may lack load."""
    if not results.ok:
        raise BuildingError(results.errors)
    if not results.data["floors"]:
        raise InputError(Text("The building has no floors. Add one."))
    display = Display(units or results.building.units, results.building.gravity)
    script, patterns = Script(display), Patterns(results, check_names(names or {}))
    script.add("PROGRAM", "ETABS", VERSION="19.1.0")
    script.add("UNITS", display.units.upper(), "M", "C")
    script.add("TITLE2", f"Loadsite export, 1 kgf = {display.gravity:g} N")
    script.add("PREFERENCE", MERGETOL=0.001)
    script.add("RLLF", METHOD="ASCE7-10", USEDEFAULTMIN="YES")
    geometry = Geometry(results, script)
    masses = analysis.extra_masses(results, geometry.storeys)
    for storey in geometry.storeys:
        write_loads(script, geometry, storey, patterns, on_beams, masses.get(storey.row["name"], 0))
    analysis.write_pushes(script, results, geometry, patterns)
    analysis.write_earthquake(script, results, geometry, patterns)
    for name, key, _ in patterns.listed():
        script.add("LOADPATTERN", name, TYPE=PATTERNS[key].type, SELFWEIGHT=int(key == "self_weight"))
        script.add("LOADCASE", name, TYPE="Linear Static", INITCOND="PRESET")
        script.add("LOADCASE", name, LOADPAT=name, SF=1)
    analysis.write_mass_source(script, results, patterns)
    write_combinations(script, results, patterns, all_wind)
    omissions = analysis.omissions(results, all_wind)
    return Export(script.to_bytes(map(str, omissions)), patterns.listed(), omissions)
