"""Hazard zones of the 4th edition of Standard 2800, by province and town, from two transcriptions of its list."""

from __future__ import annotations

from functools import cache
from pathlib import Path
from typing import NamedTuple

from calculations.common.text import Text, place_form, search_form
from calculations.part6.edition import read_table
from calculations.part6.snow.zones import find_snow_city

ZONES = {1: Text("Very high hazard"), 2: Text("High hazard"), 3: Text("Moderate hazard"), 4: Text("Low hazard")}
_TABLES = Path(__file__).parent / "tables"
_DOUBTS = {
    "one_source": Text("Only one of the two sources lists it"),
    "spelling": Text("Its spelling is in doubt"),
    "province": Text("The sources differ on its province"),
}


class Town(NamedTuple):
    province: str  # a key of `provinces()`
    persian: str
    english: str  # of the larger towns only
    also: str  # another spelling
    zones: tuple[int, ...]  # two where the sources conflict
    doubt: Text | None

    @property
    def zone(self) -> int | None:
        return self.zones[0] if len(self.zones) == 1 else None

    @property
    def name(self) -> Text:
        town = Text.bilingual(self.english or self.persian, self.persian)
        return Text("{town} ({province} province)", town=town, province=provinces()[self.province])


@cache
def provinces() -> dict[str, Text]:
    """By English name."""
    rows = read_table(_TABLES / "provinces.csv")
    return {row["name_en"]: Text.bilingual(row["name_en"], row["name_fa"]) for row in rows}


@cache
def towns() -> list[Town]:
    return [_town(row) for row in read_table(_TABLES / "zones.csv")]


def find_towns(name: str, province: str = "") -> list[Town]:
    """Those of this name, in Persian or English. With no province, a large town is meant before its namesakes."""
    named = _by_name().get(place_form(name), [])
    if not named and (city := find_snow_city(name)):
        named = _by_name().get(place_form(city.persian), [])
    if province:
        return [town for town in named if town.province == province_named(province)]
    return [town for town in named if town.english] or named


def province_named(name: str) -> str | None:
    """Its key, from its name in either language."""
    wanted = search_form(name)
    names = provinces().items()
    return next((key for key, text in names if wanted in (search_form(key), search_form(text.render("fa")))), None)


def _town(row: dict[str, str]) -> Town:
    zones = tuple(map(int, row["zones"].split()))
    doubt = _DOUBTS.get(row["doubt"])
    if len(zones) > 1:
        doubt = Text("The sources conflict: zone {first} or zone {second}", first=min(zones), second=max(zones))
    return Town(row["province"], row["name_fa"], row["name_en"], row["also"], zones, doubt)


@cache
def _by_name() -> dict[str, list[Town]]:
    named: dict[str, list[Town]] = {}
    for town in towns():
        for name in {place_form(name) for name in (town.persian, town.english, town.also) if name}:
            named.setdefault(name, []).append(town)
    return named
