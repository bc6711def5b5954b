"""The soil round the basement."""

from django.utils.translation import gettext_lazy as _

from projects.building.choices import SIDES
from projects.building.kinds import Ask, Kind
from projects.models import soil as rows

STATES = {"at_rest": _("At rest"), "active": _("Active pressure")}
_SEISMIC = _("From the soil report, by Part 7. It runs straight from the top to the foot.")
_FOOTING = _("For uplift. If empty, as given for overturning.")

KINDS = [
    Kind(
        "site.soil",
        rows.Soil,
        _("Soil and water"),
        _("Soil and water"),
        order=140,
        page="soil",
        asks=[
            Ask("source", _("Soil report"), _("Its title or number, for the booklet."), wide=True),
            Ask("unit_weight", _("Unit weight of the soil")),
            Ask("friction_angle", _("Angle of internal friction")),
            Ask("state", _("State of the soil"), _("At rest, for a wall that the floors hold."), STATES),
            Ask("coefficient", _("Coefficient of earth pressure K"), _("If empty, it is found from the angle.")),
            Ask("surcharge", _("Surcharge on the ground"), _("Traffic, stores or a neighbour's footing.")),
            Ask("swelling", _("Pressure of swelling"), _("Only if the report finds a swelling soil.")),
            Ask("water_depth", _("Depth of the groundwater"), _("At its highest. Leave it empty if there is none.")),
            Ask("saturated_weight", _("Saturated unit weight"), _("Needed where the water reaches the walls.")),
            Ask("seismic_top", _("Added pressure in an earthquake, at the top"), _SEISMIC),
            Ask("seismic_bottom", _("Added pressure in an earthquake, at the foot")),
            Ask("foundation_depth", _("Depth of the foundation"), _FOOTING),
            Ask("foundation_weight", _("Weight of the foundation"), _FOOTING),
            Ask(
                "permanent",
                _("The soil will stay in place"),
                _("Untick it if it may be dug out. It then counts for nothing where it relieves."),
                wide=True,
            ),
        ],
    ),
    Kind(
        "site.soil.sides",
        rows.SoilSide,
        _("Sides that differ"),
        _("Side of the basement"),
        order=141,
        page="soil",
        initial={"retains": True},
        asks=[
            Ask("side", _("On which side"), choices=SIDES),
            Ask("retains", _("Soil bears on it")),
            Ask("ground", _("Level of the soil"), _("Negative where it is below the building's ground level.")),
            Ask("surcharge", _("Surcharge on the ground"), _("If empty, as on the other sides.")),
        ],
    ),
]
