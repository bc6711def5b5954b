"""Re-entrant corners of a plan."""

from __future__ import annotations

import math

import numpy as np
import shapely

from calculations.loadpath.geometry import TOLERANCE
from calculations.run.layout import Layout
from calculations.run.twins import shared_by_twins
from calculations.schema.results.earthquake import Corner

_LEAST_TURN = math.cos(math.radians(30))  # a gentler bend in an edge is no corner


@shared_by_twins
def corners_of(layout: Layout) -> list[Corner]:
    """Every inward corner, with how far its recess runs along each of its two edges, as a share of the plan."""
    parts = shapely.get_parts(shapely.simplify(layout.filled, TOLERANCE))
    return [corner for part in parts if isinstance(part, shapely.Polygon) and part.area for corner in _corners(part)]


def _corners(outline: shapely.Polygon) -> list[Corner]:
    ring = np.array(outline.exterior.coords)[:-1]
    ring = ring if outline.exterior.is_ccw else ring[::-1]
    recesses = shapely.get_parts(outline.convex_hull.difference(outline))
    corners: list[Corner] = []
    for before, at, after in zip(np.roll(ring, 1, axis=0), ring, np.roll(ring, -1, axis=0), strict=True):
        back, on = ((end - at) / np.linalg.norm(end - at) for end in (before, after))
        turns_inward = back[0] * on[1] - back[1] * on[0] > 0
        if turns_inward and back @ on > -_LEAST_TURN:
            recess = shapely.get_coordinates(min(recesses, key=shapely.Point(at).distance))
            shares = [float(((recess - at) @ way).max() / np.ptp(ring @ way)) for way in (back, on)]
            along_x_first = shares if abs(back[0]) >= abs(on[0]) else shares[::-1]
            corners.append({"at": at.tolist(), "shares": along_x_first})
    return corners
