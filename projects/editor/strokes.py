"""One use of a tool, and the tools whose options decide what it draws."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any, NamedTuple

from django.utils.translation import gettext
from shapely import Point, Polygon

from calculations.common.text import InputError, Text
from projects.building import choices
from projects.building.changes.operations import free_name
from projects.building.geometry import grid
from projects.building.geometry.plane import XY, Segment, polygons, rectangle, same
from projects.building.geometry.sheet import Element, Selection, Sheet
from projects.editor import cores, frame
from projects.editor.defaults import parapet, usual
from projects.editor.edges import is_following, mark_outer_walls
from projects.editor.naming import as_parts_of, new_name, parts_of


class Remarks(list[Text]):
    """What a tool has to tell of work that it did."""


class Stroke(NamedTuple):
    sheet: Sheet
    points: list[XY]
    properties: Element
    options: Mapping[str, Any]
    selection: Selection

    @property
    def point(self) -> XY:
        if len(self.points) != 1:
            raise InputError(Text("Click the place on the plan, or type it."))
        return self.points[0]

    @property
    def line(self) -> Segment:
        if len(self.points) != 2 or same(*self.points):
            raise InputError(Text("Give two different points, one for each end."))
        return Segment(*self.points)

    @property
    def outline(self) -> list[XY]:
        corners = rectangle(*self.points) if len(self.points) == 2 else self.points
        if len(corners) < 3 or not Polygon(corners).is_valid or not polygons(Polygon(corners)):
            raise InputError(Text("This outline crosses itself or encloses nothing. Draw its corners in order."))
        return corners


def draw_balcony(stroke: Stroke) -> None:
    sheet, floor = stroke.sheet, dict(stroke.properties)
    if floor["occupancy"] == "balcony" and "balcony" not in sheet.document["occupancies"]:
        floor["occupancy"] = _balcony_use(sheet, stroke.point)
    beam = usual(sheet, "beams") if stroke.options["framed"] else None
    edge = parapet(sheet) if stroke.options["walled"] else None
    name = new_name(sheet.document, gettext("Balcony"))
    with as_parts_of(name, sheet, "panels", "beams", "walls"):
        frame.add_balcony(sheet, stroke.point, stroke.options["reach"], floor, beam, edge)
    if is_following(sheet):
        mark_outer_walls([sheet], parts_of(sheet, name, "walls"))


def _balcony_use(sheet: Sheet, near: XY) -> str:
    """A balcony's load follows the room that it serves, so each room's use gets a balcony use of its own."""
    uses = sheet.document["occupancies"]
    rooms = [pair for pair in sheet.areas("panels") if isinstance(pair[0]["occupancy"], str)]
    rooms = [pair for pair in rooms if uses.get(pair[0]["occupancy"], {}).get("use") != "balcony"]
    if not rooms:
        return "balcony"
    room = min(rooms, key=lambda pair: pair[1].distance(Point(near)))[0]["occupancy"]
    for key, use in uses.items():
        if (use.get("use"), use.get("serves"), use.get("live")) == ("balcony", room, None):
            return str(key)
    title = uses.get(room, {}).get("name") or choices.table_uses(sheet.document["edition"]).get(room, room)
    key = free_name(gettext("Balcony"), uses)
    uses[key] = {"name": (gettext("Balcony of: %(room)s") % {"room": title})[:300], "use": "balcony", "serves": room}
    return key


def draw_grid_line(stroke: Stroke) -> None:
    document, axis = stroke.sheet.document, stroke.options["axis"]
    label = stroke.options["line_label"] or grid.next_label(document, axis)
    grid.add_line(document, axis, label, stroke.options["position"])


def draw_well(stroke: Stroke, collection: str) -> None:
    options = {name: stroke.options[name] for name in ("every_plan", "framed", "walled")}
    cores.add_well(stroke.sheet, collection, stroke.outline, stroke.properties, **options)
