"""Stairs, continuous beams, machines, cranes, fittings and concentrated loads."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any

from django.utils.html import format_html_join
from django.utils.translation import get_language_bidi, gettext
from django.utils.translation import gettext_lazy as _

from calculations.common.text import Text
from calculations.schema.results.live import RunData
from projects.common.drawing.canvas import Drawing
from projects.common.figures import ltr, text_html
from projects.common.tables import Column, Table
from projects.loads.live.drawings.runs import envelope_drawings, pattern_drawings
from projects.loads.live.listing import DRAWINGS, GROUPS, Entry, entries, tables_of
from projects.loads.live.tables import governed_beams, slab_strips
from projects.reports.chapters import Chapter
from projects.reports.chapters.to_apply import Block, ToApply
from projects.reports.description import Report
from projects.reports.grouping import cut
from projects.results import names
from projects.wording import quantity

# At standard depth: how many of each group are worked in full, and how many rows a list has.
_WORKED = {"stairs": 1, "continuous": 1, "machines": 1, "cranes": 1}
_MOST_ROWS = 10
_HALF_PAGE = 320


def write(report: Report) -> Iterator[str]:
    results = report.results
    for group, title in GROUPS.items():
        if not (listed := entries(results, group)):
            continue
        count = len(listed) if report.full else _WORKED.get(group, 0)
        worked = [_worked(report, entry) for entry in listed[:count]]
        rest = listed[count:] if report.full else listed[count : count + 4 * _MOST_ROWS]
        context = {
            "title": title,
            "worked": worked,
            "listed": [(entry, "") for entry in rest],
            "unlisted": len(listed) - len(worked) - len(rest),
        }
        yield report.html("loads/live/chapter.html", **context)
    beams = governed_beams(results)
    if beams.rows or entries(results, "concentrated"):
        shown = beams if report.full else replace(beams, rows=beams.rows[:_MOST_ROWS])
        strips = slab_strips(results, longest_only=not report.full)
        more = len(beams.rows) - len(shown.rows)
        yield report.html("loads/live/chapter_checks.html", beams=shown, more=more, strips=strips, full=report.full)


def _worked(report: Report, entry: Entry) -> dict[str, Any]:
    """Drawings stand in two columns."""
    detail, display, kind = report.results.detail(*entry.key), report.results.display, entry.key[0]
    columns: list[list[Drawing]] = []
    if kind == "continuous":
        columns = [draw(detail.data_as(RunData), display, _HALF_PAGE) for draw in (pattern_drawings, envelope_drawings)]
    elif kind in DRAWINGS and (report.full or kind != "machine"):
        columns = [[drawing] for drawing in DRAWINGS[kind](detail, display)]
    tables, sections = tables_of(kind, detail), detail.sections
    if not report.full:
        tables, sections = tables[:2], sections[:1] if kind in ("stair", "continuous") else sections
    return {"entry": entry, "columns": columns, "tables": tables, "sections": sections}


def _to_apply(report: Report) -> Iterator[Block]:
    results = report.results
    listed, more = cut(report, [*entries(results, "stairs"), *entries(results, "cranes")], _MOST_ROWS)

    def loads(entry: Entry) -> str:
        figures = [each for each in entry.figures if entry.key[0] != "stair" or each["unit"] == "kN/m2"]
        said = (
            (text_html(Text.from_json(each["title"])), ltr(quantity(each["value"], each["unit"], results.display)))
            for each in figures
        )
        return format_html_join("؛ " if get_language_bidi() else "; ", "{}: {}", said)

    columns = [Column(gettext("Element")), Column(gettext("Floors")), Column(gettext("Loads"))]
    rows = [[entry.title, entry.floors, loads(entry)] for entry in listed]
    titles = (str(GROUPS[group]) for group in GROUPS if group in ("stairs", "cranes") and entries(results, group))
    yield Block(names.listed(titles), Table(columns, rows), left_out=more)


TO_APPLY = [ToApply(30, _to_apply)]
CHAPTERS = [Chapter(_("Stairs and special live loads"), 65, write, key="special_live", in_short=False)]
