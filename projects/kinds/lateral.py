"""Wind and earthquake at the site, and the structures other than the building."""

from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from calculations.building import Building
from calculations.common.text import Amount, Text
from calculations.part6.wind.stations import stations
from calculations.standard2800.systems import systems
from calculations.standard2800.zones import ZONES
from projects.kinds import Ask, Choices, Kind
from projects.models import lateral as rows
from projects.wording import say

OPENINGS = {
    "sealed": _("Sealed: no large openings, with mechanical ventilation"),
    "ordinary": _("Ordinary: doors and windows that stay shut and whole in a storm"),
    "large": _("Large openings that may be open or break, an open side, or a building needed after a storm"),
}
STRUCTURE_KINDS = {
    "sign": _("Sign"),
    "wall": _("Free-standing wall"),
    "chimney": _("Chimney"),
    "silo": _("Silo"),
    "tank": _("Elevated tank"),
    "tower": _("Lattice tower"),
    "canopy": _("Open canopy"),
}
SOLID_SECTIONS = {
    "round": _("Round and smooth"),
    "ribbed": _("Round, with ribs of 2 % of the diameter"),
    "deep_ribbed": _("Round, with ribs of 8 % of the diameter"),
    "polygon": _("Hexagon or octagon"),
    "square": _("Square or rectangular"),
}
HILL_SHAPES = {"ridge": _("A long ridge"), "escarpment": _("An escarpment"), "hill": _("A round hill")}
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
_CANOPY = {"kind": ["canopy"]}
_WORKED_OUT = {"soil": list(SOILS)}
_TYPED = {"soil": [None]}
_ALONG_Y = _("Only if it differs.")
_FROM_THE_FIGURE = _("CgCp from the code's figure; suction is negative.")


def station_choices(building: Building) -> Choices:
    names = {
        each.persian: say(Text("{station}: {speed}", station=each.name, speed=Amount(each.speed, "km/h")))
        for each in stations(building.edition)
    }
    return {"": _("The site's city"), **dict(sorted(names.items(), key=lambda item: item[1]))}


def floor_choices(building: Building) -> Choices:
    return {floor.name: floor.name for floor in building.floors if not floor.basement}


def zone_choices(building: Building) -> Choices:
    return {zone: say(name) for zone, name in ZONES.items()}


def system_choices(building: Building | None = None) -> Choices:
    return {
        str(label): {key: say(system.name) for key, system in systems().items() if system.family == family}
        for family, label in _FAMILIES.items()
    }


