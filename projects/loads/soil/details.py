"""The pages of steps for soil and water."""

from typing import Any

from calculations.common.text import Text
from calculations.common.trace import Detail, Key
from projects.loads.soil import tables
from projects.loads.soil.drawings import pressure_diagram
from projects.results.details import DetailPage
from projects.results.source import Source


def _soil(source: Source, key: Key, detail: Detail) -> dict[str, Any]:
    walls = source.results.data["soil"]["walls"] if "soil" in source.results.data else []
    wall = next((each for each in walls if each["sides"][0] == key[1]), None)
    if wall is None:
        return {"title": Text("Uplift on the base") if key[1] == "uplift" else Text("Soil pressure")}
    return {
        "title": tables.wall_title(wall),
        "drawings": [pressure_diagram(wall, source.results.display)],
        "tables": [tables.pressures([wall], named=False)],
    }


PAGES = [DetailPage("soil", _soil)]
