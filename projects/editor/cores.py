"""What runs up through a building: stairs, light wells, and the penthouse over them."""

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
    others = [other for other in _storeys(sheet) if other.key != sheet.key] if every_plan else []
    others = [other for other in others if _overlaps(other, well, "panels") and not _overlaps(other, well, collection)]
    for each in (sheet, *others):
        with partitions_following(each):
            if framed:
                frame.add_trimmers(each, sides(corners), usual(each, "beams"))
            if collection == "stairs":
                panels.add_stair(each, corners, properties)
            else:
                each.add(collection, properties, corners)
        if walled and (wall := parapet(each) if _is_open(each) else blank_wall(each)):
            walls.add_where_bare(each, sides(corners), wall)
    if collection == "stairs" and walled and every_plan:
        _wall_the_foot(sheet.document, corners)


def _wall_the_foot(document: Document, corners: Sequence[XY]) -> None:
    """The stair starts from the ground, so its walls do too, where the ground's are drawn."""
    if document.get("ground") in document["plans"]:
        ground = Sheet(document, document["ground"])
        if ground.elements("walls") and _overlaps(ground.framed, Polygon(corners), "stairs"):
            walls.add_where_bare(ground, sides(corners), blank_wall(ground))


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
    if kerb := parapet(roof):
        walls.add_where_bare(top, edges, kerb | {"height": _KERB_HEIGHT})
    if wall := blank_wall(roof):
        walls.clear_parapets(roof, outline, corners)
        walls.add_where_bare(roof, edges, wall)
    below = usual(Sheet(document, floors[-2]["plan"]), "panels") if len(floors) > 1 else {}
    for panel, shape in roof.areas("panels"):
        if outline.covers(shape):
            panel.update(occupancy="stairs", assembly=below.get("assembly", panel["assembly"]))
    floors.append({"name": name, "height": height, "plan": name})


def _storeys(sheet: Sheet) -> list[Sheet]:
    """The plan of each floor but a penthouse."""
    keys = dict.fromkeys(floor["plan"] for floor in sheet.document["floors"])
    sheets = [Sheet(sheet.document, key) for key in keys]
    areas = [sum(shape.area for _, shape in each.areas("panels", "stairs")) for each in sheets[-2:]]
    return sheets[:-1] if len(areas) == 2 and areas[1] < _PENTHOUSE_SHARE * areas[0] else sheets


def _is_open(sheet: Sheet) -> bool:
    """No full storey stands on it."""
    storeys = {each.key for each in _storeys(sheet)}
    floors = [floor["plan"] for floor in sheet.document["floors"] if floor["plan"] in storeys]
    return sheet.key not in floors[:-1]


def _overlaps(sheet: Sheet, shape: Polygon, *collections: str) -> bool:
    return bool(polygons(shapely.union_all([area for _, area in sheet.areas(*collections)]).intersection(shape)))
