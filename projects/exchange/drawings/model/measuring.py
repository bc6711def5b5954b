"""Sorts a drawing's walls against a floor: those along its edge, those that stand within it, and the rest."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field

import shapely
from shapely import LineString, Polygon

from projects.building.geometry.plane import XY, Segment, corners_of, merged, sides
from projects.exchange.drawings.finding.lines import Interval, clipped, joined, less, total
from projects.exchange.drawings.finding.walls import FoundWall
from projects.exchange.drawings.model.framing import ON_THE_EDGE, is_parallel

_AT_A_COLUMN = 0.8  # an outer wall runs on over a break this short


@dataclass(frozen=True)
class Stretch:
    """A wall where the model will have it. Its doors and windows are their total widths."""

    line: Segment
    centimetres: int
    doors: float
    windows: float


@dataclass
class Measured:
    edges: list[Segment]
    outer: list[Stretch] = field(default_factory=list)
    inner: list[Stretch] = field(default_factory=list)
    off_the_floor: float = 0  # metres

    @property
    def bare_edge(self) -> float:
        return sum(edge.length for edge in self.edges) - sum(stretch.line.length for stretch in self.outer)


def measure(walls: Sequence[FoundWall], panels: Sequence[Polygon], columns: Sequence[XY]) -> Measured:
    parts = merged(panels)
    edges = [piece for part in parts for side in sides(corners_of(part)) for piece in side.cut_at(columns)]
    measured, floor = Measured(edges), shapely.union_all(parts).buffer(0.001)
    taken: dict[FoundWall, list[Interval]] = {wall: [] for wall in walls}
    for edge in edges:
        measured.outer += _along(edge, taken)
    for wall, used in taken.items():
        for start, end in less([(0, wall.line.length)], used):
            if used and end - start <= _AT_A_COLUMN:
                continue
            line = LineString([wall.line.at(start), wall.line.at(end)])
            inside = [part for part in shapely.get_parts(line.intersection(floor)) if part.length > 0.1]
            for low, high in (sorted(map(wall.line.along, (part.coords[0], part.coords[-1]))) for part in inside):
                doors, windows = (total(clipped(each, low, high)) for each in (wall.doors, wall.windows))
                stands = Segment(wall.line.at(low), wall.line.at(high))
                measured.inner.append(Stretch(stands, round(wall.thickness * 100), doors, windows))
            if (outside := line.length - sum(part.length for part in inside)) > ON_THE_EDGE:
                measured.off_the_floor += outside
    return measured


def _along(edge: Segment, taken: dict[FoundWall, list[Interval]]) -> Iterator[Stretch]:
    """Each part of the edge takes the outermost wall beside it, and `taken` records that."""
    covered: list[Interval] = []
    doors: list[Interval] = []
    windows: list[Interval] = []
    thicknesses: Counter[int] = Counter()

    def on_edge(wall: FoundWall, intervals: Sequence[Interval]) -> list[Interval]:
        return [_projected(each, wall.line, edge) for each in intervals]

    def offset(wall: FoundWall) -> float:
        return edge.across(wall.line.at(wall.line.along(edge.middle)))

    beside = [wall for wall in taken if is_parallel(wall.line, edge) and abs(offset(wall)) <= ON_THE_EDGE]
    for wall in sorted(beside, key=offset):
        free = on_edge(wall, less([(0, wall.line.length)], taken[wall]))
        for low, high in less(clipped(free, 0, edge.length), covered):
            covered.append((low, high))
            taken[wall].append(_projected((low, high), edge, wall.line))
            doors += clipped(on_edge(wall, wall.doors), low, high)
            windows += clipped(on_edge(wall, wall.windows), low, high)
            thicknesses[round(wall.thickness * 100)] += round(100 * (high - low))
    for low, high in joined([(0, 0), *covered, (edge.length, edge.length)], _AT_A_COLUMN):
        if total(clipped(covered, low, high)) > 0.2:
            widths = (total(clipped(each, low, high)) for each in (doors, windows))
            yield Stretch(Segment(edge.at(low), edge.at(high)), thicknesses.most_common(1)[0][0], *widths)


def _projected(interval: Interval, source: Segment, target: Segment) -> Interval:
    low, high = sorted(target.along(source.at(end)) for end in interval)
    return low, high
