"""Dead loads: build-ups with their sections, sloping floors, members' own weights and the types of wall."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Any

from django.utils.safestring import mark_safe
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from calculations.common.lines import line_of
from calculations.common.trace import Step
from calculations.results import Results
from projects.building.buildups.section import draw
from projects.common.figures import ltr
from projects.common.tables import Cell, Column, Table, without_empty_columns
from projects.loads.dead.tables import build_up_table, walls_table
from projects.reports.chapters import Chapter
from projects.reports.chapters.to_apply import Block, ToApply
from projects.reports.description import Report
from projects.reports.grouping import alike, cut, rounded
from projects.reports.panel_steps import panel_sections
from projects.results.mathematics import OnOneLine
from projects.results.names import floor_list
from projects.results.wall_types import wall_types
from projects.results.working import printed

_MOST_BUILD_UPS, _MOST_WHOLE, _MOST_SECTIONS, _MOST_WALLS = 24, 50, 16, 30
_FLOORS_ABREAST = 7
_UPRIGHT = ("wall", "partition")


def dead_loads(report: Report) -> Iterator[str]:
    results = report.results
    used = {key: results.building.assemblies[key] for key in results.data["assemblies"]}
    layered = sorted((key for key in used if used[key].layers), key=lambda key: used[key].kind in _UPRIGHT)
    keys, left_out = cut(report, layered, _MOST_BUILD_UPS)
    for place, key in enumerate(keys):
        yield report.html("loads/dead/build_up_chapter.html", first=not place, **_build_up(results, key))
    if not used and not results.data["sections"]:
        return
    whole, more_whole = cut(report, [key for key in used if not used[key].layers], _MOST_WHOLE)
    entered = [[used[key].name or key, results.data["assemblies"][key]["weight"]] for key in whole]
    names, more_sections = cut(report, list(results.data["sections"]), _MOST_SECTIONS)
    types, more_walls = cut(report, wall_types(results), _MOST_WALLS)
    yield report.html(
        "loads/dead/chapter.html",
        left_out=left_out,
        whole=Table([Column(_("Build-up")), Column(_("Weight"), "kN/m2")], entered),
        more_whole=more_whole,
        members=_sections_table(results, names),
        more_sections=more_sections,
        slopes=panel_sections(report, "case-D", lambda symbols: "w_p" in symbols and "D_p" not in symbols),
        walls=walls_table(results, types),
        wall_figures={name for each in types for load in each.loads for name, _used in load.step.inputs},
        more_walls=more_walls,
    )


def _build_up(results: Results, key: str) -> dict[str, Any]:
    assembly, (whole, *parts) = results.building.assemblies[key], results.detail("assembly", key).sections[0].steps
    return {
        "name": assembly.name or key,
        "drawing": draw(assembly),
        "layers": build_up_table(whole, results.display),
        "parts": [(part, printed(part, results.display)) for part in parts],
    }


def _sections_table(results: Results, names: Sequence[str]) -> Table:
    steps = [results.detail("section", name).sections[0].steps[0] for name in names]
    rows = [
        [name, _working(step, results) if step.formula else None, Cell(step.value, strong=True)]
        for name, step in zip(names, steps, strict=True)
    ]
    columns = [
        Column(_("Section")),
        Column(),
        Column(_("Weight"), "kN/m", decimals=3 if results.display.units == "kN" else 1),
    ]
    return without_empty_columns(Table(columns, rows))


def _working(step: Step, results: Results) -> str:
    line = line_of(step, replace(results.display, rounded=False), OnOneLine())
    return ltr(mark_safe(f"{line.formula} = {line.substitution}"))


def _walls_to_apply(report: Report) -> Iterator[Block]:
    results = report.results
    types, more = cut(report, wall_types(results), _MOST_WALLS)
    walled = {floor for each in types for load in each.loads for floor in load.floors}
    floors = [floor for floor in ("", *(floor["name"] for floor in results.data["floors"])) if floor in walled]
    groups = alike(floors, lambda floor: rounded(each.greatest_on(floor) for each in types))
    note = _("On the floor that the wall stands on. Where the beam over a type varies, its greatest load is given.")
    for start in range(0, len(groups), _FLOORS_ABREAST):
        shown = groups[start : start + _FLOORS_ABREAST]
        columns = [Column(_("Type")), Column(_("Build-up")), Column(_("Openings"), "%"), Column(_("Own height"), "m")]
        columns += [
            Column(floor_list(results, group), "kN/m", decimals=2 if results.display.units == "kN" else 0)
            for group in shown
        ]
        rows = [
            [
                Cell(each.mark, strong=True),
                each.name,
                100 * each.openings or None,
                each.own_height or None,
                *(Cell(load, strong=True) for load in loads),
            ]
            for each in types
            if any(loads := [each.greatest_on(group[0]) for group in shown])
        ]
        yield Block(_("Walls"), without_empty_columns(Table(columns, rows)), note, left_out=more)


CHAPTERS = [Chapter(gettext_lazy("Dead loads"), 30, dead_loads, key="dead")]
TO_APPLY = [ToApply(20, _walls_to_apply)]