KINDS = [
    Kind(
        "site.wind",
        rows.Wind,
        _("Wind"),
        _("Wind"),
        order=130,
        page="wind",
        asks=[
            Ask("speed", _("Basic wind speed"), _("From the code's table. If empty, the station's.")),
            Ask("station", _("Station"), _("Only those that Loadsite has for this edition."), station_choices),
            Ask("openings", _("Openings"), _("They set the internal pressure."), OPENINGS, radio=True),
            Ask("opening_height", _("Height of the highest large opening"), _("If empty, the code's safe value.")),
            Ask("opening_area", _("Area of all outside openings"), _("Optional: lowers the internal gust factor.")),
            Ask("rough_fetch", _("Rough ground upwind"), _("Its length, if it is under 1 km.")),
            Ask(
                "roof_height", _("Mean height of the roof"), _("If empty, the highest roof's, the penthouse included.")
            ),
            Ask("period", _("Period from the analysis"), _("If empty, estimated from the height.")),
            Ask(
                "system",
                _("Lateral system, for that estimate"),
                choices={"moment_frame": _("Moment frame"), "other": _("Braces or shear walls")},
            ),
            Ask(
                "windward_slope",
                _("Coefficient of the windward slope"),
                _("One figure or two, only where Loadsite asks for them."),
            ),
            Ask("ribs", _("The walls have vertical ribs deeper than 1 m")),
            Ask("stepped", _("1388 only: take Ce from the table, not the formula")),
            Ask("shortcut", _("1388 only: put the whole load on the windward wall")),
        ],
    ),
    Kind(
        "site.wind.hill",
        rows.Hill,
        _("Hill or escarpment"),
        _("Hill or escarpment"),
        order=131,
        page="wind",
        asks=[
            Ask("shape", _("Shape"), choices=HILL_SHAPES),
            Ask("height", _("Height of the hill")),
            Ask("length", _("From the crest to half the height"), _("Measured level, on the upwind side.")),
            Ask("distance", _("From the crest to the site"), _("Negative on the upwind side.")),
        ],
    ),
    Kind(
        "site.wind.roof_cladding",
        rows.RoofCladding,
        _("Roof cladding coefficients"),
        _("Roof cladding coefficients"),
        order=132,
        page="wind",
        asks=[
            Ask(
                "general",
                _("Roof, suction"),
                _(
                    "CgCp from the code's figure; suction is negative. Hint only, recalled and unsure, for a gable of "
                    "7° to 27°: −2.4, then −3.6, −5.0 and +0.8."
                ),
            ),
            Ask("edge", _("Roof edge"), _FROM_THE_FIGURE),
            Ask("corner", _("Roof corner"), _FROM_THE_FIGURE),
            Ask("positive", _("Roof, pressure")),
        ],
    ),
    Kind(
        "site.wind.footing",
        rows.Footing,
        _("Foundation and soil"),
        _("Foundation and soil"),
        order=133,
        page="wind",
        asks=[
            Ask(
                "friction",
                _("Coefficient of friction"),
                _("From the soil report. Sliding is checked once it is given."),
            ),
            Ask("weight", _("Weight of the foundation and the soil on it")),
            Ask("depth", _("Depth of the foundation"), _("From the foot of the lowest columns to its underside.")),
            Ask("projection", _("Its reach beyond the outer columns")),
            Ask("passive", _("Passive coefficient"), _("Kp, if the soil in front is to be counted.")),
            Ask("soil_density", _("Density of the soil")),
        ],
    ),
    Kind(
        "site.wind.displacements",
        rows.Displacement,
        _("Displacements"),
        _("Displacement"),
        order=134,
        page="wind",
        asks=[
            Ask("floor", _("Floor"), choices=floor_choices, names="floors"),
            Ask("x", _("Displacement along x")),
            Ask("y", _("Displacement along y")),
        ],
    ),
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
    Kind(
        "structures",
        rows.Structure,
        _("Other structures"),
        pgettext_lazy("non-building", "Structure"),
        order=136,
        prefix="T",
        page="structures",
        initial={"kind": "sign"},
        asks=[
            Ask("name", _("Description")),
            Ask("kind", _("Kind"), choices=STRUCTURE_KINDS),
            Ask("width", _("Width or diameter"), _("Across the wind. Of a canopy, its length.")),
            Ask("height", _("Height"), _("Of the body itself. Of a canopy, up to its roof.")),
            Ask("clearance", _("Height of its underside"), when={"kind": ["sign", "tank"]}),
            Ask(
                "top_width",
                _("Width at the top"),
                _("If it tapers."),
                when={"kind": ["tower", "chimney"]},
                column=False,
            ),
            Ask(
                "section",
                _("Shape in plan"),
                "",
                SOLID_SECTIONS,
                when={"kind": ["chimney", "silo", "tank"]},
                column=False,
            ),
            Ask(
                "solidity",
                _("Solidity"),
                _("The solid share of one face of the tower, of the tank's stand, or of the sign."),
                when={"kind": ["sign", "tank", "tower"]},
                column=False,
            ),
            Ask("triangular", _("Three legs"), when={"kind": ["tank", "tower"]}, column=False),
            Ask("tubular", _("Tubular members"), when={"kind": ["tank", "tower"]}, column=False),
            Ask("depth", _("Depth along the wind"), when=_CANOPY, column=False),
            Ask("slope", _("Slope"), when=_CANOPY, column=False),
            Ask("fascia", _("Height of the fascia"), when=_CANOPY, column=False),
            Ask("posts", _("Posts"), _("In one row."), when=_CANOPY, column=False),
            Ask("offset", _("From the posts to the middle of the roof"), when=_CANOPY, column=False),
            Ask("weight", _("Weight when empty"), _("Without its footing.")),
            Ask("footing_width", _("Width of the footing"), _("Along the wind."), column=False),
            Ask("footing_depth", _("Thickness of the footing"), column=False),
            Ask(
                "footing_weight",
                _("Weight of the foundation and the soil on it"),
                when={"kind": [kind for kind in STRUCTURE_KINDS if kind != "canopy"]},
                column=False,
            ),
            Ask("bolt_diameter", _("Diameter of a bolt"), when=_CANOPY, column=False),
            Ask("bolt_strength", _("Strength of a bolt"), _("Type its unit: 400 MPa."), when=_CANOPY, column=False),
            Ask("purlin_spacing", _("Spacing of the purlins"), when=_CANOPY, column=False),
            Ask("period", _("Period"), column=False),
            Ask("coefficient", _("Force coefficient"), _("Takes the place of the code's Cf or Cq."), column=False),
            Ask(
                "fixing_coefficient",
                _("Suction on the fixings"),
                _("Its size, with the gust. Takes the place of the code's."),
                when=_CANOPY,
                column=False,
            ),
            Ask("directional", _("Apply the direction factor"), _("The code's figures leave it out."), column=False),
        ],
    ),
]
