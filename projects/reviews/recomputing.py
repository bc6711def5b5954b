"""Runs a revision's building through today's engine, and lists and explains its differences from what is stored."""

import json
import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

from calculations.corrections import Correction, corrections_since, is_older, traits_of
from calculations.problems import BuildingError, Problem
from calculations.results import ENGINE_VERSION, Results
from calculations.takeoff import takeoff
from projects.models.revisions import Revision
from projects.results import frozen
from projects.reviews.changes import LoadChange, member_changes, total_changes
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
    is_of_an_older_engine: bool = False
    corrections: Sequence[Correction] = ()  # since that engine, and able to touch this building
    other_corrections: Sequence[Correction] = ()
    totals: Sequence[LoadChange] = ()
    members: Sequence[LoadChange] = ()
    warnings: Sequence[Problem] = ()  # those that the stored results lack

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
    stored, older = Results.thaw(archive), is_older(revision.engine_version, ENGINE_VERSION)
    try:
        now = recomputed(revision)
    except BuildingError as error:
        refused = Comparison(archive_is_intact=True, problems=error.problems)
        return _with_corrections(refused, revision, takeoff(stored.building, partial=True)) if older else refused
    comparison = _compared(stored, now, older)
    if comparison.agrees:
        return comparison
    warned = {(each.text.template, each.element) for each in stored.warnings}
    return replace(
        _with_corrections(comparison, revision, now) if older else comparison,
        totals=total_changes(stored.data, now.data),
        members=member_changes(stored.data, now.data),
        warnings=[each for each in now.warnings if (each.text.template, each.element) not in warned],
    )


def _with_corrections(comparison: Comparison, revision: Revision, now: Results) -> Comparison:
    since, traits = corrections_since(revision.engine_version), traits_of(now)
    return replace(
        comparison,
        corrections=[each for each in since if each.may_touch(traits)],
        other_corrections=[each for each in since if not each.may_touch(traits)],
    )


def _compared(stored: Results, recomputed: Results, older: bool) -> Comparison:
    """What an older engine did not write at all is no difference, unless it is a warning."""
    old = dict(_leaves(stored.data))
    now = dict(_leaves(json.loads(json.dumps(recomputed.data))))  # through JSON, as the stored results went
    differences = tuple(
        Difference(" › ".join(place), old.get(place), now.get(place))
        for place in old | now
        if place != ("engine",)
        and (place in old or not older or place[0] == "warnings")
        and not _agree(old.get(place), now.get(place))
    )
    figures = sum(isinstance(value, float) for value in old.values())
    return Comparison(True, figures, differences, is_of_an_older_engine=older)
