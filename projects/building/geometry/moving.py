"""Moving joints and elements so that what rests on them stays on them."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator, Sequence
from functools import cached_property
from itertools import combinations, pairwise

from shapely import LineString, Point, STRtree

from calculations.common.text import InputError, Text
from projects.building.geometry.beams import curves, overhangs, split_beam, tips
from projects.building.geometry.plane import TOLERANCE, XY, Segment, rectangle, same, shifted, sides
from projects.building.geometry.sheet import CARRIERS, Element, Selection, Sheet, sheets_of
from projects.building.geometry.soundness import kept_sound

_FRAME = ("columns", *CARRIERS)
_STILL = 0.001  # a beam that shifts by less has not moved from under what rests on it


def move_corner(sheet: Sheet, old: XY, new: XY, every_plan: bool) -> None:
    """Move everything that has a corner or an end at the point."""
    if not any(same(old, corner) for _, corners in sheet.placed() for corner in corners):
        raise InputError(Text("Nothing has a corner at the first point. Click a column, a beam’s end or a corner."))
    _move_joints(sheet, [(old, new)], every_plan)


def shift(sheet: Sheet, selection: Selection, by: XY, every_plan: bool) -> None:
    """Members of the frame take along what meets them; anything else moves alone."""
    chosen = [(collection, sheet.find(collection, name)) for collection, name in selection]
    loose = [(element, sheet.corners(element)) for collection, element in chosen if collection not in _FRAME]
    members = [sheet.corners(element) for collection, element in chosen if collection in _FRAME]
    moves = [(joint, shifted(joint, by)) for corners in members for joint in corners]
    if len(members) == 1 and len(members[0]) == 2:
        line = Segment(*members[0])
        moves = [(end, _slid(sheet, line, end, by)) for end in line]
        loose = [(element, corners) for element, corners in loose if not all(map(line.holds, corners))]
    with kept_sound(sheet.document):
        if moves:
            move_points(_reached(sheet, every_plan), _by_joints(moves), exactly=True)
        for element, corners in loose:
            if corners:
                sheet.place(element, [shifted(corner, by) for corner in corners])


def reshape(sheet: Sheet, collection: str, name: str, old: XY, new: XY, every_plan: bool) -> None:
    """Moves one corner of an element. The frame and the floor take along what meets them; a rectangle stays one."""
    element = sheet.find(collection, name)
    corners = sheet.corners(element)
    held = next((place for place, corner in enumerate(corners) if same(corner, old)), None)
    if held is None or collection in (*_FRAME, "panels"):
        move_corner(sheet, old, new, every_plan)
        return
    (x, y), is_square = corners[held], len(corners) == 4 and set(corners) == set(rectangle(corners[0], corners[2]))
    if is_square:
        corners = [(new[0] if at[0] == x else at[0], new[1] if at[1] == y else at[1]) for at in corners]
    corners[held] = new
    _refuse_shrinking(element, corners)
    with kept_sound(sheet.document):
        sheet.place(element, corners)


def line_up(sheet: Sheet, columns: Sequence[Element], every_plan: bool) -> None:
    """Bring columns onto the line between the two furthest apart, each along its own grid line: a skewed side."""
    points = [corner for column in columns for corner in sheet.corners(column)]
    if len(points) < 3:
        raise InputError(Text("Select three or more columns to line up."))
    side = max((Segment(*pair) for pair in combinations(points, 2)), key=lambda pair: pair.length)
    sideways = (0, 1) if abs(side.direction[0]) > abs(side.direction[1]) else (1, 0)
    moves = [(point, side.meeting(Segment(point, shifted(point, sideways))) or point) for point in points]
    _move_joints(sheet, moves, every_plan)


def move_points(sheets: Sequence[Sheet], moved: Callable[[XY], XY | None], *, exactly: bool) -> None:
    """Nothing is put down until all is worked out, since the ground's walls follow the frame of another plan."""
    places = [(sheet, *each) for sheet in sheets for each in new_places(sheet, moved, exactly=exactly)]
    for sheet, element, corners in places:
        sheet.place(element, corners)


