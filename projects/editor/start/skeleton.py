"""What every kind of new building has: its settings, its grid and its site. And the marking of its guesses."""

import math
from collections.abc import Sequence
from copy import deepcopy
from dataclasses import dataclass, field
from itertools import accumulate, chain, pairwise, product
from string import ascii_uppercase

from django.utils.translation import gettext as _

from calculations.building import Building
from calculations.part6.code import Code
from calculations.reading import read_building
from projects.building.buildups import usual
from projects.building.geometry.plane import XY, rectangle
from projects.building.geometry.sheet import Sheet
from projects.building.kinds import Document, Values

PARKING = "parking_car"
_RISK_GROUPS = {"patient_room": 1, "classroom": 2, "mosque": 2, "assembly_no_fixed_seats": 2}
_NEARLY_SQUARE = 1.25


@dataclass(frozen=True)
class Basis:
    name: str
    use: str
    edition: str
    units: str
    site: Values = field(default_factory=dict, kw_only=True)


def new_document(basis: Basis, structure: str, x_bays: Sequence[float], y_bays: Sequence[float]) -> Document:
    risk_group, site = _RISK_GROUPS.get(basis.use, 3), deepcopy(basis.site)
    if risk_group == 1 and "wind" in site:
        site["wind"]["openings"] = "large"  # as the code asks of a building that is needed after a storm
    return {
        "name": basis.name,
        "edition": basis.edition,
        "structure": structure,
        "units": basis.units,
        "gravity": usual.GRAVITY,
        "risk_group": risk_group,
        "grid": new_grid(x_bays, y_bays),
        "plans": {},
        "site": site,
    }


def new_grid(x_bays: Sequence[float], y_bays: Sequence[float]) -> Values:
    return {
        "x": dict(zip(ascii_uppercase, _positions(x_bays), strict=False)),
        "y": {str(number): at for number, at in enumerate(_positions(y_bays), 1)},
    }


def new_sheet(document: Document, key: str) -> Sheet:
    document["plans"][key] = {}
    return Sheet(document, key)


def lines_of(sheet: Sheet) -> tuple[list[float], list[float]]:
    return list(sheet.lines("x").values()), list(sheet.lines("y").values())


def grid_spans(sheet: Sheet) -> list[tuple[XY, XY]]:
    """From crossing to crossing: those along x, then those along y."""
    xs, ys = lines_of(sheet)
    along_x = [((left, y), (right, y)) for y in ys for left, right in pairwise(xs)]
    return along_x + [((x, low), (x, high)) for x in xs for low, high in pairwise(ys)]


def floor_the_bays(sheet: Sheet, assembly: str, use: str, *, two_way: bool) -> None:
    xs, ys = lines_of(sheet)
    for (row, (low, high)), (place, (left, right)) in product(enumerate(pairwise(ys)), enumerate(pairwise(xs))):
        span = "two-way" if two_way else _joists(right - left, high - low, (row + place) % 2)
        sheet.add(
            "panels", {"span": span, "assembly": assembly, "occupancy": use}, rectangle((left, low), (right, high))
        )


def rounded_up(metres: float) -> float:
    """To 5 cm."""
    return math.ceil(round(metres * 20, 6)) / 20


def finished(document: Document) -> Building:
    """The form asks for none of these, so each stays an open item until it is changed or accepted."""
    _list_fittings(document)
    document["assemblies"] = {key: dict(assembly) for key, assembly in document["assemblies"].items()}
    drawn = [plan.get(key, ()) for plan in document["plans"].values() for key in ("walls", "partitions", "stairs")]
    for values in chain(document["assemblies"].values(), document["sections"].values(), *drawn):
        values["guessed"] = True
    return read_building(document)


def _list_fittings(document: Document) -> None:
    """A stair has a rail, and a floor of cars a barrier. They add no load to the frame; the report lists theirs."""
    sheets = [Sheet(document, floor["plan"]) for floor in document["floors"]]
    if climbed := [sheet for sheet in sheets if sheet.elements("stairs")]:
        rail = {"kind": "rail", "name": _("Rail of the stair"), "crowded": document["risk_group"] == 2}
        climbed[0].add("fittings", rail)
    parked = [sheet for sheet in sheets if any(each["occupancy"] == PARKING for each in sheet.elements("panels"))]
    if parked and Code(document["edition"], usual.GRAVITY, {}).has("barrier.point"):
        parked[0].add("fittings", {"kind": "vehicle_barrier", "name": _("Barrier of the car park")})


def _positions(bays: Sequence[float]) -> list[float]:
    return [round(position, 6) for position in accumulate(bays, initial=0)]


def _joists(width: float, depth: float, parity: int) -> str:
    """A chequerboard where a bay is nearly square, else the short way."""
    if max(width, depth) <= _NEARLY_SQUARE * min(width, depth):
        return "xy"[parity]
    return "x" if width < depth else "y"
