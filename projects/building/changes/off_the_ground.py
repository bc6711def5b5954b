"""When a basement is dug under a storey, what stood on the ground stands on the basement's roof."""

from copy import deepcopy

import shapely

from calculations.loadpath.spans import ALLOWANCE
from projects.building.geometry.sheet import Document, Element, Sheet

_STANDING = ("walls", "point_loads", "line_loads", "patch_loads")


def keep_on_the_new_floor(document: Document, key: str) -> None:
    """The new plan is a copy of another floor's, whose walls and uses give way to the ground's. What lies outside it,
    such as a yard's wall, stays on the ground."""
    ground, floor = Sheet(document, document["ground"]), Sheet(document, key)
    if any(each["plan"] == ground.key for each in document["floors"]):
        ground = Sheet(deepcopy(document), ground.key)  # that floor keeps its own
    _take_uses(ground, floor)
    carriers = [shapely.LineString(line) for line in floor.carriers()]
    held = shapely.union_all([*(shape for _, shape in floor.areas("panels")), *carriers]).buffer(ALLOWANCE)
    for collection in _STANDING:
        moved = [each for each, corners in ground.placed(collection) if held.covers(_shape(corners))]
        if moved:
            ground.plan[collection] = [each for each in ground.elements(collection) if each not in moved]
            floor.plan[collection] = moved
    if partitions := ground.plan.pop("partitions", None):
        floor.plan["partitions"] = [each | {"panels": _panels_under(each, ground, floor)} for each in partitions]
        ground.plan["partitions"] = []


def drop_overhangs(document: Document, key: str) -> None:
    """The consoles and balconies of the floor that the new plan was copied from do not reach down to it."""
    floor = Sheet(document, key)
    names = {panel.get("part_of") for panel in floor.elements("panels")} - {None}
    for collection in ("panels", "beams", "walls"):
        for part in [each for each in floor.elements(collection) if each.get("part_of") in names]:
            floor.remove(collection, part)
            floor.hand_over(collection, part["id"], [])


def _shape(corners: list[tuple[float, float]]) -> shapely.Geometry:
    return shapely.LineString(corners) if corners[1:] else shapely.Point(corners[0])


def _take_uses(ground: Sheet, floor: Sheet) -> None:
    below = ground.areas("panels")
    for panel, shape in floor.areas("panels"):
        if under := next((each for each, area in below if area.covers(shape.point_on_surface())), None):
            panel["occupancy"] = deepcopy(under["occupancy"])


def _panels_under(partitions: Element, ground: Sheet, floor: Sheet) -> list[str]:
    """The floor's panels in the place of those that they were spread over. None means all."""
    spread = shapely.union_all(
        [shape for each, shape in ground.areas("panels") if each["id"] in partitions.get("panels", ())]
    )
    return [panel["id"] for panel, shape in floor.areas("panels") if spread.intersects(shape.point_on_surface())]
