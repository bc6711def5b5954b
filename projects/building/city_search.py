"""One search over the code's tables of snow zones, wind stations and earthquake zones."""

from __future__ import annotations

from functools import cache
from itertools import chain
from typing import NamedTuple

from calculations.common.text import Text, place_form, search_form
from calculations.part6.edition import EDITIONS
from calculations.part6.snow.zones import SnowCity, snow_cities
from calculations.part6.wind.stations import Station, stations
from calculations.standard2800.zones import Town, provinces, towns


class City(NamedTuple):
    english: str
    persian: str

    @property
    def name(self) -> Text:
        return Text.bilingual(self.english, self.persian)


def find_city(name: str) -> City | None:
    """The place with exactly this name, in either language."""
    return _by_name().get(place_form(name))


def search_cities(words: str) -> list[City]:
    """Places whose name holds the words: an exact match first, then those that start with them."""
    wanted = place_form(words)
    matches = sorted((name != wanted, not name.startswith(wanted), name) for name in _by_name() if wanted in name)
    return list(dict.fromkeys(_by_name()[name] for *_, name in matches))


def search_towns(words: str) -> list[Town]:
    """Those of Standard 2800's list, in the same order. A province's name after the town's narrows the search."""
    matches = []
    for town, names, places in _towns_as_searched():
        wanted = search_form(words)
        wanted = next((wanted.removesuffix(each) for each in places if wanted.endswith(each)), "") or wanted
        if holding := [name for name in names if wanted in name]:
            matches.append((min((name != wanted, not name.startswith(wanted), name) for name in holding), town))
    return [town for _, town in sorted(matches, key=lambda match: match[0])]


@cache
def _towns_as_searched() -> list[tuple[Town, list[str], list[str]]]:
    """Each with its own names, and its province's."""
    return [
        (
            town,
            [search_form(name) for name in (town.persian, town.english, town.also) if name],
            [search_form(provinces()[town.province].render(language)) for language in ("fa", "en")],
        )
        for town in towns()
    ]


@cache
def _by_name() -> dict[str, City]:
    cities: dict[str, City] = {}
    large_towns = [town for town in towns() if town.english]
    rows: list[SnowCity | Station | Town] = [*snow_cities(), *chain(*map(stations, EDITIONS)), *large_towns]
    for row in rows:
        persian, english = place_form(row.persian), place_form(row.english)
        city = cities.get(persian) or cities.get(english) or City(row.english, row.persian)
        cities.setdefault(persian, city)
        cities.setdefault(english, city)
    return cities
