"""One storey of a model, flattened onto its plan. Weights and loads are for each metre, or m², of plan."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from calculations.loadpath.geometry import TOLERANCE
from calculations.loadpath.loads import XY

SELF_WEIGHT = "Self-weight"
SAME_LEVEL = 0.050001


class Post(NamedTuple):
    label: str
    at: XY
    section: str
    weight: float  # kN/m of the storey's height
    founded: bool
    at_top: bool
    at_bottom: bool
    foot: XY | None = None  # of one that leans


class Bar(NamedTuple):
    label: str
    start: XY
    end: XY
    section: str
    weight: float
    hinges: tuple[bool, bool]
    drop: float  # of its middle below the floor
    run: str
    lowered: tuple[bool, bool] = (False, False)  # whether each end stands on the floor below
    flight: int = 0  # it is shared by the pieces of one beam that climbs from the floor below

    def between(self, start: XY, end: XY) -> Bar:
        """A part of it, which may run either way."""
        own = [
            next((at for at, each in enumerate((self.start, self.end)) if math.dist(each, point) <= TOLERANCE), None)
            for point in (start, end)
        ]
        first, second = ((at is not None and self.hinges[at], at is not None and self.lowered[at]) for at in own)
        return self._replace(start=start, end=end, hinges=(first[0], second[0]), lowered=(first[1], second[1]))


class WallPiece(NamedTuple):
    label: str
    start: XY
    end: XY
    section: str
    weight: float  # kN/m² of its face
    share: float  # of the storey's height
    at_top: bool
    at_bottom: bool
    founded: bool


class Layer(NamedTuple):
    name: str
    role: str
    load: float


class Slab(NamedTuple):
    label: str
    outline: tuple[XY, ...]
    span: float | None  # degrees from x; None for two-way
    layers: tuple[Layer, ...]
    drop: float  # infinite for an area that only holds loads
    holes: tuple[str, ...]  # the labels of the openings that cut it
    foot: tuple[XY, ...] = ()  # its corners on the floor below, if it climbs the whole storey
    climbs: str | None = None
    bends: bool = False  # so it can carry a beam


class Hole(NamedTuple):
    label: str
    outline: tuple[XY, ...]


class LineForce(NamedTuple):
    name: str
    start: XY
    end: XY
    role: str
    start_load: float
    end_load: float
    is_on_a_flight: bool = False


class PointForce(NamedTuple):
    name: str
    at: XY
    role: str
    force: float
    is_on_a_flight: bool = False


@dataclass
class Contents:
    height: float
    posts: list[Post] = field(default_factory=list)
    bars: list[Bar] = field(default_factory=list)
    walls: list[WallPiece] = field(default_factory=list)
    slabs: list[Slab] = field(default_factory=list)
    ramps: list[Slab] = field(default_factory=list)
    holes: list[Hole] = field(default_factory=list)
    lines: list[LineForce] = field(default_factory=list)
    points: list[PointForce] = field(default_factory=list)
    diagonals: list[tuple[XY, XY]] = field(default_factory=list)  # sloping frames, just under the floor or over it
    posts_above: list[XY] = field(default_factory=list)

    @property
    def is_empty(self) -> bool:
        return not any((self.posts, self.bars, self.walls, self.slabs, self.ramps, self.lines, self.points))

    def fingerprint(self) -> tuple[object, ...]:
        return tuple(tuple(part) if isinstance(part, list) else part for part in vars(self).values())


def rounded(point: Sequence[float]) -> XY:
    return round(point[0], 4) + 0.0, round(point[1], 4) + 0.0


def tidy(figure: float) -> float:
    """Without the noise of converting units, so that equal storeys compare equal."""
    return float(f"{figure:.7g}") + 0.0
