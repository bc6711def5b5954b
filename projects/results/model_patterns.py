"""A load's own patterns in an exported model. A feature lists them in the `PATTERNS` of its `patterns`."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from functools import cache
from typing import NamedTuple

from calculations.common.text import Text
from calculations.results import Results
from projects.discovery import collect


class FloorForce(NamedTuple):
    """In the plane of a floor, in kN."""

    floor: str
    at: Sequence[float]
    x: float
    y: float


@dataclass(frozen=True)
class ModelPattern:
    """It is written where the results' `analysis.patterns` have its letter."""

    key: str  # by which an office renames it
    letter: str
    name: str  # in the model
    title: Text
    forces: Callable[[Results], Iterable[FloorForce]] = lambda results: ()
    left_to_do: Callable[[Results], Text | None] = lambda results: None  # for the engineer, in the model


@cache
def model_patterns() -> list[ModelPattern]:
    return collect("patterns", "PATTERNS")
