"""The short form that starts a masonry house."""

from collections.abc import Mapping

from django.utils.translation import gettext_lazy as _

from calculations.building import Building
from calculations.schema.catalogue import Assembly
from projects.common.fields import CountField, QuantityField
from projects.editor.start.core import least_bay
from projects.editor.start.fields import BayField, BaysField, floor_system_field, stair_bay_fault, use_field
from projects.editor.start.masonry import House, generate_house
from projects.editor.start.site_form import LATERAL, PROJECT, RAIN, Group, SiteForm


class MasonryForm(SiteForm):
    key, title, summary = "masonry", _("Masonry house"), _("Bearing walls and ring beams")
    groups = (
        PROJECT,
        Group(_("Bearing walls"), ("x_bays", "y_bays", "floor_system")),
        Group(_("Storeys"), ("storeys", "storey_height", "stair_bay")),
        LATERAL,
        RAIN,
    )
    foreign_systems = ("frame_", "moment_", "dual_", "cantilever_")

    use = use_field("residential", "office", "classroom")
    x_bays = BaysField(label=_("Rooms along x"), initial="4 3 4", help_text=_("In metres, from wall to wall."))
    y_bays = BaysField(label=_("Rooms along y"), initial="4.5 4", help_text=_("A wall stands on every line."))
    floor_system = floor_system_field(without=("waffle_slab", "flat_slab", "flat_waffle", "composite"))
    storeys = CountField(label=_("Storeys above ground"), min_value=1, max_value=2, initial=1)
    storey_height = QuantityField("m", min_value=2.2, max_value=4, label=_("Storey height"), initial=3.2)
    stair_bay = BayField(
        label=_("Room of the stair"),
        initial="B1",
        required=False,
        help_text=_("Its lower left corner. Only for two storeys."),
    )

    def clean(self) -> None:
        super().clean()
        given = self.cleaned_data
        if given.get("storeys") == 2 and (fault := stair_bay_fault(given, least_bay("two_flight", has_a_lift=False))):
            self.add_error("stair_bay", fault)

    def building(self, library: Mapping[str, Assembly]) -> Building:
        return generate_house(House(**self.answers()), library)
