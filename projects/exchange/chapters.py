"""The ETABS model that is attached to a revision: its hash, and what its check found."""

from collections.abc import Iterator

from django.utils.translation import gettext_lazy as _

from projects.reports.chapters import Chapter
from projects.reports.description import Report


def write(report: Report) -> Iterator[str]:
    if checked := report.description.enclosures.get("model"):
        from projects.exchange.model_check.showing import shown

        context = shown(checked["findings"], with_plans=False) if checked["findings"] else {}
        yield report.html("exchange/model_check/chapter.html", checked=checked, **context)


CHAPTERS = [Chapter(_("Check of the ETABS model"), 195, write)]
