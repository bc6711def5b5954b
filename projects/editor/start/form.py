"""The short form that starts a project."""

import re
from string import ascii_uppercase
from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from calculations.common.text import InputError, Text
from calculations.part6.live.uses import uses
from projects.building import choices
from projects.building.buildups.usual import floor_systems
from projects.building.cities import site_at
from projects.building.fields.site import CityField
from projects.common.fields import CountField, QuantityField, TypedField
from projects.editor.start.bays import parse_bays
from projects.editor.start.core import LEAST_LENGTH, LEAST_WIDTH
from projects.editor.start.generator import Brief
from projects.loads.earthquake.kinds import SOILS, system_choices
from projects.models.offices import Office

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


class BayField(TypedField):
    """A bay by the crossing at its lower left corner, as two indices."""

    widget = forms.TextInput(attrs={"dir": "ltr", "autocomplete": "off"})

    def read(self, text: str) -> tuple[int, int]:
        if found := re.fullmatch(r"([A-Za-z])[\s/-]*(\d{1,3})", text.strip()):
            return ascii_uppercase.index(found[1].upper()), int(found[2]) - 1
        raise InputError(Text("Give the bay's lower left column, such as B2."))


class BaysForm(forms.Form):
    x_bays = BaysField(label=_("Bays along x"), initial="4.5 5 4.2", help_text=_("In metres. 3*5 is three bays of 5."))
    y_bays = BaysField(label=_("Bays along y"), initial="3*5", help_text=_("From the street side."))
    stair_bay = BayField(
        label=_("Bay of the stair and penthouse"),
        initial="B2",
        required=False,
        help_text=_("Its lower left column. Empty for none."),
    )

    def clean(self) -> None:
        given = self.cleaned_data
        if not all(given.get(name) for name in BaysForm.base_fields):
            return
        (across, up), x_bays, y_bays = given["stair_bay"], given["x_bays"], given["y_bays"]
        if across >= len(x_bays) or not 0 <= up < len(y_bays):
            self.add_error("stair_bay", _("No bay has this column at its lower left. Give another, or none."))
        elif min(sizes := (x_bays[across], y_bays[up])) < LEAST_WIDTH or max(sizes) < LEAST_LENGTH:
            self.add_error("stair_bay", _("This bay is too small for a stair of two flights. Give another, or none."))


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

    wind_speed = QuantityField(
        "km/h",
        min_value=50,
        max_value=300,
        required=False,
        label=_("Basic wind speed"),
        help_text=_("If empty, the station's, where we have it."),
    )
    soil = forms.ChoiceField(
        label=_("Soil type"),
        choices={"": _("Later"), **SOILS},
        required=False,
        help_text=_("For the earthquake, by the 4th edition of Standard 2800."),
    )
    system = forms.ChoiceField(
        label=_("Lateral system"), choices=lambda: [("", _("Later")), *system_choices().items()], required=False
    )

    def clean(self) -> None:
        super().clean()
        given = self.cleaned_data
        if bool(given.get("soil")) != bool(given.get("system")):
            missing = "system" if given.get("soil") else "soil"
            self.add_error(missing, _("The earthquake needs both the soil and the lateral system."))
        if "use" in given and "edition" in given and given["use"] not in uses(given["edition"]):
            self.add_error("use", _("This edition's table has no row for this use. Pick another."))

    def brief(self, office: Office) -> Brief:
        given: dict[str, Any] = dict(self.cleaned_data)
        given["site"] = site_at(given.pop("city"), given["edition"], office)
        speed, soil, system = (given.pop(name) for name in ("wind_speed", "soil", "system"))
        if speed:
            given["site"]["wind"] = {"speed": speed}
        if soil:
            given["site"]["seismic"] = {"soil": soil, "system": system}
        given["basements"] = given["basements"] or 0
        return Brief(**given)
