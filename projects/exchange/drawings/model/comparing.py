"""What no longer matches after a revised drawing, and the shift that lays a drawing on a model."""

import math
from collections import Counter
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from calculations.common.text import Amount, Text
from projects.building.geometry.plane import XY, Segment
from projects.building.geometry.sheet import Sheet
from projects.exchange.drawings.finding.columns import FoundColumn
from projects.exchange.drawings.finding.lines import Interval, less, total
from projects.exchange.drawings.finding.walls import FoundWall
from projects.exchange.drawings.model.framing import is_parallel

_SAME, _MOVED = 0.03, 1.5  # metres
_LEAST_WALL = 0.3
_MOST_VOTERS = 200


class Difference(NamedTuple):
    at: XY
    text: Text


def column_differences(sheet: Sheet, drawn: Sequence[FoundColumn]) -> Iterator[Difference]:
    """Between the model and the drawing."""
    modelled = {column["id"]: (column, at) for column, [at] in sheet.placed("columns")}
    pairs = [
        (math.dist(at, new.at), name, index) for name, (_, at) in modelled.items() for index, new in enumerate(drawn)
    ]
    unmatched = dict(enumerate(drawn))
    for distance, name, index in sorted(pair for pair in pairs if pair[0] <= _MOVED):
        if name in modelled and index in unmatched:
            (column, _at), new = modelled.pop(name), unmatched.pop(index)
            if distance > _SAME:
                moved = Amount(round(distance, 2), "m")
                yield Difference(new.at, Text("Column {name} is drawn {distance} away.", name=name, distance=moved))
            section = sheet.document["sections"].get(column.get("section"), {})
            sizes = [section.get(side) or section.get("diameter") for side in ("width", "depth")]
            if all(sizes) and math.dist(sizes, (new.width, new.depth)) > 0.015:
                size = f"{new.width * 100:.0f}×{new.depth * 100:.0f} cm"
                yield Difference(new.at, Text("Column {name} is drawn as {size}.", name=name, size=size))
    for name, (_column, at) in modelled.items():
        yield Difference(at, Text("Column {name} is not in the drawing.", name=name))
    for new in unmatched.values():
        yield Difference(new.at, Text("The drawing has a column that the model lacks."))


def wall_differences(old: Sequence[FoundWall], new: Sequence[FoundWall]) -> Iterator[Difference]:
    """Between two drawings, since the model keeps only the total of its partitions."""
    for wall in old:
        for at, length, thickness in _unmatched(wall, new):
            yield Difference(
                at, Text("{length} of wall {thickness} thick is gone.", length=length, thickness=thickness)
            )
    for wall in new:
        for at, length, thickness in _unmatched(wall, old):
            yield Difference(at, Text("{length} of wall {thickness} thick is new.", length=length, thickness=thickness))
        twin = next((each for each in old if each.line.covers(wall.line) and wall.line.covers(each.line)), None)
        if twin and abs(total([*twin.doors, *twin.windows]) - total([*wall.doors, *wall.windows])) > 0.1:
            yield Difference(wall.line.middle, Text("This wall's doors or windows have changed."))


def _unmatched(wall: FoundWall, others: Sequence[FoundWall]) -> Iterator[tuple[XY, Amount, Amount]]:
    line = wall.line
    alike = [
        _shadow(other.line, line)
        for other in others
        if abs(other.thickness - wall.thickness) < 0.015
        and abs(line.across(other.line.middle)) <= _SAME
        and is_parallel(line, other.line)
    ]
    for low, high in less([(0, line.length)], alike):
        if high - low >= _LEAST_WALL:
            yield line.at((low + high) / 2), Amount(round(high - low, 2), "m"), Amount(wall.thickness, "m")


def _shadow(line: Segment, on: Segment) -> Interval:
    low, high = sorted(map(on.along, line))
    return low, high


def best_shift(drawn: Sequence[XY], modelled: Sequence[XY]) -> XY | None:
    """The move that lays the most drawn columns on modelled ones, if that is at least half of the fewer."""
    drawn, modelled = drawn[:_MOST_VOTERS], modelled[:_MOST_VOTERS]
    shifts = [(x - from_x, y - from_y) for from_x, from_y in drawn for x, y in modelled]

    def cell(shift: XY) -> tuple[int, int]:
        return round(shift[0] / _SAME), round(shift[1] / _SAME)

    votes = Counter(map(cell, shifts))
    best = max(shifts, key=lambda shift: (votes[cell(shift)], -math.hypot(*shift)), default=None)
    return best if best and votes[cell(best)] >= max(min(len(drawn), len(modelled)) / 2, 2) else None
