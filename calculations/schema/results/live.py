"""Stairs, machines, cranes, fittings, concentrated loads and continuous beams, in kN and m."""

from typing import Literal, NotRequired, TypeAlias

from typing_extensions import TypedDict

from calculations.common.text import TextJson
from calculations.schema.results.base import Coordinates

LiveGroup: TypeAlias = Literal["stairs", "continuous", "machines", "cranes", "fittings", "balconies", "concentrated"]


class HeadlineFigure(TypedDict):
    title: TextJson
    value: float
    unit: str


class AreaLoads(TypedDict):
    """In kN/m²."""

    dead: float
    live: float


class RunwaySupport(TypedDict):
    id: str
    at: Coordinates
    dead: float
    live: float
    bracket: float  # both, with impact


class LiveFacts(TypedDict, total=False):
    """What only the entries of some groups have."""

    notes: list[TextJson]
    outline: list[Coordinates]  # of a stair
    burden: AreaLoads  # of a stair or a store, which decides on pattern loading
    at: Coordinates  # of a machine, or the middle of a crane's travel
    weight: float  # of a crane's bridge and trolley
    capacity: float  # of a crane
    runways: list[list[Coordinates]]  # the two ends of each
    supports: list[RunwaySupport]  # of its runways
    lateral: float  # on each of those
    longitudinal: float  # on each runway
    beams: list[str]  # the spans of a continuous beam
    required: bool  # whether the code asks for its pattern loading


class LiveEntry(LiveFacts):
    """One element, with the floors that have it. Forces are in kN and lengths in m."""

    key: list[str]  # of its detail
    title: TextJson
    floors: list[str]
    figures: list[HeadlineFigure]


Live: TypeAlias = dict[LiveGroup, list[LiveEntry]]


class StairPiece(TypedDict):
    """A flight or a landing. u runs the way that the first flight climbs, and v from the left side."""

    u: list[float]
    v: list[float]
    climbs: list[float] | None  # none for a landing
    dead: float  # kN/m²


# What one support takes: kN/m along a line, or kN at a corner. Places are (u, v).
StairShare = TypedDict(
    "StairShare",
    {
        "from": NotRequired[list[float]],
        "to": NotRequired[list[float]],
        "at": NotRequired[list[float]],
        "foot": NotRequired[bool],  # it bears on the floor below
        "dead": float,
        "live": float,
        "unit": str,
    },
)


class StairData(TypedDict):
    """Of the detail `stair`."""

    length: float
    width: float
    support: str
    kind: str
    riser: float
    going: float
    waist: float
    pieces: list[StairPiece]
    shares: list[StairShare]


class MachineData(TypedDict):
    """Of the detail `machine`: the three parts of its load."""

    kind: str
    dead: float
    carried: float
    impact: float


class MovingWheels(TypedDict):
    """Two equal wheels, with impact, on a simple span."""

    span: float
    wheel: float
    base: float
    shear: float
    moment: float
    places: list[float]  # of the wheels that are on the span when the moment is greatest


class CraneData(TypedDict):
    """Of the detail `crane`."""

    kind: str
    girder: MovingWheels | None  # none for a monorail
    runway: MovingWheels
    supports: NotRequired[list[RunwaySupport]]  # of a crane that is on a plan


class FittingData(TypedDict):
    """Of the detail `fitting`."""

    kind: str


class RunSpan(TypedDict):
    length: float
    sagging: float
    hogging: float
    shear: float
    loading: TextJson  # that of its greatest moment
    id: str


class RunSupport(TypedDict):
    """Its least moment, and its reactions: with all spans loaded, and over the patterns."""

    x: float
    moment: float
    all_spans: float
    least_all_spans: float
    greatest: float
    least: float
    id: str


class RunPattern(TypedDict):
    load: str  # L or S; empty where nothing is patterned
    title: TextJson
    shares: list[float]  # of that load, on each span
    combination: str
    support_moments: list[float]
    span_moments: list[float]
    reactions: list[float]


class RunData(TypedDict):
    """Of the detail `continuous`. Figures are those of the strength combinations, and sagging is positive."""

    joints: list[float]  # along the run
    spans: list[RunSpan]
    supports: list[RunSupport]
    patterns: list[RunPattern]
    curves: list[list[float]]  # x, least and greatest shear, least and greatest moment
