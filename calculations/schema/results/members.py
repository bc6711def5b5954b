"""Floors, their members, and the foundation, in kN and m."""

from typing import Literal, NotRequired, TypeAlias, final

from typing_extensions import TypedDict

from calculations.common.text import TextJson
from calculations.schema.results.base import Coordinates, Ends

SpanCollection: TypeAlias = Literal["beams", "bearing_walls"]
SetKey: TypeAlias = Literal["governing", "allowable", "service"]  # the worst of each set of combinations
CombinationKey: TypeAlias = Literal["governing", "allowable", "service", "least"]
COMBINATION_KEYS: tuple[CombinationKey, ...] = ("governing", "allowable", "service", "least")
BeamFigure: TypeAlias = Literal["max_moment", "max_shear", "uplift", "upward_moment"]
BEAM_FIGURES: tuple[BeamFigure, ...] = ("max_moment", "max_shear", "uplift", "upward_moment")
Inclusion: TypeAlias = Literal["pattern", "concentrated", "balcony_edge", "vertical_earthquake"]
Measure: TypeAlias = Literal["total", "peak", "max_shear", "max_moment"]


class Chosen(TypedDict):
    """A combination, with its factors by case."""

    combination: str
    factors: dict[str, float]


class SpanFigures(TypedDict):
    """The whole load in kN, and the greatest line load in kN/m. On a wall that is never under the mean."""

    total: float
    peak: float


class BeamFigures(SpanFigures):
    """With the reactions at `from` and `to`, and the magnitudes of moment (kN·m) and shear (kN)."""

    reactions: list[float]
    max_moment: float
    max_shear: float


class Effects(TypedDict):
    """The greatest moment (kN·m) and shear (kN) under a combination."""

    combination: str
    max_moment: float
    max_shear: float


class AllSpans(Effects):
    """A span of a continuous beam with every span loaded."""

    reactions: list[float]


@final
class BeamCombination(Chosen, BeamFigures):
    shear: NotRequired[Chosen]  # where another combination of the set gives `max_shear`
    pattern: NotRequired[TextJson]  # the worst loading of a continuous beam
    all_spans: NotRequired[AllSpans]


@final
class WallCombination(Chosen, SpanFigures):
    pass


@final
class ColumnCombination(Chosen):
    axial: float


class LocalCheck(TypedDict):
    """A beam under a live load that is an alternative to the uniform one."""

    governs: bool
    governing: Effects
    allowable: Effects


class ConcentratedCheck(LocalCheck):
    """A beam under its use's concentrated load, in kN."""

    load: float
    case: str


class Cause(Chosen):
    """The loading that gives a figure of an envelope. Among its factors, `Ev` is the vertical earthquake."""

    title: TextJson
    includes: list[Inclusion]
    span: NotRequired[str]  # of a beam that has several


@final
class BeamEnvelope(TypedDict):
    """The magnitudes of the worst moment (kN·m) and shear (kN) under any strength loading, and the cause of each."""

    max_moment: float
    max_shear: float
    causes: dict[str, Cause]
    uplift: NotRequired[float]  # the greatest pull, in kN, on a girder or wall that it rests on
    upward_moment: NotRequired[float]  # of a cantilever under the upward earthquake alone


@final
class ColumnEnvelope(TypedDict):
    """The greatest and the least axial force under any strength loading, in kN. Compression is positive."""

    axial: float
    least_axial: float
    causes: dict[str, Cause]


@final
class WallEnvelope(TypedDict):
    """The greatest and the least whole load (kN), and the greatest line load (kN/m), under any strength loading."""

    total: float
    least_total: float
    peak: float
    causes: dict[str, Cause]


MemberEnvelope: TypeAlias = BeamEnvelope | WallEnvelope | ColumnEnvelope


class CraneForces(TypedDict):
    """What a crane puts on a column, unfactored, in kN."""

    key: list[str]  # of the crane's detail
    vertical: float  # its part of the column's L
    bracket: float  # with impact and the runway's weight
    lateral: float
    longitudinal: float  # on the whole runway


class WallPoint(TypedDict):
    """A point load on a bearing wall, at a distance from `from`: by case, and under its worst strength combination."""

    position: float
    cases: dict[str, float]
    factored: float


class Reduction(TypedDict):
    """The factors on the normal and the heavy class of live load, and the count of floors behind each."""

    normal: float
    heavy: float
    floors: int
    heavy_floors: int


class MemberRow(TypedDict):
    """What beams, bearing walls and columns all have."""

    tributary_area: float
    kll: float
    reduction: Reduction
    worst: NotRequired[dict[str, str]]  # the worst case, by load


class Torque(Chosen):
    """The greatest torque under the strength combinations, and in each case, in kN·m. On a wall it overturns."""

    max_torque: float
    cases: dict[str, float]


class BeamSupport(TypedDict):
    """A support of a beam, with its distance from `from` and its reaction by case."""

    position: float
    on: str | None  # the id of a column, wall or beam; none for the floor below
    cases: dict[str, float]


