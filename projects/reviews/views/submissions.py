"""A project's revisions, and submitting it."""

from urllib.parse import urlsplit

from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import get_language

from calculations.common.text import InputError
from projects.building.changes.authorship import authors_of
from projects.building.current import results_of
from projects.common import access, mail
from projects.models.projects import Project
from projects.reviews import submission
from projects.reviews.checklist.sheets import sheets_of
from projects.reviews.forms import SubmissionForm
from projects.wording import say


@access.project_form
def project_revisions(request: access.Request, project: Project) -> HttpResponse:
    results = results_of(project)
    revisions = list(project.revisions.select_related("author", "reviewer").defer("building", "checks"))
    initial: dict[str, object] = {"seen_version": project.version, "language": get_language()}
    if revisions:
        initial |= {
            "reviewer": revisions[0].reviewer_id or SubmissionForm.NO_REVIEWER,
            "language": revisions[0].language,
            "depth": revisions[0].depth,
        }
    reviewers = submission.possible_reviewers(project.office, request.user)
    editors = list(reviewers.filter(pk__in=authors_of(project)))
    form = SubmissionForm(reviewers, editors, request.POST.copy() or None, initial)
    if form.is_valid():
        try:
            address = mail.site_address(request)
            return redirect(submission.submit(project, request.user, site_address=address, **form.cleaned_data))
        except InputError as error:
            form.add_error(None, say(error.text))
            form.data["seen_version"] = project.version  # type: ignore[index]
    sheets = sheets_of(project, results)
    context = {
        "revisions": revisions,
        "form": form,
        "errors": results.errors,
        "open_items": len(results.open_items),
        "warnings": len(results.warnings),
        "cover_is_empty": not any(value for _name, value in results.building.cover),
        "computes": submission.computes(results),
        "local_address": urlsplit(mail.site_address(request)).hostname in ("127.0.0.1", "localhost", "::1"),
        "tables": len(sheets),
        "tables_to_do": sum(not sheet.settled for sheet in sheets),
        "tables_unchecked": sum(sheet.is_unchecked for sheet in sheets),
    }
    return render(request, "reviews/revisions.html", context)
