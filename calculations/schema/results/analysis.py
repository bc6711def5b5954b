"""The combinations for an analysis model."""

from typing import Literal, TypeAlias

from typing_extensions import TypedDict

from calculations.common.text import TextJson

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


class ByLateralLoad(TypedDict):
    wind: float
    seismic: float


class FactoredShears(ByLateralLoad):
    """The two factored base shears along one axis, in kN."""

    governs: LateralLoad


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
