"""Earthquake at the site."""

from django.utils.translation import gettext_lazy as _

from calculations.building import Building
from calculations.common.text import Text
from calculations.standard2800.systems import System, systems
from calculations.standard2800.zones import ZONES
from projects.building.choices import Choices
from projects.building.kinds import Ask, Kind
from projects.models import lateral as rows
from projects.wording import say

EDITIONS = {"2800-5": _("5th edition"), "2800-4": _("4th edition")}
SOILS = {
    "I": _("I (4th edition: rock, over 750 m/s)"),
    "II": _("II (4th edition: 375 to 750 m/s)"),
    "III": _("III (4th edition: 175 to 375 m/s)"),
    "IV": _("IV (4th edition: under 175 m/s)"),
    "V": _("V (5th edition only)"),
    "VI": _("VI (5th edition only; needs a site study)"),
}
SOURCES = {"map": _("The standard's maps"), "study": _("The soil report"), "sample": _("Sample values")}
_FAMILIES = {
    "moment": _("Moment frames"),
    "frame": _("Building frames"),
    "dual": _("Dual systems"),
    "bearing_wall": _("Bearing walls"),
    "cantilever": _("Cantilever systems"),
}
_SYSTEMS = systems("2800-4") | systems("2800-5")
_WORKED_OUT = {"system": list(_SYSTEMS)}
_STACKED = {"upper_system": list(_SYSTEMS)}
_TYPED = {"system": [None]}
_ALONG_Y = _("Only if it differs.")
_AS_FOR_WIND = _("If empty, as given for wind.")


def zone_choices(building: Building) -> Choices:
    return {zone: say(name) for zone, name in ZONES.items()}


def system_choices(building: Building | None = None) -> Choices:
    """Those of both editions, since one form chooses the edition and the system."""
    return {
        str(label): {key: say(_name(system)) for key, system in _SYSTEMS.items() if system.family == family}
        for family, label in _FAMILIES.items()
    }


def _name(system: System) -> Text:
    if system.key not in systems("2800-5"):
        return Text("{system} (4th edition only)", system=system.name)
    if system.key not in systems("2800-4"):
        return Text("{system} (5th edition only)", system=system.name)
    return system.name


_SITE = [
    Ask("standard", _("Edition of Standard 2800"), choices=EDITIONS, heading=_("Site")),
    Ask("soil", _("Soil type"), _("As the soil report classes it by that edition."), SOILS),
    Ask("measured_rock", _("Shear wave measured in three boreholes or more"), when={"soil": ["I"]}),
    Ask(
        "sds",
        _("SDS from the study of the site"),
        _("In g. It gives the vertical earthquake and the forces on diaphragms and walls."),
        when={"soil": ["VI"]},
    ),
    Ask("ss", "Ss", _("For the 5th edition, in g, from its maps or the soil report.")),
    Ask("s1", "S1", _("For the 5th edition, in g, from its maps or the soil report.")),
    Ask("source", _("Ss and S1 come from"), _("Those from the maps are capped at 1.4 and 0.6."), SOURCES),
    Ask("zone", _("Hazard zone"), _("For the 4th edition. If empty, the city's."), zone_choices),
]
_STRUCTURE = [
    Ask(
        "system",
        _("Lateral system"),
        _("Pick it to have C and k worked out. Leave it empty to type them."),
        system_choices,
        wide=True,
        heading=_("Structure"),
    ),
    Ask("system_y", _("Lateral system along y"), _ALONG_Y, system_choices, when=_WORKED_OUT, wide=True),
    Ask("c", _("Base shear coefficient C"), when=_TYPED),
    Ask("k", _("Exponent k"), when=_TYPED),
    Ask("c_y", _("C along y"), _ALONG_Y, when=_TYPED),
    Ask("k_y", _("k along y"), _ALONG_Y, when=_TYPED),
    Ask("service_c", _("Coefficient of the service earthquake"), when=_TYPED),
    Ask("overstrength", _("Overstrength factor Ω0"), when=_TYPED),
    Ask(
        "upper_system",
        _("Upper system"),
        _("Only if another system stands on the first."),
        system_choices,
        when=_WORKED_OUT,
        wide=True,
    ),
    Ask("upper_system_y", _("Upper system along y"), _ALONG_Y, system_choices, when=_STACKED, wide=True),
    Ask("lower_height", _("Height of the lower system"), _("From the base."), when=_STACKED),
    Ask("period", _("Analysed period along x"), _("If empty, the empirical one."), when=_WORKED_OUT),
    Ask("period_y", _("Analysed period along y"), _("If empty, the empirical one."), when=_WORKED_OUT),
    Ask(
        "redundancy",
        _("Redundancy factor ρ"),
        _("1 if its conditions are met; else 1.2, or 1.3 in the 5th edition's design category 3."),
    ),
    Ask("infill", _("Infill walls stiffen the frames"), when=_WORKED_OUT),
    Ask("irregular", _("It has torsional irregularity or a soft storey")),
]
_WEIGHT = [
    Ask(
        "base",
        _("Base level"),
        _("The ground only if stiff basement walls bear on compacted soil."),
        {"foundation": _("The top of the foundation"), "ground": _("Ground level")},
        heading=_("Seismic weight"),
    ),
    Ask(
        "lowest_walls",
        _("Weight of the walls on the ground"),
        _("Only if they are not drawn on the ground's plan. Half of it counts."),
    ),
    Ask("live_share", _("Share of live load"), _("If empty, 0.2, and 0.4 for stores and libraries.")),
    Ask("snow_share", _("Share of a roof's snow or live load"), _("If empty, 0.2 in snow zones 4 to 6.")),
    Ask("roof_share_everywhere", _("Count the roof's share in every snow zone")),
]
_CHECKS = [
    Ask(
        "footing_weight",
        _("Weight of the foundation and the soil on it"),
        _AS_FOR_WIND,
        heading=_("Overturning and walls"),
    ),
    Ask("footing_depth", _("Depth of the foundation"), _AS_FOR_WIND),
    Ask("footing_projection", _("Projection of the foundation past the columns"), _AS_FOR_WIND),
    Ask("wall_importance", _("Importance factor of the walls"), _("If empty, 1.4 in group 1, and otherwise 1.")),
]

KINDS = [
    Kind(
        "site.seismic",
        rows.Seismic,
        _("Earthquake"),
        _("Earthquake"),
        order=135,
        page="seismic",
        asks=[*_SITE, *_STRUCTURE, *_WEIGHT, *_CHECKS],
        initial={"standard": "2800-5"},
    ),
]
