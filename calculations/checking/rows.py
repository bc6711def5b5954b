"""The rows of those tables: every unconfirmed figure and rule of an edition, in the book's order."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cache

from calculations.checking.tables import table_of
from calculations.common.text import Text
from calculations.part6.combinations import listed_sets
from calculations.part6.edition import UNCONFIRMED, Figure, edition
from calculations.part6.formulas import Line, lines_of
from calculations.part6.live.uses import use_figures, uses
from calculations.part6.materials import material_figure, materials
from calculations.part6.pages import printed_pages
from calculations.part6.snow.ground import zone_figure
from calculations.part6.snow.zones import ZONES, snow_cities
from calculations.part6.wind.stations import speed_figure, usable_stations
from calculations.results import Results
from calculations.schema.results.summary import FigureRow
from calculations.standard2800.editions import STANDARDS
from calculations.standard2800.standard import behaviour_figure
from calculations.standard2800.systems import systems

_UNNUMBERED = ("", "Standard 2800")


@dataclass(frozen=True)
class Row:
    key: str
    title: Text
    value: float | None  # a rule has lines instead
    unit: str
    basis: str
    clause: str
    lines: tuple[Line, ...] = ()
    number: str = ""  # in the book's table
    part: str = ""  # of a clause that runs over many pages, or that has no number
    applied: tuple[Line, ...] | None = None  # the lines that a building rests on; None if it does not use the row

    @property
    def is_used(self) -> bool:
        return self.applied is not None

    @property
    def is_in_no_book(self) -> bool:
        return self.basis == "I~"

    @property
    def is_snow_zone(self) -> bool:
        return table_of(self.key).key == "snow-zones"

    @property
    def is_provisional(self) -> bool:
        """A wind speed borrowed from another edition, which is often wrong."""
        return table_of(self.key).key == "wind-speed" and self.basis == "C"

    def objection(self, correction: float) -> Text | None:
        """Why the book cannot give this figure."""
        if self.value is None:
            return Text("A rule takes no figure. Say in words how it differs.")
        if self.value and correction * self.value <= 0:
            return Text("This is zero or has the wrong sign. Check it.")
        if self.is_snow_zone and correction not in ZONES:
            return Text("A snow zone is a whole number from 1 to 6. Check its correction.")
        return None


def rows_by_table(results: Results) -> dict[str, list[Row]]:
    """The whole of each table of which the building uses a row."""
    name, seismic = results.building.edition, results.building.site.seismic
    used = {figure["key"]: _as_used(results, figure) for figure in results.data["unconfirmed"]}
    foreign = [f"{each.prefix}." for key, each in STANDARDS.items() if not seismic or key != seismic.standard]
    # One station's speed says nothing of another's, so only this building's is listed.
    foreign.append("wind.speed.")
    tables: dict[str, list[Row]] = {table_of(key).key: [] for key in used}
    for key, row in (catalogue(name) | used).items():
        if table_of(key).key in tables and (row.is_used or not key.startswith(tuple(foreign))):
            tables[table_of(key).key].append(row)
    return {key: sorted(rows, key=lambda row: _place(name, row)) for key, rows in tables.items()}


@cache
def catalogue(name: str) -> dict[str, Row]:
    return {row.key: row for row in _every_row(name) if row.basis in UNCONFIRMED}


def _every_row(name: str) -> Iterator[Row]:
    for material in materials().values():
        yield _row(name, material_figure(name, material), part=material.group)
    for use in uses(name).values():
        for figure in use_figures(name, use):
            yield _row(name, figure, use.row, use.row.partition("-")[0])
    for figure, lines in listed_sets(name):
        yield replace(_row(name, figure), lines=tuple(lines))
    yield from (_row(name, zone_figure(name, city)) for city in snow_cities())
    yield from (_row(name, speed_figure(name, station)) for station in usable_stations(name))
    for figure in edition(name).figures.values():
        yield _row(name, figure, part="".join(figure.key.split(".")[1:2]))
    for key, standard in STANDARDS.items():
        yield from (_row(name, behaviour_figure(name, standard.prefix, each)) for each in systems(key).values())


def _row(name: str, figure: Figure, number: str = "", part: str = "") -> Row:
    value = figure.value if isinstance(figure.value, float) else None
    lines = lines_of(name, figure.key) if value is None else ()
    pages = printed_pages(name, figure.clause, part)
    part = table_of(figure.key).key if figure.clause in _UNNUMBERED else pages.part if pages else ""
    return Row(figure.key, figure.title, value, figure.unit, figure.basis, figure.clause, lines, number, part)


def _as_used(results: Results, figure: FigureRow) -> Row:
    name, key = results.building.edition, figure["key"]
    stated = Figure(
        key, Text.from_json(figure["title"]), figure["value"], figure["unit"], figure["basis"], figure["clause"]
    )
    row = replace(catalogue(name).get(key) or _row(name, stated), value=figure["value"])
    if key.startswith("combination.") and row.lines:
        taken = {each["number"] for each in results.data["combinations"] if each["set"] == key.split(".")[1]}
        labels = tuple(f"({number})" for number in taken)
        return replace(row, applied=tuple(line for line in row.lines if line.formula.startswith(labels)))
    lines = lines_of(name, key, figure["statement"]) if row.value is None else ()
    return replace(row, lines=lines, applied=lines)


def _place(name: str, row: Row) -> tuple[float, str, bool]:
    """In a clause of many pages, a row whose page is not known comes last."""
    pages = printed_pages(name, row.clause)
    return pages.first if pages else math.inf, row.clause, not row.part
