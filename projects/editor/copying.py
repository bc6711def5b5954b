"""Pasting, mirroring and repeating elements. Nothing is ever laid over its like, and what is left out is told."""

from __future__ import annotations

import math
import re
from collections.abc import Iterator, Sequence
from contextlib import suppress
from itertools import product
from typing import NamedTuple, TypeAlias

from shapely import LineString, Polygon

from calculations.common.text import InputError, Text
from calculations.loadpath.ramps import CLIMBS
from projects.building.geometry.partitions import covers_the_rooms, indoors, partitions_following
from projects.building.geometry.plane import XY, Segment, shifted
from projects.building.geometry.sheet import CARRIERS, Element, Selection, Sheet, properties_of
from projects.building.geometry.soundness import overlap
from projects.editor import cores, panels
from projects.editor.edges import is_following
from projects.editor.naming import new_name, parts_of
from projects.editor.originals import Original, on_other_plans, selected
from projects.editor.strokes import Remarks, Stroke

_MOST_COPIES = 1000
_ON_THE_GROUND = ("panels", "walls", "point_loads", "line_loads", "patch_loads")
_LONGEST_NOUN = 70
_OTHER_HAND = {"left": "right", "right": "left"}

_Names: TypeAlias = dict[str, str]  # of the copies of stairs, wells and consoles, by those of their originals


class _Batch(NamedTuple):
    source: Sheet
    sheet: Sheet  # that gets the copies
    originals: list[Original]


class Placing(NamedTuple):
    by: XY = (0, 0)
    mirror: Segment | None = None

    def point(self, at: XY) -> XY:
        return shifted(at, self.mirror.normal, -2 * self.mirror.across(at)) if self.mirror else shifted(at, self.by)

    def properties(self, element: Element) -> Element:
        """In a mirror, whatever has a direction or a hand turns over. No copy is tied to the original's beams."""
        made = {key: value for key, value in properties_of(element).items() if key != "beams"}
        if not self.mirror:
            return made
        if made.get("span", "two-way") != "two-way":
            angle = math.radians(panels.joist_angle(made["span"]))
            made["span"] = panels.span_along(self._way((math.cos(angle), math.sin(angle))))
        for key in (key for key in ("climbs", "edge") if made.get(key)):
            way = self._way(CLIMBS[made[key]])
            made[key] = min(CLIMBS, key=lambda name: math.dist(CLIMBS[name], way))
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
    corners = [corner for each in selected(source, selection) for corner in each.corners]
    x, y = min(corners, key=lambda corner: (round(corner[1], 2), corner[0]))
    by = (stroke.point[0] - x, stroke.point[1] - y) if stroke.points else (0, 0)
    return duplicate(source, selection, stroke.sheet, [Placing(by)], every_plan=stroke.options["every_plan"])


def mirror(stroke: Stroke) -> Remarks:
    return _repeat(stroke, [Placing(mirror=stroke.line)])


def array(stroke: Stroke) -> Remarks:
    dx, dy = stroke.options["dx"] or 0, stroke.options["dy"] or 0
    if not (dx or dy):
        raise InputError(Text("Give a distance along x or y."))
    placings = [Placing((dx * step, dy * step)) for step in range(1, stroke.options["count"] + 1)]
    return _repeat(stroke, placings)


def _repeat(stroke: Stroke, placings: Sequence[Placing]) -> Remarks:
    return duplicate(stroke.sheet, stroke.selection, stroke.sheet, placings, every_plan=stroke.options["every_plan"])


