"""A floor's slabs on its frame, and where any load put on it lands."""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property
from itertools import compress, pairwise

import numpy as np
import shapely

from calculations.loadpath.back_spans import with_back_spans
from calculations.loadpath.cells import Cell
from calculations.loadpath.frame import Frame
from calculations.loadpath.geometry import (
    GRID,
    ROUNDING,
    TOLERANCE,
    Floats,
    between,
    bounds,
    polygons_of,
    rings_of,
    sides,
)
from calculations.loadpath.landing import Landing, Named
from calculations.loadpath.loads import XY, Load, OnArea, OnLine, OnPoint
from calculations.loadpath.pieces import Piece, area_force, area_pieces, lever_pieces, line_pieces, uniform_pieces
from calculations.loadpath.slabs import Bay, Plate, Slab
from calculations.loadpath.spans import Span
from calculations.loadpath.spreading import Spreader, area_spots, line_spots
from calculations.loadpath.widths import cells_on_members

__all__ = ["Deck", "Landing", "Named"]

_MOST_REMEMBERED = 20_000


class Deck:
    def __init__(self, frame: Frame, slabs: Sequence[Slab]) -> None:
        self.frame = frame
        self.slabs = {slab.id: slab for slab in slabs}
        self._landings: dict[Load, Landing] = {}
        self._spreaders: dict[Plate, Spreader] = {}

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

    @cached_property
    def lever_pieces(self) -> dict[int, list[Piece]]:
        """By slab's number: what joists that lever against another support move under a unit pressure."""
        return {
            number: pieces
            for number, slab in enumerate(self.slabs.values())
            if (pieces := [piece for cell in slab.cells if cell.lever for piece in lever_pieces(cell)])
        }

    @cached_property
    def if_continuous(self) -> Deck | None:
        """The same floor with every overhanging joist continuous over its beam, if that changes anything."""
        slabs = list(self.slabs.values())
        levered = with_back_spans(slabs, set(self.slabs))
        return None if levered == slabs else Deck(self.frame, levered)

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
        landing = Landing.of_point(load)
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
        landing = Landing.of_line(load)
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
        ground, landing = shapely.Polygon(load.outline), Landing(0.0, (0.0, 0.0))
        if load.panels is None and self._onto_members(landing, load, ground):
            return landing
        slabs = (
            self.slabs.values() if load.panels is None else [self.slabs[name] for name in dict.fromkeys(load.panels)]
        )
        slabs = list(compress(slabs, shapely.intersects([slab.shape for slab in slabs], ground)))
        parts = [slab.shape.intersection(ground, grid_size=GRID) for slab in slabs]
        for slab, part in zip(slabs, parts, strict=True):
            if part.area > 1e-14:
                landing.count_in(load, part)
                _press(landing, slab.joist_cells, load)
                for bay in slab.bays:
                    self._press_bay(landing, bay, load, ground)
        if load.panels is None:
            self._press_off_slabs(landing, load, ground, parts)
        return landing

    def _press_off_slabs(
        self, landing: Landing, load: OnArea, patch: shapely.Polygon, slabs: Sequence[shapely.Geometry]
    ) -> None:
        on_slabs = shapely.union_all([part for slab in slabs for part in polygons_of(slab)], grid_size=GRID)
        margin = on_slabs.buffer(TOLERANCE, join_style="mitre")
        for outside in polygons_of(patch.difference(on_slabs, grid_size=GRID)):
            beyond = outside.difference(margin)
            if beyond.area > ROUNDING and not self._onto_members(landing, load, outside):
                point = beyond.point_on_surface()
                landing.unheld = point.x, point.y

    def _onto_members(self, landing: Landing, load: OnArea, ground: shapely.Polygon) -> bool:
        """Whether the ground is within the width of beams or walls, which then take the pressure on it."""
        cells = cells_on_members(ground, self.frame.spans)
        if cells:
            landing.count_in(load, ground)
            _press(landing, cells, load)
        return bool(cells)

    def _press_bay(self, landing: Landing, bay: Bay, load: OnArea, patch: shapely.Polygon) -> None:
        parts = polygons_of(bay.shape.intersection(patch, grid_size=GRID))
        if not parts:
            return
        ground = shapely.MultiPolygon(parts)
        is_whole = ground.area > bay.shape.area - 1e-8
        as_uniform = 1.0 if is_whole else self._spreader(bay).as_uniform(ground, bay.shape, patch)
        if as_uniform:
            landing.rules.update(() if is_whole else ("uniform",))
            _press(landing, bay.cells, load, as_uniform)
        if as_uniform < 1:
            self._spreader(bay).land(landing, area_spots(load, ground, 1 - as_uniform))

    def _spreader(self, bay: Bay) -> Spreader:
        if bay.plate not in self._spreaders:
            plates = dict.fromkeys(each.plate for slab in self.slabs.values() for each in slab.bays)
            self._spreaders[bay.plate] = Spreader(bay.plate, plates, self.frame)
        return self._spreaders[bay.plate]

    @cached_property
    def _grounds(self) -> list[Cell | Bay]:
        """All that a load can stand on: the cells of joists, then the bays that act two-way."""
        slabs = self.slabs.values()
        return [*(cell for slab in slabs for cell in slab.joist_cells), *(bay for slab in slabs for bay in slab.bays)]

    @cached_property
    def _ground_shapes(self) -> shapely.STRtree:
        outlines = np.array([cell.outline() for cell in self._grounds if isinstance(cell, Cell)]).reshape(-1, 4, 2)
        bays = [bay.shape for bay in self._grounds if isinstance(bay, Bay)]
        return shapely.STRtree([*np.asarray(shapely.polygons(outlines)), *bays])

    def _cut_at_cells(self, start: XY, end: XY, low: float, high: float) -> list[tuple[float, float]]:
        """A stretch of a line, cut wherever it may pass from one cell or bay to another."""
        x0, y0, x1, y1 = bounds([between(start, end, low), between(start, end, high)])
        cuts: list[float] = []
        for index in self._ground_shapes.query(
            shapely.box(x0 - TOLERANCE, y0 - TOLERANCE, x1 + TOLERANCE, y1 + TOLERANCE)
        ):
            ground = self._grounds[index]
            cuts += _passage(ground, start, end) if isinstance(ground, Cell) else _crossings(ground, start, end)
        inner = sorted(cut for cut in cuts if low + ROUNDING < cut < high - ROUNDING)
        distinct = [cut for before, cut in pairwise([low, *inner]) if cut - before > ROUNDING]
        return list(pairwise([low, *distinct, high]))

    def _onto_cells(self, landing: Landing, start: XY, end: XY, first: float, last: float) -> None:
        """On the line between cells, a load is shared equally by them."""
        point = shapely.Point(between(start, end, 0.5))
        nearby = self._ground_shapes.query(point, "dwithin", TOLERANCE)
        if not len(nearby):
            self._past_an_end(landing, start, end, first, last)
            return
        distances = shapely.distance(self._ground_shapes.geometries[nearby], point)
        grounds = [self._grounds[index] for index in nearby[distances <= distances.min() + 1e-8]]
        weights = [ground.share if isinstance(ground, Cell) else 1.0 for ground in grounds]
        for ground, weight in zip(grounds, weights, strict=True):
            near, far = first * weight / sum(weights), last * weight / sum(weights)
            if isinstance(ground, Cell):
                landing.pieces += line_pieces(ground, start, end, near, far)
            else:
                self._spreader(ground).land(landing, line_spots(start, end, near, far))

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


def _press(landing: Landing, cells: Iterable[Cell], load: OnArea, share: float = 1.0) -> None:
    for cell in cells:
        if cell.column is None:
            landing.pieces += [(*piece[:3], piece[3] * share, piece[4] * share) for piece in area_pieces(cell, load)]
        elif force := area_force(cell, load):
            landing.onto_column(cell.column, force * share)


def _crossings(bay: Bay, start: XY, end: XY) -> Iterator[float]:
    """The fractions of a line at which it crosses a bay's sides, or draws level with a corner that it just misses."""
    line = Span.joining("", start, end)
    for ring in rings_of(bay.shape):
        for first, second in sides(ring):
            before, after = line.across(first), line.across(second)
            if abs(before) <= TOLERANCE:
                yield line.along(first) / line.length
            if before * after < 0 and min(abs(before), abs(after)) > ROUNDING:
                yield line.along(between(first, second, before / (before - after))) / line.length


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
