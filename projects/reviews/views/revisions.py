"""A revision's first screen, and the steps that its engineer and reviewer take."""

from collections.abc import Callable
from typing import Any

from django.contrib import messages
from django.core.exceptions import PermissionDenied
from django.http import FileResponse, Http404, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.debug import sensitive_post_parameters
from django.views.decorators.http import require_POST
from django_htmx.http import HttpResponseClientRedirect

from calculations.common.text import InputError
from calculations.results import ENGINE_VERSION
from projects.common import access
from projects.common.downloads import download
from projects.models.history import Action, record
from projects.models.jobs import Job
from projects.models.offices import Role
from projects.models.revisions import STANDING, UNDER_REVIEW, UNFINISHED, Revision, State
from projects.reviews import attention, recomputing, stamping, submission
from projects.reviews.forms import SigningForm, WithdrawalForm
from projects.wording import say

MOST_DIFFERENCES_SHOWN = 200


def _may_withdraw(request: access.Request, revision: Revision) -> bool:
    return request.role == Role.OWNER or (request.user == revision.author and request.role in access.EDITORS)


def _overview(request: access.Request, revision: Revision, **forms: Any) -> HttpResponse:
    request.user.notices.filter(event__revision=revision, seen=False).update(seen=True)
    visible = revision.project.revisions.visible_to(request.user).filter(stamped__isnull=False)
    is_author = request.user == revision.author and request.role in access.EDITORS
    context = {
        "revision": revision,
        "working": revision.state in UNFINISHED and revision.job is not None and not revision.job.finished,
        "is_author": is_author,
        "may_decide": request.takes_part and request.user == revision.reviewer and revision.state in UNDER_REVIEW,
        "may_withdraw": revision.state in STANDING and _may_withdraw(request, revision),
        "open_comments": revision.threads.filter(resolved_by=None).count(),
        "latest": visible.filter(number__gt=revision.number).first(),
        "decision": revision.events.filter(
            action__in=[Action.CHANGES_REQUESTED, Action.APPROVED, Action.WITHDRAWN]
        ).first(),
        "signing": SigningForm(),
        "withdrawal": WithdrawalForm(),
    }
    if revision.archive:
        context |= attention.worth_a_look(
            revision, attention.baseline_among(visible.filter(number__lt=revision.number))
        )
    return render(request, "reviews/overview.html", context | forms)


def _take_step(
    request: access.Request, revision: Revision, step: Callable[[], None], done: str, **forms: Any
) -> HttpResponse:
    """A refusal shows the page again with what was typed."""
    if all(form.is_valid() for form in forms.values()):
        try:
            step()
        except InputError as error:
            messages.error(request, say(error.text))
        else:
            messages.success(request, done)
            return redirect(revision)
    return _overview(request, revision, **forms)


@access.revision_view
def overview(request: access.Request, revision: Revision) -> HttpResponse:
    return _overview(request, revision)


@access.revision_view
def progress(request: access.Request, revision: Revision) -> HttpResponse:
    if revision.job is None or revision.job.finished:
        return HttpResponseClientRedirect(revision.get_absolute_url())
    return render(request, "common/job_state.html", {"job": revision.job})


@access.revision_view
def report(request: access.Request, revision: Revision) -> FileResponse:
    if not revision.pdf:
        raise Http404
    return download(revision.pdf.open("rb"), f"{revision.name} - {revision.label}.pdf")


@access.revision_view
def history(request: access.Request, revision: Revision) -> HttpResponse:
    return render(request, "reviews/history.html", {"events": revision.events.all()})


@access.revision_act
@require_POST
def retry(request: access.Request, revision: Revision) -> HttpResponse:
    if request.user != revision.author:
        raise PermissionDenied
    if revision.state == State.PREPARING and (revision.job is None or revision.job.state == Job.State.FAILED):
        # Stops short of the stamp, so that the engineer can choose the key again.
        submission.start_preparing(revision, own_key=True)
    return redirect(revision)


@access.revision_act
@require_POST
@sensitive_post_parameters()
def stamp(request: access.Request, revision: Revision) -> HttpResponse:
    if request.user != revision.author:
        raise PermissionDenied
    form = SigningForm(request.POST, request.FILES)
    done = _("The report carries your stamp.")
    return _take_step(
        request, revision, lambda: stamping.stamp(revision, request.user, form.identity), done, signing=form
    )


@access.revision_act
@require_POST
@sensitive_post_parameters()
def decide(request: access.Request, revision: Revision) -> HttpResponse:
    if request.user != revision.reviewer:
        raise PermissionDenied(_("Only the reviewer to whom this revision was submitted can decide on it."))
    form, approving = SigningForm(request.POST, request.FILES), request.POST.get("decision") == "approve"

    def step() -> None:
        if approving:
            stamping.approve(revision, request.user, form.cleaned_data["note"], form.identity)
        else:
            stamping.request_changes(revision, request.user, form.cleaned_data["note"])

    done = _("The report carries your stamp.") if approving else _("The engineer has been told.")
    return _take_step(request, revision, step, done, signing=form)


@access.revision_act
@require_POST
def withdraw(request: access.Request, revision: Revision) -> HttpResponse:
    if not _may_withdraw(request, revision):
        raise PermissionDenied(_("Only its engineer or the office's owner can withdraw a revision."))
    form = WithdrawalForm(request.POST)

    def step() -> None:
        stamping.withdraw(revision, request.user, form.cleaned_data["reason"])

    return _take_step(request, revision, step, _("The revision is withdrawn."), withdrawal=form)


@access.revision_act
@require_POST
def recompute(request: access.Request, revision: Revision) -> HttpResponse:
    if not revision.archive:
        raise Http404
    comparison = recomputing.compare(revision)
    record(
        revision, request.user, Action.RECOMPUTED, _("No difference") if comparison.agrees else _("Differences found")
    )
    shown = comparison.differences[:MOST_DIFFERENCES_SHOWN]
    context = {"revision": revision, "comparison": comparison, "shown": shown, "engine": ENGINE_VERSION}
    return render(request, "reviews/comparison.html", context)
