"""Geometry that is legal but sends load where its author most likely did not mean it to go."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence

import numpy as np
import shapely

from calculations.common.text import Amount, Text
from calculations.loadpath.cells import Edge
from calculations.loadpath.faults import Fault, place
from calculations.loadpath.frame import Frame
from calculations.loadpath.geometry import TOLERANCE, between, polygons_of
from calculations.loadpath.loads import XY
from calculations.loadpath.slabs import Slab
from calculations.loadpath.spans import Span

_LONGEST_USUAL_OVERHANG = 3.0
_HALF_A_WIDE_BEAM = 0.35
_WIDEST_DUCT = 0.6
_SMALLEST_BAY = 1.0
_PARALLEL = 0.05


def find_slips(
    frame: Frame, slabs: Sequence[Slab], voids: Sequence[shapely.Polygon], known: Sequence[Fault]
) -> Iterator[Fault]:
    """`voids` is the ground that is meant to have no panel: openings and stairs."""
    named = {fault.element for fault in known if fault.collection == "columns"}
    yield from _bare_bays(frame, slabs, voids)
    shapes = np.array([slab.shape for slab in slabs], dtype=object)
    for slab in slabs:
        if (
            slab.free_edges
            and not slab.column_areas
            and (text := _missed_beam(frame, slab) or _missing_beam(slab, shapes))
        ):
            yield Fault("panels", slab.id, text, "warning")
    loaded = {*frame.end_columns.ravel().tolist(), *(column for slab in slabs for column in slab.column_areas)}
    for index, column in enumerate(frame.columns):
        if index in loaded or column.id in named or frame.spans.under([column.at]):
            continue
        if shapely.dwithin(shapes, shapely.Point(column.at), TOLERANCE).any():
            text = Text(
                "No beam ends on it, so it gets none of this floor's load. Draw its beams, or make the panel "
                "two-way if it is a flat slab."
            )
            yield Fault("columns", column.id, text, "warning")


def _bare_bays(frame: Frame, slabs: Sequence[Slab], voids: Sequence[shapely.Polygon]) -> Iterator[Fault]:
    """A deleted or forgotten panel takes its load with it, and what is left still balances."""
    spans = frame.spans.all
    nodes = {end for span in spans for end in (span.start, span.end)}
    most_bays = len(spans) + len(frame.seats) - len(nodes) + 1  # by Euler's formula
    if not slabs or not spans or sum(not slab.free_edges for slab in slabs) >= most_bays:
        return
    # Each line is lengthened so that it surely crosses what it ends on.
    lines = shapely.linestrings([[span.point(-TOLERANCE), span.point(span.length + TOLERANCE)] for span in spans])
    bays = polygons_of(shapely.polygonize(shapely.get_parts(shapely.union_all(lines, grid_size=1e-6))))
    ground = np.array([*(shapely.Polygon(slab.outline) for slab in slabs), *voids], dtype=object)
    for bay in bays:
        inside = bay.point_on_surface()
        if bay.area > _SMALLEST_BAY and not shapely.intersects(ground, inside).any():
            text = Text(
                "The bay at {place} has beams all round and no panel, so it has no load. Draw a panel there, or an "
                "opening if it has no floor.",
                place=place((inside.x, inside.y)),
            )
            yield Fault("beams", min(spans, key=lambda span: _distance(span, inside)).member, text, "warning")


def _distance(span: Span, point: shapely.Point) -> float:
    return math.dist(span.point(span.position((point.x, point.y))), (point.x, point.y))


def _missed_beam(frame: Frame, slab: Slab) -> Text | None:
    """As when a panel is drawn to the face of its beam and not to the centre line."""
    holders = {bearing.span for cell in slab.cells for bearing in (cell.low, cell.high) if bearing}
    for edge in slab.free_edges:
        line, middle = Span.joining("", edge.start, edge.end), between(edge.start, edge.end, 0.5)
        (dx, dy), (ux, uy) = (np.array(middle) - frame.spans.starts).T, frame.spans.directions.T
        along, gaps = dx * ux + dy * uy, np.abs(dy * ux - dx * uy)
        beside = (np.abs(ux * line.direction[1] - uy * line.direction[0]) < _PARALLEL) & (gaps < _HALF_A_WIDE_BEAM)
        for index in np.flatnonzero(beside & (along > 0) & (along < frame.spans.lengths)).tolist():
            if index not in holders and _takes_load(slab, line) and _is_outer(slab, middle):
                return Text(
                    "Its edge stops {gap} short of {beam}, which gets none of its load. Draw it to the centre line.",
                    gap=Amount(float(gaps[index]), "m"),
                    beam=frame.spans.all[index].member,
                )
    return None


def _missing_beam(slab: Slab, shapes: np.ndarray) -> Text | None:
    """A forgotten beam turns a bay into an overhang."""
    for edge in slab.free_edges:
        line = Span.joining("", edge.start, edge.end)
        takes_load = line.length > _HALF_A_WIDE_BEAM and _takes_load(slab, line)
        if takes_load and all(shapely.contains_xy(shapes, *point).any() for point in _either_side(edge)):
            return Text(
                "It ends at {place} against another panel with no beam between, and that edge is taken as free. "
                "Add the beam, or join the panels.",
                place=place(between(edge.start, edge.end, 0.5)),
            )
    for edge in slab.free_edges if slab.overhanging and slab.direction else ():
        line, middle = Span.joining("", edge.start, edge.end), between(edge.start, edge.end, 0.5)
        if line.length > _WIDEST_DUCT + TOLERANCE and _takes_load(slab, line) and not _is_outer(slab, middle):
            return Text(
                "Its joists end at an opening at {place} with no beam, and are taken as cantilevers. Add a trimmer "
                "beam if there is one.",
                place=place(middle),
            )
    reach = max((cell.reach for cell in slab.overhanging), default=0)
    if reach > _LONGEST_USUAL_OVERHANG + TOLERANCE:
        return Text("It overhangs by {reach}. Check that no beam is missing.", reach=Amount(reach, "m"))
    return None


def _takes_load(slab: Slab, edge: Span) -> bool:
    """An edge along the joists would take none, beam or no beam."""
    if slab.direction is None:
        return True
    return abs(slab.direction[0] * edge.direction[1] - slab.direction[1] * edge.direction[0]) > _PARALLEL


def _is_outer(slab: Slab, point: XY) -> bool:
    """On the outline that was drawn, and not round an opening."""
    return bool(shapely.LinearRing(slab.outline).dwithin(shapely.Point(point), TOLERANCE))


def _either_side(edge: Edge) -> list[XY]:
    (x, y), (ux, uy) = between(edge.start, edge.end, 0.5), Span.joining("", edge.start, edge.end).direction
    return [(x - uy * step, y + ux * step) for step in (2 * TOLERANCE, -2 * TOLERANCE)]
