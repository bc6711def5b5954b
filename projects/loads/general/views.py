"""The page of the combinations for the analysis model."""

from django.http import HttpResponse

from projects.loads.general.context import analysis_context
from projects.results.source import Source


def analysis_model(source: Source) -> HttpResponse:
    return source.render(
        "loads/general/analysis.html", analysis_context(source.results) | source.problems_of("analysis")
    )
