"""Tables of the snow, rain and ice results."""

from collections import defaultdict
from collections.abc import Callable, Sequence
from itertools import groupby
from typing import Final, Literal, TypeAlias

from django.utils.translation import gettext as _
from django.utils.translation import pgettext

from calculations.common.text import Text, some
from calculations.common.trace import Key
from calculations.results import Results
from calculations.schema.results.snow import Ice, RoofCaseRow
from projects.common.figures import clause
from projects.common.tables import Cell, Column, Table
from projects.loads.snow.kinds.roofs import SHAPES
from projects.results.members import case_labels
from projects.results.names import floor_list

_EdgeFigure: TypeAlias = Literal["length", "step", "gap", "roof_length", "height", "peak", "width"]
_MOST_NAMED = 3


def roofs_table(results: Results) -> Table:
    """The balconies of floors that are alike share a row."""
    rows = []
    figures: Final = ("area", "slope", "balanced")
    for _key, group in groupby(
        results.data["snow"]["roofs"], lambda roof: (roof["panels"], [roof[k] for k in figures])
    ):
        roofs = list(group)
        first, floors = roofs[0], floor_list(results, [roof["floor"] for roof in reversed(roofs)])
        named = first["id"] or some(first["panels"], _MOST_NAMED)
        eave = first["eave"] if len(roofs) == 1 else None
        rows.append([floors, named, str(SHAPES[first["shape"]]), eave, *(first[key] for key in figures)])
    columns = [
        Column(_("Floor")),
        Column(_("Roof or panels")),
        Column(_("Shape")),
        Column(_("Eave level"), "m"),
        Column(_("Area"), "m2"),
        Column(_("Slope"), "%"),
        Column(_("Balanced snow"), "kN/m2"),
    ]
    return Table(columns, rows)


def cases_table(
    cases: Sequence[RoofCaseRow], results: Results | None = None, url_of: Callable[[Key], str] | None = None
) -> Table:
    """The cases that apply; with a building's results, their totals too."""
    balance, labels = (results.data["balance"], case_labels(results)) if results else ({}, {})
    columns = [Column(_("Load case")), Column(_("Name")), Column(_("Clause")), Column(_("Greatest load"), "kN/m2")]
    if balance:
        columns += [Column(pgettext("load", "Applied"), "kN"), Column(_("At the foundation"), "kN")]
    rows = []
    for case in cases:
        if case["applies"]:
            title = Cell(Text.from_json(case["title"]), url_of(("snow", case["name"])) if url_of else "")
            totals = [balance[case["name"]]["applied"], balance[case["name"]]["foundation"]] if balance else []
            name = labels.get(case["name"], case["name"])
            rows.append([title, name, clause(case["clause"]) or None, case["peak"], *totals])
    return Table(columns, rows)


def edges_table(case: RoofCaseRow, most: int | None = None) -> Table:
    """The drifts or slides of a case, the greatest first."""
    edges, drifts = case["edges"][:most], case["kind"] == "drift"
    columns: dict[_EdgeFigure, Column] = {
        "length": Column(_("Length"), "m"),
        "step": Column(_("Height above the roof"), "m", "h"),
        **({"gap": Column(_("Gap"), "m", "d")} if any(edge["gap"] for edge in edges) else {}),
        "roof_length": Column(_("Roof in front"), "m", "l_r"),
        **({"height": Column(_("Height of drift"), "m", "h_d")} if drifts else {}),
        "peak": Column(_("Added load"), "kN/m2", "P_d" if drifts else "P_sl"),
        "width": Column(_("Reach"), "m", "w" if drifts else "b"),
    }
    rows = [[Text.from_json(edge["title"]), edge["floor"], *(edge[key] for key in columns)] for edge in edges]
    return Table([Column(_("Beside")), Column(_("Floor")), *columns.values()], rows)


def members_table(results: Results, most: int, url_of: Callable[[Key], str] | None = None) -> Table:
    """The beams that another case loads furthest beyond balanced snow."""
    alike: defaultdict[tuple[str, str, float, float], list[str]] = defaultdict(list)
    for floor in results.data["floors"]:
        for name, beam in floor["beams"].items():
            if (worst := beam.get("worst", {}).get("S", "S")) != "S":
                balanced, greatest = (
                    round(beam["cases"][case]["max_moment"], 6) if case in beam["cases"] else 0.0
                    for case in ("S", worst)
                )
                alike[floor["name"], worst, balanced, greatest].append(name)
    rows = [
        [
            floor,
            Cell(some(names, _MOST_NAMED), url_of(("beam", floor, names[0])) if url_of else ""),
            Text.from_json(results.data["cases"][case]["title"]),
            *moments,
        ]
        for (floor, case, *moments), names in sorted(alike.items(), key=lambda row: row[0][2] - row[0][3])[:most]
    ]
    columns = [Column(_("Floor")), Column(_("Beam")), Column(_("Worst snow case"))]
    return Table(
        [*columns, Column(_("Moment in balanced snow"), "kN.m"), Column(_("Moment in that case"), "kN.m")], rows
    )


def ice_table(ice: Ice) -> Table:
    columns = [
        Column(_("Floor")),
        Column(_("Iced part")),
        Column(_("Design thickness of ice"), "mm", "t_d"),
        Column(_("Weight of ice"), "kN", "D_i"),
        Column(_("Iced area in the wind"), "m2"),
        Column(_("Wind on ice"), "kN", "W_i"),
    ]
    figures: Final = ("thickness", "weight", "wind_area", "wind_force")
    rows = [[part["floor"], part["name"] or part["id"], *(part[key] for key in figures)] for part in ice["parts"]]
    return Table(columns, rows)
