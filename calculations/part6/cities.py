"""The places that the code's tables list. Each CSV in `tables/cities` has a `city_fa` and a `city_en` column."""

from __future__ import annotations

from dataclasses import dataclass, field
from functools import cache

from calculations.part6.edition import TABLES, read_table
from calculations.text import Text, search_form


@dataclass(frozen=True, eq=False)
class City:
    persian: str
    english: str
    rows: dict[str, list[dict[str, str]]] = field(default_factory=dict)  # by table: snow, wind, seismic

    @property
    def name(self) -> Text:
        return Text.bilingual(self.english, self.persian)


def find_city(name: str) -> City | None:
    """The place with exactly this name, in either language."""
    return _by_name().get(_folded(name))


def search_cities(words: str) -> list[City]:
    """Places whose name holds the words: an exact match first, then those that start with them."""
    wanted = _folded(words)
    matches = sorted((name != wanted, not name.startswith(wanted), name) for name in _by_name() if wanted in name)
    return list(dict.fromkeys(_by_name()[name] for *_, name in matches))


@cache
def _by_name() -> dict[str, City]:
    cities: dict[str, City] = {}
    for path in sorted((TABLES / "cities").glob("*.csv")):
        for row in read_table(path):
            names = _folded(row["city_fa"]), _folded(row["city_en"])
            city = cities.get(names[0]) or cities.get(names[1]) or City(row["city_fa"], row["city_en"])
            city.rows.setdefault(path.stem, []).append(row)
            for name in names:
                cities.setdefault(name, city)
    return cities


def _folded(name: str) -> str:
    return "".join(letter for letter in search_form(name) if letter.isalnum())
