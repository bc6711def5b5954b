"""The steps that say where a member is set down, if that is not squarely on the floor below."""

from __future__ import annotations

from collections.abc import Iterator

from calculations.common.text import Amount, Text
from calculations.common.trace import Section, found
from calculations.loadpath.faults import place
from calculations.run.levels import Level
from calculations.run.stands import GROUND, Stand
from calculations.run.state import Run


def stand_sections(run: Run, level: Level, collection: str, number: int) -> Iterator[Section]:
    stands = [stand for stand in level.stands.others if (stand.collection, stand.number) == (collection, number)]
    if not any(stand.passed or stand.footing.gap or _is_unusual(stand) for stand in stands):
        return
    steps = [
        found("H", level.floor.height + passed, "m", Text("Whole height"))
        for passed in dict.fromkeys(stand.passed for stand in stands if stand.passed)
    ]
    yield Section(Text("What it stands on"), steps, [_note(run, stand) for stand in stands], "stands")


def _is_unusual(stand: Stand) -> bool:
    is_on_a_slab = stand.floor != GROUND and stand.footing.column is None and not stand.footing.seats
    return is_on_a_slab or stand.collection == "beams"


def _note(run: Run, stand: Stand) -> Text:
    holder = _holder(run, stand)
    if stand.footing.gap:
        holder = Text("{holder}, {gap} off its centre", holder=holder, gap=Amount(stand.footing.gap, "m"))
    if stand.start == stand.end:
        return Text("At {place} it stands on {holder}.", place=place(stand.start), holder=holder)
    return Text(
        "From {start} to {end} it stands on {holder}.", start=place(stand.start), end=place(stand.end), holder=holder
    )


def _holder(run: Run, stand: Stand) -> Text:
    if stand.floor == GROUND:
        return Text("the foundation")
    under = run.levels[stand.floor]
    if names := [name for _, name in under.holders_of(stand)]:
        return Text("{member} of floor {floor}", member=", ".join(names), floor=under.name)
    return Text("the slab of floor {floor}", floor=under.name)
