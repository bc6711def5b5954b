"""What every set of coefficients gives: the pressures on the walls and on the zones of the roofs."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

from calculations.common.text import Text
from calculations.common.trace import Step, derive, found, given
from calculations.loadpath.geometry import TOLERANCE
from calculations.loadpath.loads import XY
from calculations.part6.code import Override
from calculations.part6.wind.climate import Climate
from calculations.part6.wind.open_roofs import net_coefficients
from calculations.schema.results.base import AXES
from calculations.shapes.body import Body, Facet, Region, Sense

WINDWARD, LEEWARD, SIDE = Text("Windward wall"), Text("Leeward wall"), Text("Side walls")
ROOF, WINDWARD_SLOPE = Text("Roof"), Text("Windward slope")


@dataclass(frozen=True, eq=False)
class Surface:
    """Its coefficient includes the gust. Pressure is positive towards the surface."""

    zone: str  # its label on the drawings
    title: Text
    coefficient: Step
    reference: Step  # Iw·q·Ce·Ct·Cd at its reference height

    @cached_property
    def pressure(self) -> Step:
        return derive(f"p_{self.zone}", "q * C", "kN/m2", self.title, q=self.reference, C=self.coefficient)


class Wall(NamedTuple):
    general: Surface
    end: Surface | None = None


class Walls(NamedTuple):
    windward: Wall
    leeward: Wall
    side: Wall
    varies: bool  # the windward pressure follows the height; its surface then holds the pressure at the top
    end_width: Step | None = None  # on the windward and leeward walls
    side_end_width: Step | None = None
    note: Text | None = None


@dataclass(frozen=True, eq=False)
class Zone:
    facet: Facet
    box: tuple[float, float, float, float]  # it is the part of the facet inside this
    surface: Surface
    extremes: tuple[Surface, Surface] | None = None  # of a canopy: net of both faces, lifting and pressing

    @cached_property
    def shape(self) -> Region:
        return self.facet.within(self.box)


class Pattern(NamedTuple):
    """One way in which the wind loads the whole building."""

    sense: Sense
    variant: int  # which end zone is loaded, or which of two coefficients a slope takes
    walls: Walls
    zones: list[Zone]


@dataclass
class Measures:
    """The building's size as the rules see it."""

    height: Step  # H
    sizes: dict[str, Step] = field(default_factory=dict)  # of the plan, by axis


def measure(climate: Climate, body: Body) -> Measures:
    stated, title = climate.wind.roof_height, Text("Mean height of the roof")
    height = found("H", body.highest_roof.mean, "m", title) if stated is None else given("H", stated, "m", title)
    if stated is not None:
        climate.code.override(Override(title, stated, body.highest_roof.mean, "m"))
    storeys = [storey for storey in body.storeys if storey.bottom < height.value - TOLERANCE] or body.storeys
    measures = Measures(height)
    for axis in AXES:
        sizes = [storey.size(axis) for storey in storeys]
        mean = sum(size * (each.top - each.bottom) for size, each in zip(sizes, storeys, strict=True)) / storeys[-1].top
        note = climate.code.rule("wind.mean_size").title if max(sizes) - min(sizes) > TOLERANCE else None
        title = Text("Plan dimension along {axis}", axis=axis)
        measures.sizes[axis] = found(f"D_{axis}", round(mean, 9), "m", title, note)
    return measures


class Coefficients(ABC):
    """A set of pressure coefficients, applied to one building."""

    name: str
    loads_roofs_as_walls = False  # the elevation of a sloping roof is part of the walls
    variants = 1

    def __init__(self, climate: Climate, body: Body, measures: Measures) -> None:
        self.climate, self.code, self.body, self.measures = climate, climate.code, body, measures
        self.warnings: dict[Text, None] = {}  # an ordered set
        self._canopies: dict[float, tuple[Surface, Surface]] = {}  # by slope

    @abstractmethod
    def walls(self, sense: Sense) -> Walls: ...

    @abstractmethod
    def zones(self, facet: Facet, sense: Sense, variant: int) -> Iterator[Zone]: ...

    @property
    def height(self) -> Step:
        """The reference height of the side walls, and of the cladding."""
        return self.measures.height

    @cached_property
    def reference(self) -> Step:
        return self.climate.pressure(self.height, "q_H")

    @cached_property
    def at_the_top(self) -> Step:
        if abs(self.body.top - self.height.value) < 1e-9:
            return self.reference
        return self.climate.pressure(found("z", self.body.top, "m", Text("Height of the highest point")), "q_top")

    def patterns(self, sense: Sense) -> list[Pattern]:
        walls = self.walls(sense)
        if any(facet.form in ("arch", "dome", "sawtooth", "multi_span") for facet in self.body.facets):
            self.code.rule("wind.pieces")
        patterns = []
        for variant in range(self.variants):
            zones = [zone for facet in self.body.every_facet for zone in self._zones_of(facet, sense, variant)]
            patterns.append(Pattern(sense, variant, walls, [zone for zone in zones if zone.shape.area > 1e-9]))
        return patterns

    def _zones_of(self, facet: Facet, sense: Sense, variant: int) -> Iterable[Zone]:
        """In the storey forces, a canopy takes whichever of its two loads pushes it along the wind."""
        if not facet.is_canopy:
            return self.zones(facet, sense, variant)
        if facet.slope not in self._canopies:
            up, down = net_coefficients(self.code, found("alpha", facet.slope, "deg", Text("Slope")))
            self._canopies[facet.slope] = (
                Surface("cu", Text("Canopy, lifted"), up, self.reference),
                Surface("cd", Text("Canopy, pressed down"), down, self.reference),
            )
        extremes = self._canopies[facet.slope]
        return [Zone(facet, facet.bounds, extremes[facet.rise(sense) > 0], extremes)]


def split(span: XY, cut: float) -> list[XY]:
    """In two at `cut`, unless that would leave a sliver."""
    return list(pairwise([span[0], *([cut] if span[0] + TOLERANCE < cut < span[1] - TOLERANCE else []), span[1]]))


def stated_slope(climate: Climate, variant: int, symbol: str) -> Step | None:
    """The user's own coefficient of a windward slope."""
    stated = climate.wind.windward_slope
    if not stated:
        return None
    return given(symbol, stated[min(variant, len(stated) - 1)], "", Text("Coefficient of the windward slope"))
