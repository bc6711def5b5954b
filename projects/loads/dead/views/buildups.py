"""A project's build-ups, and the layer editor's side of a request."""

import uuid
from collections import Counter
from collections.abc import Callable
from typing import Any
from urllib.parse import urlencode

from django.contrib import messages
from django.http import Http404, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _
from django_htmx.http import HttpResponseClientRedirect

from calculations.building import Building
from calculations.common.text import InputError, Text
from calculations.schema.catalogue import Assembly
from projects.building.buildups.editor import LayerEditor
from projects.building.buildups.library import for_project, library_of, reweighed, shelve
from projects.building.buildups.usual import GRAVITY
from projects.building.buildups.weighing import weigh
from projects.building.changes import operations
from projects.building.current import building_of
from projects.building.kinds import Document, Values, document_of, place
from projects.building.kinds.building import code_of
from projects.building.views.changes import try_edit
from projects.common import access
from projects.models.projects import Project

_LONGEST_KEY = 72


@access.project_form
def build_ups(request: access.Request, project: Project) -> HttpResponse:
    building = building_of(project)
    if request.method == "POST":
        _act(request, building)
        return redirect("build_ups", project.pk)
    if request.GET.get("element") in building.assemblies:
        return redirect(f"{reverse('build_up', args=[project.pk])}?{urlencode({'key': request.GET['element']})}")
    code, referrers = (
        code_of(building),
        operations.referrers(document_of(building), place("assemblies"), building.assemblies),
    )
    counts = Counter(item[name] for _place, _key, item, name in referrers)
    library = {
        key: Assembly(**for_project(entry, building.gravity)) for key, entry in library_of(project.office).items()
    }
    context = {
        "own": [(weigh(code, key, assembly), counts[key]) for key, assembly in building.assemblies.items()],
        "library": [weigh(code, key, assembly) for key, assembly in library.items()],
    }
    return render(request, "loads/dead/project.html", context)


def _act(request: access.Request, building: Building) -> None:
    action = next((name for name in ("take", "copy", "shelve", "remove") if name in request.POST), "")
    key = request.POST.get(action, "")
    assembly = (library_of(request.office) if action == "take" else building.assemblies).get(key)
    if assembly is None:
        messages.error(request, _("Someone has removed that build-up. Nothing changed."))
        return
    name = assembly.name or key
    if action == "shelve":
        shelve(request.office, uuid.uuid4().hex, reweighed(assembly, building.gravity, GRAVITY) | {"name": name})
        messages.success(request, _("A copy of “%(name)s” is in the office's library.") % {"name": name})
    elif action == "remove":
        label = _("Remove %(what)s") % {"what": name}
        try_edit(request, label, lambda document: operations.remove(document, place("assemblies"), [key]))
    else:
        values = for_project(assembly, building.gravity) if action == "take" else assembly.model_dump(mode="json")
        if try_edit(
            request, _("Add %(what)s") % {"what": name}, lambda document: _add(document, values | {"name": name})
        ):
            messages.success(request, _("The project now has its own copy of “%(name)s”.") % {"name": name})


def _add(document: Document, values: Values) -> None:
    """Under a name that no other has, since selects show the name."""
    assemblies = document["assemblies"]
    name = operations.free_name(values["name"], {assembly["name"] or key for key, assembly in assemblies.items()})
    assemblies[operations.free_name(name[:_LONGEST_KEY], assemblies)] = values | {"name": name}


@access.project_form
def build_up(request: access.Request, project: Project) -> HttpResponse:
    building, key = building_of(project), request.GET.get("key", "")
    stored = building.assemblies[key].model_dump(mode="json") if key in building.assemblies else None
    editor = LayerEditor(code_of(building), project.display, key, stored, request.POST or None)

    def save(draft: Values) -> bool:
        def change(document: Document) -> None:
            if editor.overtaken_by(document["assemblies"].get(key)):
                raise InputError(Text("Someone has changed this since you opened it."))
            if key in document["assemblies"]:
                document["assemblies"][key] = draft
            else:
                _add(document, draft | {"name": draft["name"] or key})

        return try_edit(request, _("Change %(what)s") % {"what": draft["name"] or key}, change)

    return run_editor(request, editor, save, "project_base.html", reverse("build_ups", args=[project.pk]))


def run_editor(
    request: access.Request, editor: LayerEditor, save: Callable[[Values], bool], frame: str, back: str
) -> HttpResponse:
    if editor.key and not editor.opened:
        raise Http404
    status, template = 200, "loads/dead/form.html" if request.htmx else "loads/dead/editor.html"
    if "preview" in request.POST:
        template = "loads/dead/preview.html"
    elif "save" in request.POST:
        if (draft := editor.draft()) and save(draft):
            messages.success(request, _("Saved."))
            return HttpResponseClientRedirect(back) if request.htmx else redirect(back)
        status = 409 if editor.conflict else 422
    else:
        editor.rearrange(request.office, request.POST)
    context: dict[str, Any] = {"editor": editor, "display": editor.display, "frame": frame, "back": back}
    return render(request, template, context | editor.summary(), status=status)
