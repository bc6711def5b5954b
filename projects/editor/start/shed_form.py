"""The short form that starts a shed."""

from collections.abc import Mapping

from django import forms
from django.utils.translation import gettext_lazy as _

from calculations.building import Building
from calculations.schema.catalogue import Assembly
from projects.building.buildups.usual import GRAVITY, coverings
from projects.building.kinds import Values
from projects.common.fields import CountField, QuantityField
from projects.editor.start.fields import USES, BaysField
from projects.editor.start.shed import Shed, generate_shed, lean_to_eaves, purlin_gaps
from projects.editor.start.site_form import LATERAL, PROJECT, Group, SiteForm
from projects.loads.snow.kinds.site import THERMALS
from projects.wording import digits

_MOST_PURLINS = 1500
_LOWEST_LEAN_TO = 2.2
_CRANE_TONNES = (2, 3, 5, 10, 15, 20)


class ShedForm(SiteForm):
    key, title, summary = "shed", _("Shed"), _("Gable frames, purlins and a light roof")
    groups = (
        PROJECT,
        Group(_("Frame"), ("span", "spans", "y_bays", "eaves", "slope", "crane", "lean_to")),
        Group(_("Roof and walls"), ("covering", "purlin_spacing", "walls", "doors", "thermal", "terrain")),
        Group(_("Footing of each main column, against the wind's uplift"), ("footing_side", "footing_depth")),
        LATERAL,
    )
    wide = ("name", "system")
    cut_along = "x"
    foreign_systems = ("bearing_wall", "_rc_", "masonry", "dual_", "composite")

    use = forms.ChoiceField(
        label=_("Use"),
        choices={
            "industrial_light": USES["industrial_light"],
            "industrial_medium": _("Medium industry"),
            "storage": USES["storage"],
        },
    )
    span = QuantityField("m", min_value=6, max_value=60, label=_("Span"), initial=15)
    spans = CountField(label=_("Spans side by side"), min_value=1, max_value=6, initial=1)
    y_bays = BaysField(label=_("Bays between frames"), initial="5*6", help_text=_("In metres. 3*5 is three bays of 5."))
    eaves = QuantityField("m", min_value=3, max_value=18, label=_("Height of the eaves"), initial=6)
    slope = QuantityField("%", min_value=5, max_value=60, label=_("Slope of the roof"), initial=20)
    crane = forms.TypedChoiceField(
        label=_("Overhead crane"),
        choices=lambda: [("", _("No crane")), *((tonnes, _tonnes(tonnes)) for tonnes in _CRANE_TONNES)],
        coerce=int,
        empty_value=None,
        required=False,
        help_text=_("In the first span."),
    )
    lean_to = QuantityField(
        "m",
        min_value=2,
        max_value=10,
        required=False,
        label=_("Width of a lean-to"),
        help_text=_("Open, along the right side. Empty for none."),
    )
    covering = forms.ChoiceField(
        label=_("Covering"), choices=lambda: [(key, layer["name"]) for key, layer in coverings().items()]
    )
    purlin_spacing = QuantityField(
        "m",
        min_value=0.5,
        max_value=3,
        label=_("Spacing of purlins"),
        initial=1,
        help_text=_("At most, along the slope."),
    )
    walls = forms.ChoiceField(
        label=_("Walls"), choices={"clad": _("Clad like the roof"), "block": _("Clay block"), "none": _("No walls")}
    )
    doors = forms.ChoiceField(
        label=_("Doors"),
        choices={"": _("Later"), "ordinary": _("Shut in a storm"), "large": _("Large, and may stand open")},
        required=False,
        help_text=_("They set the wind's internal pressure."),
    )
    footing_side = QuantityField("m", min_value=0.5, max_value=6, label=_("Side of the footing"), initial=2.2)
    footing_depth = QuantityField("m", min_value=0.3, max_value=3, label=_("Thickness"), initial=0.8)
    thermal = forms.ChoiceField(label=_("The space under the roof"), choices=THERMALS, initial="unheated")
    terrain = forms.ChoiceField(label=_("Terrain"), choices={"open": _("Open country"), "rough": _("Town or woods")})

    def clean(self) -> None:
        super().clean()
        given = self.cleaned_data
        if self.errors.keys() & {"span", "spans", "y_bays", "eaves", "slope", "purlin_spacing"}:
            return
        gaps = 2 * purlin_gaps(given["span"] / 2, given["slope"], given["purlin_spacing"])
        if gaps * given["spans"] * len(given["y_bays"]) > _MOST_PURLINS:
            self.add_error("y_bays", _("This makes too many purlins. Start with fewer bays, or space them wider."))
        if given.get("lean_to") and lean_to_eaves(given["eaves"], given["lean_to"]) < _LOWEST_LEAN_TO:
            self.add_error("lean_to", _("There is no headroom under this lean-to. Narrow it, or raise the eaves."))

    def answers(self) -> Values:
        given = super().answers()
        site, thermal = given["site"], given.pop("thermal")
        site["terrain"] = given.pop("terrain")
        if site["snow"] is not None:
            site["snow"]["thermal"] = thermal
        return given | {"crane": given["crane"] and given["crane"] * GRAVITY}

    def building(self, library: Mapping[str, Assembly]) -> Building:
        return generate_shed(Shed(**self.answers()), library)


def _tonnes(tonnes: int) -> str:
    return _("%(tonnes)s tonnes") % {"tonnes": digits(tonnes)}
