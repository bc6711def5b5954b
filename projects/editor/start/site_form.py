"""The questions that every kind of new building asks: its name, its place, and what its site's loads need."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from typing import Any, ClassVar, NamedTuple

from django import forms
from django.utils.translation import gettext_lazy as _

from calculations.building import Building
from calculations.part6.code import Code
from calculations.part6.live.uses import uses
from calculations.schema.catalogue import Assembly
from calculations.standard2800.systems import systems
from projects.building import choices
from projects.building.buildups.usual import GRAVITY
from projects.building.cities import site_at
from projects.building.fields.site import CityField
from projects.building.kinds import Values
from projects.common.fields import QuantityField
from projects.loads.earthquake.kinds import EDITIONS, SOILS, system_choices
from projects.loads.earthquake.remembered import remembered
from projects.models.offices import Office
from projects.wording import number

_FROM_THE_MAPS = _("For the 5th edition, in g, from its maps or the soil report.")
_EARTHQUAKE = ("standard", "soil", "system", "ss", "s1", "redundancy")


class Group(NamedTuple):
    heading: Any
    names: Sequence[str]


PROJECT = Group("", ("name", "city", "use", "edition", "units"))
LATERAL = Group(_("Wind and earthquake"), ("wind_speed", "standard", "soil", "ss", "s1", "redundancy", "system"))
RAIN = Group(_("Rain, if the roof's drains block"), ("static_head", "hydraulic_head"))
UNSKETCHED = (
    *("name", "city", "edition", "units", "base", "thermal", "terrain", "doors", "footing_side", "footing_depth"),
    *(*LATERAL.names, *RAIN.names),
)


class SiteForm(forms.Form):
    """A kind of building adds its own questions, lists all in `groups`, and makes the building from the answers."""

    key: ClassVar[str]
    title: ClassVar[Any]
    summary: ClassVar[Any]
    groups: ClassVar[Sequence[Group]]
    wide: ClassVar[Sequence[str]] = ("name", "system", "floor_system")
    cut_along: ClassVar[str] = "y"  # of the sketch's section
    foreign_systems: ClassVar[Sequence[str]] = ()  # words in the keys of the lateral systems that it cannot have

    name = forms.CharField(label=_("Project name"), max_length=300, widget=forms.TextInput({"autofocus": True}))
    city = CityField()
    edition = forms.ChoiceField(label=_("Edition of Part 6"), choices=choices.EDITIONS)
    units = forms.ChoiceField(label=_("Units shown"), choices=choices.UNITS)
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
    system = forms.ChoiceField(label=_("Lateral system"), required=False)
    redundancy = QuantityField(
        "",
        min_value=1,
        max_value=1.5,
        required=False,
        label=_("Redundancy factor ρ"),
        help_text=_("1 if its conditions are met; else 1.2, or 1.3 in the 5th edition's design category 3."),
    )
    static_head = QuantityField(
        "mm",
        min_value=0,
        max_value=1000,
        required=False,
        label=_("Height of the overflow"),
        help_text=_("Above the roof's lowest point. Empty for later."),
    )
    hydraulic_head = QuantityField(
        "mm", min_value=0, max_value=1000, required=False, label=_("Depth of water over the overflow")
    )

    def __init__(self, data: Any, office: Office) -> None:
        super().__init__(data)
        self.office = office
        asked = [name for group in self.groups for name in group.names]
        self.fields = {name: self.fields[name] for name in asked}
        for name in self.fields.keys() - set(UNSKETCHED):
            self.fields[name].widget.attrs["data-sketched"] = True
        families = {
            family: {key: name for key, name in listed.items() if not any(word in key for word in self.foreign_systems)}
            for family, listed in system_choices().items()
        }
        system: Any = self.fields["system"]
        system.choices = [("", _("Later")), *((family, listed) for family, listed in families.items() if listed)]

    def building(self, library: Mapping[str, Assembly]) -> Building:
        """The form must be valid. Raises `InputError` or `BuildingError`."""
        raise NotImplementedError

    def faces(self) -> dict[str, Any]:
        """What the sketch writes beside each side."""
        return {}

    def grouped(self) -> Iterator[tuple[Any, list[forms.BoundField]]]:
        return ((group.heading, [self[name] for name in group.names]) for group in self.groups)

    def focus_on_the_first_fault(self) -> None:
        """The form is longer than the screen, and would seem to have done nothing."""
        if faulty := [name for name in self.fields if name in self.errors]:
            for name, field in self.fields.items():
                field.widget.attrs["autofocus"] = name == faulty[0]

    def defaults(self) -> dict[str, str]:
        """What the form sends if it is not touched."""
        values = {}
        for name, field in self.fields.items():
            offered: Any = getattr(field, "choices", ())
            keys = [key for key, _label in offered] or [""]
            values[name] = str(field.initial if field.initial is not None else "" if "" in keys else keys[0])
        return values

    def clean(self) -> None:
        given = self.cleaned_data
        if bool(given.get("soil")) != bool(given.get("system")):
            missing = "system" if given.get("soil") else "soil"
            self.add_error(missing, _("The earthquake needs both the soil and the lateral system."))
        elif given.get("soil"):
            self._check_earthquake(given.get("standard") or "2800-5")
        if len(empty := [name for name in RAIN.names if given.get(name, 0) is None]) == 1:
            self.add_error(empty[0], _("Rain needs both the overflow's height and the water over it."))
        for name in ("use", "ground_use", "basement_use"):
            if given.get(name) and "edition" in given and given[name] not in uses(given["edition"]):
                self.add_error(name, _("This edition's table has no row for this use. Pick another."))

    def answers(self) -> Values:
        """With those about the site gathered under `site`."""
        given = dict(self.cleaned_data)
        site = given["site"] = site_at(given.pop("city"), given["edition"], self.office)
        seismic, rain = ({name: given.pop(name, None) for name in names} for names in (_EARTHQUAKE, RAIN.names))
        if speed := given.pop("wind_speed"):
            site["wind"] = {"speed": speed}
        if seismic["soil"]:
            site["seismic"] = seismic
        if None not in rain.values() and Code(given["edition"], GRAVITY, {}).has("rain.load"):
            site["rain"] = rain
        return given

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
