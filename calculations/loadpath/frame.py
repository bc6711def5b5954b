"""A floor's spans with what each end rests on, and the order in which they hand their load on."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple, TypeAlias

import numpy as np

from calculations.loadpath.geometry import ROUNDING, TOLERANCE, Floats, Indices, as_array
from calculations.loadpath.grillage import Grillage
from calculations.loadpath.loads import XY
from calculations.loadpath.spans import ALLOWANCE, Span, Spans

NONE = -1
End: TypeAlias = tuple[int, int]  # a span, and 0 for its start or 1 for its end


class Post(NamedTuple):
    """A column on the plan. Which way its section is turned is not known, so `reach` is half its longer side.

    `core` is half its shorter side: what is within that is in the section whichever way it is turned.
    """

    id: str
    at: XY
    reach: float = ALLOWANCE
    core: float = ALLOWANCE

    def covers(self, point: XY, direction: XY | None = None, half_width: float = 0.0) -> bool:
        """Whether a point is within the section, which is taken as square to `direction`. For a point of a beam, it is
        enough that the beam's width is over the column's centre."""
        dx, dy, reach = point[0] - self.at[0], point[1] - self.at[1], max(self.reach, TOLERANCE) + ROUNDING
        if direction is None:
            return math.hypot(dx, dy) <= reach
        (ux, uy), aside = direction, max(reach, half_width + ROUNDING)
        return abs(dx * ux + dy * uy) <= reach and abs(dy * ux - dx * uy) <= aside


class Seat(NamedTuple):
    """A place on a span that takes `share` of what rests there."""

    span: int
    position: float
    share: float


class Chain(NamedTuple):
    """The spans of a continuous beam in order, and whether each runs against that order."""

    id: str
    spans: tuple[int, ...]
    backwards: tuple[bool, ...]
    collection: str = "continuous"  # or "beams", for an overhang with its back span


class Bed(NamedTuple):
    """The length of bearing wall under a bedded span."""

    wall: int
    first: float
    last: float


class Part(NamedTuple):
    """A span's place in the beam that was drawn, measured from that beam's `from` end."""

    span: int
    first: float
    last: float


class Footing(NamedTuple):
    """What stands under a point: a column, else seats on spans. `gap` is how far off their centre the point is."""

    column: int | None = None
    seats: Sequence[Seat] = ()
    gap: float = 0.0


@dataclass(eq=False)
class Frame:
    columns: Sequence[Post]
    spans: Spans
    end_columns: Indices  # span × end; NONE where there is no column
    seats: dict[End, list[Seat]] = field(default_factory=dict)  # for the ends that rest on other spans
    lowered: list[End] = field(default_factory=list)  # the ends that stand on the floor below
    unheld: list[End] = field(default_factory=list)  # the ends whose support is missing
    beds: dict[int, Bed] = field(default_factory=dict)
    chains: Sequence[Chain] = ()
    grillages: Sequence[Grillage] = ()
    # The spans that hand load to other spans or are solved together, each after all those that rest on it.
    order: list[tuple[int, ...]] = field(default_factory=list)
    eccentricities: dict[End, float] = field(default_factory=dict)  # from an end to the centre of its support
    parts: dict[str, list[Part]] = field(default_factory=dict)  # of the beams that are cut into several spans

    @cached_property
    def column_at(self) -> dict[XY, int]:
        return {column.at: index for index, column in enumerate(self.columns)}

    @cached_property
    def grillage_of(self) -> dict[int, Grillage]:
        return {index: grillage for grillage in self.grillages for index in grillage.spans}

    @cached_property
    def _column_places(self) -> Floats:
        return as_array(column.at for column in self.columns)

    def footing(self, point: XY) -> Footing:
        """Of the columns and spans whose width a point is within, the nearest."""
        if point in self.column_at:
            return Footing(self.column_at[point])
        options = []
        if self.columns:
            gaps = np.hypot(*(self._column_places - point).T)
            nearest = int(gaps.argmin())
            if self.columns[nearest].covers(point):
                options.append(Footing(nearest, (), float(gaps[nearest]) if gaps[nearest] > TOLERANCE else 0.0))
        if seats := self.seats_under(point):
            options.append(Footing(None, seats))
        elif near := self.spans.near([point]):
            gap = min(each.gap for each in near)
            on = [(each.span, each.position) for each in near if each.gap <= gap + 1e-7]
            options.append(Footing(None, self._holders(on), gap))
        return min(options, key=lambda option: round(option.gap, 7), default=Footing())

    def seats_under(self, point: XY) -> list[Seat]:
        """Where a load on the centre line of a beam or a bearing wall bears."""
        return self._holders([(span, position) for _, span, position in self.spans.under([point])])

    def holders_of(self, index: int) -> Iterator[int]:
        """The spans to which a span hands load."""
        for end in (0, 1):
            yield from (seat.span for seat in self.seats.get((index, end), ()))
        if index in self.beds:
            yield self.beds[index].wall

    def pass_on_greatest(self, on_spans: Floats, on_columns: Floats) -> None:
        """Raise each span's and column's figure to the greatest of those of the spans whose load it feels."""
        for group in self.order:
            if group[0] in self.grillage_of:
                on_spans[list(group)] = on_spans[list(group)].max(axis=0)
            for index in group:
                for holder in self.holders_of(index):
                    on_spans[holder] = np.maximum(on_spans[holder], on_spans[index])
        for columns in self.end_columns.T:
            np.maximum.at(on_columns, columns[columns != NONE], on_spans[columns != NONE])

    def support_name(self, index: int, end: int) -> str | None:
        """The id of the column, beam or wall of this floor that an end rests on."""
        if (column := int(self.end_columns[index, end])) != NONE:
            return self.columns[column].id
        return min((self.spans.all[seat.span].member for seat in self.seats.get((index, end), ())), default=None)

    def _holders(self, on: list[tuple[int, float]]) -> list[Seat]:
        """What holds a beam's end comes before that end, and a level beam before one that slopes away under it."""
        spans = self.spans.all
        on = [seat for seat in on if spans[seat[0]].make.lower_end is None] or on
        walls = [(span, position) for span, position in on if spans[span].wall]
        through = [(span, at) for span, at in on if TOLERANCE < at < spans[span].length - TOLERANCE]
        tips = [(span, at) for span, at in on if _is_at_the_tip(spans[span], at)]
        holders = walls or through or tips or on
        return [Seat(span, position, 1 / len(holders)) for span, position in holders]


def _is_at_the_tip(span: Span, position: float) -> bool:
    return span.cantilever and position >= span.length - TOLERANCE
