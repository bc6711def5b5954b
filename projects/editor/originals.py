"""What a copy is made from: the selection, and whatever stands in its place on the other plans."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import shapely

from calculations.common.text import InputError, Text
from projects.building.geometry.plane import TOLERANCE, XY
from projects.building.geometry.sheet import GRID, Element, Selection, Sheet, sheets_of
from projects.building.geometry.soundness import shape_through


class Original(NamedTuple):
    collection: str
    element: Element
    corners: list[XY]


def selected(source: Sheet, selection: Selection) -> list[Original]:
    found = [(collection, source.find(collection, name)) for collection, name in selection if collection not in GRID]
    placed = [Original(collection, each, corners) for collection, each in found if (corners := source.corners(each))]
    if not placed:
        raise InputError(Text("Select something on the plan first."))
    return _in_order(placed)


def on_other_plans(source: Sheet, chosen: Sequence[Original]) -> Iterator[tuple[Sheet, list[Original]]]:
    """A kind that stands in the same place on this plan too, and was not selected, is left out on every plan."""
    ground = shapely.union_all([shapely.make_valid(shape_through(each.corners)) for each in chosen])
    ground, document = ground.buffer(2 * TOLERANCE), source.document
    shapely.prepare(ground)

    def standing(sheet: Sheet) -> list[Original]:
        placed = (Original(collection, *each) for collection in sheet.plan for each in sheet.placed(collection))
        return [each for each in placed if ground.covers(shape_through(each.corners))]

    kinds = {each.collection for each in chosen}
    unwanted = {each.collection for each in standing(source)} - kinds
    things = {each.element.get("part_of") for each in chosen if each.collection in ("stairs", "openings")} - {None}

    def is_wanted(each: Original) -> bool:
        belongs = "panels" in kinds or each.collection in kinds or each.element.get("part_of") in things
        return belongs and each.collection not in unwanted

    used = {document.get("ground"), *(floor["plan"] for floor in document["floors"])} - {source.key}
    for sheet in (sheet for sheet in sheets_of(document) if sheet.key in used):
        wanted = list(filter(is_wanted, standing(sheet)))
        yield sheet, _in_order(_apart_from_other_floors(sheet, wanted) if "panels" in kinds else wanted)


def _apart_from_other_floors(sheet: Sheet, wanted: list[Original]) -> list[Original]:
    """Without what only borders the selection and belongs to a floor beside it, as a penthouse's side does."""
    taken, floors = {id(each.element) for each in wanted}, sheet.areas("panels", "stairs")
    own = shapely.union_all([shape for each, shape in floors if id(each) in taken])
    other = shapely.union_all([shape for each, shape in floors if id(each) not in taken]).buffer(2 * TOLERANCE)
    return [
        each
        for each in wanted
        if not other.covers(shape := shape_through(each.corners)) or shapely.dwithin(own, shape, TOLERANCE)
    ]


def _in_order(originals: list[Original]) -> list[Original]:
    """Stairs first and then panels, since each takes its place from what comes after."""
    return sorted(originals, key=lambda each: (each.collection != "stairs", each.collection != "panels"))
