"""What the page and the report both show of earthquake."""

from typing import Any

from calculations.results import Results
from calculations.schema.results.base import AXES
from calculations.standard2800.zones import ZONES
from projects.loads.earthquake.drawings.checks import diaphragm_forces, toppling, wall_pressures
from projects.loads.earthquake.drawings.plans import marked_plan
from projects.loads.earthquake.drawings.spectrum import spectra
from projects.loads.earthquake.drawings.storeys import storey_shears
from projects.loads.earthquake.kinds import EDITIONS, SOURCES
from projects.loads.earthquake.tables import checks, forces, site, walls


def seismic_context(results: Results, printing: bool = False) -> dict[str, Any]:
    data, display = results.data, results.display
    if "seismic" not in data:
        return {}
    seismic = data["seismic"]
    compared, spectrum = seismic.get("editions", []), seismic.get("spectrum")
    context = {
        "seismic": seismic,
        "zone": ZONES[seismic["zone"]] if seismic["zone"] else None,
        "accelerations_from": SOURCES.get(spectrum["source"] or "") if spectrum else None,
        "weights": forces.weights(data),
        "site_table": site.spectrum(seismic),
        "spectra": spectra(compared, 260, 95) if printing else spectra(compared),
        "editions": site.editions(compared),
        "others": [(EDITIONS[each["standard"]], each) for each in compared[1:]],
        "coefficients": forces.coefficients(data),
        "factors": checks.factors(seismic),
        "forces": forces.side_by_side(data),
        "comparison": forces.comparison(data),
        "shears": [storey_shears(data, axis, display) for axis in AXES],
    }
    if "walls" not in seismic:
        return context
    return context | {
        "diaphragms": checks.diaphragms(seismic),
        "has_gap": "gap" in seismic["storeys"][0],
        "diaphragm_drawings": [picture for axis in AXES if (picture := diaphragm_forces(seismic, axis, display))],
        "overturning": checks.overturning(seismic),
        "topplings": [picture for axis in AXES if (picture := toppling(seismic, axis, display))],
        "wall_summary": walls.design_pressures(results),
        "wall_pressures": walls.pressures(results),
        "wall_drawing": wall_pressures(results),
        "posts": walls.posts(results),
        "corners": walls.corners(results),
        "plans": [marked_plan(results, plan, 190 if printing else 240) for plan in seismic["plans"]],
    }
