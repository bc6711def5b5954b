"""The chapters on wind and on other structures."""

import math
from collections.abc import Iterator
from dataclasses import replace

from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from calculations.common.text import Amount, Text
from calculations.common.trace import Section
from calculations.schema.results.base import AXES
from projects.common.tables import Column, Table
from projects.loads.wind import tables
from projects.loads.wind.context import wind_context
from projects.loads.wind.drawings.structures import draw_structure
from projects.reports.chapters import Chapter
from projects.reports.chapters.to_apply import Block, ToApply
from projects.reports.description import Report
from projects.wording import say

# At standard depth: rows in a list of members, and structures that are worked in full.
_MOST_ROWS, _WORKED_STRUCTURES = 8, 3


def _wind(report: Report) -> Iterator[str]:
    results = report.results
    context = wind_context(results, most=None if report.full else _MOST_ROWS)
    if not context:
        return
    wind = results.data["wind"]
    worked = [section for name in ("basis", "x", "y") for section in results.detail("wind", name).sections]
    checks = list(results.detail("wind", "stability").sections)
    facades = [key for key in results.details if key[:2] == ("wind", "facade")]
    cladding = results.detail("wind", "cladding").sections if report.full else []
    if not report.full:
        factors = {axis: wind["stability"][axis]["overturning"] for axis in AXES}
        worse = min(factors, key=lambda axis: check["factor"] if (check := factors[axis]) else math.inf)
        worked = [*_typical(worked), *results.detail(*facades[0]).sections[:1]]
        checks = [section for section in checks if section.name.endswith(worse)]
    if report.short:
        pressures = [section for section in worked[:-1] if section.name != "forces-x"]
        yield report.html("loads/wind/short_chapter.html", **context, worked=pressures)
        return
    yield report.html("loads/wind/chapter.html", **context, worked=worked, cladding_steps=cladding, checks=checks)
    for key in facades if report.full else ():
        rows = [row for row in wind["members"] if row["floor"] == key[2]]
        shown = [tables.facade(rows, kind) for kind in ("columns", "beams")]
        yield report.html("loads/wind/facade_chapter.html", floor=key[2], tables=shown, detail=results.detail(*key))


def _typical(sections: list[Section]) -> Iterator[Section]:
    """The other surfaces, floors and direction repeat these lines with the figures in the tables."""
    for section in sections:
        if section.name == "pressures-x":
            yield replace(section, steps=[step for step in section.steps if step.symbol.startswith("p_")][:1], notes=())
        elif section.name == "forces-x":
            forces = [step for step in section.steps if step.symbol.startswith("F_")]
            yield replace(section, steps=[max(forces, key=lambda step: step.value)])
        elif section.name in ("basic", "set", "internal"):
            yield replace(section, notes=() if section.name == "set" else section.notes)


def _structures(report: Report) -> Iterator[str]:
    results = report.results
    if rows := results.data.get("structures"):
        worked = [
            (row, draw_structure(row, results.display), results.detail("structure", row["id"]))
            for row in (rows if report.full else [] if report.short else rows[:_WORKED_STRUCTURES])
        ]
        yield report.html("loads/wind/structures_chapter.html", structures=tables.structures(rows), worked=worked)


def _to_apply(report: Report) -> Iterator[Block]:
    results = report.results
    if not (wind := results.data.get("wind")) or "stability" not in wind:
        return
    columns = [Column(gettext("Floor")), *(Column("", "kN", f"F_{axis}") for axis in AXES)]
    forces = [{row["floor"]: row["force"] for row in wind[axis]["storeys"] if row["elevation"]} for axis in AXES]
    rows = [[floor, *(along.get(floor) for along in forces)] for floor in reversed(forces[0] | forces[1])]
    rows.append([gettext("To the ground"), *(wind[axis]["storeys"][0]["force"] for axis in AXES)])
    notes = [Text("Basic wind speed {speed}. Apply each in both senses.", speed=Amount(wind["speed"], "km/h"))]
    if roofs := wind["roof_cases"]:
        suction = Amount(max(0, *(-row["least"] for row in roofs)), "kN/m2")
        notes.append(Text("The roof cases reach {suction} upward; the wind chapter gives them.", suction=suction))
    if wind["set"] == "low_rise":
        notes.append(Text("For a portal frame, apply the pressures of its zones instead."))
    yield Block(gettext("Wind"), Table(columns, rows), " ".join(say(note, results.display) for note in notes), True)


TO_APPLY = [ToApply(70, _to_apply)]
CHAPTERS = [
    Chapter(_("Wind"), 80, _wind, key="wind"),
    Chapter(_("Other structures in wind"), 85, _structures, key="structures"),
]
