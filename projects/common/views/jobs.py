from uuid import UUID

from django.http import FileResponse, HttpResponse, JsonResponse
from django.shortcuts import get_object_or_404, render
from django.views.decorators.cache import never_cache

from loadsite import progress
from projects.common import access
from projects.common.downloads import download
from projects.models.jobs import Job
from projects.models.projects import Project


@access.public
@never_cache
def request_progress(request: access.Request) -> JsonResponse:
    percent, note = progress.state_for(request) or (None, "")
    return JsonResponse({"percent": percent, "note": note})


@access.project_view
def job_progress(request: access.Request, project: Project, job: UUID) -> HttpResponse:
    return render(request, "common/job_progress.html", {"job": get_object_or_404(project.jobs, pk=job)})


@access.project_view
def job_file(request: access.Request, project: Project, job: UUID) -> FileResponse:
    done = get_object_or_404(project.jobs.exclude(file=""), pk=job, state=Job.State.DONE)
    return download(done.file.open("rb"), done.file_name)
