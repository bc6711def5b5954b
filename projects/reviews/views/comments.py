"""A revision's comments: all on one page, or those of one place in a drawer beside it."""

from typing import Any
from uuid import UUID

from django.http import Http404, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.http import require_POST

from calculations.common.text import InputError
from projects.common import access
from projects.models.revisions import Revision
from projects.results.frozen import results_of_revision
from projects.results.names import detail_title
from projects.reviews import comments
from projects.reviews.forms import CommentForm, ReplyForm
from projects.wording import say

PLACE = ("key", "section", "step", "title")


def _context(request: access.Request, revision: Revision) -> dict[str, Any]:
    return {"revision": revision, "may_comment": request.takes_part and comments.is_open(revision)}


def _show(request: access.Request, revision: Revision, place: dict[str, Any], form: CommentForm | None) -> HttpResponse:
    context, threads = _context(request, revision), comments.threads_of(revision)
    context["form"] = form or CommentForm(results_of_revision(revision), initial=place)
    if not request.htmx:
        in_order = sorted(threads, key=lambda thread: thread.resolved_by is not None)
        return render(request, "reviews/comments.html", context | {"threads": in_order})
    here = [thread for thread in threads if all(getattr(thread, part) == place[part] for part in PLACE[:3])]
    return render(request, "reviews/drawer.html", context | place | {"threads": here})


def _place_in(form: CommentForm) -> dict[str, Any]:
    form.is_valid()
    return {part: form.cleaned_data.get(part, "") for part in PLACE}


def _full_title(place: dict[str, Any]) -> str:
    """Away from its page, a section or a step needs its member's name."""
    member = detail_title(tuple(place["key"])) if place["key"] and place["section"] else ""
    return ": ".join(filter(None, [member, place["title"]]))[:300]


@access.revision_view
def comment_list(request: access.Request, revision: Revision) -> HttpResponse:
    if not revision.archive:
        return redirect(revision)
    return _show(request, revision, _place_in(CommentForm(results_of_revision(revision), request.GET)), None)


@access.revision_act
@require_POST
def comment_add(request: access.Request, revision: Revision) -> HttpResponse:
    if not revision.archive:
        raise Http404
    form = CommentForm(results_of_revision(revision), request.POST)
    place = _place_in(form)
    if form.is_valid():
        try:
            comments.pin(revision, request.user, form.cleaned_data["body"], **place | {"title": _full_title(place)})
        except InputError as error:
            form.add_error(None, say(error.text))
        else:
            return _show(request, revision, place, None) if request.htmx else redirect("revision_comments", revision.pk)
    return _show(request, revision, place, form)


@access.revision_act
@require_POST
def comment_respond(request: access.Request, revision: Revision, thread: UUID) -> HttpResponse:
    subject, form = get_object_or_404(revision.threads, pk=thread), ReplyForm(request.POST)
    if form.is_valid():
        try:
            comments.respond(revision, subject, request.user, **form.cleaned_data)
        except InputError as error:
            form.add_error("body", say(error.text))
    shown = {"thread": comments.threads_of(revision).get(pk=thread), "refused": form if form.errors else None}
    return render(request, "reviews/thread.html", _context(request, revision) | shown)
