"""Exporting an office's checked tables, and importing another's after a preview."""

from collections import Counter
from collections.abc import Iterable, Sequence
from uuid import UUID

from django.contrib import messages
from django.http import FileResponse, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _

from calculations.checking.tables import table_of
from calculations.common.text import InputError
from calculations.problems import BuildingError, Problem
from projects import wording
from projects.common import access
from projects.common.downloads import download
from projects.common.figures import day
from projects.common.tables import Column, Table
from projects.exchange.checked_tables import file, merging
from projects.exchange.forms import CheckedTablesForm
from projects.exchange.views.imports import problems_of
from projects.models.exchange import PendingImport
from projects.models.offices import Office
from projects.models.reviews import CodeAnswer

_KIND = "checked_tables"


@access.office_form
def page(request: access.Request, office: Office) -> HttpResponse:
    form = CheckedTablesForm(*(request.POST, request.FILES) if request.method == "POST" else ())
    problems: Sequence[Problem] = ()
    if form.is_valid():
        try:
            tables = file.read(form.cleaned_data["file"])
        except (BuildingError, InputError) as error:
            problems = problems_of(error)
        else:
            pending = PendingImport.keep(office, request.user, _KIND, tables.model_dump_json())
            return redirect("checked_tables_preview", office.pk, pending.pk)
    context = {"form": form, "problems": problems, "checked": _credits(office.code_answers.select_related("user"))}
    return render(request, "exchange/checked_tables.html", context, status=422 if form.is_bound else 200)


@access.office_view
def export(request: access.Request, office: Office) -> FileResponse:
    return download(file.write(office), f"{_('Checked tables')} - {office.name}.json")


@access.office_edit
def preview(request: access.Request, office: Office, upload: UUID) -> HttpResponse:
    pending = get_object_or_404(PendingImport, pk=upload, office=office, user=request.user, kind=_KIND)
    tables = file.CheckedTables.model_validate_json(pending.text)
    if request.method == "POST":
        seen, overwrite = request.POST.get("seen", ""), "overwrite" in request.POST
        if (count := merging.merge(office, request.user, tables, seen, overwrite=overwrite)) is not None:
            pending.delete()
            messages.success(request, _("Rows imported: %(count)s.") % {"count": wording.digits(count)})
            return redirect("checked_tables", office.pk)
        messages.error(request, _("Nothing was imported, since the office's tables have changed. Look again."))
    merger = merging.compare(office, request.user, tables)
    context = {
        "source": tables.office,
        "merger": merger,
        "checked": _credits(each.theirs for each in merger.answers),
        "findings": [
            each for each in merger.answers if each.ours or each.theirs.correction is not None or each.theirs.difference
        ],
    }
    return render(request, "exchange/checked_tables_preview.html", context)


def _credits(answers: Iterable[CodeAnswer]) -> Table:
    """Who checked how many rows of which table."""
    counts = Counter(
        (each.edition, table_of(each.key).title, each.checker, each.source, day(each.at)) for each in answers
    )
    headings = (_("Edition"), _("Table of the code"), _("Checked by"), _("From the office"), _("Date"))
    return Table(
        [*map(Column, headings), Column(_("Rows"), "")], [[*credit, count] for credit, count in counts.items()]
    )
