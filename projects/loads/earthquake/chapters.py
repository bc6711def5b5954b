"""The chapters on seismic weight and base shear, and on what follows from them."""

from collections.abc import Iterator

from django.utils.translation import gettext_lazy as _

from calculations.common.trace import Section
from calculations.results import Results
from projects.loads.earthquake.context import seismic_context
from projects.reports.chapters import Chapter
from projects.reports.description import Report

_PLANS_IN_A_ROW = 4


def _seismic(report: Report) -> Iterator[str]:
    results = report.results
    if not (context := seismic_context(results, printing=True)):
        return
    yield report.html("loads/earthquake/chapter.html", **context, worked=_base_shear_steps(results, report.full))
    if "plans" in context:
        plans = context["plans"]
        rows = [plans[start : start + _PLANS_IN_A_ROW] for start in range(0, len(plans), _PLANS_IN_A_ROW)]
        steps = {
            "stability": _sections(results, "stability") if report.full else [],
            "walls": _wall_steps(results, report.full),
        }
        yield report.html(
            "loads/earthquake/checks_chapter.html", **context, plan_rows=rows, worked=steps, full=report.full
        )


def _base_shear_steps(results: Results, full: bool) -> list[Section]:
    """The standard report leaves out each floor's, and those along y if they are the same as along x."""
    weight, along_x, along_y = (_sections(results, name) for name in ("weight", "x", "y"))
    along_y = [section for section in along_y if section.name != "spectrum"]
    if full:
        return along_x + along_y + weight
    x, y = results.data["seismic"]["x"], results.data["seismic"]["y"]
    is_alike = (x["c"], x["k"], x["period"]) == (y["c"], y["k"], y["period"])
    shown = {"spectrum", "shear-x", "vertical", *(() if is_alike else ("shear-y",))}
    return [section for section in along_x + along_y + weight if section.name in shown]


def _wall_steps(results: Results, full: bool) -> list[Section]:
    """The standard report works out only the wall that earthquake loads most."""
    sections, rows = _sections(results, "walls"), results.data["seismic"]["walls"]["rows"]
    if full or not rows:
        return sections
    return [max(zip(sections, rows, strict=True), key=lambda pair: pair[1]["earthquake"])[0]]


def _sections(results: Results, name: str) -> list[Section]:
    return list(results.detail("seismic", name).sections) if ("seismic", name) in results.details else []


CHAPTERS = [Chapter(_("Seismic weight and base shear"), 90, _seismic, key="seismic")]
