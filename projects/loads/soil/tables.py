"""Tables of soil and water pressure."""

from collections.abc import Sequence
from typing import Literal

from django.utils.translation import gettext as _

from calculations.common.text import Text
from calculations.schema.results.soil import PressurePart, SoilWall, Uplift
from projects.common.tables import Cell, Column, Table

_OPTIONAL: tuple[Literal["surcharge", "swelling", "water"], ...] = ("surcharge", "swelling", "water")


def sides_of(wall: SoilWall) -> str:
    return ", ".join(wall["sides"]).replace("-", "−")


def wall_title(wall: SoilWall) -> Text:
    return Text("Basement wall on {sides}", sides=sides_of(wall))


def pressures(walls: Sequence[SoilWall], named: bool = True) -> Table:
    titles = {"surcharge": _("Surcharge"), "swelling": _("Swelling"), "water": _("Water")}
    points = [(wall, point) for wall in walls for point in wall["ordinates"]]
    parts = [part for part in _OPTIONAL if any(point[part] for _wall, point in points)]
    columns = [Column(_("Side")), Column(_("Depth in the soil"), "m"), Column(_("Soil"), "kN/m2")]
    columns += [*(Column(titles[part], "kN/m2") for part in parts), Column(_("Static pressure"), "kN/m2")]
    rows: list[list[object]] = [
        [sides_of(wall), at["depth"], at["earth"], *(at[part] for part in parts), Cell(at["total"], strong=True)]
        for wall, at in points
    ]
    if any(wall["seismic_thrust"] for wall in walls):
        columns.append(Column(_("Added in an earthquake"), "kN/m2"))
        rows = [[*row, at["seismic"]] for row, (_wall, at) in zip(rows, points, strict=True)]
    return Table(columns, rows) if named else Table(columns[1:], [row[1:] for row in rows])


def thrusts(walls: Sequence[SoilWall]) -> Table:
    columns = [
        Column(_("Side")),
        Column(_("Height"), "m"),
        Column(_("Surcharge"), "kN/m2"),
        Column(_("Pressure at the foot"), "kN/m2"),
        Column(_("Static thrust"), "kN/m"),
        Column(_("Above the foot"), "m"),
        Column(_("Added in an earthquake"), "kN/m"),
    ]
    rows = [
        [
            sides_of(wall),
            wall["height"],
            wall["surcharge"],
            wall["ordinates"][-1]["total"],
            Cell(wall["thrust"], strong=True),
            wall["lever"],
            wall["seismic_thrust"] or None,
        ]
        for wall in walls
    ]
    return Table(columns, rows)


def reactions(walls: Sequence[SoilWall]) -> Table:
    """On each floor, from the wall over it and the wall under it."""
    titles: dict[PressurePart, str] = {
        "earth": _("Soil"),
        "variable": _("Surcharge and water"),
        "seismic": _("Added in an earthquake"),
    }
    parts = [part for part in titles if any(part in wall["storeys"][0]["top"] for wall in walls)]
    rows = []
    for wall in walls:
        storeys = wall["storeys"]
        floors = [*(storey["floor"] for storey in storeys), _("Foundation")]
        from_below = [*(storey["top"] for storey in storeys), {}]
        from_above = [{}, *(storey["bottom"] for storey in storeys)]
        rows += [
            [sides_of(wall), floor, *(below.get(part, 0) + above.get(part, 0) for part in parts)]
            for floor, below, above in zip(floors, from_below, from_above, strict=True)
        ]
    return Table([Column(_("Side")), Column(_("Floor")), *(Column(titles[part], "kN/m") for part in parts)], rows)


def uplift(row: Uplift) -> Table:
    columns = [
        Column(_("Head of water"), "m"),
        Column(_("Pressure of the water"), "kN/m2"),
        Column(_("Area"), "m2"),
        Column(_("Uplift on the base"), "kN"),
        Column(_("Weight that holds it down"), "kN"),
        Column(_("Factor against uplift"), ""),
    ]
    figures = [row["head"], row["pressure"], row["area"], row["force"], row["weight"]]
    return Table(columns, [[*figures, Cell(row["ratio"], strong=True)]])
