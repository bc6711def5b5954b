"""What rests on a member within its width but off its centre."""

from collections.abc import Iterator

from django.utils.translation import gettext_lazy

from projects.common.tables import Table
from projects.reports.chapters import Chapter
from projects.reports.description import Report
from projects.reports.grouping import alike, cut
from projects.results.framing import eccentricities_of, eccentricity_table
from projects.results.names import floor_list

_MOST_LINES = 60


def eccentricities(report: Report) -> Iterator[str]:
    results = report.results
    greatest_first = sorted(eccentricities_of(results), key=lambda placed: -round(placed[1]["eccentricity"], 6))
    groups, left_out = cut(report, alike(greatest_first, lambda placed: repr(placed[1])), _MOST_LINES)
    if groups:
        table = eccentricity_table(results, [group[0] for group in groups])
        floors = [floor_list(results, (floor for floor, _row in group)) for group in groups]
        rows = [[listed, *row[1:]] for listed, row in zip(floors, table.rows, strict=True)]
        yield report.html("reports/eccentricities.html", offsets=Table(table.columns, rows), count=left_out)


CHAPTERS = [Chapter(gettext_lazy("Eccentricities"), 135, eccentricities, key="eccentricities", in_short=False)]
