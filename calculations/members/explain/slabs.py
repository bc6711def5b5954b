"""What the steps say of the way that a slab hands on its load."""

from __future__ import annotations

from collections.abc import Iterator

from calculations.common.text import Text
from calculations.common.trace import Section, found
from calculations.loadpath.landing import Landing
from calculations.loadpath.slabs import Slab
from calculations.run.levels import Level

_SHARED = {
    "neighbours": Text(
        "On a two-way slab it is shared by the supports round it, the nearer taking more, so that its force and both "
        "its moments are kept."
    ),
    "lever": Text(
        "Outside the line round the slab's supports it acts as on a lever: the outer supports take more than all of "
        "it, and those behind are lifted."
    ),
    "line": Text(
        "The slab's supports are in one line and take its force. Its moment about that line is not carried further."
    ),
    "uniform": Text(
        "Where it covers over half a bay it goes in part, and for a whole bay in full, to the nearest support like a "
        "uniform load."
    ),
}


def how_it_was_shared(landing: Landing) -> Text | None:
    """For a load on a two-way or flat slab."""
    notes = [text for rule, text in _SHARED.items() if rule in landing.rules]
    for _ in notes[1:]:
        notes[:2] = [Text("{first} {second}", first=notes[0], second=notes[1])]
    return notes[0] if notes else None


def how_it_spans(slab: Slab) -> Iterator[Text]:
    if slab.too_long_for_two_way:
        yield Text("Over twice as long as it is wide, so it acts one-way onto its long beams.")
    if slab.column_areas:
        yield Text("It rests straight on columns. Each point goes to its nearest column, beam or wall.")
    if any(bay.plate.shapes[1:] for bay in slab.bays):
        yield Text(
            "It is one slab with the two-way panels that it meets with no beam between, and shares their supports."
        )
    if slab.on_faces:
        yield Text("An edge stops within the width of a beam or wall, and rests on it. Only the area drawn is loaded.")
    if round(slab.turned_by, 1):
        yield Text(
            "Its joists are {angle}° off its free side, and are taken to run with it.", angle=round(slab.turned_by, 1)
        )
    if any(cell.lever for cell in slab.overhanging):
        yield Text(
            "Its overhanging joists are continuous: they add load to their beam and lift the far end of the back span."
        )
    if not all(cell.lever for cell in slab.overhanging):
        yield Text("Part of it overhangs, and gives all its load to its one support.")


def column_sections(level: Level, slab: Slab) -> Iterator[Section]:
    steps = [
        found(f"A_{number}", area, "m2", Text("Nearest to column {id}", id=name), link=("column", level.name, name))
        for number, (column, area) in enumerate(sorted(slab.column_areas.items()), 1)
        for name in [level.frame.columns[column].id]
    ]
    if steps:
        yield Section(Text("Areas that go straight to columns"), steps, name="columns")
