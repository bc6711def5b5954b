"""The chapter on snow, rain and ice."""

from collections.abc import Iterator

from django.utils.translation import gettext_lazy as _

from calculations.common.trace import Section
from projects.loads.snow.context import IN_PRINT, ShownCase, overview, shown_cases
from projects.reports.chapters import Chapter
from projects.reports.description import Report

_MOST_EDGES, _MOST_MEMBERS, _MOST_WORKED = 12, 5, 4


def write(report: Report) -> Iterator[str]:
    results = report.results
    if not results.data.keys() & {"snow", "rain", "ice"}:
        return
    shown, printed = [], set()
    for case in shown_cases(results, IN_PRINT, None if report.full else _MOST_EDGES):
        sections = list(case.detail.sections) if report.full else _abridged(case)
        # The same wind from the other side has the same working.
        working = str([(step.symbol, round(step.value, 9)) for section in sections for step in section.steps])
        repeats = not report.full and (case.row["kind"], working) in printed
        printed.add((case.row["kind"], working))
        shown.append(
            {
                "case": case,
                "sections": [] if repeats else sections,
                "repeats": repeats,
                "abridged": len(sections) < len(case.detail.sections),
            }
        )
    yield report.html(
        "loads/snow/chapter.html", shown=shown, **overview(results, most=30 if report.full else _MOST_MEMBERS)
    )


def _abridged(case: ShownCase) -> list[Section]:
    """Of a case's edges, the greatest of each kind is worked in full; the table has the others."""
    parts = [section for section in case.detail.sections if section.name.startswith("part-")]
    kept = {section.name for section in parts[:_MOST_WORKED]}
    if case.row["edges"]:
        kept = set({edge["kind"]: edge["section"] for edge in reversed(case.row["edges"])}.values())
    return [section for section in case.detail.sections if section not in parts or section.name in kept]


CHAPTERS = [Chapter(_("Snow, rain and ice"), 70, write, key="snow")]
