"""Partitions spread over a floor (6-3-3, 6-5-2-2). Loads are in kN/m²."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace

from calculations.common.text import Amount, InputError, Text
from calculations.common.trace import Step, total
from calculations.part6.code import Code


@dataclass(frozen=True)
class Spread:
    """One kind of partition, before any minimum."""

    load: Step
    is_live: bool
    is_light: bool


@dataclass(frozen=True)
class PartitionLoad:
    dead: Step | None = None
    live: Step | None = None
    note: Text | None = None


def can_be_spread(code: Code, weight: float) -> bool:
    return _within(weight, code.value("partition.spread_limit"), code.choice("partition.spread_test"))


def spread(code: Code, weight: Step, face: Step, floor: Step) -> Spread:
    """Partitions of `weight` for each m² of their `face`, on the area `floor`."""
    if not can_be_spread(code, weight.value):
        raise InputError(
            Text(
                "A partition of {weight} is too heavy to spread (the limit is {limit}). Draw it as walls where "
                "it stands.",
                weight=Amount(weight.value, "kN/m2"),
                limit=Amount(code.value("partition.spread_limit"), "kN/m2"),
            )
        )
    is_live = code.has("partition.live_limit") and _within(weight.value, code.value("partition.live_limit"), "up_to")
    is_light = _within(weight.value, code.value("partition.light_limit"), code.choice("partition.light_test"))
    note = (
        Text("A partition of this weight is live load.")
        if is_live
        else Text("A partition of this weight is dead load.")
    )
    load = code.derive("partition.spread", "q", "w * A / B", "kN/m2", note=note, w=weight, A=face, B=floor)
    return Spread(load, is_live, is_light)


def partition_load(code: Code, spreads: Sequence[Spread], live_load: float) -> PartitionLoad:
    """What the partitions on a panel add to it, given the panel's own live load."""
    dead, live = ([each for each in spreads if each.is_live == kind] for kind in (False, True))
    waived = code.has("partition.no_minimum_from") and live_load >= code.value("partition.no_minimum_from")
    dead_load = _summed(code, dead, "D_p", Text("Partition dead load"), with_minimum=not waived)
    if live and live_load > (limit := code.figure("partition.exempt_above", "L")).value + 1e-9:
        note = Text(
            "The live load is over {limit}, so partition live load is left out (clause {clause}).",
            limit=Amount(limit.value, "kN/m2"),
            clause=limit.clause,
        )
        return PartitionLoad(dead_load, None, note)
    if live:
        code.rule("partition.unreduced")
    return PartitionLoad(dead_load, _summed(code, live, "L_p", Text("Partition live load"), with_minimum=True))


def _summed(code: Code, spreads: Sequence[Spread], symbol: str, title: Text, with_minimum: bool) -> Step | None:
    if not spreads:
        return None
    load = spreads[0].load
    if len(spreads) > 1:
        loads = [replace(each.load, symbol=f"q_{number}") for number, each in enumerate(spreads, 1)]
        load = total("q", loads, "kN/m2", Text("All partitions together"))
    if not with_minimum:
        return replace(load, symbol=symbol, title=title)
    light = all(each.is_light for each in spreads)
    least = code.figure("partition.light_minimum" if light else "partition.minimum", "q_min")
    return replace(code.derive("partition.spread", symbol, "max(q, least)", "kN/m2", q=load, least=least), title=title)


def _within(weight: float, limit: float, test: str) -> bool:
    return weight < limit - 1e-9 if test == "under" else weight <= limit + 1e-9
