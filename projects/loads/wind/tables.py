"""Tables of the wind results. `data` is the results file's `wind`."""

from collections.abc import Callable, Iterator, Sequence
from typing import Literal

from django.utils.translation import gettext as _
from django.utils.translation import pgettext

from calculations.common.text import Text, some
from calculations.common.trace import Key
from calculations.results import Results
from calculations.schema.results.base import AXES, Axis
from calculations.schema.results.wind import FacadeRow, StructureRow, Wind, WindOnBody
from projects.common.tables import Cell, Column, Table
from projects.loads.wind.kinds import STRUCTURE_KINDS
from projects.results.members import case_labels
from projects.results.names import KINDS, case_text, detail_text

UrlOf = Callable[[Key], str]
_StoreyFigure = Literal["elevation", "width", "force", "shear", "at", "torsion", "partial_torsion"]
_CladdingFigure = Literal["strip", "coefficient", "external", "net", "net_large"]


def unlinked(key: Key) -> str:
    return ""


def summary(data: Wind) -> Table:
    columns = [Column(_("Wind towards")), Column(_("Base shear"), "kN"), Column(_("Overturning moment"), "kN.m")]
    columns += [Column(_("Base shear of the service wind"), "kN")] * bool(data["service_factor"])
    rows = [
        [Cell(name, strong=name == data[axis]["sense"]), sense["base_shear"], sense["overturning"]]
        + [sense["base_shear"] * (data["service_factor"] or 0)] * bool(data["service_factor"])
        for axis in AXES
        for name, sense in data[axis]["senses"].items()
    ]
    return Table(columns, rows)


def faces(data: WindOnBody, axis: Axis) -> Table:
    columns = [Column(_("Zone")), Column(_("Surface")), Column(_("Reference pressure"), "kN/m2")]
    columns += Column(_("Coefficient with the gust"), ""), Column(_("Pressure"), "kN/m2")
    rows = [
        [face["zone"], Text.from_json(face["title"]), face["reference"], face["coefficient"], face["pressure"]]
        for face in data[axis]["faces"]
    ]
    return Table(columns, rows)


def storeys(data: WindOnBody, axis: Axis) -> Table:
    """From the top down, as the building stands."""
    figures: dict[_StoreyFigure, Column] = {
        "elevation": Column(_("Level"), "m"),
        "width": Column(_("Width"), "m", "b"),
        "force": Column(_("Force"), "kN", "F"),
        "shear": Column(_("Storey shear"), "kN"),
        "at": Column(_("Acts at"), "m", "y" if axis == "x" else "x"),
        "torsion": Column(_("Torsion"), "kN.m"),
    }
    if data["partial_cases"]:
        figures["partial_torsion"] = Column(_("Partial torsion"), "kN.m", f"Wt{axis}")
    along = data[axis]
    rows = [
        [row["floor"] if row["elevation"] else _("To the ground"), *(row[key] for key in figures)]
        for row in along["storeys"]
    ]
    sums: dict[_StoreyFigure, float] = {
        "force": along["base_shear"],
        "torsion": along["torsion"],
        "partial_torsion": along["partial_torsion"],
    }
    return Table(
        [Column(_("Floor")), *figures.values()], rows[::-1], [_("Total"), *(sums.get(key, "") for key in figures)]
    )


def partial_cases(data: Wind) -> Table:
    titles = {
        "A": _("Full pressure, one axis at a time"),
        "B": _("Full pressure on half the width"),
        "C": _("75 % along both axes together"),
        "D": _("As C, with half taken off half the width"),
    }
    shares = _("Share of the forces"), _("Share along the other axis"), _("Share of the partial torsion")
    columns = [Column(_("Case")), Column(_("Loading")), *(Column(title, "", decimals=4) for title in shares)]
    return Table(columns, [[case, titles[case], *each] for case, each in data["partial_cases"].items()])


def facade(rows: Sequence[FacadeRow], collection: str, url_of: UrlOf = unlinked, most: int | None = None) -> Table:
    """Each member on the floor where wind presses it most, with its greatest suction. Like rows are one."""
    by_member: dict[tuple[str, str], list[FacadeRow]] = {}
    for row in rows:
        if row["collection"] == collection:
            by_member.setdefault((row["id"], row["face"]), []).append(row)
    alike: dict[tuple[str, str, tuple[float, ...]], list[str]] = {}
    for (name, face), floors in by_member.items():
        worst, outward = max(floors, key=lambda row: row["inward"]), min(row["outward"] for row in floors)
        as_a_girt = [max(loads, key=abs) for loads in zip(*(row.get("as_a_girt", ()) for row in floors), strict=True)]
        figures = tuple(round(figure, 9) for figure in (worst["strip"], worst["inward"], outward, *as_a_girt))
        alike.setdefault((face, worst["floor"], figures), []).append(name)
    kept = sorted(alike, key=lambda key: -key[2][1])[:most]
    columns = [Column(_("Columns") if collection == "columns" else _("Beams")), Column(_("Facing")), Column(_("Floor"))]
    columns += Column(_("Strip"), "m"), Column(_("Inward"), "kN/m"), Column(_("Outward"), "kN/m")
    if any("as_a_girt" in floors[0] for floors in by_member.values()):
        columns += Column(_("As a girt, inward"), "kN/m"), Column(_("As a girt, outward"), "kN/m")
    return Table(
        columns,
        [
            [", ".join(alike[key]), key[0], Cell(key[1], url_of(("wind", "facade", key[1]))), *key[2]]
            for key in sorted(kept, key=lambda key: key[0])
        ],
    )


