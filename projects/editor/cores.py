"""What runs up through a building: stairs, lifts, light wells, and the penthouse over them."""

from __future__ import annotations

from collections.abc import Sequence

import shapely
from django.utils.translation import gettext as _
from shapely import Polygon

from calculations.common.text import InputError, Text
from projects.building.changes.operations import free_name
from projects.building.geometry.partitions import partitions_following
from projects.building.geometry.plane import TOLERANCE, XY, polygons, sides
from projects.building.geometry.sheet import Document, Properties, Sheet
from projects.editor import frame, panels, walls
from projects.editor.defaults import blank_wall, parapet, usual
from projects.editor.edges import is_following, mark_outer_walls
from projects.editor.naming import as_parts_of, new_name, parts_of

_PENTHOUSE_SHARE = 0.5  # a top floor with less of the area of the one under it roofs the stair
_KERB_HEIGHT = 0.4


def add_well(
    sheet: Sheet,
    collection: str,
    corners: Sequence[XY],
    properties: Properties,
    *,
    every_plan: bool = True,
    framed: bool = True,
    walled: bool = True,
) -> None:
    """A stair or an opening. On other plans it is made only where there is a floor, and no such thing yet."""
    well = Polygon(corners)
    if collection == "stairs" and _overlaps(sheet, well, "stairs"):
        raise InputError(Text("A stair is already here. Select it to change it."))
    if collection == "openings" and any(not polygons(well - other) for _well, other in sheet.areas("openings")):
        raise InputError(Text("An opening is already here. Select it to change it."))
    name = new_name(sheet.document, _("Stair") if collection == "stairs" else _("Well"))
    others = [other for other in storeys(sheet) if other.key != sheet.key] if every_plan else []
    others = [other for other in others if _overlaps(other, well, "panels") and not _overlaps(other, well, collection)]
    for each in (sheet, *others):
        _cut_well(each, collection, corners, {**properties, "part_of": name}, framed=framed, walled=walled)
    if collection == "stairs" and walled and every_plan:
        _wall_the_foot(sheet.document, name, corners)


def add_lift(sheet: Sheet, corners: Sequence[XY], machine: Properties) -> None:
    """Its machine stands on the highest floor over the shaft, which passes through those under it.

    In the well of a stair there is nothing for beams and walls to stand on, so it gets none.
    """
    document, shaft = sheet.document, Polygon(corners)
    plans = dict.fromkeys(floor["plan"] for floor in document["floors"])
    crossed = [each for key in plans if _overlaps(each := Sheet(document, key), shaft, "panels", "stairs")]
    if not crossed or _overlaps(crossed[-1], shaft, "stairs", "openings"):
        raise InputError(Text("A lift's machine needs a floor over the shaft. Add the penthouse first, or move it."))
    *passed, top = crossed
    if [floor["plan"] for floor in document["floors"]].count(top.key) > 1:
        raise InputError(Text("The floor over the shaft shares its plan with others. Detach it first."))
    if any(_overlaps(each, shaft, "openings") for each in passed):
        raise InputError(Text("An opening is already here. Delete it, or put a machine over it."))
    name, is_in_a_stair = new_name(document, _("Lift")), any(_overlaps(each, shaft, "stairs") for each in passed)
    for each in passed:
        _cut_well(each, "openings", corners, {"part_of": name}, framed=not is_in_a_stair, walled=False)
        if not is_in_a_stair:
            close_shaft(each, name, corners)
    top.add("machines", {**machine, "part_of": name}, [(shaft.centroid.x, shaft.centroid.y)])


def close_shaft(sheet: Sheet, name: str, corners: Sequence[XY]) -> None:
    """A lift has full walls even on the roof."""
    with partitions_following(sheet):
        frame_well(sheet, name, corners)
    wall_well(sheet, name, corners, blank_wall(sheet))
    _wall_the_foot(sheet.document, name, corners)


def frame_well(sheet: Sheet, name: str, corners: Sequence[XY]) -> None:
    with as_parts_of(name, sheet, "beams"):
        frame.add_trimmers(sheet, sides(corners), usual(sheet, "beams"))


