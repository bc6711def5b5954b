"""The one door that every view goes through.

A decorator resolves the UUID in the address to its object, enforces the role, and marks the view with its `access`
level. A stranger is sent to sign in, someone from another office gets 404, and a member whose role is too low, 403.
"""

from collections.abc import Callable, Collection
from functools import wraps
from typing import Any

from django.contrib.auth.views import redirect_to_login
from django.core.exceptions import PermissionDenied
from django.http import Http404, HttpRequest, HttpResponse
from django.http.response import HttpResponseBase
from django.shortcuts import get_object_or_404
from django.utils.translation import gettext as _
from django_htmx.middleware import HtmxDetails

from projects.models.offices import Membership, Office, Role, User
from projects.models.projects import Project
from projects.models.revisions import Revision

MEMBERS = frozenset(Role)
EDITORS = frozenset({Role.OWNER, Role.ENGINEER})
OWNERS = frozenset({Role.OWNER})
READING_METHODS = ("GET", "HEAD")


class Request(HttpRequest):
    """A request that has passed a decorator. `office`, `project` and `revision` are set where the route has them."""

    user: User
    htmx: HtmxDetails
    office: Office
    project: Project
    revision: Revision
    role: str | None
    can_edit: bool
    takes_part: bool  # in the review of `revision`


View = Callable[..., HttpResponseBase]
Guard = Callable[[Request, dict[str, Any]], None]


def role_in(office: Office, user: User) -> str | None:
    return Membership.objects.filter(office=office, user=user).values_list("role", flat=True).first()


def mark(view: View, level: str) -> View:
    """Records a view's access level, for the test that tries every route as every kind of user."""
    view.access = level  # type: ignore[attr-defined]
    return view


def public(view: View) -> View:
    return mark(view, "public")


def _decorator(level: str, guard: Guard) -> Callable[[View], View]:
    def decorate(view: View) -> View:
        @wraps(view)
        def guarded(request: Request, **arguments: Any) -> HttpResponseBase:
            if not request.user.is_authenticated:
                # A script would follow a redirect and take the sign-in page for its answer.
                return HttpResponse(status=401) if request.htmx else redirect_to_login(request.get_full_path())
            guard(request, arguments)
            frozen = "revision" in arguments or ("project" in arguments and request.project.archived)
            request.can_edit = getattr(request, "role", None) in EDITORS and not frozen
            return view(request, **arguments)

        return mark(guarded, level)

    return decorate


def _admit(request: Request, office: Office, read: Collection[Role], write: Collection[Role]) -> None:
    role = role_in(office, request.user)
    if role is None:
        raise Http404
    if role not in (read if request.method in READING_METHODS else write):
        raise PermissionDenied(_("Your role in this office does not allow this. Its owner can change your role."))
    request.office, request.role = office, role


def _office(read: Collection[Role], write: Collection[Role]) -> Guard:
    def guard(request: Request, arguments: dict[str, Any]) -> None:
        office = arguments["office"] = get_object_or_404(Office, pk=arguments["office"])
        _admit(request, office, read, write)

    return guard


def _project(read: Collection[Role], write: Collection[Role], *, even_archived: bool = False) -> Guard:
    def guard(request: Request, arguments: dict[str, Any]) -> None:
        project = get_object_or_404(Project.objects.select_related("office"), pk=arguments["project"])
        _admit(request, project.office, read, write)
        request.project = arguments["project"] = project
        if project.archived and not even_archived and request.method not in READING_METHODS:
            raise PermissionDenied(_("This project is archived. Restore it to change it."))

    return guard


def _revision(request: Request, arguments: dict[str, Any]) -> None:
    revision = get_object_or_404(Revision.objects.select_related("project__office"), pk=arguments["revision"])
    request.role = role_in(revision.project.office, request.user)
    request.takes_part = request.role in EDITORS or Revision.objects.submitted_to(request.user).contains(revision)
    if request.role is not None:
        request.office = revision.project.office
    elif not request.takes_part:
        raise Http404
    request.revision = arguments["revision"] = revision


def _revision_party(request: Request, arguments: dict[str, Any]) -> None:
    _revision(request, arguments)
    if not request.takes_part:
        raise PermissionDenied(_("Only the office's engineers and the reviewer can do this."))


signed_in = _decorator("signed_in", lambda request, arguments: None)

# `view`: any member, by any method. `form`: any member reads, editors post. `edit`: editors only.
office_view = _decorator("office_view", _office(MEMBERS, MEMBERS))
office_form = _decorator("office_form", _office(MEMBERS, EDITORS))
office_edit = _decorator("office_edit", _office(EDITORS, EDITORS))
office_own = _decorator("office_own", _office(OWNERS, OWNERS))

project_view = _decorator("project_view", _project(MEMBERS, MEMBERS, even_archived=True))
project_form = _decorator("project_form", _project(MEMBERS, EDITORS))
project_edit = _decorator("project_edit", _project(EDITORS, EDITORS))
# For what editors may do to an archived project too: restore it, copy it.
project_manage = _decorator("project_manage", _project(EDITORS, EDITORS, even_archived=True))

# Members of the office and the reviewer it was submitted to; `act` leaves out viewers.
revision_view = _decorator("revision_view", _revision)
revision_act = _decorator("revision_act", _revision_party)
