"""The pages for what a building has besides its plans: settings, edition, floors, grid and sections."""

from django.contrib import messages
from django.http import Http404, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from projects.building import choices
from projects.building.changes import floors
from projects.building.changes.edition import switch_edition
from projects.building.current import building_of
from projects.building.forms.edition import UsesForm
from projects.building.kinds import Document
from projects.building.links import plan_url
from projects.building.views.changes import try_edit
from projects.common import access
from projects.editor.heights import HeightsForm
from projects.editor.stack import stack_of
from projects.models.projects import Project

_FLOOR_ACTIONS = {
    "insert": (floors.insert_above, gettext_lazy("Insert a floor above %(name)s")),
    "copy": (floors.copy_above, gettext_lazy("Copy floor %(name)s")),
    "detach": (floors.detach, gettext_lazy("Detach floor %(name)s")),
    "remove": (floors.remove_floor, gettext_lazy("Remove floor %(name)s")),
    "basement": (lambda document, name: floors.add_basement(document), gettext_lazy("Add a basement")),
    "ground": (lambda document, name: floors.add_ground(document), gettext_lazy("Add the ground's plan")),
    "first": (lambda document, name: floors.add_first_floor(document), gettext_lazy("Add a floor")),
}


@access.project_view
def settings(request: access.Request, project: Project) -> HttpResponse:
    context = {"editions": choices.EDITIONS, "corrected": bool(building_of(project).code_values)}
    return render(request, "editor/project/settings.html", context)


@access.project_edit
def edition(request: access.Request, project: Project) -> HttpResponse:
    wanted = request.POST.get("edition") or request.GET.get("edition", "")
    if wanted not in choices.EDITIONS or wanted == project.edition:
        return redirect("project_settings", project.pk)
    building = building_of(project)
    form = UsesForm(building, wanted, request.POST)
    has_questions = bool(form.missing or building.code_values)
    if request.method != "POST" or (has_questions and "answered" not in request.POST):
        form = UsesForm(building, wanted)

    def switch(document: Document) -> None:
        switch_edition(document, wanted, form.answers())

    if form.is_valid() and try_edit(request, _("Change the edition"), switch):
        messages.success(request, _("The edition is now %(edition)s.") % {"edition": choices.EDITIONS[wanted]})
        return redirect("project_settings", project.pk)
    return render(
        request, "editor/project/edition.html", {"form": form, "edition": wanted, "corrected": building.code_values}
    )


@access.project_form
def floor_stack(request: access.Request, project: Project) -> HttpResponse:
    building, sets_heights = building_of(project), request.POST.get("action") == "heights"
    heights = HeightsForm(building, request.POST if sets_heights else None)
    if sets_heights:
        if heights.is_valid() and try_edit(request, _("Change the storey heights"), heights.apply):
            return redirect("floors", project.pk)
    elif request.method == "POST":
        if request.POST.get("action") not in _FLOOR_ACTIONS:
            raise Http404
        (action, label), name = _FLOOR_ACTIONS[request.POST["action"]], request.POST.get("floor", "")
        done = try_edit(request, str(label) % {"name": name}, lambda document: action(document, name))
        if done and request.POST["action"] == "basement":
            messages.info(request, _("The new floor is a copy of the lowest one. Check its uses and walls."))
        if done and request.POST["action"] == "ground":
            return redirect(plan_url(project, building_of(project).ground or ""))
        return redirect("floors", project.pk)
    context = {"stack": stack_of(building), "heights": heights, "has_ground": building.ground in building.plans}
    return render(request, "editor/project/floors.html", context)


@access.project_view
def grid(request: access.Request, project: Project) -> HttpResponse:
    return render(request, "editor/project/grid.html")


@access.project_view
def sections(request: access.Request, project: Project) -> HttpResponse:
    return render(request, "editor/project/sections.html")
