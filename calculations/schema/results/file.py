"""The results file as a whole."""

from typing import Literal, NotRequired

from typing_extensions import TypedDict

from calculations.schema.results.analysis import Analysis
from calculations.schema.results.earthquake import Seismic
from calculations.schema.results.gravity import AssemblyRow, SectionRow
from calculations.schema.results.ground import GroundPlan
from calculations.schema.results.live import Live
from calculations.schema.results.members import Balance, FloorRow, Foot, Support
from calculations.schema.results.snow import Ice, Rain, Snow
from calculations.schema.results.soil import Soil
from calculations.schema.results.summary import CaseRow, CombinationRow, FigureRow, ItemRow, OverrideRow, ProblemRow
from calculations.schema.results.wind import StructureRow, Wind


class Parts(TypedDict):
    """What the stages of a takeoff write. A load that the building lacks has no key."""

    assemblies: dict[str, AssemblyRow]
    sections: dict[str, SectionRow]
    floors: list[FloorRow]
    foundation: list[Support]
    feet: NotRequired[list[Foot]]
    ground: NotRequired[GroundPlan]
    balance: Balance
    analysis: Analysis
    live: NotRequired[Live]
    snow: NotRequired[Snow]
    rain: NotRequired[Rain]
    ice: NotRequired[Ice]
    wind: NotRequired[Wind]
    structures: NotRequired[list[StructureRow]]
    seismic: NotRequired[Seismic]
    soil: NotRequired[Soil]


class ResultsFile(Parts):
    """The results of one takeoff, in kN and m. Later releases may add keys."""

    format: Literal["loadsite-results/1"]
    engine: str
    name: str
    edition: str
    cases: dict[str, CaseRow]
    combinations: list[CombinationRow]
    not_considered: list[str]
    unconfirmed: list[FigureRow]
    interpretations: list[FigureRow]
    overrides: list[OverrideRow]
    open_items: NotRequired[list[str]]  # the messages of those of `completeness` that are open
    completeness: NotRequired[list[ItemRow]]
    warnings: list[str]
    problems: list[ProblemRow]
