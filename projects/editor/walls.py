"""Walls that follow the edge of the floor or its beams."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

from shapely import LineString, Polygon

from calculations.common.text import InputError, Text
from projects.building.geometry.plane import XY, Segment, corners_of, merged, sides
from projects.building.geometry.sheet import Element, Properties, Sheet
from projects.editor.edges import mark_outer_walls
from projects.editor.panels import bays


def add_wall(sheet: Sheet, line: Segment, properties: Properties) -> list[Element]:
    return _add_or_refuse(sheet, [line], properties)


def add_perimeter_walls(sheet: Sheet, properties: Properties) -> list[Element]:
    """Round the outside of the floor, overhangs included. From then on the plan's outer walls follow its edge."""
    parts = merged([*(shape for _, shape in sheet.areas("panels", "stairs")), *bays(sheet)])
    parts = parts or merged([shape for _, shape in sheet.framed.areas("panels", "stairs")])
    outer = [part for part in parts if not any(Polygon(other.exterior).contains_properly(part) for other in parts)]
    if not outer:
        raise InputError(Text("The plan has no floor to put walls round. Draw its beams or panels first."))
    added = _add_or_refuse(sheet, [side for part in outer for side in sides(corners_of(part))], properties)
    mark_outer_walls([sheet])
    return added


def add_walls_on(sheet: Sheet, beams: Sequence[Element], properties: Properties) -> list[Element]:
    lines = [Segment(*corners) for beam in beams if (corners := sheet.corners(beam))]
    return _add_or_refuse(sheet, lines, properties)


def add_where_bare(sheet: Sheet, lines: Iterable[Segment], properties: Properties) -> list[Element]:
    """One wall from column to column, and never a second one on top of another."""
    standing, columns = [segment for _, segment in sheet.segments("walls")], sheet.framed.column_points()
    pieces = [piece for line in lines for part in line.less(standing) for piece in part.cut_at(columns)]
    return [sheet.add("walls", properties, piece) for piece in pieces]


def clear_parapets(sheet: Sheet, outline: Polygon, corners: Sequence[XY]) -> None:
    """Takes away what lies within the outline. A parapet that runs on past one of these corners is cut there."""
    for wall, line in sheet.segments("walls"):
        pieces = line.cut_at(corners)
        outside = [piece for piece in pieces if not outline.covers(LineString(piece))]
        if wall.get("kind") == "parapet" and outside != pieces:
            sheet.remove("walls", wall)
            for piece in outside:
                sheet.add("walls", wall, piece)


def _add_or_refuse(sheet: Sheet, lines: Iterable[Segment], properties: Properties) -> list[Element]:
    added = add_where_bare(sheet, lines, properties)
    if not added:
        raise InputError(Text("Walls already stand here. Select them to change them."))
    return added
