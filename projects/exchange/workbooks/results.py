"""The results as a workbook: a sheet for each schedule, in the active language and the building's units."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping, Sequence
from typing import Final, NamedTuple, TypeVar

from django.utils.translation import get_language
from django.utils.translation import gettext as _

from calculations.common.text import Text
from calculations.envelope.figures import TITLES, envelope_of, unit_of
from calculations.part6.combinations import SETS
from calculations.problems import BuildingError
from calculations.results import Results
from calculations.schema.results.analysis import AnalysisCombination
from calculations.schema.results.base import AXES, Axis
from calculations.schema.results.file import ResultsFile
from calculations.schema.results.members import BeamFigures, BeamRow, ColumnRow, CombinationKey, FloorRow, WallRow
from loadsite import progress
from projects import wording
from projects.building.changes.refusals import subject_of
from projects.common.tables import Cell, Table
from projects.discovery import collect
from projects.exchange.workbooks.writing import TEXT, Book, Header
from projects.results.base_shears import LateralLoad
from projects.results.basis import not_considered
from projects.results.framing import eccentricities_of, element_text, support_name
from projects.results.ground import ground_tables
from projects.results.members import members_of, with_spans
from projects.results.names import foot_text

Member = TypeVar("Member")

_NOTHING = 1e-9
_COMBINATIONS: tuple[CombinationKey, ...] = ("governing", "allowable", "service", "least")
_LOCAL_LOADS: Final = ("concentrated", "balcony_edge")


class Column(NamedTuple):
    label: str
    unit: str | None = None  # None for words


class Schedule(NamedTuple):
    name: str
    columns: Sequence[Column]
    rows: Sequence[Sequence[object]]
    frozen: int = 1


class StoreyForce(NamedTuple):
    axis: Axis
    floor: str
    force: float
    shear: float
    torsion: float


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

    def cell(value: object, column: Column) -> object:
        if isinstance(value, Text):
            return value.render(get_language() or "en", _, lambda each: wording.shown(each, display))
        return display.value(value, column.unit or "") if isinstance(value, int | float) else value

    schedules = list(_schedules(results))
    sizes = [len(columns) * len(rows) for _name, columns, rows, _frozen in schedules]
    for index, (name, columns, rows, frozen) in enumerate(schedules):
        if rows:
            progress.report(name, sum(sizes[:index]) / sum(sizes))
            cells = [list(map(cell, row, columns)) for row in rows]
            book.add(name, list(map(header, columns)), cells, frozen=frozen)
    return book.to_bytes()


def _schedules(results: Results) -> Iterator[Schedule]:
    data = results.data
    yield _summary(results)
    yield from _envelopes(results)
    yield _floors(data)
    yield _panels(data)
    yield from _beams(_members(data, lambda floor: floor["beams"]), _("Beams"), _("Beams by case"))
    yield from _beams(_members(data, _spans), _("Spans"), _("Spans by case"))
    yield from (_supports(data), _torques(data), _eccentricities(results))
    yield from (_columns(data), _walls(data), _wall_points(data), _crane_forces(data), _foundation(data), _feet(data))
    yield from (_of_table(*sheet) for sheet in ground_tables(results))
    yield from (_wind(data), _earthquake(data))
    yield from (_of_table(*sheet) for sheets in collect("sheets", "SHEETS") for sheet in sheets(results))
    yield from _basis(results)


def _of_table(name: str, table: Table) -> Schedule:
    columns = [Column(f"{column.label} {column.symbol}".strip(), column.unit) for column in table.columns]
    rows = [*table.rows, *([table.total] if table.total else [])]
    return Schedule(name, columns, [[each.value if isinstance(each, Cell) else each for each in row] for row in rows])


def _members(data: ResultsFile, of: Callable[[FloorRow], Mapping[str, Member]]) -> list[tuple[str, str, Member]]:
    return [(floor["name"], name, row) for floor in data["floors"] for name, row in of(floor).items()]


def _summary(results: Results) -> Schedule:
    building, data = results.building, results.data
    rows: list[list[object]] = [
        [_("Project name"), building.name],
        [_("Edition"), building.edition],
        [_("Units shown"), building.units],
        [_("Newtons in one kgf"), building.gravity],
        [_("Engine version"), data["engine"]],
    ]
    rows += [[_("Not considered"), load] for load in not_considered(results)]
    for warning in results.warnings:
        place = " ".join([", ".join(warning.floors), subject_of(warning)]).strip()
        rows.append([_("Warning"), Text("{key}: {fault}", key=place, fault=warning.text) if place else warning.text])
    return Schedule(_("Summary"), [Column(_("Item")), Column(_("Value"))], rows)


def _envelopes(results: Results) -> Iterator[Schedule]:
    titles = {"beams": _("Worst, beams"), "columns": _("Worst, columns"), "bearing_walls": _("Worst, bearing walls")}
    for collection, title in titles.items():
        members = [member for member in with_spans(members_of(results, collection)) if member.envelope]
        names = list(dict.fromkeys(name for member in members for name in member.envelope))
        columns = [Column(_("Floor")), Column(_("Member"))]
        for name in names:
            label = wording.say(TITLES[name])
            columns += [Column(label, unit_of(name)), Column(_("%(figure)s: cause") % {"figure": label})]
        rows: list[list[object]] = [[member.floor, member.id] for member in members]
        for row, member in zip(rows, members, strict=True):
            for worst in map(member.envelope.get, names):
                row += [worst.value, worst.cause] if worst else [None, None]
        yield Schedule(title, columns, rows, 2)


def _wall_points(data: ResultsFile) -> Schedule:
    head = [
        Column(_("Floor")),
        Column(_("Bearing wall")),
        Column(_("Distance from end a"), "m"),
        Column(_("Strength"), "kN"),
    ]
    rows = [
        [floor, name, point["position"], point["factored"], *(point["cases"].get(case, 0) for case in data["cases"])]
        for floor, name, row in _members(data, lambda floor: floor["bearing_walls"])
        for point in row.get("points", ())
    ]
    return Schedule(_("Point loads on bearing walls"), head + [Column(case, "kN") for case in data["cases"]], rows, 2)


def _crane_forces(data: ResultsFile) -> Schedule:
    titles = (
        _("Wheel loads on the column, as live load"),
        _("On the bracket, with impact"),
        _("Lateral force on a support"),
        _("Longitudinal force on a runway"),
    )
    rows = [
        [floor, name, each["key"][-1], each["vertical"], each["bracket"], each["lateral"], each["longitudinal"]]
        for floor, name, row in _members(data, lambda floor: floor["columns"])
        for each in row.get("cranes", ())
    ]
    head = [Column(_("Floor")), Column(_("Column")), Column(_("Crane"))]
    return Schedule(_("Crane forces"), head + [Column(title, "kN") for title in titles], rows, 2)


def _floors(data: ResultsFile) -> Schedule:
    columns = [Column(_("Floor")), Column(_("Storey under it"), "m"), Column(_("Level"), "m"), Column(_("Area"), "m2")]
    rows = [
        [floor["name"], floor["height"], floor["elevation"], sum(row["area"] for row in floor["panels"].values())]
        + [sum(floor["applied"].get(case, {}).values()) for case in data["balance"]]
        for floor in data["floors"]
    ]
    return Schedule(_("Floors"), columns + [Column(case, "kN") for case in data["balance"]], rows)


def _panels(data: ResultsFile) -> Schedule:
    panels = _members(data, lambda floor: floor["panels"])
    cases = list(dict.fromkeys(case for *_place, row in panels for case in row["loads"]))
    columns = [Column(_("Floor")), Column(_("Panel")), Column(_("Area"), "m2"), *(Column(c, "kN/m2") for c in cases)]
    rows = [[floor, name, row["area"], *map(row["loads"].get, cases)] for floor, name, row in panels]
    return Schedule(_("Panels"), columns, rows, 2)


def _spans(floor: FloorRow) -> dict[str, BeamRow]:
    """Of the beams that have several."""
    return {name: span for beam in floor["beams"].values() for name, span in beam.get("spans", {}).items()}


def _beams(beams: Sequence[tuple[str, str, BeamRow]], title: str, title_by_case: str) -> Iterator[Schedule]:
    head = [Column(_("Floor")), Column(_("Beam"))]
    effects = [
        Column(_("Total load"), "kN"),
        Column(_("Peak line load"), "kN/m"),
        Column(_("Reaction at the start"), "kN"),
        Column(_("Reaction at the end"), "kN"),
        Column(_("Greatest shear"), "kN"),
        Column(_("Greatest moment"), "kN.m"),
    ]

    def figures(case: BeamFigures) -> list[float]:
        return [case["total"], case["peak"], *case["reactions"], case["max_shear"], case["max_moment"]]

    local = [
        Column(_("Shear, where a local load governs"), "kN"),
        Column(_("Moment, where a local load governs"), "kN.m"),
    ]
    local *= any(_local_load(row)[0] for *_place, row in beams)
    sizes = [Column(_("Length"), "m"), Column(_("Tributary area"), "m2"), Column("K_LL", "")]
    yield Schedule(
        title,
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
    yield Schedule(title_by_case, [*head, Column(_("Load case")), *effects], rows, 3)


def _local_load(beam: BeamRow) -> list[float | None]:
    """A use's concentrated load, or a balcony's edge load, may be worse than all that is spread over the floor."""
    worse = [beam[key]["governing"] for key in _LOCAL_LOADS if key in beam and beam[key]["governs"]]
    return [
        max((each["max_shear"] for each in worse), default=None),
        max((each["max_moment"] for each in worse), default=None),
    ]


def _supports(data: ResultsFile) -> Schedule:
    head = [Column(_("Floor")), Column(_("Beam")), Column(_("Rests on")), Column(_("Distance from end a"), "m")]
    rows = [
        [floor, name, support_name(each), each["position"], *(each["cases"].get(case, 0) for case in data["cases"])]
        for floor, name, row in _members(data, lambda floor: floor["beams"])
        for each in row.get("supports", ())
    ]
    return Schedule(_("Beam supports"), head + [Column(case, "kN") for case in data["cases"]], rows, 3)


def _torques(data: ResultsFile) -> Schedule:
    beams = _members(data, lambda floor: {name: row for name, row in floor["beams"].items() if "spans" not in row})
    head = [Column(_("Floor")), Column(_("Member")), Column(_("Combination")), Column(_("Greatest torque"), "kN.m")]
    rows = [
        [floor, name, torque["combination"], torque["max_torque"], *(torque["cases"].get(c, 0) for c in data["cases"])]
        for listed in (beams, _members(data, _spans), _members(data, lambda floor: floor["bearing_walls"]))
        for floor, name, row in listed
        if (torque := row.get("torque"))
    ]
    return Schedule(_("Torque"), head + [Column(case, "kN.m") for case in data["cases"]], rows, 2)


def _eccentricities(results: Results) -> Schedule:
    columns = [Column(_("Floor")), Column(_("Element")), Column(_("Rests on")), Column(_("Off centre by"), "m")]
    rows = [
        [floor, element_text(row), element_text(row["on"]), row["eccentricity"]]
        for floor, row in eccentricities_of(results)
    ]
    return Schedule(_("Eccentricities"), columns, rows, 2)


def _forces(data: ResultsFile) -> list[Column]:
    """Of a column, or of a whole bearing wall."""
    columns = [Column(case, "kN") for case in data["cases"]]
    for title in (_("Strength"), _("Allowable stress"), _("Service"), _("Least")):
        columns += [Column(title, "kN"), Column(_("%(set)s: combination") % {"set": title})]
    return columns if _has_least(data) else columns[:-2]


def _has_least(data: ResultsFile) -> bool:
    supports = (
        row for floor in data["floors"] for rows in (floor["columns"], floor["bearing_walls"]) for row in rows.values()
    )
    return "least" in next(supports, ())


def _force_cells(data: ResultsFile, row: ColumnRow | WallRow) -> list[object]:
    by_case = row["axial"] if "axial" in row else {case: each["total"] for case, each in row["cases"].items()}
    cells: list[object] = [by_case.get(case, 0) for case in data["cases"]]
    for key in _COMBINATIONS:
        if worst := row.get(key):
            cells += [worst["axial"] if "axial" in worst else worst["total"], worst["combination"]]
        else:
            cells += [None, None]
    return cells


def _columns(data: ResultsFile) -> Schedule:
    head = [Column(_("Floor")), Column(_("Column")), Column(_("Tributary area"), "m2"), Column("K_LL", "")]
    rows = [
        [floor, name, row["tributary_area"], row["kll"], *_force_cells(data, row)]
        for floor, name, row in _members(data, lambda floor: floor["columns"])
    ]
    return Schedule(_("Columns"), head + _forces(data), rows, 2)


def _walls(data: ResultsFile) -> Schedule:
    head = [Column(_("Floor")), Column(_("Bearing wall")), Column(_("Length"), "m"), Column(_("Tributary area"), "m2")]
    rows = [
        [floor, name, row["length"], row["tributary_area"], *_force_cells(data, row)]
        for floor, name, row in _members(data, lambda floor: floor["bearing_walls"])
    ]
    return Schedule(_("Bearing walls"), head + _forces(data), rows, 2)


def _foundation(data: ResultsFile) -> Schedule:
    floors, rows = {floor["name"]: floor for floor in data["floors"]}, []
    for support in data["foundation"]:
        if support["collection"] == "columns":
            at = support["at"]
        else:
            at = [(a + b) / 2 for a, b in zip(support["from"], support["to"], strict=True)]
        row = floors[support["floor"]][support["collection"]][support["id"]]
        rows.append(
            [
                support["floor"],
                support["id"],
                *at,
                *[each.value for each in envelope_of(row).values()][:2],
                *_force_cells(data, row),
            ]
        )
    head = [Column(_("Floor")), Column(_("Column or wall")), Column("x", "m"), Column("y", "m")]
    if any(envelope_of(floors[each["floor"]][each["collection"]][each["id"]]) for each in data["foundation"]):
        head += [Column(_("Greatest axial force"), "kN"), Column(_("Least axial force"), "kN")]
    return Schedule(_("Foundation"), head + _forces(data), rows, 2)


def _feet(data: ResultsFile) -> Schedule:
    head = [Column(_("Floor")), Column(_("Support")), Column("x", "m"), Column("y", "m")]
    rows = [
        [
            foot["floor"],
            foot_text(foot),
            *((a + b) / 2 for a, b in zip(foot["from"], foot["to"], strict=True)),
            *(foot["loads"].get(case, 0) for case in data["balance"]),
        ]
        for foot in data.get("feet", ())
    ]
    return Schedule(_("Other loads on the ground"), head + [Column(case, "kN") for case in data["balance"]], rows, 2)


def _storey_forces(data: ResultsFile, load: LateralLoad) -> list[StoreyForce]:
    return [
        StoreyForce(axis, row["floor"] or _("Ground"), row["force"], row["shear"], row["torsion"])
        for axis in AXES
        if load in data and (direction := data[load].get(axis))
        for row in direction["storeys"]
    ]


def _storey_columns() -> list[Column]:
    forces = [Column(_("Force"), "kN"), Column(_("Storey shear"), "kN"), Column(_("Torsion"), "kN.m")]
    return [Column(_("Direction")), Column(_("Floor")), *forces]


def _wind(data: ResultsFile) -> Schedule:
    return Schedule(_("Wind"), _storey_columns(), _storey_forces(data, "wind"), 2)


def _earthquake(data: ResultsFile) -> Schedule:
    seismic = data.get("seismic")
    masses = {row["floor"]: (row["weight"], *row["centre"]) for row in seismic["storeys"]} if seismic else {}
    columns = [
        Column(_("Seismic weight"), "kN"),
        Column("x_CM", "m"),
        Column("y_CM", "m"),
        Column("C", ""),
        Column("k", ""),
    ]
    coefficients = {axis: (each["c"], each["k"]) for axis in AXES if seismic and (each := seismic.get(axis))}
    rows: list[list[object]] = [
        [*force, *masses[force.floor], *coefficients[force.axis]] for force in _storey_forces(data, "seismic")
    ]
    if not rows:
        rows = [["", floor, None, None, None, *mass, None, None] for floor, mass in masses.items()]
    return Schedule(_("Earthquake"), _storey_columns() + columns, rows, 2)


def _combinations(name: str, combinations: Sequence[AnalysisCombination]) -> Schedule:
    loads = list(dict.fromkeys(load for each in combinations for load in each["factors"]))
    columns = [Column(_("Combination")), Column(_("Kind")), Column(_("Clause")), *(Column(load, "") for load in loads)]
    rows: list[list[object]] = [
        [each["name"], SETS[each["set"]], each["clause"], *map(each["factors"].get, loads)] for each in combinations
    ]
    if any("relieved" in each for each in combinations):
        columns.append(Column(_("H alone, where it relieves"), ""))
        rows = [[*row, each.get("relieved", {}).get("H")] for row, each in zip(rows, combinations, strict=True)]
    return Schedule(name, columns, rows)


def _basis(results: Results) -> Iterator[Schedule]:
    data, display = results.data, results.display
    rows: list[list[object]] = [
        [key, results.building.assemblies[key].name, each["weight"]] for key, each in data["assemblies"].items()
    ]
    yield Schedule(_("Build-ups"), [Column(_("Key")), Column(_("Name")), Column(_("Weight"), "kN/m2")], rows)
    totals = {case: (each["applied"], each["foundation"]) for case, each in data["balance"].items()}
    rows = [
        [case, Text.from_json(each["title"]), *totals.get(case, (None, None))] for case, each in data["cases"].items()
    ]
    balance = [Column(_("Applied"), "kN"), Column(_("At the foundation"), "kN")]
    yield Schedule(_("Load cases"), [Column(_("Load case")), Column(_("Description")), *balance], rows)
    yield _combinations(_("Combinations"), data["analysis"]["combinations"])
    if overstrength := data["analysis"].get("overstrength"):
        yield _combinations(_("Overstrength"), overstrength["combinations"])
    rows = [
        [
            Text.from_json(each["title"]),
            each["clause"],
            display.label(each["unit"]),
            *(
                None if value is None else display.value(value, each["unit"])
                for value in (each["value"], each["corrected"])
            ),
        ]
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
