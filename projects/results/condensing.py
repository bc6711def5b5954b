"""Steps as paper takes them: nothing worked twice, and no line for turning a density into a weight."""

from collections.abc import Callable, Sequence
from dataclasses import replace

from calculations.common.text import Amount, Text
from calculations.common.trace import Section, Step, in_order

_MASS_TO_WEIGHT, _SUM_OF_ONE = "m * g / 1000", "x0"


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

    return rewritten(sections, change)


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
