"""The chapter on soil and water pressure."""

from collections.abc import Iterator
from dataclasses import replace

from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from calculations.common.text import Amount, Text
from calculations.common.trace import Section
from calculations.results import Results
from calculations.schema.results.soil import SoilWall
from projects.common.tables import Cell, Column, Table
from projects.loads.soil.context import soil_context
from projects.loads.soil.tables import sides_of, wall_title
from projects.reports.chapters import Chapter
from projects.reports.chapters.to_apply import Block, ToApply
from projects.reports.description import Report
from projects.wording import say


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


def _to_apply(report: Report) -> Iterator[Block]:
    if not (soil := report.results.data.get("soil")):
        return
    columns = [Column(gettext("Side")), Column(gettext("Depth in the soil"), "m")]
    columns += Column(gettext("Static pressure"), "kN/m2"), Column(gettext("Added in an earthquake"), "kN/m2")
    rows = [
        [sides_of(wall), at["depth"], Cell(at["total"], strong=True), at["seismic"] or None]
        for wall in soil["walls"]
        for at in wall["ordinates"]
    ]
    uplift = soil["uplift"] and Text(
        "Water lifts the base by {pressure}.", pressure=Amount(soil["uplift"]["pressure"], "kN/m2")
    )
    note = say(uplift, report.results.display) if uplift else ""
    yield Block(gettext("Soil on the basement walls"), Table(columns, rows), note, narrow=True)


TO_APPLY = [ToApply(60, _to_apply)]
CHAPTERS = [Chapter(_("Soil and water pressure"), 95, _soil, key="soil")]
