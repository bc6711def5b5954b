"""Warnings of columns and walls that are pulled, and of beams that lift off what they rest on."""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

from calculations.common.text import Amount, Text, some
from calculations.envelope.figures import SLIGHT_PULL
from calculations.run.levels import Level
from calculations.run.state import Run
from calculations.schema.results.members import Cause, FloorRow


class _Pull(NamedTuple):
    level: Level
    collection: str
    element: str
    force: float
    cause: Cause


def warn_of_tension(run: Run) -> None:
    """One warning for each element of a plan, with its worst floor. Wind lifts whole roofs, so those share one."""
    groups: dict[tuple[str, str, str | None], list[_Pull]] = {}
    for level, rows in zip(run.levels, run.data["floors"], strict=True):
        for pull in _pulls(level, rows):
            by_wind = any(run.cases[case].load in ("W", "Wi") for case in pull.cause["factors"] if case in run.cases)
            groups.setdefault((level.floor.plan, pull.collection, None if by_wind else pull.element), []).append(pull)
    for (_, collection, element), pulls in groups.items():
        worst = max(pulls, key=lambda pull: round(pull.force, 6))
        text = _warning(worst) if element is not None else _wind_warning(worst, pulls)
        for pull in pulls:
            run.warn(text, pull.level, collection, worst.element)


def _pulls(level: Level, rows: FloorRow) -> Iterator[_Pull]:
    for name, column in rows["columns"].items():
        if (force := -column["envelope"]["least_axial"]) > SLIGHT_PULL:
            yield _Pull(level, "columns", name, force, column["envelope"]["causes"]["least_axial"])
    for name, wall in rows["bearing_walls"].items():
        if (force := -wall["envelope"]["least_total"]) > SLIGHT_PULL:
            yield _Pull(level, "bearing_walls", name, force, wall["envelope"]["causes"]["least_total"])
    for span in level.frame.spans.all if level.frame.seats else ():
        if not span.wall and "uplift" in (envelope := rows["beams"][span.id]["envelope"]):
            yield _Pull(level, "beams", span.member, envelope["uplift"], envelope["causes"]["uplift"])


def _warning(pull: _Pull) -> Text:
    force, cause = Amount(pull.force, "kN"), Text.from_json(pull.cause["title"])
    if pull.collection == "beams":
        return Text(
            "It lifts off the wall or girder that it rests on: an uplift of up to {force} ({cause}). Anchor it there.",
            force=force,
            cause=cause,
        )
    return Text(
        "It is in tension, by up to {force} ({cause}). Design it, its joints and what holds it down for that uplift.",
        force=force,
        cause=cause,
    )


def _wind_warning(worst: _Pull, pulls: list[_Pull]) -> Text:
    return Text(
        "Wind uplift puts tension of up to {force} ({cause}) on the fixings of {members}. Anchor them for it; the "
        "schedules list each.",
        force=Amount(worst.force, "kN"),
        cause=Text.from_json(worst.cause["title"]),
        members=some(list(dict.fromkeys(pull.element for pull in pulls))),
    )
