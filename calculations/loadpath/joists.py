"""One-way panels: each joist goes to the supports that it meets."""

from __future__ import annotations

import math
from collections.abc import Sequence

import shapely

from calculations.common.text import Text
from calculations.loadpath.cells import Bearing, Cell, Edge, Lever, sweep
from calculations.loadpath.edges import boundary, free_among, inner_edges, is_on_a_face, on_centre_lines
from calculations.loadpath.faults import Fault, place
from calculations.loadpath.geometry import ROUNDING, TOLERANCE, Ring, sides
from calculations.loadpath.loads import XY
from calculations.loadpath.nearest import Nearest
from calculations.loadpath.slabs import Slab
from calculations.loadpath.spans import ALLOWANCE, Span, Spans
from calculations.loadpath.widths import cells_on_members

_A_FEW_DEGREES = math.sin(math.radians(5.01))
_GLANCING = math.tan(math.radians(10.01))


def cut_along_joists(slab: Slab, direction: XY, spans: Spans, nearby: Sequence[int], faults: list[Fault]) -> None:
    """`nearby` holds every span that might run inside the slab."""
    if not nearby and not slab.openings and (cell := _plain_bay(slab.outline, direction, spans)):
        slab.cells.append(cell)
        return
    edges = boundary(slab.shape, slab.rings, spans)
    inner = inner_edges(slab.shape, edges, spans, nearby)
    slab.is_divided, slab.free_edges = bool(inner), free_among(edges)
    slab.on_faces = any(is_on_a_face(edge, spans) for edge in edges)
    if slab.free_edges and (squared := _squared(direction, edges + inner)):
        cosine = direction[0] * squared[0] + direction[1] * squared[1]
        direction, slab.turned_by = squared, math.degrees(math.acos(min(cosine, 1)))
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


def _squared(direction: XY, edges: Sequence[Edge]) -> XY | None:
    """The direction of the edges that the joists all but follow, if those are parallel and one of them is free."""
    joist = Span.joining("", (0, 0), direction)
    lines = [(Span.joining("", *edge[:2]), edge.span) for edge in edges if math.dist(*edge[:2]) > 2 * TOLERANCE]
    lines = [(line, span) for line, span in lines if line.sine_to(joist) <= _A_FEW_DEGREES]
    free = max((line for line, span in lines if span is None), key=lambda line: line.length, default=None)
    if free is None or free.sine_to(joist) * free.length <= ROUNDING:
        return None
    if any(line.sine_to(free) * line.length > TOLERANCE / 10 for line, _ in lines):
        return None
    way = math.copysign(1, joist.along(free.direction))
    return way * free.direction[0], way * free.direction[1]


def add_joists(slab: Slab, edges: list[Edge], direction: XY, spans: Spans) -> XY | None:
    """Gives a place where joists reach no support, if there is one."""
    inner = [shapely.LineString(edge[:2]) for edge in edges if not edge.bounds_the_slab]
    crossings = shapely.get_coordinates(shapely.union_all(inner)).tolist() if inner[1:] else []
    unheld, cells = None, sweep(edges, direction, spans.all, crossings)
    for cell in cells:
        sliver = cell.t1 - cell.t0 <= TOLERANCE or cell.reach <= TOLERANCE
        if cell.low and cell.high:
            slab.cells.append(cell)
        elif cell.low or cell.high:
            lever = _edge_joist(cell, cells)
            slab.cells.append(cell._replace(lever=lever))
            slab.overhanging += [] if sliver or lever else [cell]
        elif sliver and (bearing := _nearest_bearing(cell, edges, spans)):
            slab.cells.append(cell._replace(low=bearing))
        elif on_members := cells_on_members(shapely.MultiPoint(cell.outline()).convex_hull, spans, ALLOWANCE):
            slab.cells += on_members
        elif (_glances(cell, True) or _glances(cell, False)) and (held := on_centre_lines(edges, spans)):
            wedge = Nearest(held, {}, spans.all, [cell.outline()]).cells([cell.outline()])
            slab.cells += wedge
            slab.overhanging += [] if any(each.low and each.high for each in cells) else wedge
        else:
            unheld = unheld or cell.middle
    return unheld


def _glances(cell: Cell, at_high: bool) -> bool:
    """Whether the joists leave the slab at that end through a side that all but runs with them."""
    rise = cell.high1 - cell.high0 if at_high else cell.low1 - cell.low0
    return cell.t1 - cell.t0 <= _GLANCING * abs(rise)


def _edge_joist(cell: Cell, cells: Sequence[Cell]) -> Lever | None:
    """A wedge along a free side is no cantilever: it rests on the last whole joist, and so on that one's far end."""
    is_from_low = cell.low is not None
    if not _glances(cell, is_from_low):
        return None
    grows = cell.high1 > cell.high0 if is_from_low else cell.low1 < cell.low0
    t, root = _side(cell, grows)[0], _side(cell, grows)[1 if is_from_low else 2]
    for other in cells:
        beside, low, high = _side(other, not grows)
        if abs(beside - t) > 10 * ROUNDING or abs((low if is_from_low else high) - root) > TOLERANCE:
            continue
        near, far = (other.low, other.high) if is_from_low else (other.high, other.low)
        if near and far:
            x, s = far.first if grows else far.last, high if is_from_low else low
            return Lever(Bearing(far.span, x, x), s, s)
        return _edge_joist(other, cells) if near and other.reach > cell.reach + ROUNDING else None
    return None


def _side(cell: Cell, last: bool) -> tuple[float, float, float]:
    """The t, low and high of a cell's first or last joist."""
    return (cell.t1, cell.low1, cell.high1) if last else (cell.t0, cell.low0, cell.high0)


def _nearest_bearing(cell: Cell, edges: list[Edge], spans: Spans) -> Bearing | None:
    middle = cell.middle
    held = [(edge.span, spans.all[edge.span].position(middle)) for edge in edges if edge.span is not None]
    if not held:
        return None
    span, position = min(held, key=lambda seat: math.dist(spans.all[seat[0]].point(seat[1]), middle))
    return Bearing(span, position, position)
