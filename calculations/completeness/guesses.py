"""The values that are still marked as guesses."""

from __future__ import annotations

from calculations.common.text import Text
from calculations.run.open_items import Topic
from calculations.run.state import Run


def _topic(collection: str, title: Text, text: Text) -> Topic:
    return Topic(f"guessed_{collection}", "guess", title, text, collection)


_SECTIONS = _topic(
    "sections",
    Text("Sections of beams and columns"),
    Text("These sections are guesses by rule of thumb, and give the frame's weight. Enter the real ones."),
)
_ASSEMBLIES = _topic(
    "assemblies",
    Text("Build-ups"),
    Text("These build-ups are usual details, not this building's. Check their layers against the drawings."),
)
_PARTITIONS = _topic(
    "partitions",
    Text("Length of partitions"),
    Text("Their length is a guess from the floor's area. Measure it on the architect's plan."),
)
_WALLS = _topic(
    "walls",
    Text("Outer walls and parapets"),
    Text("Their types, their share of windows and the parapet's height are guesses. Check them against the drawings."),
)
_STAIRS = _topic(
    "stairs", Text("Sizes of stairs"), Text("Their place, steps and finishes are guesses. Enter the real ones.")
)
_MACHINES = _topic("machines", Text("Lifts and machines"), Text("Their weights are guesses. Enter the maker's."))
_CRANES = _topic(
    "cranes", Text("Cranes"), Text("Their own weights and their wheels' spacing are guesses. Enter the maker's.")
)
_LOADS = [
    _topic(collection, title, Text("These are usual figures, not this building's. Enter the real ones."))
    for collection, title in (
        ("point_loads", Text("Point loads")),
        ("line_loads", Text("Line loads")),
        ("patch_loads", Text("Patch loads")),
    )
]


def list_guesses(run: Run) -> None:
    """Only what is used counts."""
    building = run.building
    listed = (
        (_SECTIONS, [name for name in run.data["sections"] if building.sections[name].guessed]),
        (_ASSEMBLIES, [name for name in run.data["assemblies"] if building.assemblies[name].guessed]),
    )
    for topic, names in listed:
        if names:
            run.open_items.add(topic, None, *names)
    for level in run.ground_and_levels:
        plan = level.plan
        on_the_plan = (
            (_PARTITIONS, [each.id or f"#{number}" for number, each in enumerate(plan.partitions, 1) if each.guessed]),
            (_WALLS, [each.id for each in plan.walls if each.guessed]),
            (_STAIRS, [each.id for each in plan.stairs if each.guessed]),
            (_MACHINES, [each.id for each in plan.machines if each.guessed]),
            (_CRANES, [each.id for each in plan.cranes if each.guessed]),
            *((topic, [each.id for each in getattr(plan, topic.collection) if each.guessed]) for topic in _LOADS),
        )
        for topic, names in on_the_plan:
            if names:
                run.open_items.add(topic, level, *names)
