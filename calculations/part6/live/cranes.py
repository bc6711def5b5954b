"""Overhead cranes (6-5-9): wheel loads, impact, horizontal forces, and the greatest effects of the moving wheels."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

from calculations.common.text import Text
from calculations.common.trace import Detail, Section, Step, derive, given
from calculations.part6.code import Code
from calculations.schema.equipment import CraneDesign
from calculations.schema.results.live import CraneData, MovingWheels


class Reaction(NamedTuple):
    """The greatest load on one support of a runway, in kN."""

    dead: Step
    live: Step  # what is handed on
    with_impact: Step  # the two together, for the bracket


class Moving(NamedTuple):
    """Two equal wheels on a simple span."""

    span: Step
    wheel: Step
    base: Step
    shear: Step
    moment: Step
    places: list[float]  # of the wheels that are on the span when the moment is greatest


@dataclass(frozen=True)
class CraneLoads:
    headline: Sequence[Step]
    runways: Sequence[Sequence[Reaction]]
    detail: Detail
    horizontal: Sequence[Step] = ()  # on a support: across the runway, and along it


def crane_loads(code: Code, crane: CraneDesign, *runways: Sequence[float]) -> CraneLoads:
    """Each of `runways` lists the simple spans of one runway, in m."""
    capacity = given("Q", crane.capacity, "kN", Text("Rated load"))
    trolley = given("T", crane.trolley, "kN", Text("Trolley and hoist"))
    lifted = derive("G", "Q + T", "kN", Text("Moving load"), Q=capacity, T=trolley)
    impact = code.figure(f"crane.impact.{crane.kind}", "i")
    base = given("c_t", crane.trolley_wheelbase, "m", Text("Wheelbase of the trolley"))
    sections, girder = [], None
    if crane.kind == "monorail":
        wheels = [code.derive("crane.wheel", "P", "G / 2", "kN", note=Text("On each of two axles."), G=lifted)]
    else:
        wheels, girder = _bridge(code, crane, lifted, impact, base)
        base = given("c", crane.wheelbase, "m", Text("Wheelbase of the bridge"))
        sections.append(Section(Text("Bridge girder"), [girder.shear, girder.moment], name="girder"))
    wheel = wheels[0]
    struck = derive("P_i", "(1 + i) * P", "kN", Text("Greatest wheel load with impact"), i=impact, P=wheel)
    horizontal = _horizontal(code, crane, lifted, wheel)
    sections[:0] = [Section(Text("Wheel loads"), [*wheels, struck], name="wheels"), horizontal]

    weight = given("g_r", crane.runway_weight, "kN/m", Text("Weight of each runway beam"))
    longest = given("l_r", max(max(spans) for spans in runways), "m", Text("Longest span of the runway"))
    runway = moving_wheels(longest, struck, base, weight)
    sections.append(Section(Text("Runway beam"), [runway.shear, runway.moment], name="runway"))

    supports = _Supports(code, crane, wheel, struck, base, weight)
    reactions = [list(supports.along(spans)) for spans in runways]
    sections.append(Section(Text("Supports of the runway"), supports.steps, supports.notes, "supports"))
    heaviest = max((each.live for line in reactions for each in line), key=lambda step: step.value)
    data: CraneData = {
        "kind": crane.kind,
        "girder": _moving_data(girder) if girder else None,
        "runway": _moving_data(runway),
    }
    headline = [
        wheel,
        struck,
        *horizontal.steps[-2:],
        replace(runway.moment, title=Text("Greatest moment in the runway")),
        heaviest,
    ]
    return CraneLoads(headline, reactions, Detail(sections, data), horizontal.steps[-2:])


def moving_wheels(span: Step, wheel: Step, base: Step, weight: Step, approach: Step | None = None) -> Moving:
    """The true maxima under two wheels `base` apart and an even `weight`. No wheel comes nearer than `approach`."""
    inputs = {"P": wheel, "l": span, "g": weight}
    both = base.value + (approach.value if approach else 0) < span.value
    if approach and approach.value:
        formula, near = "P * (2 - (2 * a + c) / l) + g * l / 2", {"a": approach, "c": base}
    else:
        formula, near = ("P * (2 - c / l) + g * l / 2", {"c": base}) if both else ("P + g * l / 2", {})
    shear = derive("V", formula, "kN", Text("Greatest shear"), inputs | near)
    title, alone = Text("Greatest moment"), Text("One wheel at midspan is the worst.")
    moment, places = derive("M", "P * l / 4 + g * l**2 / 8", "kN.m", title, inputs, note=alone), [span.value / 2]
    if both:
        inputs["c"] = base
        place = Text("Place of the wheel under which the moment is greatest")
        x = derive("x", "(P * (2 - c / l) + g * l / 2) / (4 * P / l + g)", "m", place, inputs)
        pair = derive("M", "P * x * (2 - (2 * x + c) / l) + g * x * (l - x) / 2", "kN.m", title, inputs, x=x)
        if pair.value >= moment.value:
            moment, places = pair, [x.value, x.value + base.value]
    return Moving(span, wheel, base, shear, moment, places)


def _bridge(code: Code, crane: CraneDesign, lifted: Step, impact: Step, base: Step) -> tuple[list[Step], Moving]:
    """The greatest and least loads on a wheel of the bridge, and the effects in one girder."""
    span = given("l", crane.span or 0, "m", Text("Span of the bridge"))
    if crane.eccentricity:
        between = replace(span, symbol="l_c", title=Text("Span between the columns"))
        offset = given("e", crane.eccentricity, "m", Text("From a column's centre to its rail"))
        span = derive("l", "s - 2 * e", "m", span.title, s=between, e=offset)
    girders = given("n", crane.girders, "", Text("Girders in the bridge"))
    weight = given("g_b", crane.girder_weight, "kN/m", Text("Weight of each girder"))
    carriage = given("E", crane.carriage_weight, "kN", Text("Weight of each end carriage"))
    approach = given("a", crane.approach, "m", Text("Nearest approach of the trolley's wheels to a rail"))
    bridge = derive(
        "B", "n * g * l + 2 * E", "kN", Text("Weight of the bridge"), n=girders, g=weight, l=span, E=carriage
    )
    inputs = {"G": lifted, "a": approach, "c": base, "l": span, "B": bridge}
    greatest = code.derive("crane.wheel", "P", "G * (1 - (a + c / 2) / l) / 2 + B / 4", "kN", note=None, **inputs)
    opposite = derive("P_min", "G * (a + c / 2) / l / 2 + B / 4", "kN", Text("Wheel load on the other rail"), inputs)
    wheel = derive("P_t", "G / (2 * n)", "kN", Text("Load of a trolley wheel"), G=lifted, n=girders)
    struck = derive("P_ti", "(1 + i) * P", "kN", Text("Load of a trolley wheel with impact"), i=impact, P=wheel)
    return [greatest, opposite], moving_wheels(span, struck, base, weight, approach)


def _horizontal(code: Code, crane: CraneDesign, lifted: Step, wheel: Step) -> Section:
    title = Text("Horizontal forces")
    if crane.kind == "hand" and code.has("crane.hand_exempt"):
        return Section(title, [], [code.rule("crane.hand_exempt").title], "horizontal")
    share = code.figure("crane.lateral", "k_h")
    lateral = code.derive("crane.lateral_base", "H", "k * G", "kN", k=share, G=lifted)
    lateral = replace(lateral, title=Text("Lateral force in all"), note=lateral.title)
    each = derive(
        "H_w", "H / 2" if crane.kind == "monorail" else "H / 4", "kN", Text("Lateral force on a wheel"), H=lateral
    )
    share = code.figure("crane.longitudinal", "k_l")
    along = derive("F_w", "k * P", "kN", Text("Longitudinal force on a wheel"), k=share, P=wheel)
    steps = [
        lateral,
        each,
        along,
        derive("H_c", "2 * H", "kN", Text("Lateral force on a support"), H=each),
        derive("F_c", "2 * F", "kN", Text("Longitudinal force on a runway"), F=along),
    ]
    note = Text(
        "They act at rail level, either way. The wheels share the lateral force equally, which takes both sides to "
        "be equally stiff. Apply them in the analysis model: Loadsite hands on the vertical load alone."
    )
    return Section(title, steps, [note], "horizontal")


class _Supports:
    """A support's reaction is greatest with one wheel over it and the other on the longer span beside it."""

    def __init__(self, code: Code, crane: CraneDesign, wheel: Step, struck: Step, base: Step, weight: Step) -> None:
        self._struck, self._base, self._weight = struck, base, weight
        # What a monorail hangs from is its bracket.
        with_impact = crane.impact_on_supports or crane.kind == "monorail"
        self._handed = struck if with_impact else wheel
        self._known: dict[tuple[float, ...], Reaction] = {}
        self.notes = [Text("Each support is given its own greatest load, so these loads do not act all at once.")]
        if not with_impact:
            self.notes.append(code.rule("crane.supports").title)

    @property
    def steps(self) -> list[Step]:
        return [step for reaction in self._known.values() for step in reaction]

    def along(self, spans: Sequence[float]) -> Iterator[Reaction]:
        for number in range(len(spans) + 1):
            beside = tuple(sorted((round(span, 9) for span in spans[max(number - 1, 0) : number + 1]), reverse=True))
            if beside not in self._known:
                self._known[beside] = self._reaction(beside, len(self._known) + 1)
            yield self._known[beside]

    def _reaction(self, beside: tuple[float, ...], number: int) -> Reaction:
        spans = {f"l{n}": given(f"l_{n}", span, "m", Text("Span beside it")) for n, span in enumerate(beside, 1)}
        where = Text("End support") if len(beside) == 1 else Text("Inner support")
        formula = "g * l1 / 2" if len(beside) == 1 else "g * (l1 + l2) / 2"
        dead = derive(f"D_{number}", formula, "kN", Text("{support}: dead load", support=where), spans, g=self._weight)
        wheels, inputs = "P * max(2 - c / l, 1)", {"c": self._base, "l": spans["l1"]}
        live = derive(f"L_{number}", wheels, "kN", Text("{support}: crane load", support=where), inputs, P=self._handed)
        title = Text("{support}: all, with impact, for its bracket", support=where)
        return Reaction(dead, live, derive(f"R_{number}", f"D + {wheels}", "kN", title, inputs, D=dead, P=self._struck))


def _moving_data(moving: Moving) -> MovingWheels:
    return {
        "span": moving.span.value,
        "wheel": moving.wheel.value,
        "base": moving.base.value,
        "shear": moving.shear.value,
        "moment": moving.moment.value,
        "places": moving.places,
    }
