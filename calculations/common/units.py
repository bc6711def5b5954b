"""Typed text to numbers in the engine's units.

A unit is named by one of the keys of `UNITS`. User text never reaches Pint, whose parser silently misreads `2/5`,
`2,5`, `ton` and `kn`: the number is read by a strict pattern and the unit is looked up in a fixed table.
"""

from __future__ import annotations

import math
import re
from functools import cache
from typing import TYPE_CHECKING, Any, NamedTuple

from calculations.common.text import InputError, Text

if TYPE_CHECKING:
    from pint import UnitRegistry

STANDARD_GRAVITY = 9.81
LARGEST_FIGURE = 1e12


class Scale(NamedTuple):
    """How many of the engine's unit one typed unit is: `factor` × gravity to the power `gravity`."""

    factor: float | str  # a string is a Pint unit, left unresolved because Pint takes a second to load
    gravity: int = 0


_FORCES = {"kN": Scale(1), "N": Scale(1e-3), "daN": Scale(1e-2), "MN": Scale(1e3)}
_FORCES |= dict.fromkeys(("kgf", "kg"), Scale(1e-3, 1)) | dict.fromkeys(
    ("tf", "t", "ton", "tonf", "tonne"), Scale(1, 1)
)
_LENGTHS = {"m": 1.0, "cm": 1e-2, "mm": 1e-3}


def _force_with_length(separator: str, suffix: str, power: int) -> dict[str, Scale]:
    return {
        f"{force}{separator}{length}{suffix}": Scale(float(scale.factor) * metres**power, scale.gravity)
        for force, scale in _FORCES.items()
        for length, metres in _LENGTHS.items()
    }


def _length_to_the(power: int, suffix: str) -> dict[str, Scale]:
    metric = {f"{name}{suffix}": Scale(metres**power) for name, metres in _LENGTHS.items()}
    return metric | {f"ft{suffix}": Scale(f"foot**{power}"), f"in{suffix}": Scale(f"inch**{power}")}


_PSF, _PLF, _PCF = Scale("lbf/foot**2"), Scale("lbf/foot"), Scale("lbf/foot**3")

UNITS: dict[str, dict[str, Scale]] = {
    "": {},
    "%": {"%": Scale(1)},
    "deg": {"deg": Scale(1), "°": Scale(1), "rad": Scale(180 / math.pi)},
    "degC": {"degC": Scale(1), "°C": Scale(1), "C": Scale(1), "deg": Scale(1), "°": Scale(1)},
    "s": {"s": Scale(1), "sec": Scale(1)},
    "m": _length_to_the(1, "") | {"km": Scale(1e3)},
    "mm": {"mm": Scale(1), "cm": Scale(10), "m": Scale(1e3), "in": Scale("inch")},
    "m2": _length_to_the(2, "2"),
    "m3": _length_to_the(3, "3") | {"litre": Scale(1e-3)},
    "km/h": {"km/h": Scale(1), "kph": Scale(1), "m/s": Scale(3.6), "mph": Scale("mile/hour")},
    "kN": _FORCES | {"lbf": Scale("lbf"), "lb": Scale("lbf"), "kip": Scale("kip")},
    "kN/m": _force_with_length("/", "", -1) | {"plf": _PLF, "lb/ft": _PLF, "kip/ft": Scale("kip/foot")},
    "kN/m2": _force_with_length("/", "2", -2)
    | {"kPa": Scale(1), "Pa": Scale(1e-3), "MPa": Scale(1e3), "psf": _PSF, "lb/ft2": _PSF}
    | {"ksf": Scale("kip/foot**2"), "psi": Scale("psi"), "ksi": Scale("ksi")},
    "kN/m3": _force_with_length("/", "3", -3) | {"pcf": _PCF, "lb/ft3": _PCF},
    "kN.m": _force_with_length(".", "", 1) | {"kip.ft": Scale("kip*foot"), "lb.ft": Scale("lbf*foot")},
    "kg/m3": {
        name: Scale(float(scale.factor) * 1e3, scale.gravity - 1)
        for name, scale in _force_with_length("/", "3", -3).items()
    }
    | {"g/cm3": Scale(1e3), "pcf": Scale("pound/foot**3"), "lb/ft3": Scale("pound/foot**3")},
}

_PINT_NAMES = {"m2": "m**2", "m3": "m**3", "km/h": "km/hour", "kN.m": "kN*m"}
_PINT_NAMES |= {"kN/m2": "kN/m**2", "kN/m3": "kN/m**3", "kg/m3": "kg/m**3"}

