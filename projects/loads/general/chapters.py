"""The chapter on the combinations for the analysis model."""

from collections.abc import Iterator

from django.utils.translation import gettext_lazy as _

from projects.loads.general.context import analysis_context
from projects.reports.chapters import Chapter
from projects.reports.description import Report


def _analysis(report: Report) -> Iterator[str]:
    analysis = report.results.data["analysis"]
    if analysis["variants"] or "H" in analysis["patterns"] or (report.short and analysis["rules"]):
        yield report.html("loads/general/analysis_chapter.html", **analysis_context(report.results))


CHAPTERS = [Chapter(_("Combinations for the analysis model"), 105, _analysis, key="analysis")]
