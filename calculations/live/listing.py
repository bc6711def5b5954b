"""What the elements of this stage share: each is worked out once for its plan, listed, and placed on every floor."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from functools import partial
from typing import Any

from calculations.common.text import InputError, Text
from calculations.common.trace import Detail, Key, Step, found
from calculations.loadpath.loads import Load
from calculations.run.levels import Level, Source
from calculations.run.state import Run
from calculations.schema.results.live import LiveEntry, LiveFacts, LiveGroup

# The first word of a detail's key, by the list that holds the element.
DETAIL_KINDS: dict[LiveGroup, str] = {
    "stairs": "stair",
    "machines": "machine",
    "cranes": "crane",
    "fittings": "fitting",
}


@dataclass(frozen=True)
class Worked:
    title: Text
    headline: Sequence[Step]
    detail: Detail
    loads: Sequence[tuple[str, Step, Load]] = ()  # case, size and place
    warnings: Sequence[Text] = ()
    facts: LiveFacts = field(default_factory=LiveFacts)  # more for its entry in the results
    place: Callable[[Run, Level, Key], None] | None = None  # for loads that depend on the floor, given the detail's key


def floors_by_plan(run: Run) -> list[list[Level]]:
    plans: dict[str, list[Level]] = {}
    for level in run.levels:
        plans.setdefault(level.floor.plan, []).append(level)
    return list(plans.values())


def work_out(run: Run, collection: LiveGroup, work: Callable[[Level, Any], Worked]) -> None:
    for levels in floors_by_plan(run):
        for element in getattr(levels[0].plan, collection):
            try:
                worked = work(levels[0], element)
            except InputError as error:
                for level in levels:
                    run.fault(error.text, level, collection, element.id)
                continue
            key = (DETAIL_KINDS[collection], levels[0].floor.plan, element.id)
            enter(run, collection, key, levels, worked)
            for case, size, load in worked.loads:
                linked = found(size.symbol, size.value, size.unit, size.title, link=key)
                for level in levels if size.value else ():
                    run.place(level, Source(collection, element.id, worked.title, linked), case, load)
            for level in levels:
                if worked.place:
                    with run.checking(level, collection, element.id):
                        worked.place(run, level, key)
            for warning in worked.warnings:
                for level in levels:
                    run.warn(warning, level, collection, element.id)


def enter(run: Run, group: LiveGroup, key: Key, levels: Sequence[Level], worked: Worked) -> None:
    run.details[key] = partial(Detail, worked.detail.sections, worked.detail.data)
    list_in(run, group, key, levels, worked.title, worked.headline, worked.facts)


def list_in(
    run: Run, group: LiveGroup, key: Key, levels: Sequence[Level], title: Text, steps: Sequence[Step], facts: LiveFacts
) -> None:
    """Add an entry to a list under `live` in the results."""
    entry: LiveEntry = {
        "key": list(key),
        "title": title.to_json(),
        "floors": [level.name for level in levels],
        "figures": [{"title": step.title.to_json(), "value": step.value, "unit": step.unit} for step in steps],
        **facts,
    }
    run.data.setdefault("live", {}).setdefault(group, []).append(entry)
