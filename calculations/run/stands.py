"""Where the members of a storey are set down."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import Literal, NamedTuple

from calculations.loadpath.frame import Footing
from calculations.loadpath.loads import XY

GROUND = -1


class Stand(NamedTuple):
    """The foot of a column, the lower end of a sloping beam, or a stretch of a bearing wall, and what it is on.

    With neither a column nor a seat in `footing`, it is on the floor's slab. A stretch has one seat at most.
    """

    collection: Literal["columns", "beams", "bearing_walls"]
    number: int  # of the column or span in its own frame
    start: XY
    end: XY
    floor: int  # the index of the floor that it stands on, or GROUND
    footing: Footing = Footing()
    passed: float = 0.0  # the height of the storeys that it goes through, under its own


@dataclass
class Stands:
    stacked: dict[int, int] = field(default_factory=dict)  # the column of the floor below that each is straight over
    others: list[Stand] = field(default_factory=list)

    @property
    def passing(self) -> list[Stand]:
        return [stand for stand in self.others if stand.passed]
