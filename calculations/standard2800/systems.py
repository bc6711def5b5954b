"""The lateral systems of the 4th edition of Standard 2800 (Table 3-4), and where each is allowed."""

from __future__ import annotations

from collections.abc import Iterator
from functools import cache
from pathlib import Path
from typing import NamedTuple

from calculations.common.text import Amount, InputError, Text
from calculations.part6.edition import read_table

TALL_HEIGHT, TALL_STOREYS = 50, 15
_ORDINARY_HEIGHT = 15


class System(NamedTuple):
    key: str
    family: str
    name: Text
    behaviour: float  # Ru
    overstrength: float
    amplification: float  # Cd
    height: float | None  # None for an ordinary system, which has rules of its own
    period: str  # which empirical formula it takes
    special: bool
    basis: str


@cache
def systems() -> dict[str, System]:
    return {
        row["key"]: System(
            row["key"],
            row["family"],
            Text.bilingual(row["name_en"], row["name_fa"]),
            float(row["ru"]),
            float(row["omega"]),
            float(row["cd"]),
            float(row["height"]) if row["height"] else None,
            row["period"],
            bool(row["special"]),
            row["basis"],
        )
        for row in read_table(Path(__file__).parent / "tables" / "systems.csv")
    }


def system_named(key: str) -> System:
    if key not in systems():
        raise InputError(Text("Standard 2800's table has no system “{key}”. Pick one of its systems.", key=key))
    return systems()[key]


def objections(system: System, zone: int, risk_group: int, height: float, storeys: int) -> Iterator[Text]:
    """Why the standard does not allow the system in this building."""
    limit = system.height
    if limit is None and (risk_group <= 2 or (risk_group == 3 and zone <= 2)):
        yield Text("“{system}” is not allowed at this importance in this hazard zone.", system=system.name)
    elif limit is None and risk_group == 3:
        limit = _ORDINARY_HEIGHT
    if limit is not None and height > limit + 1e-9:
        yield Text(
            "“{system}” is allowed up to {limit} above the base, and the building is {height}.",
            system=system.name,
            limit=Amount(limit, "m"),
            height=Amount(height, "m"),
        )
    if risk_group == 1 and zone == 1 and not system.special:
        yield Text("An essential building in the very high hazard zone needs a special system.")
    allowed_tall = system.family == "dual" or (system.family == "moment" and system.special)
    if (height > TALL_HEIGHT or storeys > TALL_STOREYS) and not allowed_tall:
        yield Text("Over 50 m or 15 storeys, only a special moment frame or a dual system is allowed.")
