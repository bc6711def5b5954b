"""Starting a project."""

from itertools import accumulate
from string import ascii_uppercase
from typing import Any

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _

from calculations.problems import BuildingError
from projects import wording
from projects.building.buildups.library import library_of
from projects.building.changes.service import create_project
from projects.common import access
from projects.editor.start.form import BaysForm, StartForm
from projects.editor.start.generator import generate
from projects.models.offices import Office

_SKETCH_SIZE = 250


@access.office_edit
def start(request: access.Request, office: Office) -> HttpResponse:
    form = StartForm(request.POST if request.method == "POST" else None, office)
    if form.is_valid():
        try:
            building = generate(form.brief(), library_of(office))
            project = create_project(office, request.user, building)
        except BuildingError as error:
            form.add_error(None, wording.say(error.problems[0].text))
        else:
            messages.success(
                request, _("Sections, walls and partitions are first guesses: change them to match your drawings.")
            )
            if building.site.snow is None:
                messages.warning(request, _("No snow zone is known for this city. Give it on the site page."))
            if building.site.wind is None:
                messages.warning(request, _("No wind speed is known for this city. Give it on the wind page."))
            if building.site.seismic is None:
                messages.warning(request, _("Earthquake is not considered until it is given on the earthquake page."))
            return redirect("project_home", project.pk)
    context = {"form": form, **_sketch({name: form[name].value() for name in BaysForm.base_fields})}
    return render(request, "editor/start/page.html", context, status=422 if form.is_bound else 200)


@access.office_edit
def bays(request: access.Request, office: Office) -> HttpResponse:
    return render(request, "editor/start/bays.html", _sketch(request.GET.dict()))


def _sketch(typed: dict[str, str]) -> dict[str, Any]:
    """The grid as the spacings were understood."""
    form = BaysForm(typed)
    if form.errors.keys() - {"stair_bay"}:
        return {"unread": [field for field in form if field.errors]}
    x_bays, y_bays = form.cleaned_data["x_bays"], form.cleaned_data["y_bays"]
    scale = _SKETCH_SIZE / max(sum(x_bays), sum(y_bays))

    def lines(spacings: list[float], labels: Any, sense: int) -> list[dict[str, Any]]:
        return [
            {
                "label": label,
                "at": round(sense * at * scale),
                "bay": bay,
                "middle": round(sense * (at - bay / 2) * scale),
            }
            for label, bay, at in zip(labels, [0, *spacings], accumulate(spacings, initial=0), strict=False)
        ]

    width, depth = round(sum(x_bays) * scale), round(sum(y_bays) * scale)
    x_lines, y_lines = lines(x_bays, ascii_uppercase, 1), lines(y_bays, range(1, len(y_bays) + 2), -1)
    bay = form.cleaned_data.get("stair_bay")
    return {
        "x_lines": x_lines,
        "y_lines": y_lines,
        "stair": bay and (x_lines[bay[0] + 1]["middle"], y_lines[bay[1] + 1]["middle"]),
        "box": f"-44 {-depth - 34} {width + 88} {depth + 62}",
        "width": width,
        "depth": depth,
        "size": (sum(x_bays), sum(y_bays), sum(x_bays) * sum(y_bays)),
    }
