"""An office's library of build-ups, and its materials."""

import uuid

from django.contrib import messages
from django.db import transaction
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _

from calculations.part6.code import Code
from projects.building.buildups.editor import LayerEditor
from projects.building.buildups.library import find_materials, library_of, shelve
from projects.building.buildups.usual import GRAVITY, usual_details
from projects.building.buildups.weighing import weigh
from projects.building.kinds import Values
from projects.common import access
from projects.loads.dead.forms import LIBRARY_DISPLAY, MaterialForm
from projects.loads.dead.views.buildups import run_editor
from projects.models.library import OfficeMaterial
from projects.models.offices import Office

_MOST_FOUND = 12


@access.office_form
def library(request: access.Request, office: Office) -> HttpResponse:
    entries, altered = library_of(office), office.build_ups.filter(key__in=usual_details())
    if request.method == "POST":
        if "reset" in request.POST:
            altered.delete()
        elif request.POST.get("remove") in entries:
            shelve(office, request.POST["remove"], None)
        elif original := entries.get(request.POST.get("copy", "")):
            name = _("%(name)s (copy)") % {"name": original.name[:280]}
            shelve(office, uuid.uuid4().hex, original.model_dump(mode="json") | {"name": name})
        return redirect("office_library", office.pk)
    weighed = [weigh(Code(gravity=GRAVITY), key, assembly) for key, assembly in entries.items()]
    context = {"library": weighed, "altered": altered.exists(), "display": LIBRARY_DISPLAY}
    return render(request, "loads/dead/library.html", context)


@access.office_form
def build_up(request: access.Request, office: Office) -> HttpResponse:
    key = request.GET.get("key", "")

    def stored() -> Values | None:
        assembly = library_of(office).get(key)
        return assembly.model_dump(mode="json") if assembly else None

    @transaction.atomic
    def save(draft: Values) -> bool:
        Office.objects.select_for_update(no_key=True).get(pk=office.pk)
        if editor.overtaken_by(stored()):
            return False
        shelve(office, key[:80] or uuid.uuid4().hex, draft)
        return True

    editor = LayerEditor(Code(gravity=GRAVITY), LIBRARY_DISPLAY, key, stored(), request.POST or None)
    return run_editor(request, editor, save, "base.html", reverse("office_library", args=[office.pk]))


@access.office_form
def materials(request: access.Request, office: Office) -> HttpResponse:
    own = {str(material.pk): material for material in office.materials.all()}
    if "remove" in request.POST:
        if removed := own.get(request.POST["remove"]):
            removed.delete()
        return redirect("office_materials", office.pk)
    editing = own.get(request.GET.get("edit", ""))
    form = MaterialForm(
        editing or OfficeMaterial(office=office), request.POST.dict() if request.method == "POST" else None
    )
    if form.is_valid():
        form.save()
        messages.success(request, _("Saved."))
        return redirect("office_materials", office.pk)
    query = request.GET.get("q", "")
    context = {"form": form, "editing": editing, "query": query, "found": find_materials(office, query)}
    return render(request, "loads/dead/materials.html", context, status=422 if form.is_bound else 200)


@access.office_view
def material_search(request: access.Request, office: Office) -> HttpResponse:
    query = request.GET.get("q", "").strip()
    found = find_materials(office, query)[:_MOST_FOUND] if query else []
    return render(request, "loads/dead/found.html", {"found": found, "query": query})
