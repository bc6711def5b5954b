"""Every call that the API takes."""

from typing import NamedTuple

from projects.api import model_checks, views
from projects.common import access
from projects.common.views import jobs
from projects.exchange.workbooks.writing import CONTENT_TYPE as WORKBOOK
from projects.reviews.views import revisions

ROOT = "api/v1/"
PDF, MODEL = "application/pdf", "application/octet-stream"


class Endpoint(NamedTuple):
    method: str
    path: str  # with a UUID for each {name}
    name: str
    view: access.View
    summary: str
    gives: str  # the name of a schema, or the media type of a file
    query: tuple[str, ...] = ()
    status: int = 200
    takes_a_building: bool = False
    takes_a_model: bool = False


_PROJECT, _REVISION = "projects/{project}/", "revisions/{revision}/"

ENDPOINTS = [
    Endpoint(
        "POST",
        "takeoff/",
        "takeoff",
        views.take_off,
        "Take off a building file. Nothing is stored.",
        "Results",
        ("partial",),
        takes_a_building=True,
    ),
    Endpoint("GET", "offices/", "offices", views.list_offices, "List your offices, with your role in each.", "Offices"),
    Endpoint(
        "GET",
        "projects/",
        "projects",
        views.list_projects,
        "List the projects of your offices, latest first.",
        "Projects",
        ("archived", "page"),
    ),
    Endpoint(
        "POST",
        "offices/{office}/projects/",
        "add_project",
        views.add_project,
        "Make a project from a building file.",
        "ProjectWithBuilding",
        status=201,
        takes_a_building=True,
    ),
    Endpoint("GET", _PROJECT, "project", views.read_project, "Read a project and its building.", "ProjectWithBuilding"),
    Endpoint(
        "GET", f"{_PROJECT}results/", "results", views.project_results, "Read its results.", "Results", ("partial",)
    ),
    Endpoint(
        "GET", f"{_PROJECT}results.xlsx", "workbook", views.results_workbook, "Download its results workbook.", WORKBOOK
    ),
    Endpoint(
        "GET",
        f"{_PROJECT}model.e2k",
        "model",
        views.etabs_model,
        "Download its ETABS text model.",
        MODEL,
        ("units", "loads", "wind"),
    ),
    Endpoint(
        "POST",
        f"{_PROJECT}reports/",
        "start_report",
        views.start_report,
        "Start a draft report.",
        "Report",
        ("depth",),
        202,
    ),
    Endpoint(
        "GET", f"{_PROJECT}reports/{{job}}/", "report", views.read_report, "See how far a draft has got.", "Report"
    ),
    Endpoint(
        "GET", f"{_PROJECT}reports/{{job}}/report.pdf", "report_file", jobs.job_file, "Download a finished draft.", PDF
    ),
    Endpoint("GET", f"{_PROJECT}revisions/", "revisions", views.list_revisions, "List its revisions.", "Revisions"),
    Endpoint(
        "GET",
        f"{_REVISION}results/",
        "revision_results",
        views.revision_results,
        "Read a revision's frozen results.",
        "Results",
    ),
    Endpoint(
        "GET",
        f"{_REVISION}report.pdf",
        "revision_report",
        revisions.report,
        "Download a revision's stamped report.",
        PDF,
    ),
    Endpoint(
        "POST",
        "review/",
        "review",
        model_checks.review,
        "Check an ETABS text model by itself. Nothing is stored.",
        "Findings",
        model_checks.ALONE,
        takes_a_model=True,
    ),
    Endpoint(
        "POST",
        f"{_PROJECT}review/",
        "project_review",
        model_checks.review_against_a_project,
        "Check an ETABS text model against its takeoff. Nothing is stored.",
        "Findings",
        model_checks.AGAINST,
        takes_a_model=True,
    ),
    Endpoint(
        "GET",
        f"{_REVISION}review/",
        "revision_review",
        model_checks.revision_findings,
        "Read the findings in the model that is attached to a revision.",
        "Findings",
    ),
]
