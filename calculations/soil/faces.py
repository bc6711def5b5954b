"""The outline of a storey, as faces that each look towards one side of the plan."""

from __future__ import annotations

from contextlib import suppress
from itertools import pairwise

import shapely

from calculations.common.text import InputError
from calculations.loadpath.geometry import TOLERANCE, without_holes
from calculations.run.levels import Level
from calculations.schema.results.soil import Face
from calculations.schema.soil import Side


def outline_of(level: Level) -> list[shapely.Polygon]:
    """Round the floor over the storey, with its stairs; or round its frame, if it has no panels."""
    layout = level.layout
    if layout.panels:
        shapes = [layout.footprint]
        for stair in level.plan.stairs:
            with suppress(InputError):  # the stair reports that itself
                shapes.append(shapely.Polygon(layout.outline(stair.outline)))
        whole = without_holes(shapely.union_all(shapes, grid_size=1e-6))
    else:
        points = [post.at for post in level.frame.columns]
        points += [end for span in level.frame.spans.all for end in (span.start, span.end)]
        whole = shapely.MultiPoint(points).convex_hull
    parts = shapely.get_parts(whole.simplify(TOLERANCE / 10))
    return [part for part in parts if isinstance(part, shapely.Polygon) and part.area > 0]


def faces_of(level: Level) -> list[Face]:
    """Each runs anticlockwise, with the soil on its right."""
    faces: list[Face] = []
    for part in outline_of(level):
        ring = part.exterior if part.exterior.is_ccw else part.exterior.reverse()
        for start, end in pairwise(ring.coords):
            side = _side(end[0] - start[0], end[1] - start[1])
            faces.append({"floor": level.name, "side": side, "from": list(start), "to": list(end)})
    return faces


def _side(along_x: float, along_y: float) -> Side:
    if abs(along_y) > abs(along_x):
        return "+x" if along_y > 0 else "-x"
    return "-y" if along_x > 0 else "+y"
