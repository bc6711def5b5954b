"""The findings file, in kN and m. It is public: later releases may add keys, kinds and checks."""

from typing import Final, Literal, NotRequired, TypeAlias

from typing_extensions import TypedDict

from calculations.common.text import TextJson
from calculations.schema.results.base import Coordinates

FORMAT: Final = "loadsite-findings/1"

Effect: TypeAlias = Literal["under", "doubt", "over"]
State: TypeAlias = Literal["passed", "partly", "failed", "not_made", "replaced"]
ObjectType: TypeAlias = Literal["slab", "beam", "wall", "column", "joint", "storey", "pattern", "combination"]


class Figures(TypedDict):
    """What the model has, and what the code, the takeoff or a twin storey has."""

    model: float | None
    expected: float | None
    unit: str


class ModelObject(TypedDict):
    """Under its label in the model. One that the model lacks has the takeoff's name, or the code's."""

    label: str
    type: ObjectType
    storey: str | None
    points: list[Coordinates]  # on plan, in the model's coordinates
    figures: NotRequired[Figures]
    pattern: NotRequired[str]  # of a combination: the one whose factor is wrong


class FindingTexts(TypedDict):
    """For saying a finding in another language or other units."""

    title: TextJson
    message: TextJson
    consequence: TextJson


class Finding(TypedDict):
    """One fault, with every object that has it. `storey` and `figures` are those of the worst, which comes first."""

    kind: str
    key: str  # tells findings of one kind apart, and stays the same from one check to the next
    check: str
    effect: Effect
    title: str
    message: str
    storey: str | None
    storeys: list[str]
    objects: list[ModelObject]
    figures: Figures
    clause: str
    basis: str
    consequence: str
    texts: FindingTexts


class CheckNote(TypedDict):
    message: str
    text: TextJson


class CheckRow(TypedDict):
    """Its notes say what was not checked, and why."""

    check: str
    title: TextJson
    state: State
    notes: list[CheckNote]


class PatternRow(TypedDict):
    """A load pattern, what it was taken for, and its vertical load above the base without self-weight."""

    name: str
    type: str
    role: str
    is_guessed: bool
    self_weight: float
    force: float


class TotalRow(TypedDict):
    """One case on one floor. `agrees` is shared by the three live cases, which are compared together."""

    floor: str
    storey: str
    case: str
    takeoff: float
    model: float
    agrees: bool


class Comparison(TypedDict):
    name: str
    tolerance: float
    shift: Coordinates  # what is added to a point of the takeoff to give the model's
    floors: dict[str, str | None]  # the storey for each floor of the takeoff
    totals: list[TotalRow]


class StoreyPlan(TypedDict):
    """Storeys that have findings, and are drawn alike."""

    storeys: list[str]
    slabs: list[list[Coordinates]]
    beams: list[list[Coordinates]]
    walls: list[list[Coordinates]]
    columns: list[Coordinates]


class ModelFacts(TypedDict):
    name: str
    sha256: str
    version: str
    units: list[str]
    storeys: list[str]  # from the base up
    unweighed: dict[str, str]  # the unit of each section whose weight the file does not give


class FindingsFile(TypedDict):
    """What a check of an ETABS model found, under-loading first."""

    format: Literal["loadsite-findings/1"]
    model: ModelFacts
    edition: str
    units: Literal["kN", "kgf"]  # in which pages show it
    gravity: float
    findings: list[Finding]
    checks: list[CheckRow]
    patterns: list[PatternRow]
    comparison: Comparison | None
    plans: list[StoreyPlan]
