"""Moving joints and elements so that what rests on them stays on them."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from itertools import combinations

from shapely import LineString, Point, STRtree

from calculations.common.text import InputError, Text
from projects.building.geometry.plane import TOLERANCE, XY, Segment, same, shifted, sides
from projects.building.geometry.sheet import CARRIERS, Element, Selection, Sheet, sheets_of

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
    joints = [corner for collection, element in chosen if collection in _FRAME for corner in sheet.corners(element)]
    _move_joints(sheet, [(joint, shifted(joint, by)) for joint in joints], every_plan)
    for element, corners in loose:
        if corners:
            sheet.place(element, [shifted(corner, by) for corner in corners])


def line_up(sheet: Sheet, columns: Sequence[Element], every_plan: bool) -> None:
    """Bring columns onto the line between the two furthest apart, each along its own grid line: a skewed side."""
    points = [corner for column in columns for corner in sheet.corners(column)]
    if len(points) < 3:
        raise InputError(Text("Select three or more columns to line up."))
    side = max((Segment(*pair) for pair in combinations(points, 2)), key=lambda pair: pair.length)
    sideways = (0, 1) if abs(side.direction[0]) > abs(side.direction[1]) else (1, 0)
    moves = [(point, side.meeting(Segment(point, shifted(point, sideways))) or point) for point in points]
    _move_joints(sheet, moves, every_plan)


def new_places(sheet: Sheet, moved: Callable[[XY], XY | None], *, exactly: bool) -> list[tuple[Element, list[XY]]]:
    """Where each element goes when `moved` gives some points new places.

    A point on a beam stays on that beam, unless it is itself moved `exactly`. Panels and walls that run straight past
    a joint of the frame are first given a corner there, if the frame is about to bend at it.
    """
    follow = _Follower(sheet.carriers(), moved, exactly)
    _bend_with_the_frame(sheet, follow)
    places = []
    for element, corners in sheet.placed():
        after = [follow(corner) for corner in corners]
        if after != corners:
            if len(after) > 1 and any(same(*side) for side in sides(after)):
                name = element["id"]
                raise InputError(Text("This would shrink a side of “{name}” to nothing. Delete it first.", name=name))
            places.append((element, after))
    return places


class _Follower:
    """Gives the new place of any point of a plan."""

    def __init__(self, carriers: list[Segment], moved: Callable[[XY], XY | None], exactly: bool) -> None:
        self._carriers, self._moved, self._exactly = carriers, moved, exactly
        self._tree = STRtree([LineString(carrier) for carrier in carriers])
        self._settled: dict[XY, XY] = {}

    def __call__(self, point: XY) -> XY:
        if point not in self._settled:
            target = self._moved(point)
            self._settled[point] = target or point  # also ends the search where beams hold each other up in a loop
            if target is None or not self._exactly:
                self._settled[point] = self._ride(point, target or point)
        return self._settled[point]

    def bends(self, side: Segment) -> list[XY]:
        """The joints on a side that will no longer be on it, in order along it."""
        after = Segment(self(side.start), self(side.end))
        # Only the ends of beams that lie along the side: a beam that merely rests on it may slide or leave.
        along = [carrier for carrier in self._near(LineString(side)) if side.in_line_with(carrier)]
        pieces = side.cut_at(end for carrier in along for end in carrier)
        joints = [piece.start for piece in pieces[1:]]
        return [] if all(after.holds(self(joint)) for joint in joints) else joints

    def _near(self, shape: Point | LineString) -> list[Segment]:
        return [self._carriers[index] for index in sorted(self._tree.query(shape, "dwithin", TOLERANCE))]

    def _ride(self, point: XY, target: XY) -> XY:
        near = self._near(Point(point))
        carrier = next((carrier for carrier in near if carrier.passes(point)), None)
        if carrier is None:
            return target
        after = Segment(self(carrier.start), self(carrier.end))
        if after.passes(target) and abs(after.across(target) - carrier.across(point)) < _STILL:
            return target
        # A beam that rests here keeps its direction.
        for resting in (other for other in near if other.ends_at(point)):
            meeting = after.meeting(Segment(target, shifted(target, resting.direction)))
            if meeting and after.passes(meeting):
                return meeting
        return after.at(after.length * carrier.along(point) / carrier.length)


def _move_joints(sheet: Sheet, moves: Sequence[tuple[XY, XY]], every_plan: bool) -> None:
    def moved(point: XY) -> XY | None:
        return next((new for old, new in moves if same(old, point)), None)

    for each in sheets_of(sheet.document) if every_plan else [sheet]:
        for element, corners in new_places(each, moved, exactly=True):
            each.place(element, corners)


def _bend_with_the_frame(sheet: Sheet, follow: _Follower) -> None:
    for panel, corners in sheet.placed("panels"):
        bent = [corner for side in sides(corners) for corner in (side.start, *follow.bends(side))]
        if len(bent) > len(corners):
            sheet.place(panel, bent)
    for wall, segment in sheet.segments("walls"):
        first, *others = segment.cut_at(follow.bends(segment))
        if others:
            sheet.place(wall, first)
        for piece in others:
            sheet.add("walls", wall, piece)
