"""Wind on the building and on other structures, in kN and m. Pressures are in kN/m², and suction is negative."""

from typing import Literal, NotRequired, TypeAlias

from typing_extensions import TypedDict

from calculations.common.text import TextJson
from calculations.schema.results.base import Coordinates

Rings: TypeAlias = list[list[Coordinates]]
FacadeCollection: TypeAlias = Literal["columns", "beams"]
LiftedCollection: TypeAlias = Literal["columns", "bearing_walls", "beams"]
UprightKind: TypeAlias = Literal["sign", "wall", "chimney", "silo", "tank", "tower"]


class LimitRow(TypedDict):
    """A limit of the static method. Past one with `tunnel`, not even the dynamic method is enough."""

    title: TextJson
    value: float
    limit: float
    unit: str
    exceeded: bool
    tunnel: bool


class CladdingRow(TypedDict):
    """The pressure on one zone of cladding: outside, and net of the pressure inside."""

    zone: str
    title: TextJson
    strip: float | None  # the width of an edge zone
    coefficient: float  # with the gust
    external: float
    net: float
    net_large: float | None  # where it is less on a large area


class WindStorey(TypedDict):
    """The wind on one floor. Torsions are in kN·m, about the centre of the storey's plan."""

    floor: str | None  # none for the ground, where no floor lies on it
    elevation: float
    force: float
    shear: float
    torsion: float
    at: float  # the line of the force, across the wind
    width: float
    partial_torsion: float


class BaseForces(TypedDict):
    """The base shear, and the moment about the ground in kN·m."""

    base_shear: float
    overturning: float


class FaceRow(TypedDict):
    """A surface of a wall or a roof, with its reference pressure and its coefficient with the gust."""

    zone: str
    title: TextJson
    reference: float
    coefficient: float
    pressure: float


class EndZone(TypedDict):
    """The walls' end zone, at the high or the low end across the wind."""

    width: float
    high: bool


class RoofZone(TypedDict):
    """A part of a roof under one pressure, on plan."""

    zone: str
    floor: str
    pressure: float
    outline: Rings
    label_at: Coordinates


class WindAlong(BaseForces):
    """The governing wind along one axis. Its first storey is what goes straight to the ground."""

    sense: str  # where it blows to, such as "+x"
    torsion: float
    partial_torsion: float
    service_base_shear: float | None
    storeys: list[WindStorey]
    senses: dict[str, BaseForces]
    note: TextJson | None
    faces: list[FaceRow]
    end_zone: EndZone | None
    profile: list[list[float]]  # height, windward pressure and leeward pressure
    side_view: Rings
    zones: list[RoofZone]


class CheckTerms(TypedDict):
    """What a factor of safety is made of: moments in kN·m for overturning, and forces for sliding."""

    resisting: float
    lateral: NotRequired[float]  # overturning
    uplift: NotRequired[float]  # overturning of a building
    shear: NotRequired[float]  # sliding


class SafetyCheck(CheckTerms):
    """A factor of safety against the least allowed. `margin` is a share of that."""

    factor: float
    required: float
    margin: float
    ok: bool


class WorstCheck(SafetyCheck):
    """A check under the wind that is worst for it."""

    sense: str


class DriftRow(TypedDict):
    """A floor's drift against its limit, in mm. The limit is `ratio` times `height`, which is in m."""

    floor: str
    displacement: float
    drift: float
    height: float
    ratio: float
    limit: float
    margin: float
    ok: bool


class StabilityAlong(TypedDict):
    """The checks along one axis. One that does not apply, or lacks an input, is none."""

    overturning: WorstCheck | None
    sliding: WorstCheck | None
    friction_needed: float | None
    drift: list[DriftRow]


class WindStability(TypedDict):
    """The dead load that holds the building down, and the checks."""

    weight: float
    centre: Coordinates
    x: StabilityAlong
    y: StabilityAlong


class StripLoads(TypedDict):
    """The width of a strip of facade, and its line loads in kN/m."""

    strip: float
    inward: float
    outward: float


