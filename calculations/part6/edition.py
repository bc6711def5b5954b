"""What differs between editions, and how well each figure is known.

Every CSV in `tables/figures` has a row for each figure or rule, with a value, a basis and a clause for each edition.
A rule has no value, a choice between rules has a word, and an edition that lacks the row has no basis.
"""

from __future__ import annotations

import csv
from dataclasses import dataclass
from functools import cache
from pathlib import Path

from calculations.common.text import Text

EDITIONS = ("1398", "1392", "1388")
TABLES = Path(__file__).parent / "tables"

BASES = {
    "T": Text("Read in the code's text"),
    "S": Text("From a secondary source"),
    "I": Text("Interpretation"),
    "T~": Text("Not confirmed: partly illegible in the copy read"),
    "C": Text("Not confirmed: carried over from the 1392 edition"),
    "C4": Text("Not confirmed: carried over from the 4th edition of Standard 2800"),
    "I~": Text("Not confirmed: Loadsite's own assumption, with no source"),
    "S~": Text("Not confirmed: the secondary sources differ"),
    "R": Text("Not confirmed: recalled"),
    "NBCC": Text("Not confirmed: from the Canadian code"),
    "U": Text("Corrected by the user"),
}
UNCONFIRMED = frozenset({"T~", "C", "C4", "I~", "S~", "R", "NBCC"})


@dataclass(frozen=True)
class Figure:
    key: str
    title: Text
    value: float | str | None
    unit: str
    basis: str
    clause: str


@dataclass(frozen=True)
class Edition:
    name: str
    figures: dict[str, Figure]


def read_table(name: str | Path) -> list[dict[str, str]]:
    with (TABLES / name).open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file))


def figure_tables() -> list[Path]:
    """Those of Part 6, and of the codes that it calls for."""
    return sorted(TABLES.parent.parent.glob("*/tables/figures/*.csv"), key=lambda path: path.name)


@cache
def edition(name: str) -> Edition:
    figures = {
        row["key"]: Figure(
            row["key"],
            Text.bilingual(row["name_en"], row["name_fa"]),
            _value(row[f"value_{name}"]),
            row["unit"],
            row[f"basis_{name}"],
            row[f"clause_{name}"],
        )
        for path in figure_tables()
        for row in read_table(path)
        if row[f"basis_{name}"]
    }
    return Edition(name, figures)


def _value(cell: str) -> float | str | None:
    try:
        return float(cell)
    except ValueError:
        return cell or None