@final
class BeamRow(MemberRow):
    length: float
    cases: dict[str, BeamFigures]
    governing: BeamCombination
    allowable: BeamCombination
    service: BeamCombination
    least: NotRequired[BeamCombination]
    envelope: NotRequired[BeamEnvelope]
    continuous: NotRequired[str]  # the id of its run
    overhang_run: NotRequired[str]  # in place of that, on an overhang and its back span
    concentrated: NotRequired[ConcentratedCheck]
    balcony_edge: NotRequired[LocalCheck]
    torque: NotRequired[Torque]
    overhang: NotRequired[bool]  # of a span of a longer beam; it runs from its root to its tip
    on_wall: NotRequired[str]  # the bearing wall that it lies along, as a ring beam does
    grillage: NotRequired[str]  # the group with which it is solved by stiffness, named after its first span
    supports: NotRequired[list[BeamSupport]]  # of a beam that has several spans, or is in a grillage
    spans: NotRequired[dict[str, "BeamRow"]]  # where it passes over supports or overhangs, in order from `from`


@final
class WallRow(MemberRow):
    """A bearing wall of the storey under its floor."""

    length: float
    cases: dict[str, SpanFigures]
    governing: WallCombination
    allowable: WallCombination
    service: WallCombination
    least: NotRequired[WallCombination]
    envelope: NotRequired[WallEnvelope]
    points: NotRequired[list[WallPoint]]
    torque: NotRequired[Torque]


@final
class ColumnRow(MemberRow):
    """A column of the storey under its floor, with its axial force by case."""

    axial: dict[str, float]
    governing: ColumnCombination
    allowable: ColumnCombination
    service: ColumnCombination
    least: NotRequired[ColumnCombination]
    envelope: NotRequired[ColumnEnvelope]
    cranes: NotRequired[list[CraneForces]]


class SlabRow(TypedDict):
    """The slab as a member, with its reduced live load in kN/m²."""

    span: float | None
    L: float
    tributary_area: NotRequired[float]
    kll: NotRequired[float]


class StripCheck(TypedDict):
    """A strip of slab 1 m wide, under unfactored live load alone."""

    span: float
    cantilever: bool
    uniform_moment: float
    uniform_shear: float
    moment: float  # under the concentrated load
    governs: bool


class SlabCheck(TypedDict):
    """A slab under its use's concentrated load, in kN."""

    load: float
    governs: bool
    strips: list[StripCheck]


@final
class PanelRow(TypedDict):
    """A panel, with its loads by case in kN/m²."""

    area: float
    loads: dict[str, float]
    slab: SlabRow
    concentrated: NotRequired[SlabCheck]


SpanRow: TypeAlias = BeamRow | WallRow
CarrierRow: TypeAlias = BeamRow | WallRow | ColumnRow
ElementRow: TypeAlias = BeamRow | WallRow | ColumnRow | PanelRow
MemberCombination: TypeAlias = BeamCombination | WallCombination | ColumnCombination


class ElementName(TypedDict):
    collection: str
    id: str


class Eccentricity(ElementName):
    """An element that is within the width of the member that holds it, but this far off its centre."""

    on: ElementName
    eccentricity: float
    floor: NotRequired[str]  # of the element, where that is a higher floor


class Passing(ElementName, Ends):
    """A column, or a stretch of a bearing wall, that goes past the floor below. A column's two ends are one point."""

    down_to: str | None  # the floor that it stands on; none for the foundation
    height: float


class FloorRow(TypedDict):
    """A floor, with its elements by id. `applied` is its load by case, then by list of the building file."""

    name: str
    plan: str
    height: float
    elevation: float
    panels: dict[str, PanelRow]
    beams: dict[str, BeamRow]
    bearing_walls: dict[str, WallRow]
    columns: dict[str, ColumnRow]
    applied: dict[str, dict[str, float]]
    eccentricities: NotRequired[list[Eccentricity]]
    passing: NotRequired[list[Passing]]


@final
class ColumnSupport(TypedDict):
    """A column on the foundation. Its loads are in the row that it names."""

    floor: str
    collection: Literal["columns"]
    id: str
    at: Coordinates


@final
class WallSupport(Ends):
    """A bearing wall on the foundation."""

    floor: str
    collection: Literal["bearing_walls"]
    id: str


Support: TypeAlias = ColumnSupport | WallSupport


class Foot(ElementName, Ends):
    """A load that reaches the ground by no whole column or wall, in kN by unreduced case. A point has equal ends."""

    floor: str
    loads: dict[str, float]


class CaseBalance(TypedDict):
    """An unreduced case, summed from the input and at the end of the load path."""

    applied: float
    foundation: float


Balance: TypeAlias = dict[str, CaseBalance]


def feet_of(support: Support) -> list[Coordinates]:
    """A column's foot, or a wall's two ends."""
    return [support["at"]] if support["collection"] == "columns" else [support["from"], support["to"]]


def beam_row(floor: FloorRow, beam: str, span: str) -> BeamRow:
    """The row of one span of a beam. A beam with only one is that span."""
    row = floor["beams"][beam]
    return row.get("spans", {}).get(span, row)
