"""The pages of steps for wind and for other structures, and what wind adds to the page of a member."""

from typing import Any

from django.utils.translation import gettext as _

from calculations.common.text import Text
from calculations.common.trace import Detail, Key
from calculations.wind.other_structures import structure_row
from projects.common.tables import Table
from projects.loads.wind import tables
from projects.loads.wind.drawings.building import elevation
from projects.loads.wind.drawings.structures import draw_structure
from projects.results.details import DetailPage
from projects.results.members import Member
from projects.results.source import Source

_WIND_TITLES = {"basis": Text("Basic pressure"), "cladding": Text("Cladding pressures"), "stability": Text("Stability")}


def _wind(source: Source, key: Key, detail: Detail) -> dict[str, Any]:
    wind = source.results.data["wind"]
    if key[1] == "facade":
        rows = [row for row in wind["members"] if row["floor"] == key[2]]
        shown = [tables.facade(rows, kind) for kind in ("columns", "beams")]
        return {"title": Text("Wind on the facade members of floor {floor}", floor=key[2]), "tables": shown}
    if key[1] in _WIND_TITLES:
        return {"title": _WIND_TITLES[key[1]]}
    drawing = elevation(wind, "x" if key[1] == "x" else "y", source.results.display)
    return {"title": Text("Wind along {axis}", axis=key[1]), "drawings": [drawing]}


def _structure(source: Source, key: Key, detail: Detail) -> dict[str, Any]:
    data = structure_row(detail)
    return {
        "title": Text.literal(data["name"] or data["id"]),
        "drawings": [draw_structure(data, source.results.display)],
        "tables": [tables.structures([data])],
    }


def _facade(source: Source, member: Member) -> tuple[str, Table] | None:
    own, wind = (member.floor, member.collection, member.id), source.results.data.get("wind")
    held = wind["members"] if wind else []
    if strips := [strip for strip in held if (strip["floor"], strip["collection"], strip["id"]) == own]:
        title = _("Sideways wind from the facade, not in these combinations")
        return title, tables.facade(strips, member.collection, source.detail_url)
    return None


MEMBER_TABLES = [_facade]
PAGES = [DetailPage("wind", _wind), DetailPage("structure", _structure)]
