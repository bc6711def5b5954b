"""The pages of wind and of other structures."""

from typing import Any

from django.http import HttpResponse

from calculations.part6.wind.stations import find_station, speed_hint
from projects.loads.wind import tables
from projects.loads.wind.context import wind_context
from projects.loads.wind.drawings.structures import draw_structure
from projects.models.lateral import SavedWindSpeed
from projects.results.source import Source


def wind(source: Source) -> HttpResponse:
    results = source.results
    context = wind_context(results, source.detail_url) | source.problems_of("site", "wind")
    context["facade_floors"] = [
        (key[2], source.detail_url(key)) for key in results.details if key[:2] == ("wind", "facade")
    ]
    if not source.frozen:
        context |= _speed(source)
    return source.render("loads/wind/page.html", context)


def structures(source: Source) -> HttpResponse:
    results = source.results
    rows = results.data.get("structures", [])
    context = {
        "structures": tables.structures(rows, source.detail_url),
        "drawn": [
            (row, draw_structure(row, results.display), source.detail_url(("structure", row["id"]))) for row in rows
        ],
    }
    return source.render("loads/wind/structures.html", context | source.problems_of("structures"))


def _speed(source: Source) -> dict[str, Any]:
    """What there is to offer where the table has no speed. None of it is applied unasked."""
    building = source.results.building
    site, edition = building.site, building.edition
    place = (site.wind and site.wind.station) or site.city
    if not place or find_station(edition, place):
        return {"place": place}
    saved, typed = SavedWindSpeed.find(source.request.office, edition, place), site.wind and site.wind.speed
    is_saved = saved is not None and saved.speed == typed
    return {
        "place": place,
        "hint": None if typed else speed_hint(edition, place),
        "saved": None if is_saved else saved,
        "unsaved": None if is_saved else typed,
    }
