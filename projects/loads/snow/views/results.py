"""The results of snow, rain and ice."""

from django.http import HttpResponse

from projects.loads.snow.context import ON_SCREEN, overview, shown_cases, site_problems
from projects.results.source import Source


def snow(source: Source) -> HttpResponse:
    results = source.results
    context = overview(results, source.detail_url) | {"cases": list(shown_cases(results, ON_SCREEN))}
    context["faults"] = site_problems(results)
    return source.render("loads/snow/results.html", context)
