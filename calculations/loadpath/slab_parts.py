"""The parts of a floor's slabs that overhang or span far, and where the loads that stand on them land."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from weakref import WeakKeyDictionary

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from calculations.loadpath.cells import Cell
from calculations.loadpath.deck import Deck
from calculations.loadpath.frame import Frame
from calculations.loadpath.geometry import TOLERANCE, between, polygons_of
from calculations.loadpath.landing import Landing
from calculations.loadpath.loads import XY, Load, OnArea, OnLine, OnPoint
from calculations.loadpath.pieces import area_force, area_pieces, lever_pieces, uniform_pieces
from calculations.loadpath.slabs import Plate, Slab
from calculations.loadpath.spans import ALLOWANCE
from calculations.loadpath.two_way import supports_hull

_GRID = 1e-7
_SPECK = 1e-6  # m²
_ALONG_A_WALL = 1.0  # m between the points that stand for a flat slab's beam or wall


class SlabParts:
    """`panels` has, by slab's number, what becomes of a unit pressure on its part."""

    def __init__(self, deck: Deck, overhang: float, flat_span: float | None) -> None:
        """The parts that overhang by more than `overhang`, and a flat slab's bays that are longer than `flat_span`."""
        self.panels: dict[int, Landing] = {}
        self._frame, self._landings = deck.frame, dict[Load, list[Landing]]()
        flat = dict.fromkeys(bay.plate for slab in deck.slabs.values() for bay in slab.bays if bay.plate.columns)
        grounds = {plate: _of_a_flat_slab(plate, deck.frame, overhang, flat_span) for plate in flat}
        shapes: list[BaseGeometry] = []
        for number, slab in enumerate(deck.slabs.values()):
            if not (slab.overhanging or slab.column_areas):
                continue
            landing = Landing(0.0, (0.0, 0.0))
            for cell in _overhanging(slab, deck.frame, overhang):
                _press_whole(landing, cell)
                shapes.append(shapely.MultiPoint(cell.outline()).convex_hull)
            for bay in slab.bays:
                if bay.plate in grounds and not grounds[bay.plate].is_empty:
                    _press_within(landing, bay.cells, grounds[bay.plate])
            if landing.force > _SPECK:
                self.panels[number] = landing
        self._ground = shapely.union_all([*shapes, *grounds.values()], grid_size=_GRID)
        # A wall on the tip of an overhang is on it.
        self._reach = shapely.buffer(self._ground, TOLERANCE, join_style="mitre")
        shapely.prepare(self._reach)

    def has_under(self, point: XY) -> bool:
        return bool(self.panels) and bool(shapely.intersects_xy(self._reach, *point))

    def land(self, deck: Deck, load: Load) -> list[Landing]:
        """So much of a load as stands on these parts, and not straight on a member."""
        if isinstance(load, OnArea):
            return self._land_area(deck, load)
        if load not in self._landings:
            self._landings[load] = [deck.land(part) for part in self._cut(load)]
        return self._landings[load]

    def _cut(self, load: OnPoint | OnLine) -> Iterator[OnPoint | OnLine]:
        if isinstance(load, OnPoint):
            if self.has_under(load.at) and (footing := self._frame.footing(load.at)).column is None:
                yield from () if footing.seats else (load,)
            return
        start, end, length = load.start, load.end, math.dist(load.start, load.end)
        if not shapely.intersects(self._reach, shapely.LineString([start, end])):
            return
        for low, high, span in self._frame.spans.along(start, end, wide=True):
            stretch = shapely.LineString([between(start, end, low), between(start, end, high)])
            exact, loose = (shapely.intersection(stretch, each) for each in (self._ground, self._reach))
            is_along_an_edge = loose.length > exact.length + 10 * TOLERANCE
            for part in shapely.get_parts(loose if is_along_an_edge else exact) if span is None else ():
                if part.length > 2 * TOLERANCE:
                    shares = [math.dist(start, part.coords[index]) / length for index in (0, -1)]
                    sizes = (load.start_load + (load.end_load - load.start_load) * share for share in shares)
                    yield OnLine(between(start, end, shares[0]), between(start, end, shares[1]), *sizes)

    def _land_area(self, deck: Deck, load: OnArea) -> list[Landing]:
        patch, panels = shapely.Polygon(load.outline), load.panels or tuple(deck.slabs)
        if shapely.covers(self._reach, patch):
            return [deck.land(load)]
        return [
            deck.land(replace(load, outline=ring, panels=panels)).times(sign)
            for ring, sign in _signed_rings(shapely.intersection(patch, self._ground, grid_size=_GRID))
        ]