class FacadeRow(StripLoads):
    """A member that holds a facade."""

    floor: str
    collection: FacadeCollection
    id: str
    face: str  # the way that the facade looks, such as "+x"
    as_a_girt: NotRequired[list[float]]  # of a beam: inward and outward, by the cladding coefficients for its area


class SecondaryRow(TypedDict):
    """Purlins or joists that share an area and a zone, with their net cladding pressure."""

    floor: str
    ids: list[str]  # of beams, or of panels whose build-up holds the purlins
    area: float
    zone: TextJson
    pressure: float


class RoofCase(TypedDict):
    """A case of wind on the roofs: its extreme net pressures, and its whole downward force."""

    case: str
    internal: float | None
    least: float
    greatest: float
    total: float


class UpliftRow(TypedDict):
    """A member that pulls up on a support."""

    floor: str
    collection: LiftedCollection
    id: str
    uplift: float
    combination: str
    case: str


class WindOnBody(TypedDict):
    """What follows from a building's shape alone."""

    speed: float  # km/h
    speed_typed: bool
    speed_note: NotRequired[TextJson | None]  # where the speed is provisional
    basic_pressure: float
    terrain: str
    height: float
    set: str  # of coefficients
    reason: TextJson
    internal: list[float] | None  # suction and pressure
    service_factor: float | None
    partial_cases: dict[str, list[float]]  # the shares along the wind, along the other axis, and of the torsion
    limits: list[LimitRow]
    alerts: list[TextJson]
    cladding: list[CladdingRow]
    cladding_missing: list[TextJson]
    plan: Rings
    x: WindAlong
    y: WindAlong


class StabilityIfChecked(TypedDict, total=False):
    """Left out where there is no weight to check against, or the check has a fault."""

    stability: WindStability


class Enclosure(TypedDict):
    """What is open, and what follows from that."""

    openings: str  # the group of internal pressure that was used
    open_sides: list[str]
    open_panels: dict[str, list[str]]  # by floor
    notes: list[TextJson]


class Wind(WindOnBody, StabilityIfChecked):
    """Wind on the building and its members."""

    enclosure: NotRequired[Enclosure]
    members: list[FacadeRow]
    roof_cases: list[RoofCase]
    secondary: NotRequired[list[SecondaryRow]]
    net_uplift: list[UpliftRow]


class BoxData(WindOnBody, StabilityIfChecked):
    """Wind on a plain rectangular building."""

    warnings: list[TextJson]


class GreatestHeightData(TypedDict):
    """How high a box can stand: zero if it is never stable, and none if it always is."""

    height: float | None
    storeys: int | None
    alerts: list[TextJson]


class StructureForces(TypedDict):
    """The horizontal force on a structure, and its moment about the ground in kN·m."""

    height: float
    force: float
    moment: float


class StructurePiece(TypedDict):
    """A part of a structure in elevation, with its force and the height at which that acts."""

    title: TextJson
    outline: list[list[float]]
    lattice: bool
    coefficient: float
    force: float
    height: float


class UprightFigures(StructureForces):
    pieces: list[StructurePiece]


class CanopyShape(TypedDict):
    """As the building file gives it. The slope is in degrees."""

    depth: float
    slope: float
    offset: float
    footing_width: float | None
    footing_depth: float


class CanopySnow(TypedDict):
    """The greatest uniform snow in kN/m² on plan, and its weight in kN."""

    load: float
    total: float
    on_a_post: float


class CanopyFigures(StructureForces):
    uplift: float
    downward: NotRequired[float | None]  # where the edition has a coefficient for it
    snow: NotRequired[CanopySnow]
    least_footing: float | None
    fixing_spacings: list[float]  # away from the edges, and at them
    canopy: CanopyShape


class StructureOutcome(TypedDict):
    overturning: SafetyCheck | None
    greatest_height: float | None
    alerts: list[TextJson]
    warnings: list[TextJson]


class UprightRow(UprightFigures, StructureOutcome):
    """A structure that stands up against the wind."""

    id: str
    name: str
    kind: UprightKind


class CanopyRow(CanopyFigures, StructureOutcome):
    """An open canopy."""

    id: str
    name: str
    kind: Literal["canopy"]


StructureRow: TypeAlias = UprightRow | CanopyRow  # also the data of the detail ("structure", id)
