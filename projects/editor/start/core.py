"""The stair and the lift of a new building, in one of its bays, and the penthouse over that bay."""

from typing import NamedTuple

from projects.building.buildups import ready_loads
from projects.building.geometry.plane import XY, rectangle
from projects.building.geometry.sheet import Sheet
from projects.building.kinds import Document, Values, kinds_by_name
from projects.editor import cores
from projects.editor.defaults import PENTHOUSE_HEIGHT
from projects.editor.start.skeleton import lines_of

_SIZES = {"two_flight": (2.6, 5.0), "three_flight": (4.0, 4.0)}  # width and length, where the bay has room
_LEAST_SIZES = {"two_flight": (2.0, 3.5), "three_flight": (3.8, 3.8)}
_LEAST_STRIP = 1.0  # a narrower strip of floor beside the stair goes to the stair
_FLIGHT = 2.4  # on plan: nine risers
_SHAFT = 1.6  # the side of a lift's shaft, and of the well between three flights
_WIDEST_FLIGHT = 1.3


class Core(NamedTuple):
    stair: Values
    outline: list[XY]
    shaft: list[XY]
    bay: list[XY]


def least_bay(kind: str, *, has_a_lift: bool) -> tuple[float, float]:
    """Its shorter and its longer side. Beside two flights, a lift takes room of its own."""
    if has_a_lift and kind == "two_flight":
        return _SIZES[kind][0] + _SHAFT, _SIZES[kind][0] + _SHAFT
    return _LEAST_SIZES[kind]


def add_core(document: Document, bay: tuple[int, int], kind: str = "two_flight", persons: int | None = None) -> None:
    roof = Sheet(document, document["floors"][-1]["plan"])
    core = lay_out_core(roof, bay, kind)
    cores.add_well(roof, "stairs", core.outline, core.stair)
    cores.add_penthouse(roof, core.bay, PENTHOUSE_HEIGHT)
    if persons:
        cores.add_lift(roof, core.shaft, ready_loads.lift(persons, document["gravity"]))


def lay_out_core(sheet: Sheet, bay: tuple[int, int], kind: str) -> Core:
    """The stair climbs along the longer side of the bay, from its lower left column."""
    (left, right), (low, high) = (lines[at : at + 2] for lines, at in zip(lines_of(sheet), bay, strict=True))
    along_y, room = high - low >= right - left, sorted((right - left, high - low))
    width, length = (_or_all(wanted, side) for wanted, side in zip(_SIZES[kind], room, strict=True))

    def at(across: float, along: float) -> XY:
        return (left + across, low + along) if along_y else (left + along, low + across)

    stair = {**kinds_by_name()["stairs"].initial, "climbs": "+y" if along_y else "+x"}
    if kind == "two_flight":
        stair["floor_landing"] = round(max(length - width / 2 - _FLIGHT, 0), 2)
        shaft = rectangle(at(width, 0), at(_or_all(width + _SHAFT, room[0]), _SHAFT))
    else:
        flight = round(min((min(width, length) - _SHAFT) / 2, _WIDEST_FLIGHT), 3)
        landing = round(length - flight - _SHAFT, 3)
        has_corner_columns = [width, length] == room
        stair |= {"kind": kind, "flight_width": flight, "floor_landing": landing}
        stair["support"] = None if has_corner_columns else "sides"
        shaft = rectangle(at((width - _SHAFT) / 2, landing), at((width + _SHAFT) / 2, landing + _SHAFT))
    return Core(stair, rectangle(at(0, 0), at(width, length)), shaft, rectangle((left, low), (right, high)))


def _or_all(wanted: float, side: float) -> float:
    return side if side < wanted + _LEAST_STRIP else wanted
