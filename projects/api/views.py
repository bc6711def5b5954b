"""Each view has the decorator of the page that does the same job."""

from typing import Any
from uuid import UUID

from django.http import FileResponse, Http404, JsonResponse
from django.shortcuts import get_object_or_404
from django.urls import reverse
from django.utils.translation import gettext as _

from calculations.problems import BuildingError
from calculations.reading import parse_document, read_building
from calculations.results import Results
from calculations.takeoff import takeoff
from projects.api.gate import BadRequest, answer, choice, refusal
from projects.building.changes.service import create_project
from projects.building.current import building_of, results_of
from projects.common import access, jobs
from projects.exchange import products
from projects.exchange.faults import read_naming_every_fault
from projects.models.jobs import Job
from projects.models.offices import Office
from projects.models.projects import Project
from projects.models.revisions import Revision
from projects.reports.drafts import make_draft
from projects.results.frozen import results_of_revision

PAGE_SIZE = 100
MOST_WAITING = 3
BOOLEAN = ("false", "true")


@access.signed_in
def take_off(request: access.Request) -> JsonResponse:
    return _results(request, takeoff(read_naming_every_fault(parse_document(request.body)), partial=True))


@access.signed_in
def list_offices(request: access.Request) -> JsonResponse:
    memberships = request.user.memberships.select_related("office").order_by("office__name")
    return answer(
        {"offices": [{"id": each.office.pk, "name": each.office.name, "role": each.role} for each in memberships]}
    )


@access.signed_in
def list_projects(request: access.Request) -> JsonResponse:
    archived = choice(request, "archived", BOOLEAN) == "true"
    projects = Project.objects.filter(office__memberships__user=request.user, archived=archived).order_by(
        "-changed", "pk"
    )
    page = request.GET.get("page", "1")
    if not (page.isascii() and page.isdecimal() and len(page) < 7 and int(page)):
        raise BadRequest(_("page must be a whole number from 1 up."))
    start, count = (int(page) - 1) * PAGE_SIZE, projects.count()
    listed = [_project(project) for project in projects[start : start + PAGE_SIZE]]
    return answer(
        {"count": count, "next_page": int(page) + 1 if start + PAGE_SIZE < count else None, "projects": listed}
    )


@access.office_edit
def add_project(request: access.Request, office: Office) -> JsonResponse:
    project = create_project(office, request.user, read_building(request.body))
    response = answer(_with_building(project), 201)
    response["Location"] = reverse("api_project", args=[project.pk])
    return response


@access.project_view
def read_project(request: access.Request, project: Project) -> JsonResponse:
    return answer(_with_building(project))


@access.project_view
def project_results(request: access.Request, project: Project) -> JsonResponse:
    return _results(request, results_of(project))


@access.project_view
def results_workbook(request: access.Request, project: Project) -> FileResponse:
    return products.results_workbook(results_of(project))


@access.project_view
def etabs_model(request: access.Request, project: Project) -> FileResponse:
    units, loads = choice(request, "units", ("", "kN", "kgf")), choice(request, "loads", ("slabs", "beams"))
    return products.etabs_model(
        results_of(project), project.office, units, loads, choice(request, "wind", ("governing", "all"))
    )


@access.project_view
def start_report(request: access.Request, project: Project) -> JsonResponse:
    language, depth = choice(request, "language", ("en", "fa")), choice(request, "depth", ("standard", "short", "full"))
    if errors := results_of(project).errors:
        raise BuildingError(errors)
    if project.jobs.filter(user=request.user, state__in=(Job.State.QUEUED, Job.State.RUNNING)).count() >= MOST_WAITING:
        return refusal(429, "busy", _("Your earlier drafts are still being made. Wait for them to finish."))
    job = jobs.start(make_draft, project, request.user, language=language, depth=depth)
    response = answer(_report(job), 202)
    response["Location"] = reverse("api_report", args=[project.pk, job.pk])
    return response


@access.project_view
def read_report(request: access.Request, project: Project, job: UUID) -> JsonResponse:
    return answer(_report(get_object_or_404(project.jobs, pk=job)))


@access.project_view
def list_revisions(request: access.Request, project: Project) -> JsonResponse:
    return answer({"revisions": [_revision(revision) for revision in project.revisions.defer("building", "checks")]})


@access.revision_view
def revision_results(request: access.Request, revision: Revision) -> JsonResponse:
    if not revision.archive:
        raise Http404
    return answer(results_of_revision(revision).data)


def _results(request: access.Request, results: Results) -> JsonResponse:
    """Results that may lack load are given only to a caller who asks for them."""
    if choice(request, "partial", BOOLEAN) == "false" and not results.ok:
        raise BuildingError(results.errors)
    return answer(results.data)


def _project(project: Project) -> dict[str, Any]:
    fields = ("id", "name", "edition", "archived", "version", "changed")
    return {field: getattr(project, field) for field in fields} | {"office": project.office_id}


def _with_building(project: Project) -> dict[str, Any]:
    building = building_of(project).to_document()  # first, since it brings the project's own fields up to date
    return _project(project) | {"building": building}


def _report(job: Job) -> dict[str, Any]:
    is_ready = job.state == Job.State.DONE and job.file
    file = reverse("api_report_file", args=[job.project_id, job.pk]) if is_ready else None
    return {"id": job.pk, "state": job.state, "percent": job.percent, "note": job.note, "file": file}


def _revision(revision: Revision) -> dict[str, Any]:
    report = reverse("api_revision_report", args=[revision.pk]) if revision.pdf else None
    return {field: getattr(revision, field) for field in ("id", "number", "state", "created")} | {"report": report}