def new_places(sheet: Sheet, moved: Callable[[XY], XY | None], *, exactly: bool) -> list[tuple[Element, list[XY]]]:
    """Where each element goes when `moved` gives some points new places.

    A point on a beam stays on that beam, unless it is itself moved `exactly`. What runs straight past a joint of the
    frame is first given a corner there, if the frame is about to bend at it. A beam is split at its
    supports if they are about to leave one line. An overhang stays in line with its beam, and a curve keeps its shape.
    """
    follow = _Follower(sheet.framed, moved, exactly)
    while bending := [(beam, joints) for beam, line in sheet.level_beams() if (joints := follow.leaving(line))]:
        for beam, joints in bending:
            split_beam(sheet, beam, joints)
        follow = _Follower(sheet, moved, exactly)
    _bend_with_the_frame(sheet, follow)
    places = []
    for element, corners in sheet.placed():
        after = [follow(corner) for corner in corners]
        if after != corners:
            _refuse_shrinking(element, after)
            places.append((element, after))
    return places


class _Follower:
    """Gives the new place of any point of a plan."""

    def __init__(self, sheet: Sheet, moved: Callable[[XY], XY | None], exactly: bool) -> None:
        carriers, posts = sheet.carriers(), [*sheet.column_points(), *tips(sheet)]
        self._carriers, self._moved, self._exactly = carriers, moved, exactly
        self._overhangs, self._walls = overhangs(sheet), {line for _, line in sheet.segments("bearing_walls")}
        self._supports = [*posts, *(end for wall in self._walls for end in wall)]
        self._support_tree = STRtree([Point(support) for support in self._supports])
        self._arches = list(_arches(sheet, posts))
        self._tree = STRtree([LineString(carrier) for carrier in carriers])
        self._settled: dict[XY, XY] = {}

    def __call__(self, point: XY) -> XY:
        if point not in self._settled:
            target = self._moved(point)
            self._settled[point] = target or point  # also ends the search where beams hold each other up in a loop
            if target is None or not self._exactly:
                self._settled[point] = self._follow(point, target)
        return self._settled[point]

    def leaving(self, beam: Segment) -> list[XY]:
        """The supports between a beam's ends, if they will not all stay under it. An overhang keeps its back span."""
        under = [support for support in self._supports_at(LineString(beam)) if beam.passes(support)]
        if not under or all(Segment(self(beam.start), self(beam.end)).holds(self(support)) for support in under):
            return []
        roots = [each.root for each in self._overhangs if beam.ends_at(each.tip)]
        return [support for support in under if not any(same(support, root) for root in roots)] or under

    def _supports_at(self, shape: Point | LineString) -> list[XY]:
        return [self._supports[index] for index in sorted(self._support_tree.query(shape, "dwithin", TOLERANCE))]

    def _follow(self, point: XY, target: XY | None) -> XY:
        for joint, chord in self._arches:
            if same(point, joint):
                return _in_proportion(point, chord, Segment(self(chord.start), self(chord.end)))
        for behind, root, tip in self._overhangs if target is None else ():
            if same(point, tip):
                before, after = Segment(behind, root), Segment(self(behind), self(root))
                if after == before:
                    return point
                return shifted(after.end, after.direction, before.along(point) - before.length)
        return self._ride(point, target or point)

    def bends(self, side: Segment) -> list[XY]:
        """The joints on a side that will no longer be on it, in order along it."""
        after = Segment(self(side.start), self(side.end))
        if after == side and not self._has_a_moved_joint_near(side):
            return []
        # Only the ends of beams that lie along the side: a beam that merely rests on it may slide or leave.
        along = [carrier for carrier in self._near(LineString(side)) if side.in_line_with(carrier)]
        pieces = side.cut_at(end for carrier in along for end in carrier)
        joints = [piece.start for piece in pieces[1:]]
        return [] if all(after.holds(self(joint)) for joint in joints) else joints

    @cached_property
    def _moved_joints(self) -> list[XY]:
        return [end for end in dict.fromkeys(end for carrier in self._carriers for end in carrier) if self(end) != end]

    def _has_a_moved_joint_near(self, side: Segment) -> bool:
        """A quick look, which spares the search along nearly every side of a large plan."""
        middle, reach = side.middle, side.length / 2
        return any(math.dist(joint, middle) < reach for joint in self._moved_joints)

    def _near(self, shape: Point | LineString) -> list[Segment]:
        return [self._carriers[index] for index in sorted(self._tree.query(shape, "dwithin", TOLERANCE))]

    def _ride(self, point: XY, target: XY) -> XY:
        near = self._near(Point(point))
        # What holds a beam up does not ride on it.
        is_a_support = bool(self._supports_at(Point(point)))
        passing = [each for each in near if each.passes(point) and (each in self._walls or not is_a_support)]
        if not passing:
            return target
        carrier = passing[0]
        after = Segment(self(carrier.start), self(carrier.end))
        for crossing in (other for other in passing[1:] if not carrier.in_line_with(other)):
            if meeting := after.meeting(Segment(self(crossing.start), self(crossing.end))):
                return target if math.dist(meeting, target) < _STILL else meeting
        if after.passes(target) and abs(after.across(target) - carrier.across(point)) < _STILL:
            return target
        # A beam that rests here keeps its direction.
        for resting in (other for other in near if other.ends_at(point)):
            meeting = after.meeting(Segment(target, shifted(target, resting.direction)))
            if meeting and after.passes(meeting):
                return meeting
        return after.at(after.length * carrier.along(point) / carrier.length)


