"""Tables about the whole building: its balance, storey weights and foundation loads."""

from collections.abc import Sequence
from itertools import groupby

from django.utils.translation import gettext as _

from calculations.common.text import Text
from calculations.loadpath.faults import place
from calculations.results import Results
from calculations.schema.results.base import AXES
from calculations.schema.results.members import COMBINATION_KEYS, CombinationKey, FloorRow
from projects.building.storeys import storeys_of
from projects.common.figures import ltr
from projects.common.tables import Cell, Column, Table
from projects.results.members import NOTHING, Member, members_of, other_loads
from projects.results.names import case_symbol, case_text, detail_text, floor_list, foot_text
from projects.results.schedules import Field, UrlOf, fields_of, in_use, section_of
from projects.wording import digits, quantity

# Of the sum of the sizes of the loads, since in a wind case the loads themselves may cancel.
_BALANCED = 1e-6


def floor_area(floor: FloorRow) -> float:
    return float(sum(panel["area"] for panel in floor["panels"].values()))


def applied(floor: FloorRow, case: str) -> float:
    return float(sum(floor["applied"].get(case, {}).values()))


def whole(results: Results, case: str) -> float:
    """On the floors, and on the foot of a stair that stands on the ground."""
    return results.data["balance"][case]["applied"] if case in results.data["balance"] else 0.0


def balances(results: Results, case: str) -> bool:
    row = results.data["balance"][case]
    size = sum(abs(force) for floor in results.data["floors"] for force in floor["applied"].get(case, {}).values())
    return bool(abs(row["applied"] - row["foundation"]) <= _BALANCED * (1 + size))


def balance_table(results: Results) -> Table:
    columns = [Column(_("Case")), Column(_("Applied"), "kN"), Column(_("At the foundation"), "kN")]
    rows = [
        [
            case_text(results, case),
            row["applied"],
            row["foundation"],
            round(row["foundation"] - row["applied"], 6),
            f"✓ {_('Balances')}" if balances(results, case) else Cell(f"✕ {_('Does not balance')}", strong=True),
        ]
        for case, row in results.data["balance"].items()
        if max(abs(row["applied"]), abs(row["foundation"])) > NOTHING
    ]
    return Table([*columns, Column(_("Difference"), "kN"), Column(_("Check"))], rows)


def dead_parts(floor: FloorRow) -> dict[str, float]:
    """A floor's dead load by what it comes from, under translated titles."""
    titles = {
        "panels": _("Floor build-ups"),
        "partitions": _("Partitions"),
        "walls": _("Walls"),
        "bearing_walls": _("Walls"),
        "beams": _("Beams"),
        "columns": _("Columns"),
    }
    parts = dict.fromkeys([*titles.values(), _("Other loads")], 0.0)
    for collection, force in floor["applied"].get("D", {}).items():
        parts[titles.get(collection, _("Other loads"))] += force
    return parts


def heights_table(results: Results) -> Table:
    """Top first. Neighbours of one height are one row."""
    storeys = [storey for storey in storeys_of(results.building) if storey.over]
    runs = [list(run) for _height, run in groupby(storeys, lambda storey: storey.height)]
    rows = [
        [floor_list(results, [each.floor.name if each.floor else "" for each in run]), run[0].level, run[0].height]
        for run in reversed(runs)
    ]
    return Table([Column(_("Floor")), Column(_("From level"), "m"), Column(_("Storey height"), "m")], rows)


def weights_table(results: Results, url_of: UrlOf | None = None) -> Table:
    """Top first."""
    floors = results.data["floors"][::-1]
    parts = [dead_parts(floor) for floor in floors]
    titles = [title for title in (parts[0] if parts else ()) if any(part[title] for part in parts)]
    cases = [case for case in ("D", "L0", "Lp", "Lr0", "S") if case == "D" or any(applied(f, case) for f in floors)]

    def linked(floor: FloorRow, value: str | float, case: str, strong: bool = False) -> Cell:
        return Cell(value, url_of(("floor", floor["name"]), f"case-{case}") if url_of and value else "", strong)

    def spread(weight: float, area: float) -> float | None:
        return weight / area if area > NOTHING else None

    rows: list[list[object]] = [
        [
            linked(floor, floor["name"], "D"),
            floor["elevation"],
            floor_area(floor),
            *(linked(floor, part[title], "D") for title in titles),
            *(linked(floor, applied(floor, case), case, case == "D") for case in cases),
            spread(applied(floor, "D"), floor_area(floor)),
        ]
        for floor, part in zip(floors, parts, strict=True)
    ]
    area, sums = sum(map(floor_area, floors)), [whole(results, case) for case in cases]
    grounded = [round(whole(results, case) - sum(applied(floor, case) for floor in floors), 6) for case in cases]
    if any(grounded):
        rows.append([_("Stair foot"), *[""] * (2 + len(titles)), *grounded, ""])
    total = [_("Total"), "", area, *(sum(part[title] for part in parts) for title in titles), *sums]
    columns = [
        *(Column(_("Floor")), Column(_("Elevation"), "m"), Column(_("Area"), "m2")),
        *(Column(title, "kN") for title in titles),
        *(Column("", "kN", case_symbol(case)) for case in cases),
        Column("", "kN/m2", "D/A"),
    ]
    return Table(columns, rows, [*total, spread(sums[0], area)])