def roof_cases(results: Results) -> Table:
    columns = [Column(_("Case")), Column(_("Loading")), Column(_("Internal pressure"), "kN/m2")]
    columns += Column(_("Least"), "kN/m2"), Column(_("Greatest"), "kN/m2"), Column(_("Total"), "kN")
    labels = case_labels(results)
    rows = [
        [
            labels[row["case"]],
            case_text(results, row["case"]),
            row["internal"],
            row["least"],
            row["greatest"],
            row["total"],
        ]
        for row in results.data["wind"]["roof_cases"]
    ]
    return Table(columns, rows)


def secondary(data: Wind, most: int | None = None) -> Table:
    columns = [Column(_("Floor")), Column(_("Purlins and joists")), Column(_("Tributary area"), "m2")]
    columns += Column(_("Zone")), Column(_("Net pressure"), "kN/m2")
    rows = [
        [row["floor"], some(row["ids"]), row["area"], Text.from_json(row["zone"]), row["pressure"]]
        for row in data.get("secondary", [])[:most]
    ]
    return Table(columns, rows)


def net_uplift(results: Results, url_of: UrlOf = unlinked, most: int | None = None) -> Table:
    columns = [
        Column(_("Member")),
        Column(_("Combination")),
        Column(_("Case")),
        Column(_("Net uplift at one support"), "kN"),
    ]
    rows, labels = [], case_labels(results)
    for row in sorted(results.data["wind"]["net_uplift"], key=lambda row: -round(row["uplift"], 6))[:most]:
        key = KINDS[row["collection"]], row["floor"], row["id"]
        rows.append([Cell(detail_text(key), url_of(key)), row["combination"], labels[row["case"]], row["uplift"]])
    return Table(columns, rows)


def cladding(data: Wind) -> Table:
    figures: dict[_CladdingFigure, Column] = {
        "strip": Column(_("Width of the edge strip"), "m"),
        "coefficient": Column(_("Coefficient with the gust"), ""),
        "external": Column(_("Outside"), "kN/m2"),
        "net": Column(_("Net pressure"), "kN/m2"),
    }
    if any(row["net_large"] for row in data["cladding"]):
        figures["net_large"] = Column(_("Net, on a large area"), "kN/m2")
    rows = [[Text.from_json(row["title"]), *(row[key] for key in figures)] for row in data["cladding"]]
    return Table([Column(_("Zone")), *figures.values()], rows)


def stability(data: Wind) -> Table:
    columns = [Column(pgettext("verification", "Check")), Column(_("Wind towards")), Column(_("Factor of safety"), "")]
    columns += Column(_("Required"), ""), Column(_("Margin"), "%"), Column(_("Outcome"))
    titles: dict[Literal["overturning", "sliding"], str] = {"overturning": _("Overturning"), "sliding": _("Sliding")}
    rows = [
        [title, check["sense"], check["factor"], check["required"], round(100 * check["margin"]), verdict(check["ok"])]
        for name, title in titles.items()
        for axis in AXES
        if (check := data["stability"][axis][name])
    ]
    return Table(columns, rows)


def drift(data: Wind, worst_only: bool = False) -> Table:
    columns = [Column(_("Floor")), Column(_("Along")), Column(_("Displacement"), "mm"), Column(_("Drift"), "mm")]
    columns += Column(_("Limit"), "mm"), Column(_("Margin"), "%"), Column(_("Outcome"))
    rows = []
    for axis in AXES:
        listed = data["stability"][axis]["drift"][::-1]
        for row in sorted(listed, key=lambda row: row["margin"])[:1] if worst_only else listed:
            figures = row["displacement"], row["drift"], row["limit"], round(100 * row["margin"])
            rows.append([row["floor"], axis, *figures, verdict(row["ok"])])
    return Table(columns, rows)


def limits(data: Wind) -> Table:
    rows = []
    for row in data["limits"]:
        title = Text.from_json(row["title"])
        title = Text("{name} ({unit})", name=title, unit=row["unit"]) if row["unit"] else title
        outcome = _("Wind tunnel") if row["tunnel"] else _("Exceeded") if row["exceeded"] else _("Within it")
        rows.append([title, row["value"], row["limit"], Cell(outcome, strong=row["exceeded"])])
    return Table(
        [
            Column(_("Static method")),
            Column(_("This building"), "", decimals=2),
            Column(_("Limit"), "", decimals=2),
            Column(_("Outcome")),
        ],
        rows,
    )


def structures(rows: Sequence[StructureRow], url_of: UrlOf = unlinked) -> Table:
    columns = [Column(pgettext("non-building", "Structure")), Column(_("Kind")), Column(_("Wind force"), "kN")]
    columns += Column(_("Moment of the wind about the ground"), "kN.m"), Column(_("Factor against overturning"), "")
    columns += Column(_("Margin"), "%"), Column(_("Outcome")), Column(_("Greatest stable height"), "m")
    return Table(columns, [list(_structure(row, url_of)) for row in rows])


def verdict(passes: bool) -> Cell:
    return Cell(_("Passes")) if passes else Cell(_("Fails"), strong=True)


def _structure(row: StructureRow, url_of: UrlOf) -> Iterator[object]:
    yield Cell(row["name"] or row["id"], url_of(("structure", row["id"])))
    yield from (str(STRUCTURE_KINDS[row["kind"]]), row["force"], row["moment"])
    check = row["overturning"]
    yield from (check["factor"], round(100 * check["margin"]), verdict(check["ok"])) if check else (None,) * 3
    yield row["greatest_height"]
