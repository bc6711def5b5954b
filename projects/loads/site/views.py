"""The site: its city, terrain and risk group, and its snow and rain."""

from typing import Any

from django.contrib import messages
from django.http import Http404, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils.translation import get_language
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST
from django_htmx.http import trigger_client_event

from calculations.part6.snow.zones import find_snow_city
from calculations.part6.wind.stations import provisional_station, usable_station
from calculations.standard2800.zones import ZONES, Town, find_towns, province_named, provinces
from projects.building.cities import office_cities, snow_at
from projects.building.city_search import City, find_city, search_cities, search_towns
from projects.building.current import building_of, results_of
from projects.building.forms.elements import ElementForm
from projects.building.kinds import Document, place
from projects.building.views.changes import try_edit
from projects.common import access
from projects.loads.snow.context import site_problems
from projects.models.projects import Project

_MOST_CITIES = 8
_PARTS = {"terrain": "site", "risk_group": ""}  # the kind that holds each field


@access.project_view
def site(request: access.Request, project: Project) -> HttpResponse:
    results, building = results_of(project), building_of(project)
    context = {
        "site": building.site,
        "found": _city(building.site.city, building.edition, building.site.province),
        "snow": results.data.get("snow"),
        "rain": results.data.get("rain"),
        "faults": site_problems(results),
        "parts": {name: _part(project, name) for name in _PARTS},
    }
    return render(request, "loads/site/page.html", context)


@access.project_view
def city_search(request: access.Request, project: Project) -> HttpResponse:
    words = " ".join(request.GET.get("q", "").split())[:80]
    own = office_cities(project.office, project.edition, words)[:_MOST_CITIES] if words else []
    listed = search_cities(words)[:_MOST_CITIES] if words else []
    cities = [{"name": city.name, "other": city.name_en, "zone": city.zone, "own": True} for city in own]
    cities += [_listed(city, project.edition) for city in listed]
    shown = {city.get("town") for city in cities}
    towns = [town for town in search_towns(words) if town not in shown][:_MOST_CITIES] if words else []
    cities += [_town(town) for town in towns]
    return render(request, "loads/site/cities.html", {"words": words, "cities": cities})


@access.project_edit
@require_POST
def pick_city(request: access.Request, project: Project) -> HttpResponse:
    own = request.POST.get("own")
    province, _slash, town = request.POST.get("town", "").partition("/")
    name = " ".join((own or town or request.POST.get("city", "")).split())[:80]
    zone = snow_at(name, project.edition, project.office if own else None)
    before = building_of(project).site

    def change(document: Document) -> None:
        site = document["site"]
        site["city"], site["province"] = name, province_named(province) or ""
        if zone:
            site["snow"] = (site["snow"] or {}) | zone
        if site["wind"] is None and usable_station(project.edition, name):
            site["wind"] = {}

    if try_edit(request, _("Change the city"), change) and name:
        if not zone:
            messages.warning(request, _("The snow table does not list this place. Read its zone from the code's map."))
        elif town and find_city(name):
            messages.warning(
                request, _("Snow and wind are found by name alone, and this one may be a namesake's. Check them.")
            )
        if before.city != name and (
            (before.wind and before.wind.speed) or (before.snow and before.snow.studied) or before.seismic
        ):
            messages.warning(
                request, _("Figures typed for the earlier site are kept. Check snow, wind and earthquake.")
            )
    return redirect("site", project.pk)


@access.project_form
def site_part(request: access.Request, project: Project) -> HttpResponse:
    name = request.GET.get("field", "")
    if name not in _PARTS:
        raise Http404
    context = _part(project, name, request.POST if request.method == "POST" else None)
    form = context["form"]
    saved = form.is_bound and form.save(request.user)
    if saved:
        messages.success(request, _("Saved."))
    response = render(request, "loads/site/choice.html", context | {"answering": True}, status=form.status)
    return trigger_client_event(response, "building-changed", after="settle") if saved else response


def _part(project: Project, name: str, data: Any = None) -> dict[str, Any]:
    where = place(_PARTS[name])
    form = ElementForm(project, where, data=data, without=[ask.name for ask in where.kind.asks if ask.name != name])
    return {"form": form, "url": f"{reverse('site_part', args=[project.pk])}?field={name}"}


def _listed(city: City, edition: str) -> dict[str, Any]:
    names = (city.persian, city.english) if get_language() == "fa" else (city.english, city.persian)
    return {"name": names[0], "other": names[1], **_city(names[0], edition)}


def _town(town: Town) -> dict[str, Any]:
    return {"name": town.persian, "value": f"{town.province}/{town.persian}", **_hazard(town)}


def _city(name: str, edition: str, province: str = "") -> dict[str, Any]:
    snow, station, towns = find_snow_city(name), usable_station(edition, name), find_towns(name, province)
    hazard = _hazard(towns[0]) if len(towns) == 1 else {}
    speed = {"speed": station and station.speed, "provisional": bool(provisional_station(edition, name))}
    return {"zone": snow and snow.zone, **speed, **hazard}


def _hazard(town: Town) -> dict[str, Any]:
    hazard = ZONES[town.zone] if town.zone else None
    return {"town": town, "province": provinces()[town.province], "hazard": hazard, "doubt": town.doubt}
