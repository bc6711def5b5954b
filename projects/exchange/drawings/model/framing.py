"""Proposes beams between columns, and overhangs out to the walls that stand beyond them."""

import math
from collections.abc import Iterator, Sequence
from statistics import median

import numpy as np
import shapely
from shapely import LineString, Polygon

from projects.building.geometry.plane import XY, Segment, corners_of, merged, shifted, sides
from projects.exchange.drawings.finding.lines import Direction, clipped, joined
from projects.exchange.drawings.finding.walls import FoundWall

ON_THE_EDGE = 0.65  # a wall this near the edge of the floor stands on that edge
_USUAL_LONGEST, _LONGEST, _SHORTEST = 12, 40, 0.7
_OFF_LINE = 0.6
_SHARPEST = math.radians(38)
_LONGEST_OVERHANG = 3


def beams_between(columns: Sequence[XY]) -> list[Segment]:
    """Along the rows first, then between other near neighbours; never across another beam or past a column."""
    if len(columns) < 2:
        return []
    points, frame = np.array(columns), _Frame(columns)
    triangulated = shapely.get_parts(shapely.delaunay_triangles(shapely.multipoints(points), only_edges=True))
    edges = sorted((Segment(*edge.coords) for edge in triangulated), key=lambda edge: edge.length)
    angle = _angle_of_rows(edges)
    rows = [beam for turn in (0, math.pi / 2) for beam in _along_rows(points, Direction(angle + turn))]
    for beam in sorted(rows, key=lambda beam: beam.length):
        frame.offer(beam, _SHARPEST / 2)
    edges = [edge for edge in edges if _SHORTEST < edge.length <= _USUAL_LONGEST]
    for edge in edges:
        # The diagonal of a rectangular bay has two more columns on its circle.
        if np.count_nonzero(np.linalg.norm(points - edge.middle, axis=1) < 0.55 * edge.length) == 2:
            frame.offer(edge, _SHARPEST)
    for edge in edges:
        if min(len(frame.headings[end]) for end in edge) < 2:
            frame.offer(edge, _SHARPEST / 2)
    return sorted(
        (Segment(*sorted(beam)) for beam in frame.beams), key=lambda beam: (round(beam.middle[1]), beam.middle[0])
    )


class _Frame:
    def __init__(self, columns: Sequence[XY]) -> None:
        self.beams: list[Segment] = []
        self.headings: dict[XY, list[XY]] = {column: [] for column in columns}
        self._lines: list[LineString] = []
        self._columns = shapely.STRtree(shapely.points(columns))

    def offer(self, beam: Segment, sharpest: float) -> None:
        line, leaving = LineString(beam), (beam, Segment(beam.end, beam.start))
        if any(
            np.dot(way.direction, other) > math.cos(sharpest) for way in leaving for other in self.headings[way.start]
        ):
            return
        if len(self._columns.query(line, "dwithin", 0.25)) > 2 or np.any(shapely.crosses(line, self._lines)):
            return
        self.beams.append(beam)
        self._lines.append(line)
        for way in leaving:
            self.headings[way.start].append(way.direction)


def _angle_of_rows(edges: Sequence[Segment]) -> float:
    """Square to the plan, unless far more neighbours lie in another direction."""
    angles = np.array([math.degrees(math.atan2(*edge.direction[::-1])) % 90 for edge in edges])

    def votes(angle: float) -> int:
        return int(np.count_nonzero(np.abs((angles - angle + 45) % 90 - 45) < 2))

    best = max(angles.tolist(), key=votes, default=0)
    return math.radians(best) if votes(best) > 1.5 * votes(0) else 0


def _along_rows(points: np.ndarray, direction: Direction) -> list[Segment]:
    along, across = direction.measure(points).T
    beams = []
    for index, start in enumerate(points.tolist()):
        ahead, aside = along - along[index], np.abs(across - across[index])
        in_row = np.flatnonzero((ahead > _SHORTEST) & (aside <= np.minimum(_OFF_LINE, 0.2 * ahead)))
        if len(in_row):
            nearest = in_row[np.argmin(ahead[in_row] + 3 * aside[in_row])]
            beams.append(Segment(tuple(start), tuple(points[nearest].tolist())))
    longest = min(max(_USUAL_LONGEST, 1.6 * median([beam.length for beam in beams] or [0])), _LONGEST)
    return [beam for beam in beams if beam.length <= longest]


def overhangs(bays: Sequence[Polygon], walls: Sequence[FoundWall]) -> Iterator[tuple[Polygon, XY]]:
    """Each with the direction of its joists."""
    parts = merged(bays)
    taken = shapely.union_all(parts)
    for edge in (side for part in parts for side in sides(corners_of(part))):
        beyond: dict[float, list[tuple[float, float]]] = {}
        for wall in (wall for wall in walls if is_parallel(wall.line, edge)):
            reach = -edge.across(wall.line.middle)  # the floor is on the left of its edge
            if ON_THE_EDGE < reach <= _LONGEST_OVERHANG:
                low, high = sorted(map(edge.along, wall.line))
                beyond.setdefault(round(reach, 2), []).append((low, high))
        for reach in sorted(beyond, reverse=True):
            for low, high in clipped(joined(beyond[reach], 1), 0, edge.length):
                ends = [
                    edge.start if low < 0.4 else edge.at(low),
                    edge.end if high > edge.length - 0.4 else edge.at(high),
                ]
                shape = Polygon([*ends, *(shifted(end, edge.normal, -reach) for end in reversed(ends))])
                if high - low > 1.5 and shape.intersection(taken).area < 0.01:
                    taken = taken.union(shape)
                    yield shape, edge.normal


def is_parallel(first: Segment, second: Segment) -> bool:
    return bool(abs(np.dot(first.direction, second.normal)) < 0.1)
