"""A project's or a revision's files for other programs, and a project's building from its edited workbook."""

from collections.abc import Callable, Sequence
from typing import Any

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _

from calculations.common.text import InputError
from calculations.problems import BuildingError, Problem
from loadsite import progress
from projects.building.changes.service import edit
from projects.building.current import results_of
from projects.building.kinds import document_of
from projects.common import access
from projects.common.downloads import download
from projects.exchange import products
from projects.exchange.etabs.analysis import omissions
from projects.exchange.forms import ExportForm, PatternNamesForm, WorkbookForm
from projects.exchange.office_tables import TABLES
from projects.exchange.views.imports import problems_of
from projects.exchange.workbooks.building import write_building
from projects.exchange.workbooks.building_reader import read_building_workbook
from projects.models.exchange import PatternNames
from projects.models.offices import Office
from projects.models.projects import Project
from projects.results.source import Source


def page(source: Source, problems: Sequence[Problem] = (), workbook: WorkbookForm | None = None) -> HttpResponse:
    context = {
        "export": ExportForm(initial={"units": source.results.building.units}),
        "omissions": omissions(source.results),
        "workbook": workbook or WorkbookForm(),
        "problems": problems,
        "notes": source.owner.import_notes.all() if isinstance(source.owner, Project) else (),
    }
    return source.render("exchange/export.html", context, 422 if problems or workbook else 200)


def results_workbook(source: Source) -> Any:
    return _or_refusal(source, lambda: products.results_workbook(source.results))


def etabs_model(source: Source) -> Any:
    usual = {"loads": "slabs", "wind": "governing", "units": source.results.building.units}
    form = ExportForm(usual | source.request.GET.dict())
    if not form.is_valid():
        return redirect(source.url("exchange"))
    office = products.office_of(source.owner)
    return _or_refusal(source, lambda: products.etabs_model(source.results, office, **form.cleaned_data))


def dxf_plans(source: Source) -> Any:
    # Imported late, since ezdxf takes long to load and few requests need it.
    from projects.exchange.drawings.writing import write_plans

    name = f"{products.file_stem(source.results.building.name)}.dxf"
    return _or_refusal(source, lambda: download(write_plans(source.results), name))


def building_workbook(source: Source) -> Any:
    building = source.results.building
    progress.report(_("Writing the file"))
    return download(write_building(building), f"{products.file_stem(building.name)}.xlsx")


@access.project_edit
def replace_building(request: access.Request, project: Project) -> HttpResponse:
    if request.method != "POST":
        return redirect("exchange", project.pk)
    form = WorkbookForm(request.POST, request.FILES)
    problems: Sequence[Problem] = ()
    if form.is_valid():
        progress.report(_("Reading the file"))
        try:
            document = document_of(read_building_workbook(form.cleaned_data["file"]))
            edit(project, request.user, _("Import a workbook"), lambda old: old.update(document), as_given=True)
        except (BuildingError, InputError) as error:
            problems = problems_of(error)
        else:
            messages.success(request, _("The building is now that of the workbook. Undo brings back the old one."))
            return redirect("exchange", project.pk)
    return page(Source(request, project, results_of(project)), problems, form)


@access.office_form
def pattern_names(request: access.Request, office: Office) -> HttpResponse:
    form = PatternNamesForm(request.POST if request.method == "POST" else None, PatternNames.of(office))
    if form.is_valid():
        PatternNames.objects.update_or_create({"names": form.cleaned_data}, office=office)
        messages.success(request, _("The names are saved."))
        return redirect("pattern_names", office.pk)
    return render(
        request, "exchange/pattern_names.html", {"form": form, "tables": TABLES}, status=422 if form.errors else 200
    )


def _or_refusal(source: Source, product: Callable[[], Any]) -> Any:
    progress.report(_("Writing the file"))
    try:
        return product()
    except (BuildingError, InputError) as error:
        return page(source, problems_of(error))
