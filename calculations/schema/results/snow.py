"""Snow, rain and ice. Lengths are in m, loads in kN/m² on plan, and slopes in percent."""

from typing import Literal, NotRequired, TypeAlias

from typing_extensions import TypedDict

from calculations.common.text import TextJson
from calculations.schema.results.base import Coordinates

ObstacleKind: TypeAlias = Literal["step", "parapet", "projection", "neighbour"]


class RoofRow(TypedDict):
    """A roof and its balanced snow."""

    id: str | None  # none for open panels that no listed roof names
    floor: str
    panels: list[str]
    shape: str
    area: float  # m²
    eave: float  # above the ground
    rise: float
    slope: float  # the least of its sides
    balanced: float


class EdgeRow(TypedDict):
    """An edge against which snow drifts, or from which it slides."""

    title: TextJson
    section: str  # of the case's detail, where it is worked
    kind: ObstacleKind
    element: str
    floor: str
    at: Coordinates  # its middle
    towards: Coordinates  # a unit vector, into the loaded roof
    length: float
    step: float  # above the loaded roof
    gap: float
    roof_length: float  # of the loaded roof, in front of it
    peak: float  # on top of the balanced snow
    width: float
    height: NotRequired[float]  # of a drift


class RoofCaseRow(TypedDict):
    """A case of snow or rain, whether or not it applies."""

    name: str
    kind: str
    title: TextJson
    clause: str
    applies: bool
    peak: float
    edges: list[EdgeRow]  # the greatest first
    reasons: list[TextJson]  # for what it leaves out


class Snow(TypedDict):
    """The site's snow, the roofs, and every case. Lengths are in m, and loads in kN/m² on plan."""

    method: str
    zone: int
    zone_name: TextJson
    ground: float
    roofs: list[RoofRow]
    cases: list[RoofCaseRow]
    checks: list[TextJson]  # what the code asks for that is not a load on this building


Rain: TypeAlias = RoofCaseRow


class IcedPartRow(TypedDict):
    """Thickness is in mm, area in m², and forces in kN."""

    floor: str
    id: str
    name: str
    thickness: float
    weight: float
    wind_area: float | None
    wind_force: float | None


class Ice(TypedDict):
    parts: list[IcedPartRow]
    notes: list[TextJson]


class RoofTop(TypedDict):
    """What is seen of a roof from above."""

    floor: str
    open: bool
    area: float  # m²
    rings: list[list[Coordinates]]
    ridges: list[list[Coordinates]]


PlanEdge = TypedDict("PlanEdge", {"kind": ObstacleKind, "from": Coordinates, "to": Coordinates})


class PlanPatch(TypedDict):
    """A load of `level + gradient · (x, y)`."""

    floor: str
    rings: list[list[Coordinates]]
    level: float
    gradient: list[float]
    extra: bool  # it lies on top of another


class CutRoof(TypedDict):
    floor: str
    open: bool
    points: list[list[float]]  # distance along the cut, height and load
    shape: str
    rise: float
    slope: float | None  # none where the cut runs along the ridge


class CutPost(TypedDict):
    """A parapet, a projection or a neighbour that a cut passes through."""

    kind: ObstacleKind
    name: TextJson
    at: float  # its near face, along the cut
    back: int  # 1 or -1: the way from that face into it
    depth: float
    foot: float
    top: float


Cut = TypedDict("Cut", {"from": Coordinates, "to": Coordinates, "roofs": list[CutRoof], "posts": list[CutPost]})


class RoofsData(TypedDict, total=False):
    """Of the details `snow` and `roofs`. The shapes have no title; ice, and a case that does not apply, only that."""

    title: TextJson
    tops: list[RoofTop]
    edges: list[PlanEdge]
    patches: list[PlanPatch]
    sections: list[Cut]
