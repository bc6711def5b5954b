"""The different ways in which a building's panels get a load, each worked once."""

from collections.abc import Callable, Collection, Sequence
from dataclasses import replace

from calculations.common.text import Text
from calculations.common.trace import Section, in_order
from projects.reports.description import Report
from projects.reports.grouping import alike, cut, floors_title, like_panels

_MOST = 8


def panel_sections(
    report: Report, name: str, wanted: Callable[[Collection[str]], bool]
) -> tuple[Sequence[Section], int]:
    """The sections called `name` whose symbols are `wanted`, commonest first, and how many were left out."""
    results = report.results
    found = [
        (section, panels)
        for panels in like_panels(results)
        for section in results.detail(*panels[0].key).sections
        if section.name == name and wanted({step.symbol for step in in_order(section.steps)})
    ]
    groups = alike(
        found, lambda each: (*each[0].notes, *((step.title, round(step.value, 6)) for step in in_order(each[0].steps)))
    )
    groups.sort(key=lambda group: -sum(len(panels) for _section, panels in group))
    sections = []
    for group in groups:
        where = floors_title(results, (panel.floor for _section, panels in group for panel in panels))
        title = Text("{where}: panel {id} and those like it", where=where, id=group[0][1][0].id)
        sections.append(replace(group[0][0], title=title))
    return cut(report, sections, _MOST)
