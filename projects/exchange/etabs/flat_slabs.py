"""A takeoff hands floor load to beams, so a flat slab is given weightless ones on its column lines."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import pairwise

import shapely
from shapely.geometry.base import BaseGeometry

from calculations.common.text import Text
from calculations.loadpath.geometry import TOLERANCE
from calculations.loadpath.loads import XY
from projects.exchange.etabs.contents import Bar, Contents, WallPiece
from projects.exchange.etabs.notes import Notes
from projects.exchange.etabs.snapping import NEAR_MISS


def column_lines(contents: Contents, notes: Notes) -> list[Bar]:
    """None unless every column that stands bare under a two-way slab has a neighbour along both x and y."""
    members: list[Bar | WallPiece] = [*contents.bars, *contents.walls]
    frame = shapely.MultiLineString([(member.start, member.end) for member in members])
    labels = {post.at: post.label for post in contents.posts if post.at_top}
    alone = [at for at in labels if not frame.dwithin(shapely.Point(at), TOLERANCE)]
    if not alone:
        return []
    outlines = [shapely.Polygon(slab.outline) for slab in contents.slabs if slab.span is None]
    floor = shapely.union_all(shapely.make_valid(outlines)).buffer(NEAR_MISS)
    bare = {at for at in alone if floor.covers(shapely.Point(at))}
    lines: list[tuple[XY, XY]] = []
    for axis in (0, 1):
        found = [
            ends
            for ends in _neighbours(list(labels), axis)
            if bare.intersection(ends) and floor.covers(shapely.LineString(ends)) and not _inner(ends).intersects(frame)
        ]
        across = shapely.MultiLineString(lines)
        if bare.difference(*found) or any(_inner(ends).intersects(across) for ends in found):
            return []
        lines += found
    if lines:
        text = Text(
            "A flat slab was given beams of no weight on its column lines, to take its load to these columns. "
            "They are not beams to design."
        )
        notes.add("check", text, [label for at, label in labels.items() if at in bare])
    return [Bar(f"{labels[start]}-{labels[end]}", start, end, "", 0, (True, True), 0, "") for start, end in lines]


def _neighbours(points: Sequence[XY], axis: int) -> Iterator[tuple[XY, XY]]:
    rows: list[list[XY]] = []
    for point in sorted(points, key=lambda point: point[1 - axis]):
        if not rows or point[1 - axis] - rows[-1][0][1 - axis] > NEAR_MISS:
            rows.append([])
        rows[-1].append(point)
    for row in rows:
        yield from pairwise(sorted(row, key=lambda point: point[axis]))


def _inner(ends: tuple[XY, XY]) -> BaseGeometry:
    """The line as a narrow band, short of the members that meet at its ends."""
    tips = shapely.MultiPoint(ends).buffer(NEAR_MISS)
    return shapely.LineString(ends).buffer(TOLERANCE, cap_style="flat") - tips
