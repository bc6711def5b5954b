"""The pages of steps for wind, for other structures and for earthquake."""

from typing import Any

from calculations.common.text import Text
from calculations.common.trace import Detail, Key
from projects.drawings.structures import draw_structure
from projects.drawings.wind import elevation
from projects.results import seismic_tables, wind_tables
from projects.results.details import DetailPage
from projects.results.source import Source

_WIND_TITLES = {"basis": Text("Basic pressure"), "cladding": Text("Cladding pressures"), "stability": Text("Stability")}


def _wind(source: Source, key: Key, detail: Detail) -> dict[str, Any]:
    wind = source.results.data["wind"]
    if key[1] == "facade":
        rows = [row for row in wind["members"] if row["floor"] == key[2]]
        tables = [wind_tables.facade(rows, kind) for kind in ("columns", "beams")]
        return {"title": Text("Wind on the facade members of floor {floor}", floor=key[2]), "tables": tables}
    if key[1] in _WIND_TITLES:
        return {"title": _WIND_TITLES[key[1]]}
    drawing = elevation(wind, key[1], source.results.display)
    return {"title": Text("Wind along {axis}", axis=key[1]), "drawings": [drawing]}


def _structure(source: Source, key: Key, detail: Detail) -> dict[str, Any]:
    data = detail.data
    return {
        "title": Text.literal(data["name"] or data["id"]),
        "drawings": [draw_structure(data, source.results.display)],
        "tables": [wind_tables.structures([data])],
    }


def _seismic(source: Source, key: Key, detail: Detail) -> dict[str, Any]:
    if key[1] == "weight":
        return {"title": Text("Seismic weight"), "tables": [seismic_tables.weights(source.results.data)]}
    return {"title": Text("Earthquake along {axis}", axis=key[1])}


PAGES = [DetailPage("wind", _wind), DetailPage("structure", _structure), DetailPage("seismic", _seismic)]
