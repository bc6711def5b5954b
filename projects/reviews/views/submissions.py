"""A project's revisions, its checklist, and submitting it."""

from urllib.parse import urlsplit

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import get_language
from django.utils.translation import gettext as _

from calculations.common.text import InputError
from projects.building.changes.authorship import authors_of
from projects.building.current import results_of
from projects.common import access, mail
from projects.models.projects import Project
from projects.reviews import checklist, submission
from projects.reviews.forms import CheckForm, SubmissionForm
from projects.wording import KILONEWTONS, say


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
    items = checklist.items_of(project.office, results)
    context = {
        "revisions": revisions,
        "form": form,
        "errors": results.errors,
        "open_items": len(results.open_items),
        "warnings": len(results.warnings),
        "cover_is_empty": not any(value for _name, value in results.building.cover),
        "computes": submission.computes(results),
        "local_address": urlsplit(mail.site_address(request)).hostname in ("127.0.0.1", "localhost", "::1"),
        "checks": len(items),
        "unchecked": sum(not item.settled for item in items),
    }
    return render(request, "reviews/revisions.html", context)


@access.project_form
def project_checklist(request: access.Request, project: Project) -> HttpResponse:
    items = checklist.items_of(project.office, results_of(project))
    # An answer is about one edition's book, and the edition may have been switched while the page was open.
    answered = request.method == "POST" and request.POST.get("edition") == project.edition
    posted = request.POST.copy() if answered else None
    rows = [CheckForm(item, posted) for item in items]
    if answered and all(row.is_valid() for row in rows):
        findings = {row.item.key: finding for row in rows if (finding := row.finding())}
        checklist.save(project, request.user, items, findings)
        if all(item.settled for item in checklist.items_of(project.office, results_of(project))):
            messages.success(request, _("Every value is checked."))
            return redirect("project_revisions", project.pk)
        messages.info(request, _("Your answers are saved. Some values are still to be checked."))
        return redirect("project_checklist", project.pk)
    if request.method == "POST":
        messages.error(request, _("Nothing was saved. Check the marked rows, and the edition."))
    return render(
        request,
        "reviews/checklist.html",
        {"rows": sorted(rows, key=lambda row: row.item.settled), "code_units": KILONEWTONS},
    )
