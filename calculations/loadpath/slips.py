"""Geometry that is legal but sends load where its author most likely did not mean it to go."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence

import numpy as np
import shapely

from calculations.common.mends import Mend
from calculations.common.text import Amount, Text
from calculations.loadpath.cells import Edge
from calculations.loadpath.faults import Fault, place
from calculations.loadpath.frame import Frame
from calculations.loadpath.geometry import TOLERANCE, between, sides
from calculations.loadpath.loads import XY
from calculations.loadpath.slabs import Slab
from calculations.loadpath.spans import ALONGSIDE, NEAR_MISS, Span
from calculations.loadpath.two_way import supports_hull

_LONGEST_USUAL_OVERHANG = 3.0
_HALF_A_WIDE_BEAM = 0.35
_WIDEST_DUCT = 0.6
_SMALLEST_BAY = 1.0
_PARALLEL = 0.1
_FURTHEST_FROM_A_SUPPORT = 9.0  # the middle of a square bay of nearly 13 m


def find_slips(frame: Frame, slabs: Sequence[Slab], known: Sequence[Fault]) -> Iterator[Fault]:
    named = {fault.element for fault in known if fault.collection == "columns"}
    shapes = np.array([slab.shape for slab in slabs], dtype=object)
    for slab in slabs:
        if slab.free_edges and (fault := _missed_beams(frame, slab) or _missing_support(frame, slab, slabs, shapes)):
            yield fault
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


def may_have_bare_bays(frame: Frame, slabs: Sequence[Slab]) -> bool:
    spans = [span for span in frame.spans.all if not span.bedded]
    nodes = {end for span in spans for end in (span.start, span.end)}
    most_bays = len(spans) + len(frame.seats) - len(nodes) + 1  # by Euler's formula
    return bool(slabs and spans) and sum(not slab.free_edges for slab in slabs) < most_bays


def bare_bays(frame: Frame, slabs: Sequence[Slab], voids: Sequence[shapely.Polygon]) -> Iterator[Fault]:
    """A deleted or forgotten panel takes its load with it, and what is left still balances.

    `voids` is the ground that is meant to have no panel: openings and stairs.
    """
    spans = [span for span in frame.spans.all if not span.bedded]
    # Each line is lengthened so that it surely crosses what it ends on.
    lines = shapely.linestrings([[span.point(-TOLERANCE), span.point(span.length + TOLERANCE)] for span in spans])
    bays = shapely.get_parts(shapely.polygonize(shapely.get_parts(shapely.union_all(lines, grid_size=1e-6))))
    ground = np.array([*(shapely.Polygon(slab.outline) for slab in slabs), *voids], dtype=object)
    tree = shapely.STRtree(ground)
    # Most bays lie within one panel, which is far quicker to see than to measure.
    within_one = set(tree.query(shapely.buffer(bays, -TOLERANCE, join_style="mitre"), predicate="within")[0].tolist())
    for bay in (bay for index, bay in enumerate(bays) if index not in within_one and bay.area > _SMALLEST_BAY):
        covers = ground[tree.query(bay, predicate="intersects")]
        if shapely.area(shapely.intersection(covers, bay, grid_size=1e-6)).sum() > bay.area / 2:
            continue
        # What is left between two members side by side, or between a curved beam and its chord, is no bay.
        bare = bay.difference(shapely.union_all(covers, grid_size=1e-6), grid_size=1e-6).buffer(-_HALF_A_WIDE_BEAM)
        if not bare.is_empty:
            inside = bare.point_on_surface()
            text = Text(
                "The bay at {place} has beams all round and no panel, so it has no load. Draw a panel there, or an "
                "opening if it has no floor.",
                place=place((inside.x, inside.y)),
            )
            yield Fault("beams", min(spans, key=lambda span: _distance(span, inside)).member, text, "warning")


def _distance(span: Span, point: shapely.Point) -> float:
    return math.dist(span.point(span.position((point.x, point.y))), (point.x, point.y))


def _missed_beams(frame: Frame, slab: Slab) -> Fault | None:
    """Sides that stop outside a beam's width, but only just. The mend takes them all to the centre lines."""
    lines = [Span.joining("", *side) for side in sides(slab.outline)]
    missed = [_missed_by(frame, slab, line) for line in lines]
    if not any(missed):
        return None
    gap, span = max(each for each in missed if each)
    moved = [each[1] if each else line for each, line in zip(missed, lines, strict=True)]
    outline = tuple(
        _meeting(moved[number - 1], moved[number], point, bool(missed[number]))
        if missed[number] or missed[number - 1]
        else point
        for number, point in enumerate(slab.outline)
    )
    text = Text(
        "Its edge stops {gap} short of {beam}, which gets none of its load. Draw it to the centre line.",
        gap=Amount(gap, "m"),
        beam=span.member,
    )
    mend = Mend(Text("Extend it to {beam}", beam=span.member), "panels", slab.id, (("outline", outline),))
    return Fault("panels", slab.id, text, "warning", mend if shapely.Polygon(outline).is_valid else None)


