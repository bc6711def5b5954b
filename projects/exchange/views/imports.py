"""Making a project from an ETABS model, after a preview, or from a building workbook."""

from collections.abc import Sequence
from pathlib import PureWindowsPath
from typing import Any, Literal
from uuid import UUID

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _

from calculations.common.text import InputError, Text
from calculations.problems import BuildingError, Problem
from calculations.results import Results
from calculations.schema.results.members import FloorRow
from loadsite import progress
from projects.building.changes.service import create_project
from projects.common import access
from projects.common.tables import Column, Table
from projects.exchange.decoding import decode, is_workbook
from projects.exchange.etabs import previews
from projects.exchange.etabs.importer import Imported
from projects.exchange.etabs.model import Model
from projects.exchange.etabs.patterns import guess_roles
from projects.exchange.etabs.reader import is_model, read_model, without_private_parts
from projects.exchange.forms import ModelChoicesForm, ModelOrWorkbookForm
from projects.exchange.workbooks.building_reader import read_building_workbook
from projects.models.exchange import ImportNote, PatternNames, PendingImport
from projects.models.offices import Office
from projects.models.projects import Project
from projects.results.drawings.plan import base_plan
from projects.results.names import floor_list

_MOST_PLANS_DRAWN = 6
_MOST_PROBLEMS_SHOWN = 12


def problems_of(error: BuildingError | InputError) -> Sequence[Problem]:
    return error.problems if isinstance(error, BuildingError) else [Problem("error", error.text)]


@access.office_edit
def upload(request: access.Request, office: Office) -> HttpResponse:
    form = ModelOrWorkbookForm(*(request.POST, request.FILES) if request.method == "POST" else ())
    problems: Sequence[Problem] = ()
    if form.is_valid():
        content = form.cleaned_data["file"]
        progress.report(_("Reading the file"))
        try:
            if is_workbook(content):
                return redirect(
                    "project_home", create_project(office, request.user, read_building_workbook(content)).pk
                )
            text = decode(content, lenient=True)
            if not is_model(text):
                raise InputError(
                    Text("This is no ETABS text model. In ETABS, choose File, Export, ETABS .e2k Text File.")
                )
            read_model(text)  # so that a fault names its line in the user's own file
        except (BuildingError, InputError) as error:
            problems = problems_of(error)
        else:
            name = PureWindowsPath(str(request.FILES["file"])).stem[:300]
            pending = PendingImport.keep(office, request.user, "etabs", without_private_parts(text), name)
            return redirect("model_preview", office.pk, pending.pk)
    return render(
        request, "exchange/upload.html", {"form": form, "problems": problems}, status=422 if form.is_bound else 200
    )


@access.office_edit
def preview(request: access.Request, office: Office, upload: UUID) -> HttpResponse:
    pending = get_object_or_404(PendingImport, pk=upload, office=office, user=request.user, kind="etabs")
    progress.report(_("Reading the file"))
    model = previews.model_of(pending.text, ModelChoicesForm.gravity_in(request.POST))
    form = ModelChoicesForm(request.POST or None, model, guess_roles(model, PatternNames.of(office)), pending.name)
    context: dict[str, Any] = {"form": form, "model": model, "display": form.display}
    try:
        progress.report(_("Computing the loads"))
        imported, results = previews.preview_of(pending.text, model.gravity, *form.answers())
        for section in imported.unweighed if "import" in request.POST else ():
            if form.weight_fields[section] not in form.errors:
                form.add_error(form.weight_fields[section], _("Give this weight; 0 leaves it out."))
        if "import" in request.POST and form.is_valid():
            return _create(request, pending, imported, results)
    except (BuildingError, InputError) as error:
        return render(
            request, "exchange/upload.html", {"form": ModelOrWorkbookForm(), "problems": problems_of(error)}, status=422
        )
    context |= _describe(model, form, imported, results)
    return render(request, "exchange/preview.html", context, status=422 if form.errors else 200)


def _create(request: access.Request, pending: PendingImport, imported: Imported, results: Results) -> HttpResponse:
    notes = imported.account(results)

    def keep_the_notes(project: Project) -> None:
        if not pending.delete()[0]:
            raise PendingImport.DoesNotExist
        ImportNote.objects.bulk_create(
            ImportNote(project=project, kind=note.kind, text=note.sentence().to_json()) for note in notes
        )

    try:
        project = create_project(request.office, request.user, imported.building, also=keep_the_notes)
    except PendingImport.DoesNotExist:
        return redirect("project_list", request.office.pk)  # a second click, after the first has made the project
    previews.forget()
    if results.ok:
        messages.success(request, _("The model is imported, and its loads balance."))
    else:
        messages.warning(request, _("The model is imported. Mend the problems listed beside the plan."))
    return redirect("plan_editor", project.pk)


def _describe(model: Model, form: ModelChoicesForm, imported: Imported, results: Results) -> dict[str, Any]:
    shared: dict[str, list[FloorRow]] = {}
    for floor in results.data["floors"]:
        shared.setdefault(floor["plan"], []).append(floor)
    names = {key: floor_list(results, [floor["name"] for floor in floors]) for key, floors in shared.items()}
    counted: dict[Literal["columns", "beams", "bearing_walls", "panels"], str] = {
        "columns": _("Columns"),
        "beams": _("Beams"),
        "bearing_walls": _("Bearing walls"),
        "panels": _("Panels"),
    }
    plans = Table(
        [
            Column(_("Floors that share a plan")),
            *(Column(label, "") for label in counted.values()),
            Column(_("Area"), "m2"),
        ],
        [
            [names[key], *(len(first[part]) for part in counted), sum(row["area"] for row in first["panels"].values())]
            for key, (first, *_others) in shared.items()
        ],
    )
    return {
        "patterns": [
            (model.patterns[name], imported.forces.get(name, 0), form[field])
            for name, field in form.role_fields.items()
        ],
        "weights": [form[field] for field in form.weight_fields.values()],
        "totals": imported.totals(results),
        "notes": [{"kind": note.kind, "text": note.sentence()} for note in imported.account(results)],
        "problems": results.errors[:_MOST_PROBLEMS_SHOWN],
        "problem_count": len(results.errors),
        "plans": plans,
        "drawings": [
            (names[key], base_plan(results, floors[0]["name"], 380, 340))
            for key, floors in list(shared.items())[:_MOST_PLANS_DRAWN]
        ],
    }
