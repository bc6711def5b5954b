"""Warnings of columns and walls that are pulled, and of beams that lift off what they rest on."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from calculations.common.text import Amount, Text
from calculations.envelope.figures import SLIGHT_PULL
from calculations.members.combined import Instance
from calculations.run.levels import Level
from calculations.run.state import Run
from calculations.schema.results.members import Cause, FloorRow


class _Pull(NamedTuple):
    level: Level
    collection: str
    element: str
    force: float
    cause: Cause
    forces: Sequence[Mapping[str, float]]  # on each of its supports, by case


def warn_of_tension(run: Run, loadings: Sequence[Instance]) -> None:
    """One warning for each element of a plan, with its worst floor. What wind alone lifts is a result, not a slip."""
    winds = {case.name for case in run.cases.values() if case.load in ("W", "Wi")}
    calm = [each.factors for each in loadings if winds.isdisjoint(each.factors)]
    groups: dict[tuple[str, str, str], list[_Pull]] = {}
    for level, rows in zip(run.levels, run.data["floors"], strict=True):
        for pull in _pulls(level, rows):
            if winds.isdisjoint(pull.cause["factors"]) or _is_pulled(pull.forces, calm):
                groups.setdefault((level.floor.plan, pull.collection, pull.element), []).append(pull)
    for (_, collection, element), pulls in groups.items():
        text = _warning(max(pulls, key=lambda pull: round(pull.force, 6)))
        for pull in pulls:
            run.warn(text, pull.level, collection, element)


def _is_pulled(supports: Sequence[Mapping[str, float]], loadings: Sequence[Mapping[str, float]]) -> bool:
    return any(
        sum(factor * forces.get(case, 0.0) for case, factor in factors.items()) < -SLIGHT_PULL
        for forces in supports
        for factors in loadings
    )


def _pulls(level: Level, rows: FloorRow) -> Iterator[_Pull]:
    for name, column in rows["columns"].items():
        if (force := -column["envelope"]["least_axial"]) > SLIGHT_PULL:
            yield _Pull(level, "columns", name, force, column["envelope"]["causes"]["least_axial"], [column["axial"]])
    for name, wall in rows["bearing_walls"].items():
        if (force := -wall["envelope"]["least_total"]) > SLIGHT_PULL:
            totals = {case: figures["total"] for case, figures in wall["cases"].items()}
            yield _Pull(level, "bearing_walls", name, force, wall["envelope"]["causes"]["least_total"], [totals])
    for span in level.frame.spans.all if level.frame.seats else ():
        if not span.wall and "uplift" in (envelope := rows["beams"][span.id]["envelope"]):
            cases = rows["beams"][span.id]["cases"]
            ends = [{case: figures["reactions"][end] for case, figures in cases.items()} for end in (0, 1)]
            yield _Pull(level, "beams", span.member, envelope["uplift"], envelope["causes"]["uplift"], ends)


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
