"""What the user chooses before a proposal is made into a building, and the account of what was then done."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field

from calculations.common.text import Text

GRID, FRAME, OUTER_WALLS, PARTITIONS = "grid", "frame", "outer_walls", "partitions"
PARTS = (GRID, FRAME, OUTER_WALLS, PARTITIONS)


@dataclass(frozen=True)
class Choices:
    plans: Sequence[str]
    parts: Collection[str] = PARTS
    afresh: bool = True  # what else is on those plans was only a placeholder
    drawn_sizes: bool = True
    flat_slab: bool = False
    door_height: float = 2.1
    window_height: float = 1.5
    build_ups: Mapping[str, str] = field(default_factory=dict)  # by the key of a `WallTotal`


@dataclass(frozen=True)
class WallTotal:
    """The walls of one sort and thickness."""

    key: str
    name: str
    length: float
    doors: float
    windows: float
    weight: float | None  # kN/m² of the build-up
    spread: bool

    @property
    def length_less_doors(self) -> float:
        return self.length - self.doors


@dataclass
class Account:
    totals: dict[str, WallTotal] = field(default_factory=dict)
    notes: list[Text] = field(default_factory=list)  # what the drawing did not show, and was assumed
    losses: list[Text] = field(default_factory=list)  # load that is removed or left out

    def loss(self, text: Text) -> None:
        if text not in self.losses:
            self.losses.append(text)

    def note(self, text: Text) -> None:
        if text not in self.notes:
            self.notes.append(text)
