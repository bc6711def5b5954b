"""The lateral systems of each edition of Standard 2800. A system that is in both has the same key in both."""

from __future__ import annotations

from functools import cache
from pathlib import Path
from typing import NamedTuple

from calculations.common.text import Amount, Text
from calculations.part6.edition import read_table

TALL_HEIGHT, TALL_STOREYS = 50, 15
_TABLES = {"2800-4": "systems.csv", "2800-5": "systems5.csv"}


class System(NamedTuple):
    key: str
    family: str
    name: Text
    behaviour: float  # Ru
    overstrength: float
    amplification: float  # Cd
    heights: tuple[float, ...]  # one limit, or one for each design category, where 0 bars it; none if it is ordinary
    period: str  # which empirical formula it takes
    special: bool
    notes: tuple[str, ...]  # the numbers of the table's notes
    basis: str


@cache
def systems(standard: str = "2800-4") -> dict[str, System]:
    return {
        row["key"]: System(
            row["key"],
            row["family"],
            Text.bilingual(row["name_en"], row["name_fa"]),
            float(row["ru"]),
            float(row["omega"]),
            float(row["cd"]),
            tuple(float(cell) for column, cell in row.items() if column.startswith("height") and cell),
            row["period"],
            bool(row["special"]),
            tuple(row.get("notes", "").split()),
            row["basis"],
        )
        for row in read_table(Path(__file__).parent / "tables" / _TABLES[standard])
    }


def too_tall(system: System, limit: float, height: float) -> Text:
    return Text(
        "“{system}” is allowed up to {limit} above the base, and the building is {height}.",
        system=system.name,
        limit=Amount(limit, "m"),
        height=Amount(height, "m"),
    )
