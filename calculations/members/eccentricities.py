"""What rests on a member within its width but off its centre. The load is taken at the centre."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from calculations.common.text import Text
from calculations.common.trace import Section, found
from calculations.loadpath.deck import Named
from calculations.loadpath.frame import NONE
from calculations.members.carried import Carried
from calculations.run.levels import Level
from calculations.schema.results.members import Eccentricity


def eccentricity_rows(level: Level) -> list[Eccentricity]:
    gaps = dict(level.eccentricities)
    for pair, gap in _of_beams(level):
        gaps[pair] = max(gap, gaps.get(pair, 0.0))
    return [
        {"collection": collection, "id": name, "on": {"collection": holder[0], "id": holder[1]}, "eccentricity": gap}
        for ((collection, name), holder), gap in sorted(gaps.items())
    ]


def eccentricities_from_above(carried: Carried) -> list[Eccentricity]:
    rows: dict[tuple[str, Named, Named], Eccentricity] = {}
    for handed in sorted(carried.handed, key=lambda handed: handed.stand.footing.gap):
        stand, floor = handed.stand, handed.level.name
        name = handed.level.name_of(stand)
        for holder in carried.level.holders_of(stand) if stand.footing.gap else ():
            rows[floor, (stand.collection, name), holder] = {
                "collection": stand.collection,
                "id": name,
                "floor": floor,
                "on": {"collection": holder[0], "id": holder[1]},
                "eccentricity": stand.footing.gap,
            }
    return [rows[key] for key in sorted(rows)]


def eccentricity_sections(rows: Sequence[Eccentricity], member: Named) -> Iterator[Section]:
    """Of what rests on the member, and of the member on its own supports."""
    steps = [
        found(
            "e",
            row["eccentricity"],
            "m",
            Text("{element} off the centre of {holder}", element=_subject(row), holder=row["on"]["id"]),
        )
        for row in rows
        if member == (row["on"]["collection"], row["on"]["id"])
        or (member == (row["collection"], row["id"]) and "floor" not in row)
    ]
    if steps:
        note = Text("The load is taken at the centre of the member that holds it. Design that for the offset too.")
        yield Section(Text("Eccentricity"), steps, [note], "eccentricity")


def _subject(row: Eccentricity) -> Text | str:
    return Text("{member} of floor {floor}", member=row["id"], floor=row["floor"]) if "floor" in row else row["id"]


def _of_beams(level: Level) -> Iterator[tuple[tuple[Named, Named], float]]:
    frame = level.frame
    for (index, end), gap in frame.eccentricities.items():
        beam = "beams", frame.spans.all[index].member
        if (column := frame.end_columns[index, end]) != NONE:
            yield (beam, ("columns", frame.columns[column].id)), gap
        for seat in frame.seats.get((index, end), ()):
            yield (beam, (frame.spans.all[seat.span].collection, frame.spans.all[seat.span].member)), gap
