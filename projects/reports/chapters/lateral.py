"""Wind, other structures, seismic weight, and the combinations for the analysis model."""

from collections.abc import Iterator
from dataclasses import replace

from django.utils.translation import gettext_lazy as _

from calculations.trace import Section
from projects.drawings.structures import draw_structure
from projects.reports.chapters import Chapter, Report
from projects.results import wind_tables
from projects.results.lateral import analysis_context, seismic_context, wind_context

# At standard depth: rows in a list of members, and structures that are worked in full.
_MOST_ROWS, _WORKED_STRUCTURES = 16, 3


def _wind(report: Report) -> Iterator[str]:
    results = report.results
    context = wind_context(results, most=None if report.full else _MOST_ROWS)
    if not context:
        return
    basis = list(results.detail("wind", "basis").sections)
    axes = [section for axis in wind_tables.AXES for section in results.detail("wind", axis).sections]
    checks = list(results.detail("wind", "stability").sections)
    facades = [key for key in results.details if key[:2] == ("wind", "facade")]
    if report.full:
        strips = [(key[2], results.detail(*key).sections) for key in facades]
    else:
        # The second direction, the other floors and the other members repeat these lines with their own figures.
        basis = [section for section in basis if section.name != "limits"]
        axes, checks = [axes[0], _greatest(axes[1], "F_")], [each for each in checks if each.name.endswith("-x")]
        strips = [(key[2], results.detail(*key).sections[:1]) for key in facades[:1]]
    yield report.html("lateral/wind_chapter.html", **context, worked=basis + axes)
    cladding = results.detail("wind", "cladding").sections if report.full else []
    yield report.html("lateral/members_chapter.html", **context, strips=strips, cladding_steps=cladding, checks=checks)


def _structures(report: Report) -> Iterator[str]:
    results = report.results
    if rows := results.data.get("structures"):
        worked = [
            (row, draw_structure(row, results.display), results.detail("structure", row["id"]))
            for row in (rows if report.full else rows[:_WORKED_STRUCTURES])
        ]
        yield report.html("lateral/structures_chapter.html", structures=wind_tables.structures(rows), worked=worked)


def _seismic(report: Report) -> Iterator[str]:
    results = report.results
    if not (context := seismic_context(results)):
        return
    weight, along_x, along_y = (list(results.detail("seismic", name).sections) for name in ("weight", "x", "y"))
    if not report.full:
        alike = all(context["seismic"]["x"][key] == context["seismic"]["y"][key] for key in ("c", "k", "period"))
        weight, along_x, along_y = weight[1:], along_x[:1], [] if alike else along_y[:1]
    yield report.html("lateral/seismic_chapter.html", **context, worked=weight + along_x + along_y)


def _analysis(report: Report) -> Iterator[str]:
    if report.results.data["analysis"]["variants"]:
        yield report.html("lateral/analysis_chapter.html", **analysis_context(report.results))


def _greatest(section: Section, symbol: str) -> Section:
    steps = [step for step in section.steps if step.symbol.startswith(symbol)]
    return replace(section, steps=[max(steps, key=lambda step: step.value)])


CHAPTERS = [
    Chapter(_("Wind"), 80, _wind),
    Chapter(_("Other structures in wind"), 85, _structures),
    Chapter(_("Seismic weight and base shear"), 90, _seismic),
    Chapter(_("Combinations for the analysis model"), 105, _analysis),
]
