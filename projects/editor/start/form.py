"""The short form that starts a project."""

import re
from string import ascii_uppercase
from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from calculations.common.text import InputError, Text
from calculations.part6.live.uses import uses
from calculations.standard2800.systems import systems
from projects.building import choices
from projects.building.buildups.usual import floor_systems
from projects.building.cities import site_at
from projects.building.fields.site import CityField
from projects.common.fields import CountField, QuantityField, TypedField
from projects.editor.start.bays import parse_bays
from projects.editor.start.core import LEAST_LENGTH, LEAST_WIDTH
from projects.editor.start.generator import Brief
from projects.loads.earthquake.kinds import EDITIONS, SOILS, system_choices
from projects.loads.earthquake.remembered import remembered
from projects.models.offices import Office
from projects.wording import number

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
_FROM_THE_MAPS = _("For the 5th edition, in g, from its maps or the soil report.")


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
    ground_height = QuantityField(
        "m",
        min_value=2,
        max_value=20,
        label=_("Height of the ground storey"),
        initial=2.8,
        help_text=_("From its floor to the floor over it."),
    )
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
    standard = forms.ChoiceField(label=_("Edition of Standard 2800"), choices=EDITIONS, required=False)
    soil = forms.ChoiceField(label=_("Soil type"), choices={"": _("Later"), **SOILS}, required=False)
    ss = QuantityField("", min_value=0.01, max_value=4, required=False, label="Ss", help_text=_FROM_THE_MAPS)
    s1 = QuantityField("", min_value=0.01, max_value=4, required=False, label="S1", help_text=_FROM_THE_MAPS)
    system = forms.ChoiceField(
        label=_("Lateral system"), choices=lambda: [("", _("Later")), *system_choices().items()], required=False
    )

    def __init__(self, data: Any, office: Office) -> None:
        super().__init__(data)
        self.office = office

    def clean(self) -> None:
        super().clean()
        given = self.cleaned_data
        if bool(given.get("soil")) != bool(given.get("system")):
            missing = "system" if given.get("soil") else "soil"
            self.add_error(missing, _("The earthquake needs both the soil and the lateral system."))
        elif given.get("soil"):
            self._check_earthquake(given.get("standard") or "2800-5")
        system = floor_systems().get(given.get("floor_system", ""))
        if system and not system.has_beams and given.get("structure") == "steel":
            self.add_error(
                "floor_system", _("A slab with no beams needs concrete columns. Pick another floor or frame.")
            )
        if "use" in given and "edition" in given and given["use"] not in uses(given["edition"]):
            self.add_error("use", _("This edition's table has no row for this use. Pick another."))

    def _check_earthquake(self, standard: str) -> None:
        given = self.cleaned_data
        given["standard"] = standard
        if given["system"] not in systems(standard):
            self.add_error("system", _("This edition does not have the system. Pick another."))
        if missing := [name for name in ("ss", "s1") if standard == "2800-5" and given.get(name, 0) is None]:
            message = _("The 5th edition needs Ss and S1. Give them, or leave the soil and the system for later.")
            self.add_error(missing[0], message)
            if last := remembered(self.office, given.get("city", "")):
                figures = {"ss": number(last.ss), "s1": number(last.s1)}
                self.add_error(missing[0], _("The office last used Ss %(ss)s and S1 %(s1)s in this town.") % figures)

    def brief(self) -> Brief:
        given: dict[str, Any] = dict(self.cleaned_data)
        given["site"] = site_at(given.pop("city"), given["edition"], self.office)
        seismic = {name: given.pop(name) for name in ("standard", "soil", "system", "ss", "s1")}
        if speed := given.pop("wind_speed"):
            given["site"]["wind"] = {"speed": speed}
        if seismic["soil"]:
            given["site"]["seismic"] = seismic
        given["basements"] = given["basements"] or 0
        return Brief(**given)
