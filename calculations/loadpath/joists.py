"""One-way panels: each joist goes to the supports that it meets."""

from __future__ import annotations

import math
from collections.abc import Sequence

import shapely

from calculations.common.text import Text
from calculations.loadpath.cells import Bearing, Cell, Edge, sweep
from calculations.loadpath.edges import boundary, free_among, inner_edges
from calculations.loadpath.faults import Fault, place
from calculations.loadpath.geometry import ROUNDING, TOLERANCE, Ring, sides
from calculations.loadpath.loads import XY
from calculations.loadpath.slabs import Slab
from calculations.loadpath.spans import Spans


def cut_along_joists(slab: Slab, direction: XY, spans: Spans, nearby: Sequence[int], faults: list[Fault]) -> None:
    """`nearby` holds every span that might run inside the slab."""
    if not nearby and not slab.openings and (cell := _plain_bay(slab.outline, direction, spans)):
        slab.cells.append(cell)
        return
    edges = boundary(slab.shape, slab.rings, spans)
    inner = inner_edges(slab.shape, edges, spans, nearby)
    slab.is_divided, slab.free_edges = bool(inner), free_among(edges)
    if unheld := add_joists(slab, edges + inner, direction, spans):
        text = Text("Its joists at {place} reach no beam. Add a beam, or turn the joists.", place=place(unheld))
        faults.append(Fault("panels", slab.id, text))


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


def add_joists(slab: Slab, edges: list[Edge], direction: XY, spans: Spans) -> XY | None:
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
            unheld = unheld or cell.middle
    return unheld


def _nearest_bearing(cell: Cell, edges: list[Edge], spans: Spans) -> Bearing | None:
    middle = cell.middle
    held = [(edge.span, spans.all[edge.span].position(middle)) for edge in edges if edge.span is not None]
    if not held:
        return None
    span, position = min(held, key=lambda seat: math.dist(spans.all[seat[0]].point(seat[1]), middle))
    return Bearing(span, position, position)
