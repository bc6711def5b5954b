"""Pasting, mirroring and repeating elements. Nothing is ever laid over its like, and what is left out is told."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from contextlib import suppress
from typing import NamedTuple

from shapely import LineString, Polygon

from calculations.common.text import InputError, Text
from calculations.loadpath.ramps import CLIMBS
from projects.building.geometry.partitions import covers_the_rooms, indoors
from projects.building.geometry.plane import XY, Segment, shifted
from projects.building.geometry.sheet import CARRIERS, GRID, Element, Selection, Sheet, properties_of
from projects.building.geometry.soundness import overlap
from projects.editor import panels
from projects.editor.strokes import Remarks, Stroke

_MOST_COPIES = 1000
_ON_THE_GROUND = ("panels", "walls", "point_loads", "line_loads", "patch_loads")
_TIES = ("part_of", "edge", "beams")  # to other things, or to the floor's edge: a copy has none
_OTHER_HAND = {"left": "right", "right": "left"}


class Placing(NamedTuple):
    by: XY = (0, 0)
    mirror: Segment | None = None

    def point(self, at: XY) -> XY:
        return shifted(at, self.mirror.normal, -2 * self.mirror.across(at)) if self.mirror else shifted(at, self.by)

    def properties(self, element: Element) -> Element:
        """In a mirror, whatever has a direction or a hand turns over."""
        made = {key: value for key, value in properties_of(element).items() if key not in _TIES}
        if not self.mirror:
            return made
        if made.get("span", "two-way") != "two-way":
            angle = math.radians(panels.joist_angle(made["span"]))
            made["span"] = panels.span_along(self._way((math.cos(angle), math.sin(angle))))
        if made.get("climbs"):
            way = self._way(CLIMBS[made["climbs"]])
            made["climbs"] = min(CLIMBS, key=lambda name: math.dist(CLIMBS[name], way))
        return made | {key: _OTHER_HAND[made[key]] for key in ("hand", "side") if made.get(key)}

    def _way(self, direction: XY) -> XY:
        return Segment(self.point((0, 0)), self.point(direction)).direction


def paste(stroke: Stroke) -> Remarks:
    """The point is where the copy's first corner goes: its lowest, and of those its leftmost."""
    keys = stroke.options["copied"]
    if not keys or not isinstance(keys, list):
        raise InputError(Text("Nothing is copied yet. Select something, and press Copy."))
    source = Sheet(stroke.sheet.document, stroke.options["copied_from"])
    selection = [(collection, name) for collection, _, name in (str(key).partition(":") for key in keys)]
    corners = [corner for _, _, placed in _originals(source, selection) for corner in placed]
    x, y = min(corners, key=lambda corner: (round(corner[1], 2), corner[0]))
    by = (stroke.point[0] - x, stroke.point[1] - y) if stroke.points else (0, 0)
    return duplicate(source, selection, stroke.sheet, [Placing(by)])


def mirror(stroke: Stroke) -> Remarks:
    return duplicate(stroke.sheet, stroke.selection, stroke.sheet, [Placing(mirror=stroke.line)])


def array(stroke: Stroke) -> Remarks:
    dx, dy = stroke.options["dx"] or 0, stroke.options["dy"] or 0
    if not (dx or dy):
        raise InputError(Text("Give a distance along x or y."))
    placings = [Placing((dx * step, dy * step)) for step in range(1, stroke.options["count"] + 1)]
    return duplicate(stroke.sheet, stroke.selection, stroke.sheet, placings)


def duplicate(source: Sheet, selection: Selection, sheet: Sheet, placings: Sequence[Placing]) -> Remarks:
    """Gives what the user must be told about it."""
    originals = _originals(source, selection)
    if len(originals) * len(placings) > _MOST_COPIES:
        raise InputError(Text("This would make over {most} elements at once. Do it in parts.", most=_MOST_COPIES))
    if sheet.framed is not sheet and any(collection not in _ON_THE_GROUND for collection, _, _ in originals):
        raise InputError(Text("The plan on the ground takes only walls, panels and loads. Copy those alone."))
    rooms, uncopied = _room_area(sheet), _lists_naming(source, sheet, selection)
    general = [each for each in sheet.elements("partitions") if covers_the_rooms(each, indoors(sheet))]
    outcomes = [
        _put(sheet, collection, placing.properties(element), [placing.point(corner) for corner in corners])
        for placing in placings
        for collection, element, corners in originals
    ]
    if not any(added for added, _ in outcomes):
        raise InputError(Text("All of this is already there, so nothing was added. Put the copy elsewhere."))
    growth = _room_area(sheet) / rooms if rooms else 1
    for partition in general if growth > 1 else ():
        partition["length"] = round(partition["length"] * growth, 2)  # or each m² would get less of them
    return Remarks(_remarks(sum(not whole for _, whole in outcomes), uncopied))


