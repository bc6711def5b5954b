"""The plan editor. Every answer but the first is the side panel, with whatever else has changed out of band."""

import json
from collections.abc import Callable
from functools import partial
from typing import NamedTuple

from django.http import Http404, HttpResponse, HttpResponseBase, JsonResponse
from django.shortcuts import render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_GET, require_POST

from calculations.common.text import InputError
from calculations.problems import BuildingError
from loadsite import progress
from projects import wording
from projects.building.changes import floors, history
from projects.building.changes.mends import MendGone, make_mend
from projects.building.changes.refusals import reasons
from projects.building.changes.service import edit
from projects.building.current import building_of, results_of
from projects.building.geometry.partitions import partitions_following
from projects.building.geometry.plane import Segment
from projects.building.geometry.sheet import Document, Sheet
from projects.common import access
from projects.editor import dragging, readout
from projects.editor.actions import ACTIONS, reposition
from projects.editor.backdrops import backdrops
from projects.editor.drawing import draw_plan
from projects.editor.forms import GridLineForm, read_points, read_typed_point
from projects.editor.rail import split_tools
from projects.editor.screen import Overtaken, Screen, group_keys, split_keys
from projects.editor.strokes import Remarks, Stroke
from projects.editor.tools import tools
from projects.models.projects import Project
from projects.results.open_items import badge_of


class Outcome(NamedTuple):
    status: int = 200
    words: str = ""


@access.project_view
@require_GET
def plan_editor(request: access.Request, project: Project) -> HttpResponse:
    return _answer(request, Screen(project, request.GET, can_edit=False), template="editor/page.html")


@access.project_view
@require_POST
def look(request: access.Request, project: Project) -> HttpResponse:
    """Changes nothing. It is a POST because a large selection does not fit in an address."""
    return _answer(request, Screen(project, request.POST, request.can_edit))


@access.project_view
@require_GET
def locate(request: access.Request, project: Project) -> HttpResponse:
    try:
        points = read_points(request.GET.get("points", ""))
        heading = Segment(*points) if len(points) == 2 else None
        return JsonResponse(
            {"point": read_typed_point(request.GET.get("text", ""), building_of(project).grid, heading)}
        )
    except InputError as error:
        return JsonResponse({"refusal": wording.say(error.text)}, status=422)


def _with_floors(view: Callable[[access.Request, Screen], HttpResponse]) -> Callable[..., HttpResponseBase]:
    def editing(request: access.Request, project: Project) -> HttpResponse:
        screen = Screen(project, request.POST)
        return view(request, screen) if screen.building.floors else _answer(request, screen)

    return access.project_edit(require_POST(editing))


@_with_floors
def draw(request: access.Request, screen: Screen) -> HttpResponse:
    tool = screen.tool
    if tool is None or request.POST.get("form_of") != tool.name:
        return _answer(request, screen, Outcome(422, _("The tool was not ready. Check its settings, and draw again.")))
    form, options = screen.make_element_form(request.POST), tool.options(request.POST, project=screen.project)
    if (form is None or form.is_valid()) & options.is_valid():

        def apply(sheet: Sheet) -> object:
            points, properties = read_points(request.POST.get("points", "")), form.answers() if form else {}
            return tool.apply(Stroke(sheet, points, properties, options.cleaned_data, split_keys(screen.wanted)))

        label = _("Add %(what)s") % {"what": tool.label} if tool.shape and tool.collection else str(tool.label)
        outcome = _attempt(request, screen, label, apply)
    else:
        outcome = Outcome(422, _("Nothing was drawn. Mend the marked fields in the side panel, and draw again."))
    after = Screen(screen.project, request.POST)
    if outcome.status == 200 and (tool.once or not tool.shape):
        after.tool, after.wanted = None, [key for key in after.fingerprints if key not in screen.fingerprints]
    else:
        after.element_form, after.options = form, options
    return _answer(request, after, _explained(outcome, screen, after))


@_with_floors
def save(request: access.Request, screen: Screen) -> HttpResponse:
    """The properties of the selection."""
    if missing := [key for key in screen.wanted if key not in screen.fingerprints]:
        screen.fingerprints |= dict.fromkeys(missing, 0)  # the form reports them, and keeps what was typed
    form = None if screen.tool or not request.POST.get("seen") else screen.make_element_form(request.POST)
    if form is None:
        return _answer(request, Screen(screen.project, request.POST), Outcome(422, _("Select again.")))
    saved = form.save(request.user)
    after = Screen(screen.project, request.POST)
    after.element_form = form
    if saved:
        after.wanted = [f"{form.kind.name}:{name}" for name in form.keys]
    return _answer(request, after, Outcome(form.status, "" if saved else _("Not saved. See the side panel.")))


