"""Roof shapes and what stands near them, beside a section that follows the form as it is typed."""

from collections.abc import Collection
from contextlib import suppress
from typing import Any

from django.http import HttpResponse
from django.shortcuts import render
from pydantic import ValidationError

from calculations.common.text import InputError
from calculations.problems import BuildingError
from calculations.reading import read_building
from calculations.results import Results
from calculations.schema.results.snow import RoofsData
from calculations.takeoff import takeoff
from projects.building.current import building_of, results_of
from projects.building.element_table import place_url
from projects.building.forms.elements import ElementForm
from projects.building.kinds import Place, document_of, place
from projects.common import access
from projects.loads.snow.drawings.plan import RoofPlans
from projects.loads.snow.drawings.sections import sections
from projects.models.projects import Project

_DRAWN = ("roofs", "projections")
_ON_A_PLAN = (*_DRAWN, "iced_parts")
_NEIGHBOURS = "site.neighbours"


@access.project_view
def roofs(request: access.Request, project: Project) -> HttpResponse:
    building = building_of(project)
    plans = {
        floor.plan: [other.name for other in building.floors if other.plan == floor.plan] for floor in building.floors
    }
    shaped = [key for key in plans if key in building.plans and building.plans[key].roofs]
    tops = results_of(project).detail("roofs", "shapes").data_as(RoofsData)["tops"]
    widest = max(tops, key=lambda top: top["area"] * top["open"])["floor"] if tops else ""
    usual = next((key for key, floors in plans.items() if widest in floors), None)
    plan = (
        request.GET["plan"]
        if request.GET.get("plan") in plans
        else shaped[-1]
        if shaped
        else usual or next(iter(plans), None)
    )
    places = [*(place(name, plan) for name in _ON_A_PLAN), place(_NEIGHBOURS)] if plan else []
    tables = {
        where.kind.key: {"place": where, "preview": place_url("roof_drawing", project, where)} for where in places
    }
    context = {"plans": plans, "plan": plan, "tables": tables, **_drawn(results_of(project))}
    return render(request, "loads/snow/roofs.html", context)


@access.project_view
def roof_drawing(request: access.Request, project: Project) -> HttpResponse:
    """The saved roofs; or, for a form that is posted here, the roofs as they would be if it were saved."""
    if "seen" not in request.POST:
        return render(request, "loads/snow/shapes.html", _drawn(results_of(project)))
    kind, parents = request.GET.get("kind"), request.GET.getlist("in")
    if (kind in _DRAWN and len(parents) == 1) or (kind == _NEIGHBOURS and not parents):
        # A form that is only half typed keeps the drawing as it is.
        with suppress(KeyError, ValidationError, InputError, BuildingError):
            if results := _tried(project, place(kind, *parents), request):
                return render(
                    request,
                    "loads/snow/shapes.html",
                    _drawn(results, _DRAWN) | {"unsaved": results is not results_of(project)},
                )
    return HttpResponse(status=204)


def _tried(project: Project, where: Place, request: access.Request) -> Results | None:
    typed = request.POST.copy()
    typed.pop("seen", None)  # nothing is saved, so nobody's change can be lost
    form, document = ElementForm(project, where, typed.getlist("key"), typed), document_of(building_of(project))
    if not form.is_valid():
        return None
    form.apply(document)
    if document == document_of(building_of(project)):
        return results_of(project)
    # The shapes do not depend on these, and the drawing is quicker without them.
    document["site"] |= dict.fromkeys(("snow", "rain", "wind", "seismic"))
    document["structures"] = []
    return takeoff(read_building(document), partial=True)


def _drawn(results: Results, collections: Collection[str] = _ON_A_PLAN) -> dict[str, Any]:
    data = results.detail("roofs", "shapes").data_as(RoofsData)
    return {
        "sections": sections(data, results.display, 440),
        "roof_plan": RoofPlans(results).of(data, 360, 300),
        "faults": [each for each in results.problems if each.collection in collections],
    }
