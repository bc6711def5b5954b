"""Where an exported slab lies in space, and whether it meets its beams there."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import pairwise

import shapely

from calculations.loadpath.geometry import TOLERANCE
from calculations.loadpath.spans import Span
from calculations.schema.results.member_details import Outline, PanelData
from projects.exchange.etabs.places import Place

_WIDEST_HALF_BEAM = 0.35


def on_its_beams(corner: Place, holders: Sequence[tuple[Place, Place]]) -> Place:
    """A corner is as low as the beam that it is on."""
    for start, end in holders:
        if start.drop or end.drop:
            line = Span.joining("", start[:2], end[:2])
            if line.distance(corner[:2]) <= TOLERANCE:
                return corner._replace(
                    drop=start.drop + (end.drop - start.drop) * line.position(corner[:2]) / line.length
                )
    return corner


def corners_of_a_ramp(outline: Outline, centre_line: Outline, height: float) -> list[Place]:
    edges = [shapely.LineString(ends) for ends in pairwise([*outline, outline[0]])]
    foot, head = (min(edges, key=shapely.Point(middle).distance) for middle in centre_line)
    gaps = [(foot.distance(shapely.Point(corner)), head.distance(shapely.Point(corner))) for corner in outline]
    return [Place(x, y, height * down / (up + down or 1)) for (x, y), (up, down) in zip(outline, gaps, strict=True)]


def reaches_its_beams(panel: PanelData, holders: Sequence[tuple[Place, Place]]) -> bool:
    """Whether each beam that it loads runs along it or under it. One that holds a neighbour in a plate need not."""
    ground = shapely.Polygon(panel["outline"]).buffer(TOLERANCE, join_style="mitre")
    lines = [shapely.LineString([start[:2], end[:2]]) for start, end in holders]
    beside = (
        line for line in lines if line.intersection(ground.buffer(_WIDEST_HALF_BEAM)).length > 4 * _WIDEST_HALF_BEAM
    )
    return all(line.intersection(ground).length > 3 * TOLERANCE for line in beside)
