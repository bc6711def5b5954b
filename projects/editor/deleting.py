"""Deleting elements, and mending what they leave behind."""

from __future__ import annotations

from shapely import Polygon

from projects.building.geometry.partitions import covers_the_rooms, indoors
from projects.building.geometry.plane import Segment
from projects.building.geometry.sheet import CARRIERS, Selection, Sheet
from projects.editor.joining import join_over
from projects.editor.panels import floor_over, merge_across


def delete(sheet: Sheet, selection: Selection) -> None:
    doomed = [(collection, sheet.find(collection, name)) for collection, name in selection]
    if sum(collection == "panels" for collection, _ in doomed) == len(sheet.elements("panels")):
        inside = indoors(sheet)
        for partition in sheet.elements("partitions"):
            if covers_the_rooms(partition, inside):
                partition["panels"] = []  # it waits for the panels to be found again
    for collection, element in doomed:
        sheet.remove(collection, element)
        sheet.hand_over(collection, element["id"], [])
    places = [(collection, corners) for collection, element in doomed if (corners := sheet.corners(element))]
    for collection, corners in places:
        if collection == "columns":
            join_over(sheet, corners[0])
        elif collection == "stairs" and (well := Polygon(corners)).is_valid:
            floor_over(sheet, well)
    level = [element for collection, element in doomed if collection in CARRIERS and not element.get("lower_end")]
    lines, left = [Segment(*corners) for each in level if (corners := sheet.corners(each))], sheet.carriers()
    merge_across(sheet, [part for line in lines for part in line.less(left)])  # a ring beam leaves its wall
