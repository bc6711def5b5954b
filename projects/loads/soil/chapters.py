"""The chapter on soil and water pressure."""

from collections.abc import Iterator
from dataclasses import replace

from django.utils.translation import gettext_lazy as _

from calculations.common.text import Text
from calculations.common.trace import Section
from calculations.results import Results
from calculations.schema.results.soil import SoilWall
from projects.loads.soil.context import soil_context
from projects.loads.soil.tables import wall_title
from projects.reports.chapters import Chapter
from projects.reports.description import Report


def _soil(report: Report) -> Iterator[str]:
    results = report.results
    if not (context := soil_context(results)):
        return
    walls = results.data["soil"]["walls"]
    if report.full:
        worked = [section for wall in walls for section in _sections(results, wall)]
    else:
        worked = _sections(results, max(walls, key=lambda wall: wall["thrust"]))[:1] if walls else []
    if results.data["soil"]["uplift"]:
        worked += results.detail("soil", "uplift").sections
    yield report.html("loads/soil/chapter.html", **context, worked=worked)


def _sections(results: Results, wall: SoilWall) -> list[Section]:
    return [
        replace(each, title=Text("{case}: {reason}", case=wall_title(wall), reason=each.title))
        for each in results.detail("soil", wall["sides"][0]).sections
    ]


CHAPTERS = [Chapter(_("Soil and water pressure"), 95, _soil, key="soil")]