def _arches(sheet: Sheet, supports: Sequence[XY]) -> Iterator[tuple[XY, Segment]]:
    """Each joint of a curve that nothing holds, with the line between the nearest that are held."""
    for curve in curves(sheet):
        corners = [curve[0][1].start, *(line.end for _, line in curve)]
        held = [place for place, corner in enumerate(corners) if any(same(corner, each) for each in supports)]
        for first, last in pairwise(sorted({0, *held, len(corners) - 1})):
            if not same(corners[first], corners[last]):
                yield from ((joint, Segment(corners[first], corners[last])) for joint in corners[first + 1 : last])


def _in_proportion(point: XY, before: Segment, after: Segment) -> XY:
    if after == before:
        return point
    scale = after.length / before.length
    return shifted(after.at(before.along(point) * scale), after.normal, before.across(point) * scale)


def _move_joints(sheet: Sheet, moves: Sequence[tuple[XY, XY]], every_plan: bool) -> None:
    with kept_sound(sheet.document):
        move_points(_reached(sheet, every_plan), _by_joints(moves), exactly=True)


def _reached(sheet: Sheet, every_plan: bool) -> list[Sheet]:
    return sheets_of(sheet.document) if every_plan else [sheet]


def _by_joints(moves: Sequence[tuple[XY, XY]]) -> Callable[[XY], XY | None]:
    return lambda point: next((new for old, new in moves if same(old, point)), None)


def _slid(sheet: Sheet, beam: Segment, end: XY, by: XY) -> XY:
    """An end that rests on a girder stays on that girder's line, even if the girder is askew."""
    after = Segment(shifted(beam.start, by), shifted(beam.end, by))
    girders = [] if sheet.has_column(end) else [each for each in sheet.carriers() if each.passes(end)]
    return next((point for girder in girders if (point := after.meeting(girder))), shifted(end, by))


def _refuse_shrinking(element: Element, corners: Sequence[XY]) -> None:
    if len(corners) > 1 and any(same(*side) for side in sides(corners)):
        raise InputError(Text("This would shrink a side of “{name}” to nothing. Delete it first.", name=element["id"]))


def _bend_with_the_frame(sheet: Sheet, follow: _Follower) -> None:
    for panel, corners in sheet.placed("panels"):
        bent = [corner for side in sides(corners) for corner in (side.start, *follow.bends(side))]
        if len(bent) > len(corners):
            sheet.place(panel, bent)
    for collection in ("walls", "line_loads"):
        for element, line in sheet.segments(collection):
            first, *others = line.cut_at(follow.bends(line))
            for piece in others:
                sheet.add(collection, element | _loads_along(element, line, piece), piece)
            if others:
                element.update(_loads_along(element, line, first))
                sheet.place(element, first)


def _loads_along(element: Element, whole: Segment, piece: Segment) -> Element:
    """At the ends of a piece of a line load that varies."""
    if element.get("end_load") is None:
        return {}
    rate = (element["end_load"] - element["load"]) / whole.length
    return {
        key: element["load"] + rate * whole.along(end) for key, end in zip(("load", "end_load"), piece, strict=True)
    }
