"""Tables of what lies on the ground under the lowest storey."""

import math
from collections.abc import Sequence

from django.utils.translation import gettext as _

from calculations.common.text import Text, some
from calculations.loadpath.faults import place
from calculations.results import Results
from calculations.schema.results.ground import GroundPlan, GroundWallRow
from projects.common.figures import ltr
from projects.common.tables import Cell, Column, Table
from projects.results.names import case_symbol
from projects.results.schedules import UrlOf
from projects.wording import digits, quantity

GROUND_STEPS = ("ground", "loads")


def ground_tables(results: Results, url_of: UrlOf | None = None) -> list[tuple[str, Table]]:
    """Those that have a row, with their titles."""
    ground = results.data.get("ground")
    if ground is None:
        return []
    url = url_of(GROUND_STEPS, "") if url_of else ""
    tables = [
        (_("Walls on the ground"), _walls(results, ground, url)),
        (_("Slabs on the ground"), _panels(ground, url)),
        (_("Loads placed on the ground"), _loads(results, ground)),
    ]
    return [(title, table) for title, table in tables if table.rows]


def _walls(results: Results, ground: GroundPlan, url: str) -> Table:
    columns = [
        *(Column(_("Wall")), Column(_("Place")), Column(_("Build-up")), Column(_("Clear height"), "m")),
        *(Column(_("Line load"), "kN/m"), Column(_("Weight"), "kN"), Column(_("Seismic half to floor"))),
    ]
    rows = [
        [
            wall["id"],
            ltr(digits(" – ".join(place((x, y)) for x, y in (wall["from"], wall["to"])))),
            results.building.assemblies[wall["assembly"]].name or wall["assembly"],
            *(wall["height"], Cell(wall["load"], url, True), wall["force"], wall["held_by"]),
        ]
        for wall in _joined(ground["walls"])
    ]
    return Table(columns, rows, [_("Total"), "", "", "", "", sum(wall["force"] for wall in ground["walls"]), ""])


def _joined(pieces: Sequence[GroundWallRow]) -> list[GroundWallRow]:
    """Like walls that follow one another in a line are one."""
    runs: list[list[GroundWallRow]] = []
    for piece in pieces:
        if not runs or not _goes_on(runs[-1][-1], piece):
            runs.append([])
        runs[-1].append(piece)
    walls = [run[0].copy() for run in runs]
    for wall, run in zip(walls, runs, strict=True):
        wall["id"] = some(list(dict.fromkeys(piece["id"] for piece in run)))
        wall["to"], wall["force"] = run[-1]["to"], sum(piece["force"] for piece in run)
    return walls


def _goes_on(wall: GroundWallRow, following: GroundWallRow) -> bool:
    first, second = ((each["assembly"], each["held_by"], round(each["load"], 6)) for each in (wall, following))
    lengths = math.dist(wall["from"], wall["to"]) + math.dist(following["from"], following["to"])
    is_straight = math.isclose(math.dist(wall["from"], following["to"]), lengths)
    return first == second and is_straight and math.dist(wall["to"], following["from"]) < 1e-6


def _panels(ground: GroundPlan, url: str) -> Table:
    """Panels that are alike are one row."""
    alike: dict[tuple[Text, float, float, float, float], list[tuple[str, float]]] = {}
    for panel in ground["panels"]:
        loads = panel["loads"]
        key = (Text.from_json(panel["use"]), loads["D"], panel["dead_partitions"], loads["L0"], loads["Lp"])
        alike.setdefault(key, []).append((panel["id"], panel["area"]))
    columns = [
        *(Column(_("Panels")), Column(_("Use")), Column(_("Area"), "m2"), Column("", "kN/m2", "D")),
        *(Column(_("Partitions in D"), "kN/m2"), *(Column("", "kN/m2", case_symbol(case)) for case in ("L0", "Lp"))),
    ]
    rows = [
        [some([name for name, _area in panels]), use, sum(area for _name, area in panels), Cell(dead, url), *others]
        for (use, dead, *others), panels in alike.items()
    ]
    return Table(columns, rows)


def _loads(results: Results, ground: GroundPlan) -> Table:
    rows = [
        [
            Text.from_json(load["title"]),
            ltr(load["case"]),
            ltr(quantity(load["size"], load["unit"], results.display)),
            load["force"],
        ]
        for load in ground["loads"]
    ]
    return Table([Column(_("Load")), Column(_("Load case")), Column(_("Value")), Column(_("Total load"), "kN")], rows)
