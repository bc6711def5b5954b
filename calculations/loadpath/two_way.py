"""Two-way and flat slabs: bays are joined into plates, in which each point goes to its nearest support."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

import numpy as np
import shapely

from calculations.common.text import Text
from calculations.loadpath.cells import Cell, Edge
from calculations.loadpath.edges import boundary, free_among, inner_edges, is_on_a_face, on_centre_lines
from calculations.loadpath.faults import Fault
from calculations.loadpath.frame import Frame
from calculations.loadpath.geometry import (
    GRID,
    ROUNDING,
    TOLERANCE,
    Ring,
    as_array,
    corners,
    meeting_boxes,
    polygons_of,
    rings_of,
    segment_boxes,
    sides,
)
from calculations.loadpath.joists import add_joists
from calculations.loadpath.loads import XY
from calculations.loadpath.nearest import Nearest, strip_beside
from calculations.loadpath.slabs import Bay, Plate, Slab, less_openings
from calculations.loadpath.spans import ALLOWANCE, Span, Spans, common_length

LONGEST_TWO_WAY = 2.0
# A slab on beams alone, which enclose less of it than this, hangs out from them.
_ENCLOSED = 0.75


class _Part(NamedTuple):
    """A bay before it is known what it is joined to. `outline` is from before the openings were cut."""

    slab: Slab
    shape: shapely.Polygon
    outline: Ring
    rings: Sequence[Ring]
    edges: list[Edge]
    has_beams_all_round: bool


def cut_two_way(slabs: Sequence[tuple[Slab, Sequence[int]]], frame: Frame, faults: list[Fault]) -> None:
    """Each slab comes with every span that might run inside it."""
    columns = _Columns(frame)
    for parts in _joined([part for slab, nearby in slabs for part in _parts(slab, frame.spans, nearby)]):
        plate = columns.plate_of(parts)
        if not plate.held and not plate.columns:
            text = Text("No column, beam or bearing wall holds it. Add those that it rests on.")
            faults += [Fault("panels", part.slab.id, text) for part in parts]
        elif plate.columns or not _acts_one_way(parts, plate, frame.spans):
            _divide(parts, plate, frame)


def supports_hull(plate: Plate, frame: Frame) -> shapely.geometry.base.BaseGeometry:
    """The ground within a string drawn round a plate's supports."""
    ends = [end for edge in plate.held for end in edge[:2]]
    return shapely.MultiPoint(ends + [frame.columns[index].at for index in plate.columns]).convex_hull


def _parts(slab: Slab, spans: Spans, nearby: Sequence[int]) -> Iterator[_Part]:
    edges = boundary(slab.shape, slab.rings, spans)
    inner = inner_edges(slab.shape, edges, spans, nearby)
    slab.is_divided, slab.free_edges = bool(inner), free_among(edges)
    slab.on_faces = any(is_on_a_face(edge, spans) for edge in edges)
    if not inner and not slab.openings and isinstance(slab.shape, shapely.Polygon):
        yield _Part(slab, slab.shape, slab.outline, slab.rings, edges, not slab.free_edges)
        return
    # A duct does not change the way that a bay spans, so bays are found before the openings are cut.
    whole = shapely.Polygon(slab.outline)
    across = inner_edges(whole, boundary(whole, [slab.outline], spans), spans, nearby) if slab.openings else inner
    for outlines in _bays(whole, across) if across else [[slab.outline]]:
        bay = shapely.Polygon(outlines[0], outlines[1:])
        is_enclosed = not free_among(boundary(bay, outlines, spans))
        for part in less_openings(bay, slab.openings):
            rings = outlines if part is bay else rings_of(part)
            edges = boundary(part, rings, spans)
            if across:
                within = meeting_boxes(np.array([part.bounds]), spans.boxes, -TOLERANCE)[1].tolist()
                edges += inner_edges(part, edges, spans, within)
            yield _Part(slab, part, outlines[0], rings, edges, is_enclosed)


def _bays(shape: shapely.Polygon, inner: list[Edge]) -> list[list[Ring]]:
    """The parts into which the beams inside a slab divide it."""
    cutters = [Span.joining("", edge.start, edge.end) for edge in inner]
    # Each is lengthened so that it surely crosses what it ends on.
    lines = [shapely.LineString([cut.point(-2 * TOLERANCE), cut.point(cut.length + 2 * TOLERANCE)]) for cut in cutters]
    faces = shapely.polygonize(shapely.get_parts(shapely.union_all([shape.boundary, *lines], grid_size=GRID)))
    bays = [face for face in polygons_of(faces) if face.area > 1e-6 and shape.contains(face.point_on_surface())]
    return [[corners(ring, 1e-7) for ring in rings_of(bay)] for bay in bays]


