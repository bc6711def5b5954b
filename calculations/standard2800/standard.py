"""What every edition of Standard 2800 answers for one site."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Iterator
from functools import cached_property
from typing import ClassVar

from calculations.common.text import InputError, Text
from calculations.common.trace import Step
from calculations.part6.code import Code
from calculations.part6.edition import Figure, edition
from calculations.schema.results.earthquake import Seismic as SeismicResults
from calculations.schema.seismic import Seismic, StandardName
from calculations.schema.site import Site
from calculations.standard2800.systems import System, systems


def behaviour_figure(name: str, prefix: str, system: System) -> Figure:
    title = Text("Behaviour factor: {system}", system=system.name)
    clause = edition(name).figures[f"{prefix}.systems"].clause
    return Figure(f"{prefix}.system.{system.key}", title, system.behaviour, "", system.basis, clause)


class Standard(ABC):
    """Whatever needs the site's hazard or soil raises `InputError` while that is not given."""

    name: ClassVar[StandardName]
    title: ClassVar[Text]
    note: ClassVar[Text]  # that goes with its results
    prefix: ClassVar[str]  # of its rows in `tables/figures`
    period_cap: ClassVar[float]  # on the empirical period
    vertical_loads: ClassVar[tuple[str, ...]]  # what a member's own vertical earthquake is a share of

    def __init__(self, code: Code, site: Site, risk_group: int) -> None:
        self.code, self.site, self.risk_group = code, site, risk_group
        self.seismic = site.seismic or Seismic()
        self.notes_met: set[str] = set()  # of the table of systems, by the engineer's word

    @property
    def awaits_accelerations(self) -> bool:
        """C is to be worked out from figures that the engineer has yet to read from the maps."""
        return False

    def has(self, name: str) -> bool:
        return self.code.has(f"{self.prefix}.{name}")

    def figure(self, name: str, symbol: str) -> Step:
        return self.code.figure(f"{self.prefix}.{name}", symbol)

    def listed(self, name: str) -> Figure:
        """A row of the table, without recording that it was used."""
        return self.code.edition.figures[f"{self.prefix}.{name}"]

    def rule(self, name: str, statement: str = "") -> Figure:
        return self.code.rule(f"{self.prefix}.{name}", statement)

    def derive(self, name: str, symbol: str, formula: str, unit: str = "", /, **inputs: Step) -> Step:
        return self.code.derive(f"{self.prefix}.{name}", symbol, formula, unit, note=None, **inputs)

    @cached_property
    def importance(self) -> Step:
        return self.figure(f"importance.{self.risk_group}", "I")

    def system(self, key: str, height: float) -> System:
        """The row that holds for a building of this height."""
        if key not in systems(self.name):
            raise InputError(
                Text("The {edition} has no system “{key}”. Pick one of its systems.", edition=self.title, key=key)
            )
        return systems(self.name)[key]

    def behaviour(self, system: System) -> Step:
        self.rule("systems")
        return self.code.cite(behaviour_figure(self.code.edition.name, self.prefix, system), "R_u")

    def doubts(self) -> Iterator[Text]:
        """About the site's hazard."""
        yield from ()

    def conditions(self, system: System) -> Iterator[Text]:
        """What the table's notes ask of the system, which Loadsite cannot check."""
        yield from ()

    def notes_relied_on(self, system: System, height: float, storeys: int) -> Iterator[tuple[str, Text]]:
        """The conditions, by number, without which the system is not allowed in this building, and with which it is."""
        yield from ()

    def site_steps(self) -> list[Step]:
        """What the site alone decides, where that takes any working."""
        return []

    @abstractmethod
    def describe_site(self, results: SeismicResults) -> None:
        """Add the site's hazard to the results."""

    @abstractmethod
    def ground(self) -> Step:
        """The acceleration of the ground, in g."""

    @abstractmethod
    def plateau(self) -> Step:
        """The greatest spectral acceleration, in g."""

    @abstractmethod
    def corners(self) -> list[Step]:
        """The periods at which the spectrum changes its formula."""

    @abstractmethod
    def spectrum(self, period: Step) -> Step:
        """The design spectral acceleration, in g."""

    @abstractmethod
    def period_formula(self, system: System) -> str:
        """Of the height H."""

    @abstractmethod
    def minimum(self, behaviour: Step) -> Step:
        """The least base shear coefficient."""

    @abstractmethod
    def with_redundancy(self, redundancy: Step, unbounded: Step, c: Step, minimum: Step) -> Step:
        """The coefficient for the design of members. `unbounded` is `c` before its minimum."""

    @abstractmethod
    def redundancy_if_lacking(self) -> float:
        """ρ of a structure that is not shown to be redundant."""

    @abstractmethod
    def height_limit(self, system: System) -> float | None: ...

    @abstractmethod
    def objections(self, system: System, height: float, storeys: int) -> Iterator[Text]:
        """Why the system is not allowed in this building."""

    @abstractmethod
    def drift_limit(self, system: System, storeys: int, redundancy: Step) -> Step:
        """Of the design drift over the storey's height."""

    @abstractmethod
    def vertical_factors(self) -> tuple[Step | None, Step | None]:
        """On the whole building, and on the members that take their own; none where it does not apply."""