def _missed_by(frame: Frame, slab: Slab, side: Span) -> tuple[float, Span] | None:
    holders = {bearing.span for cell in slab.cells for bearing in (cell.low, cell.high) if bearing}
    free = [edge for edge in slab.free_edges if max(map(side.distance, edge[:2])) <= TOLERANCE]
    middles = [between(edge.start, edge.end, 0.5) for edge in free] if _takes_load(slab, side) else []
    options = []
    for _, index, position, gap in frame.spans.near(middles, NEAR_MISS, past_ends=0) if middles else ():
        span = frame.spans.all[index]
        is_beyond = not shapely.intersects_xy(slab.shape, *span.point(position))
        if index not in holders and is_beyond and gap > span.make.half_width and side.sine_to(span) < ALONGSIDE:
            options.append((gap, span))
    return min(options, default=None)


def _meeting(before: Span, after: Span, corner: XY, is_after_moved: bool) -> XY:
    """Where a corner goes, between the lines of its two sides."""
    if before.sine_to(after) < ALONGSIDE:
        line = after if is_after_moved else before
        return line.point(line.along(corner))
    start, end = after.across(before.start), after.across(before.end)
    return between(before.start, before.end, start / (start - end))


def _missing_support(frame: Frame, slab: Slab, slabs: Sequence[Slab], shapes: np.ndarray) -> Fault | None:
    text = _open_joint(slab, slabs, shapes) or _tipping(frame, slab) or _missing_beam(frame, slab)
    return Fault("panels", slab.id, text, "warning") if text else None


def _open_joint(slab: Slab, slabs: Sequence[Slab], shapes: np.ndarray) -> Text | None:
    """A forgotten beam turns a bay into an overhang. Between the panels of a flat slab there is meant to be none."""
    for edge in slab.free_edges:
        line, middle = Span.joining("", edge.start, edge.end), place(between(edge.start, edge.end, 0.5))
        if line.length <= _HALF_A_WIDE_BEAM or not _takes_load(slab, line):
            continue
        beside = [np.flatnonzero(shapely.contains_xy(shapes, *point)) for point in _either_side(edge)]
        if not all(map(len, beside)):
            continue
        if any(slabs[each[0]].direction for each in beside):
            if slab.direction or not any(bay.plate.columns for bay in slab.bays):
                return Text(
                    "It ends at {place} against another panel with no beam between, and that edge is taken as free. "
                    "Add the beam, or join the panels.",
                    place=middle,
                )
        elif not any(bay.plate.columns for bay in slab.bays):
            return Text(
                "It meets another two-way panel at {place} with no beam between, so the two act as one slab. Add the "
                "beam, or join the panels.",
                place=middle,
            )
    return None


def _tipping(frame: Frame, slab: Slab) -> Text | None:
    """A flat slab that has lost a column still finds others, and still balances."""
    for bay in slab.bays:
        if not bay.plate.columns:
            continue
        hull = supports_hull(bay.plate, frame)
        reach = float(shapely.distance(hull, shapely.points(shapely.get_coordinates(bay.shape))).max())
        if reach > _LONGEST_USUAL_OVERHANG + TOLERANCE:
            return Text(
                "It overhangs its supports by {reach}. Check that no column is missing.", reach=Amount(reach, "m")
            )
        if not hull.buffer(-TOLERANCE).contains(shapely.centroid(bay.plate.shape)):
            return Text(
                "Its supports do not surround its centre, so it stands only by bending them. Check that no column is "
                "missing."
            )
        span = max(cell.reach for cell in bay.cells)
        if span > _FURTHEST_FROM_A_SUPPORT:
            return Text(
                "Part of it is {reach} from any support. Check that no column is missing.", reach=Amount(span, "m")
            )
    return None


def _missing_beam(frame: Frame, slab: Slab) -> Text | None:
    for edge in slab.free_edges if slab.overhanging and slab.direction else ():
        line, middle = Span.joining("", edge.start, edge.end), between(edge.start, edge.end, 0.5)
        if line.length > _WIDEST_DUCT + TOLERANCE and _takes_load(slab, line) and not _is_outer(slab, middle):
            return Text(
                "Its joists end at an opening at {place} with no beam, and are taken as cantilevers. Add a trimmer "
                "beam if there is one.",
                place=place(middle),
            )
    reach = max((cell.reach for cell in slab.overhanging if not slab.column_areas), default=0)
    if reach > _LONGEST_USUAL_OVERHANG + TOLERANCE:
        return Text("It overhangs by {reach}. Check that no beam is missing.", reach=Amount(reach, "m"))
    is_on_beams = not (slab.direction or any(bay.plate.columns for bay in slab.bays))
    return _edge_between_columns(frame, slab) if is_on_beams or (slab.overhanging and slab.direction) else None


def _edge_between_columns(frame: Frame, slab: Slab) -> Text | None:
    """However short the span is, an edge from column to column is seldom meant to be free, but in a flat slab."""
    for edge in slab.free_edges:
        first, last = (frame.footing(point).column for point in (edge.start, edge.end))
        if first is None or last is None or first == last:
            continue
        line = Span.joining("", edge.start, edge.end)
        if _takes_load(slab, line) and not frame.spans.near([line.point(line.length / 2)], NEAR_MISS, past_ends=0):
            first_id, last_id = sorted(frame.columns[index].id for index in (first, last))
            if slab.direction is None:
                return Text(
                    "It has no beam between {first} and {last}, so its other beams take all its load. Add the beam if "
                    "there is one.",
                    first=first_id,
                    last=last_id,
                )
            return Text(
                "Its joists end between {first} and {last} with no beam, and are taken as cantilevers. Add the beam "
                "if there is one.",
                first=first_id,
                last=last_id,
            )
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
