"""The pages of steps for earthquake."""

from typing import Any

from calculations.common.text import Text
from calculations.common.trace import Detail, Key
from projects.loads.earthquake import tables
from projects.results.details import DetailPage
from projects.results.source import Source


def _seismic(source: Source, key: Key, detail: Detail) -> dict[str, Any]:
    if key[1] == "weight":
        return {"title": Text("Seismic weight"), "tables": [tables.weights(source.results.data)]}
    return {"title": Text("Earthquake along {axis}", axis=key[1])}


PAGES = [DetailPage("seismic", _seismic)]
