"""One search over the code's tables of snow zones, wind stations and earthquake zones."""

from __future__ import annotations

from functools import cache
from itertools import chain
from typing import NamedTuple

from calculations.common.text import Text, search_form
from calculations.part6.edition import EDITIONS
from calculations.part6.snow.zones import SnowCity, snow_cities
from calculations.part6.wind.stations import Station, stations
from calculations.standard2800.zones import Town, towns


class City(NamedTuple):
    english: str
    persian: str

    @property
    def name(self) -> Text:
        return Text.bilingual(self.english, self.persian)


def find_city(name: str) -> City | None:
    """The place with exactly this name, in either language."""
    return _by_name().get(search_form(name))


def search_cities(words: str) -> list[City]:
    """Places whose name holds the words: an exact match first, then those that start with them."""
    wanted = search_form(words)
    matches = sorted((name != wanted, not name.startswith(wanted), name) for name in _by_name() if wanted in name)
    return list(dict.fromkeys(_by_name()[name] for *_, name in matches))


@cache
def _by_name() -> dict[str, City]:
    cities: dict[str, City] = {}
    rows: list[SnowCity | Station | Town] = [*snow_cities(), *chain(*map(stations, EDITIONS)), *towns()]
    for row in rows:
        persian, english = search_form(row.persian), search_form(row.english)
        city = cities.get(persian) or cities.get(english) or City(row.english, row.persian)
        cities.setdefault(persian, city)
        cities.setdefault(english, city)
    return cities
