"""A floor's slabs on its frame, and where any load put on it lands."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cached_property
from itertools import compress, pairwise
from typing import TypeAlias

import numpy as np
import shapely

from calculations.loadpath.cells import Cell
from calculations.loadpath.frame import Frame
from calculations.loadpath.geometry import GRID, ROUNDING, TOLERANCE, Floats, between, bounds, polygons_of
from calculations.loadpath.loads import XY, Load, OnArea, OnLine, OnPoint
from calculations.loadpath.pieces import Piece, area_force, area_pieces, line_pieces, uniform_pieces
from calculations.loadpath.slabs import Slab

Named: TypeAlias = tuple[str, str]  # a collection of the building file, and an id in it
_MOST_REMEMBERED = 20_000


@dataclass
class Landing:
    """What becomes of a load. `force` and `moment` are summed from the load itself, to check the rest against."""

    force: float
    moment: XY  # Σ force·x and Σ force·y
    pieces: list[Piece] = field(default_factory=list)
    columns: dict[int, float] = field(default_factory=dict)  # the force that goes straight to each
    unheld: XY | None = None  # a place where the load has nothing under it
    off_centre: dict[Named, float] = field(default_factory=dict)  # how far it is from the centre of what it is on

    def times(self, size: float) -> Landing:
        pieces = [(span, x0, x1, f0 * size, f1 * size) for span, x0, x1, f0, f1 in self.pieces]
        moment = self.moment[0] * size, self.moment[1] * size
        columns = {column: force * size for column, force in self.columns.items()}
        return Landing(self.force * size, moment, pieces, columns, self.unheld, self.off_centre)

    def onto_column(self, column: int, force: float) -> None:
        self.columns[column] = self.columns.get(column, 0.0) + force


class Deck:
    def __init__(self, frame: Frame, slabs: Sequence[Slab]) -> None:
        self.frame = frame
        self.slabs = {slab.id: slab for slab in slabs}
        self._landings: dict[Load, Landing] = {}

    @cached_property
    def panel_pieces(self) -> Floats:
        """The pieces from a unit pressure on each slab, with the slab's number in a last column."""
        rows = [
            (*piece, number)
            for number, slab in enumerate(self.slabs.values())
            for cell in slab.cells
            for piece in uniform_pieces(cell)
        ]
        return np.array(rows, dtype=float).reshape(-1, 6)

    @cached_property
    def panel_columns(self) -> list[tuple[int, int, float]]:
        """(column, the slab's number, area) wherever a slab rests straight on a column."""
        return [
            (column, number, area)
            for number, slab in enumerate(self.slabs.values())
            for column, area in slab.column_areas.items()
        ]

    def land(self, load: Load) -> Landing:
        """Floors that share a plan, and cases that differ only in size, share the work."""
        unit, size = _as_a_multiple(load)
        landing = self._landings.get(unit)
        if landing is None:
            if isinstance(unit, OnArea):
                landing = self._land_area(unit)
            else:
                landing = self._land_point(unit) if isinstance(unit, OnPoint) else self._land_line(unit)
            if len(self._landings) < _MOST_REMEMBERED:
                self._landings[unit] = landing
        return landing.times(size)

    def _land_point(self, load: OnPoint) -> Landing:
        landing = Landing(load.force, (load.force * load.at[0], load.force * load.at[1]))
        column, seats, gap = self.frame.footing(load.at)
        if column is not None:
            landing.onto_column(column, load.force)
            landing.off_centre = {("columns", self.frame.columns[column].id): gap} if gap else {}
        elif seats:
            for span, x, share in seats:
                self._onto_span(landing, (span, x, x, load.force * share, load.force * share), gap)
        else:
            self._onto_cells(landing, load.at, load.at, load.force, load.force)
        return landing

    def _land_line(self, load: OnLine) -> Landing:
        start, end, length = load.start, load.end, math.dist(load.start, load.end)
        near, far = (
            length * (2 * load.start_load + load.end_load) / 6,
            length * (load.start_load + 2 * load.end_load) / 6,
        )
        landing = Landing(near + far, (near * start[0] + far * end[0], near * start[1] + far * end[1]))
        for low, high, span in self.frame.spans.along(start, end, wide=True) if length > ROUNDING else ():
            for u0, u1 in [(low, high)] if span is not None else self._cut_at_cells(start, end, low, high):
                a, b = between(start, end, u0), between(start, end, u1)
                first, last = (
                    (load.start_load + (load.end_load - load.start_load) * u) * length * (u1 - u0) for u in (u0, u1)
                )
                if span is None:
                    self._onto_cells(landing, a, b, first, last)
                else:
                    line = self.frame.spans.all[span]
                    gap = max(abs(line.across(a)), abs(line.across(b)))
                    self._onto_span(landing, (span, line.position(a), line.position(b), first, last), gap)
        return landing

    def _onto_span(self, landing: Landing, piece: Piece, gap: float) -> None:
        landing.pieces.append(piece)
        if gap > TOLERANCE:
            span = self.frame.spans.all[piece[0]]
            name = span.collection, span.member
            landing.off_centre[name] = max(gap, landing.off_centre.get(name, 0.0))

    def _land_area(self, load: OnArea) -> Landing:
        ground = shapely.Polygon(load.outline)
        slabs = (
            self.slabs.values() if load.panels is None else [self.slabs[name] for name in dict.fromkeys(load.panels)]
        )
        slabs = list(compress(slabs, shapely.intersects([slab.shape for slab in slabs], ground)))
        parts = [slab.shape.intersection(ground, grid_size=GRID) for slab in slabs]
        landing = Landing(0.0, (0.0, 0.0))
        for slab, part in zip(slabs, parts, strict=True):
            if part.area > 1e-14:
                _add_resultant(landing, load, part)
                landing.pieces += [piece for cell in slab.cells for piece in area_pieces(cell, load)]
                for cell in slab.cells:
                    if cell.column is not None and (force := area_force(cell, load)):
                        landing.onto_column(cell.column, force)
        if load.panels is None:
            outside = ground.difference(
                shapely.union_all([part for part in parts if part.area], grid_size=GRID).buffer(
                    TOLERANCE, join_style="mitre"
                )
            )
            if outside.area > ROUNDING:
                point = outside.point_on_surface()
                landing.unheld = point.x, point.y
        return landing

    @cached_property
    def _cells(self) -> list[Cell]:
        return [cell for slab in self.slabs.values() for cell in slab.cells]

    @cached_property
    def _cell_shapes(self) -> shapely.STRtree:
        outlines = np.array([cell.outline() for cell in self._cells]).reshape(-1, 4, 2)
        return shapely.STRtree(np.asarray(shapely.polygons(outlines)))

    def _cut_at_cells(self, start: XY, end: XY, low: float, high: float) -> list[tuple[float, float]]:
        """A stretch of a line, cut wherever it may pass from one cell to another."""
        x0, y0, x1, y1 = bounds([between(start, end, low), between(start, end, high)])
        cuts = []
        for index in self._cell_shapes.query(
            shapely.box(x0 - TOLERANCE, y0 - TOLERANCE, x1 + TOLERANCE, y1 + TOLERANCE)
        ):
            cuts += _passage(self._cells[index], start, end)
        inner = sorted(cut for cut in cuts if low + ROUNDING < cut < high - ROUNDING)
        distinct = [cut for before, cut in pairwise([low, *inner]) if cut - before > ROUNDING]
        return list(pairwise([low, *distinct, high]))

    def _onto_cells(self, landing: Landing, start: XY, end: XY, first: float, last: float) -> None:
        """On the line between cells, a load is shared equally by them."""
        middle = between(start, end, 0.5)
        point = shapely.Point(middle)
        nearby = self._cell_shapes.query(point, "dwithin", TOLERANCE)
        if not len(nearby):
            self._past_an_end(landing, start, end, first, last)
            return
        distances = shapely.distance(self._cell_shapes.geometries[nearby], point)
        cells = [self._cells[index] for index in nearby[distances <= distances.min() + 1e-8]]
        for cell in cells:
            share = cell.share / sum(other.share for other in cells)
            landing.pieces += line_pieces(cell, start, end, first * share, last * share)
            if cell.column is not None:
                landing.onto_column(cell.column, (first + last) / 2 * share)

    def _past_an_end(self, landing: Landing, start: XY, end: XY, first: float, last: float) -> None:
        """A wall that is drawn on to the outer face of a corner ends within the width of what is there."""
        spans, middle = self.frame.spans, between(start, end, 0.5)
        near = spans.near([start, end], beyond=TOLERANCE)
        at_start, at_end = ({each.span for each in near if each.point == number} for number in (0, 1))
        # That which it runs on from comes before one that it passes.
        offsets = {span: round(abs(spans.all[span].across(middle)), 7) for span in at_start & at_end}
        nearest = [span for span, offset in sorted(offsets.items()) if offset == min(offsets.values())]
        for span in nearest:
            x = spans.all[span].position(middle)
            self._onto_span(landing, (span, x, x, first / len(nearest), last / len(nearest)), offsets[span])
        if not nearest:
            landing.unheld = landing.unheld or middle


