"""An enclosed console: the floor reaches out on cantilevers from one floor up to the roof, and the facade with it."""

from __future__ import annotations

import shapely
from django.utils.translation import pgettext
from shapely import Point

from calculations.common.text import InputError, Text
from projects.building.geometry.partitions import partitions_following
from projects.building.geometry.plane import TOLERANCE, XY, Segment, merged, shifted
from projects.building.geometry.sheet import Sheet
from projects.editor import cores, frame, things
from projects.editor.defaults import usual
from projects.editor.edges import is_a_balcony, mark_outer_walls
from projects.editor.naming import as_parts_of, new_name, parts_of

_BESIDE = 0.1
_FURTHEST = 3.0  # m from a click to the beam that it means


def add_console(sheet: Sheet, near: XY, reach: float, *, whole_side: bool) -> None:
    """A click on a console gives it this reach. The outer walls are marked, for `follow_the_edge` to move them."""
    name, sheets = new_name(sheet.document, pgettext("enclosed overhang", "Console")), _from_here_up(sheet)
    mark_outer_walls(sheets)
    if old := _console_at(sheet, near):
        sheets = [each for each in cores.storeys(sheet) if parts_of(each, old)]
        ground = shapely.union_all([shape for panel, shape in sheet.areas("panels") if panel.get("part_of") == old])
        things.remove(sheet.document, old)
        roots = [span for span in _outer_spans(sheet) if ground.contains(Point(_outside(span)))]
    else:
        roots = _roots_near(sheet, near, whole_side)
    for each in sheets:
        outer, floor, beam = _outer_spans(each), usual(each, "panels"), usual(each, "beams")
        with partitions_following(each), as_parts_of(name, each, "panels", "beams"):
            for span in (span for span in outer if not span.less(roots)):
                _refuse_on_a_bearing_wall(each, span)
                frame.add_balcony(each, _outside(span), reach, floor, beam)


def _console_at(sheet: Sheet, point: XY) -> str | None:
    under = [panel for panel, shape in sheet.areas("panels") if shape.distance(Point(point)) <= _BESIDE]
    named = [panel for panel in under if panel.get("part_of") and not is_a_balcony(sheet.document, panel)]
    return named[0]["part_of"] if named else None


def _roots_near(sheet: Sheet, near: XY, whole_side: bool) -> list[Segment]:
    spans = _outer_spans(sheet)
    nearest = min(spans, key=lambda span: span.distance(near), default=None)
    if nearest is None or nearest.distance(near) > _FURTHEST or not sheet.elements("panels"):
        raise InputError(Text("A console needs a beam between two columns at the edge of the floor. Click one."))
    return [span for span in spans if _is_in_line(nearest, span)] if whole_side else [nearest]


def _is_in_line(span: Segment, other: Segment) -> bool:
    """Points are kept to the millimetre, so a skewed side strays a little from the line of one of its spans."""
    return all(abs(span.across(end)) <= 3 * TOLERANCE for end in other) and span.along(other.end) > span.along(
        other.start
    )


def _from_here_up(sheet: Sheet) -> list[Sheet]:
    plans = [floor["plan"] for floor in sheet.document["floors"]]
    above = plans[plans.index(sheet.key) :]
    return [each for each in cores.storeys(sheet) if each.key in above] or [sheet]


def _outer_spans(sheet: Sheet) -> list[Segment]:
    """From column to column, each with the floor on its left and nothing on its right."""
    floor = shapely.union_all(merged(shape for _, shape in sheet.areas("panels", "stairs", "openings")))
    columns = sheet.column_points()
    spans = [span for carrier in sheet.carriers() for span in carrier.cut_at(columns)]
    both_ways = [*spans, *(Segment(span.end, span.start) for span in spans)]
    return [
        span
        for span in both_ways
        if not floor.covers(Point(_outside(span)))
        and floor.covers(Point(shifted(span.middle, span.normal, _BESIDE)))
        and all(frame.can_fix(sheet, end) for end in span)
    ]


def _outside(span: Segment) -> XY:
    return shifted(span.middle, span.normal, -_BESIDE / 2)


def _refuse_on_a_bearing_wall(sheet: Sheet, span: Segment) -> None:
    if span.less([line for _, line in sheet.segments("bearing_walls")]) != [span]:
        raise InputError(Text("A bearing wall stands on this edge, and cannot move out. Draw a balcony instead."))
