"""Stairs, machines, cranes and fittings."""

from collections.abc import Callable

from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from calculations.building import Building
from calculations.part6.live.fittings import FITTING_NAMES
from calculations.part6.live.impact import MACHINE_NAMES
from projects.building import choices
from projects.building.choices import Choices
from projects.building.kinds import GUESSED, PART_OF, Ask, Kind
from projects.building.kinds.elements import AT, CLIMBS, ENDS, OUTLINE
from projects.models import equipment as rows

STAIR_KINDS = {
    "two_flight": _("Two flights"),
    "three_flight": _("Three flights"),
    "straight": _("One straight flight"),
    "cantilever": _("Cantilever treads"),
}
STAIR_SUPPORTS = {
    "ends": _("The floor beam and the landing beam"),
    "sides": _("The beams of the two sides"),
    "columns": _("The four corner columns"),
}
MACHINE_KINDS = {kind: _(name.template) for kind, name in MACHINE_NAMES.items()}
CRANE_KINDS = {
    "cab": _("Powered bridge, with a cab or remote control"),
    "pendant": _("Powered bridge, with pendant control"),
    "hand": _("Hand-operated bridge"),
    "monorail": _("Powered monorail"),
}
FITTING_KINDS = {kind: _(name.template) for kind, name in FITTING_NAMES.items()}
_HANDS = {"left": _("On the left"), "right": _("On the right")}
_FLIGHTS = {"kind": ["straight", "two_flight", "three_flight"]}
_BRIDGE = {"kind": ["cab", "pendant", "hand"]}
_NAME = Ask("name", _("Description"))


def _bulk_materials(*groups: str, to_build_with: bool = True) -> Callable[[Building], Choices]:
    return lambda building: choices.bulk_materials(*groups, to_build_with=to_build_with)


def _only(*kinds: str) -> dict[str, tuple[str, ...]]:
    return {"kind": kinds}


STAIR_ASKS = (
    Ask("kind", _("Kind"), choices=STAIR_KINDS),
    Ask(
        "support",
        _("Carried by"),
        _("If empty: its end beams, or the columns for three flights."),
        STAIR_SUPPORTS,
        when=_FLIGHTS,
    ),
    Ask(
        "hand",
        _("First flight, or the beam that holds the treads"),
        _("As you climb."),
        _HANDS,
        when=_only("two_flight", "three_flight", "cantilever"),
        column=False,
    ),
    Ask("riser", _("Riser height")),
    Ask("going", _("Going")),
    Ask("waist", _("Waist thickness"), _("For cantilever treads, the thickness of each.")),
    Ask(
        "flight_width",
        _("Width of a flight"),
        _("Two flights share the width if this is empty."),
        when=_only("two_flight", "three_flight"),
        column=False,
    ),
    Ask("landing", _("Landing at the far end"), _("If empty, a flight's width where the stair turns."), column=False),
    Ask("floor_landing", _("Landing at the near end"), _("Only the part inside the outline."), column=False),
    Ask("material", _("Material of the waist"), choices=_bulk_materials("concrete", "metal", "wood"), column=False),
    Ask(
        "step_material",
        _("Material of the steps"),
        _("If empty, the waist's."),
        _bulk_materials("concrete", "masonry", "wood"),
        when=_FLIGHTS,
        column=False,
    ),
    Ask("finish_material", _("Treads and risers"), choices=_bulk_materials("stone", "finish", "wood"), column=False),
    Ask("tread_thickness", _("Tread thickness"), column=False),
    Ask("riser_thickness", _("Riser thickness"), when=_FLIGHTS, column=False),
    Ask("mortar_thickness", _("Mortar bed"), column=False),
    Ask("plaster_thickness", _("Soffit plaster"), column=False),
    Ask("extra", _("Other dead load on plan"), _("Stringers and rails."), column=False),
)
MACHINE_ASKS = (
    Ask("kind", _("Kind"), choices=MACHINE_KINDS),
    Ask("weight", _("Its own weight"), _("With attachments, car and counterweight. For a hanger, its dead load.")),
    Ask("live", _("Load carried"), _("Before impact.")),
    Ask("factor", _("Maker's impact factor"), _("Used if it is over the code's.")),
    Ask(
        "included_factor",
        _("Factor already in the maker's loads"),
        _("1 if they are static loads."),
        when=_only("lift"),
        column=False,
    ),
)
CRANE_ASKS = (
    Ask("kind", _("Kind"), choices=CRANE_KINDS),
    Ask("capacity", _("Rated load")),
    Ask("trolley", _("Trolley and hoist")),
    Ask("trolley_wheelbase", _("Wheelbase of the trolley"), column=False),
    Ask("span", _("Span between the columns"), when=_BRIDGE),
    Ask("eccentricity", _("From a column's centre to its rail"), when=_BRIDGE, column=False),
    Ask("girders", _("Girders in the bridge"), when=_BRIDGE, column=False),
    Ask("girder_weight", _("Weight of each girder"), when=_BRIDGE, column=False),
    Ask("carriage_weight", _("Weight of each end carriage"), when=_BRIDGE, column=False),
    Ask("approach", _("Nearest approach of the trolley's wheels to a rail"), when=_BRIDGE, column=False),
    Ask("wheelbase", _("Wheelbase of the bridge"), when=_BRIDGE, column=False),
    Ask("runway_weight", _("Weight of each runway beam"), column=False),
    Ask("impact_on_supports", _("Hand the impact on to the columns too"), when=_BRIDGE, column=False),
)

