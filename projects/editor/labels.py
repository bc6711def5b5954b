"""What is written on panels and beside walls, where it goes, and how much room it needs."""

import math
from collections.abc import Sequence
from functools import lru_cache
from html import escape

import shapely

from projects.building.geometry.plane import XY, Segment, polygons
from projects.building.geometry.sheet import Element
from projects.common.drawing import colours, symbols
from projects.common.drawing.canvas import text_width
from projects.editor.panels import joist_angle
from projects.editor.zooming import LETTERING, Rank, ZoomingDrawing

_BORDER, _LINE, _WALL_LABEL = 10, 14, 16  # pixels
_TURN = (
    '<g data-turn="panels:{key}" transform="translate({x:.1f} {y:.1f})">'
    '<circle r="8"/><path d="M4 0A4 4 0 1 0 0 4M1.5 -1L4 1.5 6.5 -1"/></g>'
)


@lru_cache(maxsize=32)  # most edits move nothing
def clear_places(
    outlines: tuple[tuple[XY, ...], ...], members: tuple[Segment, ...], openings: tuple[shapely.Polygon, ...]
) -> list[tuple[XY, float, float]]:
    """For each outline, the middle, width and height of its largest part that is clear of members and openings."""
    lines = shapely.MultiLineString(members).buffer(0.05, quad_segs=1, cap_style="square")
    obstacles, places = shapely.union_all([lines, *openings]), []
    for outline in outlines:
        whole = shapely.make_valid(shapely.Polygon(outline))
        solid = max(polygons(whole.difference(obstacles)), key=lambda part: part.area, default=whole)
        centre = solid.centroid if solid.buffer(-0.3).covers(solid.centroid) else solid.representative_point()
        left, bottom, right, top = solid.bounds
        places.append(((centre.x, centre.y), right - left, top - bottom))
    return places


def write_on_panel(
    drawing: ZoomingDrawing, panel: Element, place: tuple[XY, float, float], loads: Sequence[str], *, has_joists: bool
) -> None:
    """The joists' mark in the middle, the dead load over it and the others under it, and the id over all."""
    centre, width, height = place

    def needs(across: float, high: float) -> float:
        return max((across + _BORDER) / max(width, 0.01), (high + _BORDER) / max(height, 0.01))

    if has_joists:
        angle = None if panel["span"] == "two-way" else math.radians(joist_angle(panel["span"]))
        with drawing.label(centre, Rank.JOISTS, needs(10, 10)):
            symbols.joist_mark(drawing, centre, None if angle is None else (math.cos(angle), math.sin(angle)), 10)
    if loads:
        widest = max(text_width(words, LETTERING - 1) for words in loads)
        with drawing.label(centre, Rank.PANEL_LOAD, needs(widest, 48 + 2 * _LINE * max(len(loads) - 2, 0))):
            for row, words in enumerate(loads):
                drawing.write(centre, left_to_right(words), up=-4 - _LINE * row if row else 18)
    with drawing.label(centre, Rank.NAME, needs(text_width(panel["id"], LETTERING - 1), 78)):
        drawing.write(centre, panel["id"], up=33, colour=colours.MUTED)
    if has_joists and panel["span"] != "two-way":
        with drawing.label(centre, Rank.BUTTON, needs(62, 30)):
            x, y = drawing.paper(drawing.moved(centre, 24))
            drawing.parts.append(_TURN.format(key=escape(panel["id"]), x=x, y=y))


def write_beside_wall(drawing: ZoomingDrawing, line: Segment, words: str) -> None:
    """On the side away from the middle of the plan, so that an outer wall's is outside it; failing that, the other."""
    left, bottom, right, top = drawing.bounds
    away = -_WALL_LABEL if line.across(((left + right) / 2, (bottom + top) / 2)) > 0 else _WALL_LABEL
    (across, up), middle = line.normal, line.middle
    for off in (away, -away):
        with drawing.label(middle, Rank.WALL_LOAD, (text_width(words, LETTERING - 2) + 4) / max(line.length, 0.01)):
            drawing.tag(middle, left_to_right(words), across * off, up * off, upright=abs(across) > abs(up))


def left_to_right(words: str) -> str:
    """Persian digits too."""
    return f"\u202d{words}\u202c"
