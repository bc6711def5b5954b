"""The summary, and the basis."""

from collections.abc import Iterator

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from calculations.common.text import Amount, Text
from calculations.results import Results
from projects.common.figures import clause, day
from projects.common.tables import Cell, Column, Table
from projects.reports.chapters import Chapter
from projects.reports.description import Check, Report
from projects.reports.grouping import cut
from projects.results import totals
from projects.results.basis import amount, basis_of, method_limits
from projects.results.drawings.storeys import weights_drawing
from projects.results.members import lifted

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
    # The summary is one page, and a notice takes the room of four floors of the chart.
    has_room = len(floors) + 4 * (len(pressing) + len(disputed)) <= _MOST_FLOORS_CHARTED
    yield report.html(
        "reports/summary.html",
        **basis,
        first_problems=pressing,
        disputed=disputed,
        headlines=totals.headlines(results),
        greatest=totals.greatest_table(results),
        lateral=totals.lateral_table(results),
        lifted=len(lifted(results)),
        chart=weights_drawing(results, 440, 14) if len(floors) > 1 and has_room else None,
    )


def basis(report: Report) -> Iterator[str]:
    results, issue = report.results, report.description.issue
    context = basis_of(results)
    context["problems"], context["left_out"] = cut(report, context["problems"], _MOST_PROBLEMS)
    if issue and issue.checks:
        columns = (_("Figure or rule"), _("Clause"), _("Value"), _("Answer"), _("Checked by"), _("Date"))
        context["checks"] = Table(
            [Column(label) for label in columns], [_answer(results, each) for each in issue.checks]
        )
    yield report.html("reports/basis.html", **context)


def _answer(results: Results, check: Check) -> list[object]:
    answer: object = _("Confirmed")
    if check.difference:
        answer = Cell(_("The printed code differs"), strong=True)
    elif check.corrected is not None:
        answer = Cell(Text("Corrected to {value}", value=Amount(check.corrected, check.unit)), strong=True)
    return [
        check.title,
        clause(check.clause),
        amount(results, check.value, check.unit),
        answer,
        check.by,
        day(check.date),
    ]


CHAPTERS = [
    Chapter(gettext_lazy("Summary"), 10, summary, new_page=True),
    Chapter(gettext_lazy("Basis of the calculations"), 20, basis, new_page=True),
]
