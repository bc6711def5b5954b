"""The files that pages and the API both hand out, under their names."""

from django.http import FileResponse
from django.utils.translation import gettext as _

from calculations.results import Results
from projects.common.downloads import download
from projects.exchange.etabs.exporter import export_model
from projects.exchange.workbooks.results import write_results
from projects.models.exchange import PatternNames
from projects.models.offices import Office
from projects.models.projects import Project
from projects.models.revisions import Revision


def results_workbook(results: Results) -> FileResponse:
    return download(write_results(results), f"{file_stem(results.building.name)} - {_('Results')}.xlsx")


def etabs_model(results: Results, office: Office, units: str | None, loads: str, wind: str) -> FileResponse:
    export = export_model(
        results, units=units, on_beams=loads == "beams", names=PatternNames.of(office), all_wind=wind == "all"
    )
    return download(export.content, f"{file_stem(results.building.name)}.e2k")


def office_of(owner: Project | Revision) -> Office:
    return owner.office if isinstance(owner, Project) else owner.project.office


def file_stem(name: str) -> str:
    return name[:100] or _("Untitled project")
