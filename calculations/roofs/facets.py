"""A roof as flat pieces."""

from __future__ import annotations

import math
from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

from calculations.loadpath.geometry import Ring
from calculations.loadpath.loads import XY
from calculations.roofs.geometry import RoofGeometry, dot

SECTORS = 16  # of a dome


class Plane(NamedTuple):
    """A height or a pressure that varies linearly over the plan."""

    level: float  # at x = y = 0
    gradient: XY = (0.0, 0.0)

    @classmethod
    def sloping(cls, point: XY, value: float, direction: XY, rate: float) -> Plane:
        gradient = rate * direction[0], rate * direction[1]
        return cls(value - dot(gradient, point), gradient)

    def at(self, point: XY) -> float:
        return self.level + dot(self.gradient, point)


class Facet(NamedTuple):
    outline: Ring  # convex, on plan; it may reach past the panels
    plane: Plane  # height above ground


def facets(roof: RoofGeometry, pieces: int = 3) -> list[Facet]:
    """A curve has `pieces` from its crown to each foot. Ground outside a dome's circle is flat, and has no facet."""
    if roof.form.is_curved:
        return list(_curved(roof, pieces))
    return [
        Facet(face.outline, Plane.sloping(face.outline[0], roof.eave, face.downhill, -face.side.slope / 100))
        for face in roof.faces()
    ]


def sector(roof: RoofGeometry, number: int, near: float, far: float) -> tuple[Ring, XY]:
    """Part of a dome between two distances from its crown, and its outward direction. Sector 0 starts at +x.

    The corners go near and far along its first edge, then far and near along its second.
    """
    step, (x, y) = math.tau / SECTORS, roof.centre
    reach = 1 / math.cos(step / 2)
    corners = [(near, number), (far, number), (far, number + 1), (near, number + 1)]
    outline = [(x + reach * r * math.cos(n * step), y + reach * r * math.sin(n * step)) for r, n in corners]
    return outline, (math.cos((number + 0.5) * step), math.sin((number + 0.5) * step))


def _curved(roof: RoofGeometry, pieces: int) -> Iterator[Facet]:
    form = roof.form
    foot = math.radians(form.angle_at(form.span / 2))
    for near, far in pairwise(form.radius * math.sin(foot * piece / pieces) for piece in range(pieces + 1)):
        upper, lower = form.height(form.span / 2 - near), form.height(form.span / 2 - far)
        parts = [sector(roof, number, near, far) for number in range(SECTORS)] if form.shape == "dome" else []
        for face in roof.faces() if form.shape == "arch" else ():
            parts.append((roof.strip(face.side.position(near), face.side.position(far)), face.downhill))
        for outline, downhill in parts:
            yield Facet(outline, Plane.sloping(outline[0], roof.eave + upper, downhill, (lower - upper) / (far - near)))
