"""How much of each beam's top lies under slab."""

from __future__ import annotations

from collections import Counter

import numpy as np
import shapely

from calculations.loadpath.geometry import sides
from calculations.loadpath.slabs import Slab
from calculations.loadpath.spans import Spans
from calculations.run.layout import Layout
from calculations.run.twins import shared_by_twins


@shared_by_twins
def covered_shares(layout: Layout) -> list[float]:
    """By span, the share of its width and length that is under the panels that may rest on it."""
    shares = np.zeros(len(layout.frame.spans.all))
    for frame, slabs in layout.layers:
        if slabs:
            shares += _shares(frame.spans, slabs)
    return [round(share, 7) for share in shares.clip(0, 1).tolist()]


def _shares(spans: Spans, slabs: list[Slab]) -> np.ndarray:
    shares = np.zeros(len(spans.all))
    # Most beams are the common side of two panels, and need no measuring.
    bounding = Counter(spans.by_ends.get(side) for slab in slabs if not slab.openings for side in sides(slab.outline))
    shares[[index for index, count in bounding.items() if index is not None and count == 2]] = 1
    others = [index for index in spans.shown if not shares[index] and not spans.all[index].wall]
    if others:
        added = np.array([spans.all[index].added for index in others])
        along = spans.directions[others]
        starts, ends = spans.starts[others] + along * added[:, :1], spans.ends[others] - along * added[:, 1:]
        aside = along[:, ::-1] * (-1, 1) * spans.half_widths[others, None]
        tops = np.asarray(shapely.polygons(np.stack([starts - aside, ends - aside, ends + aside, starts + aside], 1)))
        tree = shapely.STRtree([slab.shape for slab in slabs])
        top, slab = tree.query(tops)
        areas = shapely.area(shapely.intersection(tops[top], tree.geometries[slab], grid_size=1e-10))
        shares[others] = np.bincount(top, areas, len(others)) / np.maximum(shapely.area(tops), 1e-12)
    return shares
