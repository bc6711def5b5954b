"""The summary, and the basis."""

from collections.abc import Iterator

from django.utils.translation import gettext_lazy

from projects.reports.chapters import Chapter, chapters
from projects.reports.checked import unchecked_tables
from projects.reports.description import Report
from projects.reports.grouping import cut
from projects.results import totals
from projects.results.basis import basis_of, method_limits
from projects.results.drawings.storeys import weights_drawing
from projects.results.members import lifted
from projects.results.names import listed

_PROBLEMS_IN_THE_SUMMARY = 5
_MOST_PROBLEMS = 40
_MOST_FLOORS_CHARTED = 14


def summary(report: Report) -> Iterator[str]:
    results, issue = report.results, report.description.issue
    basis, floors = basis_of(results), results.data["floors"]
    pressing = [(each, where) for each, where in basis["problems"] if each.severity == "error" or not each.floors]
    limits = method_limits(results)
    pressing = [
        each for place, each in enumerate(pressing) if place < _PROBLEMS_IN_THE_SUMMARY or each[0].text in limits
    ]
    disputed = [check for check in issue.checks if check.difference] if issue else []
    unchecked = unchecked_tables(issue.checks) if issue else []
    # The summary is one page, and a notice takes the room of four floors of the chart.
    has_room = len(floors) + 4 * (len(pressing) + len(disputed) + bool(unchecked)) <= _MOST_FLOORS_CHARTED
    yield report.html(
        "reports/summary.html",
        **basis,
        first_problems=pressing,
        disputed=disputed,
        unchecked=unchecked,
        headlines=totals.headlines(results),
        greatest=totals.greatest_table(results),
        lateral=totals.lateral_table(results),
        lifted=len(lifted(results)),
        chart=weights_drawing(results, 440, 14) if len(floors) > 1 and has_room and not report.short else None,
    )


def basis(report: Report) -> Iterator[str]:
    context = basis_of(report.results)
    context["problems"], context["left_out"] = cut(report, context["problems"], _MOST_PROBLEMS)
    left_out = listed(str(chapter.title) for chapter in chapters() if chapter.is_left_out(report.description))
    yield report.html("reports/basis.html", **context, chapters_left_out=left_out)


CHAPTERS = [
    Chapter(gettext_lazy("Summary"), 10, summary, key="summary", required=True),
    Chapter(gettext_lazy("Basis of the calculations"), 20, basis, key="basis", required=True),
    Chapter(gettext_lazy("Engineer's notes"), 25, lambda report: (), key="notes"),
]
