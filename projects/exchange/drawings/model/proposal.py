"""What is offered for the user to accept: what was found, and the beams and panels that follow from it."""

from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass
from typing import Generic, TypeVar

from shapely import Polygon

from projects.building.geometry.plane import XY, Segment, corners_of, regions, sides, without_holes
from projects.editor.panels import span_along
from projects.exchange.drawings.finding.axes import FoundAxis
from projects.exchange.drawings.finding.columns import FoundColumn
from projects.exchange.drawings.finding.structure import Structure
from projects.exchange.drawings.finding.walls import FoundWall
from projects.exchange.drawings.model.framing import beams_between, overhangs

Thing = TypeVar("Thing")

MOST_COLUMNS = 1500  # with more, no beams are proposed


@dataclass(frozen=True)
class ProposedPanel:
    corners: list[XY]
    span: str | float
    overhang: bool = False


@dataclass(frozen=True)
class Offers(Generic[Thing]):
    """Things of one kind by key. A key is a thing's place, so that it outlasts a new search."""

    by_key: dict[str, Thing]
    struck: Collection[str]

    @property
    def kept(self) -> list[Thing]:
        return [thing for key, thing in self.by_key.items() if key not in self.struck]


@dataclass(frozen=True)
class Proposal:
    axes: Offers[FoundAxis]
    columns: Offers[FoundColumn]
    walls: Offers[FoundWall]
    beams: Offers[Segment]
    panels: Offers[ProposedPanel]


def propose(found: Structure, struck: Collection[str] = (), traced: Sequence[FoundWall] = ()) -> Proposal:
    axes = Offers({_key("axis", each.line.middle, each.across): each for each in found.axes if each.across}, struck)
    columns = Offers({_key("column", each.at): each for each in found.columns}, struck)
    walls = Offers({_key("wall", each.line.middle, each.thickness): each for each in [*found.walls, *traced]}, struck)
    places = [(round(each.at[0], 3), round(each.at[1], 3)) for each in columns.kept]
    lines = beams_between(places) if len(places) <= MOST_COLUMNS else []
    beams = Offers({_key("beam", each.middle): each for each in lines}, struck)
    panels = {_key("panel", Polygon(each.corners).centroid.coords[0]): each for each in _panels(beams.kept, walls.kept)}
    return Proposal(axes, columns, walls, beams, Offers(panels, struck))


def _key(kind: str, at: Sequence[float], mark: object = "") -> str:
    return f"{kind}:{round(at[0] * 100)}:{round(at[1] * 100)}:{mark}"


def _panels(beams: Sequence[Segment], walls: Sequence[FoundWall]) -> Iterator[ProposedPanel]:
    bays = [piece for bay in regions(beams) for piece in without_holes(bay)]
    for bay in bays:
        yield ProposedPanel(corners_of(bay), _joists(corners_of(bay)))
    for shape, direction in overhangs(bays, walls):
        yield ProposedPanel(corners_of(shape), span_along(direction), overhang=True)


def _joists(corners: Sequence[XY]) -> str | float:
    """Square to the longest side, which is the short way; along x or y where that is nearly so."""
    x, y = max(sides(corners), key=lambda side: side.length).normal
    return "x" if abs(y) < 0.1 else "y" if abs(x) < 0.1 else span_along((x, y))
