"""The pages of uses, of the other live loads, and of the comparison of editions."""

from collections import Counter
from typing import Any

from django.http import HttpResponse
from django.shortcuts import render
from django.utils.translation import gettext_lazy

from calculations.common.text import search_form
from calculations.part6.edition import BASES
from calculations.part6.live.uses import uses
from calculations.problems import BuildingError
from calculations.schema.results.live import LiveGroup
from projects.building import choices
from projects.building.current import building_of, results_of
from projects.building.forms.edition import UsesForm
from projects.common import access
from projects.loads.live.comparison import Comparison, results_under
from projects.loads.live.listing import GROUPS, entries
from projects.loads.live.tables import governed_beams, slab_strips
from projects.models.projects import Project
from projects.results.source import Source

_ENTERED: tuple[LiveGroup, ...] = ("stairs", "continuous", "machines", "cranes", "fittings")


def live_loads(source: Source) -> HttpResponse:
    results, plans = source.results, list(source.results.building.plans)
    groups = [
        (group, title, [(entry, source.detail_url(entry.key)) for entry in listed])
        for group, title in GROUPS.items()
        if (listed := entries(results, group))
    ]
    plan = source.request.GET.get("plan", "")
    context = {
        "groups": groups,
        "beams": governed_beams(results, source.detail_url),
        "strips": slab_strips(results, source.detail_url),
        "plans": [(each, source.url("live_loads", plan=each)) for each in plans],
        "plan": plan if plan in plans else next(iter(plans), ""),
        "entered": [(kind, GROUPS[kind]) for kind in _ENTERED],
    }
    return source.render("loads/live/page.html", context)


@access.project_view
def compare_editions(request: access.Request, project: Project) -> HttpResponse:
    """Changes nothing: the other edition's building lives only for this request."""
    source = Source(request, project, results_of(project))
    building = source.results.building
    others = {edition: name for edition, name in choices.EDITIONS.items() if edition != building.edition}
    edition = request.GET.get("edition", "")
    edition = edition if edition in others else next(iter(others))
    form = UsesForm(building, edition, request.GET)
    if form.missing and "answered" not in request.GET:
        form = UsesForm(building, edition)
    context: dict[str, Any] = {"others": others, "edition": edition, "form": form}
    if form.is_valid():
        try:
            other = results_under(building, edition, form.answers())
        except BuildingError as error:
            context["faults"] = error.problems
        else:
            context |= {"faults": other.errors, "tables": Comparison(source.results, other, source.detail_url).tables()}
            context["compared"] = True
    return source.render("loads/live/comparison.html", context)


_RULES = {
    "balcony": gettext_lazy("Follows the room that it serves"),
    "adjoining": gettext_lazy("As the adjoining use"),
    "served": gettext_lazy("As the use that it serves"),
    "height": gettext_lazy("A minimum; more with the stack height"),
    "ask": gettext_lazy("The table gives no figure: give one"),
}


@access.project_view
def use_table(request: access.Request, project: Project) -> HttpResponse:
    building, query = building_of(project), request.GET.get("q", "")
    named = [panel.occupancy for plan in building.plans.values() for panel in plan.panels]
    counts = Counter(
        getattr(building.occupancies.get(use, use) if isinstance(use, str) else use, "use", use) for use in named
    )
    rows = [
        {
            "use": use,
            "rule": _RULES.get(use.rule),
            "reduction": choices.REDUCTIONS[use.reduction],
            "basis": BASES.get(use.basis),
            "panels": counts[use.key],
        }
        for use in uses(building.edition).values()
        if search_form(query) in search_form(f"{use.name.template} {use.name.persian} {use.row}")
    ]
    return render(request, "loads/live/uses.html", {"rows": rows, "query": query})
