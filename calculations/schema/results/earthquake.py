"""Seismic weight and base shear, in kN and m."""

from typing import Literal, NotRequired, TypeAlias

from typing_extensions import TypedDict

from calculations.common.text import TextJson
from calculations.schema.results.base import Axis, Coordinates
from calculations.schema.results.wind import Rings, SafetyCheck

WeightPart: TypeAlias = Literal[
    "dead", "partitions", "walls", "columns", "live", "storage", "snow", "roof_live", "tanks"
]
WallKind: TypeAlias = Literal["wall", "partition", "parapet"]
SharedLoad: TypeAlias = Literal["D", "Lp", "L", "L_storage", "Lr", "S"]


class StoreyWeight(TypedDict):
    """A floor's effective weight and centre of mass."""

    floor: str
    elevation: float
    height: float  # above the base
    weight: float
    centre: Coordinates
    parts: dict[WeightPart, float]  # each with its share applied
    gap: NotRequired[float]  # to the boundary, where the standard gives it without an analysis


class SeismicStorey(TypedDict):
    """The force on one floor, and its accidental torsion in kN·m."""

    floor: str
    elevation: float
    force: float
    shear: float
    torsion: float
    diaphragm: NotRequired[float | None]


class LateralSystem(TypedDict):
    """A lateral system, with its behaviour, overstrength and amplification factors."""

    key: str
    name: TextJson
    height_limit: float | None  # 0 where the design category bars it
    ru: float
    omega: float
    cd: float


class ServiceEarthquake(TypedDict):
    c: float
    base_shear: float


class VerticalEarthquake(TypedDict):
    """Its coefficient, and whether it acts on the whole building."""

    c: float
    whole_building: bool
    whole: NotRequired[float]  # on D of the whole building; 0 where it does not apply
    local: NotRequired[float | None]  # in place of that, on the members named below
    local_loads: NotRequired[list[str]]  # what `local` acts on
    cantilever_over: NotRequired[float]
    beam_over: NotRequired[float]
    point_share: NotRequired[float | None]  # of a beam's whole load
    under_columns: NotRequired[bool]
    flat_slab_over: NotRequired[float | None]
    upward: NotRequired[float | None]  # on a cantilever beam's D, with no other load


class DriftFigures(TypedDict):
    """The coefficients with which to find drift, and the limit of the design drift over the storey's height."""

    c: float
    k: float
    period: float
    cd: float
    limit: float


class FootingAlong(TypedDict):
    """Along one axis, the foundation's two edges and the building's centre of mass; and the level of its underside."""

    edges: list[float]
    centre: float
    underside: float


class DesignSpectrum(TypedDict):
    """The site by the 5th edition. Accelerations are in g, and periods in s."""

    ss: float
    s1: float
    source: str | None
    fs: float
    f1: float
    sds: float
    sd1: float
    t0: float
    ts: float
    tl: float
    category: int


class ListedTown(TypedDict):
    """The town that gave the 4th edition's zone."""

    name: TextJson
    doubt: TextJson | None


class EditionAlong(TypedDict):
    period: float
    acceleration: float
    ru: float
    c_min: float
    c: float
    k: float


class ByEdition(TypedDict):
    """The building by one edition, or what that edition is `missing`."""

    standard: str
    along: dict[Axis, EditionAlong]
    spectrum: list[list[float]]  # period and acceleration
    objections: list[TextJson]
    missing: TextJson | None


class WallPressureRow(TypedDict):
    """One build-up on one floor, in kN/m² of its face. The wind is factored, and `design` is the greater."""

    floor: str
    kind: WallKind
    assembly: str
    weight: float
    level: float  # of its middle, above the base
    earthquake: float
    wind: float | None
    design: float


class WallsOutOfPlane(TypedDict):
    """`required` says whether Part 6 calls for their design against earthquake."""

    required: bool
    rows: list[WallPressureRow]
    missing: TextJson | None


class FreeWall(TypedDict):
    """A stretch of wall between columns, with the upright posts and the level ties that it needs."""

    ids: list[str]
    ends: list[Coordinates]
    length: float
    height: float
    posts: int
    ties: int


class Corner(TypedDict):
    """A re-entrant corner, and its recess as a share of the plan along each edge, the one nearer x first."""

    at: Coordinates
    shares: list[float]


class MarkedPlan(TypedDict):
    """The floors that are drawn and marked alike."""

    floors: list[str]
    outline: Rings
    columns: list[Coordinates]  # of the storey that the walls stand in
    walls: list[FreeWall]
    corners: list[Corner]


class SeismicAlong(TypedDict):
    """The equivalent static forces along one axis."""

    c: float
    k: float
    period: float | None  # s
    system: LateralSystem | None
    base_shear: float
    overturning: float  # kN·m, about the base
    service: ServiceEarthquake | None
    storeys: list[SeismicStorey]
    upper_system: NotRequired[LateralSystem | None]
    acceleration: NotRequired[float | None]  # of the spectrum at the period, in g
    c_min: NotRequired[float | None]
    rho: NotRequired[float]  # the factor on these forces in the combinations; under ρ where the minimum of C governs
    overstrength: NotRequired[float | None]
    drift: NotRequired[DriftFigures | None]
    stability: NotRequired[SafetyCheck]  # against overturning
    footing: NotRequired[FootingAlong]


class Seismic(TypedDict):
    """The seismic weight and forces. Where C and k were typed in, there is no system."""

    weight: float
    method: Literal["2800-4", "2800-5", "typed"]
    note: TextJson
    zone: int | None
    soil: str | None
    base: float  # its elevation
    base_floor: str | None
    height: float  # of the roof above the base
    eccentricity: float  # as a share of the width
    redundancy: float
    vertical: VerticalEarthquake | None
    service_required: bool
    shares: dict[SharedLoad, float]  # of each load in the weight
    alerts: list[TextJson]
    storeys: list[StoreyWeight]
    x: SeismicAlong
    y: SeismicAlong
    standard: NotRequired[str]  # whose rules hold, with a typed C too
    rho: NotRequired[float]  # the same as `redundancy`; 1 while it is not known
    rho_known: NotRequired[bool]
    overstrength: NotRequired[float | None]  # the greater of the two axes'
    irregular_in_plan: NotRequired[bool]  # by a re-entrant corner, or as the engineer says
    conditions: NotRequired[list[TextJson]]  # of the notes to the table of systems
    town: NotRequired[ListedTown]
    spectrum: NotRequired[DesignSpectrum]
    editions: NotRequired[list[ByEdition]]  # the one that is used comes first
    walls: NotRequired[WallsOutOfPlane]
    plans: NotRequired[list[MarkedPlan]]
