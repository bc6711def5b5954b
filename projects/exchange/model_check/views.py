"""Checking an ETABS model with no project, against a project, and as it was attached to a revision."""

from collections.abc import Sequence
from pathlib import PureWindowsPath
from typing import Any
from uuid import UUID

from django.contrib import messages
from django.db import transaction
from django.http import FileResponse, Http404, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from calculations.common.text import InputError
from calculations.problems import BuildingError, Problem
from loadsite import progress
from projects.building.current import lock, results_of
from projects.common import access
from projects.common.downloads import download
from projects.exchange.etabs.reader import without_private_parts
from projects.exchange.etabs.review.checking import Submitted
from projects.exchange.etabs.review.definitions import KEYWORDS
from projects.exchange.model_check.forms import CheckForm
from projects.exchange.model_check.printing import findings_pdf
from projects.exchange.model_check.showing import shown
from projects.exchange.model_check.stored import check_again, findings_for, findings_of, submitted_of
from projects.exchange.views.imports import problems_of
from projects.models.checked_models import CheckedModel
from projects.models.exchange import PatternNames
from projects.models.projects import Project
from projects.models.revisions import Revision

_LONGEST_NAME = 200


@access.signed_in
def start(request: access.Request) -> HttpResponse:
    earlier = CheckedModel.loose(request.user).defer("packed", "findings")
    return _page(request, None, None, {"earlier": earlier})


@access.signed_in
def loose(request: access.Request, check: UUID) -> HttpResponse:
    checked = get_object_or_404(CheckedModel.loose(request.user), pk=check)
    return _page(request, checked, None, {"pdf_url": reverse("model_check_pdf", args=[check])})


@access.signed_in
def loose_pdf(request: access.Request, check: UUID) -> FileResponse:
    return _pdf(get_object_or_404(CheckedModel.loose(request.user), pk=check))


@access.project_form
def of_project(request: access.Request, project: Project) -> HttpResponse:
    context = {"base": "project_base.html", "pdf_url": reverse("project_model_check_pdf", args=[project.pk])}
    return _page(request, _current(request, project), project, context)


@access.project_view
def project_pdf(request: access.Request, project: Project) -> FileResponse:
    return _pdf(_current(request, project))


@access.project_edit
@require_POST
def detach(request: access.Request, project: Project) -> HttpResponse:
    CheckedModel.objects.filter(project=project).delete()
    messages.success(request, _("The model is removed. Revisions that have it keep it."))
    return redirect("project_model_check", project.pk)


@access.revision_view
def of_revision(request: access.Request, revision: Revision) -> HttpResponse:
    checked = CheckedModel.objects.filter(revision=revision).defer("packed").first()
    context = {"base": "revision_base.html", "pdf_url": reverse("revision_model_check_pdf", args=[revision.pk])}
    return _render(request, checked, context)


@access.revision_view
def revision_pdf(request: access.Request, revision: Revision) -> FileResponse:
    return _pdf(get_object_or_404(CheckedModel, revision=revision))


@access.revision_view
def revision_file(request: access.Request, revision: Revision) -> FileResponse:
    checked = get_object_or_404(CheckedModel, revision=revision)
    return download(checked.content, f"{PureWindowsPath(checked.name).stem}.e2k")


def _current(request: access.Request, project: Project) -> CheckedModel | None:
    """Checked again if the building has changed."""
    checked = CheckedModel.objects.filter(project=project).first()
    if checked and checked.project_stamp != project.stamp:
        progress.report(_("Checking the model"))
        results = results_of(project)
        check_again(checked, results)
        if request.can_edit:
            unchanged = CheckedModel.objects.filter(pk=checked.pk, changed=checked.changed)
            unchanged.update(findings=checked.findings, refusal=checked.refusal, project_stamp=project.stamp)
    return checked


def _page(
    request: access.Request, checked: CheckedModel | None, project: Project | None, context: dict[str, Any]
) -> HttpResponse:
    """It has a form for another file, and one for checking the same file with other answers."""

    def form(is_for_a_file: bool) -> CheckForm:
        is_sent = request.method == "POST" and is_for_a_file == ("again" not in request.POST)
        data, files = (request.POST, request.FILES) if is_sent else (None, None)
        choices = checked.choices if checked else {}
        return CheckForm(
            data, files, choices, None if is_for_a_file else findings_of(checked), has_a_project=project is not None
        )

    upload, again = form(True), form(False) if findings_of(checked) else None
    problems: Sequence[Problem] = ()
    for sent in (each for each in (upload, again) if each and each.is_valid()):
        progress.report(_("Checking the model"))
        try:
            kept = _check(request, sent, checked if sent is again else None, project)
        except (BuildingError, InputError) as error:
            problems = problems_of(error)
        else:
            return redirect("project_model_check", project.pk) if project else redirect("model_check", kept.pk)
    context |= {"upload": upload, "again": again, "problems": problems}
    return _render(request, checked, context, 422 if request.method == "POST" else 200)


def _check(
    request: access.Request, form: CheckForm, checked: CheckedModel | None, project: Project | None
) -> CheckedModel:
    """Nothing is stored unless it can be checked."""
    choices, results = form.choices(), results_of(project) if project else None
    choices["own_names"] = PatternNames.of(project.office) if project else {}
    if checked:
        submitted = submitted_of(checked)
    else:
        name = "".join(filter(str.isprintable, PureWindowsPath(str(request.FILES["file"])).name))[-_LONGEST_NAME:]
        submitted = Submitted.of(form.cleaned_data["file"], name)
    findings = findings_for(submitted, choices, results)
    if checked is None:
        checked = CheckedModel(user=request.user, project=project, name=submitted.name, sha256=submitted.sha256)
        checked.keep(form.cleaned_data["file"] if project else without_private_parts(submitted.text, KEYWORDS).encode())
    checked.choices, checked.findings, checked.project_stamp = choices, findings, project.stamp if project else None
    with transaction.atomic():
        if project:
            lock(project)
            CheckedModel.objects.filter(project=project).exclude(pk=checked.pk).delete()
        checked.save()
        CheckedModel.forget_old(request.user)
    return checked


def _render(
    request: access.Request, checked: CheckedModel | None, context: dict[str, Any], status: int = 200
) -> HttpResponse:
    file = findings_of(checked)
    context = {"base": "base.html", "checked": checked} | context | (shown(file) if file else {})
    return render(request, "exchange/model_check/page.html", context, status=status)


def _pdf(checked: CheckedModel | None) -> FileResponse:
    if checked is None or (file := findings_of(checked)) is None:
        raise Http404
    return download(findings_pdf(file), f"{PureWindowsPath(checked.name).stem} - {_('Findings')}.pdf")