_PLAIN = str.maketrans(
    "۰۱۲۳۴۵۶۷۸۹٠١٢٣٤٥٦٧٨٩−–٪،\u00a0\u202f",
    "01234567890123456789--%,  ",
    "\u200e\u200f\u202a\u202b\u202c\u202d\u202e\u2066\u2067\u2068\u2069\ufeff",
)
_UNIT_SIGNS = str.maketrans("²³يك", "23یک", " ^*·.-\u200c")
_PERSIAN_WORDS = (
    *(("کیلونیوتن", "kn"), ("دکانیوتن", "dan"), ("نیوتن", "n"), ("کیلوگرمنیرو", "kgf"), ("کیلوگرم", "kg")),
    *(("کیلومتر", "km"), ("سانتیمتر", "cm"), ("سانت", "cm"), ("میلیمتر", "mm"), ("متر", "m"), ("کیلو", "kg")),
    *(("مربع", "2"), ("مکعب", "3"), ("درصد", "%"), ("درجه", "deg"), ("ساعت", "h"), ("ثانیه", "s")),
    *(("تن", "t"), ("بر", "/")),
)
_NUMBER_AND_UNIT = re.compile(r"([+-]?[0-9.,/٫٬ ]*[0-9][.٫]?(?:[eE][+-]?[0-9]{1,3})?) *(.*)", re.DOTALL)
_DECIMAL = re.compile(r"([0-9]*)(?:[.,/٫]([0-9]*))?")
_GROUPED = re.compile(r"([1-9][0-9]{0,2}(?:[,٬][0-9]{3})+)(?:[./٫]([0-9]+))?")
_AMBIGUOUS = re.compile(r"[1-9][0-9]{0,2},[0-9]{3}")
_LONGEST_TEXT = 80


def plain_digits(text: str) -> str:
    """Latin digits and signs, without the invisible direction marks that pasted Persian carries."""
    return text.translate(_PLAIN).strip()


def parse_quantity(text: str, unit: str, gravity: float = STANDARD_GRAVITY, assume: str | None = None) -> float:
    """Read `550 kg/m2` or `۲/۵` as a number of `unit`. A bare number is in `assume`, by default `unit` itself."""
    plain = plain_digits(text)
    match = _NUMBER_AND_UNIT.fullmatch(plain) if len(plain) <= _LONGEST_TEXT else None
    if match is None or (match[2] and not unit):
        raise _not_a_number(text)
    value = _read_number(match[1], text) * unit_factor(match[2] or assume or unit, unit, gravity)
    if abs(value) > LARGEST_FIGURE:
        raise InputError(Text("“{text}” is too large for a building. Check the figure and its unit.", text=text))
    return value


def unit_factor(typed: str, unit: str, gravity: float = STANDARD_GRAVITY) -> float:
    """How many of the engine's `unit` there are in one `typed`."""
    if typed == unit:
        return 1.0
    scale = _spellings(unit).get(_spelling(typed))
    if scale is None:
        raise InputError(
            Text("“{typed}” is not a unit for this figure. Use one such as {unit}.", typed=typed, unit=unit)
        )
    if isinstance(scale.factor, str):
        return float(_registry().Quantity(1, scale.factor).to(_PINT_NAMES.get(unit, unit)).magnitude)
    return scale.factor * gravity**scale.gravity


def _read_number(digits: str, text: str) -> float:
    mantissa, _, exponent = digits.lower().partition("e")
    sign, body = ("-" if mantissa[0] == "-" else ""), mantissa.lstrip("+-").strip()
    if _AMBIGUOUS.fullmatch(body):
        raise InputError(
            Text(
                "“{text}” could mean {whole} or {decimal}. Type the one you mean.",
                text=text,
                whole=body.replace(",", ""),
                decimal=body.replace(",", "."),
            )
        )
    match = _DECIMAL.fullmatch(body) or _GROUPED.fullmatch(body)
    if match is None:
        raise _not_a_number(text)
    return float(f"{sign}0{re.sub('[,٬]', '', match[1])}.{match[2] or 0}e{exponent or 0}")


def _not_a_number(text: str) -> InputError:
    return InputError(Text("“{text}” is not a number. Type one such as 2.5.", text=text[:_LONGEST_TEXT]))


def _spelling(typed: str) -> str:
    spelling = plain_digits(typed).translate(_UNIT_SIGNS).lower()
    for word, sign in _PERSIAN_WORDS:
        spelling = spelling.replace(word, sign)
    return spelling


@cache
def _spellings(unit: str) -> dict[str, Scale]:
    return {_spelling(name): scale for name, scale in UNITS[unit].items()}


@cache
def _registry() -> UnitRegistry[Any]:
    from pint import UnitRegistry

    return UnitRegistry()