def duplicate(
    source: Sheet, selection: Selection, sheet: Sheet, placings: Sequence[Placing], *, every_plan: bool = False
) -> Remarks:
    """Gives what the user must be told about it. What comes from another plan goes on this one alone."""
    chosen = selected(source, selection)
    if len(chosen) * len(placings) > _MOST_COPIES:
        raise InputError(Text("This would make over {most} elements at once. Do it in parts.", most=_MOST_COPIES))
    if sheet.framed is not sheet and any(each.collection not in _ON_THE_GROUND for each in chosen):
        raise InputError(Text("The plan on the ground takes only walls, panels and loads. Copy those alone."))
    others = list(on_other_plans(source, chosen)) if every_plan and source.key == sheet.key else []
    batches = [_Batch(source, sheet, chosen), *(_Batch(each, each, originals) for each, originals in others)]
    uncopied = [name for batch in batches for name in _lists_naming(batch)]
    copies = _name_the_copies(batches, placings)
    outcomes = [outcome for batch in batches for outcome in _copy(batch, copies)]
    if not any(added for added, _ in outcomes):
        raise InputError(Text("All of this is already there, so nothing was added. Put the copy elsewhere."))
    for placing, names in copies:
        _enclose_the_wells(batches, placing, names)
    return Remarks(_remarks(sum(not whole for _, whole in outcomes), list(dict.fromkeys(uncopied))))


def _name_the_copies(batches: Sequence[_Batch], placings: Sequence[Placing]) -> list[tuple[Placing, _Names]]:
    """The copy of a stair, a well or a console is a thing of its own. That of one of its walls or beams is not."""
    bodies = [each for batch in batches for each in batch.originals if each.collection not in ("walls", "beams")]
    things = [name for name in dict.fromkeys(each.element.get("part_of") for each in bodies) if name]
    copies: list[tuple[Placing, _Names]] = [(placing, {}) for placing in placings]
    for (_, names), old in product(copies, things):
        promised = [name for _, given in copies for name in given.values()]
        names[old] = new_name(batches[0].sheet.document, re.sub(r" \d+$", "", old)[:_LONGEST_NOUN], promised)
    return copies


def _copy(batch: _Batch, copies: Sequence[tuple[Placing, _Names]]) -> list[tuple[bool, bool]]:
    """An outer wall's copy follows the edge too, so it is taken down again if it lands inside."""
    sheet, outcomes = batch.sheet, []
    rooms, follows = _room_area(sheet), is_following(sheet)
    given = [each for each in sheet.elements("partitions") if not each.get("guessed")]  # a guess follows by itself
    general = [each for each in given if covers_the_rooms(each, indoors(sheet))]
    with partitions_following(sheet):
        for (placing, names), (collection, element, corners) in product(copies, batch.originals):
            made = placing.properties(element)
            if made.get("part_of"):
                made["part_of"] = names.get(made["part_of"])
            if made.get("edge") and not follows:
                made["edge"] = None
            outcomes.append(_put(sheet, collection, made, [placing.point(corner) for corner in corners]))
    growth = _room_area(sheet) / rooms if rooms else 1
    for partition in general if growth > 1 else ():
        partition["length"] = round(partition["length"] * growth, 2)  # or each m² would get less of them
    return outcomes


def _enclose_the_wells(batches: Sequence[_Batch], placing: Placing, names: _Names) -> None:
    """A stair or a well that has beams and walls gets them where it is copied to, whether or not they were selected."""
    for collection, well, corners in batches[0].originals:
        old, outline = well.get("part_of") or "", [placing.point(corner) for corner in corners]
        if collection not in ("stairs", "openings") or not (old and parts_of(batches[0].sheet, names[old], collection)):
            continue
        for source, sheet, _ in batches:
            if parts_of(source, old, "beams") and parts_of(sheet, names[old], collection):
                with partitions_following(sheet):
                    cores.frame_well(sheet, names[old], outline)
            if own := parts_of(source, old, "walls"):
                cores.wall_well(sheet, names[old], outline, own[0])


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


def _lists_naming(batch: _Batch) -> list[str]:
    """What adds to an original by naming it, such as a store on a panel, and will not reach its copy."""
    source, sheet, originals = batch
    chosen, inside = {(each.collection, each.element["id"]) for each in originals}, indoors(source)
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
