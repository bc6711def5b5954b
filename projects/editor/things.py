"""A stair, lift, well or console is one thing through the floors: what is done to it on one plan is done on all."""

from __future__ import annotations

from collections.abc import Iterator
from copy import deepcopy

import shapely
from shapely import Polygon

from calculations.common.text import InputError, Text
from projects.building.geometry.partitions import partitions_following
from projects.building.geometry.plane import TOLERANCE, XY, Segment, polygons, same, shifted, sides
from projects.building.geometry.sheet import Document, Element, Sheet, properties_of, sheets_of, written_points
from projects.editor import cores, panels
from projects.editor.deleting import delete
from projects.editor.naming import PARTS, parts_of

_WELLS = ("stairs", "openings")
_CORES = (*_WELLS, "machines")
_OWN_TO_EACH = ("part_of", "edge")


def follow_through_the_floors(before: Document, after: Document) -> bool:
    changed = [
        (Sheet(before, key), Sheet(after, key))
        for key, plan in after["plans"].items()
        if before["plans"].get(key, plan) != plan
    ]
    pairs = [(old, new) for old, new in changed if _parts(old) != _parts(new)]
    for old, new in pairs:
        _free_the_copies(old, new)
        _share_the_edits(old, new)
    moves = {move[0]: move for old, new in pairs for move in _moved_alone(old, new)}
    deletions = [(old, new, name) for old, new in pairs for name in dict.fromkeys(_deleted(old, new))]
    for old, new, name in deletions:
        if all(old.plan[key] == new.plan[key] for key in ("panels", "partitions")):
            # A table removes a row and mends nothing, so the well is put back to be removed as on the other plans.
            for collection in _WELLS:
                new.plan[collection] += (
                    [] if parts_of(new, name, collection) else deepcopy(parts_of(old, name, collection))
                )
        remove(after, name)
    for move in moves.values():
        _move(after, *move)
    for old, new in pairs if deletions or moves else ():
        _close_the_shafts(old, new)
    return bool(pairs)


def remove(document: Document, name: str) -> None:
    for sheet in sheets_of(document):
        if parts_of(sheet, name):
            with partitions_following(sheet):
                bodies = (*_CORES, "panels")
                delete(sheet, [(kind, each["id"]) for kind in bodies for each in parts_of(sheet, name, kind)])
            _take_down(sheet, name)


def _parts(sheet: Sheet) -> list[Element]:
    return [each for each in sheet.elements(*PARTS) if each.get("part_of")]


def _earlier(old: Sheet, new: Sheet, *collections: str) -> Iterator[tuple[str, Element, Element | None]]:
    """Each part as it is, with what had its id."""
    for collection in collections:
        by_id = {each["id"]: each for each in old.elements(collection)}
        yield from ((collection, each, by_id.get(each["id"])) for each in new.elements(collection))


def _free_the_copies(old: Sheet, new: Sheet) -> None:
    """A piece of a part is still a part, and a copy that stands elsewhere is not. Nor is the rest of a freed well."""
    for collection, element, earlier in list(_earlier(old, new, *PARTS)):
        name = element.get("part_of")
        if name and earlier is None and (kin := parts_of(old, name, collection)):
            ground = shapely.MultiPoint([point for each in kin for point in old.corners(each)]).convex_hull
            if not ground.buffer(2 * TOLERANCE).covers(shapely.MultiPoint(new.corners(element))):
                element["part_of"] = None
        elif not name and earlier and earlier.get("part_of") and collection in _WELLS:
            for each in parts_of(new, earlier["part_of"]):
                each["part_of"] = None


def _share_the_edits(old: Sheet, new: Sheet) -> None:
    """A figure that was the same on another plan changes there too. One that differed, as a roof's use does, stays."""
    for collection, element, earlier in _earlier(old, new, *PARTS):
        name = element.get("part_of")
        if not name or not earlier or earlier == element or earlier.get("part_of") != name:
            continue
        edits = {
            key: value
            for key, value in properties_of(element).items()
            if value != earlier.get(key) and key not in _OWN_TO_EACH
        }
        for sheet in sheets_of(new.document) if edits else ():
            for twin in parts_of(sheet, name, collection) if sheet.key != new.key else ():
                is_alike = collection != "walls" or twin["kind"] == earlier["kind"]
                if collection in _CORES or (is_alike and _is_at(sheet.corners(twin), old.corners(earlier))):
                    twin.update({key: deepcopy(value) for key, value in edits.items() if twin[key] == earlier[key]})


def _is_at(corners: list[XY], others: list[XY]) -> bool:
    return bool(corners and others) and bool(
        shapely.hausdorff_distance(shapely.MultiPoint(corners), shapely.MultiPoint(others)) <= TOLERANCE
    )


def _deleted(old: Sheet, new: Sheet) -> Iterator[str]:
    """A panel that went with others, or was merged into one, does not take its console along."""
    for collection in _CORES:
        left = {key for each in new.elements(collection) for key in (each["id"], each.get("part_of"))}
        gone = (each for each in old.elements(collection) if not left & {each["id"], each.get("part_of") or ""})
        yield from (each["part_of"] for each in gone if each.get("part_of"))
    left = {panel["id"] for panel in new.elements("panels")}
    lost = [(panel, shape) for panel, shape in old.areas("panels") if panel["id"] not in left]
    if lost and all(panel.get("part_of") for panel, _ in lost):
        floor = shapely.union_all([shape for _, shape in new.areas("panels", "stairs")])
        yield from (panel["part_of"] for panel, shape in lost if not polygons(shape.intersection(floor)))


