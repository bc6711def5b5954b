from collections.abc import Iterator

from django.utils.translation import gettext_lazy as _

from projects.drawings.plan import base_plan
from projects.reports.chapters import Chapter
from projects.reports.description import Report


def loading_plans(report: Report) -> Iterator[str]:
    for floor in report.results.data["floors"][:1]:
        name = floor["name"]
        detail = report.results.detail("column", name, next(iter(floor["columns"])))
        yield report.html("reports/loading_plan.html", plan=base_plan(report.results, name), detail=detail)


CHAPTERS = [Chapter(_("Loading plans"), 60, loading_plans)]