def _joined(parts: Sequence[_Part]) -> list[list[_Part]]:
    """The parts, gathered where one's free edge runs along another's."""
    free = [
        (number, Span.joining("", edge.start, edge.end))
        for number, part in enumerate(parts)
        if not part.has_beams_all_round
        for edge in free_among(part.edges)
    ]
    boxes = segment_boxes(as_array(line.start for _, line in free), as_array(line.end for _, line in free))
    groups = [[number] for number in range(len(parts))]
    for first, second in zip(*meeting_boxes(boxes, boxes, TOLERANCE), strict=True):
        (one, line), (other, beside) = free[first], free[second]
        if groups[one] is not groups[other] and common_length(line, beside, 0.0):
            both = sorted(groups[one] + groups[other])
            for number in both:
                groups[number] = both
    return [[parts[each] for each in group] for number, group in enumerate(groups) if group[0] == number]


class _Columns:
    """Finds the columns that a plate rests on. One in line with its beam or wall acts through that."""

    def __init__(self, frame: Frame) -> None:
        self._frame, self._posts = frame, frame.columns

    def plate_of(self, parts: Sequence[_Part]) -> Plate:
        held = [edge for part in parts for edge in part.edges if edge.span is not None]
        plate = Plate([part.shape for part in parts], _each_once(held, self._frame.spans) if parts[1:] else held)
        if parts[0].has_beams_all_round:
            plate.columns = [
                index for index in self._bare if shapely.intersects_xy(plate.shape, *self._posts[index].at)
            ]
            return plate
        lines = [(edge, Span.joining("", edge.start, edge.end)) for edge in plate.held]
        for index in self._touching(plate):
            at = self._posts[index].at
            beside = [(line, reach) for edge, line in lines if line.distance(at) <= (reach := self._reach(index, edge))]
            if not beside:
                plate.columns.append(index)
            for line, reach in beside:
                plate.end_columns |= {end: index for end in (line.start, line.end) if math.dist(end, at) <= reach}
        return plate

    @cached_property
    def _bare(self) -> list[int]:
        """Those that hold no beam and stand in no wall."""
        frame = self._frame
        idle = sorted(set(range(len(self._posts))) - set(frame.end_columns.ravel().tolist()))
        in_line = {near.point for near in frame.spans.near([self._posts[index].at for index in idle])} if idle else ()
        return [index for number, index in enumerate(idle) if number not in in_line]

    @cached_property
    def _points(self) -> np.ndarray:
        return np.asarray(shapely.points(as_array(post.at for post in self._posts)))

    def _touching(self, plate: Plate) -> Iterator[int]:
        """Those with some of the slab within their section, which is taken as square to the slab's nearest side."""
        gaps = shapely.distance(plate.shape, self._points)
        for index in np.flatnonzero(gaps <= [1.5 * post.reach + TOLERANCE for post in self._posts]).tolist():
            post = self._posts[index]
            if gaps[index] <= post.reach + TOLERANCE:
                yield index
                continue
            lines = [Span.joining("", *side) for ring in rings_of(plate.shape) for side in sides(ring)]
            line = min(lines, key=lambda line: line.distance(post.at))
            if post.covers(line.point(line.position(post.at)), line.direction):
                yield index

    def _reach(self, index: int, edge: Edge) -> float:
        """How far from an edge a column may be, and still be in line with what holds that edge."""
        assert edge.span is not None
        reach, half_width = self._posts[index].reach, self._frame.spans.all[edge.span].make.half_width
        holds_it = index in self._frame.end_columns[edge.span]
        return (1.5 * (reach + half_width) if holds_it else max(reach, half_width)) + TOLERANCE


def _each_once(held: Sequence[Edge], spans: Spans) -> list[Edge]:
    """A beam between two of a plate's bays is listed by both. An edge along a beam's face stays where it is."""
    on_faces = [edge for edge in held if is_on_a_face(edge, spans)]
    centred = on_centre_lines([edge for edge in held if edge not in on_faces], spans)
    return centred + on_faces


