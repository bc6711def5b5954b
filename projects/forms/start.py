"""The short form that starts a project."""

from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from calculations.part6.live import uses
from projects import choices
from projects.buildups.usual import floor_systems
from projects.cities import site_at
from projects.forms.fields import CountField, QuantityField, TypedField
from projects.forms.site import CityField
from projects.models.offices import Office
from projects.start.bays import parse_bays
from projects.start.generator import Brief

USES = {
    "residential": _("Housing"),
    "office": _("Offices"),
    "hotel_room": _("Hotel or dormitory"),
    "retail_ground": _("Shops"),
    "classroom": _("School"),
    "patient_room": _("Hospital"),
    "mosque": _("Mosque"),
    "assembly_no_fixed_seats": _("Assembly halls"),
    "parking_car": _("Car park"),
    "industrial_light": _("Light industry"),
    "storage": _("Warehouse"),
}


class BaysField(TypedField):
    widget = forms.TextInput(attrs={"dir": "ltr", "autocomplete": "off"})

    def read(self, text: str) -> list[float]:
        return parse_bays(text)


class BaysForm(forms.Form):
    x_bays = BaysField(label=_("Bays along x"), initial="4.5 5 4.2", help_text=_("In metres. 3*5 is three bays of 5."))
    y_bays = BaysField(label=_("Bays along y"), initial="3*5", help_text=_("From the street side."))


class StartForm(BaysForm):
    name = forms.CharField(label=_("Project name"), max_length=300, widget=forms.TextInput({"autofocus": True}))
    city = CityField()
    use = forms.ChoiceField(label=_("Use"), choices=USES, help_text=_("It also sets the risk group."))
    edition = forms.ChoiceField(label=_("Edition of Part 6"), choices=choices.EDITIONS)
    structure = forms.ChoiceField(label=_("Frame"), choices=choices.STRUCTURES)
    units = forms.ChoiceField(label=_("Units shown"), choices=choices.UNITS)
    storeys = CountField(label=_("Storeys above ground"), min_value=1, max_value=100, initial=6)
    basements = CountField(label=_("Basements"), min_value=0, max_value=10, initial=0, required=False)
    ground_height = QuantityField("m", min_value=2, max_value=20, label=_("Height of the ground storey"), initial=2.8)
    storey_height = QuantityField("m", min_value=2, max_value=20, label=_("Height of the other storeys"), initial=3.2)
    floor_system = forms.ChoiceField(
        label=_("Floor system"), choices=lambda: [(key, system.name) for key, system in floor_systems().items()]
    )

    def clean(self) -> None:
        given = self.cleaned_data
        if "use" in given and "edition" in given and given["use"] not in uses(given["edition"]):
            self.add_error("use", _("This edition's table has no row for this use. Pick another."))

    def brief(self, office: Office) -> Brief:
        given: dict[str, Any] = dict(self.cleaned_data)
        given["site"] = site_at(given.pop("city"), given["edition"], office)
        given["basements"] = given["basements"] or 0
        return Brief(**given)
