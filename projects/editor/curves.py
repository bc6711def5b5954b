"""Curved beams, and the floor's edge that follows them."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import count, pairwise

import shapely
from shapely import LineString, Polygon

from calculations.common.text import InputError, Text
from projects.building.geometry.arcs import facet_corners
from projects.building.geometry.beams import tips
from projects.building.geometry.plane import TOLERANCE, XY, Segment, corners_of, merged, polygons, without_holes
from projects.building.geometry.sheet import Element, Properties, Sheet
from projects.editor import panels


def add_curve(sheet: Sheet, points: Sequence[XY], properties: Properties, *, floored: bool = True) -> list[Element]:
    """`points` are its two ends and one on the arc. It rests on the columns and cantilevers' tips that it passes."""
    if len(points) != 3:
        raise InputError(Text("Give both ends, then a point on the arc."))
    corners = facet_corners(points[0], points[1], points[2], [*sheet.column_points(), *tips(sheet)])
    facets, standing = [Segment(*pair) for pair in pairwise(corners)], [line for _, line in sheet.level_beams()]
    if any(facet.less(standing) != [facet] for facet in facets):
        raise InputError(Text("A beam already runs here. Select it to change it."))
    stem, added = _free_stem(sheet), []
    for number, facet in enumerate(facets, 1):
        added.append(sheet.add("beams", {**properties, "joined": True} if number > 1 else properties, facet))
        added[-1]["id"] = f"{stem}.{number}"
    divided = panels.divide_crossed(sheet, LineString(corners))
    if floored:
        _trim_floor(sheet, divided, LineString(corners))
        _extend_floor(sheet, corners)
    return added


def _free_stem(sheet: Sheet) -> str:
    taken = {beam["id"].partition(".")[0] for beam in sheet.elements("beams")}
    return next(stem for number in count(1) if (stem := f"ARC{number}") not in taken)


def _trim_floor(sheet: Sheet, divided: Sequence[Element], arc: LineString) -> None:
    """What the arc has cut off goes, unless beams run all round it."""
    framed = shapely.union_all(panels.bays(sheet))
    for panel, shape in sheet.areas("panels"):
        is_outside = not framed.is_empty and not framed.covers(shape.representative_point())
        if panel in divided and is_outside and shape.distance(arc) <= TOLERANCE:
            sheet.remove("panels", panel)
            sheet.hand_over("panels", panel["id"], [])


def _extend_floor(sheet: Sheet, corners: Sequence[XY]) -> None:
    """Over each bare part of a bay that the arc closes. A panel in that bay grows; else it gets one of its own."""
    arc, chord = LineString(corners), Segment(corners[0], corners[-1])
    edge, lens = arc.buffer(TOLERANCE), shapely.make_valid(Polygon(corners))
    taken = shapely.union_all(merged(shape for _, shape in sheet.areas("panels", "stairs", "openings")))
    for bare in (part for bay in panels.bays(sheet) for part in polygons(bay.difference(taken))):
        floor = sheet.areas("panels")
        if not floor or bare.exterior.intersection(edge).length < 10 * TOLERANCE or not polygons(bare & lens):
            continue
        inside = bare.representative_point()
        bay = next(bay for bay in panels.bays(sheet) if bay.covers(inside))
        within = [pair for pair in floor if bay.covers(pair[1].representative_point())]
        nearest, shape = min(within or floor, key=lambda pair: pair[1].distance(inside))
        whole = merged([shape, bare]) if within else []
        if len(whole) == 1 and not whole[0].interiors:
            sheet.place(nearest, corners_of(whole[0]))
            continue
        span = nearest["span"] if nearest["span"] == "two-way" else panels.span_along(chord.normal)
        for piece in without_holes(bare):
            sheet.add("panels", nearest | {"span": span}, corners_of(piece))
