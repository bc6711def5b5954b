"""The seismic weight, the base shear and the storey forces."""

from django.utils.translation import gettext as _

from calculations.common.text import Text
from calculations.schema.results.analysis import LateralLoad
from calculations.schema.results.base import AXES
from calculations.schema.results.earthquake import WeightPart
from calculations.schema.results.file import ResultsFile
from projects.common.tables import Cell, Column, Table


def weights(data: ResultsFile) -> Table:
    seismic = data["seismic"]
    titles: dict[WeightPart, str] = {
        "dead": _("Floor and beams"),
        "partitions": _("Partitions"),
        "walls": _("Walls"),
        "columns": _("Columns"),
        "live": _("Share of live load"),
        "storage": _("Share of stores"),
        "snow": _("Share of snow"),
        "roof_live": _("Share of roof live load"),
        "tanks": _("Tanks"),
    }
    sums = {part: whole for part in titles if (whole := sum(row["parts"].get(part, 0) for row in seismic["storeys"]))}
    columns = [Column(_("Floor")), *(Column(titles[part], "kN") for part in sums), Column(_("Weight"), "kN", "w")]
    columns += [Column(_("Centre of mass"), "m", axis) for axis in AXES]
    rows = [
        [row["floor"], *map(row["parts"].get, sums), Cell(row["weight"], strong=True), *row["centre"]]
        for row in reversed(seismic["storeys"])
    ]
    return Table(columns, rows, [_("Total"), *sums.values(), seismic["weight"], "", ""])


def coefficients(data: ResultsFile) -> Table:
    seismic, rows = data["seismic"], []
    columns = [Column(_("Along"))]
    if seismic["x"]["system"]:
        columns += Column(_("Lateral system")), Column(_("Height limit"), "m"), Column(_("Period"), "s", "T")
    columns += Column("", "", "C", decimals=4), Column("", "", "k"), Column(_("Base shear"), "kN", "V")
    columns += [Column(_("Overturning moment"), "kN.m")]
    columns += [Column(_("Base shear of the service earthquake"), "kN")] * bool(seismic["x"]["service"])
    for axis in AXES:
        along, system = seismic[axis], seismic[axis]["system"]
        row: list[object] = [axis]
        if system:
            systems = [system, *([upper] if (upper := along.get("upper_system")) else [])]
            limits = [each["height_limit"] for each in systems if each["height_limit"] is not None]
            names = [Text.from_json(each["name"]) for each in systems]
            name = Text("{upper}, on {lower}", lower=names[0], upper=names[1]) if upper else names[0]
            limit = min(limits, default=None)
            row += [name, _("Not allowed") if limit == 0 else limit, along["period"]]
        row += [along["c"], along["k"], along["base_shear"], along["overturning"]]
        rows.append(row + ([along["service"]["base_shear"]] if along["service"] else []))
    return Table(columns, rows)


def side_by_side(data: ResultsFile) -> Table:
    """Unfactored, from the top down. The wind that goes straight to the ground is in the total alone."""
    seismic, wind = data["seismic"], data.get("wind")
    columns = [Column(_("Floor")), Column(_("Above the base"), "m", "h")]
    rows: list[list[object]] = [[row["floor"], row["height"]] for row in seismic["storeys"]]
    total: list[object] = [_("Base shear"), ""]
    for axis in AXES:
        columns += Column(_("Earthquake"), "kN", f"F_{axis}"), Column(_("Storey shear"), "kN", f"V_{axis}")
        columns += [Column(_("Accidental torsion"), "kN.m")] + [Column(_("Wind"), "kN", f"F_{axis}")] * bool(wind)
        blown = {row["floor"]: row["force"] for row in wind[axis]["storeys"][1:]} if wind else {}
        for row, storey in zip(rows, seismic[axis]["storeys"], strict=True):
            row += [storey["force"], storey["shear"], storey["torsion"]] + [blown.get(storey["floor"])] * bool(wind)
        total += [seismic[axis]["base_shear"], "", ""] + ([wind[axis]["base_shear"]] if wind else [])
    if wind:
        grounded = [each for axis in AXES for each in ("", "", "", wind[axis]["storeys"][0]["force"])]
        rows.insert(0, [_("To the ground"), "", *grounded])
    return Table(columns, rows[::-1], total)


def comparison(data: ResultsFile) -> Table | None:
    compared = data["analysis"]["comparison"]
    if compared is None:
        return None
    names: dict[LateralLoad, str] = {"wind": _("Wind"), "seismic": _("Earthquake")}
    columns = [Column(_("Along"))]
    for name in names.values():
        columns += Column(name, "kN"), Column(_("Load factor"), ""), Column(_("Factored"), "kN")
    rows = [
        [axis]
        + [
            each
            for load in names
            for each in (
                data[load][axis]["base_shear"],
                compared[axis].get("factors", compared["factors"])[load],
                compared[axis][load],
            )
        ]
        + [Cell(names[compared[axis]["governs"]], strong=True)]
        for axis in AXES
    ]
    return Table([*columns, Column(_("Greater base shear"))], rows)
