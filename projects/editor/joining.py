"""Joining beams into one, splitting one at its supports, and making them continuous."""

from __future__ import annotations

from collections.abc import Sequence

from calculations.common.text import InputError, Text
from projects.building.geometry.beams import extent, rows_of, split_beam, tips
from projects.building.geometry.plane import XY, same
from projects.building.geometry.sheet import Element, Sheet, properties_of


def join_beams(sheet: Sheet, beams: Sequence[Element]) -> list[Element]:
    """Make one beam of each row of beams. A cantilever at the end of a row becomes its overhang."""
    rows, joined = [row for row in rows_of(sheet, beams) if len(row) > 1], []
    if not rows:
        raise InputError(Text("Select two or more beams that lie end to end in one line."))
    for row in rows:
        if any(_make_of(beam) != _make_of(row[0]) for beam in row):
            raise InputError(Text("These beams differ in section or weight. Make them alike first."))
        whole = extent(sheet, row)
        for beam in row:
            sheet.remove("beams", beam)
        joined.append(sheet.add("beams", _make_of(row[0]), whole))
        for beam in row:
            sheet.hand_over("beams", beam["id"], [joined[-1]["id"]])
    return joined


def join_over(sheet: Sheet, point: XY) -> None:
    """Where a column has gone from under one straight row of like beams, they become one beam."""
    meeting = [beam for beam, segment in sheet.segments("beams") if segment.ends_at(point)]
    rows = [row for row in rows_of(sheet, meeting) if len(row) > 1]
    if len(rows) != 1 or any(same(point, tip) for tip in tips(sheet)):
        return
    if properties_of(rows[0][0]) == properties_of(rows[0][1]) and not rows[0][0].get("cantilever"):
        join_beams(sheet, rows[0])


def split_at_supports(sheet: Sheet, beams: Sequence[Element]) -> list[Element]:
    """So that each span can have its own section, or rests on the beam that it crosses."""
    cuts = [(beam, sheet.supports_under(line)) for beam, line in sheet.level_beams() if beam in beams]
    if not any(points for _, points in cuts):
        raise InputError(Text("Select a beam that passes over a column, a wall or another beam."))
    return [piece for beam, points in cuts for piece in split_beam(sheet, beam, points)]


def make_continuous(sheet: Sheet, beams: Sequence[Element]) -> list[Element]:
    rows = [row for row in rows_of(sheet, beams) if len(row) > 1 or sheet.supports_under(extent(sheet, row))]
    if not rows:
        raise InputError(Text("Select beams that lie end to end in one line, or one beam over several supports."))
    for beam in (beam for row in rows for beam in row):
        for run in sheet.elements("continuous"):
            if beam["id"] in run["beams"]:
                sheet.remove("continuous", run)
    return [sheet.add("continuous", {"beams": [beam["id"] for beam in row]}) for row in rows]


def _make_of(beam: Element) -> Element:
    return {key: value for key, value in properties_of(beam).items() if key not in ("cantilever", "joined")}
