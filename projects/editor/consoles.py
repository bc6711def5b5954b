"""An enclosed console: the floor reaches out on cantilevers from one floor up to the roof, and the facade with it."""

from __future__ import annotations

from typing import NamedTuple

import shapely
from django.utils.translation import pgettext
from shapely import Point, Polygon

from calculations.common.text import InputError, Text
from projects.building.geometry.partitions import partitions_following
from projects.building.geometry.plane import TOLERANCE, XY, Segment, merged, shifted
from projects.building.geometry.sheet import Element, Sheet
from projects.editor import cores, frame, things
from projects.editor.defaults import commonest, usual
from projects.editor.edges import is_a_balcony, mark_outer_walls
from projects.editor.naming import as_parts_of, new_name, parts_of

_BESIDE = 0.1
_FURTHEST = 3.0  # m from a click to the beam that it means


class _Make(NamedTuple):
    """What a console is made of on one plan. A bay that it already has keeps its own use and build-up."""

    beam: Element
    floor: Element
    bays: list[tuple[Element, Polygon]]

    def floor_at(self, point: XY) -> Element:
        return next((commonest([panel]) for panel, shape in self.bays if shape.covers(Point(point))), self.floor)


def add_console(sheet: Sheet, near: XY, reach: float, *, whole_side: bool) -> None:
    """A click on a console gives it this reach. The outer walls are marked, for `follow_the_edge` to move them."""
    name, old = new_name(sheet.document, pgettext("enclosed overhang", "Console")), _console_at(sheet, near)
    sheets = [each for each in cores.storeys(sheet) if parts_of(each, old)] if old else _from_here_up(sheet)
    mark_outer_walls(sheets)
    makes = [_make_on(each, old) for each in sheets]
    if old:
        ground = shapely.union_all([shape for panel, shape in sheet.areas("panels") if panel.get("part_of") == old])
        things.remove(sheet.document, old)
        roots = [span for span in _outer_spans(sheet) if ground.contains(Point(_outside(span)))]
    else:
        roots = _roots_near(sheet, near, whole_side)
    for each, make in zip(sheets, makes, strict=True):
        outer = _outer_spans(each)
        with partitions_following(each), as_parts_of(name, each, "panels", "beams"):
            for span in (span for span in outer if not span.less(roots)):
                _refuse_on_a_bearing_wall(each, span)
                frame.add_balcony(each, _outside(span), reach, make.floor_at(_outside(span)), make.beam)


def front_of(sheet: Sheet, beam: Element) -> list[Element]:
    """The edge beams of a console or a balcony, if this is one of them. They are pulled out together."""
    name = beam.get("part_of")
    if not name or beam.get("cantilever") or not parts_of(sheet, name, "panels"):
        return []
    return [each for each in parts_of(sheet, name, "beams") if not each.get("cantilever")]


def _make_on(sheet: Sheet, console: str | None) -> _Make:
    beams = parts_of(sheet, console, "beams") if console else []
    bays = [(panel, shape) for panel, shape in sheet.areas("panels") if console and panel.get("part_of") == console]
    return _Make(commonest(beams) if beams else usual(sheet, "beams"), usual(sheet, "panels"), bays)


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
    below, above = plans[: plans.index(sheet.key)], plans[plans.index(sheet.key) :]
    if set(below) & set(above):
        raise InputError(
            Text("Floors under this one share a plan with floors over it, and would get the console too. Detach them.")
        )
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