def _moved_alone(old: Sheet, new: Sheet) -> Iterator[tuple[str, str, list[XY], list[XY]]]:
    """The wells whose outline was changed while the frame and the floor round them stayed."""
    for collection, well, earlier in _earlier(old, new, *_WELLS):
        name, now = well.get("part_of"), new.corners(well)
        if name and earlier and written_points(well) != written_points(earlier) and now and Polygon(now).is_valid:
            was = old.corners(earlier)
            if was and was != now and Polygon(was).is_valid and _surroundings(old, name) == _surroundings(new, name):
                yield name, collection, was, now


def _surroundings(sheet: Sheet, name: str) -> list[list[XY]]:
    return [corners for each, corners in sheet.placed("columns", "beams", "panels") if each.get("part_of") != name]


def _move(document: Document, name: str, collection: str, was: list[XY], now: list[XY]) -> None:
    """The floor closes where it was, and its beams and walls are made again where it is. A lift inside goes along."""
    sheets, old = sheets_of(document), Polygon(was)
    is_framed = collection == "stairs" or any(parts_of(sheet, name, "beams") for sheet in sheets)
    _refuse_over_the_edge(sheets, name, collection, old, Polygon(now))
    (x0, y0), (x1, y1) = old.centroid.coords[0], Polygon(now).centroid.coords[0]
    for sheet in sheets:
        wells, own_walls = parts_of(sheet, name, collection), parts_of(sheet, name, "walls")
        for inner, corners in sheet.placed("openings", "machines"):
            if inner.get("part_of") and inner not in wells and old.covers(shapely.MultiPoint(corners)):
                sheet.place(inner, [shifted(corner, (x1 - x0, y1 - y0)) for corner in corners])
        if not (wells or own_walls):
            continue
        with partitions_following(sheet):
            for well in wells:
                sheet.remove(collection, well)
            if wells and collection == "stairs":
                panels.floor_over(sheet, old)
        _take_down(sheet, name)
        with partitions_following(sheet):
            if wells and is_framed:
                cores.frame_well(sheet, name, now)
            for well in wells:
                if collection == "stairs":
                    panels.cut_out(sheet, now)
                sheet.place(well, now)
                sheet.plan[collection].append(well)
        if own_walls:
            cores.wall_well(sheet, name, now, own_walls[0])


def _refuse_over_the_edge(sheets: list[Sheet], name: str, collection: str, old: Polygon, new: Polygon) -> None:
    """It would take the outer wall out with it, where no beam is."""
    for sheet in (sheet for sheet in sheets if parts_of(sheet, name, collection)):
        others = [shape for each, shape in sheet.areas("panels", *_WELLS) if each.get("part_of") != name]
        floor = shapely.union_all([*others, *panels.bays(sheet), old])
        if polygons(new.difference(floor)):
            raise InputError(Text("This would push “{name}” over the edge of the floor. Move it less far.", name=name))


def _close_the_shafts(old: Sheet, new: Sheet) -> None:
    """A lift that no longer stands in the well of a stair needs beams and walls of its own."""
    for name in _lifts_in_stairs(old):
        for sheet in sheets_of(new.document):
            for shaft, corners in list(sheet.placed("openings")):
                if shaft.get("part_of") == name and not _is_in_a_stair(sheet, Polygon(corners)):
                    cores.close_shaft(sheet, name, corners)


def _lifts_in_stairs(sheet: Sheet) -> list[str]:
    lifts = {machine.get("part_of") for each in sheets_of(sheet.document) for machine in each.elements("machines")}
    shafts = [(each["part_of"], shape) for each, shape in sheet.areas("openings") if each.get("part_of")]
    return [name for name, shape in shafts if name in lifts and _is_in_a_stair(sheet, shape)]


def _is_in_a_stair(sheet: Sheet, shaft: Polygon) -> bool:
    return any(not polygons(shaft.difference(stair)) for _, stair in sheet.areas("stairs"))


def _take_down(sheet: Sheet, name: str) -> None:
    """Its walls and beams, but for those that another well, a beam or a panel still needs."""
    wells = [(each, side) for each, corners in sheet.placed(*_WELLS) for side in sides(corners)]
    walled = [(well, side) for well, side in wells if parts_of(sheet, well.get("part_of") or "", "walls")]
    for wall, line in sheet.segments("walls"):
        if wall.get("part_of") == name:  # another well keeps only the stretch along its own side
            first, *others = line.cut_at(end for _, side in walled if side.in_line_with(line) for end in side)
            sheet.place(wall, first)
            for piece in others:
                sheet.add("walls", wall, piece)
    for collection, users in (("beams", wells), ("walls", walled)):
        for each, line in sheet.segments(collection):
            if each.get("part_of") == name and (heirs := [well for well, side in users if line.less([side]) != [line]]):
                each["part_of"] = heirs[0].get("part_of")
    while needed := [
        beam for beam, line in sheet.segments("beams") if beam.get("part_of") == name and _bears(sheet, name, line)
    ]:
        for beam in needed:
            beam["part_of"] = None
    delete(sheet, [(kind, each["id"]) for kind in ("walls", "beams") for each in parts_of(sheet, name, kind)])


def _bears(sheet: Sheet, name: str, beam: Segment) -> bool:
    others = [line for each, line in sheet.segments("beams", "bearing_walls") if each.get("part_of") != name]
    # What meets the tip of another cantilever rests on that.
    tips = [line.end for each, line in sheet.level_beams() if each.get("cantilever") and line != beam]
    ends = (end for line in others for end in line if beam.holds(end) and not any(same(end, tip) for tip in tips))
    return panels.parts_unlike_panels(sheet, beam) or any(
        not sheet.has_column(end) and not any(line.passes(end) for line in others) for end in ends
    )
