"""The frame, floors, walls and extra loads of a plan."""

from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from projects.building import choices
from projects.building.fields.span import SpanField
from projects.building.kinds import GUESSED, PART_OF, Ask, Kind
from projects.common.size_fields import size_field
from projects.models import elements as rows

AT = Ask("at", pgettext_lazy("point", "At"))
ENDS = (Ask("start", pgettext_lazy("point", "From")), Ask("end", pgettext_lazy("point", "To")))
OUTLINE = Ask("outline", _("Corners"))
CLIMBS = {
    "+y": _("Up the plan (+y)"),
    "-y": _("Down the plan (−y)"),
    "+x": _("Rightward (+x)"),
    "-x": _("Leftward (−x)"),
}

_ASSEMBLY = Ask("assembly", _("Build-up"))
_SECTION = Ask("section", pgettext_lazy("member", "Section"))
_SELF_WEIGHT = Ask("self_weight", _("Self-weight"), _("If empty, the section's."))
_KLL = Ask("kll", _("Element factor KLL"), _("If empty, found from the geometry."))
_FOUNDED = Ask("founded", _("On its own footing"), _("Although there is a floor below."))
_CASES = {"D": _("Dead"), "L": _("Live"), "Lp": _("Partition live"), "Lr": _("Roof live"), "S": _("Snow")}
_EXTRA = (
    Ask("name", _("Description")),
    Ask("case", _("Load case"), _("Live load given this way is never reduced."), choices=_CASES),
    Ask("load", _("Load")),
    Ask("tank", _("A tank's contents"), _("They count in full in the seismic weight."), column=False),
    GUESSED,
)
_ON_BEAMS = Ask(
    "beams", _("Only on beams"), _("For a sloping beam that has a level one over it."), names="beams", column=False
)
_ENDS = {"from": _("Its first end"), "to": _("Its second end")}
_WALL_KINDS = {"wall": _("Wall"), "partition": pgettext_lazy("wall", "Partition"), "parapet": _("Parapet")}

KINDS = [
    Kind(
        "plans.*.columns",
        rows.Column,
        _("Columns"),
        _("Column"),
        order=20,
        prefix="C",
        asks=[AT, _SECTION, _SELF_WEIGHT, _KLL, _FOUNDED],
    ),
    Kind(
        "plans.*.beams",
        rows.Beam,
        _("Beams"),
        _("Beam"),
        order=21,
        prefix="B",
        asks=[
            *ENDS,
            _SECTION,
            Ask("depth", pgettext_lazy("section", "Depth"), _("If empty, the section's."), field=size_field),
            _SELF_WEIGHT,
            _KLL,
            Ask("cantilever", _("Cantilever"), _("Fixed to the column, wall or beam at its first end.")),
            Ask("joined", _("Joined"), _("At its first end, one piece with the beam that ends there."), column=False),
            Ask("lower_end", _("End on the floor below"), _("Only if it slopes."), choices=_ENDS, column=False),
            Ask(
                "carries_crossing",
                _("Carries the beams that cross it"),
                _("No for a tie. If empty, found from the framing."),
                column=False,
            ),
            PART_OF,
        ],
    ),
    Kind(
        "plans.*.panels",
        rows.Panel,
        _("Panels"),
        _("Panel"),
        order=22,
        prefix="P",
        initial={"span": "x"},
        asks=[
            _ASSEMBLY,
            Ask("occupancy", _("Use"), choices=choices.all_uses, wide=True),
            Ask("span", _("Joist direction"), field=lambda building, display: SpanField()),
            Ask(
                "continuous_joists",
                _("Continuous joists"),
                _("An overhang then adds load to its beam, and lifts the far end of the span behind."),
                column=False,
            ),
            Ask("slope", _("Slope")),
            Ask(
                "climbs", _("Ramp climbs"), _("Only for a ramp up from the floor below."), choices=CLIMBS, column=False
            ),
            Ask("open_to_sky", _("Open to the sky"), _("If empty, only a roof is."), column=False),
            OUTLINE,
            PART_OF,
        ],
    ),
    Kind("plans.*.openings", rows.Opening, _("Openings"), _("Opening"), order=23, prefix="O", asks=[OUTLINE, PART_OF]),
    Kind(
        "plans.*.walls",
        rows.Wall,
        _("Walls"),
        _("Wall"),
        order=24,
        prefix="W",
        asks=[
            *ENDS,
            _ASSEMBLY,
            Ask("kind", _("Kind"), choices=_WALL_KINDS),
            Ask("height", _("Clear height"), _("If empty, the storey above less the beam over the wall.")),
            Ask(
                "facade_height", _("Facade height"), _("If empty, the storey above or the height given."), column=False
            ),
            Ask("openings", _("Share of doors and windows"), _("From 0 to 1: 0.3 is 30% of the face.")),
            Ask("opening_weight", _("Weight of doors and windows"), column=False),
            GUESSED,
            Ask(
                "edge",
                _("Follows the floor's edge"),
                _("The side that it belongs to. Empty this to keep it where it is."),
                choices.SIDES,
                column=False,
                wide=True,
                is_a_mark=True,
            ),
            PART_OF,
        ],
    ),
    Kind(
        "plans.*.partitions",
        rows.Partition,
        _("Partitions"),
        _("Partitions"),
        order=25,
        prefix="PT",
        asks=[
            _ASSEMBLY,
            Ask("length", _("Total length")),
            Ask("height", _("Height")),
            Ask("panels", _("Spread over panels"), _("If none is chosen, over all of the plan's."), names="panels"),
            GUESSED,
        ],
    ),
    Kind(
        "plans.*.bearing_walls",
        rows.BearingWall,
        _("Bearing walls"),
        _("Bearing wall"),
        order=26,
        prefix="BW",
        asks=[
            *ENDS,
            _ASSEMBLY,
            _FOUNDED,
            Ask("lateral_only", _("Meant to carry no floor"), _("Such as a wall that runs with the joists.")),
        ],
    ),
    Kind(
        "plans.*.continuous",
        rows.ContinuousRun,
        _("Continuous beams"),
        _("Continuous beam"),
        order=27,
        prefix="RUN",
        asks=[Ask("beams", _("Beams"), _("End to end in one line, or one beam over several supports."), names="beams")],
    ),
    Kind("plans.*.point_loads", rows.PointLoad, _("Point loads"), _("Point load"), 28, "PL", [*_EXTRA, AT, _ON_BEAMS]),
    Kind(
        "plans.*.line_loads",
        rows.LineLoad,
        _("Line loads"),
        _("Line load"),
        order=29,
        prefix="LL",
        asks=[*_EXTRA, Ask("end_load", _("Load at the far end"), _("Only if the load varies.")), *ENDS, _ON_BEAMS],
    ),
    Kind("plans.*.patch_loads", rows.PatchLoad, _("Patch loads"), _("Patch load"), 30, "PA", [*_EXTRA, OUTLINE]),
]