def _acts_one_way(parts: Sequence[_Part], plate: Plate, spans: Spans) -> bool:
    """Cuts a long plate into joists, if it can be."""
    outline, edges = parts[0].outline, parts[0].edges
    if parts[1:]:
        outline = rings_of(plate.shape)[0]
        edges = boundary(plate.shape, [outline], spans)
    if not (direction := _one_way_direction(outline, edges)):
        return False
    trials = [replace(part.slab, cells=[], overhanging=[]) for part in parts]
    for part, trial in zip(parts, trials, strict=True):
        # Between two openings there may be no strip from beam to beam, and the slab must then act two-way after all.
        if add_joists(trial, part.edges, direction, spans) or (parts[1:] and trial.overhanging):
            return False
    for part, trial in zip(parts, trials, strict=True):
        part.slab.too_long_for_two_way = True
        part.slab.cells += trial.cells
        part.slab.overhanging += trial.overhanging
    return True


def _divide(parts: Sequence[_Part], plate: Plate, frame: Frame) -> None:
    spans = frame.spans.all
    if len(parts) == 1 and not plate.columns and (cells := _rectangle_cells(parts[0].edges, spans)):
        parts[0].slab.cells += cells
        parts[0].slab.bays.append(Bay(parts[0].shape, cells, plate))
        return
    columns = {frame.columns[index].at: index for index in plate.columns}
    ground = [part.rings[0] for part in parts]
    nearest, hull = Nearest(plate.held, columns | plate.end_columns, spans, ground), supports_hull(plate, frame)
    hangs_out = hull.intersection(plate.shape).area < _ENCLOSED * shapely.area(plate.shape)
    for part in parts:
        slab, cells = part.slab, nearest.cells(part.rings)
        slab.cells += cells
        slab.bays.append(Bay(part.shape, cells, plate))
        if not plate.columns:
            slab.overhanging += cells if hangs_out else []
            continue
        strips = [cell for cell in cells if not cell.hub]
        beyond = np.asarray(shapely.distance(hull, shapely.points(as_array(cell.middle for cell in strips))))
        slab.overhanging += [cell for cell, gap in zip(strips, beyond, strict=True) if gap > ALLOWANCE + TOLERANCE]
        turns = corners(slab.outline)
        slab.is_divided |= any(
            shapely.dwithin(part.shape, shapely.Point(at), ALLOWANCE + TOLERANCE)
            and min((math.dist(at, corner) for corner in turns), default=0)
            > 1.5 * frame.columns[index].reach + TOLERANCE
            for at, index in columns.items()
        )


def _one_way_direction(outline: Ring, edges: Sequence[Edge]) -> XY | None:
    """Across a rectangle that is over twice as long as it is wide, if both its long sides are held."""
    points = corners(outline)
    if len(points) != 4 or not _is_rectangle(points, TOLERANCE):
        return None
    short, _, long, other = sorted((Span.joining("", *side) for side in sides(points)), key=lambda side: side.length)
    if long.length <= LONGEST_TWO_WAY * short.length + 1e-6:
        return None
    for start, end, span, _ in edges:
        on_a_long_side = (max(abs(side.across(start)), abs(side.across(end))) <= TOLERANCE for side in (long, other))
        if span is None and any(on_a_long_side):
            return None
    return -long.direction[1], long.direction[0]


def _rectangle_cells(edges: Sequence[Edge], spans: Sequence[Span]) -> list[Cell] | None:
    """The 45° lines of a rectangle on four beams: the common case, which needs no search."""
    points = [edge.start for edge in edges]
    if len(edges) != 4 or not _is_rectangle(points, 2 * ROUNDING):
        return None
    lines = [Span.joining("", edge.start, edge.end) for edge in edges]
    depth = min(line.length for line in lines) / 2
    inward = math.copysign(1, lines[0].across(points[2]))
    cells = []
    for edge, line in zip(edges, lines, strict=True):
        if edge.span is None:
            return None
        profile = ((0.0, 0.0), (depth, depth), (line.length - depth, depth), (line.length, 0.0))
        for first, last in pairwise(profile):
            if last[0] - first[0] > ROUNDING:
                cells.append(strip_beside(line, inward, first, last, edge.span, spans))
    return cells


def _is_rectangle(points: Ring, slack: float) -> bool:
    a, b, c, d = points
    same_middle = math.hypot(a[0] + c[0] - b[0] - d[0], a[1] + c[1] - b[1] - d[1]) <= slack
    return same_middle and abs(math.dist(a, c) - math.dist(b, d)) <= slack
