"""The chapter on seismic weight and base shear."""

from collections.abc import Iterator

from django.utils.translation import gettext_lazy as _

from projects.loads.earthquake.context import seismic_context
from projects.reports.chapters import Chapter
from projects.reports.description import Report


def _seismic(report: Report) -> Iterator[str]:
    results = report.results
    if not (context := seismic_context(results)):
        return
    weight, along_x, along_y = (list(results.detail("seismic", name).sections) for name in ("weight", "x", "y"))
    if not report.full:
        x, y = results.data["seismic"]["x"], results.data["seismic"]["y"]
        alike = (x["c"], x["k"], x["period"]) == (y["c"], y["k"], y["period"])
        weight, along_x, along_y = weight[1:], along_x[:1], [] if alike else along_y[:1]
    yield report.html("loads/earthquake/chapter.html", **context, worked=weight + along_x + along_y)


CHAPTERS = [Chapter(_("Seismic weight and base shear"), 90, _seismic)]
