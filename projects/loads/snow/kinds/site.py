"""The snow, rain and neighbours of the site."""

from django.utils.translation import gettext_lazy as _

from calculations.building import Building
from calculations.common.display import Display
from calculations.common.text import Amount, Text
from calculations.part6.edition import edition
from calculations.part6.snow.zones import ZONES
from projects import wording
from projects.building.choices import SIDES, Choices
from projects.building.kinds import Ask, Kind
from projects.models import site as rows

EXPOSURES = {
    "exposed": _("Exposed: above its surroundings, with no parapet, plant or nearby obstacle to hold snow"),
    "partial": _("Partly sheltered: most roofs, such as one with a parapet or among buildings of like height"),
    "sheltered": _("Sheltered: lower than the buildings or trees on every side"),
}
THERMALS = {
    "heated": _("Heated, like a home, an office or a workshop"),
    "above_freezing": _("Kept just above freezing"),
    "unheated": _("Unheated, or open under the roof"),
    "freezer": _("Kept below freezing, like a cold store"),
}
METHODS = {"edition": _("The edition's own"), "ansi": _("ANSI A58.1"), "1388": _("The 1388 rule")}
_OUTLETS = {
    "edge": _("Free overflow along the edge"),
    "drain_100": _("Drain, 100 mm"),
    "drain_150": _("Drain, 150 mm"),
    "drain_200": _("Drain, 200 mm"),
    "open_150": _("Open scupper, 150 mm wide"),
    "open_600": _("Open scupper, 600 mm wide"),
    "closed_150x100": _("Closed scupper, 150 mm wide and 100 high"),
    "closed_600x100": _("Closed scupper, 600 mm wide and 100 high"),
    "closed_150x150": _("Closed scupper, 150 mm wide and 150 high"),
    "closed_600x150": _("Closed scupper, 600 mm wide and 150 high"),
}
_ANSI = {"method": ["ansi"]}
_OWN_METHOD = {"method": ["edition"]}
_SIZED = {"outlet": [outlet for outlet in _OUTLETS if outlet != "edge"]}


def zone_choices(building: Building) -> Choices:
    figures, display = edition(building.edition).figures, Display(building.units, building.gravity)
    loads = {zone: Amount(float(figures[f"snow.ground.{zone}"].value or 0), "kN/m2") for zone in ZONES}
    return {
        zone: wording.say(Text("Zone {zone}: {name}, {load}", zone=zone, name=name, load=loads[zone]), display)
        for zone, name in ZONES.items()
    }


def method_choices(building: Building) -> Choices:
    """The 1388 rule is that edition's own, so it is listed only where a file has already asked for it."""
    chosen = building.site.snow.method if building.site.snow else ""
    return {key: name for key, name in METHODS.items() if key != "1388" or key == chosen}


KINDS = [
    Kind(
        "site.snow",
        rows.Snow,
        _("Snow"),
        _("Snow"),
        order=111,
        page="site",
        asks=[
            Ask("zone", _("Snow zone"), _("If empty, the city's. Read others from the code's map."), zone_choices),
            Ask("studied", _("Ground snow from a study"), _("Takes the place of the zone's load.")),
            Ask("method", _("Method"), choices=method_choices),
            Ask("exposure", _("Shelter of the roof"), choices=EXPOSURES, radio=True, when=_OWN_METHOD),
            Ask("thermal", _("The space under the roof"), choices=THERMALS, radio=True, when=_OWN_METHOD),
            Ask(
                "bare_ground",
                _("Open ground is flat and bare"),
                _("Sea, lake, marsh or salt flat. Only the 1392 edition uses this."),
                when=_OWN_METHOD,
                rule="snow.exposure.bare.partial",
            ),
            Ask("ce", _("Exposure factor Ce"), when=_ANSI),
            Ask("ct", _("Thermal factor Ct"), when=_ANSI),
            Ask("importance", _("Importance factor I"), when=_ANSI),
            Ask("unit_weight", _("Unit weight of snow"), _("If empty, the method's own."), when=_ANSI),
        ],
    ),
    Kind(
        "site.rain",
        rows.Rain,
        _("Rain"),
        _("Rain"),
        order=112,
        page="site",
        asks=[
            Ask("static_head", _("Static head"), _("From the roof's lowest point up to the secondary outlet.")),
            Ask("outlet", _("Secondary outlet"), _("Leave empty to type the hydraulic head."), _OUTLETS),
            Ask(
                "hydraulic_head",
                _("Hydraulic head"),
                _("Above that outlet at the design flow."),
                when={"outlet": [None]},
            ),
            Ask("drained_area", _("Roof area for each outlet"), when=_SIZED),
            Ask("rainfall", _("Rainfall in one hour"), _("Of the storm that comes once in 100 years."), when=_SIZED),
        ],
    ),
    Kind(
        "site.neighbours",
        rows.Neighbour,
        _("Neighbouring buildings"),
        _("Neighbour"),
        order=113,
        prefix="N",
        page="roofs",
        asks=[
            Ask("side", _("On which side"), choices=SIDES),
            Ask("gap", _("Gap between the buildings")),
            Ask("height", _("Height above ground"), _("Of its nearest edge, with its parapet.")),
            Ask("length", _("Length of its roof"), _("Measured away from this building.")),
            Ask("covers_from", _("Starts at"), _("The x or y along that side; empty for all of it."), column=False),
            Ask("covers_to", _("Ends at"), column=False),
            Ask("slope", _("Slope towards this building"), column=False),
            Ask("slope_length", _("From its eave to its ridge"), _("If empty, the length of its roof."), column=False),
            Ask("slippery", _("Slippery roof"), column=False),
        ],
    ),
]
