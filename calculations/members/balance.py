"""What was put on each floor, summed from the input alone, against what reached the foundation."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from calculations.common.text import Amount, Text
from calculations.loadpath.loads import XY
from calculations.members.carried import Carried
from calculations.members.channels import Channels
from calculations.run.levels import Level
from calculations.run.state import Run
from calculations.schema.results.members import Balance

UNREDUCED = {"L": "L0", "Lr": "Lr0"}
_BALANCED = 1e-6


class Applied(NamedTuple):
    """One element's load in one unreduced case, in kN."""

    collection: str
    element: str
    case: str
    force: float
    moment: XY  # force·x and force·y


def applied_loads(level: Level) -> Iterator[Applied]:
    """Every load on a floor with where it acts. Its columns and bearing walls are those of the storey under it."""
    for collection, element, case, force, where in _applied(level):
        if isinstance(where, str):
            x, y = level.deck.slabs[where].centroid
            where = force * x, force * y
        yield Applied(collection, element, case, force, where)


def applied_totals(level: Level) -> dict[str, dict[str, float]]:
    """By case, and within it by the list of the building file that the load comes from."""
    totals: defaultdict[str, defaultdict[str, float]] = defaultdict(lambda: defaultdict(float))
    for collection, _, case, force, _ in _applied(level):
        totals[case][collection] += force
    return {case: dict(parts) for case, parts in totals.items()}


def check_balance(run: Run, channels: Channels, floors: list[Carried]) -> Balance:
    founded = np.zeros(channels.count)
    for floor in floors:
        founded += floor.axial[floor.founded_columns].sum(axis=0) + floor.statics.totals[floor.founded_walls].sum(
            axis=0
        )
        founded += sum(vector for _, vector in floor.feet)
    on_the_ground = [placed for floor in floors for placed in floor.level.on_the_ground]
    for placed in on_the_ground:
        founded[channels.of_case[placed.case]] += placed.landing.force
    balance: Balance = {}
    explained = run.has_faults
    for case, foundation in channels.unreduced(founded).items():
        if case in run.cases and run.cases[case].is_local:
            continue
        parts = [force for floor in run.data["floors"] for force in floor["applied"].get(case, {}).values()]
        parts += [each.landing.force for each in on_the_ground if UNREDUCED.get(each.case, each.case) == case]
        applied = float(sum(parts))
        balance[case] = {"applied": applied, "foundation": foundation}
        if not (explained or abs(applied - foundation) <= _BALANCED * (1 + sum(map(abs, parts)))):
            text = Text(
                "Case {case} does not balance: {applied} is applied and {foundation} reaches the foundation. Do not "
                "use these results; look for beams or panel edges that all but meet.",
                case=case,
                applied=Amount(applied, "kN"),
                foundation=Amount(foundation, "kN"),
            )
            run.fault(text)
    return balance


def _applied(level: Level) -> Iterator[tuple[str, str, str, float, XY | str]]:
    """A panel stands in for its own moment, which the balance has no need to work out."""
    for name, surface in level.surfaces.items():
        area = level.deck.slabs[name].area
        partitions = surface.dead_partitions.value if surface.dead_partitions else 0.0
        yield "panels", name, "D", (surface.dead.value - partitions) * area, name
        yield "panels", name, "Lr0" if surface.live.is_roof else "L0", surface.live.uniform.value * area, name
        if partitions:
            yield "partitions", name, "D", partitions * area, name
        if surface.live_partitions:
            yield "partitions", name, "Lp", surface.live_partitions.value * area, name
    for name, covers in level.covers.items():
        for case, pressure in covers.items():
            yield "panels", name, case, pressure.value * level.deck.slabs[name].area, name
    for span, weight in zip(level.frame.spans.all, level.span_weights, strict=True):
        if weight:
            force, (x, y) = weight.value * span.drawn_length, span.point(span.added[0] + span.drawn_length / 2)
            yield span.collection, span.member, "D", force, (force * x, force * y)
    for post, force in zip(level.frame.columns, level.column_loads(), strict=True):
        if force:
            yield "columns", post.id, "D", force, (force * post.at[0], force * post.at[1])
    for source, case, _, landing in level.placed:
        if case not in level.local_cases:
            yield source.collection, source.element, UNREDUCED.get(case, case), landing.force, landing.moment
