"""Hazard zones of the 4th edition of Standard 2800, for the larger towns."""

from __future__ import annotations

from functools import cache
from pathlib import Path
from typing import NamedTuple

from calculations.common.text import Text, search_form
from calculations.part6.edition import read_table

ZONES = {1: Text("Very high hazard"), 2: Text("High hazard"), 3: Text("Moderate hazard"), 4: Text("Low hazard")}


class Town(NamedTuple):
    english: str
    persian: str
    zone: int


@cache
def towns() -> list[Town]:
    return [
        Town(row["name_en"], row["name_fa"], int(row["zone"]))
        for row in read_table(Path(__file__).parent / "tables" / "zones.csv")
    ]


def find_town(name: str) -> Town | None:
    """By its Persian or English name."""
    wanted = search_form(name)
    return next((town for town in towns() if wanted in map(search_form, (town.english, town.persian))), None)
