"""What follows from the forces: the factors for the model, diaphragms, the gap, and overturning."""

from django.utils.translation import gettext as _

from calculations.schema.results.base import AXES
from calculations.schema.results.earthquake import Seismic, SeismicAlong
from projects.common.tables import Cell, Column, Table
from projects.loads.earthquake.tables.site import by_direction


def factors(seismic: Seismic) -> Table | None:
    if "rho" not in seismic:
        return None
    columns = [Column(_("Along")), Column(_("Redundancy factor"), "", "ρ"), Column(_("Factor on E"), "")]
    columns += [Column("", "", "Ω_0")]
    if seismic["x"].get("drift"):
        columns += Column("", "", "C_d"), Column("", "", "C_drift", decimals=4), Column("", "", "k_drift")
        columns += [Column(_("Limit of drift"), "", "Δ/h")]
    rho = seismic["rho"] if seismic["rho_known"] else _("Not given")
    rows = by_direction({axis: _factors(seismic[axis]) for axis in AXES})
    return Table(columns, [[axes, rho, *row] for axes, row in rows])


def diaphragms(seismic: Seismic) -> Table | None:
    """With the gap, from the top down."""
    forces = {axis: [row.get("diaphragm") for row in seismic[axis]["storeys"]] for axis in AXES}
    gaps = [storey["gap"] * 1000 for storey in seismic["storeys"] if "gap" in storey]
    shown: list[tuple[Column, list[float | None]]] = [
        (Column(_("Diaphragm"), "kN", f"F_p{axis}"), forces[axis]) for axis in AXES if any(forces[axis])
    ]
    shown += [(Column(_("Gap to the boundary"), "mm"), [*gaps])] if gaps else []
    if not shown:
        return None
    rows = [[storey["floor"], *(values[n] for _, values in shown)] for n, storey in enumerate(seismic["storeys"])]
    return Table([Column(_("Floor")), *(column for column, _ in shown)], rows[::-1])


def overturning(seismic: Seismic) -> Table:
    columns = [
        Column(_("Along")),
        Column(_("Overturning moment under the foundation"), "kN.m"),
        Column(_("Resisting moment"), "kN.m"),
    ]
    columns += Column(_("Factor against overturning"), ""), Column(_("Required"), ""), Column(_("Result"))
    rows = [
        [
            *(axis, check["lateral"], check["resisting"], check["factor"], check["required"]),
            Cell(_("Passes") if check["ok"] else _("Fails"), strong=not check["ok"]),
        ]
        for axis in AXES
        if (check := seismic[axis].get("stability"))
    ]
    return Table(columns, rows)


def _factors(along: SeismicAlong) -> list[object]:
    row: list[object] = [along["rho"], along["overstrength"]]
    if drift := along["drift"]:
        row += drift["cd"], drift["c"], drift["k"], drift["limit"]
    return row
