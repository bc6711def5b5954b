"""The combinations for an analysis model."""

from typing import Literal, NotRequired, TypeAlias

from typing_extensions import TypedDict

from calculations.common.text import TextJson
from calculations.schema.results.base import Axis

LateralLoad: TypeAlias = Literal["wind", "seismic"]


class AnalysisRule(TypedDict):
    """A combination of the edition, and how many it becomes once its lateral load is written out."""

    set: str
    number: str
    name: str
    clause: str
    basis: str
    count: int


class AnalysisCombination(TypedDict):
    """A combination written out, with its factors by pattern."""

    set: str
    number: str
    name: str
    factors: dict[str, float]
    clause: str
    basis: str
    relieved: NotRequired[dict[str, float]]  # the soil's factors to try as well, for where its pressure relieves
    vertical: NotRequired[float]  # the factor on the local vertical earthquake; the whole building's is in that of D


class Overstrength(TypedDict):
    """The earthquake combinations again, for the members whose design code asks for overstrength."""

    factors: dict[Axis, float]
    combinations: list[AnalysisCombination]


class ByLateralLoad(TypedDict):
    wind: float
    seismic: float


class FactoredShears(ByLateralLoad):
    """The two factored base shears along one axis, in kN."""

    governs: LateralLoad
    factors: NotRequired[ByLateralLoad]  # along this axis, where the minimum of C may take the place of ρ


class Comparison(TypedDict):
    """Wind against earthquake, each times its greatest factor in the strength combinations."""

    factors: ByLateralLoad
    x: FactoredShears
    y: FactoredShears


class Analysis(TypedDict):
    """Every combination that an analysis model needs."""

    patterns: dict[str, TextJson]
    rules: list[AnalysisRule]
    variants: dict[str, list[str]]  # what each lateral load is written out as
    combinations: list[AnalysisCombination]
    vertical: float  # the vertical earthquake, as a share of D
    comparison: Comparison | None
    roof_cases: list[str]
    orthogonal: NotRequired[float]  # the share of the other direction's earthquake
    overstrength: NotRequired[Overstrength]
    notes: NotRequired[list[TextJson]]