@_with_floors
def move(request: access.Request, screen: Screen) -> HttpResponse:
    """The position of the selection."""
    form = screen.make_position_form(request.POST)
    if form is None or not form.is_valid():
        outcome = Outcome(422, _("Not saved. See the side panel.") if form else _("Select again."))
    else:
        outcome = _attempt(request, screen, _("Move"), lambda sheet: reposition(sheet, screen.selection, form))
    after = Screen(screen.project, request.POST)
    if outcome.status != 200:
        after.position_form = form
    elif isinstance(form, GridLineForm):
        after.wanted = [f"{screen.selection[0][0]}:{form.cleaned_data['line_label']}"]
    return _answer(request, after, outcome)


@_with_floors
def drag(request: access.Request, screen: Screen) -> HttpResponse:
    """Something was dragged or nudged on the plan, or one of its dimensions was typed."""
    form = dragging.DragForm(request.POST)
    if form.is_valid():
        selection = split_keys(screen.wanted)
        outcome = _attempt(request, screen, _("Move"), lambda sheet: dragging.drag(sheet, selection, form))
    else:
        outcome = Outcome(422, str(form.errors.get("length", [_("Select again.")])[0]))
    return _answer(request, Screen(screen.project, request.POST), outcome)


@_with_floors
def act(request: access.Request, screen: Screen) -> HttpResponse:
    name = request.POST.get("action", "")
    if name in ("undo", "redo"):
        outcome = _step(request, name)
    elif name == "mend":
        outcome = _mend(request)
    elif name == "detach":
        outcome = _attempt(
            request, screen, _("Detach the floor"), lambda sheet: floors.detach(sheet.document, screen.floor.name)
        )
    elif action := ACTIONS.get(name):
        # A button may name its own subject in place of the selection: one panel, or nothing for the whole plan.
        subject = split_keys([request.POST["subject"]] if "subject" in request.POST else screen.wanted)
        outcome = _attempt(request, screen, str(action.label), lambda sheet: action.apply(sheet, subject))
    else:
        raise Http404
    after = Screen(screen.project, request.POST)
    return _answer(request, after, _explained(outcome, screen, after))


def _explained(outcome: Outcome, before: Screen, after: Screen) -> Outcome:
    return outcome if outcome.words else Outcome(words=readout.side_effects(before, after))


def _step(request: access.Request, name: str) -> Outcome:
    step, done = (history.redo, _("Redone: %(step)s")) if name == "redo" else (history.undo, _("Undone: %(step)s"))
    try:
        return Outcome(200, done % {"step": step(request.project, request.user)})
    except InputError as error:
        return Outcome(422, wording.say(error.text))


def _mend(request: access.Request) -> Outcome:
    try:
        step = make_mend(request.project, request.user, request.POST.get("subject", ""))
    except (InputError, BuildingError) as error:
        return Outcome(409 if isinstance(error, MendGone) else 422, " ".join(reasons(error, request.project.display)))
    return Outcome(200, _("Done: %(step)s") % {"step": step})


def _attempt(request: access.Request, screen: Screen, label: str, change: Callable[[Sheet], object]) -> Outcome:
    project = screen.project

    def change_the_plan(document: Document) -> object:
        sheet = screen.sheet_to_change(document)
        with partitions_following(sheet):
            return change(sheet)

    progress.report(label)
    try:
        told = edit(project, request.user, label, change_the_plan)
    except (InputError, BuildingError) as error:
        return Outcome(409 if isinstance(error, Overtaken) else 422, " ".join(reasons(error, project.display)))
    return Outcome(words=" ".join(map(wording.say, told)) if isinstance(told, Remarks) else "")


def _answer(
    request: access.Request, screen: Screen, outcome: Outcome | None = None, template: str = "editor/answer.html"
) -> HttpResponse:
    if not screen.building.floors:
        page = render(request, "editor/no_floors.html")
        page["HX-Refresh"] = "true"  # someone has removed the last floor under an open editor
        return page
    results, stamp = results_of(screen.project), f"{screen.project.stamp}:{screen.floor.name}"
    context: dict[str, object] = {
        "screen": screen,
        "outcome": outcome,
        "tools": tools().values(),
        "rail": partial(split_tools, screen.building),
        "backdrops": backdrops(),
        "stamp": stamp,
        "selection": json.dumps(screen.keys),
        "contents": group_keys(list(screen.fingerprints)),
        "loads": readout.loads_of(screen, results),
        "headline": readout.headline_of(screen, results),
        # Not the results themselves: a template's context is a cycle, which would keep them for the collector.
        "errors": results.errors,
        "warnings": results.warnings,
    }
    if screen.asked.get("stamp") != stamp:
        context["drawing"] = draw_plan(screen, results)
        context["problems"] = readout.list_problems(screen, results)
        context |= badge_of(results)
    return render(request, template, context, status=outcome.status if outcome else 200)
