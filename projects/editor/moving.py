"""Moving joints and elements so that what rests on them stays on them."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from itertools import combinations

from calculations.text import InputError, Text
from projects.editor.plane import XY, Segment, same, shifted, sides
from projects.editor.sheet import CARRIERS, Element, Selection, Sheet, sheets_of

_FRAME = ("columns", *CARRIERS)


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


def new_places(sheet: Sheet, moved: Callable[[XY], XY | None]) -> list[tuple[Element, list[XY]]]:
    """Where each element goes when `moved` gives some points new places, and points on a beam stay on that beam."""
    carriers = sheet.carriers()
    settled: dict[XY, XY] = {}

    def follow(point: XY) -> XY:
        if point not in settled:
            settled[point] = point  # beams may hold each other up in a loop
            settled[point] = moved(point) or ride(point)
        return settled[point]

    def ride(point: XY) -> XY:
        carrier = next((carrier for carrier in carriers if carrier.passes(point)), None)
        if carrier is None:
            return point
        after = Segment(follow(carrier.start), follow(carrier.end))
        if after.passes(point):
            return point
        # A beam that rests here keeps its direction.
        for resting in (other for other in carriers if other.ends_at(point)):
            if (meeting := after.meeting(resting)) and after.passes(meeting):
                return meeting
        return after.at(after.length * carrier.along(point) / carrier.length)

    places = []
    for element, corners in sheet.placed():
        after = [follow(corner) for corner in corners]
        if after != corners:
            if len(after) > 1 and any(same(*side) for side in sides(after)):
                raise InputError(
                    Text("This would shrink a side of “{name}” to nothing. Delete it first.", name=element["id"])
                )
            places.append((element, after))
    return places


def _move_joints(sheet: Sheet, moves: Sequence[tuple[XY, XY]], every_plan: bool) -> None:
    for each in sheets_of(sheet.document) if every_plan else [sheet]:
        for old, _ in moves:
            _make_corner(each, old)
        for element, corners in new_places(each, lambda at: next((new for old, new in moves if same(old, at)), None)):
            each.place(element, corners)


def _make_corner(sheet: Sheet, joint: XY) -> None:
    """Panels and walls that run straight past a joint of the frame must bend there with its beams."""
    carriers = sheet.carriers()
    if any(carrier.passes(joint) for carrier in carriers) or not any(carrier.ends_at(joint) for carrier in carriers):
        return
    for panel, corners in sheet.placed("panels"):
        bent = [piece.start for side in sides(corners) for piece in side.cut_at([joint])]
        if len(bent) > len(corners):
            sheet.place(panel, bent)
    for wall, segment in sheet.segments("walls"):
        if segment.passes(joint):
            sheet.place(wall, [segment.start, joint])
            sheet.add("walls", wall, [joint, segment.end])
