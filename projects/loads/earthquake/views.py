"""The page of earthquake."""

from django.http import HttpResponse

from projects.loads.earthquake.context import seismic_context
from projects.results.source import Source


def seismic(source: Source) -> HttpResponse:
    return source.render(
        "loads/earthquake/page.html", seismic_context(source.results) | source.problems_of("site", "seismic")
    )
