"""Snow on plan, as patches of linear pressure. Patches that overlap add."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from calculations.common.text import Text
from calculations.common.trace import Step
from calculations.loadpath.geometry import Ring, clip, polygons_of
from calculations.loadpath.loads import XY
from calculations.part6.snow.method import Profile
from calculations.roofs.facets import SECTORS, Plane, sector
from calculations.roofs.geometry import Face, RoofGeometry, dot
from calculations.roofs.overlay import common, convex, less, together

_SPECK = 1e-6  # m²


class Patch(NamedTuple):
    roof: RoofGeometry
    ground: BaseGeometry  # the roof's own, or a part of it
    plane: Plane  # kN/m²
    step: Step  # its greatest value
    title: Text | None = None  # of a load that lies on top of another


def whole(roof: RoofGeometry, load: Step) -> list[Patch]:
    return [Patch(roof, roof.ground, Plane(load.value), load)]


def cut(patch: Patch, ground: BaseGeometry) -> list[Patch]:
    """The patch on the part of its own ground that is left, if any is."""
    parts = [part for part in polygons_of(ground) if part.area > _SPECK]
    return [patch._replace(ground=together(parts))] if parts else []


def within(patches: Sequence[Patch], ground: BaseGeometry) -> list[Patch]:
    return [part for patch in patches for part in cut(patch, common(patch.ground, ground))]


def outside(patches: Sequence[Patch], ground: BaseGeometry) -> list[Patch]:
    return [part for patch in patches for part in cut(patch, less(patch.ground, ground))]


def on_face(roof: RoofGeometry, face: Face, profile: Profile) -> Iterator[Patch]:
    (x, y), run = face.downhill, face.side.run
    ridge = face.outline[0][0] - run * x, face.outline[0][1] - run * y
    offset = dot(ridge, face.downhill)
    for near, far, first, last, added in profile:
        ring = clip(clip(face.outline, x, y, offset + far), -x, -y, -offset - near)
        start = ridge[0] + near * x, ridge[1] + near * y
        plane = Plane.sloping(start, first.value, face.downhill, (last.value - first.value) / (far - near))
        yield from (each._replace(title=first.title if added else None) for each in _on(roof, ring, plane, first, last))


def on_sector(roof: RoofGeometry, number: int, profile: Profile, shares: XY = (1.0, 1.0)) -> Iterator[Patch]:
    """Of a dome. `shares` are the parts of the load that its first and second edge take."""
    for near, far, first, last, _ in profile:
        ring, outward = sector(roof, number, near, far)
        if shares == (1.0, 1.0):
            plane = Plane.sloping(ring[0], first.value, outward, (last.value - first.value) / (far - near))
            yield from _on(roof, ring, plane, first, last)
            continue
        inner = shares if near else (sum(shares) / 2,) * 2
        values = [first.value * inner[0], last.value * shares[0], last.value * shares[1], first.value * inner[1]]
        for corners in ((0, 1, 2), (0, 2, 3))[: 2 if near else 1]:
            triangle = [ring[corner] for corner in corners]
            rows = np.array([(1.0, *point) for point in triangle])
            level, x, y = np.linalg.solve(rows, [values[corner] for corner in corners]).tolist()
            yield from _on(roof, triangle, Plane(level, (x, y)), first, last)


def round_a_dome(roof: RoofGeometry, load: Step) -> list[Patch]:
    """The flat corners that a dome's panels may have."""
    circle = [sector(roof, number, 0, roof.form.width / 2)[0][1] for number in range(SECTORS)]
    return outside(whole(roof, load), shapely.Polygon(circle))


def deepest(patches: Sequence[Patch]) -> list[Patch]:
    """Patches that do not overlap, and that hold the greatest of these at every point."""
    if len(patches) < 2:
        return list(patches)
    grounds = [patch.ground for patch in patches]
    tree, kept = shapely.STRtree(grounds), []
    for index, patch in enumerate(patches):
        ground = patch.ground
        x0, y0, x1, y1 = ground.bounds
        box = [(x0 - 1, y0 - 1), (x1 + 1, y0 - 1), (x1 + 1, y1 + 1), (x0 - 1, y1 + 1)]
        for number in tree.query(ground, "intersects").tolist():
            other = patches[number]
            if number != index and other.roof is patch.roof:
                ring = _where_deeper(box, other.plane, patch.plane, wins_ties=number < index)
                if len(ring) >= 3:
                    deeper = convex(ring)
                    ground = less(ground, other.ground if deeper.covers(other.ground) else common(other.ground, deeper))
        kept += cut(patch, ground)
    return kept


def load_at(patches: Sequence[Patch], inside: XY, point: XY) -> float:
    """The load at `point`, of the patches that hold the nearby point `inside`."""
    held = shapely.contains_xy([patch.ground for patch in patches], *inside) if patches else ()
    return float(sum(patch.plane.at(point) for patch, holds in zip(patches, held, strict=True) if holds))


def peak(patches: Sequence[Patch]) -> float:
    """The greatest load of patches on one roof."""
    loads = [0.0]
    for patch in patches:
        for part in polygons_of(patch.ground) if patch.title or any(patch.plane.gradient) else ():
            corner = max(((x, y) for x, y in shapely.get_coordinates(part).tolist()), key=patch.plane.at)
            inner = part.point_on_surface()
            near = corner[0] + (inner.x - corner[0]) * 1e-3, corner[1] + (inner.y - corner[1]) * 1e-3
            loads.append(load_at(patches, near if shapely.contains_xy(part, *near) else (inner.x, inner.y), corner))
        if not any(patch.plane.gradient):
            loads.append(patch.plane.level)
    return max(loads)


def simple_rings(ground: BaseGeometry) -> Iterator[Ring]:
    """The ground as outlines with no holes, which is how the load path takes it."""
    for part in polygons_of(ground):
        if not part.interiors:
            yield [(x, y) for x, y in shapely.get_coordinates(part)[:-1].tolist()]
            continue
        (x0, y0, x1, y1), x = part.bounds, shapely.Polygon(part.interiors[0]).point_on_surface().x
        for half in (shapely.box(x0, y0, x, y1), shapely.box(x, y0, x1, y1)):
            yield from simple_rings(common(part, half))


def _on(roof: RoofGeometry, ring: Ring, plane: Plane, first: Step, last: Step) -> list[Patch]:
    step = max(first, last, key=lambda load: load.value)
    if len(ring) < 3 or not step.value:
        return []
    return within([Patch(roof, roof.ground, plane, step)], convex(ring))


def _where_deeper(box: Ring, plane: Plane, than: Plane, wins_ties: bool) -> Ring:
    a, b = than.gradient[0] - plane.gradient[0], than.gradient[1] - plane.gradient[1]
    if abs(a) + abs(b) > 1e-9:
        return clip(box, a, b, plane.level - than.level)
    excess = plane.at(box[0]) - than.at(box[0])
    return box if excess > 1e-9 or (wins_ties and excess > -1e-9) else []
