"""Steps as paper takes them: nothing worked twice, and no line for turning a density into a weight."""

import math
from collections.abc import Callable, Sequence
from dataclasses import replace

from calculations.common.text import Amount, Text
from calculations.common.trace import Section, Step, derive, in_order

_MASS_TO_WEIGHT, _SUM_OF_ONE = "m * g / 1000", "x0"
_SIMPLE_SPAN = {"R_a": "w * l / 2", "R_b": "w * l / 2", "V": "w * l / 2", "M": "w * l**2 / 8"}


def rewritten(sections: Sequence[Section], change: Callable[[Step], Step]) -> list[Section]:
    """`change` is given each step once, after its inputs have been changed."""
    changed: dict[Step, Step] = {}
    for step in in_order(step for section in sections for step in section.steps):
        changed[step] = change(replace(step, inputs=tuple((name, changed[used]) for name, used in step.inputs)))
    return [replace(section, steps=[changed[step] for step in section.steps]) for section in sections]


def quoted(step: Step) -> Step:
    """Its value alone, for one that is worked out elsewhere."""
    return replace(step, formula="", inputs=(), note=None)


def condensed(sections: Sequence[Section]) -> list[Section]:
    first: dict[object, Step] = {}

    ends = {(step.symbol, step.title) for section in sections for step in section.steps}

    def change(step: Step) -> Step:
        if _restates_a_line(step) and (step.symbol, step.title) not in ends:
            return step.inputs[0][1]
        step = _with_its_place_as_a_note(unit_weight(step))
        likeness = (step.symbol, step.title, round(step.value, 9), step.formula, step.note, step.inputs)
        return first.setdefault(likeness, step)

    return [_as_a_simple_span(section) for section in rewritten(sections, change)]


def _as_a_simple_span(section: Section) -> Section:
    """The statics of one uniform load from support to support, by the formulas that everyone knows."""
    ends, used = {step.symbol: step for step in section.steps}, list(in_order(section.steps))
    loads, lengths = ({step.value: step for step in used if step.symbol == symbol} for symbol in "wl")
    if ends.keys() != _SIMPLE_SPAN.keys() or len(loads) != 1 or len(lengths) != 1:
        return section
    (load,), (length,) = loads.values(), lengths.values()
    steps = [
        derive(end.symbol, _SIMPLE_SPAN[end.symbol], end.unit, end.title, w=load, l=length) for end in ends.values()
    ]
    is_the_same = all(math.isclose(step.value, ends[step.symbol].value, rel_tol=1e-9) for step in steps)
    return replace(section, steps=steps) if is_the_same else section


def _restates_a_line(step: Step) -> bool:
    """A sum of one term, such as F = F_1."""
    if step.formula != _SUM_OF_ONE or step.note or step.clause:
        return False
    term = step.inputs[0][1]
    return bool(term.formula) and term.symbol[0] == step.symbol[0]


def _with_its_place_as_a_note(step: Step) -> Step:
    """A force or moment that was read from a diagram needs no line of its own."""
    if step.origin != "found" or step.note or [used.symbol for _name, used in step.inputs] != ["x"]:
        return step
    place = step.inputs[0][1]
    return replace(step, inputs=(), note=Text("at x = {place}", place=Amount(place.value, place.unit)))


def unit_weight(step: Step) -> Step:
    """A weight that is a mass times g becomes a quoted figure, with the source of that mass."""
    if step.formula != _MASS_TO_WEIGHT:
        return step
    mass = dict(step.inputs)["m"]
    note = Text("{mass}", mass=Amount(mass.value, mass.unit))
    title = mass.title if mass.origin == "code" else step.title
    return replace(quoted(step), title=title, clause=mass.clause, basis=mass.basis, note=note)
