"""Members worked in full: the most heavily loaded of each sort, and those that the engineer picked."""

from collections.abc import Iterable, Iterator, Sequence
from typing import Any

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from calculations.common.text import Text
from calculations.common.trace import Detail, Section, Step, in_order
from calculations.results import Results
from calculations.schema.results.members import CombinationKey
from projects.common.tables import Column, Table
from projects.reports.chapters import Chapter
from projects.reports.description import Report
from projects.reports.grouping import alike
from projects.results.condensing import quoted, rewritten
from projects.results.drawings.beam import beam_drawing, drawn_combination
from projects.results.drawings.loading import member_plan
from projects.results.drawings.plan import FloorPlan
from projects.results.drawings.storeys import stack_drawing
from projects.results.framing import framing_of
from projects.results.member_tables import cases_table, stack_of
from projects.results.members import GRAVITY_LOADS, Member, lifted, members_of, span_by_span
from projects.results.names import COLLECTIONS, detail_text

_TALLEST_STACK_DRAWN = 24
_NOTABLE_REDUCTION = 0.9
_WALL_LOAD = Text("Line load of the wall")


def worked_members(report: Report) -> Iterator[str]:
    results = report.results
    chosen: dict[tuple[str, ...], Member] = {}
    rows: list[list[Any]] = []

    def choose(reason: str, member: Member, among: int | None) -> None:
        chosen.setdefault(member.key, member)
        rows.append([reason, detail_text(member.key), among])

    for sort, members in _sorts(results):
        for group in alike(members, lambda each: results.floor(each.floor)["plan"]) if report.full else [members]:
            choose(sort, max(group, key=Member.combined), len(group))
    spans = [*span_by_span(members_of(results, "beams")), *members_of(results, "bearing_walls")]
    if twisted := [span for span in spans if span.torque]:
        choose(_("Greatest torque"), max(twisted, key=lambda span: round(span.torque or 0, 6)), len(twisted))
    rising = lifted(results)
    if rising and (report.full or not any(member.uplift for member in chosen.values())):
        choose(_("Greatest net uplift"), rising[0], len(rising))
    for key in map(tuple, report.description.members):
        if key in results.details and key[0] in COLLECTIONS:
            choose(_("Picked by the engineer"), Member.at(results, key), None)
    if not rows:
        return
    columns = [Column(_("Sort of member")), Column(_("Worked in full")), Column(_("Members of this sort"), "")]
    yield report.html("reports/worked_members.html", sorts=Table(columns, rows))
    for member in _with_their_beams(results, chosen.values()):
        yield report.html("reports/member.html", **_member(report, member))


def _with_their_beams(results: Results, members: Iterable[Member]) -> list[Member]:
    """A span comes after its whole beam, which shows where it lies. A whole beam brings the steps of its worst span."""
    listed: dict[tuple[str, ...], Member] = {}
    for member in members:
        whole = [Member.at(results, ("beam", member.floor, member.part_of))] if member.part_of else []
        listed |= {each.key: each for each in (*whole, member, *([member.worst_span] if member.spans else []))}
    return list(listed.values())


def _sorts(results: Results) -> list[tuple[str, list[Member]]]:
    plans = results.building.plans
    cantilevers = {
        (floor.name, beam.id)
        for floor in results.building.floors
        for beam in (plans[floor.plan].beams if floor.plan in plans else ())
        if beam.cantilever
    }
    floor_beams, reduced, roof_beams, overhanging, grouped = sorts = [[] for _sort in range(5)]  # type: ignore[var-annotated]
    for beam in span_by_span(members_of(results, "beams")):
        if "on_wall" in beam.row:
            continue
        if "grillage" in beam.row:
            grouped.append(beam)
        elif (beam.floor, beam.id) in cantilevers or "overhang" in beam.row:
            overhanging.append(beam)
        elif beam.figure("Lr0"):
            roof_beams.append(beam)
        else:
            (reduced if (beam.reduction or 1) < _NOTABLE_REDUCTION else floor_beams).append(beam)
    titles = (_("Floor beams"), _("Floor beams with much reduced live load"), _("Roof beams"), _("Cantilevers"))
    found = [
        *zip((*titles, _("Beams that are solved together")), sorts, strict=True),
        (_("Bearing walls"), list(members_of(results, "bearing_walls"))),
        (_("Columns"), list(members_of(results, "columns"))),
    ]
    return [(title, members) for title, members in found if members]


def _member(report: Report, member: Member) -> dict[str, Any]:
    results = report.results
    detail = results.detail(*member.key)
    plan = member_plan(FloorPlan(results, member.floor, 190, 185, gap=12), member, detail).drawing
    plan.legend_entries.clear()
    context: dict[str, Any] = {"member": member, "title": detail_text(member.key), "plan": plan}
    context |= framing_of(results, member)
    context["sections"] = [] if member.spans else _sections(report, member, detail)
    if member.collection == "columns":
        stack = stack_of(results, detail)
        place = [each.key for each in stack].index(member.key)
        start = max(min(place - _TALLEST_STACK_DRAWN // 2, len(stack) - _TALLEST_STACK_DRAWN), 0)
        context["diagram"] = stack_drawing(results, member, stack[start : start + _TALLEST_STACK_DRAWN], 220, storey=24)
    elif member.collection != "panels":
        context["combination"] = drawn_combination(member, "governing")
        context["diagram"] = beam_drawing(member, detail, "governing", results.display, 330, 40)
    if report.full or member.key in report.description.members:
        context["cases"] = cases_table(results, member)
    return context


def _sections(report: Report, member: Member, detail: Detail) -> Sequence[Section]:
    """Every gravity case, and of snow and wind the cases that govern. A combination brings in any other it takes."""
    cases = {*GRAVITY_LOADS, *member.worst_cases.values()} if report.full else set(GRAVITY_LOADS)
    sets: list[CombinationKey] = ["governing", "least"] if member.uplift else ["governing"]
    if report.full or member.collection != "beams" or member.key in report.description.members:
        sets += ["allowable", "service"] if report.full else ["allowable"]
    cases.update(case for which in sets if (chosen := member.under(which)) for case in chosen["factors"])
    wanted = {"area", "slab", "statics-governing", *sets, *(f"case-{case}" for case in cases)}
    wanted |= {"worst", "cranes", "envelope", "statics-shear", *(section for section, _check in member.local_loads)}
    wanted |= {"bed", "torque", "grillage"}
    wanted |= {"statics-D", "statics-L"} if report.full else set()
    sections = [section for section in detail.sections if section.name in wanted or member.collection == "panels"]
    sections.sort(key=lambda section: section.name == "worst")
    return sections if report.full or member.collection == "panels" else _down_to_other_chapters(sections)


def _down_to_other_chapters(sections: Sequence[Section]) -> list[Section]:
    """Stops at what another chapter works out: a pressure of snow or wind, a wall's load, a seismic coefficient."""
    of_weather = [
        each for each in sections if each.name.startswith("case-") and each.name[5:] not in (*GRAVITY_LOADS, "Lh")
    ]
    pressures = {
        (step.title, step.value) for each in of_weather for step in in_order(each.steps) if step.unit == "kN/m2"
    }

    def change(step: Step) -> Step:
        is_elsewhere = (
            (step.title, step.value) in pressures or step.title == _WALL_LOAD or step.symbol in ("C_v", "C_vm")
        )
        return quoted(step) if is_elsewhere and step.formula else step

    return rewritten(sections, change)


CHAPTERS = [Chapter(gettext_lazy("Members worked in full"), 110, worked_members, key="worked", in_short=False)]
