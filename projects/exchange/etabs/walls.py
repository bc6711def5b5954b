"""A model's wall panels as pieces of each storey's walls."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence

import shapely
from shapely.geometry.base import BaseGeometry

from calculations.common.text import Text
from calculations.loadpath.geometry import TOLERANCE, between
from calculations.loadpath.spans import ALLOWANCE, Span, Spans
from projects.exchange.etabs.contents import SAME_LEVEL, Contents, WallPiece, rounded
from projects.exchange.etabs.model import Shell
from projects.exchange.etabs.notes import Notes


def less_doors(wall: Shell, doors: Sequence[Shell]) -> tuple[float, list[str]]:
    """A wall's area without the openings in it, and their labels."""
    low, high = _levels_of(wall)
    level = (door for door in doors if _levels_of(door)[1] > low and _levels_of(door)[0] < high)
    voids = {
        door.label: wall.in_its_plane(door) for door in level if wall.area and door.is_in_plane_of(wall, SAME_LEVEL)
    }
    if not voids:
        return wall.area, []
    whole = wall.in_its_plane(wall)
    labels = [label for label, void in voids.items() if void.intersection(whole).area > TOLERANCE**2]
    return float(whole.difference(shapely.union_all(list(voids.values()))).area), labels


def take_low_walls(contents: Contents) -> list[WallPiece]:
    """Parapets and sills, which stand on the floor below and do not reach this one."""
    over = shapely.MultiLineString([(wall.start, wall.end) for wall in contents.walls if wall.at_top])
    bars = shapely.MultiLineString([(bar.start, bar.end) for bar in contents.bars])

    def is_low(wall: WallPiece) -> bool:
        middle = shapely.Point(between(wall.start, wall.end, 0.5))
        return not (wall.at_top or over.dwithin(middle, TOLERANCE)) and (
            wall.at_bottom or not bars.dwithin(middle, TOLERANCE)
        )

    low = list(filter(is_low, contents.walls))
    contents.walls = [wall for wall in contents.walls if wall not in low]
    return low


def span_gaps(contents: Contents, below: Contents, notes: Notes) -> None:
    """A wall with no member or two-way slab under it stands in the model as a deep beam does, so it becomes one."""
    if not contents.walls:
        return
    lines = [(bar.start, bar.end) for bar in below.bars] + [(wall.start, wall.end) for wall in below.walls]
    members = Spans([Span.joining("", *ends) for ends in lines])
    slabs = shapely.make_valid([shapely.Polygon(slab.outline) for slab in below.slabs if slab.span is None])
    holes = shapely.make_valid([shapely.Polygon(hole.outline) for hole in below.holes])
    plate = shapely.union_all(slabs).difference(shapely.union_all(holes)).buffer(TOLERANCE)
    pieces = []
    for wall in contents.walls:
        parts = list(_parts(wall, members, plate)) if wall.at_bottom and not wall.founded else [wall]
        if any(part.at_bottom != wall.at_bottom for part in parts):
            text = Text("Walls with nothing under them became deep beams there. Check that no member is missing.")
            notes.add("check", text, [wall.label])
        pieces += parts if any(part.at_bottom != wall.at_bottom for part in parts) else [wall]
    contents.walls = pieces


def _parts(wall: WallPiece, members: Spans, plate: BaseGeometry) -> Iterator[WallPiece]:
    for low, high, span in members.along(wall.start, wall.end, wide=True):
        start, end = (rounded(between(wall.start, wall.end, at)) for at in (low, high))
        is_held = span is not None or plate.covers(shapely.LineString([start, end]))
        is_a_stub = math.dist(start, end) <= ALLOWANCE and (low, high) != (0, 1)
        yield wall._replace(start=start, end=end, at_bottom=is_held or is_a_stub)


def _levels_of(shell: Shell) -> tuple[float, float]:
    return min(at.z for at in shell.corners), max(at.z for at in shell.corners)