def support_force(member: Member, figure: str) -> float:
    """`figure` is a load's letter, or a set of combinations."""
    for which in COMBINATION_KEYS:
        if figure == which:
            return member.combined(which) if member.enveloped(which) or member.under(which) else 0.0
    return member.figure(member.case_of(figure))


def foundation_table(results: Results, members: Sequence[Member], url_of: UrlOf | None = None) -> Table:
    def combined(which: CombinationKey, symbol: str) -> Field:
        column = Column("", "kN", symbol)
        return Field(which, column, lambda each: support_force(each, which), section_of(which), which != "least")

    of_columns = {field.name: field for field in fields_of(results, "columns")}
    names = ("area", "D", "L0", "L", "Lp", "Lr0", "Lr", *other_loads(results))
    sets = [combined("allowable", "P_a"), combined("governing", "P_u"), combined("least", "P_u,min")]
    fields = in_use([*(of_columns[name] for name in names), *sets, of_columns["uplift"]], members)
    lowest = results.data["floors"][0]["name"] if members else ""

    def title(member: Member) -> Text | str | None:
        return member.id if (member.collection, member.floor) == ("columns", lowest) else detail_text(member.key)

    rows = [
        [Cell(title(each), url_of(each.key, "") if url_of else ""), *(field.cell(each, url_of) for field in fields)]
        for each in members
    ]
    # Reduced loads and worst cases do not act together, so they have no sum.
    summed = ("area", "D", "L0", "Lp", "Lr0") if len(members) == len(results.data["foundation"]) else ()
    total = [sum(map(field.value, members)) if field.name in summed else "" for field in fields]
    columns = [Column(_("Support")), *(field.column for field in fields)]
    return Table(columns, rows, [_("Total"), *total] if summed else ())


def feet_table(results: Results) -> Table | None:
    """What reaches the ground by no whole column or wall."""
    feet = results.data.get("feet", [])
    cases = [case for case in results.data["balance"] if any(case in foot["loads"] for foot in feet)]
    columns = [Column(_("Floor")), Column(_("Support")), Column(_("Place"))]
    rows = [
        [
            foot["floor"],
            foot_text(foot),
            ltr(digits(" – ".join(dict.fromkeys(place((x, y)) for x, y in (foot["from"], foot["to"]))))),
            *(foot["loads"].get(case, 0.0) for case in cases),
        ]
        for foot in feet
    ]
    return Table([*columns, *(Column("", "kN", case_symbol(case)) for case in cases)], rows) if feet else None


def wall_points_table(members: Sequence[Member], named: bool = True) -> Table:
    """The point loads on bearing walls, which their line loads do not show."""
    points = [(each, point) for each in members for point in each.points]
    cases = [case for case in ("D", "L", "Lp", "Lr", "S") if any(case in point["cases"] for _each, point in points)]
    columns = [Column(_("Distance from end a"), "m"), *(Column("", "kN", case_symbol(case)) for case in cases)]
    rows = [
        [
            detail_text(each.key),
            point["position"],
            *map(point["cases"].get, cases),
            Cell(point["factored"], strong=True),
        ]
        for each, point in points
    ]
    first = 0 if named else 1
    return Table([Column(_("Bearing wall")), *columns, Column("", "kN", "P_u")][first:], [row[first:] for row in rows])


def greatest_table(results: Results, url_of: UrlOf | None = None) -> Table:
    """The most heavily loaded member of each kind."""
    rows = []
    for collection, title, unit in (
        ("beams", _("Greatest moment"), "kN.m"),
        ("columns", _("Greatest axial force"), "kN"),
        ("bearing_walls", _("Greatest wall load"), "kN"),
    ):
        if member := max(members_of(results, collection), key=Member.combined, default=None):
            url = url_of(member.key, "") if url_of else ""
            figure = quantity(member.combined(), unit, results.display)
            name = Cell(detail_text(member.key), url)
            rows.append([title, name, member.worst.cause, Cell(ltr(figure), url, True)])
    return Table([Column(), Column(_("Member")), Column(_("Combination")), Column(_("Factored value"))], rows)


def lateral_table(results: Results) -> Table:
    rows = [
        [title, axis, load[axis]["base_shear"], load[axis]["overturning"]]
        for title, load in ((_("Wind"), results.data.get("wind")), (_("Earthquake"), results.data.get("seismic")))
        if load
        for axis in AXES
    ]
    figures = [Column(_("Base shear"), "kN"), Column(_("Overturning moment"), "kN.m")]
    return Table([Column(_("Load")), Column(_("Direction")), *figures], rows)


def headlines(results: Results) -> list[tuple[str, float, str]]:
    area, dead = sum(map(floor_area, results.data["floors"])), whole(results, "D")
    figures = [
        (_("Area of the panels"), area, "m2"),
        (_("Dead load"), dead, "kN"),
        (_("Live load, unreduced"), sum(whole(results, case) for case in ("L0", "Lp", "Lr0")), "kN"),
    ]
    figures += [(_("Dead load on each m²"), dead / area, "kN/m2")] if area > NOTHING else []
    snow = results.data["balance"].get("S")
    return [*figures, (_("Balanced snow"), snow["applied"], "kN")] if snow else figures
