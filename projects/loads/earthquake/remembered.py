"""The Ss and S1 that an office last gave for a town. They are offered to its other projects, never applied unasked."""

from typing import NamedTuple

from calculations.common.text import search_form
from calculations.standard2800.zones import find_towns
from projects.building.city_search import find_city
from projects.models.lateral import Seismic
from projects.models.offices import Office
from projects.models.projects import Project
from projects.models.site import Site


class Remembered(NamedTuple):
    ss: float
    s1: float
    source: str | None
    project: Project


def remembered(office: Office, city: str, province: str = "", besides: Project | None = None) -> Remembered | None:
    """From the office's latest changed project in that town. Sample values do not count."""
    if not city.strip():
        return None
    sites = Site.objects.filter(project__office=office).exclude(project=besides)
    wanted = _town(city, province)
    there = [site.project_id for site in sites if _town(site.city or "", site.province or "") == wanted]
    given = Seismic.objects.filter(project__in=there, ss__isnull=False, s1__isnull=False).exclude(source="sample")
    latest = given.select_related("project").order_by("-project__changed").first()
    return Remembered(latest.ss, latest.s1, latest.source, latest.project) if latest else None


def _town(city: str, province: str) -> tuple[str, str]:
    """The same however the name is spelt, and in either language."""
    towns, listed = find_towns(city, province), find_city(city)
    if len({town.province for town in towns}) == 1:
        return search_form(towns[0].persian), towns[0].province
    return search_form(listed.persian if listed else city), province
