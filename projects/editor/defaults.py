"""What a new element starts as: like most of its kind on the plan."""

import json
from collections import Counter
from collections.abc import Sequence
from typing import Any

from projects.building.geometry.sheet import Element, Sheet, properties_of, sheets_of

PENTHOUSE_HEIGHT = 2.6
_PARTICULAR = (
    "kll",
    "founded",
    "cantilever",
    "joined",
    "lower_end",
    "carries_crossing",
    "lateral_only",
    "edge",
    "part_of",
)
_BUILD_UPS = {"panels": "floor", "walls": "wall", "bearing_walls": "wall"}


def usual(sheet: Sheet, collection: str) -> Element:
    """Only members are taken from other plans: a roof's panels and parapets would be wrong on a floor."""
    is_member = collection in ("columns", "beams")
    alike = sheet.elements(collection) if is_member or collection in _BUILD_UPS else []
    if is_member and not alike:
        alike = [element for other in sheets_of(sheet.document) for element in other.elements(collection)]
    if not alike:
        return _first_build_up(sheet, _BUILD_UPS.get(collection))
    if collection == "panels" and (shapes := sheet.areas("panels")):
        # By area, or the scraps round a stair would outvote the roof.
        return commonest([panel for panel, _ in shapes], [shape.area for _, shape in shapes])
    return commonest(alike)


def blank_wall(sheet: Sheet) -> Element:
    """The usual full wall, one without windows if there is any, from this plan or else from another.

    A masonry house may have none, and then it is built like its bearing walls.
    """
    if wall := _usual_wall(sheet, "wall"):
        return wall
    built = [wall.get("assembly") for each in sheets_of(sheet.document) for wall in each.elements("bearing_walls")]
    commonest_first = Counter(filter(None, built)).most_common()
    return {"assembly": commonest_first[0][0]} if commonest_first else {}


def parapet(sheet: Sheet) -> Element:
    return _usual_wall(sheet, "parapet")


def _usual_wall(sheet: Sheet, kind: str) -> Element:
    """Empty if the building has none of this kind."""
    for each in (sheet, *sheets_of(sheet.document)):
        if alike := [wall for wall in each.elements("walls") if wall.get("kind", "wall") == kind]:
            return commonest([wall for wall in alike if not wall.get("openings")] or alike)
    return {}


def commonest(alike: list[Element], weights: Sequence[float] = ()) -> Element:
    # Joists alternate in a chequerboard, and must not split the vote.
    makes = [json.dumps(_shared(element) | {"span": None}) for element in alike]
    votes = dict.fromkeys(makes, 0.0)
    for make, weight in zip(makes, weights or [1] * len(makes), strict=True):
        votes[make] += weight
    return _shared(alike[makes.index(max(votes, key=votes.__getitem__))])


def _shared(element: Element) -> Element:
    return {key: value for key, value in properties_of(element).items() if key not in _PARTICULAR}


def _first_build_up(sheet: Sheet, kind: str | None) -> dict[str, Any]:
    names = [name for name, assembly in sheet.document.get("assemblies", {}).items() if assembly.get("kind") == kind]
    return {"assembly": names[0]} if kind and names else {}
