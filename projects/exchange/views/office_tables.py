"""An office's own tables: importing them with a preview, listing them, and taking their uses into a project."""

import json
from collections.abc import Sequence
from typing import Any
from uuid import UUID

from django.contrib import messages
from django.db import transaction
from django.http import FileResponse, Http404, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _

from calculations.common.text import InputError
from calculations.part6.live.uses import uses
from calculations.problems import BuildingError, Problem
from projects import wording
from projects.building.changes.operations import free_id
from projects.building.choices import REDUCTIONS
from projects.building.kinds import Document
from projects.building.views.changes import try_edit
from projects.common import access
from projects.common.downloads import download
from projects.common.tables import Cell, Column, Table
from projects.exchange.forms import TableUploadForm
from projects.exchange.office_tables import TABLES, OfficeTable, Values
from projects.exchange.views.imports import problems_of
from projects.exchange.workbooks.office_tables import read_table, write_table
from projects.models.exchange import PendingImport
from projects.models.offices import Office
from projects.models.projects import Project


@access.office_form
def tables(request: access.Request, office: Office) -> HttpResponse:
    key = request.POST.get("table") or request.GET.get("table", "")
    key = key if key in TABLES else "materials"
    table, here = TABLES[key], _address(office, key)
    if "remove" in request.POST:
        for row in table.rows(office):
            if request.POST["remove"] == str(row.pk):
                row.delete()
        return redirect(here)
    form = TableUploadForm(*(request.POST, request.FILES) if request.method == "POST" else ())
    problems: Sequence[Problem] = ()
    if form.is_valid():
        try:
            answers = form.cleaned_data
            reading = read_table(table, answers["file"], answers["edition"], answers["gravity"])
        except (BuildingError, InputError) as error:
            problems = problems_of(error)
        else:
            pending = PendingImport.keep(office, request.user, key, json.dumps(reading._asdict()))
            return redirect("office_table_preview", office.pk, pending.pk)
    context = {
        "tables": TABLES,
        "key": key,
        "table": table,
        "form": form,
        "problems": problems,
        "rows": [(row.pk, _cells(table, table.values_of(row))) for row in table.rows(office)],
    }
    return render(request, "exchange/tables.html", context, status=422 if form.is_bound else 200)


@access.office_edit
def preview(request: access.Request, office: Office, upload: UUID) -> HttpResponse:
    pending = get_object_or_404(PendingImport, pk=upload, office=office, user=request.user, kind__in=TABLES)
    table, reading = TABLES[pending.kind], json.loads(pending.text)
    if request.method == "POST":
        with transaction.atomic():
            Office.objects.select_for_update(no_key=True).get(pk=office.pk)
            table.save(office, (values for _number, values in reading["rows"]))
            pending.delete()
        messages.success(request, _("Rows imported: %(count)s.") % {"count": wording.digits(len(reading["rows"]))})
        return redirect(_address(office, pending.kind))
    stored, rows = table.stored(office), []
    for number, values in reading["rows"]:
        old = table.values_of(row) if (row := stored.get(table.identity(values))) else None
        change = _("New") if old is None else _("Unchanged") if old == values else _("Changed")
        cells = _cells(table, values)
        for at, before in enumerate(_cells(table, old) if old else ()):
            if before != cells[at]:
                cells[at] = _("%(new)s (was %(old)s)") % {"new": cells[at] or "–", "old": before or "–"}
        rows.append([number, Cell(change, strong=old is not None and old != values), *cells])
    columns = [Column(_("Row"), ""), Column(_("Change")), *(Column(column.heading) for column in table.columns)]
    context = {"office_table": table, "rows": Table(columns, rows), "passed_over": reading["passed_over"]}
    return render(request, "exchange/table_preview.html", context | {"back": _address(office, pending.kind)})


@access.office_view
def table_workbook(request: access.Request, office: Office, table: str) -> FileResponse:
    if table not in TABLES:
        raise Http404
    return download(write_table(TABLES[table], office), f"{TABLES[table].title}.xlsx")


@access.project_form
def take_uses(request: access.Request, project: Project) -> HttpResponse:
    offered = list(project.office.uses.filter(edition=project.edition))
    chosen = [use for use in offered if str(use.pk) in request.POST.getlist("use")]

    def copy(document: Document) -> None:
        own = document["occupancies"]
        for use in chosen:
            key = next((key for key, known in own.items() if known["name"] == use.name and not known["use"]), None)
            figures = {"live": use.live, "concentrated": use.concentrated, "reduction": use.reduction}
            own[key or free_id("U", {*own, *uses(project.edition)})] = {"name": use.name, "use": None} | figures

    if chosen and try_edit(request, _("Take uses from the office's table"), copy):
        messages.success(request, _("The uses are copied into this project. Give them to panels on the plan."))
        return redirect("uses", project.pk)
    if request.method == "POST" and not chosen:
        messages.warning(request, _("Tick at least one use."))
    return render(request, "exchange/take_uses.html", {"uses": [(use, REDUCTIONS[use.reduction]) for use in offered]})


def _address(office: Office, table: str) -> str:
    return f"{reverse('office_tables', args=[office.pk])}?table={table}"


def _cells(table: OfficeTable, values: Values) -> list[Any]:
    cells = []
    for column in table.columns:
        value = values[column.key]
        if column.choices:
            cells.append(str(column.choices.get(value) or wording.digits(value)))
        else:
            cells.append("" if value is None else wording.digits(f"{value:.6g}") if column.unit else value)
    return cells
