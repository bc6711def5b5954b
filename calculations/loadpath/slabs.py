"""How a panel is held: the beams along and across it, and the cells into which that cuts it."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property

import numpy as np
import shapely

from calculations.common.text import Text
from calculations.loadpath import two_way
from calculations.loadpath.cells import Bearing, Cell, Edge, sweep
from calculations.loadpath.faults import Fault, place
from calculations.loadpath.geometry import (
    GRID,
    ROUNDING,
    TOLERANCE,
    Ring,
    between,
    corners,
    meeting_boxes,
    polygons_of,
    rings_of,
    sides,
)
from calculations.loadpath.loads import XY
from calculations.loadpath.spans import Span, Spans

# A two-way slab whose supports enclose less of it than this hangs out from them.
_ENCLOSED = 0.75


@dataclass
class Slab:
    """A panel less its openings."""

    id: str
    outline: Ring
    shape: shapely.Polygon | shapely.MultiPolygon
    rings: Sequence[Ring]
    area: float
    direction: XY | None  # of the joists; None for a two-way slab
    openings: shapely.Geometry | None = None
    cells: list[Cell] = field(default_factory=list)
    overhanging: list[Cell] = field(default_factory=list)
    too_long_for_two_way: bool = False
    is_divided: bool = False  # by beams across it
    free_edges: list[Edge] = field(default_factory=list)

    @cached_property
    def centroid(self) -> XY:
        centre = self.shape.centroid
        return centre.x, centre.y

    @cached_property
    def clear_span(self) -> float | None:
        """The longest joist, if the slab acts one-way."""
        one_way = self.direction is not None or self.too_long_for_two_way
        return max(cell.reach for cell in self.cells) if one_way and self.cells else None


def cut_into_cells(slab: Slab, spans: Spans, nearby: Sequence[int], faults: list[Fault]) -> None:
    """`nearby` holds every span that might run inside the slab."""
    if (
        slab.direction
        and not nearby
        and not slab.openings
        and (cell := _plain_bay(slab.outline, slab.direction, spans))
    ):
        slab.cells.append(cell)
        return
    edges = _boundary(slab.rings, spans)
    inner = _inner_edges(slab.shape, edges, spans, nearby) if nearby else []
    slab.is_divided = bool(inner)
    slab.free_edges = [edge for edge in edges if edge.span is None and math.dist(*edge[:2]) > 2 * TOLERANCE]
    if slab.direction is not None:
        if unheld := _add_joists(slab, edges + inner, slab.direction, spans):
            text = Text("Its joists at {place} reach no beam. Add a beam, or turn the joists.", place=place(unheld))
            faults.append(Fault("panels", slab.id, text))
        return
    # A duct does not change the way that a bay spans, so bays are found before the openings are cut.
    whole = shapely.Polygon(slab.outline)
    across = _inner_edges(whole, _boundary([slab.outline], spans), spans, nearby) if slab.openings else inner
    for outline in _bays(whole, across) if across else [slab.outline]:
        bay = shapely.Polygon(outline) if across else whole
        for part in less_openings(bay, slab.openings):
            rings = [outline] if part is bay else rings_of(part)
            edges = _boundary(rings, spans)
            if across:
                within = meeting_boxes(np.array([part.bounds]), spans.boxes, -TOLERANCE)[1].tolist()
                edges += _inner_edges(part, edges, spans, within)
            _add_two_way(slab, part, outline, rings, edges, spans, faults)


def _plain_bay(ring: Ring, direction: XY, spans: Spans) -> Cell | None:
    """The common case needs no sweep: four beams, two of which run with the joists."""
    held = [spans.by_ends.get(side) for side in sides(ring)]
    if len(held) != 4 or None in held:
        return None
    ux, uy = direction
    s, t = [x * ux + y * uy for x, y in ring], [y * ux - x * uy for x, y in ring]
    first = 0 if abs(t[0] - t[1]) > ROUNDING else 1  # a side that the joists end on
    a, b, c, d = first, first + 1, first + 2, (first + 3) % 4
    near, far = held[a], held[c]
    if near is None or far is None or abs(t[b] - t[c]) > 1e-12 or abs(t[a] - t[d]) > 1e-12:
        return None
    if t[a] > t[b]:
        a, b, c, d = b, a, d, c
    if s[a] > s[d]:
        a, b, c, d, near, far = d, c, b, a, far, near
    low, high = spans.all[near].position, spans.all[far].position
    ends = Bearing(near, low(ring[a]), low(ring[b])), Bearing(far, high(ring[d]), high(ring[c]))
    return Cell(direction, t[a], t[b], s[a], s[b], s[d], s[c], *ends)


def less_openings(shape: shapely.Polygon, openings: shapely.Geometry | None) -> list[shapely.Polygon]:
    """What is left of a shape, without strips narrower than the tolerance; the shape itself if it is untouched."""
    if openings is None or not shape.intersects(openings) or shape.intersection(openings, grid_size=GRID).area <= 1e-8:
        return [shape]
    shrunk = shapely.buffer(
        shape.difference(openings, grid_size=GRID), -TOLERANCE / 2, join_style="mitre", mitre_limit=1e3
    )
    return polygons_of(shapely.buffer(shrunk, TOLERANCE / 2, join_style="mitre", mitre_limit=1e3))


def _boundary(rings: Sequence[Ring], spans: Spans) -> list[Edge]:
    edges = []
    for ring in rings:
        for start, end in sides(ring):
            for low, high, span in spans.along(start, end):
                edges.append(
                    Edge(
                        between(start, end, low) if low else start, between(start, end, high) if high < 1 else end, span
                    )
                )
    return edges


def _inner_edges(shape: shapely.Geometry, boundary: list[Edge], spans: Spans, nearby: Sequence[int]) -> list[Edge]:
    inner = []
    for index in nearby:
        span = spans.all[index]
        held = [sorted((span.position(edge.start), span.position(edge.end))) for edge in boundary if edge.span == index]
        reached = 0.0
        for low, high in [*sorted(held), [span.length, span.length]]:
            if low - reached > TOLERANCE:
                stretch = shapely.LineString([span.point(reached), span.point(low)])
                for part in shapely.get_parts(stretch.intersection(shape)):
                    if part.length > 2 * TOLERANCE:
                        first, *_, last = part.coords
                        inner.append(Edge(first, last, index, bounds_the_slab=False))
            reached = max(reached, high)
    return inner


def _bays(shape: shapely.Polygon, inner: list[Edge]) -> list[Ring]:
    """The parts into which the beams inside a slab divide it."""
    cutters = [Span.joining("", edge.start, edge.end) for edge in inner]
    # Each is lengthened so that it surely crosses what it ends on.
    lines = [shapely.LineString([cut.point(-2 * TOLERANCE), cut.point(cut.length + 2 * TOLERANCE)]) for cut in cutters]
    faces = shapely.polygonize(shapely.get_parts(shapely.union_all([shape.boundary, *lines], grid_size=GRID)))
    bays = [face for face in polygons_of(faces) if face.area > 1e-6 and shape.contains(face.point_on_surface())]
    return [corners(rings_of(bay)[0], 1e-7) for bay in bays]


def _add_joists(slab: Slab, edges: list[Edge], direction: XY, spans: Spans) -> XY | None:
    """Gives a place where joists reach no support, if there is one."""
    inner = [shapely.LineString(edge[:2]) for edge in edges if not edge.bounds_the_slab]
    crossings = shapely.get_coordinates(shapely.union_all(inner)).tolist() if inner[1:] else []
    unheld = None
    for cell in sweep(edges, direction, spans.all, crossings):
        if cell.low and cell.high:
            slab.cells.append(cell)
            continue
        sliver = cell.t1 - cell.t0 <= TOLERANCE or cell.reach <= TOLERANCE
        if cell.low or cell.high:
            slab.cells.append(cell)
            slab.overhanging += [] if sliver else [cell]
        elif sliver and (bearing := _nearest_bearing(cell, edges, spans)):
            slab.cells.append(cell._replace(low=bearing))
        else:
            unheld = unheld or _middle(cell)
    return unheld


def _middle(cell: Cell) -> XY:
    return cell.point((cell.low0 + cell.low1 + cell.high0 + cell.high1) / 4, (cell.t0 + cell.t1) / 2)


def _nearest_bearing(cell: Cell, edges: list[Edge], spans: Spans) -> Bearing | None:
    middle = _middle(cell)
    held = [(edge.span, spans.all[edge.span].position(middle)) for edge in edges if edge.span is not None]
    if not held:
        return None
    span, position = min(held, key=lambda seat: math.dist(spans.all[seat[0]].point(seat[1]), middle))
    return Bearing(span, position, position)


def _add_two_way(
    slab: Slab,
    bay: shapely.Polygon,
    outline: Ring,
    rings: Sequence[Ring],
    edges: list[Edge],
    spans: Spans,
    faults: list[Fault],
) -> None:
    direction, trial = two_way.one_way_direction(outline, edges), replace(slab, cells=[], overhanging=[])
    # Between two openings there may be no strip from beam to beam, and the slab must then act two-way after all.
    if direction and not _add_joists(trial, edges, direction, spans):
        slab.too_long_for_two_way = True
        slab.cells += trial.cells
        slab.overhanging += trial.overhanging
        return
    held = [edge for edge in edges if edge.span is not None]
    if not held:
        faults.append(Fault("panels", slab.id, Text("No beam or bearing wall holds it. Add one along an edge.")))
    elif cells := two_way.rectangle_cells(edges, spans.all):
        slab.cells += cells
    elif len(held) > two_way.MOST_EDGES:
        text = Text("A two-way panel may rest on at most {most} edges. Split it.", most=two_way.MOST_EDGES)
        faults.append(Fault("panels", slab.id, text))
    else:
        cells = two_way.nearest_edge_cells(rings, held, spans.all)
        slab.cells += cells
        enclosed = shapely.MultiPoint([end for edge in held for end in edge[:2]]).convex_hull
        if enclosed.intersection(bay).area < _ENCLOSED * bay.area:
            slab.overhanging += cells
