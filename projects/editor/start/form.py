"""The short forms that start a framed building: a plain frame, and an infill block between its neighbours."""

from collections.abc import Mapping, Sequence
from typing import Any, ClassVar

from django import forms
from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from calculations.building import Building
from calculations.schema.catalogue import Assembly
from projects.building import choices
from projects.building.buildups.usual import floor_systems
from projects.building.kinds import Values
from projects.common.fields import CountField, QuantityField
from projects.editor.ready import lift_choices
from projects.editor.start.core import least_bay
from projects.editor.start.fields import USES, BayField, BaysField, floor_system_field, stair_bay_fault, use_field
from projects.editor.start.generator import Brief, generate, ramp_bays
from projects.editor.start.site_form import LATERAL, PROJECT, RAIN, Group, SiteForm
from projects.editor.start.skeleton import PARKING

_FACES = {"street": _("Street"), "yard": _("Yard"), "neighbour": pgettext_lazy("side of a plan", "Neighbour")}
_SIDES = {"-y": "bottom", "+y": "top", "-x": "left", "+x": "right"}
_MOST_BASEMENTS = 10
_STEEPEST_RAMP = 0.3
_STOREYS = ("storeys", "ground_height", "storey_height", "basements")
_LATERAL = Group(LATERAL.heading, (*LATERAL.names, "base"))


class StartForm(SiteForm):
    key, title, summary = "frame", _("Plain frame"), _("Any regular grid of columns")
    groups: ClassVar[Sequence[Group]] = (
        PROJECT,
        Group(_("Frame"), ("structure", "x_bays", "y_bays", "floor_system", "stair_bay")),
        Group(_("Storeys"), _STOREYS),
        _LATERAL,
        RAIN,
    )

    use = use_field()
    structure = forms.ChoiceField(label=_("Frame"), choices=choices.STRUCTURES)
    x_bays = BaysField(label=_("Bays along x"), initial="4.5 5 4.2", help_text=_("In metres. 3*5 is three bays of 5."))
    y_bays = BaysField(label=_("Bays along y"), initial="3*5", help_text=_("From the street side."))
    floor_system = floor_system_field()
    stair_bay = BayField(
        label=_("Bay of the stair and penthouse"),
        initial="B2",
        required=False,
        help_text=_("Its lower left column. Empty for none."),
    )
    storeys = CountField(label=_("Storeys above ground"), min_value=1, max_value=100, initial=6)
    basements = CountField(label=_("Basements"), min_value=0, max_value=_MOST_BASEMENTS, initial=0, required=False)
    ground_height = QuantityField(
        "m",
        min_value=2,
        max_value=20,
        label=_("Height of the ground storey"),
        initial=2.8,
        help_text=_("From its floor to the floor over it."),
    )
    storey_height = QuantityField("m", min_value=2, max_value=20, label=_("Height of the other storeys"), initial=3.2)
    base = forms.ChoiceField(
        label=_("Base level"),
        choices={"foundation": _("The top of the foundation"), "ground": _("Ground level")},
        required=False,
        help_text=_("The ground only if stiff basement walls bear on compacted soil."),
    )

    def clean(self) -> None:
        super().clean()
        given = self.cleaned_data
        least = least_bay(given.get("stair_kind", "two_flight"), has_a_lift=bool(given.get("lift")))
        if fault := stair_bay_fault(given, least):
            self.add_error("stair_bay", fault)
        system = floor_systems().get(given.get("floor_system", ""))
        if system and not system.has_beams and given.get("structure") == "steel":
            self.add_error(
                "floor_system", _("A slab with no beams needs concrete columns. Pick another floor or frame.")
            )

    def answers(self) -> Values:
        given = super().answers()
        if given.pop("base") == "ground" and given["basements"] and "seismic" in given["site"]:
            given["site"]["seismic"]["base"] = "ground"
        return given | {"basements": given["basements"] or 0}

    def building(self, library: Mapping[str, Assembly]) -> Building:
        return generate(Brief(**self.answers()), library)


def _side(label: Any, faces: str) -> forms.ChoiceField:
    return forms.ChoiceField(label=label, choices=_FACES, initial=faces)


