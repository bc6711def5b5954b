"""The weight of a model's frame and shell sections, from their records."""

from __future__ import annotations

import math
import re
from collections.abc import Mapping
from typing import NamedTuple

from calculations.common.units import STANDARD_GRAVITY
from projects.exchange.etabs.model import FrameSection, ShellSection
from projects.exchange.etabs.records import Record

POUND = 4.4482216152605e-3
FOOT = 0.3048

# Nominal kg/m. A model names a catalogue shape without giving its size.
_IPE = {80: 6.0, 100: 8.1, 120: 10.4, 140: 12.9, 160: 15.8, 180: 18.8, 200: 22.4, 220: 26.2, 240: 30.7, 270: 36.1}
_IPE |= {300: 42.2, 330: 49.1, 360: 57.1, 400: 66.3, 450: 77.6, 500: 90.7, 550: 106.0, 600: 122.0}
_HEB = {100: 20.4, 120: 26.7, 140: 33.7, 160: 42.6, 180: 51.2, 200: 61.3, 220: 71.5, 240: 83.2, 260: 93.0, 280: 103.0}
_HEB |= {300: 117.0, 320: 127.0, 340: 134.0, 360: 142.0, 400: 155.0, 450: 171.0, 500: 187.0}
_EUROPEAN = ((re.compile(r"IPE ?([0-9]{2,3})"), _IPE), (re.compile(r"(?:HEB|IPB) ?([0-9]{3})|HE([0-9]{3})B"), _HEB))
_AMERICAN = re.compile(r"(?:W|HP|MC|WT|[MSC])([0-9]{1,4})X([0-9]{1,4}(?:\.[0-9]+)?)")
_DEEPEST_IN_INCHES = 44
_INCH = FOOT / 12


class Units(NamedTuple):
    """One of the file's units of force in kN, and of length in m."""

    force: float
    length: float

    def scale(self, power_of_length: int) -> float:
        return self.force * self.length**power_of_length


def frame_section(record: Record, materials: Mapping[str, Record], units: Units) -> FrameSection:
    material = materials.get(record.word("MATERIAL"))
    steel = material is not None and "STEEL" in (material.word("TYPE").upper(), material.word("DESIGNTYPE").upper())
    shape, factor = record.word("SHAPE").upper(), record.number("WMOD", default=1)
    depth, width = (record.number(key, default=0) * units.length for key in "DB")
    area, density = _area(record, shape) * units.length**2, _density(material, units)
    if area > 0 and density is not None:
        solid = FrameSection(area * density * factor, steel, depth=depth or None)
        if "RECT" in shape and math.isclose(area, width * depth):
            return solid._replace(width=width)
        return solid._replace(diameter=depth) if math.isclose(area, math.pi * depth**2 / 4) else solid
    if rolled := _rolled(shape):
        return FrameSection(rolled[0] * factor, True, depth=rolled[1], from_name=True)
    return FrameSection(None, steel, depth=depth or None)


def shell_section(record: Record, materials: Mapping[str, Record], units: Units) -> ShellSection:
    deck = record.word("PROPTYPE").upper() == "DECK"
    density = _density(materials.get(record.word("CONCMATERIAL" if deck else "MATERIAL")), units)
    thickness = _deck_thickness(record) if deck else _slab_thickness(record)
    one_way = deck or record.flag("ONEWAYLOADDIST", "ONEWAY")
    if thickness is None or (thickness and density is None):
        return ShellSection(None, one_way)
    sheet = record.number("DECKUNITWEIGHT", "WEIGHT", default=0) * units.scale(-2) if deck else 0
    sheet *= not record.word("DECKTYPE").upper().startswith("SOLID")
    weight = thickness * units.length * (density or 0) + sheet
    return ShellSection(weight * record.number("WMOD", default=1), one_way)


def _density(material: Record | None, units: Units) -> float | None:
    if material is None or not material.word("WEIGHTPERVOLUME", "W"):
        return None
    return material.number("WEIGHTPERVOLUME", "W") * units.scale(-3)


