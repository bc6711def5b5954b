"""Tables and forms for any kind of thing in a building, as fragments that any page can hold."""

from typing import Any

from django.contrib import messages
from django.http import Http404, HttpResponse
from django.shortcuts import render
from django.utils.translation import gettext as _
from django_htmx.http import trigger_client_event

from calculations.common.text import InputError, Text
from projects.building.changes import operations
from projects.building.current import building_of, results_of
from projects.building.element_table import Table, fingerprint, place_url
from projects.building.forms.elements import ElementForm
from projects.building.kinds import Document, Place, document_of, kinds_by_name, place, plan_kinds
from projects.building.storeys import floors_on
from projects.building.views.changes import try_edit
from projects.common import access
from projects.models.projects import Project

_MOST_PROBLEMS = 20


@access.project_view
def tables(request: access.Request, project: Project) -> HttpResponse:
    building = building_of(project)
    plans = {key: floors_on(building, key) for key in building.plans}
    plan = request.GET.get("plan") if request.GET.get("plan") in plans else next(iter(plans), None)
    kinds = plan_kinds()
    kind = next((kind for kind in kinds if kind.name == request.GET.get("kind")), kinds[0])
    counts = [(other, len(getattr(building.plans[plan], other.key))) for other in kinds] if plan else []
    problems = [problem for problem in results_of(project).every_problem if problem.plan == plan]
    context = {"plans": plans, "plan": plan, "kind": kind, "counts": counts, "problems": problems[:_MOST_PROBLEMS]}
    return render(request, "building/elements/tables.html", context | {"floors": plans.get(plan or "")})


@access.project_form
def element_table(request: access.Request, project: Project) -> HttpResponse:
    where, items = _asked_place(request, project, one=False)
    query = request.POST if request.method == "POST" else request.GET
    keys, focus = [key for key in query.getlist("key") if key in items], query.get("focus", "id")
    form, status, version = None, 200, project.version
    if request.method == "POST" and "remove" in query:
        status = _remove(request, where, query.getlist("key"))
    elif request.method == "POST":
        form = ElementForm(project, where, keys, query)
        saved, status, keys = form.save(request.user), form.status, form.keys
        if saved:
            # A new element with things to put inside it stays open.
            form = form if where.kind.children and where.kind.asks and not query.get("key") else None
    elif "add" in query:
        like = {name: value for name, value in items[keys[0]].items() if name != "id"} if keys else None
        form = ElementForm(project, where, initial=like)
    elif keys and "close" not in query:
        form = ElementForm(project, where, keys)
    elif "together" in query:
        messages.info(request, _("Tick the rows first."))
    if form:
        form.focus(focus)
    table = Table(project, where, form, query.get("page", ""), (None if form else (*keys, "")[0], focus))
    return _answer(request, "building/elements/table.html", {"table": table, "focus": focus}, status, version)


@access.project_form
def element_form(request: access.Request, project: Project) -> HttpResponse:
    where, _items = _asked_place(request, project, one=True)
    status, version = 200, project.version
    if request.method == "POST" and "remove" in request.POST and where.kind.optional:
        status = _remove(request, where, [""])
        form = ElementForm(project, where)
    else:
        form = ElementForm(project, where, data=request.POST if request.method == "POST" else None)
        if form.is_bound and form.save(request.user):
            messages.success(request, _("Saved."))
        status = form.status
    context = part_context(project, form) | {"adding": "add" in request.GET or status != 200}
    return _answer(request, "building/elements/form.html", context, status, version)


def part_context(project: Project, form: ElementForm) -> dict[str, Any]:
    return {
        "form": form,
        "url": place_url("element_form", project, form.place),
        "fingerprint": fingerprint(form.place, document_of(building_of(project))) if form.kind.optional else "",
    }


def _asked_place(request: access.Request, project: Project, *, one: bool) -> tuple[Place, dict[str, Any]]:
    kind, parents = kinds_by_name().get(request.GET.get("kind", "")), request.GET.getlist("in")
    if (
        kind is None
        or not (kind.asks or kind.shape == "dict")
        or (kind.shape == "one") != one
        or len(parents) != kind.address.count("*")
    ):
        raise Http404
    where = place(kind.name, *parents)
    try:
        return where, where.items(document_of(building_of(project)))
    except KeyError:
        raise Http404 from None


def _remove(request: access.Request, where: Place, keys: list[str]) -> int:
    def remove(document: Document) -> None:
        if fingerprint(where, document) != request.POST["remove"]:
            raise InputError(Text("Someone has changed this since you opened it. Look again before you remove it."))
        operations.remove(document, where, keys)

    if not keys:
        messages.info(request, _("Tick the rows first."))
        return 200
    what = where.kind.plural if len(keys) > 1 else f"{where.kind.singular} {keys[0]}"
    return 200 if try_edit(request, _("Remove %(what)s") % {"what": what}, remove) else 409


def _answer(request: access.Request, template: str, context: dict[str, Any], status: int, version: int) -> HttpResponse:
    response = render(request, template, context | {"answering": True}, status=status)
    if request.project.version != version:
        trigger_client_event(response, "building-changed", after="settle")
    return response
