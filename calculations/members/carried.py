"""A floor with all that it carries, unreduced."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import Literal, NamedTuple

from calculations.loadpath.diagrams import Diagrams
from calculations.loadpath.geometry import Floats
from calculations.loadpath.reactions import Statics
from calculations.run.levels import Level
from calculations.run.stands import Stand


class Origin(NamedTuple):
    """Where a row of a floor's load vectors comes from. For "above", `number` is a place in `Carried.handed`."""

    kind: Literal["panel", "own_weight", "placed", "above", "beam"]
    number: int


@dataclass
class Handed:
    """A stand of a higher floor, and the members that take its load."""

    level: Level
    stand: Stand
    columns: dict[int, Floats] = field(default_factory=dict)  # what each takes, by channel
    spans: set[int] = field(default_factory=set)


@dataclass
class Carried:
    level: Level
    origins: list[Origin]
    statics: Statics
    diagrams: Diagrams
    axial: Floats  # column × channel
    column_above: dict[int, int]  # the column of the floor above that is straight over each
    handed: list[Handed]  # all else that comes from higher floors
    span_floors: Floats  # span × (normal, heavy): how many floors of that class it carries
    column_floors: Floats
    founded_columns: list[int] = field(default_factory=list)
    founded_walls: list[int] = field(default_factory=list)
    feet: list[tuple[Stand, Floats]] = field(default_factory=list)  # what else reaches the ground, with its load
