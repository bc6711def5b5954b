"""The results as a workbook: a sheet for each schedule, in the active language and the building's units."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple, TypeAlias

from django.utils.translation import get_language
from django.utils.translation import gettext as _

from calculations.common.text import Text
from calculations.part6.combinations import SETS
from calculations.problems import BuildingError
from calculations.results import Results
from projects import wording
from projects.exchange.workbooks.writing import TEXT, Book, Header
from projects.results.basis import not_considered

Row: TypeAlias = dict[str, Any]

_NOTHING = 1e-9


class Column(NamedTuple):
    label: str
    unit: str | None = None  # None for words


class Schedule(NamedTuple):
    name: str
    columns: Sequence[Column]
    rows: Sequence[Sequence[Any]]
    frozen: int = 1


def write_results(results: Results) -> bytes:
    """Raises `BuildingError` for results that may lack load."""
    if not results.ok:
        raise BuildingError(results.errors)
    book, display = Book(), results.display

    def header(column: Column) -> Header:
        if not column.unit:
            return Header(column.label, TEXT if column.unit is None else "General")
        whole = "kgf" in display.typed_unit(column.unit)
        return Header(f"{column.label}\n({display.label(column.unit)})", "0" if whole else "0.00")

    def cell(value: Any, column: Column) -> Any:
        if isinstance(value, Text):
            return value.render(get_language() or "en", _, lambda each: wording.shown(each, display))
        return display.value(value, column.unit or "") if isinstance(value, int | float) else value

    for name, columns, rows, frozen in _schedules(results):
        if rows:
            cells = [list(map(cell, row, columns)) for row in rows]
            book.add(name, list(map(header, columns)), cells, frozen=frozen)
    return book.to_bytes()


def _schedules(results: Results) -> Iterator[Schedule]:
    data = results.data
    yield _summary(results)
    yield _floors(data)
    yield _panels(data)
    yield from _beams(data)
    yield from (_columns(data), _walls(data), _foundation(data))
    yield from (_wind(data), _earthquake(data))
    yield from _basis(results)


def _members(data: Row, collection: str) -> list[tuple[str, str, Row]]:
    return [(floor["name"], name, row) for floor in data["floors"] for name, row in floor[collection].items()]


def _summary(results: Results) -> Schedule:
    building, data = results.building, results.data
    rows: list[list[Any]] = [
        [_("Project name"), building.name],
        [_("Edition"), building.edition],
        [_("Units shown"), building.units],
        [_("Newtons in one kgf"), building.gravity],
        [_("Engine version"), data["engine"]],
        *([_("Not considered"), load] for load in not_considered(results)),
    ]
    for warning in results.warnings:
        place = " ".join([", ".join(warning.floors), "" if warning.collection == "site" else warning.element]).strip()
        rows.append([_("Warning"), Text("{key}: {fault}", key=place, fault=warning.text) if place else warning.text])
    return Schedule(_("Summary"), [Column(_("Item")), Column(_("Value"))], rows)


def _floors(data: Row) -> Schedule:
    columns = [Column(_("Floor")), Column(_("Height"), "m"), Column(_("Level"), "m"), Column(_("Area"), "m2")]
    rows = [
        [floor["name"], floor["height"], floor["elevation"], sum(row["area"] for row in floor["panels"].values())]
        + [sum(floor["applied"].get(case, {}).values()) for case in data["balance"]]
        for floor in data["floors"]
    ]
    return Schedule(_("Floors"), columns + [Column(case, "kN") for case in data["balance"]], rows)


def _panels(data: Row) -> Schedule:
    panels = _members(data, "panels")
    cases = list(dict.fromkeys(case for *_place, row in panels for case in row["loads"]))
    columns = [Column(_("Floor")), Column(_("Panel")), Column(_("Area"), "m2"), *(Column(c, "kN/m2") for c in cases)]
    rows = [[floor, name, row["area"], *map(row["loads"].get, cases)] for floor, name, row in panels]
    return Schedule(_("Panels"), columns, rows, 2)


def _beams(data: Row) -> Iterator[Schedule]:
    beams, head = _members(data, "beams"), [Column(_("Floor")), Column(_("Beam"))]
    effects = [
        Column(_("Total load"), "kN"),
        Column(_("Peak line load"), "kN/m"),
        Column(_("Reaction at the start"), "kN"),
        Column(_("Reaction at the end"), "kN"),
        Column(_("Greatest shear"), "kN"),
        Column(_("Greatest moment"), "kN.m"),
    ]

    def figures(case: Row) -> list[float]:
        return [case["total"], case["peak"], *case["reactions"], case["max_shear"], case["max_moment"]]

    local = [
        Column(_("Shear, where a local load governs"), "kN"),
        Column(_("Moment, where a local load governs"), "kN.m"),
    ]
    local *= any(_local_load(row)[0] for *_place, row in beams)
    sizes = [Column(_("Length"), "m"), Column(_("Tributary area"), "m2"), Column("K_LL", "")]
    yield Schedule(
        _("Beams"),
        [*head, *sizes, Column(_("Governing combination")), *effects, *local],
        [
            [
                floor,
                name,
                row["length"],
                row["tributary_area"],
                row["kll"],
                row["governing"]["combination"],
                *figures(row["governing"]),
                *_local_load(row),
            ]
            for floor, name, row in beams
        ],
        2,
    )
    rows = [
        [floor, name, case, *figures(each)]
        for floor, name, row in beams
        for case, each in row["cases"].items()
        if each["max_shear"] > _NOTHING or abs(each["total"]) > _NOTHING
    ]
    yield Schedule(_("Beams by case"), [*head, Column(_("Load case")), *effects], rows, 3)


def _local_load(beam: Row) -> list[float | None]:
    """A use's concentrated load, or a balcony's edge load, may be worse than all that is spread over the floor."""
    worse = [beam[key]["governing"] for key in ("concentrated", "balcony_edge") if beam.get(key, {}).get("governs")]
    return [max((each[figure] for each in worse), default=None) for figure in ("max_shear", "max_moment")]


def _forces(data: Row) -> list[Column]:
    """Of a column, or of a whole bearing wall."""
    columns = [Column(case, "kN") for case in data["cases"]]
    for title in (_("Strength"), _("Allowable stress"), _("Service"), _("Least")):
        columns += [Column(title, "kN"), Column(_("%(set)s: combination") % {"set": title})]
    return columns if "least" in _any_support(data) else columns[:-2]


def _any_support(data: Row) -> Row:
    supports = (row for floor in data["floors"] for key in ("columns", "bearing_walls") for row in floor[key].values())
    return next(supports, {})


def _force_cells(data: Row, row: Row) -> list[Any]:
    by_case = row.get("axial") or {case: each["total"] for case, each in row["cases"].items()}
    cells = [by_case.get(case, 0) for case in data["cases"]]
    for key in ("governing", "allowable", "service", "least"):
        each = row.get(key, {})
        cells += [each.get("axial", each.get("total")), each.get("combination")]
    return cells


def _columns(data: Row) -> Schedule:
    head = [Column(_("Floor")), Column(_("Column")), Column(_("Tributary area"), "m2"), Column("K_LL", "")]
    rows = [
        [floor, name, row["tributary_area"], row["kll"], *_force_cells(data, row)]
        for floor, name, row in _members(data, "columns")
    ]
    return Schedule(_("Columns"), head + _forces(data), rows, 2)


def _walls(data: Row) -> Schedule:
    head = [Column(_("Floor")), Column(_("Bearing wall")), Column(_("Length"), "m"), Column(_("Tributary area"), "m2")]
    rows = [
        [floor, name, row["length"], row["tributary_area"], *_force_cells(data, row)]
        for floor, name, row in _members(data, "bearing_walls")
    ]
    return Schedule(_("Bearing walls"), head + _forces(data), rows, 2)


def _foundation(data: Row) -> Schedule:
    floors, rows = {floor["name"]: floor for floor in data["floors"]}, []
    for support in data["foundation"]:
        at = support.get("at") or [(a + b) / 2 for a, b in zip(support["from"], support["to"], strict=True)]
        row = floors[support["floor"]][support["collection"]][support["id"]]
        rows.append([support["floor"], support["id"], *at, *_force_cells(data, row)])
    head = [Column(_("Floor")), Column(_("Column or wall")), Column("x", "m"), Column("y", "m")]
    return Schedule(_("Foundation"), head + _forces(data), rows, 2)


def _storey_forces(load: Row) -> list[list[Any]]:
    return [
        [axis, row["floor"] or _("Ground"), row["force"], row["shear"], row["torsion"]]
        for axis in "xy"
        for row in (load.get(axis) or {}).get("storeys", ())
    ]


def _storey_columns() -> list[Column]:
    forces = [Column(_("Force"), "kN"), Column(_("Storey shear"), "kN"), Column(_("Torsion"), "kN.m")]
    return [Column(_("Direction")), Column(_("Floor")), *forces]


def _wind(data: Row) -> Schedule:
    return Schedule(_("Wind"), _storey_columns(), _storey_forces(data.get("wind", {})), 2)


def _earthquake(data: Row) -> Schedule:
    seismic = data.get("seismic", {})
    storeys = {row["floor"]: row for row in seismic.get("storeys", ())}
    columns = [
        Column(_("Seismic weight"), "kN"),
        Column("x_CM", "m"),
        Column("y_CM", "m"),
        Column("C", ""),
        Column("k", ""),
    ]
    forces = _storey_forces(seismic) or [["", floor, None, None, None] for floor in storeys]
    rows = [
        [*row, storeys[row[1]]["weight"], *storeys[row[1]]["centre"], *map(seismic.get(row[0], {}).get, "ck")]
        for row in forces
    ]
    return Schedule(_("Earthquake"), _storey_columns() + columns, rows, 2)


def _basis(results: Results) -> Iterator[Schedule]:
    data, display = results.data, results.display
    rows: list[list[Any]] = [
        [key, results.building.assemblies[key].name, each["weight"]] for key, each in data["assemblies"].items()
    ]
    yield Schedule(_("Build-ups"), [Column(_("Key")), Column(_("Name")), Column(_("Weight"), "kN/m2")], rows)
    rows = [
        [case, Text.from_json(each["title"]), *map(data["balance"].get(case, {}).get, ("applied", "foundation"))]
        for case, each in data["cases"].items()
    ]
    balance = [Column(_("Applied"), "kN"), Column(_("At the foundation"), "kN")]
    yield Schedule(_("Load cases"), [Column(_("Load case")), Column(_("Description")), *balance], rows)
    combinations = data["analysis"]["combinations"]
    loads = list(dict.fromkeys(load for each in combinations for load in each["factors"]))
    rows = [
        [each["name"], SETS[each["set"]], each["clause"], *map(each["factors"].get, loads)] for each in combinations
    ]
    head = [Column(_("Combination")), Column(_("Kind")), Column(_("Clause"))]
    yield Schedule(_("Combinations"), head + [Column(load, "") for load in loads], rows)
    rows = [
        [Text.from_json(each["title"]), each["clause"], display.label(each["unit"])]
        + [None if each[key] is None else display.value(each[key], each["unit"]) for key in ("value", "corrected")]
        for each in data["unconfirmed"]
    ]
    columns = [
        Column(_("Item")),
        Column(_("Clause")),
        Column(_("Unit")),
        Column(_("Value"), ""),
        Column(_("Correction"), ""),
    ]
    yield Schedule(_("Unconfirmed values"), columns, rows)
