"""The appendix on the code's values: what each rests on, and who checked it."""

from collections.abc import Iterator

from django.utils.translation import gettext_lazy

from projects.reports.chapters import Chapter
from projects.reports.checked import by_table, checks_of
from projects.reports.description import Report


def values(report: Report) -> Iterator[str]:
    data, issue = report.results.data, report.description.issue
    checks = issue.checks if issue and issue.checks else checks_of((), report.results)
    yield report.html(
        "reports/values.html",
        checks=checks,
        tables=by_table(checks),
        interpretations=data["interpretations"],
        is_draft=not issue,
    )


CHAPTERS = [Chapter(gettext_lazy("Basis of the values"), 900, values, key="values", required=True, appendix=True)]
