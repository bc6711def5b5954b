"""The snow zone of each city in the code's table."""

from __future__ import annotations

from functools import cache
from typing import NamedTuple

from calculations.common.text import Text, search_form
from calculations.part6.edition import EDITIONS, read_table

ZONES = {
    1: Text("Very light snow"),
    2: Text("Light snow"),
    3: Text("Moderate snow"),
    4: Text("High snow"),
    5: Text("Heavy snow"),
    6: Text("Extra heavy snow"),
}


class SnowCity(NamedTuple):
    english: str
    persian: str
    zone: int
    bases: dict[str, str]  # by edition


@cache
def snow_cities() -> list[SnowCity]:
    return [
        SnowCity(row["city_en"], row["city_fa"], int(row["zone"]), {name: row[f"basis_{name}"] for name in EDITIONS})
        for row in read_table("snow_zones.csv")
    ]


@cache
def _by_name() -> dict[str, SnowCity]:
    return {search_form(name): city for city in snow_cities() for name in (city.english, city.persian)}


def find_snow_city(name: str) -> SnowCity | None:
    """By its Persian or English name."""
    return _by_name().get(search_form(name))
