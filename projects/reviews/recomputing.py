"""Runs a revision's building through today's engine, and lists every difference from what is stored."""

import json
import math
from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

from calculations.problems import BuildingError, Problem
from calculations.results import Results
from projects.models.revisions import Revision
from projects.results import frozen
from projects.reviews.submission import recomputed

TOLERANCE = 1e-9


class Difference(NamedTuple):
    place: str
    stored: object
    now: object


@dataclass(frozen=True)
class Comparison:
    archive_is_intact: bool
    figures: int = 0
    differences: tuple[Difference, ...] = ()
    problems: tuple[Problem, ...] = ()  # why today's engine refuses the building

    @property
    def agrees(self) -> bool:
        return self.archive_is_intact and not self.differences and not self.problems


def _leaves(value: object, place: tuple[str, ...] = ()) -> Iterator[tuple[tuple[str, ...], object]]:
    if isinstance(value, dict):
        for key, part in value.items():
            yield from _leaves(part, (*place, key))
    elif isinstance(value, list):
        for number, part in enumerate(value, 1):
            name = part.get("name") if isinstance(part, dict) else None
            yield from _leaves(part, (*place, f"{number} ({name})" if isinstance(name, str) else str(number)))
    else:
        yield place, value


def _agree(stored: object, now: object) -> bool:
    if isinstance(stored, int | float) and isinstance(now, int | float):
        return math.isclose(stored, now, rel_tol=TOLERANCE, abs_tol=TOLERANCE)
    return bool(stored == now)


def compare(revision: Revision) -> Comparison:
    archive = frozen.read(revision.archive.name)
    if frozen.sha256(archive) != revision.archive_hash:
        return Comparison(archive_is_intact=False)
    try:
        # Through JSON, as the stored results went.
        now = dict(_leaves(json.loads(json.dumps(recomputed(revision).data))))
    except BuildingError as error:
        return Comparison(archive_is_intact=True, problems=error.problems)
    stored = dict(_leaves(Results.thaw(archive).data))
    differences = tuple(
        Difference(" › ".join(place), stored.get(place), now.get(place))
        for place in stored | now
        if place != ("engine",) and not _agree(stored.get(place), now.get(place))
    )
    return Comparison(True, sum(isinstance(value, float) for value in stored.values()), differences)
