"""The results of snow, rain and ice."""

from django.http import HttpResponse

from projects.results.source import Source
from projects.snow.showing import ON_SCREEN, overview, shown_cases, site_problems


def snow(source: Source) -> HttpResponse:
    results = source.results
    context = overview(results, source.detail_url) | {"cases": list(shown_cases(results, ON_SCREEN))}
    context["faults"] = site_problems(results)
    return source.render("snow/results.html", context)
