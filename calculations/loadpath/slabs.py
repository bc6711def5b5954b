"""A panel as the load path sees it, and the two-way bays and plates that panels make up."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple

import shapely

from calculations.loadpath.cells import Cell, Edge
from calculations.loadpath.geometry import GRID, TOLERANCE, Ring, polygons_of
from calculations.loadpath.loads import XY


@dataclass(eq=False)
class Plate:
    """Two-way bays that meet with no beam between them, and so share their supports."""

    shapes: list[shapely.Polygon]
    held: list[Edge]
    columns: list[int] = field(default_factory=list)  # those that stand clear of its beams and walls
    end_columns: dict[XY, int] = field(default_factory=dict)  # those under the ends of its held edges

    @cached_property
    def shape(self) -> shapely.Geometry:
        return self.shapes[0] if len(self.shapes) == 1 else shapely.union_all(self.shapes, grid_size=1e-6)


class Bay(NamedTuple):
    """The part of a two-way panel that is in one plate."""

    shape: shapely.Polygon
    cells: list[Cell]
    plate: Plate


@dataclass(eq=False)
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
    is_divided: bool = False  # by beams across it, or columns under it
    free_edges: list[Edge] = field(default_factory=list)
    bays: list[Bay] = field(default_factory=list)  # those that act two-way
    on_faces: bool = False  # an edge rests on a member short of its centre line
    turned_by: float = 0.0  # degrees by which the joists were turned, to run with its sides

    @cached_property
    def centroid(self) -> XY:
        centre = self.shape.centroid
        return centre.x, centre.y

    @cached_property
    def clear_span(self) -> float | None:
        """The longest joist, if the slab acts one-way."""
        one_way = self.direction is not None or self.too_long_for_two_way
        return max(cell.reach for cell in self.cells) if one_way and self.cells else None

    @property
    def joist_cells(self) -> list[Cell]:
        """The cells that act one-way."""
        if not self.bays:
            return self.cells
        two_way = {id(cell) for bay in self.bays for cell in bay.cells}
        return [cell for cell in self.cells if id(cell) not in two_way]

    @cached_property
    def column_areas(self) -> dict[int, float]:
        """The ground that goes straight to each column."""
        areas: dict[int, float] = {}
        for cell in self.cells if self.bays else ():
            if cell.column is not None:
                areas[cell.column] = areas.get(cell.column, 0.0) + cell.area
        return areas


def less_openings(shape: shapely.Polygon, openings: shapely.Geometry | None) -> list[shapely.Polygon]:
    """What is left of a shape, without strips narrower than the tolerance; the shape itself if it is untouched."""
    if openings is None or not shape.intersects(openings) or shape.intersection(openings, grid_size=GRID).area <= 1e-8:
        return [shape]
    shrunk = shapely.buffer(
        shape.difference(openings, grid_size=GRID), -TOLERANCE / 2, join_style="mitre", mitre_limit=1e3
    )
    return polygons_of(shapely.buffer(shrunk, TOLERANCE / 2, join_style="mitre", mitre_limit=1e3))
