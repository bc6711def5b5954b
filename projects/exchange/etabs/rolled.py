"""The weight of a rolled shape from its name, since a model names a catalogue shape without giving its size."""

from __future__ import annotations

import re

from calculations.common.units import STANDARD_GRAVITY
from projects.exchange.etabs.sections import FOOT, POUND

# Nominal kg/m by size, recalled from the tables of EN 10365; the import lists each section that takes one.
_IPE = {80: 6.0, 100: 8.1, 120: 10.4, 140: 12.9, 160: 15.8, 180: 18.8, 200: 22.4, 220: 26.2, 240: 30.7, 270: 36.1}
_IPE |= {300: 42.2, 330: 49.1, 360: 57.1, 400: 66.3, 450: 77.6, 500: 90.7, 550: 106.0, 600: 122.0}
_HEB = {100: 20.4, 120: 26.7, 140: 33.7, 160: 42.6, 180: 51.2, 200: 61.3, 220: 71.5, 240: 83.2, 260: 93.0, 280: 103.0}
_HEB |= {300: 117.0, 320: 127.0, 340: 134.0, 360: 142.0, 400: 155.0, 450: 171.0, 500: 187.0, 550: 199.0, 600: 212.0}
_HEA = {100: 16.7, 120: 19.9, 140: 24.7, 160: 30.4, 180: 35.5, 200: 42.3, 220: 50.5, 240: 60.3, 260: 68.2, 280: 76.4}
_HEA |= {300: 88.3, 320: 97.6, 340: 105.0, 360: 112.0, 400: 125.0, 450: 140.0, 500: 155.0, 550: 166.0, 600: 178.0}
_UPN = {80: 8.64, 100: 10.6, 120: 13.4, 140: 16.0, 160: 18.8, 180: 22.0, 200: 25.3, 220: 29.4, 240: 33.2, 260: 37.9}
_UPN |= {280: 41.8, 300: 46.2, 320: 59.5, 350: 60.6, 380: 63.1, 400: 71.8}
_EUROPEAN = (
    (r"IPE([0-9]{1,3})", _IPE),
    (r"(?:HEB|IPB)([0-9]{2,3})|HE([0-9]{3})B", _HEB),
    (r"(?:HEA|IPBL)([0-9]{2,3})|HE([0-9]{3})A", _HEA),
    (r"(?:UPN|UNP)([0-9]{1,3})", _UPN),
)
_AMERICAN = re.compile(r"(?:W|HP|MC|WT|[MSC])([0-9]{1,4})X([0-9]{1,4}(?:\.[0-9]+)?)")
# Sizes in mm: L80X8, 2L100X75X8 and TUBO100X100X5. One under 20 is in inches, and is not read.
_SIZE, _WALL = "([2-9][0-9]|[1-9][0-9]{2})", r"([0-9]{1,2}(?:\.[0-9]+)?)"
_ANGLE, _TUBE = re.compile(f"(2?)L{_SIZE}(?:X{_SIZE})?X{_WALL}"), re.compile(f"(?:TUBO|SHS|RHS){_SIZE}X{_SIZE}X{_WALL}")
_STEEL = 7850e-6 * STANDARD_GRAVITY / 1000  # kN/m for each mm²
_DEEPEST_IN_INCHES = 44
_INCH = FOOT / 12


def rolled_shape(name: str) -> tuple[float, float] | None:
    """kN/m and depth. An American name gives its own weight: in lb/ft, or in kg/m after a depth in mm."""
    if match := _AMERICAN.fullmatch(name.upper()):
        depth, mass = int(match[1]), float(match[2])
        if depth <= _DEEPEST_IN_INCHES:
            return mass * POUND / FOOT, depth * _INCH
        return mass * STANDARD_GRAVITY / 1000, depth / 1000
    if match := _ANGLE.fullmatch(name.upper()):
        first, second, wall = float(match[2]), float(match[3] or match[2]), float(match[4])
        return int(match[1] or 1) * wall * (first + second - wall) * _STEEL, first / 1000
    if match := _TUBE.fullmatch(name.upper()):
        first, second, wall = map(float, match.groups())
        return 2 * wall * (first + second - 2 * wall) * _STEEL, first / 1000
    # Iranian offices write a pair as 2IPE160, and often give the size in cm.
    for pattern, masses in _EUROPEAN:
        if match := re.fullmatch(f"([23]?)(?:{pattern})", re.sub("[ _-]", "", name.upper())):
            size = int(match[match.lastindex or 0])
            if (depth := size if size in masses else 10 * size) in masses:
                return int(match[1] or 1) * masses[depth] * STANDARD_GRAVITY / 1000, depth / 1000
    return None
