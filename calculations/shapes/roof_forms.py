"""A roof's cross-section. Positions run across it, from 0 to its width; heights are above its eaves."""

from __future__ import annotations

import math
from dataclasses import dataclass
from typing import NamedTuple

from calculations.common.text import Amount, InputError, Text
from calculations.schema.roofs import Roof, Shape

_STEEPEST = 80.0  # degrees; anything steeper is a wall, or a slip of the pen


class Side(NamedTuple):
    """The part of a section between an eave or valley and a ridge or crown."""

    eave: float
    ridge: float
    slope: float  # percent; of the chord, on a curve

    @property
    def run(self) -> float:
        return abs(self.ridge - self.eave)

    @property
    def angle(self) -> float:
        return round(math.degrees(math.atan(self.slope / 100)), 7)

    def position(self, distance: float) -> float:
        """Across the roof, at a distance on plan from the ridge."""
        return self.ridge + math.copysign(distance, self.eave - self.ridge)


@dataclass(frozen=True)
class Form:
    shape: Shape
    width: float
    rise: float = 0.0
    ridge_at: float = 0.5  # the share of a bay that comes before its ridge
    bays: int = 1
    fall: float = 0.0  # percent: the slope of panels that have no shape, and so no known direction

    @classmethod
    def of(cls, roof: Roof, width: float, fall: float = 0.0) -> Form:
        """Raises `InputError` for a shape that cannot be built over this width."""
        ridge_at = float(roof.high_side == "max") if roof.shape == "monopitch" else roof.ridge_at
        bay = width / roof.bays
        rise = roof.rise or (roof.slope or 0) / 100 * bay * max(ridge_at, 1 - ridge_at)
        form = cls(roof.shape, width, rise, ridge_at, roof.bays, fall if roof.shape == "flat" else 0.0)
        if form.is_curved and rise > bay / 2 + 1e-9:
            text = Text(
                "No arch or dome over a span of {span} can rise {rise}: a half circle rises {most}. Lower the rise, "
                "or check the direction of the ridge.",
                span=Amount(bay, "m"),
                rise=Amount(rise, "m"),
                most=Amount(bay / 2, "m"),
            )
            raise InputError(text)
        if roof.shape != "flat" and min(side.angle for side in form.sides) > _STEEPEST:
            raise InputError(Text("The roof is as steep as a wall. Check its rise or slope, and the unit."))
        if roof.overhang >= width / 2:
            raise InputError(Text("The overhang is half of the roof's width or more. Check it and its unit."))
        return form

    @property
    def is_curved(self) -> bool:
        return self.shape in ("arch", "dome")

    @property
    def span(self) -> float:
        """Of one bay."""
        return self.width / self.bays

    @property
    def sides(self) -> list[Side]:
        """In order across the roof. The upright face of a sawtooth is not one.

        Slopes are rounded, so that one typed at a limit of the code stays on it.
        """
        if self.shape == "flat":
            return [Side(0.0, self.width, self.fall)]
        ends = [
            ((bay + end) * self.span, (bay + self.ridge_at) * self.span) for bay in range(self.bays) for end in (0, 1)
        ]
        return [
            Side(eave, ridge, round(100 * self.rise / abs(ridge - eave), 9)) for eave, ridge in ends if eave != ridge
        ]

    @property
    def radius(self) -> float:
        return (self.span**2 / 4 + self.rise**2) / (2 * self.rise)

    def angle_at(self, distance: float) -> float:
        """Of a curve, in degrees, at a distance on plan from its crown."""
        return math.degrees(math.asin(min(1.0, distance / self.radius)))

    def height(self, position: float) -> float:
        if self.shape == "flat":
            return 0.0
        position = min(max(position, 0.0), self.width)
        within = position - min(int(position / self.span), self.bays - 1) * self.span
        off = within - self.ridge_at * self.span
        if self.is_curved:
            return self.rise - self.radius + math.sqrt(max(self.radius**2 - off**2, 0.0))
        run = self.span * (self.ridge_at if off < 0 else 1 - self.ridge_at)
        return self.rise * (1 - abs(off) / run) if run else self.rise
