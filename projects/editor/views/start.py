"""Starting a project."""

from typing import Any

from django.contrib import messages
from django.forms import BoundField
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _

from calculations.building import Building
from calculations.common.display import Display
from calculations.common.text import InputError
from calculations.problems import BuildingError
from projects.building.buildups.library import library_of
from projects.building.changes.refusals import reasons
from projects.building.changes.service import create_project
from projects.common import access
from projects.common.drawing.canvas import Drawing
from projects.common.drawing.markup import for_screen
from projects.editor.start import sketch
from projects.editor.start.form import InfillForm, StartForm
from projects.editor.start.masonry_form import MasonryForm
from projects.editor.start.shed_form import ShedForm
from projects.editor.start.site_form import UNSKETCHED, SiteForm
from projects.models.offices import Office

FORMS: dict[str, type[SiteForm]] = {form.key: form for form in (InfillForm, ShedForm, MasonryForm, StartForm)}
_MOST_SKETCHED = 60  # bays; more take seconds to frame, so only their grid is drawn


@access.office_edit
def start(request: access.Request, office: Office) -> HttpResponse:
    kind = FORMS.get(request.GET.get("kind", ""), StartForm)
    form = kind(request.POST if request.method == "POST" else None, office)
    if form.is_valid():
        try:
            building = form.building(library_of(office))
            project = create_project(office, request.user, building)
        except (InputError, BuildingError) as error:
            form.add_error(None, reasons(error, Display())[0])
        else:
            _say_what_is_left(request, building)
            return redirect("project_home", project.pk)
    form.focus_on_the_first_fault()
    context = {"form": form, "kinds": [vars(each) for each in FORMS.values()]}
    context |= _sketch(kind, request.POST.dict(), office)
    return render(request, "editor/start/page.html", context, status=422 if form.is_bound else 200)


@access.office_edit
def bays(request: access.Request, office: Office) -> HttpResponse:
    kind = FORMS.get(request.GET.get("kind", ""), StartForm)
    return render(request, "editor/start/sketch.html", _sketch(kind, request.GET.dict(), office))


def _say_what_is_left(request: access.Request, building: Building) -> None:
    messages.success(
        request, _("Sections, walls and partitions are first guesses: change them to match your drawings.")
    )
    if building.site.snow is None:
        messages.warning(request, _("No snow zone is known for this city. Give it on the site page."))
    if building.site.wind is None:
        messages.warning(request, _("No wind speed is known for this city. Give it on the wind page."))
    if building.site.seismic is None:
        messages.warning(request, _("Earthquake is not considered until it is given on the earthquake page."))


def _sketch(kind: type[SiteForm], typed: dict[str, str], office: Office) -> dict[str, Any]:
    """The building as the answers so far were understood. One that is at fault is named, and drawn as left empty."""
    shaping = {name: answer for name, answer in typed.items() if name not in UNSKETCHED}
    answers = kind(None, office).defaults() | shaping | {"name": "-"}
    form = kind(answers, office)
    unread = [field for field in form if field.errors]
    for _attempt in range(2):  # a lift goes when its stair does
        if form.errors:
            answers = answers | dict.fromkeys(form.errors, "")
            form = kind(answers, office)
    if form.errors:
        return {"unread": unread}
    x_bays, y_bays = form.cleaned_data.get("x_bays", ()), form.cleaned_data["y_bays"]
    if len(x_bays) * len(y_bays) > _MOST_SKETCHED:
        return _sketched(unread, sum(x_bays), sum(y_bays), sketch.grid_of(x_bays, y_bays))
    try:
        building = form.building({})
    except (InputError, BuildingError) as error:
        return {"unread": unread, "refusal": reasons(error, Display())[0]}
    width, depth = max(building.grid.x.values()), max(building.grid.y.values())
    drawings = sketch.plan_of(building, form.faces()), sketch.section_of(building, kind.cut_along)
    return _sketched(unread, width, depth, *drawings)


def _sketched(unread: list[BoundField], width: float, depth: float, *drawings: Drawing) -> dict[str, Any]:
    return {"unread": unread, "drawings": list(map(for_screen, drawings)), "size": (width, depth, width * depth)}
