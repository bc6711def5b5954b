"""A straight length of a model's beams with no hinge in it, as one beam of a building."""

from __future__ import annotations

import math
from dataclasses import dataclass, replace

from calculations.loadpath.geometry import TOLERANCE
from calculations.loadpath.loads import XY
from calculations.loadpath.spans import Span
from projects.exchange.etabs.contents import Bar, LineForce
from projects.exchange.etabs.lines import weight_along


@dataclass(eq=False)
class Beam:
    bars: list[Bar]  # end to end
    cantilever: bool = False
    joined: bool = False

    @property
    def labels(self) -> list[str]:
        return list(dict.fromkeys(bar.label for bar in self.bars))

    @property
    def ends(self) -> tuple[XY, XY]:
        return self.bars[0].start, self.bars[-1].end

    @property
    def line(self) -> Span:
        return Span.joining("", *self.ends)

    @property
    def lightest(self) -> Bar:
        return min(self.bars, key=lambda bar: bar.weight)

    @property
    def lower_end(self) -> int | None:
        return 0 if self.bars[0].lowered[0] else 1 if self.bars[-1].lowered[1] else None

    @property
    def run(self) -> str:
        return max(bar.run for bar in self.bars)

    def seams(self) -> list[XY]:
        """Where one of the model's objects ends and the next begins. A beam that climbs a storey stays whole."""
        if self.lower_end is not None:
            return []
        return [
            after.start for before, after in zip(self.bars, self.bars[1:], strict=False) if before.label != after.label
        ]

    def end_at(self, point: XY) -> int | None:
        """The load path may have moved an end a little, or taken it on to the centre of its support."""
        at, length = self.line.along(point), self.line.length
        if min(at, length - at) > 2 * TOLERANCE:
            return None
        return int(at > length / 2)

    def is_hinged_at(self, point: XY) -> bool:
        end = self.end_at(point)
        return end is not None and self.bars[-end].hinges[end]

    def extra_weights(self) -> list[LineForce]:
        """What its heavier pieces weigh beyond the lightest."""
        least = self.lightest.weight
        return [
            weight_along(bar.start, bar.end, bar.weight - least, bar.flight > 0)
            for bar in self.bars
            if bar.weight > least
        ]

    def turn_round(self) -> None:
        self.bars = [
            bar._replace(start=bar.end, end=bar.start, hinges=bar.hinges[::-1], lowered=bar.lowered[::-1])
            for bar in reversed(self.bars)
        ]

    def split(self, point: XY) -> tuple[Beam, Beam]:
        line, before, after = self.line, list[Bar](), list[Bar]()
        for bar in self.bars:
            low, high = (line.along(end) - line.along(point) for end in (bar.start, bar.end))
            if low < -TOLERANCE and high > TOLERANCE:
                before.append(bar.between(bar.start, point))
                after.append(bar.between(point, bar.end))
            else:
                (before if low + high < 0 else after).append(bar)
        return replace(self, bars=before, cantilever=False), replace(self, bars=after, joined=False)

    def split_at(self, points: list[XY]) -> list[Beam]:
        parts = [self]
        for point in sorted(points, key=lambda point: math.dist(point, self.ends[0])):
            parts[-1:] = parts[-1].split(point)
        return parts
