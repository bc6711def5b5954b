"""The wind speeds that an office has looked up in the code, kept for its next project."""

from django import forms
from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy
from django.views.decorators.http import require_POST

from calculations.common.display import Display
from projects.building import choices
from projects.building.current import building_of
from projects.building.kinds import Document
from projects.building.views.changes import try_edit
from projects.common import access
from projects.common.fields import QuantityField
from projects.models.lateral import SavedWindSpeed
from projects.models.offices import Office
from projects.models.projects import Project


class SpeedForm(forms.Form):
    station = forms.CharField(label=gettext_lazy("City or station"), max_length=300)
    edition = forms.ChoiceField(label=gettext_lazy("Edition"), choices=choices.EDITIONS)
    speed = QuantityField("km/h", Display(), min_value=1, max_value=400, label=gettext_lazy("Basic wind speed"))


@access.office_form
def wind_speeds(request: access.Request, office: Office) -> HttpResponse:
    if "remove" in request.POST:
        for saved in office.wind_speeds.all():
            if str(saved.pk) == request.POST["remove"]:
                saved.delete()
        return redirect("wind_speeds", office.pk)
    form = SpeedForm(request.POST if request.method == "POST" else None)
    if form.is_valid():
        SavedWindSpeed.remember(office, **form.cleaned_data)
        return redirect("wind_speeds", office.pk)
    context = {"form": form, "speeds": office.wind_speeds.all(), "display": Display()}
    return render(request, "loads/wind/speeds.html", context, status=422 if form.errors else 200)


@access.project_edit
@require_POST
def share_wind_speed(request: access.Request, project: Project) -> HttpResponse:
    """Keeps the project's typed speed for the office, or with `use` takes the office's into the project."""
    building = building_of(project)
    wind = building.site.wind
    place = (wind and wind.station) or building.site.city
    saved = SavedWindSpeed.find(request.office, building.edition, place)
    if "use" in request.POST and saved:
        speed = saved.speed

        def use(document: Document) -> None:
            document["site"]["wind"] = (document["site"]["wind"] or {}) | {"speed": speed}

        try_edit(request, _("Use the office's wind speed"), use)
    elif "use" not in request.POST and place and wind and wind.speed:
        SavedWindSpeed.remember(request.office, building.edition, place, wind.speed)
        messages.success(request, _("The speed is saved for the office's next projects."))
    else:
        messages.error(request, _("There is no such speed any more. Give the city, and type its speed."))
    return redirect("wind", project.pk)
