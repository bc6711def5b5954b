"""What pages that change a building share, and the controls on every one of them: undo, redo, mends and units."""

from collections.abc import Callable

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect
from django.utils.http import url_has_allowed_host_and_scheme
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from calculations.common.text import InputError
from calculations.problems import BuildingError
from projects import wording
from projects.building.changes.history import redo, undo
from projects.building.changes.mends import make_mend
from projects.building.changes.refusals import reasons
from projects.building.changes.service import edit
from projects.building.kinds import Document
from projects.common import access
from projects.models.projects import Project


def try_edit(request: access.Request, label: str, change: Callable[[Document], object]) -> bool:
    """Makes an edit, or tells the user why it was refused."""
    try:
        edit(request.project, request.user, label, change)
    except (InputError, BuildingError) as error:
        for reason in reasons(error, request.project.display):
            messages.error(request, reason)
        return False
    return True


@access.project_edit
@require_POST
def step_through_history(request: access.Request, project: Project) -> HttpResponse:
    step, done = (redo, _("Redone: %(step)s")) if request.POST.get("step") == "redo" else (undo, _("Undone: %(step)s"))
    try:
        messages.success(request, done % {"step": step(project, request.user)})
    except InputError as error:
        messages.warning(request, wording.say(error.text))
    return _back(request)


@access.project_edit
@require_POST
def mend(request: access.Request, project: Project) -> HttpResponse:
    try:
        step = make_mend(project, request.user, request.POST.get("mend", ""))
    except (InputError, BuildingError) as error:
        messages.warning(request, " ".join(reasons(error, project.display)))
    else:
        messages.success(request, _("Done: %(step)s") % {"step": step})
    return _back(request)


@access.project_edit
@require_POST
def switch_units(request: access.Request, project: Project) -> HttpResponse:
    try_edit(request, _("Change the units"), lambda document: document.update(units=request.POST.get("units")))
    return _back(request)


def _back(request: access.Request) -> HttpResponse:
    address = request.POST.get("next", "")
    is_ours = address.startswith("/") and url_has_allowed_host_and_scheme(address, None)
    return redirect(address) if is_ours else redirect("project_home", request.project.pk)
