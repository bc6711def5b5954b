"""The stair of a new building, in one of its bays, and the penthouse over that bay."""

from projects.building.geometry.plane import rectangle
from projects.building.geometry.sheet import Sheet
from projects.building.kinds import Document, kinds_by_name
from projects.editor import cores
from projects.editor.defaults import PENTHOUSE_HEIGHT

LEAST_WIDTH, LEAST_LENGTH = 2.0, 3.5
_WIDTH, _LENGTH = 2.6, 5.0
_LEAST_STRIP = 1.0  # a narrower strip of floor beside the stair goes to the stair
_FLIGHT = 2.4  # on plan: nine risers


def add_core(document: Document, bay: tuple[int, int]) -> None:
    """Two flights along the longer side of the bay, from its lower left column, with beams round them."""
    roof = Sheet(document, document["floors"][-1]["plan"])
    (left, right), (low, high) = (
        list(roof.lines(axis).values())[at : at + 2] for axis, at in zip("xy", bay, strict=True)
    )
    along_y = high - low >= right - left
    width, length = (
        side if side < wanted + _LEAST_STRIP else wanted
        for side, wanted in zip(sorted((right - left, high - low)), (_WIDTH, _LENGTH), strict=True)
    )
    x, y = (left + width, low + length) if along_y else (left + length, low + width)
    stair = {
        **kinds_by_name()["stairs"].initial,
        "climbs": "+y" if along_y else "+x",
        "floor_landing": round(max(length - width / 2 - _FLIGHT, 0), 2),
    }
    cores.add_well(roof, "stairs", rectangle((left, low), (x, y)), stair)
    cores.add_penthouse(roof, rectangle((left, low), (right, high)), PENTHOUSE_HEIGHT)
