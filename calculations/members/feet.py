"""The results of what does not simply stand on the floor below."""

from __future__ import annotations

from collections.abc import Iterator

from calculations.loadpath.loads import OnLine, OnPoint
from calculations.members.balance import UNREDUCED
from calculations.members.carried import Carried
from calculations.members.channels import Channels
from calculations.run.levels import Level
from calculations.run.stands import GROUND
from calculations.run.state import Run
from calculations.schema.results.members import Foot, Passing

_NOTHING = 1e-9


def passing_rows(run: Run, level: Level) -> list[Passing]:
    return [
        {
            "collection": stand.collection,
            "id": level.name_of(stand),
            "from": list(stand.start),
            "to": list(stand.end),
            "down_to": None if stand.floor == GROUND else run.levels[stand.floor].name,
            "height": level.floor.height + stand.passed,
        }
        for stand in sorted(level.stands.passing, key=lambda stand: (stand.collection, level.name_of(stand)))
    ]


def foot_rows(carried: Carried, channels: Channels) -> Iterator[Foot]:
    level = carried.level
    yield from _stair_feet(level)
    for stand, vector in carried.feet:
        yield {
            "floor": level.name,
            "collection": stand.collection,
            "id": level.name_of(stand),
            "from": list(stand.start),
            "to": list(stand.end),
            "loads": {case: force for case, force in channels.unreduced(vector).items() if abs(force) > _NOTHING},
        }


def _stair_feet(level: Level) -> list[Foot]:
    rows: dict[object, Foot] = {}
    for source, case, load, landing in level.on_the_ground:
        assert isinstance(load, OnPoint | OnLine)
        start, end = (load.at, load.at) if isinstance(load, OnPoint) else (load.start, load.end)
        row = rows.setdefault(
            (source.element, start, end),
            {
                "floor": level.name,
                "collection": source.collection,
                "id": source.element,
                "from": list(start),
                "to": list(end),
                "loads": {},
            },
        )
        row["loads"][UNREDUCED.get(case, case)] = landing.force
    return list(rows.values())