KINDS = [
    Kind(
        "plans.*.stairs",
        rows.Stair,
        _("Stairs"),
        _("Stair"),
        order=40,
        prefix="ST",
        initial={
            "climbs": "+y",
            "riser": 0.175,
            "going": 0.3,
            "waist": 0.15,
            "tread_thickness": 0.03,
            "riser_thickness": 0.02,
            "mortar_thickness": 0.02,
            "plaster_thickness": 0.015,
        },
        asks=[
            Ask("climbs", _("First flight climbs"), choices=CLIMBS, column=False),
            *STAIR_ASKS,
            Ask("occupancy", _("Use"), choices=choices.all_uses, column=False),
            OUTLINE,
            GUESSED,
            PART_OF,
        ],
    ),
    Kind(
        "plans.*.machines",
        rows.Machine,
        _("Lifts, machines and hangers"),
        _("Lift, machine or hanger"),
        order=41,
        prefix="M",
        initial={"kind": "lift"},
        asks=[_NAME, *MACHINE_ASKS, AT, GUESSED, PART_OF],
    ),
    Kind(
        "plans.*.cranes",
        rows.Crane,
        _("Cranes"),
        _("Crane"),
        order=42,
        prefix="CR",
        initial={"kind": "cab"},
        asks=[
            _NAME,
            *CRANE_ASKS,
            *ENDS,
            Ask(
                "side",
                _("The other runway"),
                _("Looking from the first end to the second. If empty, found from the columns."),
                _HANDS,
                when=_BRIDGE,
                column=False,
            ),
            GUESSED,
        ],
    ),
    Kind(
        "plans.*.fittings",
        rows.Fitting,
        _("Rails, fittings and stores"),
        _("Rail, fitting or store"),
        order=43,
        prefix="F",
        initial={"kind": "rail"},
        asks=[
            Ask("kind", _("Kind"), choices=FITTING_KINDS),
            _NAME,
            Ask("height", _("Height"), when=_only("rail", "ladder", "store")),
            Ask("spacing", _("Spacing of posts or rows"), when=_only("rail", "stand")),
            Ask("crowded", _("Where crowds gather"), when=_only("rail"), column=False),
            Ask(
                "load",
                _("Point load"),
                _("If empty, the code's."),
                when=_only("rail", "grab_bar", "vehicle_barrier", "ladder", "column_impact", "hall_roof"),
                column=False,
            ),
            Ask(
                "goods",
                pgettext_lazy("store", "Goods"),
                choices=_bulk_materials(
                    "brick", "soil_and_fill", "metal", "wood", "stone", "liquid", to_build_with=False
                ),
                when=_only("store"),
                column=False,
            ),
            Ask("density", _("Density as stacked"), _("If empty, the table's."), when=_only("store"), column=False),
            Ask("heavy", _("A heavy store"), when=_only("store"), column=False),
            Ask("panels", _("Panels"), when=_only("stand", "store", "construction"), names="panels"),
            Ask("columns", _("Columns"), when=_only("column_impact"), names="columns", column=False),
            Ask("exposed_corner", _("At an exposed corner"), when=_only("column_impact"), column=False),
            Ask("beams", _("Beams"), when=_only("hall_roof"), names="beams", column=False),
        ],
    ),
]
