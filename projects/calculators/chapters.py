"""The quick calculations that the engineer attached."""

from collections.abc import Iterator

from django.utils.translation import gettext_lazy as _

from projects.calculators.sheet import calculate, calculators
from projects.reports.chapters import Chapter
from projects.reports.description import Report


def write(report: Report) -> Iterator[str]:
    for attached in report.description.calculators:
        building = report.results.building
        differs = attached["query"]["edition"] != building.edition
        corrections = None if differs else building.code_values
        calculation = calculate(calculators()[attached["calculator"]], attached["query"], corrections)
        context = calculation.context() | {"note": attached["note"], "differs": differs, "brief": not report.full}
        yield report.html("calculators/chapter.html", **context)


CHAPTERS = [Chapter(_("Attached calculations"), 200, write, key="calculators")]
