"""An office's projects: the list, and copying, archiving, importing and exporting them."""

import json

from django.contrib import messages
from django.core.paginator import Paginator
from django.http import Http404, HttpResponse
from django.http.response import HttpResponseBase
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from calculations.common.text import Text, search_form
from calculations.common.units import plain_digits
from calculations.problems import BuildingError, Problem
from calculations.reading import LARGEST_FILE, read_building
from projects.building.changes.authorship import authors_of
from projects.building.changes.service import create_project
from projects.building.current import building_of
from projects.building.examples import add_example, examples
from projects.common import access
from projects.common.downloads import download
from projects.common.navigation import tabs_in
from projects.models.building import Cover
from projects.models.calculations import AttachedCalculation
from projects.models.drawings import Underlay
from projects.models.offices import Office
from projects.models.projects import Project
from projects.models.reports import ChosenChapter, PickedMember

_PAGE_SIZE = 50
_LONGEST_STEM = 280


@access.office_view
def project_list(request: access.Request, office: Office) -> HttpResponse:
    archived, query = "archived" in request.GET, request.GET.get("q", "")
    covers = {cover.project_id: cover for cover in Cover.objects.filter(project__office=office)}
    projects = office.projects.select_related("changed_by").order_by("-changed")
    found = [(project, cover) for project in projects if _matches(query, project, cover := covers.get(project.pk))]
    shown = [(project, cover) for project, cover in found if project.archived == archived]
    context = {
        "page": Paginator(shown, _PAGE_SIZE).get_page(request.GET.get("page")),
        "elsewhere": len(found) - len(shown),
        "archived": archived,
        "query": query,
        "examples": examples(),
    }
    return render(request, "editor/project/list.html", context)


def _matches(query: str, project: Project, cover: Cover | None) -> bool:
    words = [project.name, *((cover.client, cover.address, cover.plot, cover.permit) if cover else ())]
    text = search_form(plain_digits("|".join(filter(None, words))))
    return all(search_form(word) in text for word in plain_digits(query).split())


@access.project_view
def project_home(request: access.Request, project: Project) -> HttpResponse:
    return redirect(tabs_in("model")[0].route, project.pk)


@access.office_edit
@require_POST
def copy_example(request: access.Request, office: Office) -> HttpResponse:
    if request.POST.get("example") not in examples():
        raise Http404
    return redirect("project_home", add_example(office, request.user, request.POST["example"]).pk)


@access.project_manage
@require_POST
def duplicate(request: access.Request, project: Project) -> HttpResponse:
    name = _("%(name)s (copy)") % {"name": str(project)[:_LONGEST_STEM]}
    building = building_of(project).model_copy(update={"name": name})

    def copy_the_rest(copy: Project) -> None:
        for model in (AttachedCalculation, ChosenChapter, PickedMember, Underlay):
            for row in model.objects.filter(project=project):
                row.pk, row.project, row._state.adding = None, copy, True
                row.save()

    copy = create_project(project.office, request.user, building, authors_of(project), copy_the_rest)
    messages.success(request, _("This is the copy. Give it its name here."))
    return redirect("project_settings", copy.pk)


@access.project_manage
@require_POST
def archive(request: access.Request, project: Project) -> HttpResponse:
    archived = "restore" not in request.POST
    Project.objects.filter(pk=project.pk).update(archived=archived)
    message = _("“%(name)s” is archived.") if archived else _("“%(name)s” is restored.")
    messages.success(request, message % {"name": project})
    return redirect("project_list", project.office_id)


@access.project_view
def export_file(request: access.Request, project: Project) -> HttpResponseBase:
    text = json.dumps(building_of(project).to_document(), ensure_ascii=False, indent=1)
    return download(f"{text}\n".encode(), f"{str(project)[:80]}.json")


@access.office_edit
def import_file(request: access.Request, office: Office) -> HttpResponse:
    problems: tuple[Problem, ...] = ()
    upload = request.FILES.get("file")
    if upload is not None:
        try:
            project = create_project(office, request.user, read_building(upload.read(LARGEST_FILE + 1)))
        except BuildingError as error:
            problems = error.problems
        else:
            return redirect("project_home", project.pk)
    elif request.method == "POST":
        problems = (Problem("error", Text("Choose a file first.")),)
    context = {"problems": problems, "file_name": upload.name if upload else ""}
    return render(request, "editor/project/import.html", context, status=422 if problems else 200)