def _as_a_multiple(load: Load) -> tuple[Load, float]:
    """A load that can be a dictionary's key, and what to multiply it by."""
    if isinstance(load, OnPoint):
        return OnPoint(load.at, 1.0), load.force
    if isinstance(load, OnLine):
        return (
            (OnLine(load.start, load.end, 1.0, 1.0), load.end_load) if load.start_load == load.end_load else (load, 1.0)
        )
    outline, panels = tuple((x, y) for x, y in load.outline), None if load.panels is None else tuple(load.panels)
    if any(load.gradient):
        return OnArea(outline, load.pressure, load.origin, load.gradient, panels), 1.0
    return OnArea(outline, 1.0, panels=panels), load.pressure


def _passage(cell: Cell, start: XY, end: XY) -> list[float]:
    """The fractions of a line at which it enters and leaves a cell, or draws level with one that it just misses."""
    excess = []
    for s, t in (cell.local(start), cell.local(end)):
        u = (t - cell.t0) / (cell.t1 - cell.t0)
        low, high = cell.low0 + (cell.low1 - cell.low0) * u, cell.high0 + (cell.high1 - cell.high0) * u
        excess.append((cell.t0 - t, t - cell.t1, low - s, s - high))
    enter, leave = 0.0, 1.0
    for before, after in zip(*excess, strict=True):
        if abs(before - after) <= ROUNDING:
            if before > TOLERANCE:
                return []
        elif before > after:
            enter = max(enter, before / (before - after))
        else:
            leave = min(leave, before / (before - after))
    slack = 2 * TOLERANCE / math.dist(start, end)
    return [enter, leave] if enter < leave + slack else []


def _add_resultant(landing: Landing, load: OnArea, ground: shapely.Geometry) -> None:
    """Integrate a linear pressure over a fan of triangles, for which the rule of the sides' midpoints is exact."""
    (x0, y0), (gx, gy) = load.origin, load.gradient
    force = moment_x = moment_y = 0.0
    for polygon in polygons_of(shapely.orient_polygons(ground)):
        for ring in (polygon.exterior, *polygon.interiors):
            first, *others = shapely.get_coordinates(ring)[:-1].tolist()
            for b, c in pairwise(others):
                third = ((b[0] - first[0]) * (c[1] - first[1]) - (b[1] - first[1]) * (c[0] - first[0])) / 6
                for start, end in ((first, b), (b, c), (c, first)):
                    x, y = (start[0] + end[0]) / 2, (start[1] + end[1]) / 2
                    part = (load.pressure + gx * (x - x0) + gy * (y - y0)) * third
                    force, moment_x, moment_y = force + part, moment_x + part * x, moment_y + part * y
    landing.force += force
    landing.moment = landing.moment[0] + moment_x, landing.moment[1] + moment_y
