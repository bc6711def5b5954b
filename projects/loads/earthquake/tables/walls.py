"""Walls and parapets out of their plane, and the marks on the plans."""

from django.utils.translation import gettext as _
from django.utils.translation import pgettext

from calculations.results import Results
from calculations.schema.results.earthquake import MarkedPlan, WallPressureRow
from projects.common.tables import Cell, Column, Table
from projects.results.names import floor_list, listed


def wall_name(results: Results, row: WallPressureRow) -> str:
    """Its build-up, and its kind where that build-up serves as two."""
    rows, key = results.data["seismic"]["walls"]["rows"], row["assembly"]
    build_up = results.building.assemblies[key].name or key
    is_shared = any(other["assembly"] == key and other["kind"] != row["kind"] for other in rows)
    return f"{build_up} ({_kind(row)})" if is_shared else build_up


def floor_name(row: WallPressureRow) -> str:
    return row["floor"] or _("On the ground")


def floors_of(results: Results, plan: MarkedPlan) -> str:
    return floor_list(results, plan["floors"]) or _("On the ground")


def pressures(results: Results) -> Table:
    columns = [Column(_("On floor")), Column(_("Kind")), Column(_("Build-up")), Column(_("Weight"), "kN/m2", "w")]
    columns += Column(_("Above the base"), "m", "z"), Column(_("Earthquake"), "kN/m2")
    columns += Column(_("Factored wind"), "kN/m2"), Column(_("Design pressure"), "kN/m2")
    rows = [
        [
            *(floor_name(row), _kind(row), results.building.assemblies[row["assembly"]].name or row["assembly"]),
            *(row["weight"], row["level"], row["earthquake"], row["wind"], Cell(row["design"], strong=True)),
        ]
        for row in reversed(results.data["seismic"]["walls"]["rows"])
    ]
    return Table(columns, rows)


def design_pressures(results: Results) -> Table:
    """A column for each build-up. Those that earthquake governs are in bold."""
    by_floor: dict[str, dict[str, Cell]] = {}
    rows = results.data["seismic"]["walls"]["rows"]
    for row in reversed(rows):
        cell = Cell(row["design"], strong=row["earthquake"] >= row["design"])
        by_floor.setdefault(floor_name(row), {})[wall_name(results, row)] = cell
    walls = list(dict.fromkeys(wall_name(results, row) for row in rows))
    columns = [Column(_("On floor")), *(Column(wall, "kN/m2") for wall in walls)]
    return Table(columns, [[floor, *map(cells.get, walls)] for floor, cells in by_floor.items()])


def posts(results: Results) -> Table:
    columns = [Column(_("On floor")), Column(_("Wall")), *(Column(_("Middle"), "m", axis) for axis in "xy")]
    columns += Column(_("Free length"), "m"), Column(_("Free height"), "m")
    columns += Column(_("Upright posts"), ""), Column(_("Level ties"), "")
    rows = [
        [
            floors_of(results, plan),
            listed(wall["ids"]),
            *((start + end) / 2 for start, end in zip(*wall["ends"], strict=True)),
            *(wall["length"], wall["height"], wall["posts"], wall["ties"]),
        ]
        for plan in results.data["seismic"]["plans"]
        for wall in plan["walls"]
    ]
    return Table(columns, rows)


def corners(results: Results) -> Table:
    columns = [Column(_("Floor")), *(Column(_("Re-entrant corner"), "m", axis) for axis in "xy")]
    columns += [Column(_("Share of the plan"), "%", axis) for axis in "xy"]
    rows = [
        [floor_list(results, plan["floors"]), *corner["at"], *(100 * share for share in corner["shares"])]
        for plan in results.data["seismic"]["plans"]
        for corner in plan["corners"]
    ]
    return Table(columns, rows)


def _kind(row: WallPressureRow) -> str:
    return {"wall": _("Wall"), "partition": pgettext("wall", "Partition"), "parapet": _("Parapet")}[row["kind"]]
