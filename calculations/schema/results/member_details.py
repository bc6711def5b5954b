"""The data of the details of floors, panels and members, in kN and m."""

from typing import Literal, NotRequired, TypeAlias, final

from typing_extensions import TypedDict

from calculations.common.text import TextJson
from calculations.schema.results.base import Coordinates, Ends
from calculations.schema.results.members import Chosen, SpanCollection

Outline: TypeAlias = list[Coordinates]
CombinedFigure: TypeAlias = Literal["axial", "total", "max_shear", "max_moment"]
# The span's place in its floor, the two distances along it, and the load at each.
PieceRow: TypeAlias = list[float]


class Tributary(TypedDict):
    """The part of a panel that one beam or bearing wall carries."""

    collection: SpanCollection
    id: str
    rings: list[Outline]
    span: NotRequired[str]  # as in `PlanSpan`


class ColumnTributary(TypedDict):
    """The part of a flat slab that goes straight to one column."""

    id: str
    rings: list[Outline]


class PanelData(TypedDict):
    id: str
    outline: Outline
    rings: list[Outline]  # less its openings
    centre: Coordinates
    direction: Coordinates | None  # of the joists; none for a two-way slab
    use: TextJson | None  # none where the panel has a fault
    live_class: str | None
    tributaries: list[Tributary]
    ramp: NotRequired[list[Coordinates]]  # the middles of its foot and its head
    column_tributaries: NotRequired[list[ColumnTributary]]


class PlanColumn(TypedDict):
    id: str
    at: Coordinates


class PlanSpan(Ends):
    collection: SpanCollection
    id: str  # of the member that was drawn
    cantilever: bool
    span: NotRequired[str]  # its own id, if that member has several spans
    ramp: NotRequired[str]  # the panel whose foot it is, a storey lower


class PlanOpening(TypedDict):
    id: str
    outline: Outline


class PlacedFacts(TypedDict):
    collection: str
    id: str
    title: TextJson
    case: str
    size: float
    unit: str  # of `size`
    force: float


@final
class PlacedPoint(PlacedFacts):
    at: Coordinates


@final
class PlacedLine(PlacedFacts, Ends):
    pass


@final
class PlacedPatch(PlacedFacts):
    outline: Outline


PlacedLoad: TypeAlias = PlacedPoint | PlacedLine | PlacedPatch


class FloorData(TypedDict):
    """A floor's plan with every point resolved."""

    columns: list[PlanColumn]
    spans: list[PlanSpan]
    panels: list[PanelData]
    openings: list[PlanOpening]
    loads: list[PlacedLoad]


class WallsData(TypedDict):
    walls: list[list[str]]  # the ids of the walls, for each section of the detail


class LandingRow(TypedDict):
    pieces: list[PieceRow]
    column: int | None
    columns: NotRequired[list[list[float]]]  # (column, force) for all that take any of it


class Connections(TypedDict):
    """How a floor's members are put together. An end is a span's place in its floor, then 0 or 1."""

    rigid: list[list[int]]  # the ends that take a moment
    cranked: list[int]  # spans that are solved with a beam that is marked as joined
    over_columns: list[list[int]]  # spans that are continuous with each other over a column
    drops: list[list[float]]  # an end, and how far below the floor it is
    links: list[list[float]]  # x and y of a support's centre, those of what rests on it off centre, and their drop
    has_a_plate: bool  # a slab rests on a column, or carries one


class LandingsData(TypedDict):
    """Where each load lands. Every list is in the order of `FloorData`."""

    panels: list[list[PieceRow]]  # under 1 kN/m²
    panel_columns: NotRequired[list[list[list[float]]]]  # (column, area) where a panel rests straight on one
    loads: list[LandingRow]
    span_weights: list[float]  # kN/m
    column_weights: list[float]  # kN/m
    connections: NotRequired[Connections]
    shaken: NotRequired[list[PieceRow]]  # what the local vertical earthquake adds to the whole building's
    shaken_columns: NotRequired[list[list[float]]]  # and what it adds straight on columns: each with its force


class FeedRow(TypedDict):
    """Something that hands load to a member: the floor area behind it, and its unreduced load by case."""

    collection: str
    id: str
    floor: str
    title: TextJson
    area: float
    loads: dict[str, float]


class CombinationFigures(Chosen):
    """A member under one combination, with those figures that its kind has."""

    set: str
    axial: NotRequired[float]
    total: NotRequired[float]
    max_shear: NotRequired[float]
    max_moment: NotRequired[float]


class MemberData(TypedDict):
    feeds: list[FeedRow]
    combinations: list[CombinationFigures]


class Shapes(TypedDict):
    """Loads along a span. Each shape has the five layers of `Diagrams.values`, with a value at each station."""

    stations: list[float]
    shapes: dict[str, list[list[float]]]


class SpanData(MemberData, Shapes, Ends):
    """Of a beam or bearing wall. Its own shapes are by case."""

    cantilever: bool
    patterned: NotRequired[Shapes]  # the worst patterns of a continuous beam, by set and for "shear"


class ColumnData(MemberData):
    at: Coordinates
    stack: list[list[str]]  # the floor and id of the columns that stand one on another, top first
