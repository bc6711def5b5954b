"""Ground that lies within the width of beams and walls, and so is on them."""

from __future__ import annotations

import numpy as np
import shapely

from calculations.loadpath.cells import Cell, Edge
from calculations.loadpath.geometry import GRID, TOLERANCE, meeting_boxes, polygons_of, rings_of
from calculations.loadpath.nearest import Nearest
from calculations.loadpath.spans import Spans


def cells_on_members(ground: shapely.Geometry, spans: Spans, least: float = 0.0) -> list[Cell]:
    """The ground's cells if all of it is within the width of members; else none. `least` is a half width."""
    widest = max(spans.widest, least)
    near = meeting_boxes(shapely.bounds(ground)[None], spans.boxes, widest)[1]
    if not len(near) or not shapely.buffer(ground, -2 * widest - TOLERANCE).is_empty:
        return []
    lines = shapely.linestrings(np.stack([spans.starts[near], spans.ends[near]], axis=1))
    strips = shapely.buffer(lines, np.maximum(spans.half_widths[near], least) + TOLERANCE / 10, cap_style="square")
    areas = shapely.area(shapely.intersection(strips, ground, grid_size=GRID)).round(7)
    # A member that it runs along comes before one that it only crosses.
    held, left = [], ground
    for area in np.unique(areas[areas > 0])[::-1]:
        alike = (areas == area) & (shapely.area(shapely.intersection(strips, left, grid_size=GRID)) > 1e-8)
        held += [Edge(spans.all[index].start, spans.all[index].end, index) for index in near[alike].tolist()]
        taken = shapely.union_all(strips[alike], grid_size=GRID)
        left = shapely.MultiPolygon(polygons_of(shapely.difference(left, taken, grid_size=GRID)))
        if shapely.area(left) <= 1e-8:
            rings = rings_of(ground)
            return Nearest(held, {}, spans.all, rings).cells(rings)
    return []
