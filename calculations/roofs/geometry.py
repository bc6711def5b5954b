"""A roof in space: a section laid over some ground on plan."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import shapely
from shapely.geometry.base import BaseGeometry

from calculations.common.text import InputError, Text
from calculations.loadpath.geometry import Ring
from calculations.loadpath.loads import XY
from calculations.schema.roofs import Roof
from calculations.shapes.roof_forms import Form, Side

_ROUND_WITHIN = 0.1
FACING = math.cos(math.radians(45)) - 1e-9


def dot(a: Sequence[float], b: Sequence[float]) -> float:
    return a[0] * b[0] + a[1] * b[1]


def extent(ground: BaseGeometry, direction: XY) -> XY:
    """The least and greatest distance of the ground along a direction."""
    dx, dy = direction
    distances = [x * dx + y * dy for x, y in shapely.get_coordinates(ground).tolist()]
    return min(distances), max(distances)


class Face(NamedTuple):
    """One side of a roof on plan. It may reach past the panels, which cut it to size."""

    outline: Ring
    downhill: XY  # (0, 0) on a flat roof
    side: Side


@dataclass(frozen=True, eq=False)
class RoofGeometry:
    entry: Roof  # as the building file gives it; panels that no roof lists have a flat one, named for their floor
    form: Form
    ground: BaseGeometry  # less the openings
    across: XY  # square to the ridge, towards greater x or y
    along: XY
    origin: XY  # of the rectangle round the ground, as distances across and along
    length: float
    eave: float  # above ground level
    panels: tuple[str, ...] = ()
    floor: str = ""
    is_open_below: bool = False  # in part, if it has a shape

    @classmethod
    def over(
        cls,
        ground: BaseGeometry,
        entry: Roof,
        elevation: float,
        panels: Sequence[str] = (),
        floor: str = "",
        fall: float = 0.0,
    ) -> RoofGeometry:
        """Raises `InputError` for a shape that the ground cannot have."""
        across, along = _axes(entry.ridge)
        (u0, u1), (v0, v1) = extent(ground, across), extent(ground, along)
        # A hip's ridge can only run the long way. A flat roof may drain the long way.
        if (entry.shape == "hip" and u1 - u0 > v1 - v0) or (entry.shape == "flat" and u1 - u0 < v1 - v0):
            across, along, u0, u1, v0, v1 = along, across, v0, v1, u0, u1
        if entry.shape == "dome" and not math.isclose(u1 - u0, v1 - v0, rel_tol=_ROUND_WITHIN):
            raise InputError(Text("A dome is as wide as it is long, and its panels are not. List only those under it."))
        form = Form.of(entry, u1 - u0, fall)
        return cls(entry, form, ground, across, along, (u0, v0), v1 - v0, elevation + entry.raised, (*panels,), floor)

    @cached_property
    def is_listed(self) -> bool:
        return self.entry.id != self.floor or self.entry != Roof(id=self.floor)

    @cached_property
    def name(self) -> Text:
        return Text("Roof {id}", id=self.entry.id) if self.is_listed else Text("Floor {floor}", floor=self.floor)

    @property
    def entry_for_snow(self) -> Roof:
        """Over an open space it is unheated, unless it says otherwise."""
        is_cold = self.is_open_below and self.entry.thermal is None
        return self.entry.model_copy(update={"thermal": "unheated"}) if is_cold else self.entry

    @property
    def top(self) -> float:
        return self.eave + self.form.rise

    @property
    def mean_height(self) -> float:
        return self.eave + self.form.rise / 2

    @property
    def centre(self) -> XY:
        return self.point(self.form.width / 2, self.length / 2)

    def point(self, across: float, along: float) -> XY:
        u, v = self.origin[0] + across, self.origin[1] + along
        return u * self.across[0] + v * self.along[0], u * self.across[1] + v * self.along[1]

    def local(self, point: Sequence[float]) -> XY:
        return dot(point, self.across) - self.origin[0], dot(point, self.along) - self.origin[1]

    def strip(self, start: float, end: float) -> Ring:
        """The whole length of the roof between two positions across it."""
        return [self.point(start, 0), self.point(end, 0), self.point(end, self.length), self.point(start, self.length)]

    def height(self, point: Sequence[float]) -> float:
        """Above ground level."""
        form, (across, along) = self.form, self.local(point)
        if form.shape == "dome":
            across = form.width / 2 + math.dist(point, self.centre)
        elif form.shape == "hip":
            across = min(across, form.width - across, along, self.length - along)
        return self.eave + form.height(across)

    def faces(self) -> list[Face]:
        """A hip has its two ends last. An arch or a dome has its two halves."""
        if self.form.shape == "hip":
            return self._hip_faces()
        return [Face(self.strip(side.eave, side.ridge), self._downhill(side), side) for side in self.form.sides]

    def side_towards(self, direction: XY) -> Side | None:
        """The outermost side that sheds its snow and water that way."""
        if self.form.shape == "dome":
            return self.form.sides[0]
        faces = self.faces()
        outer = faces if self.form.bays == 1 else [faces[0], faces[-1]]
        edges = (0.0, self.form.width)
        return next(
            (
                face.side
                for face in outer
                if dot(face.downhill, direction) >= FACING
                and any(math.isclose(face.side.eave, edge, abs_tol=1e-9) for edge in edges)
            ),
            None,
        )

    def _downhill(self, side: Side) -> XY:
        sign = 0.0 if self.form.shape == "flat" else math.copysign(1, side.eave - side.ridge)
        return sign * self.across[0], sign * self.across[1]

    def _hip_faces(self) -> list[Face]:
        width, length, (first, second) = self.form.width, self.length, self.form.sides
        a, b, c, d = self.strip(0, width)
        near, far = self.point(width / 2, width / 2), self.point(width / 2, length - width / 2)
        return [
            Face([a, near, far, d], self._downhill(first), first),
            Face([b, c, far, near], self._downhill(second), second),
            Face([a, b, near], (-self.along[0], -self.along[1]), first),
            Face([c, d, far], self.along, second),
        ]


def _axes(ridge: str | float) -> tuple[XY, XY]:
    angle = math.radians({"x": 0.0, "y": 90.0}[ridge] if isinstance(ridge, str) else ridge)
    cos, sin = round(math.cos(angle), 15), round(math.sin(angle), 15)
    return forwards(-sin, cos), forwards(cos, sin)


def forwards(x: float, y: float) -> XY:
    sign = math.copysign(1, x if abs(x) >= abs(y) else y)
    return sign * x + 0.0, sign * y + 0.0
