"""The plans on which findings are marked."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Sequence

from calculations.schema.results.base import Coordinates
from projects.exchange.etabs.review.file import StoreyPlan
from projects.exchange.etabs.review.subject import Subject


def plans_of(subject: Subject, storeys: Collection[str]) -> list[StoreyPlan]:
    plans: dict[str, StoreyPlan] = {}
    for floor in (floor for floor in subject.floors if floor.name in storeys):
        plan: StoreyPlan = {
            "storeys": [],
            "slabs": sorted(_rounded(slab.outline) for slab in floor.slabs),
            "beams": sorted(_rounded((run.start, run.end)) for run in floor.level.beams if not run.is_bare),
            "walls": sorted(_rounded((run.start, run.end)) for run in floor.level.walls),
            "columns": sorted(_rounded(column.at for column in floor.level.columns)),
        }
        plans.setdefault(repr(plan), plan)["storeys"].append(floor.name)
    return list(plans.values())


def _rounded(points: Iterable[Sequence[float]]) -> list[Coordinates]:
    return [[round(at[0], 3), round(at[1], 3)] for at in points]
