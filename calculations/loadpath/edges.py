"""The beams and bearing walls along a slab's sides, and across it."""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator, Sequence

import shapely

from calculations.loadpath.cells import Edge
from calculations.loadpath.geometry import TOLERANCE, Ring, between, sides
from calculations.loadpath.loads import XY
from calculations.loadpath.spans import Spans


def boundary(shape: shapely.Geometry, rings: Sequence[Ring], spans: Spans) -> list[Edge]:
    """The sides of a shape, cut wherever what holds them changes."""
    edges: list[Edge] = []
    for ring in rings:
        for start, end in sides(ring):
            for low, high, span in spans.along(start, end):
                edge = _part(start, end, low, high, span)
                edges += [edge] if span is not None else _on_faces(edge, shape, spans)
    return edges


def _part(start: XY, end: XY, low: float, high: float, span: int | None) -> Edge:
    return Edge(between(start, end, low) if low else start, between(start, end, high) if high < 1 else end, span)


def _on_faces(edge: Edge, shape: shapely.Geometry, spans: Spans) -> Iterator[Edge]:
    """An edge that stops short of a centre line, within the member's width, rests on it. One that passes it is free."""
    start, end = edge[:2]
    reached = 0.0
    for low, high, index in spans.along(start, end, wide=True) if math.dist(start, end) > TOLERANCE else ():
        if index is None:
            continue
        span = spans.all[index]
        first, last = (span.across(between(start, end, fraction)) for fraction in (low, high))
        crossing = [low + (high - low) * first / (first - last)] if first * last < -(TOLERANCE**2) else []
        for near, far in zip([low, *crossing], [*crossing, high], strict=True):
            x, y = between(start, end, (near + far) / 2)
            step = -math.copysign(TOLERANCE / 10, span.across((x, y)))
            if not shapely.intersects_xy(shape, x + step * span.normal[0], y + step * span.normal[1]):
                if near > reached:
                    yield _part(start, end, reached, near, None)
                yield _part(start, end, near, far, index)
                reached = far
    if reached < 1:
        yield _part(start, end, reached, 1.0, None)


def inner_edges(shape: shapely.Geometry, around: list[Edge], spans: Spans, nearby: Sequence[int]) -> list[Edge]:
    inner = []
    for index in nearby:
        span = spans.all[index]
        held = [sorted((span.position(edge.start), span.position(edge.end))) for edge in around if edge.span == index]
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


def free_among(edges: Iterable[Edge]) -> list[Edge]:
    return [edge for edge in edges if edge.span is None and math.dist(*edge[:2]) > 2 * TOLERANCE]


def is_on_a_face(edge: Edge, spans: Spans) -> bool:
    if edge.span is None or edge[:2] in spans.by_ends:
        return False
    return max(abs(spans.all[edge.span].across(end)) for end in edge[:2]) > TOLERANCE


def on_centre_lines(held: Iterable[Edge], spans: Spans) -> list[Edge]:
    """The stretches of span under some edges, each once."""
    stretches: list[tuple[int, float, float]] = []
    ends = [(span, sorted(map(spans.all[span].position, (a, b)))) for a, b, span, _ in held if span is not None]
    for index, (low, high) in sorted(ends):
        if stretches and stretches[-1][0] == index and low <= stretches[-1][2] + TOLERANCE:
            _, low, reached = stretches.pop()
            high = max(high, reached)
        stretches.append((index, low, high))
    return [
        Edge(spans.all[index].point(low), spans.all[index].point(high), index)
        for index, low, high in stretches
        if high - low > 1e-6
    ]
