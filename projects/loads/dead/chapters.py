"""Dead loads: unit weights, build-ups with their sections, members' own weights, sloping floors and walls."""

import re
from collections.abc import Iterator
from typing import Any

from django.utils.html import format_html
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from calculations.common.text import Text
from calculations.common.trace import Section, Step, in_order
from calculations.results import Results
from projects.building.buildups.section import draw
from projects.common.figures import clause
from projects.reports.chapters import Chapter
from projects.reports.description import Report
from projects.reports.grouping import alike, cut, floors_title
from projects.reports.panel_steps import panel_sections
from projects.results.ground import GROUND_STEPS
from projects.results.working import BASIS_MARKS, printed

Line = tuple[Text | str, str, str, str]  # title, working, result and source

_LAYER = re.compile(r"w_\d+")
_MOST_BUILD_UPS, _MOST_WHOLE, _MOST_SECTIONS, _MOST_WALLS = 24, 50, 16, 30


def dead_loads(report: Report) -> Iterator[str]:
    results = report.results
    used = {key: results.building.assemblies[key] for key in results.data["assemblies"]}
    keys, left_out = cut(report, [key for key, assembly in used.items() if assembly.layers], _MOST_BUILD_UPS)
    whole, more_whole = cut(report, [key for key, assembly in used.items() if not assembly.layers], _MOST_WHOLE)
    if not used and not results.data["sections"]:
        return
    weights = {key: results.detail("assembly", key).sections[0] for key in keys}
    names, more_sections = cut(report, list(results.data["sections"]), _MOST_SECTIONS)
    members = [results.detail("section", name).sections[0].steps[0] for name in names]
    every = [*members, *(step for section in weights.values() for step in section.steps)]
    yield report.html("loads/dead/unit_weights.html", materials=_unit_weights(results, every))
    for place, (key, section) in enumerate(weights.items()):
        yield report.html("loads/dead/build_up_chapter.html", first=not place, **_build_up(results, key, section))
    yield report.html(
        "loads/dead/chapter.html",
        left_out=left_out,
        whole=[
            _line(results, used[key].name or key, results.detail("assembly", key).sections[0].steps[0]) for key in whole
        ],
        more_whole=more_whole,
        members=[_line(results, name, step) for name, step in zip(names, members, strict=True)],
        more_sections=more_sections,
        slopes=panel_sections(report, "case-D", lambda symbols: "w_p" in symbols and "D_p" not in symbols),
        walls=cut(report, _walls(results), _MOST_WALLS),
    )


def _source(step: Step) -> str:
    return format_html("{}{}", clause(step.clause) if step.clause else "", BASIS_MARKS.get(step.basis, ""))


def _line(results: Results, title: Text | str, step: Step, source: str = "") -> Line:
    return title, *printed(step, results.display), source


def _unit_weights(results: Results, steps: list[Step]) -> list[Line]:
    """Each density that a layer or a section takes, with the weight made of it."""
    lines = {}
    for user in in_order(steps):
        for _name, weight in user.inputs:
            if weight.unit == "kN/m3":
                mass = weight.inputs[0][1]
                title, source = (mass.title, _source(mass)) if mass.origin == "code" else (user.title, _("Entered"))
                lines[title, mass.value] = _line(results, title, weight, source)
    return list(lines.values())


def _build_up(results: Results, key: str, section: Section) -> dict[str, Any]:
    assembly, whole = results.building.assemblies[key], section.steps[0]
    layers = [step for step in in_order([whole]) if _LAYER.fullmatch(step.symbol)]
    sums = in_order(section.steps, set(in_order(layers)))
    return {
        "name": assembly.name or key,
        "drawing": draw(assembly),
        "layers": [_line(results, step.title, step, _listed_weight(step)) for step in layers],
        "sums": [_line(results, step.title, step, _source(step)) for step in sums],
    }


def _listed_weight(layer: Step) -> str:
    """The source of an item that the table gives for each m²."""
    return next((_source(used) for _name, used in layer.inputs if used.origin == "code"), "")


def _walls(results: Results) -> list[Line]:
    """Each different wall once, with the floors that have it."""
    on_the_ground = results.detail(*GROUND_STEPS).sections if GROUND_STEPS in results.details else ()
    found = [("", section) for section in on_the_ground if section.name.startswith("wall-")]
    found += [
        (floor["name"], section)
        for floor in results.data["floors"]
        if ("walls", floor["name"]) in results.details
        for section in results.detail("walls", floor["name"]).sections
    ]
    lines = []
    for group in sorted(
        alike(found, lambda each: (each[1].title, round(each[1].steps[0].value, 6))), key=len, reverse=True
    ):
        section, where = group[0][1], floors_title(results, [floor for floor, _section in group])
        lines.append(_line(results, Text("{what} – {where}", what=section.title, where=where), section.steps[0]))
    return lines


CHAPTERS = [Chapter(gettext_lazy("Dead loads"), 30, dead_loads, key="dead")]
