"""Whether the structure's own weight is counted, and once."""

from __future__ import annotations

from calculations.common.text import Text, some
from projects.exchange.etabs.review.alone.slabs import slab_mark
from projects.exchange.etabs.review.findings import Findings, figures, marked
from projects.exchange.etabs.review.floors import Slab, frame_weight
from projects.exchange.etabs.review.subject import ROUNDING, Subject

# No figures of the code.
_MOST_FOR_CONNECTIONS = 1.3  # offices raise the multiplier for plates and bolts
_LONGEST_LINK = 1.0  # m
_LIGHTEST_SLAB, _HEAVIEST_FINISHES = 1.5, 5.5  # kN/m², the second with partitions
_WEIGHTLESS_ROLES = ("reducible", "parking", "live", "partitions", "roof", "snow", "rain", "ice", "wind", "earthquake")


def check_multipliers(subject: Subject, findings: Findings) -> None:
    patterns, rule, times = subject.model.patterns, subject.code.rule("dead.layers"), subject.self_weight
    dead = subject.patterns("dead")
    weighing = [name for name in dead if patterns[name].self_weight] or dead[:1]
    marks = [marked(name, "pattern", measured=figures(times, 1)) for name in weighing]
    # A takeoff shows whether the weight is in the loads instead.
    if times < 1 - ROUNDING and (subject.results is None or _is_lighter_than_the_takeoff(subject)):
        text = Text(
            "The self-weight multipliers of the dead patterns add up to less than one. Unless the loads include "
            "the structure, its weight is left out."
        )
        findings.add("self_weight_missing", text, rule, *marks)
    elif times > _MOST_FOR_CONNECTIONS:
        text = Text("The self-weight multipliers of the dead patterns add up to well over one.")
        findings.add("self_weight_twice", text, rule, *marks)
    for name in subject.patterns(*_WEIGHTLESS_ROLES):
        if patterns[name].self_weight:
            text = Text("These patterns are not dead load, and have a self-weight multiplier.")
            findings.add(
                "self_weight_twice",
                text,
                rule,
                marked(name, "pattern", None, (), figures(patterns[name].self_weight, 0)),
            )
    if unknown := list(subject.model.unknown_weights()):
        text = Text(
            "The file gives no weight for these sections, so they count as weightless: {names}.", names=some(unknown)
        )
        findings.partly("self_weight", text)


def check_weights(subject: Subject, findings: Findings) -> None:
    """Frames that weigh nothing, and slabs whose dead load seems to include their own weight again."""
    model, rule, dead = subject.model, subject.code.rule("dead.layers"), subject.patterns("dead")
    unknown = model.unknown_weights()
    for floor in subject.floors if subject.self_weight else ():
        for index in (*(run.number for run in floor.level.beams), *(each.number for each in floor.level.columns)):
            frame = model.frames[index]
            is_real = frame.section and frame.section not in unknown and frame.length > _LONGEST_LINK
            if is_real and not frame_weight(model, index):
                points = dict.fromkeys(end.plan for end in frame.ends)
                mark = marked(
                    frame.label, "beam" if len(points) > 1 else "column", floor.name, points, figures(0, None, "kN/m")
                )
                text = Text("These members weigh nothing: their material or their weight modifier is zero.")
                findings.add("self_weight_missing", text, rule, mark)
        heavy = [slab for slab in floor.slabs if _seems_weighed_twice(slab, slab.pressure(dead))]
        # A stair or a planter is as heavy, but is never most of a floor.
        for slab in heavy if 2 * _area(heavy) > _area(floor.slabs) else ():
            mark = slab_mark(floor, slab, (slab.own_weight or 0) + slab.pressure(dead), slab.pressure(dead))
            text = Text("These slabs weigh themselves, and their dead load is heavy enough to include them again.")
            findings.add("self_weight_twice", text, rule, mark)


def _seems_weighed_twice(slab: Slab, added: float) -> bool:
    own = slab.own_weight or 0
    return slab.is_covered and own > _LIGHTEST_SLAB and added > max(_HEAVIEST_FINISHES, own + _LIGHTEST_SLAB)


def _area(slabs: list[Slab]) -> float:
    return sum(slab.shape.area for slab in slabs)


def _is_lighter_than_the_takeoff(subject: Subject) -> bool:
    assert subject.results is not None
    theirs = subject.weight_of(subject.patterns("dead"))
    ours = sum(sum(floor["applied"].get("D", {}).values()) for floor in subject.results.data["floors"])
    return (
        theirs < ours * (1 - subject.given.tolerance) or ours - theirs > sum(f.own_weight for f in subject.floors) / 2
    )
