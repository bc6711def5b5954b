"""Impact on lifts, machines and hangers. Loads are in kN."""

from __future__ import annotations

from dataclasses import replace
from typing import NamedTuple

from calculations.common.text import Text
from calculations.common.trace import Detail, Section, Step, derive, given
from calculations.part6.code import Code
from calculations.schema.equipment import MachineDesign
from calculations.schema.results.live import MachineData

MACHINE_NAMES = {
    "lift": Text("Lift"),
    "rotating": Text("Rotating machine"),
    "reciprocating": Text("Reciprocating machine"),
    "hanger": Text("Hanger of a floor or balcony"),
}


class Impact(NamedTuple):
    total: Step
    dead: Step
    live: Step
    detail: Detail


def impact_load(code: Code, machine: MachineDesign) -> Impact:
    factor = _factor(code, machine)
    weight = given("W", machine.weight, "kN", Text("Its own weight"))
    carried = given("Q", machine.live, "kN", Text("Load carried"))
    dead = derive("D", "W", "kN", Text("Dead load"), W=weight)
    static = weight.value + carried.value
    title = Text("Load with impact")
    if machine.kind == "hanger":
        whole = derive("F", "W + k * Q", "kN", title, W=weight, k=factor, Q=carried)
    elif machine.kind == "lift" and machine.included_factor > 1:
        held = given("k_0", machine.included_factor, "", Text("Factor already in the maker's loads"))
        whole = derive("F", "max(k / k0, 1) * (W + Q)", "kN", title, k=factor, k0=held, W=weight, Q=carried)
        dead = derive("D", "W / k0", "kN", Text("Dead load"), W=weight, k0=held)
        static /= held.value
    else:
        whole = derive("F", "k * (W + Q)", "kN", title, k=factor, W=weight, Q=carried)
    live = code.derive("impact.cases", "L", "F - D", "kN", F=whole, D=dead)
    live = replace(live, title=Text("Live load, with the impact"), note=live.title)
    data: MachineData = {
        "kind": machine.kind,
        "dead": dead.value,
        "carried": static - dead.value,
        "impact": whole.value - static,
    }
    return Impact(whole, dead, live, Detail([Section(title, [whole, dead, live], name="impact")], data))


def _factor(code: Code, machine: MachineDesign) -> Step:
    factor = code.figure(f"impact.{machine.kind}", "k")
    if machine.factor is None:
        return factor
    makers = given("k_m", machine.factor, "", Text("Maker's impact factor"))
    return derive("k", "max(a, b)", "", Text("Impact factor"), a=replace(factor, symbol="k_c"), b=makers)
