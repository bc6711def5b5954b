"""One metre of wall: its pressure diagram, its thrust, and what it puts on each floor."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from calculations.common.text import Amount, Text
from calculations.common.trace import Section, Step, derive, found, total
from calculations.part6.soil import Backfill, Pressures
from calculations.schema.results.soil import Ordinate, PressurePart, SoilWall, WallStorey
from calculations.schema.soil import Side

_SAME_DEPTH = 1e-6
_PARTS: dict[PressurePart, Text] = {
    "earth": Text("Reactions from the soil itself"),
    "variable": Text("Reactions from surcharge, swelling and water"),
    "seismic": Text("Reactions from the added pressure in an earthquake"),
}
_FORCE = "(p1 + p2) / 2 * (z2 - z1)"
_MOMENT = "(2 * p1 + p2) / 6 * (z2 - z1) ** 2"  # about its own lower edge


class Storey(NamedTuple):
    """By the depths of its two floors. The upper one may be above the soil."""

    floor: str
    top: float
    bottom: float


class _Strip(NamedTuple):
    """The wall between two depths, over which the pressure runs straight."""

    number: int
    upper: Pressures
    lower: Pressures

    def force(self, part: str) -> Step:
        title = Text(
            "Thrust from {top} to {bottom} deep",
            top=Amount(self.upper.depth.value, "m"),
            bottom=Amount(self.lower.depth.value, "m"),
        )
        return derive(f"F_{self.number}", _FORCE, "kN/m", title, self._inputs(part))

    def moment(self, part: str, foot: Step) -> Step:
        symbol, title = f"M_{self.number}", Text("Its moment about the depth of {depth}", depth=Amount(foot.value, "m"))
        if foot is self.lower.depth:
            return derive(symbol, _MOMENT, "kN.m/m", title, self._inputs(part))
        return derive(symbol, f"{_MOMENT} + {_FORCE} * (foot - z2)", "kN.m/m", title, self._inputs(part), foot=foot)

    def _inputs(self, part: str) -> dict[str, Step]:
        upper, lower = self.upper, self.lower
        return {"p1": getattr(upper, part), "p2": getattr(lower, part), "z1": upper.depth, "z2": lower.depth}


class Wall:
    def __init__(self, backfill: Backfill, storeys: Sequence[Storey]) -> None:
        """`storeys` are from the top down."""
        self._backfill, self._storeys = backfill, storeys
        self._points = [backfill.at(depth, number) for number, depth in enumerate(self._depths())]
        self._strips = [_Strip(number, *ends) for number, ends in enumerate(pairwise(self._points), 1)]
        self.foot = self._points[-1]
        self.thrust = _sum("P", [strip.force("total") for strip in self._strips], Text("Static thrust"))
        moments = [strip.moment("total", self.foot.depth) for strip in self._strips]
        moment = _sum("M_P", moments, Text("Moment of the thrust about the foot"))
        self.lever = derive("y", "M / P", "m", Text("Height of the thrust above the foot"), M=moment, P=self.thrust)
        self.seismic_thrust = None
        if self.foot.seismic:
            whole = {"top": self._points[0].seismic or self.foot.seismic, "foot": self.foot.seismic}
            title = Text("Added thrust in an earthquake")
            self.seismic_thrust = derive("P_E", "(top + foot) / 2 * H", "kN/m", title, whole, H=backfill.height)
        loaded = {"earth": True, "variable": self.foot.variable.value > 0, "seismic": bool(self.foot.seismic)}
        self._reactions = {part: [self._span(each, part) for each in storeys] for part in _PARTS if loaded[part]}

    def sections(self) -> list[Section]:
        thrusts = [self.thrust, self.lever, *([self.seismic_thrust] if self.seismic_thrust else [])]
        return [
            Section(Text("Pressure at the foot"), [self.foot.total], name="foot"),
            Section(Text("Thrust on one metre of wall"), thrusts, name="thrust"),
            *(
                Section(_PARTS[part], [step for ends in spans for step in ends], name=f"reactions-{part}")
                for part, spans in self._reactions.items()
            ),
        ]

    def row(self, sides: list[Side], ground: float, surcharge: float) -> SoilWall:
        return {
            "sides": sides,
            "ground": ground,
            "height": self._backfill.height.value,
            "surcharge": surcharge,
            "water_depth": self._backfill.water.value if self._backfill.water else None,
            "ordinates": [self._ordinate(point) for point in self._points],
            "thrust": self.thrust.value,
            "lever": self.lever.value,
            "seismic_thrust": _value(self.seismic_thrust),
            "storeys": [self._storey_row(number) for number in range(len(self._storeys))],
        }

    def _depths(self) -> list[Step]:
        height = self._backfill.height
        depths = [0.0]
        for depth in sorted([*self._backfill.bends(), *(storey.top for storey in self._storeys)]):
            if depths[-1] + _SAME_DEPTH < depth < height.value - _SAME_DEPTH:
                depths.append(depth)
        return [
            *(found(f"z_{number}", depth, "m", Text("Depth in the soil")) for number, depth in enumerate(depths)),
            height,
        ]

    def _span(self, storey: Storey, part: PressurePart) -> tuple[Step, Step]:
        """The reactions at the top and the bottom of one storey, as a simple span."""
        strips = [
            strip
            for strip in self._strips
            if storey.top < (strip.upper.depth.value + strip.lower.depth.value) / 2 < storey.bottom
        ]
        title = Text("Thrust in the storey under floor {floor}", floor=storey.floor)
        force = _sum("F_s", [strip.force(part) for strip in strips], title)
        moments = [strip.moment(part, strips[-1].lower.depth) for strip in strips]
        moment = _sum("M_s", moments, Text("Moment of the thrust about the foot"))
        height = found("h", storey.bottom - storey.top, "m", Text("Height of the storey"))
        top = derive("R_t", "M / h", "kN/m", Text("Reaction at the top"), M=moment, h=height)
        return top, derive("R_b", "F - R", "kN/m", Text("Reaction at the bottom"), F=force, R=top)

    def _ordinate(self, point: Pressures) -> Ordinate:
        return {
            "depth": point.depth.value,
            "earth": point.earth.value,
            "surcharge": _value(self._backfill.surcharge),
            "swelling": _value(self._backfill.swelling),
            "water": _value(point.water),
            "total": point.total.value,
            "seismic": _value(point.seismic),
        }

    def _storey_row(self, number: int) -> WallStorey:
        return {
            "floor": self._storeys[number].floor,
            "depth": self._storeys[number].top,
            "top": {part: spans[number][0].value for part, spans in self._reactions.items()},
            "bottom": {part: spans[number][1].value for part, spans in self._reactions.items()},
        }


def _sum(symbol: str, parts: Sequence[Step], title: Text) -> Step:
    """One part is its own sum, and takes no line to say so."""
    if len(parts) == 1:
        return derive(symbol, parts[0].formula, parts[0].unit, title, dict(parts[0].inputs))
    return total(symbol, parts, parts[0].unit, title)


def _value(step: Step | None) -> float:
    return step.value if step else 0.0
