"""The chapter on snow, rain and ice."""

from collections.abc import Iterator

from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from calculations.common.text import Text
from calculations.common.trace import Section
from projects.common.tables import Cell, Column, Table
from projects.loads.snow.context import IN_PRINT, ShownCase, case_rows, overview, shown_cases
from projects.reports.chapters import Chapter
from projects.reports.chapters.to_apply import Block, ToApply
from projects.reports.description import Report
from projects.reports.grouping import alike
from projects.results.names import floor_list

_MOST_EDGES, _MOST_EDGES_IN_SHORT, _MOST_MEMBERS, _MOST_WORKED = 12, 3, 5, 4
_UNIFORM = ("R", "S:minimum")


def write(report: Report) -> Iterator[str]:
    results = report.results
    if not results.data.keys() & {"snow", "rain", "ice"}:
        return
    shown, printed = [], set()
    most_edges = None if report.full else _MOST_EDGES_IN_SHORT if report.short else _MOST_EDGES
    for case in shown_cases(results, IN_PRINT, most_edges):
        sections = list(case.detail.sections) if report.full else _abridged(case, report.short)
        # The same wind from the other side has the same working.
        working = str([(step.symbol, round(step.value, 9)) for section in sections for step in section.steps])
        repeats = not report.full and (case.row["kind"], working) in printed
        printed.add((case.row["kind"], working))
        shown.append(
            {
                "case": case,
                "is_drawn": report.full or case.row["name"] not in _UNIFORM,
                "sections": [] if repeats else sections,
                "repeats": repeats,
                "more_edges": len(case.row["edges"]) - len(case.edges.rows),
                "abridged": len(sections) < len(case.detail.sections),
            }
        )
    yield report.html(
        "loads/snow/chapter.html", shown=shown, **overview(results, most=30 if report.full else _MOST_MEMBERS)
    )


def _abridged(case: ShownCase, short: bool) -> list[Section]:
    """Of a case's edges, the greatest of each kind is worked in full; the table has the others."""
    parts = [section for section in case.detail.sections if section.name.startswith("part-")]
    kept = {section.name for section in parts[:_MOST_WORKED]}
    if case.row["edges"]:
        kept = set({edge["kind"]: edge["section"] for edge in reversed(case.row["edges"])}.values())
        kept = {case.row["edges"][0]["section"]} if short else kept
    sections = [section for section in case.detail.sections if section not in parts or section.name in kept]
    return [section for section in sections if section.steps] if short else sections


def _to_apply(report: Report) -> Iterator[Block]:
    results, rows = report.results, []
    for case in case_rows(results):
        title = Text.from_json(case["title"])
        if case["applies"] and case["name"] == "S":
            loads = alike(results.data["snow"]["roofs"], lambda roof: round(roof["balanced"], 6))
            for roofs in loads:
                rows.append(
                    [
                        title,
                        floor_list(results, (roof["floor"] for roof in roofs))
                        if len(loads) > 1
                        else gettext("all that is open to the sky"),
                        Cell(roofs[0]["balanced"], strong=True),
                    ]
                )
        elif case["applies"]:
            rows.append(
                [title, "" if case["name"] in _UNIFORM else gettext("at its peak"), Cell(case["peak"], strong=True)]
            )
    columns = [Column(gettext("Load case")), Column(gettext("Where")), Column("", "kN/m2")]
    note = gettext("Each case is a whole load, on plan. The snow chapter gives its shape.")
    if "ice" in results.data:
        note += " " + gettext("It gives the ice too.")
    yield Block(gettext("Snow and rain"), Table(columns, rows), note, narrow=True)


TO_APPLY = [ToApply(50, _to_apply)]
CHAPTERS = [Chapter(_("Snow, rain and ice"), 70, write, key="snow")]
