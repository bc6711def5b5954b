"""The checklist: its tables in order of what they move, and each table beside the book."""

from itertools import groupby
from typing import Any

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _

from calculations.common.text import InputError
from calculations.problems import BuildingError
from projects.building.changes.refusals import reasons
from projects.building.current import building_of, results_of
from projects.common import access
from projects.models.jobs import Job
from projects.models.projects import Project
from projects.results.basis import bases_in_brief
from projects.reviews.books.places import Books
from projects.reviews.checklist import answering, measuring
from projects.reviews.checklist.forms import TableForm
from projects.reviews.checklist.sheets import Sheet, fingerprint, sheets_of


@access.project_form
def project_checklist(request: access.Request, project: Project) -> HttpResponse:
    sheets = sheets_of(project, results_of(project))
    at_odds = [item for sheet in sheets for item in sheet.at_odds]
    seen = fingerprint(project.edition, (item for sheet in sheets for item in sheet.used))
    if request.method == "POST":
        if request.POST.get("seen") != seen:
            messages.error(request, _("Nothing was saved, since the checklist has changed. Look at it again."))
        elif "take" in request.POST:
            answering.take_office_figures(project, request.user, at_odds)
        elif "unchecked" in request.POST:
            answering.leave_unchecked(project, request.user, sheets)
        return redirect("project_checklist", project.pk)
    books = Books(project.office, building_of(project))
    places = (books.place(item.row.clause) for sheet in sheets for item in sheet.used)
    context = {
        "seen": seen,
        "at_odds": at_odds,
        "missing_books": list({place.book: place.title for place in places if not place.copy}.values()),
        "may_leave": any(sheet.unanswered and not (sheet.mark or sheet.must_be_checked) for sheet in sheets),
    }
    return render(request, "reviews/checklist/page.html", context | _listing(sheets, measuring.job_for(project)))


@access.project_view
def checklist_effects(request: access.Request, project: Project) -> HttpResponse:
    """A POST starts the measuring. The answer is its progress, and at last the list in its new order."""
    job = measuring.start(project, request.user) if request.method == "POST" else measuring.job_for(project)
    if job and not job.finished:
        return render(request, "reviews/checklist/measuring.html", {"job": job, "pending": True})
    response = render(request, "reviews/checklist/list.html", _listing(sheets_of(project, results_of(project)), job))
    response["HX-Retarget"] = "#tables"
    return response


@access.project_form
def checklist_table(request: access.Request, project: Project, table: str) -> HttpResponse:
    sheet = next((each for each in sheets_of(project, results_of(project)) if each.table.key == table), None)
    if sheet is None:
        messages.warning(request, _("This building no longer uses that table."))
        return redirect("project_checklist", project.pk)
    if "withdraw" in request.POST:
        answering.withdraw(project, request.user, sheet)
        return redirect(request.get_full_path())
    if "unchecked" in request.POST and not sheet.must_be_checked:
        answering.leave_unchecked(project, request.user, [sheet])
        return _onward(request, project)
    only_used = request.GET.get("rows") == "used"
    posted = request.POST if "confirm" in request.POST else None
    form = TableForm(project.edition, sheet.used if only_used else sheet.items, posted)
    if form.is_valid():
        try:
            answering.confirm(project, request.user, sheet, form.findings())
            return _onward(request, project)
        except (InputError, BuildingError) as error:
            form.add_error(None, " ".join(reasons(error, project.display)))
    context = {"sheet": sheet, "form": form, "only_used": only_used, "has_unused": len(sheet.used) < len(sheet.items)}
    context |= _beside_the_book(project, sheet, form)
    return render(request, "reviews/checklist/table.html", context, status=422 if form.is_bound else 200)


def _listing(sheets: list[Sheet], job: Job | None) -> dict[str, Any]:
    ranked = measuring.ranked(sheets, measuring.effects_in(job))
    return {
        "tables": [(sheet, effect and measuring.in_words(sheet, effect)) for sheet, effect in ranked],
        "pending": [sheet for sheet, _effect in ranked if not sheet.settled],
        "job": job,
    }


def _beside_the_book(project: Project, sheet: Sheet, form: TableForm) -> dict[str, Any]:
    books = Books(project.office, building_of(project))
    found = [each for each in measuring.effects_in(measuring.job_for(project)) if each.table == sheet.table.key]
    greatest = [effect for effect in found if effect.load][:3]
    sections = [
        (books.place(*place), [(item, form[item.row.key]) for item in items])
        for place, items in groupby(form.items, lambda item: (item.row.clause, item.row.part))
    ]
    return {
        "sections": sections,
        "opening": sections[0][0],
        "bases": bases_in_brief({item.row.basis for item in form.items}),
        "effects": [measuring.in_words(sheet, effect) for effect in greatest],
    }


def _onward(request: access.Request, project: Project) -> HttpResponse:
    pending = _listing(sheets_of(project, results_of(project)), measuring.job_for(project))["pending"]
    if pending:
        return redirect("checklist_table", project.pk, pending[0].table.key)
    messages.success(request, _("The checklist is done."))
    return redirect("project_revisions", project.pk)
