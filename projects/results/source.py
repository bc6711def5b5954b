"""One result page serves both a project as it stands and a frozen revision."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

from django.http import Http404, HttpResponse
from django.shortcuts import render
from django.urls import URLPattern, path

from calculations.common.trace import Key
from calculations.problems import Problem
from calculations.results import Results
from projects.building.current import results_of
from projects.common import access
from projects.common.navigation import Group, Tab
from projects.models.projects import Project
from projects.models.revisions import Revision
from projects.results.addresses import detail_url, page_url
from projects.results.frozen import results_of_revision

if TYPE_CHECKING:
    from django_stubs_ext import StrOrPromise


@dataclass(frozen=True)
class Source:
    request: access.Request
    owner: Project | Revision
    results: Results

    @property
    def frozen(self) -> bool:
        return isinstance(self.owner, Revision)

    @property
    def base(self) -> str:
        return "revision_base.html" if self.frozen else "project_base.html"

    def url(self, route: str, /, **query: str | Sequence[str]) -> str:
        return page_url(self.owner, route, **query)

    def detail_url(self, key: Key, section: str = "") -> str:
        return detail_url(self.owner, key, section)

    def problems_of(self, collection: str, element: str = "") -> dict[str, list[Problem]]:
        """As a template's context."""
        listed = [each for each in self.results.every_problem if each.collection == collection]
        return {"problems": [each for each in listed if element in ("", each.element)]}

    def render(self, template: str, context: dict[str, Any] | None = None, status: int = 200) -> HttpResponse:
        shared = {"source": self, "results": self.results, "display": self.results.display}
        return render(self.request, template, shared | (context or {}), status=status)


def result_routes(address: str, view: Callable[[Source], HttpResponse], name: str) -> list[URLPattern]:
    """The route `name` for a project, and `revision_<name>` for a revision."""

    def of_project(request: access.Request, project: Project) -> HttpResponse:
        return view(Source(request, project, results_of(project)))

    def of_revision(request: access.Request, revision: Revision) -> HttpResponse:
        if not revision.archive:
            raise Http404
        return view(Source(request, revision, results_of_revision(revision)))

    return [
        path(f"projects/<uuid:project>/{address}", access.project_view(of_project), name=name),
        path(f"revisions/<uuid:revision>/{address}", access.revision_view(of_revision), name=f"revision_{name}"),
    ]


def result_tabs(label: "StrOrPromise", name: str, order: int, group: Group = "results") -> list[Tab]:
    return [Tab(label, name, order, group), Tab(label, f"revision_{name}", order, "revision")]
