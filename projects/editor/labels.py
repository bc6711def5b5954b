"""Where a panel's label goes."""

from functools import lru_cache

import shapely

from projects.building.geometry.plane import XY, Segment, polygons


@lru_cache(maxsize=32)  # most edits move nothing
def clear_places(
    outlines: tuple[tuple[XY, ...], ...], members: tuple[Segment, ...], openings: tuple[shapely.Polygon, ...]
) -> list[tuple[XY, float, float]]:
    """For each outline, the middle, width and height of its largest part that is clear of members and openings."""
    lines = shapely.MultiLineString(members).buffer(0.05, quad_segs=1, cap_style="square")
    obstacles, places = shapely.union_all([lines, *openings]), []
    for outline in outlines:
        whole = shapely.make_valid(shapely.Polygon(outline))
        solid = max(polygons(whole.difference(obstacles)), key=lambda part: part.area, default=whole)
        centre = solid.centroid if solid.buffer(-0.3).covers(solid.centroid) else solid.representative_point()
        left, bottom, right, top = solid.bounds
        places.append(((centre.x, centre.y), right - left, top - bottom))
    return places