def _originals(source: Sheet, selection: Selection) -> list[tuple[str, Element, list[XY]]]:
    """Stairs first and then panels, since each takes its place from what comes after."""
    found = [(collection, source.find(collection, name)) for collection, name in selection if collection not in GRID]
    placed = [(collection, each, corners) for collection, each in found if (corners := source.corners(each))]
    if not placed:
        raise InputError(Text("Select something on the plan first."))
    return sorted(placed, key=lambda original: (original[0] != "stairs", original[0] != "panels"))


def _put(sheet: Sheet, collection: str, properties: Element, corners: list[XY]) -> tuple[bool, bool]:
    """Whether any of it was added, and whether all of it was."""
    if collection == "panels":
        pieces = _floor(sheet, corners, properties)
        return bool(pieces), math.isclose(_area(sheet, pieces), Polygon(corners).area, rel_tol=0.01)
    rivals = [placed for other, placed in sheet.placed(collection) if _is_a_rival(collection, properties, other)]
    if collection in (*CARRIERS, "walls") and not (properties.get("cantilever") or properties.get("lower_end")):
        parts = Segment(*corners).less(Segment(*rival) for rival in rivals)
        for part in parts:
            _add(sheet, collection, properties, list(part))
        return bool(parts), parts == [Segment(*corners)]
    if any(overlap(corners, rival) for rival in rivals):
        return False, False
    _add(sheet, collection, properties, corners)
    return True, True


def _floor(sheet: Sheet, corners: list[XY], properties: Element) -> list[Element]:
    with suppress(InputError):  # panels already cover it
        return panels.add_panel(sheet, corners, properties) if Polygon(corners).is_valid else []
    return []


def _is_a_rival(collection: str, properties: Element, other: Element) -> bool:
    """Unlike loads may share a place, and so may a level beam and a sloping one."""
    if collection.endswith("_loads"):
        return all(other.get(key) == properties.get(key) for key in ("case", "load"))
    return bool(other.get("lower_end")) == bool(properties.get("lower_end"))


def _add(sheet: Sheet, collection: str, properties: Element, corners: list[XY]) -> None:
    if collection == "stairs":
        panels.add_stair(sheet, corners, properties)
    else:
        sheet.add(collection, properties, corners)
    if collection in CARRIERS and not properties.get("lower_end"):
        panels.divide_crossed(sheet, LineString(corners))


def _area(sheet: Sheet, chosen: Sequence[Element]) -> float:
    return sum(Polygon(sheet.corners(panel)).area for panel in chosen)


def _room_area(sheet: Sheet) -> float:
    inside = indoors(sheet)
    return _area(sheet, [panel for panel in sheet.elements("panels") if inside.get(panel["id"])])


def _lists_naming(source: Sheet, sheet: Sheet, selection: Selection) -> list[str]:
    """What adds to an original by naming it, such as a store on a panel, and will not reach its copy."""
    chosen, inside = set(selection), indoors(source)
    return [
        holder["id"] or kind
        for kind, holders in source.plan.items()
        for holder in holders
        if not (kind == "partitions" and source.key == sheet.key and covers_the_rooms(holder, inside))
        if any((listed, name) in chosen for listed in ("panels", "beams", "columns") for name in holder.get(listed, ()))
    ]


def _remarks(cut_short: int, uncopied: list[str]) -> Iterator[Text]:
    if cut_short:
        yield Text("Copies left out or cut short, because their like is already there: {count}.", count=cut_short)
    if uncopied:
        yield Text(
            "These apply to the originals only: {names}. Add the copies under Tables.", names=", ".join(uncopied)
        )