_KNOWN: WeakKeyDictionary[Deck, dict[tuple[float, float | None], SlabParts]] = WeakKeyDictionary()


def slab_parts(deck: Deck, overhang: float, flat_span: float | None) -> SlabParts:
    known = _KNOWN.setdefault(deck, {})
    if (overhang, flat_span) not in known:
        known[overhang, flat_span] = SlabParts(deck, overhang, flat_span)
    return known[overhang, flat_span]


def _overhanging(slab: Slab, frame: Frame, longer_than: float) -> list[Cell]:
    """Each joist by its own length, and a two-way slab by its greatest. What is within its beam's width is none."""

    def is_long(cell: Cell) -> bool:
        root = cell.low or cell.high
        width = frame.spans.all[root.span].make.half_width if root else 0.0
        return cell.reach > max(longer_than, width) + TOLERANCE

    if slab.direction:
        return [cell for cell in slab.overhanging if is_long(cell)]
    flat = {id(cell) for bay in slab.bays if bay.plate.columns for cell in bay.cells}
    cells = [cell for cell in slab.overhanging if id(cell) not in flat]
    return cells if any(map(is_long, cells)) else []


def _of_a_flat_slab(plate: Plate, frame: Frame, overhang: float, span: float | None) -> BaseGeometry:
    hull, faces = supports_hull(plate, frame), max(ALLOWANCE, *(frame.columns[each].reach for each in plate.columns))
    allowed = hull.buffer(max(overhang, faces) + TOLERANCE, join_style="mitre")
    outside = polygons_of(shapely.difference(plate.shape, hull, grid_size=_GRID))
    parts = [part for part in outside if not allowed.covers(part)] + (_long_bays(plate, frame, span) if span else [])
    within = shapely.intersection(shapely.union_all(parts, grid_size=_GRID), plate.shape, grid_size=_GRID)
    return shapely.MultiPolygon(polygons_of(within))


def _long_bays(plate: Plate, frame: Frame, longer_than: float) -> list[shapely.Polygon]:
    """Of the triangles between neighbouring supports. The longest side of each is its bay's diagonal, and the next is
    its span."""
    points = [frame.columns[index].at for index in plate.columns]
    for start, end, _, _ in plate.held:
        count = max(math.ceil(math.dist(start, end) / _ALONG_A_WALL - 1e-6), 1)
        points += [between(start, end, number / count) for number in range(count + 1)]
    triangles = shapely.get_parts(shapely.delaunay_triangles(shapely.MultiPoint(points), TOLERANCE))
    sides = np.linalg.norm(np.diff(shapely.get_coordinates(triangles).reshape(-1, 4, 2), axis=1), axis=2)
    return list(triangles[(np.sort(sides)[:, 1] > longer_than + TOLERANCE) & (shapely.area(triangles) > _SPECK)])


def _press_whole(landing: Landing, cell: Cell) -> None:
    landing.force += cell.area * cell.share
    landing.pieces += [*uniform_pieces(cell), *lever_pieces(cell)]
    if cell.column is not None:
        landing.onto_column(cell.column, cell.area)


def _press_within(landing: Landing, cells: Sequence[Cell], ground: BaseGeometry) -> None:
    shapes = shapely.convex_hull(shapely.multipoints([cell.outline() for cell in cells]))
    for cell, common in zip(cells, shapely.intersection(shapes, ground, grid_size=_GRID), strict=True):
        if common.area > cell.area - _SPECK:
            _press_whole(landing, cell)
            continue
        for ring, sign in _signed_rings(common):
            load = OnArea(ring, sign)
            landing.force += (force := area_force(cell, load))
            landing.pieces += area_pieces(cell, load)
            if cell.column is not None:
                landing.onto_column(cell.column, force)


def _signed_rings(ground: BaseGeometry) -> Iterator[tuple[list[XY], float]]:
    """A hole counts against the outline round it."""
    for part in polygons_of(ground):
        if part.area > _SPECK:
            for ring, sign in ((part.exterior, 1.0), *((hole, -1.0) for hole in part.interiors)):
                yield [(x, y) for x, y in ring.coords[:-1]], sign
