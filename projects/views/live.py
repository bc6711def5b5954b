"""The page of special live loads, and the comparison of editions."""

from typing import Any

from django.http import HttpResponse

from calculations.problems import BuildingError
from projects import access, choices
from projects.current import results_of
from projects.forms.edition import UsesForm
from projects.live.comparison import Comparison, results_under
from projects.live.listing import GROUPS, entries
from projects.live.tables import governed_beams, slab_strips
from projects.models.projects import Project
from projects.results.source import Source

_ENTERED = ("stairs", "continuous", "machines", "cranes", "fittings")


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
    return source.render("live/page.html", context)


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
    return source.render("live/comparison.html", context)
