"""The page of soil and water."""

from django.http import HttpResponse

from projects.loads.soil.context import soil_context
from projects.results.source import Source


def soil(source: Source) -> HttpResponse:
    has_basement = any(floor.basement for floor in source.results.building.floors)
    context = soil_context(source.results) | source.problems_of("site", "soil")
    return source.render("loads/soil/page.html", context | {"has_basement": has_basement})