def _area(record: Record, shape: str) -> float:
    """In the file's units; zero for a shape that is not known, or that mixes materials."""
    depth, width, flange, web = (record.number(key, default=0) for key in ("D", "B", "TF", "TW"))
    if record.word("AREA"):
        return record.number("AREA")
    if any(word in shape for word in ("FILLED", "ENCASE", "SD ", "NONPRISMATIC", "COLD", "JOIST", "AUTO")):
        return 0
    if "RECT" in shape:
        return depth * width
    if "CIRCLE" in shape:
        return math.pi * depth**2 / 4
    if "PIPE" in shape:
        wall = record.number("T", "TW", default=0)
        return math.pi * wall * (depth - wall)
    if not (flange and web):
        return 0
    if "TUBE" in shape or "BOX" in shape:
        return 2 * width * flange + 2 * web * (depth - 2 * flange)
    if "FLANGE" in shape or shape.removeprefix("STEEL ") == "CHANNEL":
        lower_width, lower = record.number("BB", "B2", default=width), record.number("TFB", default=flange)
        return width * flange + lower_width * lower + web * (depth - flange - lower)
    if shape.removeprefix("STEEL ") in ("TEE", "ANGLE"):
        return width * flange + web * (depth - flange)
    return 0


def _rolled(shape: str) -> tuple[float, float] | None:
    """kN/m and depth. An American name gives its own weight: in lb/ft, or in kg/m after a depth in mm."""
    if match := _AMERICAN.fullmatch(shape):
        depth, mass = int(match[1]), float(match[2])
        if depth <= _DEEPEST_IN_INCHES:
            return mass * POUND / FOOT, depth * _INCH
        return mass * STANDARD_GRAVITY / 1000, depth / 1000
    for pattern, masses in _EUROPEAN:
        if (match := pattern.fullmatch(shape)) and (depth := int(match[match.lastindex or 1])) in masses:
            return masses[depth] * STANDARD_GRAVITY / 1000, depth / 1000
    return None


def _slab_thickness(record: Record) -> float | None:
    """Of a solid slab of the same weight."""
    if not record.word("SLABTHICKNESS", "WALLTHICKNESS", "TM"):
        return None
    top, kind = record.number("SLABTHICKNESS", "WALLTHICKNESS", "TM"), record.word("SLABTYPE").upper()
    if kind not in ("RIBBED", "WAFFLE"):
        return top
    spacing = record.number("SLABRIBSPACING", "SLABRIBSPACING1", "SLABRIBSPACINGDIR1", default=0)
    across = record.number("SLABRIBSPACING2", "SLABRIBSPACINGDIR2", default=spacing)
    if min(spacing, across) <= 0 or not record.word("OVERALLDEPTH"):
        return None
    upper = record.number("SLABRIBWIDTHTOP", default=0)
    rib = (upper + record.number("SLABRIBWIDTHBOTTOM", default=upper)) / 2
    void = (1 - rib / spacing) * (1 - rib / across if kind == "WAFFLE" else 1)
    return top + (record.number("OVERALLDEPTH") - top) * (1 - void)


def _deck_thickness(record: Record) -> float | None:
    kind = record.word("DECKTYPE").upper()
    if kind == "UNFILLED":
        return 0
    if not record.word("DECKSLABDEPTH", "SLABDEPTH"):
        return None
    top, spacing = record.number("DECKSLABDEPTH", "SLABDEPTH"), record.number("DECKRIBSPACING", "RIBSPACING", default=0)
    if kind.startswith("SOLID") or spacing <= 0:
        return top
    upper = record.number("DECKRIBWIDTHTOP", "RIBWIDTH", default=0)
    rib = (upper + record.number("DECKRIBWIDTHBOTTOM", default=upper)) / 2
    return top + record.number("DECKRIBDEPTH", "RIBDEPTH", default=0) * rib / spacing
