"""Loads in a pattern that ETABS reduces, where the code has another rule or none."""

from __future__ import annotations

from calculations.common.text import Amount, Text
from projects.exchange.etabs.review.alone.slabs import slab_mark
from projects.exchange.etabs.review.findings import Findings, marked
from projects.exchange.etabs.review.floors import NOTHING
from projects.exchange.etabs.review.subject import FLOOR_LIVE, ROUNDING, Subject

_RULES = {
    "partitions": "partition.unreduced",
    "parking": "reduction.least_heavy",
    "roof": "roof.reduced",
    "snow": "snow.method",
}


def check_reducible_patterns(subject: Subject, findings: Findings) -> None:
    code = subject.code
    for name in subject.reducible:
        if (key := _RULES.get(subject.roles[name])) and name in subject.loaded:
            text = Text("These patterns hold partition, parking or roof load, and their type is Reducible Live.")
            rule = code.rule(key if code.has(key) else "reduction.method")
            findings.add("reduction_not_allowed", text, rule, marked(name, "pattern"))


def check_reducible_slabs(subject: Subject, findings: Findings) -> None:
    patterns = [name for name in subject.reducible if subject.roles[name] not in _RULES and name in subject.loaded]
    heavy, of_a_roof = subject.code.figure("reduction.heavy_above", "L"), subject.listed_load("roof_ordinary")
    for floor in subject.floors:
        for slab in floor.slabs:
            reduced, whole = slab.pressure(patterns), slab.pressure(subject.patterns(*FLOOR_LIVE, "roof"))
            if reduced > NOTHING and whole > heavy.value * (1 + ROUNDING):
                text = Text("A live load over {limit} is in a reducible pattern.", limit=Amount(heavy.value, "kN/m2"))
                findings.add("reduction_not_allowed", text, heavy, slab_mark(floor, slab, reduced, 0))
            elif reduced > NOTHING and not slab.is_covered and whole <= float(of_a_roof.value or 0) * (1 + ROUNDING):
                text = Text("Roof live load is in a pattern that is reduced as a floor's.")
                rule = subject.code.rule(_RULES["roof"] if subject.code.has(_RULES["roof"]) else "reduction.method")
                findings.add("reduction_not_allowed", text, rule, slab_mark(floor, slab, reduced, 0))
    if patterns:
        text = Text("A model does not name its uses. See by eye that no stair, parking or crowded floor is reducible.")
        findings.partly("reduction", text)
