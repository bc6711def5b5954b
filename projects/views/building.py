"""The pages for what a building has besides its plans: settings, edition, floors, grid, sections and uses."""

from collections import Counter

from django.contrib import messages
from django.http import Http404, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from calculations.common.text import search_form
from calculations.part6.edition import BASES
from calculations.part6.live.uses import uses
from projects import access, choices
from projects.current import building_of
from projects.editing import floors
from projects.editing.edition import switch_edition
from projects.forms.edition import UsesForm
from projects.kinds import Document
from projects.models.projects import Project
from projects.stack import stack_of
from projects.views.changing import try_edit

_FLOOR_ACTIONS = {
    "insert": (floors.insert_above, gettext_lazy("Insert a floor above %(name)s")),
    "copy": (floors.copy_above, gettext_lazy("Copy floor %(name)s")),
    "detach": (floors.detach, gettext_lazy("Detach floor %(name)s")),
    "remove": (floors.remove_floor, gettext_lazy("Remove floor %(name)s")),
    "basement": (lambda document, name: floors.add_basement(document), gettext_lazy("Add a basement")),
    "first": (lambda document, name: floors.add_first_floor(document), gettext_lazy("Add a floor")),
}
_RULES = {
    "balcony": gettext_lazy("Follows the room that it serves"),
    "adjoining": gettext_lazy("As the adjoining use"),
    "served": gettext_lazy("As the use that it serves"),
    "height": gettext_lazy("A minimum; more with the stack height"),
    "ask": gettext_lazy("The table gives no figure: give one"),
}


@access.project_view
def settings(request: access.Request, project: Project) -> HttpResponse:
    context = {"editions": choices.EDITIONS, "corrected": bool(building_of(project).code_values)}
    return render(request, "projects/settings.html", context)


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
        request, "projects/edition.html", {"form": form, "edition": wanted, "corrected": building.code_values}
    )


@access.project_form
def floor_stack(request: access.Request, project: Project) -> HttpResponse:
    if request.method == "POST":
        if request.POST.get("action") not in _FLOOR_ACTIONS:
            raise Http404
        (action, label), name = _FLOOR_ACTIONS[request.POST["action"]], request.POST.get("floor", "")
        done = try_edit(request, str(label) % {"name": name}, lambda document: action(document, name))
        if done and request.POST["action"] == "basement":
            messages.info(request, _("The new floor is a copy of the lowest one. Check its uses and walls."))
        return redirect("floors", project.pk)
    return render(request, "projects/floors.html", {"stack": stack_of(building_of(project))})


@access.project_view
def grid(request: access.Request, project: Project) -> HttpResponse:
    return render(request, "projects/grid.html")


@access.project_view
def sections(request: access.Request, project: Project) -> HttpResponse:
    return render(request, "projects/sections.html")


@access.project_view
def use_table(request: access.Request, project: Project) -> HttpResponse:
    building, query = building_of(project), request.GET.get("q", "")
    named = [panel.occupancy for plan in building.plans.values() for panel in plan.panels]
    counts = Counter(
        getattr(building.occupancies.get(use, use) if isinstance(use, str) else use, "use", use) for use in named
    )
    rows = [
        {
            "use": use,
            "rule": _RULES.get(use.rule),
            "reduction": choices.REDUCTIONS[use.reduction],
            "basis": BASES.get(use.basis),
            "panels": counts[use.key],
        }
        for use in uses(building.edition).values()
        if search_form(query) in search_form(f"{use.name.template} {use.name.persian} {use.row}")
    ]
    return render(request, "projects/uses.html", {"rows": rows, "query": query})
