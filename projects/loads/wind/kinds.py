"""Wind at the site, and the structures other than the building."""

from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from calculations.building import Building
from calculations.common.text import Amount, Text
from calculations.part6.wind.stations import provisional_station, stations
from projects.building.choices import Choices
from projects.building.kinds import Ask, Kind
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
_SIDES = {side: f"\u2066{side.replace('-', '−')}\u2069" for side in ("-x", "+x", "-y", "+y")}
_CANOPY = {"kind": ["canopy"]}
_FROM_THE_FIGURE = _("CgCp from the code's figure; suction is negative.")


def station_choices(building: Building) -> Choices:
    names = {
        each.persian: say(Text("{station}: {speed}", station=each.name, speed=Amount(each.speed, "km/h")))
        for each in stations(building.edition)
    }
    for each in stations("1392"):
        if provisional_station(building.edition, each.persian):
            speed = Amount(each.speed, "km/h")
            names[each.persian] = say(Text("{station}: {speed}, provisional", station=each.name, speed=speed))
    return {"": _("The site's city"), **dict(sorted(names.items(), key=lambda item: item[1]))}


def floor_choices(building: Building) -> Choices:
    return {floor.name: floor.name for floor in building.floors if not floor.basement}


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
            Ask("open_sides", _("Sides with no wall"), _("The openings are then large."), _SIDES),
            Ask("party_walls", _("Party walls"), _("Against a neighbour. They still take the full wind."), _SIDES),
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
            Ask("stepped", _("1388 only: take Ce from the table, not the formula"), rule="wind.band.unknown"),
            Ask("shortcut", _("1388 only: put the whole load on the windward wall"), rule="wind.shape.shortcut_height"),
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
            Ask("general", _("Roof, suction"), _FROM_THE_FIGURE),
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
