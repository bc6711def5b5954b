"""The pages of steps for earthquake."""

from typing import Any

from calculations.common.text import Text
from calculations.common.trace import Detail, Key
from calculations.schema.results.base import AXES
from projects.loads.earthquake.drawings.checks import toppling
from projects.loads.earthquake.drawings.spectrum import spectra
from projects.loads.earthquake.tables import checks, forces, walls
from projects.results.details import DetailPage
from projects.results.source import Source


def _seismic(source: Source, key: Key, detail: Detail) -> dict[str, Any]:
    results = source.results
    seismic = results.data["seismic"]
    if key[1] == "weight":
        return {"title": Text("Seismic weight"), "tables": [forces.weights(results.data)]}
    if key[1] == "walls":
        return {"title": Text("Walls and parapets, out of plane"), "tables": [walls.pressures(results)]}
    if key[1] == "stability":
        drawings = [picture for axis in AXES if (picture := toppling(seismic, axis, results.display))]
        return {
            "title": Text("Overturning and the separation gap"),
            "tables": [checks.overturning(seismic)],
            "drawings": drawings,
        }
    spectrum = spectra(seismic.get("editions", [])[:1])
    return {"title": Text("Earthquake along {axis}", axis=key[1]), "drawings": [spectrum] if spectrum else []}


PAGES = [DetailPage("seismic", _seismic)]
