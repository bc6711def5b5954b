"""One storey of a model, flattened onto its plan. Weights and loads are for each metre, or m², of plan."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import NamedTuple

from calculations.loadpath.loads import XY

SELF_WEIGHT = "Self-weight"


class Post(NamedTuple):
    label: str
    at: XY
    section: str
    weight: float  # kN/m of the storey's height
    founded: bool
    at_top: bool


class Bar(NamedTuple):
    label: str
    start: XY
    end: XY
    section: str
    weight: float
    hinges: tuple[bool, bool]
    drop: float  # of its middle below the floor
    run: str


class WallPiece(NamedTuple):
    label: str
    start: XY
    end: XY
    section: str
    weight: float  # kN/m² of its face
    share: float  # of the storey's height; negative for an opening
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


class PointForce(NamedTuple):
    name: str
    at: XY
    role: str
    force: float


@dataclass
class Contents:
    height: float
    posts: list[Post] = field(default_factory=list)
    bars: list[Bar] = field(default_factory=list)
    walls: list[WallPiece] = field(default_factory=list)
    slabs: list[Slab] = field(default_factory=list)
    holes: list[Hole] = field(default_factory=list)
    lines: list[LineForce] = field(default_factory=list)
    points: list[PointForce] = field(default_factory=list)

    def fingerprint(self) -> tuple[object, ...]:
        return tuple(tuple(part) if isinstance(part, list) else part for part in vars(self).values())


def tidy(figure: float) -> float:
    """Without the noise of converting units, so that equal storeys compare equal."""
    return float(f"{figure:.7g}") + 0.0
