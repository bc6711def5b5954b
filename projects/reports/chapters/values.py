"""The appendix on the code's values: what each rests on, and who checked it."""

from collections.abc import Iterator

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from calculations.common.text import Amount, Text
from calculations.results import Results
from projects.common.figures import clause, day
from projects.common.tables import Cell, Column, Table
from projects.reports.chapters import Chapter
from projects.reports.description import Check, Report
from projects.results.basis import amount, basis_of


def values(report: Report) -> Iterator[str]:
    results, issue = report.results, report.description.issue
    context = basis_of(results)
    if issue and issue.checks:
        columns = (_("Figure or rule"), _("Clause"), _("Value"), _("Answer"), _("Checked by"), _("Date"))
        context["checks"] = Table(
            [Column(label) for label in columns], [_answer(results, each) for each in issue.checks]
        )
    yield report.html("reports/values.html", **context)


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


CHAPTERS = [Chapter(gettext_lazy("Basis of the values"), 900, values, key="values", required=True, appendix=True)]
