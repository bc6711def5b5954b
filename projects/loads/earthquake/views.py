"""The page of earthquake."""

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from calculations.schema.site import Site
from projects.building.current import building_of
from projects.building.kinds import Document
from projects.building.views.changes import try_edit
from projects.common import access
from projects.loads.earthquake.context import seismic_context
from projects.loads.earthquake.remembered import Remembered, remembered
from projects.models.projects import Project
from projects.results.source import Source


def seismic(source: Source) -> HttpResponse:
    context = seismic_context(source.results) | source.problems_of("site", "seismic")
    if isinstance(source.owner, Project):
        context["offered"] = _offered(source.owner, source.results.building.site)
    return source.render("loads/earthquake/page.html", context)


@access.project_edit
@require_POST
def use_accelerations(request: access.Request, project: Project) -> HttpResponse:
    if last := _offered(project, building_of(project).site):
        figures = {"ss": last.ss, "s1": last.s1, "source": last.source}

        def use(document: Document) -> None:
            document["site"]["seismic"] = (document["site"]["seismic"] or {"standard": "2800-5"}) | figures

        try_edit(request, _("Use the office's Ss and S1"), use)
    else:
        messages.error(request, _("The office has no other Ss and S1 for this town any more. Type them."))
    return redirect("seismic", project.pk)


def _offered(project: Project, site: Site) -> Remembered | None:
    """Only while the project has none of its own."""
    given = site.seismic
    if given and given.ss and given.s1 and given.source != "sample":
        return None
    return remembered(project.office, site.city, site.province, besides=project)
