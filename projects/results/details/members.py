"""The pages of panels, beams, bearing walls and columns."""

from typing import Any

from django.utils.translation import gettext as _

from calculations.common.trace import Detail, Key
from calculations.schema.results.member_details import SpanData
from projects.models.projects import Project
from projects.results import member_tables
from projects.results.details import DetailPage, member_tables_of_loads
from projects.results.drawings.beam import DrawnLoad, beam_drawing, drawn_combination
from projects.results.drawings.loading import member_plan
from projects.results.drawings.plan import FloorPlan
from projects.results.drawings.storeys import stack_drawing
from projects.results.framing import framing_of
from projects.results.members import Member
from projects.results.names import case_text, isolated
from projects.results.picked import picked_members
from projects.results.schedules import combination_titles
from projects.results.source import Source
from projects.results.totals import wall_points_table
from projects.wording import say

_Choices = dict[str, tuple[str, DrawnLoad]]


def _any_member(source: Source, key: Key, detail: Detail) -> dict[str, Any]:
    results, member = source.results, Member.at(source.results, key)
    plan = FloorPlan(results, member.floor, 230, 260, url_of=source.detail_url, gap=16)
    context = {
        "member": member,
        "plan": member_plan(plan, member, detail).drawing,
        "plan_url": source.url("results_plan", floor=member.floor, kind=key[0], id=member.id),
        "cases": member_tables.cases_table(results, member, source.detail_url),
        "picked": isinstance(source.owner, Project) and key in picked_members(source.owner),
        **framing_of(results, member, source.detail_url),
    }
    if member.collection != "panels":
        context["feeds"] = member_tables.feeds_table(results, member, detail, source.detail_url)
        context["combinations"] = member_tables.combinations_table(member, detail)
        context["points"] = wall_points_table([member], named=False)
        context["load_tables"] = [table for make in member_tables_of_loads() if (table := make(source, member))]
    return context


def _panel(source: Source, key: Key, detail: Detail) -> dict[str, Any]:
    return _any_member(source, key, detail) | {"carriers": member_tables.carriers_table(key, detail, source.detail_url)}


def _span(source: Source, key: Key, detail: Detail) -> dict[str, Any]:
    results, context = source.results, _any_member(source, key, detail)
    member, data = Member.at(results, key), detail.data_as(SpanData)
    # By name: what the choice is called, and the load that it draws.
    worst: _Choices = {
        name: (f"{title}: {say(drawn_combination(member, name))}", name)
        for name, title in combination_titles(member).items()
    }
    cases: _Choices = {
        f"case-{case}": (say(case_text(results, case), results.display), {case: 1})
        for case in member_tables.loaded_cases(member)
    }
    all_spans = f" ({_('every span loaded')})" if "patterned" in data or member.spans else ""
    combinations: _Choices = {
        f"combination-{number}": (isolated(each["combination"]) + all_spans, each["factors"])
        for number, each in enumerate(data["combinations"], 1)
    }
    choices = worst | cases | combinations
    chosen = source.request.GET.get("load", "")
    chosen = chosen if chosen in choices else "governing"
    urls = [source.url("results_steps", key=key, load=name) for name in combinations]
    return context | {
        "load_groups": [(_("Governing"), worst), (_("Cases"), cases), (_("Combinations"), combinations)],
        "chosen": chosen,
        "diagram": beam_drawing(member, detail, choices[chosen][1], results.display),
        "combinations": member_tables.combinations_table(member, detail, urls),
    }


def _column(source: Source, key: Key, detail: Detail) -> dict[str, Any]:
    results, context = source.results, _any_member(source, key, detail)
    member, stack = context["member"], member_tables.stack_of(results, detail)
    return context | {
        "diagram": stack_drawing(results, member, stack, 300, source.detail_url),
        "stack": member_tables.stack_table(results, member, stack, source.detail_url),
    }


PAGES = [
    DetailPage("panel", _panel, "results/member.html"),
    DetailPage("beam", _span, "results/member.html"),
    DetailPage("bearing_wall", _span, "results/member.html"),
    DetailPage("column", _column, "results/member.html"),
]
