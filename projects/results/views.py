"""The result pages, each for a project and for a revision."""

from typing import Any

from django.core.paginator import Paginator
from django.http import HttpResponse
from django.utils.translation import gettext as _

from projects.results import totals
from projects.results.basis import basis_of
from projects.results.details import detail_pages
from projects.results.drawings.foundation import foundation_drawing
from projects.results.drawings.storeys import weights_drawing
from projects.results.ground import ground_tables
from projects.results.members import lifted, other_loads, supports_of
from projects.results.names import case_text, detail_text
from projects.results.plan_page import plan_context
from projects.results.schedule_page import schedule_context
from projects.results.schedules import combination_titles
from projects.results.source import Source
from projects.wording import say

_MOST_PROBLEMS = 200
_SUPPORTS_ON_A_PAGE = 300


def overview(source: Source) -> HttpResponse:
    results, rising = source.results, lifted(source.results)
    context: dict[str, Any] = basis_of(results) | {
        "headlines": totals.headlines(results),
        "balance": totals.balance_table(results),
        "greatest": totals.greatest_table(results, source.detail_url),
        "lateral": totals.lateral_table(results),
        "lifted": len(rising),
        "lifted_url": rising and source.url("results_schedules", kind=rising[0].collection, only="uplift"),
    }
    more = max(len(results.problems) - _MOST_PROBLEMS, 0)
    return source.render(
        "results/overview.html", context | {"problems": context["problems"][:_MOST_PROBLEMS], "more": more}
    )


def plan(source: Source) -> HttpResponse:
    floors = {floor["name"]: floor for floor in source.results.data["floors"]}
    plans = [floor["plan"] for floor in floors.values()]
    typical = max(floors, key=lambda name: plans.count(floors[name]["plan"]), default="")
    name = source.request.GET.get("floor") or typical
    if name not in floors:
        return source.render("results/missing.html", status=404 if floors else 200)
    return source.render("results/plan.html", plan_context(source, floors[name]))


def schedules(source: Source) -> HttpResponse:
    return source.render("results/schedules.html", schedule_context(source))


def foundation(source: Source) -> HttpResponse:
    results = source.results
    members = [member for member, _place in supports_of(results)]
    figures = {str(which): title for which, title in combination_titles(members[0] if members else None).items()}
    if members and members[0].envelope:
        figures["least"] = _("Least downward load")
    figures |= {
        load: say(case_text(results, load), results.display)
        for load in ("D", "L0", "L", "Lp", "Lr")
        if any(member.figure(load) for member in members)
    }
    figures |= {load: _("Worst case of %(load)s") % {"load": load} for load in other_loads(results)}
    chosen = source.request.GET.get("figure", "")
    chosen = chosen if chosen in figures else "governing"
    side = max(340, 50 * len(members) ** 0.5)
    page = Paginator(members, _SUPPORTS_ON_A_PAGE).get_page(source.request.GET.get("page"))
    context = {
        "figures": figures,
        "chosen": chosen,
        "plan": members and foundation_drawing(results, [chosen], side * 1.25, side, source.detail_url),
        "loads": totals.foundation_table(results, list(page), source.detail_url),
        "points": totals.wall_points_table(list(page)),
        "feet": totals.feet_table(results),
        "ground": ground_tables(results, source.detail_url),
        "page": page,
        "address": source.url("results_foundation", figure=chosen),
    }
    return source.render("results/foundation.html", context)


def storeys(source: Source) -> HttpResponse:
    results = source.results
    context = {"chart": weights_drawing(results), "weights": totals.weights_table(results, source.detail_url)}
    return source.render("results/storeys.html", context)


def steps(source: Source) -> HttpResponse:
    key = tuple(source.request.GET.getlist("key"))
    if key not in source.results.details:
        return source.render("results/missing.html", status=404)
    detail = source.results.detail(*key)
    title = detail_text(key) or (detail.sections[0].title if detail.sections else _("Calculation steps"))
    context = {"key": key, "detail": detail, "title": title, "folded": len(detail.sections) > 5}
    if page := detail_pages().get(key[0]):
        return source.render(page.template, context | page.context(source, key, detail))
    return source.render("results/detail.html", context)