class InfillForm(StartForm):
    key, title, summary = "infill", _("Infill block"), _("On a street, between neighbours")
    groups = (
        PROJECT,
        Group(_("Frame"), ("structure", "x_bays", "y_bays", "floor_system")),
        Group(_("What each side of the plan faces"), ("bottom", "top", "left", "right", "console")),
        Group(_("Storeys"), (*_STOREYS, "ground_use", "basement_use", "ramp")),
        Group(_("Stair and lift"), ("stair_bay", "stair_kind", "lift")),
        _LATERAL,
        RAIN,
    )

    use = use_field("residential", "office", "hotel_room", "retail_ground")
    floor_system = floor_system_field(without=("flat_slab", "flat_waffle"))
    bottom = _side(pgettext_lazy("side of a plan", "Bottom"), "street")
    top = _side(pgettext_lazy("side of a plan", "Top"), "yard")
    left = _side(pgettext_lazy("side of a plan", "Left"), "neighbour")
    right = _side(pgettext_lazy("side of a plan", "Right"), "neighbour")
    console = QuantityField(
        "m",
        min_value=0,
        max_value=3,
        required=False,
        label=_("Console over the street"),
        help_text=_("Enclosed, from the first floor up. Empty for none."),
    )
    ground_use = forms.ChoiceField(
        label=_("Ground storey"),
        choices={PARKING: USES[PARKING], "retail_ground": USES["retail_ground"], "": _("Like the others")},
        initial=PARKING,
        required=False,
    )
    basement_use = forms.ChoiceField(
        label=_("Use of the basements"), choices={PARKING: USES[PARKING], "storage": _("Stores")}
    )
    ramp = forms.TypedChoiceField(
        label=_("Ramp to the basement"),
        choices={"": pgettext_lazy("ramp", "None"), "0": _("In the left bay"), "-1": _("In the right bay")},
        coerce=int,
        empty_value=None,
        required=False,
        help_text=_("It goes down from the bottom of the plan."),
    )
    stair_kind = forms.ChoiceField(
        label=_("Stair"),
        choices={"two_flight": _("Two flights"), "three_flight": _("Three flights round a well")},
    )
    lift = forms.TypedChoiceField(
        label=_("Lift"),
        choices=lambda: [("", pgettext_lazy("lift", "None")), *lift_choices()],
        coerce=int,
        empty_value=None,
        initial=6,
        required=False,
        help_text=_("Beside two flights, or in the well of three."),
    )

    def faces(self) -> dict[str, Any]:
        return {side: _FACES[self.cleaned_data[name]] for side, name in _SIDES.items()}

    def clean(self) -> None:
        super().clean()
        given = self.cleaned_data
        if given.get("lift") and not given.get("stair_bay") and "stair_bay" not in self.errors:
            self.add_error("lift", _("The lift stands in the stair's bay. Give that bay, or no lift."))
        if given.get("console"):
            self._check_console(given["console"])
        if given.get("ramp") is not None and not self.errors.keys() & {
            "x_bays",
            "y_bays",
            "storey_height",
            "basements",
        }:
            self._check_ramp()

    def answers(self) -> Values:
        given = super().answers()
        given["sides"] = {side: given.pop(name) for side, name in _SIDES.items()}
        return given | {"ground_use": given["ground_use"] or given["use"]}

    def _check_console(self, reach: float) -> None:
        given = self.cleaned_data
        if "street" not in (given.get(name) for name in _SIDES.values()):
            self.add_error("console", _("A console reaches over a street. Say which side faces one."))
        elif reach < 0.3:
            self.add_error("console", _("Give at least 0.3 m, or nothing."))
        elif given.get("storeys") == 1:
            self.add_error("console", _("A console needs an upper storey."))

    def _check_ramp(self) -> None:
        given = self.cleaned_data
        bay = given["ramp"] = given["ramp"] % len(given["x_bays"])
        stair = given.get("stair_bay")
        if not given["basements"]:
            self.add_error("ramp", _("A ramp leads to a basement. Give one, or no ramp."))
        elif given["storey_height"] > _STEEPEST_RAMP * sum(given["y_bays"]):
            self.add_error("ramp", _("The plan is too short for a straight ramp. Leave it out, and draw it later."))
        elif stair and stair[0] == bay and stair[1] < ramp_bays(given["y_bays"], given["storey_height"]):
            self.add_error("ramp", _("The stair stands in the ramp's way. Move one of them."))
