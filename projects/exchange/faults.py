"""Naming the faults of a building's geometry in the same run as those of its keys and figures."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from copy import deepcopy
from itertools import pairwise
from typing import Any

from pydantic import ValidationError

from calculations.building import Building
from calculations.problems import BuildingError, Problem
from calculations.reading import MOST_FAULTS, read_building
from calculations.takeoff import takeoff

_MOST_ROUNDS = 6
_HOLDERS = ("columns", "beams", "bearing_walls", "panels", "stairs")
_ANY_USE = {"live": 2}
_STAND_INS = {"assemblies": {"weight": 1}, "sections": {"weight": 0}, "occupancies": _ANY_USE}
_TALL_STOREY = 10


def read_naming_every_fault(document: Mapping[str, Any]) -> Building:
    """Like `read_building`, but a refusal also names what a takeoff of the readable part finds."""
    try:
        return read_building(document)
    except BuildingError as error:
        raise BuildingError([*error.problems, *further_faults(document, error.problems)]) from None


def further_faults(document: Mapping[str, Any], known: Sequence[Problem]) -> list[Problem]:
    """Leaves out any fault that might only follow from a known one."""
    weakened: set[str] = set()
    building = _readable_part(deepcopy(dict(document)), weakened)
    if building is None:
        return []
    weakened |= {above.plan for below, above in pairwise(building.floors) if below.plan in weakened}
    named = {(problem.plan, problem.collection, problem.element) for problem in known}
    return [
        problem
        for problem in takeoff(building, partial=True).errors
        if (problem.plan or problem.collection == "floors")
        and problem.plan not in weakened
        and (problem.plan, problem.collection, problem.element) not in named
    ]


def _readable_part(document: dict[str, Any], weakened: set[str]) -> Building | None:
    """Adds to `weakened` each plan that has lost something that others may rest on."""
    for _ in range(_MOST_ROUNDS):
        try:
            return Building.model_validate(document)
        except ValidationError as error:
            if error.error_count() > MOST_FAULTS:
                return None
            paths = {_existing_part(document, fault["loc"]) for fault in error.errors()}
        outermost = [path for path in paths if not any(path[:end] in paths for end in range(len(path)))]
        # Later items go first, so that the positions of earlier ones hold.
        for path in sorted(outermost, key=lambda path: [(isinstance(p, str), p) for p in path], reverse=True):
            if not _take_out(document, path, weakened):
                return None
    return None


def _existing_part(holder: Any, location: tuple[Any, ...]) -> tuple[Any, ...]:
    """The path to the faulty value, or to its holder where the value is missing."""
    path = []
    for part in location:
        if (isinstance(holder, dict) and part in holder) or (isinstance(holder, list) and isinstance(part, int)):
            holder = holder[part]
            path.append(part)
    return tuple(path)


def _take_out(document: dict[str, Any], path: tuple[Any, ...], weakened: set[str]) -> bool:
    """False where too little would be left to judge."""
    match path:
        case (str(catalogue), name, *_) if catalogue in _STAND_INS:
            document[catalogue][name] = _STAND_INS[catalogue]
            return True
        case ("floors", number, "height"):
            document["floors"][number]["height"] = _TALL_STOREY
            return True
        case ("plans", plan, "panels", number, "occupancy", *_):
            document["plans"][plan]["panels"][number]["occupancy"] = _ANY_USE
            return True
        case () | ("grid", *_) | ("edition",) | ("floors" | "plans", _) | ("floors" | "plans",):
            return False
        case (str(catalogue),) if catalogue in _STAND_INS:
            return False
        case ("plans", plan, collection, *inner) if collection in _HOLDERS:
            if len(inner) != 2 or inner[1] in ("cantilever", "founded"):
                weakened.add(plan)
    holder = document
    for part in path[:-1]:
        holder = holder[part]
    del holder[path[-1]]
    return True
