"""The points, lines and areas of an export. Each is defined once on plan, and placed on storeys by assigns."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

from projects.exchange.etabs.script import Bare, Script


class Place(NamedTuple):
    x: float
    y: float
    drop: float = 0.0  # below its floor


class Line(NamedTuple):
    label: str
    stretch: float  # its true length over its length on plan
    is_reversed: bool  # it runs against its span, since ETABS wants a lower point first
    is_on_the_floor_below: bool = False


class Places:
    def __init__(self, script: Script) -> None:
        self._script = script
        self._labels: dict[tuple[object, ...], str] = {}
        self._counts: Counter[str] = Counter()

    def point(self, at: Sequence[float]) -> str:
        """The engine's drawings give points to a tenth of a millimetre."""
        x, y, drop = (round(figure, 4) for figure in Place(*at))
        return self._template("POINT", "", x, y, *([drop] if drop else []))

    def column(self, at: Sequence[float]) -> str:
        return self._template("LINE", "C", Bare("COLUMN"), self.point(at), self.point(at), 1)

    def beam(self, start: Place, end: Place, height: float) -> Line:
        if self._corner(start, height)[1] and self._corner(end, height)[1]:
            return self.beam(Place(start.x, start.y), Place(end.x, end.y), height)._replace(is_on_the_floor_below=True)
        is_reversed = self._corner(end, height)[1] == 1
        (first, down), (last, _) = (self._corner(at, height) for at in ((end, start) if is_reversed else (start, end)))
        label = self._template("LINE", "B", Bare("BEAM"), first, last, down)
        return Line(label, math.dist(start, end) / math.dist(start[:2], end[:2]), is_reversed)

    def wall(self, start: Sequence[float], end: Sequence[float]) -> str:
        first, last = self.point(start), self.point(end)
        return self._template("AREA", "W", Bare("PANEL"), 4, first, last, last, first, 1, 1, 0, 0)

    def area(self, prefix: str, kind: str, corners: Sequence[Place], height: float) -> str:
        points, storeys = zip(*(self._corner(corner, height) for corner in corners), strict=True)
        return self._template("AREA", prefix, Bare(kind), len(corners), *points, *storeys)

    def _corner(self, at: Place, height: float) -> tuple[str, int]:
        """Its point, and how many storeys down that is."""
        return (self.point(at[:2]), 1) if at.drop >= height - 1e-4 else (self.point(at), 0)

    def _template(self, keyword: str, prefix: str, *values: str | float) -> str:
        if (keyword, *values) not in self._labels:
            self._counts[prefix] += 1
            self._labels[keyword, *values] = f"{prefix}{self._counts[prefix]}"
            self._script.add(keyword, self._labels[keyword, *values], *values)
        return self._labels[keyword, *values]
