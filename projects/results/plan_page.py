"""The plan of a floor as its page shows it: coloured as the reader chose, with a member picked out."""

from typing import Any

from django.utils.translation import gettext as _

from calculations.common.trace import Key
from calculations.schema.results.members import FloorRow
from projects.results.drawings import loading
from projects.results.drawings.plan import FloorPlan
from projects.results.member_tables import carriers_table, cases_table, feeds_table
from projects.results.members import Member
from projects.results.names import COLLECTIONS, case_text, detail_text
from projects.results.source import Source
from projects.wording import say

# Placed live load is never reduced, so the plan's data holds it under the plain letter.
_PLACED_AS = {"L0": "L", "Lr0": "Lr"}


def plan_context(source: Source, floor: FloorRow) -> dict[str, Any]:
    results, query, name = source.results, source.request.GET, floor["name"]
    colourings = {"use": _("Use")} | {case: say(case_text(results, case), results.display) for case in floor["applied"]}
    colour = query.get("colour", "")
    colour = colour if colour in colourings else "use"
    hidden = query.get("areas") == "off"
    view = {"floor": name, "colour": colour, "areas": "off" * hidden}

    def selecting(key: Key) -> str:
        if key[0] not in COLLECTIONS:
            return source.detail_url(key)
        return source.url("results_plan", **view, kind=key[0], id=key[2])

    side = max(480, 52 * len(floor["panels"]) ** 0.5)
    plan = FloorPlan(results, name, side * 1.25, side, url_of=selecting)
    key = (query.get("kind", ""), name, query.get("id", ""))
    member = Member.at(results, key) if key[0] in COLLECTIONS and key in results.details else None
    detail = results.detail(*key) if member else None

    if colour == "use":
        fills, figures = loading.colour_by_use(plan)
    else:
        loads = {panel: row["loads"].get(colour, 0.0) for panel, row in floor["panels"].items()}
        fills, figures = loading.colour_by_load(plan, loads)
    plan.panels({} if member else fills)
    if member and detail:
        plan.drawing.legend_entries.clear()
        loading.shade_feeds(plan, member, detail)
    if not hidden:
        loading.draw_tributaries(plan)
    if not member:
        loading.draw_placed_loads(plan, ["D" if colour == "use" else _PLACED_AS.get(colour, colour)], colour != "use")
    plan.frame()
    if member and detail:
        loading.mark_member(plan, member, detail)
    loading.mark_panels(plan, lambda panel: (panel, "" if member and colour == "use" else figures.get(panel, "")))
    plan.names()

    context = {"floor": floor, "colourings": colourings, "colour": colour, "hidden": hidden, "plan": plan.drawing}
    context["floor_key"] = ("floor", name)
    if member and detail:
        context |= {"member": member, "title": detail_text(key), "whole_floor": source.url("results_plan", **view)}
        if member.collection == "panels":
            context["tables"] = [
                cases_table(results, member, source.detail_url),
                carriers_table(key, detail, source.detail_url),
            ]
        else:
            context["tables"] = [feeds_table(results, member, detail, source.detail_url)]
    return context
