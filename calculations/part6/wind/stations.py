"""Basic wind speeds by station. The tables of the 1398 and 1388 editions are incomplete."""

from __future__ import annotations

from functools import cache
from typing import NamedTuple

from calculations.common.text import Amount, InputError, Text, place_form
from calculations.common.trace import Step, given
from calculations.part6.code import Code, Override
from calculations.part6.edition import Figure, read_table
from calculations.part6.edition import edition as edition_named

_COMPLETE_EDITION = "1392"
_BORROWING_EDITION = "1398"
_SPEED = Text("Basic wind speed")
PROVISIONAL = Text(
    "Loadsite lacks this station's 1398 speed, so the 1392 one stands in until you confirm it or type the right one "
    "from Table 6-10-1. The 1398 speed is higher at four of the six stations where both are known."
)


class Station(NamedTuple):
    english: str
    persian: str
    speed: float  # km/h
    basis: str

    @property
    def name(self) -> Text:
        return Text.bilingual(self.english, self.persian)


@cache
def stations(edition: str) -> list[Station]:
    return [
        Station(row["name_en"], row["name_fa"], float(row["speed"]), row["basis"])
        for row in read_table("wind_speeds.csv")
        if row["edition"] == edition
    ]


@cache
def _by_name(edition: str) -> dict[str, Station]:
    return {place_form(name): each for each in stations(edition) for name in (each.english, each.persian)}


def find_station(edition: str, name: str) -> Station | None:
    """By its Persian or English name."""
    return _by_name(edition).get(place_form(name))


def provisional_station(edition: str, name: str) -> Station | None:
    """The 1392 row of a station whose 1398 row was not read, marked as carried over."""
    if edition != _BORROWING_EDITION or find_station(edition, name):
        return None
    station = find_station(_COMPLETE_EDITION, name)
    return station and station._replace(basis="C")


def usable_station(edition: str, name: str) -> Station | None:
    return find_station(edition, name) or provisional_station(edition, name)


def usable_stations(edition: str) -> list[Station]:
    borrowed = (provisional_station(edition, each.english) for each in stations(_COMPLETE_EDITION))
    return [*stations(edition), *filter(None, borrowed)]


def speed_hint(edition: str, name: str) -> Text | None:
    """The 1392 speed of a station that this edition's table lacks. It is to be shown, never to be used."""
    other = None if usable_station(edition, name) else find_station(_COMPLETE_EDITION, name)
    return other and Text(
        "Hint only: the 1392 edition gives {speed} for {station}. Speeds differ between editions, and several rose.",
        speed=Amount(other.speed, "km/h"),
        station=other.name,
    )


def basic_speed(code: Code, typed: float | None, place: str = "") -> Step:
    """V in km/h, as typed or else from the table. Raises `InputError` where there is neither."""
    edition = code.edition.name
    station = find_station(edition, place)
    if typed is not None and (station is None or station.speed != typed):
        code.override(Override(_SPEED, typed, station.speed if station else None, "km/h"))
        return given("V", typed, "km/h", _SPEED, Text("Typed in; not taken from Loadsite's table of stations."))
    station = usable_station(edition, place)
    if station is None:
        ask = Text("Loadsite has no {edition} wind speed for this site. Type it in from the code.", edition=edition)
        hint = speed_hint(edition, place)
        raise InputError(Text("{first} {second}", first=ask, second=hint) if hint else ask)
    code.rule("wind.stations")
    return code.cite(speed_figure(edition, station), "V")


def speed_figure(edition: str, station: Station) -> Figure:
    key = "wind.speed." + "_".join(station.english.lower().replace("(", "").replace(")", "").split())
    title = Text("Basic wind speed at {station}", station=station.name)
    if station not in stations(edition):
        title = Text("Basic wind speed at {station}, provisional", station=station.name)
    clause = edition_named(edition).figures["wind.stations"].clause
    return Figure(key, title, station.speed, "km/h", station.basis, clause)
