"""What a method says about one roof. Where it gives no load, it returns the reason as a `Text`."""

from __future__ import annotations

import math
from abc import ABC, abstractmethod
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from typing import ClassVar, NamedTuple, TypeAlias

from calculations.common.text import Amount, Text
from calculations.common.trace import Step, derive, found
from calculations.part6.roof_measures import rise_step, slope_step, span_step
from calculations.part6.snow.ground import SiteSnow
from calculations.schema.results.snow import ObstacleKind
from calculations.schema.roofs import Roof
from calculations.shapes.roof_forms import Form, Side

ARCH_SEGMENTS = 3
ANGLE = Text("Angle of slope")
NO_RIDGE = Text("A flat or monopitch roof has no side in the lee of a ridge.")
NOT_SHEDDING = Text("The roof above does not slope towards it.")


class Stretch(NamedTuple):
    """A load in kN/m² between two distances on plan from a ridge, linear between them."""

    near: float
    far: float
    first: Step
    last: Step
    added: bool = False  # on top of another stretch


Profile: TypeAlias = list[Stretch]


class Unbalanced(NamedTuple):
    windward: Profile
    leeward: Profile
    lengths: tuple[Step, ...] = ()


class Eave(NamedTuple):
    load: Step
    reach: Step  # from the wall face
    beyond: Step | None  # on a longer overhang; None where that keeps the balanced load


@dataclass(frozen=True)
class Obstacle:
    """An upright face that a roof meets. Lengths are in m."""

    kind: ObstacleKind
    height: float  # above the roof
    width: float  # of the face
    lower: float  # the length of the roof in front of it
    upper: float = 0.0  # the length of its own roof
    behind: float = 0.0  # the length of the roof on its far side
    gap: float = 0.0
    past_a_ledge: bool = False  # its own roof is narrow, so `upper` takes in the building behind it


class Ramp(NamedTuple):
    """A drift: `peak` at `start` metres from the roof's edge, falling to nothing over `width`."""

    peak: Step
    width: Step
    height: Step
    start: float = 0.0


class Slide(NamedTuple):
    load: Step
    width: Step


