"""Earthquake at the site."""

from django.utils.translation import gettext_lazy as _

from calculations.building import Building
from calculations.standard2800.systems import systems
from calculations.standard2800.zones import ZONES
from projects.building.choices import Choices
from projects.building.kinds import Ask, Kind
from projects.models import lateral as rows
from projects.wording import say

SOILS = {
    "I": _("I: rock, with a shear wave over 750 m/s"),
    "II": _("II: very dense soil, 375 to 750 m/s"),
    "III": _("III: dense soil, 175 to 375 m/s"),
    "IV": _("IV: soft soil, under 175 m/s"),
}
_FAMILIES = {
    "moment": _("Moment frames"),
    "frame": _("Building frames"),
    "dual": _("Dual systems"),
    "bearing_wall": _("Bearing walls"),
    "cantilever": _("Cantilever systems"),
}
_WORKED_OUT = {"soil": list(SOILS)}
_TYPED = {"soil": [None]}
_ALONG_Y = _("Only if it differs.")


def zone_choices(building: Building) -> Choices:
    return {zone: say(name) for zone, name in ZONES.items()}


def system_choices(building: Building | None = None) -> Choices:
    return {
        str(label): {key: say(system.name) for key, system in systems().items() if system.family == family}
        for family, label in _FAMILIES.items()
    }


KINDS = [
    Kind(
        "site.seismic",
        rows.Seismic,
        _("Earthquake"),
        _("Earthquake"),
        order=135,
        page="seismic",
        asks=[
            Ask(
                "soil",
                _("Soil type"),
                _("Pick it to have C and k worked out by the 4th edition. Leave it empty to type them."),
                SOILS,
            ),
            Ask("c", _("Base shear coefficient C"), when=_TYPED),
            Ask("k", _("Exponent k"), when=_TYPED),
            Ask("c_y", _("C along y"), _ALONG_Y, when=_TYPED),
            Ask("k_y", _("k along y"), _ALONG_Y, when=_TYPED),
            Ask("service_c", _("Coefficient of the service earthquake"), when=_TYPED),
            Ask("zone", _("Hazard zone"), _("If empty, the city's."), zone_choices, when=_WORKED_OUT),
            Ask("system", _("Lateral system"), choices=system_choices, when=_WORKED_OUT),
            Ask("system_y", _("Lateral system along y"), _ALONG_Y, system_choices, when=_WORKED_OUT),
            Ask("period", _("Analysed period along x"), _("If empty, the empirical one."), when=_WORKED_OUT),
            Ask("period_y", _("Analysed period along y"), _("If empty, the empirical one."), when=_WORKED_OUT),
            Ask("infill", _("Infill walls stiffen the moment frames"), when=_WORKED_OUT),
            Ask("irregular", _("It has torsional irregularity or a soft storey")),
            Ask("redundancy", _("Redundancy factor"), _("1 or 1.2. It multiplies E in the combinations.")),
            Ask(
                "base",
                _("Base level"),
                _("The ground only if stiff basement walls bear on compacted soil."),
                {"foundation": _("The top of the foundation"), "ground": _("Ground level")},
            ),
            Ask("lowest_walls", _("Weight of the walls on the ground"), _("They are on no plan; half of it counts.")),
            Ask("live_share", _("Share of live load"), _("If empty, 0.2, and 0.4 for stores and libraries.")),
            Ask("snow_share", _("Share of snow"), _("If empty, 0.2 in snow zones 4 to 6.")),
        ],
    ),
]
