"""An office's books: uploading them, and opening one at a clause.

A book is seen through a project or a revision. So an outside reviewer sees the pages of the two books that the
revision is designed by, for as long as they may see the revision. Nobody downloads the file.
"""

from typing import Any
from urllib.parse import urlencode

from django.contrib import messages
from django.core.exceptions import PermissionDenied
from django.http import Http404, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _

from calculations.common.text import InputError, Text
from projects.common import access
from projects.models.books import CodeBook
from projects.models.offices import Office
from projects.models.revisions import Revision
from projects.results.source import Source
from projects.reviews.books import shelf
from projects.reviews.books.forms import ClauseForm, OffsetForm, UploadForm
from projects.reviews.books.places import Books, Place
from projects.wording import say


@access.office_form
def office_books(request: access.Request, office: Office) -> HttpResponse:
    copies = {copy.book: copy for copy in CodeBook.objects.filter(office=office)}
    if "remove" in request.POST:
        for copy in copies.values():
            if str(copy.pk) == request.POST["remove"]:
                shelf.remove(copy)
        return redirect("office_books", office.pk)
    form = UploadForm(*(request.POST, request.FILES) if request.method == "POST" else ())
    if form.is_valid():
        upload = form.cleaned_data["file"]
        try:
            shelf.keep(office, request.user, form.cleaned_data["book"], upload.name, upload.read())
        except InputError as error:
            form.add_error("file", say(error.text))
        else:
            messages.success(request, _("The book is kept. The checklist and every clause now open its pages."))
            return redirect("office_books", office.pk)
    context = {"books": [(key, title, copies.get(key)) for key, title in shelf.BOOKS.items()], "form": form}
    return render(request, "reviews/books/shelf.html", context, status=422 if form.is_bound else 200)


def clause_page(source: Source) -> HttpResponse:
    request, asked = source.request, ClauseForm(source.request.GET)
    asked.is_valid()
    clause, part, page = (asked.cleaned_data.get(name) for name in ("clause", "part", "page"))
    place = _books(source).place(clause or "", part or "")
    context = _viewer(source, place, page)
    if request.method == "POST" and place.copy:
        if request.role not in access.EDITORS:
            raise PermissionDenied(_("Your role in this office does not allow this. Its owner can change your role."))
        if "pin" in request.POST:
            shelf.pin(place.copy, place.pin_name, context["page"] if request.POST["pin"] else None)
            return redirect(context["address"])
        form = context["offset_form"] = OffsetForm(request.POST, place.copy, context["page"])
        if form.is_valid():
            form.save()
            return redirect(context["address"])
    return source.render("reviews/books/viewer.html" if request.htmx else "reviews/books/page.html", context)


def page_picture(source: Source) -> HttpResponse:
    asked, number = source.request.GET.get("copy"), source.request.GET.get("page", "")
    for copy in _books(source).copies.values():
        if str(copy.pk) == asked and number in map(str, range(1, copy.page_count + 1)):
            try:
                picture = shelf.picture(copy, int(number))
            except InputError as error:
                return HttpResponse(say(error.text), "text/plain; charset=utf-8", status=422)
            return HttpResponse(picture, "image/webp", headers={"Cache-Control": "private, max-age=3600"})
    raise Http404


def _books(source: Source) -> Books:
    project = source.owner.project if isinstance(source.owner, Revision) else source.owner
    return Books(project.office, source.results.building)


def _viewer(source: Source, place: Place, page: int | None) -> dict[str, Any]:
    """The page is drawn now, so that a fault in it is said in words and not by a broken picture."""
    address = f"{source.request.path}?{urlencode({'clause': place.clause, 'part': place.part})}"
    context = {"place": place, "address": address, "may_adjust": source.request.role in access.EDITORS}
    if not (copy := place.copy):
        return context
    wanted, fault = next(each for each in (page, place.page, 1) if each is not None), None
    shown = min(max(wanted, 1), copy.page_count)
    if page is None and shown != wanted:
        fault = Text("By the offset this clause is outside the PDF. Correct the offset below.")
    try:
        shelf.picture(copy, shown)
        picture = source.url("code_picture", copy=str(copy.pk), page=str(shown))
    except InputError as error:
        fault, picture = error.text, ""
    return context | {"page": shown, "picture": picture, "fault": fault, "offset_form": OffsetForm(None, copy, shown)}