class Method(ABC):
    rules: ClassVar[dict[str, str]]  # the figure whose clause each kind of case comes under
    missing: ClassVar[Text]  # the reason for a case that the method lacks

    def __init__(self, site: SiteSnow, roof: Roof, form: Form) -> None:
        self.site, self.code, self.roof, self.form = site, site.code, roof, form

    @abstractmethod
    def on_slope(self, angle: Step) -> Step:
        """Balanced snow where the roof has this angle."""

    @abstractmethod
    def unbalanced(self, windward: Side, leeward: Side, drop: float) -> Unbalanced | Text:
        """Of a roof with one ridge, whose leeward foot is `drop` above the ground or another roof."""

    def on_curve(self) -> Profile:
        return self.segments(self.foot.value)

    def valleys(self, side: Side) -> Profile | Text:
        """The unbalanced load of a roof with several ridges."""
        return self.missing

    def minimum(self) -> Step | Text:
        return self.missing

    def rain(self, side: Side) -> Step | Text:
        """The surcharge of rain on snow."""
        return self.missing

    def eave(self) -> Eave | Text:
        return self.missing

    def partial(self) -> Text | None:
        """None where half of the roof is to be tried with half of its load."""
        return self.missing

    def drift(self, obstacle: Obstacle, balanced: Step) -> list[Ramp] | Text:
        """On this roof. Where the ramps overlap, the deeper counts."""
        return self.missing

    def sliding(self, side: Side | None, obstacle: Obstacle) -> Slide | Text:
        """Off this roof, whose `side` slopes towards the lower one."""
        return self.missing

    def balanced(self, side: Side) -> Profile:
        if self.form.is_curved and self.form.bays == 1:
            return self._curve
        return uniform(side, self.on_slope(self.angle(side)))

    def angle(self, side: Side) -> Step:
        """From eave to ridge."""
        form = self.form
        if not side.slope:
            return self.level
        key = ("angle", side.slope) if form.shape == "flat" else ("angle", form.rise, round(side.run, 9))
        return self.site.once(key, lambda: derive("alpha", "atan(S / 100)", "deg", ANGLE, S=slope_step(form, side)))

    @property
    def level(self) -> Step:
        return self.site.once("level", lambda: found("alpha", 0, "deg", ANGLE))

    @cached_property
    def radius(self) -> Step:
        title = Text("Radius of the curve")
        return derive("R", "(l**2 / 4 + f**2) / (2 * f)", "m", title, l=span_step(self.form), f=rise_step(self.form))

    @cached_property
    def foot(self) -> Step:
        title = Text("Slope at the foot")
        return derive("theta_e", "2 * atan(2 * f / l)", "deg", title, f=rise_step(self.form), l=span_step(self.form))

    def distance_to(self, angle: float) -> float:
        """On plan, from the crown to where the curve has this slope."""
        return min(self.form.radius * math.sin(math.radians(angle)), self.form.span / 2)

    def point_at(self, angle: float) -> Step:
        """The slope at a point of the curve, which says where the point is."""
        if angle >= self.foot.value - 1e-9:
            return self.foot
        if not angle:
            return self.level
        slope = found("theta", angle, "deg", Text("Slope at a point of the curve"))
        distance = derive("x", "R * sin(t)", "m", Text("Distance of that point from the crown"), R=self.radius, t=slope)
        return found("theta", angle, "deg", ANGLE, uses=(distance,))

    def segments(self, end: float) -> Profile:
        """A half of the curve, out to the slope `end`, as straight segments."""
        profile, last = [], self.point_at(end)
        for number, (first, second) in enumerate(pairwise(end * n / ARCH_SEGMENTS for n in range(ARCH_SEGMENTS + 1))):
            title = Text("Slope of segment {number} from the crown", number=number + 1)
            angle = derive(f"alpha_{number + 1}", f"{2 * number + 1} * t / {2 * ARCH_SEGMENTS}", "deg", title, t=last)
            load = self.on_slope(angle)
            profile.append(Stretch(self.distance_to(first), self.distance_to(second), load, load))
        return profile

    def through(self, points: list[tuple[float, Step]]) -> Profile:
        """Linear between loads at slopes of the curve."""
        return [Stretch(self.distance_to(a), self.distance_to(b), p, q) for (a, p), (b, q) in pairwise(points) if b > a]

    @cached_property
    def _curve(self) -> Profile:
        return self.on_curve()


def uniform(side: Side, load: Step) -> Profile:
    return [Stretch(0.0, side.run, load, load)]


def slope_formula(angle: float, start: float, end: float, falling: str) -> str:
    """The branch of a slope factor that is 1 up to `start`, and 0 from `end`."""
    return "1" if angle <= start + 1e-9 else "0" if angle >= end - 1e-9 else falling


def height_step(obstacle: Obstacle) -> Step:
    return found("h", obstacle.height, "m", Text("Height above the roof"))


def gap_step(obstacle: Obstacle) -> Step:
    return found("d", obstacle.gap, "m", Text("Gap between the buildings"))


def lower_step(obstacle: Obstacle) -> Step:
    return found("l_r", obstacle.lower, "m", Text("Length of the roof in front of it"))


def slope_outside(slope: float, least: float, most: float, unit: str) -> Text | None:
    if least <= slope <= most:
        return None
    return Text(
        "Its leeward slope, {slope}, is not between {least} and {most}.",
        slope=Amount(slope, unit),
        least=Amount(least, unit),
        most=Amount(most, unit),
    )


def too_low(clear: Step, depth: Step, least: float) -> Text | None:
    if clear.value > 0 and clear.value >= least * depth.value - 1e-12:
        return None
    return Text(
        "It stands {clear} above balanced snow {depth} deep, which is under {least} of that depth.",
        clear=Amount(max(clear.value, 0.0), "m"),
        depth=Amount(depth.value, "m"),
        least=least,
    )