def wall_well(sheet: Sheet, name: str, corners: Sequence[XY], wall: Properties) -> None:
    if wall:
        walls.add_where_bare(sheet, sides(corners), {**wall, "part_of": name})


def _cut_well(
    sheet: Sheet, collection: str, corners: Sequence[XY], properties: Properties, *, framed: bool, walled: bool
) -> None:
    with partitions_following(sheet):
        if framed:
            frame_well(sheet, properties["part_of"], corners)
        if collection == "stairs":
            panels.add_stair(sheet, corners, properties)
        else:
            sheet.add(collection, properties, corners)
    if walled:
        wall_well(sheet, properties["part_of"], corners, parapet(sheet) if is_open(sheet) else blank_wall(sheet))


def _wall_the_foot(document: Document, name: str, corners: Sequence[XY]) -> None:
    """A stair or a lift starts from the ground, so its walls do too, where the ground's are drawn."""
    if document.get("ground") in document["plans"]:
        ground = Sheet(document, document["ground"])
        if ground.elements("walls") and parts_of(ground.framed, name):
            wall_well(ground, name, corners, blank_wall(ground.framed))


def add_penthouse(roof: Sheet, corners: Sequence[XY], height: float) -> None:
    """A floor over part of the top one, with its frame and roof, and its walls in place of any parapet."""
    document, outline = roof.document, Polygon(corners).buffer(TOLERANCE, join_style="mitre")
    floors = document["floors"]
    if [floor for floor in floors if floor["plan"] == roof.key] != floors[-1:]:
        raise InputError(Text("A penthouse stands on the top floor, which needs a plan of its own. Choose that floor."))
    if not _overlaps(roof, outline, "panels", "stairs"):
        raise InputError(Text("This outline is off the roof. Draw it round the stair, from column to column."))
    name = free_name(_("Penthouse"), {*document["plans"], *(floor["name"] for floor in floors)})
    document["plans"][name] = {}
    top, edges = Sheet(document, name), sides(corners)
    spans = [span for edge in edges for span in edge.cut_at(roof.column_points())]
    for span in spans:
        top.add("columns", usual(roof, "columns"), [span.start])
        top.add("beams", usual(roof, "beams"), span)
    covering = usual(roof, "panels")
    if covering.get("span") != "two-way":
        covering["span"] = panels.span_along(min(edges, key=lambda edge: edge.length).direction)
    top.add("panels", covering, corners)
    follows, added = is_following(roof), []
    if kerb := parapet(roof):
        added += walls.add_where_bare(top, edges, kerb | {"height": _KERB_HEIGHT})
    if wall := blank_wall(roof):
        walls.clear_parapets(roof, outline, corners)
        added += walls.add_where_bare(roof, edges, wall)
    below = usual(Sheet(document, floors[-2]["plan"]), "panels") if len(floors) > 1 else {}
    for panel, shape in roof.areas("panels"):
        if outline.covers(shape):
            panel.update(occupancy="stairs", assembly=below.get("assembly", panel["assembly"]))
    floors.append({"name": name, "height": height, "plan": name})
    if follows:
        mark_outer_walls([roof, top], added)


def storeys(sheet: Sheet) -> list[Sheet]:
    """The plan of each floor but a penthouse."""
    keys = dict.fromkeys(floor["plan"] for floor in sheet.document["floors"])
    sheets = [Sheet(sheet.document, key) for key in keys]
    areas = [sum(shape.area for _, shape in each.areas("panels", "stairs")) for each in sheets[-2:]]
    return sheets[:-1] if len(areas) == 2 and areas[1] < _PENTHOUSE_SHARE * areas[0] else sheets


def is_open(sheet: Sheet) -> bool:
    """No full storey stands on it."""
    full = {each.key for each in storeys(sheet)}
    floors = [floor["plan"] for floor in sheet.document["floors"] if floor["plan"] in full]
    return sheet.key not in (sheet.document.get("ground"), *floors[:-1])


def is_a_penthouse(sheet: Sheet) -> bool:
    return sheet.key not in (sheet.document.get("ground"), *(each.key for each in storeys(sheet)))


def _overlaps(sheet: Sheet, shape: Polygon, *collections: str) -> bool:
    return bool(polygons(shapely.union_all([area for _, area in sheet.areas(*collections)]).intersection(shape)))
