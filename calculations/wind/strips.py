"""Which columns and edge beams hold each face of a storey, and how much of it."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

from shapely.geometry.base import BaseGeometry

from calculations.loadpath.geometry import TOLERANCE
from calculations.loadpath.loads import XY
from calculations.loadpath.spans import Span
from calculations.roofs.geometry import dot
from calculations.run.layout import Layout
from calculations.schema.results.wind import FacadeCollection
from calculations.shapes.body import Sense, Upstand, looking, outer_sides

_REACH = 3.0  # m; a facade stands no further than this in front of the members that hold it
_PARALLEL = math.cos(math.radians(20))


class Stretch(NamedTuple):
    """Part of a face, which has the outside on its right."""

    face: Span
    start: float
    end: float

    def in_end_zone(self, width: float) -> float:
        """How much of it is, at the worse of the face's two ends."""
        near, far = min(self.end, width) - self.start, self.end - max(self.start, self.face.length - width)
        return max(near, far, 0.0)

    def goes_on_in(self, faces: Sequence[Span]) -> bool:
        """Whether one of the faces of the storey above stands over it."""
        middle = self.face.point((self.start + self.end) / 2)
        return any(
            dot(face.direction, self.face.direction) > _PARALLEL
            and abs(face.across(middle)) < _REACH / 2
            and 0 <= face.along(middle) <= face.length
            for face in faces
        )

    def level_of(self, upstand: Upstand) -> float:
        """The greatest level of a parapet or a gable over it; zero for one that is elsewhere."""
        if abs(self.face.across(upstand.start)) > _REACH or abs(self.face.across(upstand.end)) > _REACH:
            return 0.0
        first, last = self.face.along(upstand.start), self.face.along(upstand.end)
        low, high = max(min(first, last), self.start), min(max(first, last), self.end)
        if high - low < TOLERANCE:
            return 0.0
        rise = (upstand.top[1] - upstand.top[0]) / (last - first)
        return max(upstand.top[0] + rise * (at - first) for at in (low, high))


@dataclass(frozen=True, eq=False)
class Holder:
    """A member, and what it holds of the faces that look one way."""

    collection: FacadeCollection
    id: str
    looks: Sense
    stretches: list[Stretch]

    @cached_property
    def face(self) -> str:
        return self.looks.name

    @cached_property
    def length(self) -> float:
        return round(sum(each.end - each.start for each in self.stretches), 6)


def faces_of(plan: BaseGeometry) -> tuple[Span, ...]:
    return tuple(Span.joining("", *side) for side in outer_sides(plan))


def holders_of(layout: Layout, faces: Sequence[Span]) -> list[Holder]:
    beams = [(span, span.point(span.length / 2)) for span in layout.frame.spans.all if not span.wall]
    held: dict[tuple[FacadeCollection, str, Sense], list[Stretch]] = {}
    for face in faces:
        looks = looking(face.start, face.end)
        for name, stretch in _columns(layout, face):
            held.setdefault(("columns", name, looks), []).append(stretch)
        for name, stretch in _beams(beams, face):
            held.setdefault(("beams", name, looks), []).append(stretch)
    return [Holder(*member, stretches) for member, stretches in held.items()]


def _columns(layout: Layout, face: Span) -> Iterator[tuple[str, Stretch]]:
    """A column holds a face unless another stands in front of it."""
    behind = [
        (face.along(post.at), depth, post.id)
        for post in layout.frame.columns
        if -2 * TOLERANCE <= (depth := face.across(post.at)) <= _REACH
    ]
    beside = [place for place in behind if -2 * TOLERANCE <= place[0] <= face.length + 2 * TOLERANCE]
    candidates = [place for place in behind if place in beside or -place[1] <= place[0] <= face.length + place[1]]
    candidates = candidates or [place for place in behind if -_REACH <= place[0] <= face.length + _REACH]
    front = sorted(
        (at, name)
        for at, depth, name in candidates
        if not any(depth - other > abs(at - there) + TOLERANCE for there, other, _ in candidates)
    )
    middles = [min(max((a + b) / 2, 0), face.length) for (a, _), (b, _) in pairwise(front)]
    for (_, name), start, end in zip(front, [0.0, *middles], [*middles, face.length], strict=False):
        if end - start > TOLERANCE:
            yield name, Stretch(face, start, end)


def _beams(middles: list[tuple[Span, XY]], face: Span) -> Iterator[tuple[str, Stretch]]:
    beams = []
    for span, middle in middles:
        depth = face.across(middle)
        if -2 * TOLERANCE <= depth <= _REACH and abs(dot(span.direction, face.direction)) > _PARALLEL:
            start, end = sorted((face.position(span.start), face.position(span.end)))
            if end - start > 10 * TOLERANCE:
                beams.append((depth, start, end, span.id))
    for depth, start, end, name in sorted(beams, key=lambda beam: beam[1]):
        if not any(other < depth - TOLERANCE and low < (start + end) / 2 < high for other, low, high, _ in beams):
            yield name, Stretch(face, start, end)
