"""The site's spectrum, and the two editions side by side."""

from collections.abc import Mapping, Sequence
from typing import TypeVar

from django.utils.translation import gettext as _

from calculations.schema.results.base import Axis
from calculations.schema.results.earthquake import ByEdition, Seismic
from projects.common.tables import Cell, Column, Table
from projects.loads.earthquake.kinds import EDITIONS

Row = TypeVar("Row")


def by_direction(rows: Mapping[Axis, Row]) -> list[tuple[str, Row]]:
    """One row serves both where they are alike."""
    return [("x, y", rows["x"])] if rows["x"] == rows["y"] else list(rows.items())


def spectrum(seismic: Seismic) -> Table | None:
    if (site := seismic.get("spectrum")) is None:
        return None
    factors = {"S_s": site["ss"], "S_1": site["s1"], "F_s": site["fs"], "F_1": site["f1"]}
    factors |= {"S_DS": site["sds"], "S_D1": site["sd1"]}
    periods = {"T_0": site["t0"], "T_s": site["ts"], "T_L": site["tl"]}
    columns = [Column(_("Soil type")), *(Column("", "", symbol) for symbol in factors)]
    columns += [*(Column("", "s", symbol) for symbol in periods), Column(_("Design category"), "")]
    return Table(columns, [[seismic["soil"], *factors.values(), *periods.values(), site["category"]]])


def editions(compared: Sequence[ByEdition]) -> Table | None:
    if sum(bool(each["along"]) for each in compared) < 2:
        return None
    columns = [Column(_("Edition")), Column(_("Along")), Column(_("Period"), "s", "T")]
    columns += [
        Column("", "", symbol, decimals=4 if "C" in symbol else None) for symbol in ("S_a", "R_u", "C_min", "C", "k")
    ]
    rows = [
        [
            Cell(str(EDITIONS[each["standard"]]), strong=each is compared[0]),
            axes,
            *(along["period"], along["acceleration"], along["ru"], along["c_min"]),
            Cell(along["c"], strong=each is compared[0]),
            along["k"],
        ]
        for each in compared
        for axes, along in by_direction(each["along"])
    ]
    return Table(columns, rows)


def curves(compared: Sequence[ByEdition]) -> Table:
    columns = [Column(_("Edition")), Column(_("Period"), "s", "T"), Column(_("Spectral acceleration"), "", "S_a")]
    return Table(
        columns, [[str(EDITIONS[each["standard"]]), *point] for each in compared for point in each["spectrum"]]
    )
