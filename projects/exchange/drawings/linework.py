"""What is kept of a drawing: flat strokes and labels on layers, and how they lie on a plan."""

from __future__ import annotations

import json
import math
from collections.abc import Collection, Sequence
from dataclasses import dataclass, replace
from enum import IntEnum
from functools import cached_property
from io import BytesIO
from typing import Any, NamedTuple, TypeAlias

import numpy as np
import shapely
from numpy.typing import ArrayLike, NDArray

from projects.building.geometry.plane import XY

Floats: TypeAlias = NDArray[np.float64]
Mask: TypeAlias = NDArray[np.bool_]
Box: TypeAlias = tuple[float, float, float, float]

UNITS = {"mm": 0.001, "cm": 0.01, "m": 1.0, "in": 0.0254, "ft": 0.3048}


class Form(IntEnum):
    LINE = 0
    DASHED = 1
    OUTLINE = 2
    FILL = 3
    SWING = 4  # about a quarter of a circle, as a door has
    NOTE = 5  # part of a dimension or a leader


class Layer(NamedTuple):
    name: str
    off: bool = False


class Label(NamedTuple):
    x: float  # of its middle
    y: float
    height: float
    angle: float
    layer: int
    words: str


class Stroke(NamedTuple):
    points: Floats
    layer: int
    form: Form


@dataclass(frozen=True)
class Placement:
    """`origin` is the drawing's point that lies at the plan's (0, 0). `turn` is in degrees, anticlockwise."""

    scale: float = 1  # metres in one unit of the drawing
    turn: float = 0
    origin: XY = (0, 0)

    @property
    def _matrix(self) -> Floats:
        cos, sin = math.cos(math.radians(self.turn)), math.sin(math.radians(self.turn))
        matrix: Floats = self.scale * np.array([[cos, sin], [-sin, cos]])
        return matrix

    def to_plan(self, points: ArrayLike) -> Floats:
        placed: Floats = (np.asarray(points, float) - np.array(self.origin)) @ self._matrix
        return placed

    def to_drawing(self, points: ArrayLike) -> Floats:
        drawn: Floats = np.asarray(points, float) @ np.linalg.inv(self._matrix) + np.array(self.origin)
        return drawn

    def with_origin_at(self, point: XY) -> Placement:
        """Moved so that this point of the plan becomes its (0, 0)."""
        x, y = self.to_drawing(point)
        return replace(self, origin=(float(x), float(y)))


@dataclass(frozen=True, eq=False)
class Linework:
    layers: list[Layer]
    labels: list[Label]
    points: Floats  # of all the strokes, one after another
    sizes: NDArray[np.intp]  # this and the next two have an entry for each stroke
    layer: NDArray[np.intp]
    form: NDArray[np.intp]

    @classmethod
    def of(cls, strokes: Sequence[Stroke], layers: list[Layer], labels: list[Label]) -> Linework:
        points = np.concatenate([np.empty((0, 2)), *(stroke.points for stroke in strokes)])
        columns = np.array([(len(each.points), each.layer, each.form) for each in strokes], np.intp).reshape(-1, 3)
        return cls(layers, labels, points, *columns.T)

    def __len__(self) -> int:
        return len(self.sizes)

    @cached_property
    def _stroke_of_point(self) -> NDArray[np.intp]:
        return np.repeat(np.arange(len(self)), self.sizes)

    @cached_property
    def shapes(self) -> NDArray[Any]:
        if not len(self):
            return np.empty(0, object)
        return np.asarray(shapely.linestrings(self.points, indices=self._stroke_of_point))

    @cached_property
    def extents(self) -> Floats:
        """The longer side of each stroke's box."""
        boxes = shapely.bounds(self.shapes).reshape(-1, 4)
        return np.asarray((boxes[:, 2:] - boxes[:, :2]).max(axis=1))

    def segments(self) -> Floats:
        """Indexed by segment, end and axis."""
        joined = self._stroke_of_point[:-1] == self._stroke_of_point[1:]
        return np.stack([self.points[:-1][joined], self.points[1:][joined]], axis=1)

    def strokes(self) -> list[Floats]:
        return np.split(self.points, np.cumsum(self.sizes))[:-1]

    def only(self, kept: Mask) -> Linework:
        points = self.points[kept[self._stroke_of_point]]
        return replace(self, points=points, sizes=self.sizes[kept], layer=self.layer[kept], form=self.form[kept])

    def on(self, layers: Collection[int]) -> Linework:
        return self.only(np.isin(self.layer, list(layers)))

    def drawn_as(self, *forms: Form) -> Linework:
        return self.only(np.isin(self.form, forms))

    def within(self, window: Sequence[XY] | None) -> Linework:
        """The strokes that lie in the window, and those that cross its edge, cut there."""
        if not window:
            return self
        area = shapely.Polygon(window)
        shapely.prepare(area)
        inside = shapely.covers(area, self.shapes)
        crossing = np.flatnonzero(shapely.intersects(area, self.shapes) & ~inside)
        cut = [
            Stroke(shapely.get_coordinates(part), self.layer[index], _opened(Form(self.form[index])))
            for index in crossing
            for part in shapely.get_parts(area.intersection(self.shapes[index]))
            if part.length
        ]
        labels = [label for label in self.labels if shapely.contains_xy(area, label.x, label.y)]
        parts = self.only(inside), Linework.of(cut, [], [])
        arrays = (np.concatenate([getattr(part, name) for part in parts]) for name in _ARRAYS)
        return Linework(self.layers, labels, *arrays)

    def placed(self, placement: Placement) -> Linework:
        spots = placement.to_plan(np.reshape([label[:2] for label in self.labels], (-1, 2))).tolist()
        labels = [
            label._replace(x=x, y=y, height=label.height * placement.scale, angle=label.angle + placement.turn)
            for label, (x, y) in zip(self.labels, spots, strict=True)
        ]
        return replace(self, points=placement.to_plan(self.points), labels=labels)

    def frame(self) -> Box:
        """Round what is drawn, without the strays that lie far from the rest."""
        if not len(self):
            return 0, 0, 1, 1
        starts = self.points[np.cumsum(self.sizes) - 1]
        low, high = np.percentile(starts, [3, 97], axis=0)
        reach = (high - low).max() or np.inf
        near = self.points[((self.points >= low - reach) & (self.points <= high + reach)).all(axis=1)]
        (left, bottom), (right, top) = near.min(axis=0).tolist(), near.max(axis=0).tolist()
        return left, bottom, right, top

    def to_bytes(self) -> bytes:
        words = np.frombuffer(json.dumps([self.layers, self.labels]).encode(), np.uint8)
        file = BytesIO()
        np.savez_compressed(file, words=words, **{name: getattr(self, name) for name in _ARRAYS})
        return file.getvalue()

    @classmethod
    def from_bytes(cls, content: bytes) -> Linework:
        with np.load(BytesIO(content)) as arrays:
            layers, labels = json.loads(arrays["words"].tobytes())
            return cls(
                [Layer(*each) for each in layers], [Label(*each) for each in labels], *(arrays[n] for n in _ARRAYS)
            )


_ARRAYS = ("points", "sizes", "layer", "form")


def _opened(form: Form) -> Form:
    return form if form in (Form.DASHED, Form.NOTE) else Form.LINE
