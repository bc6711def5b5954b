from collections.abc import Callable

from django.http import HttpResponseBase
from django.urls import URLPattern, path

from projects.common import access
from projects.exchange.drawings.bench import Bench
from projects.exchange.drawings.views import files, pages
from projects.models.projects import Project
from projects.models.revisions import Revision


def _for_both(address: str, view: Callable[[Bench], HttpResponseBase], name: str) -> list[URLPattern]:
    def of_project(request: access.Request, project: Project) -> HttpResponseBase:
        return view(Bench(request, project))

    def of_revision(request: access.Request, revision: Revision) -> HttpResponseBase:
        return view(Bench(request, revision))

    return [
        path(f"projects/<uuid:project>/{address}", access.project_view(of_project), name=name),
        path(f"revisions/<uuid:revision>/{address}", access.revision_view(of_revision), name=f"revision_{name}"),
    ]


urlpatterns = [
    *_for_both("drawing/", pages.page, "drawing"),
    *_for_both("drawing/linework/", files.linework, "drawing_linework"),
    *_for_both("drawing/picture/", files.picture, "drawing_picture"),
    *_for_both("drawing/original/", files.original, "drawing_original"),
    path("projects/<uuid:project>/drawing/upload/", pages.upload, name="drawing_upload"),
    path("projects/<uuid:project>/drawing/reading/<uuid:job>/", pages.reading, name="drawing_reading"),
    path("projects/<uuid:project>/drawing/adjust/", pages.adjust, name="drawing_adjust"),
    path("projects/<uuid:project>/drawing/accept/", pages.accept, name="drawing_accept"),
    path("projects/<uuid:project>/drawing/share/", pages.share, name="drawing_share"),
    path("projects/<uuid:project>/drawing/remove/", pages.remove, name="drawing_remove"),
]
