"""The drawing page: upload, adjust, and accept."""

import uuid
from typing import Any

from django.contrib import messages
from django.core.files.storage import default_storage
from django.db import transaction
from django.http import Http404, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils.http import urlencode
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST
from django_htmx.http import HttpResponseClientRedirect

from calculations.common.text import InputError, Text
from calculations.problems import BuildingError
from projects.building.changes.refusals import reasons
from projects.building.changes.service import edit
from projects.building.current import lock
from projects.building.kinds import Document
from projects.common import access, jobs
from projects.exchange.drawings import underlays
from projects.exchange.drawings.adjusting import ADJUSTMENTS
from projects.exchange.drawings.bench import Bench
from projects.exchange.drawings.forms import UploadForm
from projects.exchange.drawings.model.making import make
from projects.exchange.drawings.reading import limits
from projects.models.jobs import Job
from projects.models.projects import Project
from projects.wording import say


def page(bench: Bench, status: int = 200, **context: Any) -> HttpResponse:
    request = bench.request
    base = "revision_base.html" if bench.frozen else "project_base.html"
    if not bench.building.floors:
        return render(request, "exchange/drawings/no_floors.html", {"base": base})
    template = "exchange/drawings/answer.html" if request.htmx else "exchange/drawings/page.html"
    context = {"bench": bench, "base": base, "upload": UploadForm(), "limits": limits, **context}
    return render(request, template, context, status=status)


@access.project_edit
@require_POST
def upload(request: access.Request, project: Project) -> HttpResponse:
    bench, form = Bench(request, project), UploadForm(request.POST, request.FILES)
    if not form.is_valid():
        return page(bench, 422, upload=form, section="file")
    file, floor = form.cleaned_data["file"], bench.floor
    job = jobs.start(
        underlays.read_upload,
        project,
        request.user,
        stored=default_storage.save(f"drawings/{uuid.uuid4()}", file),
        name=file.name[-300:],
        page=form.cleaned_data["page"] or 1,
        plan=floor.plan,
        floor=floor.name,
        revised=form.cleaned_data["revised"],
    )
    return redirect(_on_floor(reverse("drawing_reading", args=[project.pk, job.pk]), bench))


@access.project_view
def reading(request: access.Request, project: Project, job: uuid.UUID) -> HttpResponse:
    bench, running = Bench(request, project), get_object_or_404(project.jobs, pk=job)
    if running.state == Job.State.DONE:
        return HttpResponseClientRedirect(bench.urls["page"]) if request.htmx else redirect(bench.urls["page"])
    if not request.htmx:
        return page(bench, job=running, section="file")
    return render(request, "exchange/drawings/reading.html", {"job": running})


@access.project_edit
@require_POST
def adjust(request: access.Request, project: Project) -> HttpResponse:
    """With no `adjustment`, it only shows what the choices would make."""
    bench, name = Bench(request, project), request.POST.get("adjustment", "")
    if bench.underlay is None or not name:
        return page(bench)
    if name not in ADJUSTMENTS:
        raise Http404
    form = ADJUSTMENTS[name](bench.underlay, bench.sheet, request.POST)
    try:
        _refuse_if_overtaken(bench)
        if not form.is_valid():
            bench.adjustments[name] = form
            return page(bench, 422, section=form.section)
        form.apply()
        underlays.save(form.underlay)
    except InputError as error:
        bench = Bench(request, project)
        if bench.underlay:
            bench.adjustments[name] = form
        return page(bench, 422, section=form.section, refusal=say(error.text))
    return page(Bench(request, project), section=form.section)


@access.project_edit
@require_POST
def accept(request: access.Request, project: Project) -> HttpResponse:
    bench = Bench(request, project)
    if bench.underlay is None or "door_height" not in request.POST or not bench.make_form.is_valid():
        return page(bench, 422)
    choices, proposal = bench.make_form.choices(), bench.proposal

    def make_as_seen(document: Document) -> None:
        if request.POST.get("building") != str(project.stamp):
            raise InputError(
                Text("The building has changed since you saw it. Check what would be made, and accept again.")
            )
        make(document, proposal, choices)

    try:
        if not bench.underlay.scale_confirmed:
            raise InputError(Text("Confirm the scale first."))
        _refuse_if_overtaken(bench)
        edit(project, request.user, _("Accept the drawing"), make_as_seen)
        with transaction.atomic():
            lock(project)
            underlays.share(bench.underlay, project, [floor for floor in bench.plans if floor.plan in choices.plans])
    except (InputError, BuildingError) as error:
        return page(Bench(request, project), 422, refusal=" ".join(reasons(error, project.display)))
    messages.warning(
        request,
        _("Made; one Undo takes it back. Now check the sections, build-ups and uses, and draw the stairs."),
    )
    editor = _on_floor(reverse("plan_editor", args=[project.pk]), bench)
    return HttpResponseClientRedirect(editor) if request.htmx else redirect(editor)


@access.project_edit
@require_POST
def share(request: access.Request, project: Project) -> HttpResponse:
    """Another plan's drawing, for this one too."""
    bench = Bench(request, project)
    with transaction.atomic():
        lock(project)
        if source := project.underlays.filter(plan=request.POST.get("plan", "")).first():
            underlays.share(source, project, [bench.floor])
    return redirect(bench.urls["page"])


@access.project_edit
@require_POST
def remove(request: access.Request, project: Project) -> HttpResponse:
    bench = Bench(request, project)
    with transaction.atomic():
        lock(project)
        if bench.underlay:
            underlays.remove(bench.underlay)
    return redirect(bench.urls["page"])


def _refuse_if_overtaken(bench: Bench) -> None:
    if bench.request.POST.get("seen") != str(bench.laid.stamp):
        raise underlays.overtaken()


def _on_floor(address: str, bench: Bench) -> str:
    return f"{address}?{urlencode({'floor': bench.floor.name})}"
