"""What holds a storey and its loads up: its columns and footings, and those that it seems to lack."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from itertools import pairwise

import shapely
from shapely.geometry.base import BaseGeometry

from calculations.common.text import Text
from calculations.loadpath.geometry import TOLERANCE, between
from calculations.loadpath.loads import XY
from calculations.loadpath.spans import ALLOWANCE
from projects.exchange.etabs.contents import (
    SAME_LEVEL,
    SELF_WEIGHT,
    Bar,
    Contents,
    LineForce,
    PointForce,
    Post,
    rounded,
    tidy,
)
from projects.exchange.etabs.notes import Notes

_SHORT_PIECE = 0.5  # m


def stack_posts(contents: Contents, notes: Notes) -> None:
    """A column in pieces is one column. One that stands on a beam of its own storey, as in a truss, holds nothing."""
    stacked: dict[XY, Post] = {}
    for post in contents.posts:
        first = stacked.get(post.at, post._replace(weight=0))
        stacked[post.at] = first._replace(
            weight=tidy(first.weight + post.weight),
            founded=first.founded or post.founded,
            at_top=first.at_top or post.at_top,
            at_bottom=first.at_bottom or post.at_bottom,
        )
    contents.posts = []
    for post in stacked.values():
        if not (post.at_bottom or post.founded) and _lines(contents).dwithin(shapely.Point(post.at), TOLERANCE):
            text = Text("Posts that start on a beam within their storey became point loads on it.")
            notes.add("check", text, [post.label])
            contents.points.append(PointForce(SELF_WEIGHT, post.at, "dead", tidy(post.weight * contents.height)))
            continue
        contents.posts.append(post)
        if not post.at_top:
            text = Text("Columns that stop below their floor were taken up to it. Check what now rests on them.")
            notes.add("check", text, [post.label])


def add_footings(contents: Contents, supports: Sequence[XY], above: Sequence[Contents]) -> None:
    """A beam or a slab that rests straight on a support gets a founded column of no weight there."""
    if not supports:
        return
    feet = [end for each in above for bar in each.bars for end, low in zip(bar[1:3], bar.lowered, strict=True) if low]
    founded = {post.at for each in above for post in each.posts if post.founded}
    held, resting = _uprights(contents), shapely.GeometryCollection([_lines(contents), *_slabs(contents)])
    for at in dict.fromkeys(supports):
        is_needed = resting.dwithin(shapely.Point(at), TOLERANCE) or (at in feet and at not in founded)
        if is_needed and not held.dwithin(shapely.Point(at), TOLERANCE):
            contents.posts.append(Post("Support", at, "", 0.0, founded=True, at_top=True, at_bottom=True))


def add_bearings(contents: Contents, supports: Sequence[XY], above: Contents) -> bool:
    """A column of no weight on each support that is under a column or a wall of the storey above, if there is any."""
    standing = _uprights(above)
    bearings = [at for at in dict.fromkeys(supports) if standing.dwithin(shapely.Point(at), TOLERANCE)]
    contents.posts += [Post("Support", at, "", 0.0, founded=False, at_top=True, at_bottom=True) for at in bearings]
    return bool(bearings)


def add_brackets(contents: Contents, below: Contents) -> None:
    """A leaning column is stood under its head, so a bracket of no weight takes its load back to its foot."""
    leaning = [(post, post.foot) for post in contents.posts if post.foot and not post.founded]
    members = shapely.GeometryCollection([_uprights(below), _lines(below)]) if leaning else shapely.Point()
    for post, foot in leaning:
        if not members.dwithin(shapely.Point(post.at), SAME_LEVEL):
            below.bars.append(Bar(post.label, foot, post.at, "", 0.0, (False, False), 0, ""))


def carry_loose_lines(contents: Contents, notes: Notes) -> None:
    """A line with no section hands its load to its two ends where no slab or member is under it."""
    on_members = {ends for bar in contents.bars for ends in ((bar.start, bar.end), (bar.end, bar.start))}
    loose = [load for load in contents.lines if (load.start, load.end) not in on_members]
    if not loose:
        return
    members = shapely.GeometryCollection([_uprights(contents), _lines(contents)]).buffer(ALLOWANCE / 2)
    holes = shapely.make_valid([shapely.Polygon(hole.outline) for hole in contents.holes])
    slabs = shapely.union_all(shapely.make_valid(_slabs(contents))).difference(shapely.union_all(holes))
    floor = members.union(slabs.buffer(TOLERANCE))
    near, inside = members.union(slabs.buffer(ALLOWANCE / 2)), slabs.buffer(-2 * TOLERANCE)
    for start, end in dict.fromkeys((load.start, load.end) for load in loose):
        line = shapely.LineString([start, end])
        if line.difference(floor).length <= TOLERANCE:
            continue
        own = [load for load in loose if (load.start, load.end) == (start, end)]
        if near.covers(line) and inside.buffer(ALLOWANCE).covers(line):
            moved = [piece for load in own for piece in _moved_onto(inside, load)]
            contents.lines = [load for load in contents.lines if load not in own] + moved
            text = Text("Line loads just off the edge of a slab were moved onto it.")
            notes.add("mended", text, [load.name for load in own])
        else:
            contents.bars.append(Bar("Line", rounded(start), rounded(end), "", 0.0, (True, True), math.inf, ""))
            text = Text("Line loads with nothing under them were given beams of no weight. Check that none is missing.")
            notes.add("check", text, [load.name for load in own])


def _moved_onto(slab: BaseGeometry, load: LineForce) -> Iterator[LineForce]:
    """In short pieces, which follow the edge and keep their force."""
    length = math.dist(load.start, load.end)
    count = math.ceil(length / _SHORT_PIECE)
    points = [shapely.Point(between(load.start, load.end, at / count)) for at in range(count + 1)]
    places = [rounded(shapely.shortest_line(slab, point).coords[0]) for point in points]
    sizes = [load.start_load + (load.end_load - load.start_load) * at / count for at in range(count + 1)]
    for (start, end), (first, last) in zip(pairwise(places), pairwise(sizes), strict=True):
        times = length / count / max(math.dist(start, end), TOLERANCE)
        yield load._replace(start=start, end=end, start_load=tidy(first * times), end_load=tidy(last * times))


def place_loose_points(contents: Contents, notes: Notes) -> None:
    """As where two braces cross, or one ends where this floor has nothing."""
    members = shapely.GeometryCollection([_uprights(contents), _lines(contents)])
    floor = shapely.GeometryCollection([members, *_slabs(contents)]) if contents.points else members
    for number, load in enumerate(contents.points):
        if not members.is_empty and not floor.dwithin(shapely.Point(load.at), TOLERANCE):
            nearest = rounded(shapely.shortest_line(members, shapely.Point(load.at)).coords[0])
            contents.points[number] = load._replace(at=nearest)
            text = Text("Point loads with nothing under them on their floor were put on the nearest member.")
            notes.add("check", text, [load.name])


def note_missing_columns(contents: Contents, expected: Sequence[XY], notes: Notes) -> None:
    """`expected` are the places of the supports and columns just under this storey, and of the columns just over it."""
    held = _uprights(contents)
    standing = {post.at for post in contents.posts}
    bare = {at for at in expected if at not in standing and not held.dwithin(shapely.Point(at), ALLOWANCE)}
    if labels := [bar.label for bar in contents.bars if bare.intersection((bar.start, bar.end))]:
        text = Text(
            "These beams end with no column under them, where the storey above or below has one. Check that none is "
            "missing."
        )
        notes.add("check", text, labels)


def _uprights(contents: Contents) -> BaseGeometry:
    walls = shapely.MultiLineString([(wall.start, wall.end) for wall in contents.walls])
    return shapely.GeometryCollection([shapely.MultiPoint([post.at for post in contents.posts]), walls])


def _slabs(contents: Contents) -> list[shapely.Polygon]:
    return [shapely.Polygon(slab.outline) for slab in contents.slabs]


def _lines(contents: Contents) -> shapely.MultiLineString:
    return shapely.MultiLineString([(bar.start, bar.end) for bar in contents.bars])
