"""The chapters on seismic weight and base shear, and on what follows from them."""

from collections.abc import Iterator

from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from calculations.common.text import Amount, Text
from calculations.common.trace import Section
from calculations.results import Results
from calculations.schema.results.base import AXES
from projects.common.tables import Cell, Column, Table
from projects.loads.earthquake.context import seismic_context
from projects.loads.earthquake.tables.site import by_direction
from projects.reports.chapters import Chapter
from projects.reports.chapters.to_apply import Block, ToApply
from projects.reports.description import Report
from projects.results.names import case_symbol
from projects.wording import say

_WIDEST_OF_FOUR = 190  # pixels; wider plans stand two in a row


def _seismic(report: Report) -> Iterator[str]:
    results = report.results
    if not (context := seismic_context(results, printing=True)):
        return
    worked = [
        each for each in _base_shear_steps(results, report.full) if not (report.short and each.name == "vertical")
    ]
    yield report.html("loads/earthquake/chapter.html", **context, worked=worked)
    if report.short and "plans" in context:
        yield report.html("loads/earthquake/short_checks_chapter.html", **context)
    elif "plans" in context:
        plans = context["plans"]
        abreast = 4 if all(plan.view_box[2] <= _WIDEST_OF_FOUR for plan in plans) else 2
        rows = [plans[start : start + abreast] for start in range(0, len(plans), abreast)]
        steps = {
            "stability": _sections(results, "stability") if report.full else [],
            "walls": _wall_steps(results, report.full),
        }
        yield report.html(
            "loads/earthquake/checks_chapter.html",
            **context,
            plan_rows=rows,
            plan_width=660 // abreast,
            worked=steps,
            full=report.full,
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


def _to_apply(report: Report) -> Iterator[Block]:
    if not (seismic := report.results.data.get("seismic")):
        return
    display = report.results.display
    columns = [Column(gettext("Along")), Column("", "", "C", decimals=4), Column("", "", "k")]
    columns += Column(gettext("Factor on E"), ""), Column(gettext("Base shear"), "kN", "V")
    figures = {
        axis: [
            seismic[axis]["c"],
            seismic[axis]["k"],
            seismic[axis].get("rho", seismic["redundancy"]),
            seismic[axis]["base_shear"],
        ]
        for axis in AXES
    }
    rows = [[axes, *(Cell(each, strong=True) for each in row)] for axes, row in by_direction(figures)]
    note = Text(
        "From the base at {base}, with an accidental eccentricity of {share}. Its chapter gives Ev.",
        base=Amount(seismic["base"], "m"),
        share=Amount(100 * seismic["eccentricity"], "%"),
    )
    warning = ""
    if "spectrum" in seismic and seismic["spectrum"]["source"] == "sample":
        warning = gettext("Ss and S1 are sample values, not read from the maps. Replace them before use.")
    yield Block(gettext("Earthquake"), Table(columns, rows), say(note, display), narrow=True, warning=warning)

    shares, has_stores = seismic["shares"], any(row["parts"].get("storage") for row in seismic["storeys"])
    loads = [load for load in shares if shares[load] and (load != "L_storage" or has_stores)]
    columns = [
        Column(gettext("Stores"), "") if load == "L_storage" else Column("", "", case_symbol(load)) for load in loads
    ]
    note = Text(
        "A floor takes half of what stands in the storeys over and under it. The whole is {weight}.",
        weight=Amount(seismic["weight"], "kN"),
    )
    either = gettext("A roof takes its snow or its live load, whichever is greater.") if seismic.get("standard") else ""
    table = Table(columns, [[Cell(shares[load], strong=True) for load in loads]])
    yield Block(gettext("Mass source"), table, f"{say(note, display)} {either}", narrow=True)


TO_APPLY = [ToApply(80, _to_apply)]
CHAPTERS = [Chapter(_("Seismic weight and base shear"), 90, _seismic, key="seismic")]
