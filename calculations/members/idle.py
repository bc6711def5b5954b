"""Columns and bearing walls that carry nothing but themselves."""

from __future__ import annotations

import numpy as np

from calculations.common.mends import Mend
from calculations.common.text import Text
from calculations.loadpath.frame import Frame
from calculations.members.carried import Carried
from calculations.members.channels import DEAD
from calculations.run.state import Run

_NOTHING = 1e-7
_IDLE = {
    "columns": Text("It carries nothing: no beam, slab or column rests on it. Draw what it holds, or delete it."),
    "bearing_walls": Text(
        "It carries nothing: no joist or beam rests on it. Check the joists' direction, or mark it as meant if it "
        "only resists wind and earthquake."
    ),
}
_MENDS = {"columns": (Text("Delete it"), ()), "bearing_walls": (Text("It is meant so"), (("lateral_only", True),))}


def warn_of_idle_members(run: Run, floor: Carried) -> None:
    """One that has a warning of its own already is passed over, since that names the cause."""
    level, frame = floor.level, floor.level.frame
    idle = [("columns", frame.columns[index].id) for index in _idle_columns(floor)]
    meant = {wall.id for wall in level.plan.bearing_walls if wall.lateral_only}
    for index, (span, weight) in enumerate(zip(frame.spans.all, level.span_weights, strict=True)):
        if span.wall and not span.make.ramp and span.id not in meant:
            carried = floor.statics.totals[index].copy()
            carried[DEAD] -= weight.value * span.length if weight else 0
            carried[DEAD] -= sum(
                each.landing.force for each in level.placed if each.source[:2] == (span.collection, span.id)
            )
            if np.abs(carried).max() < _NOTHING:
                idle.append((span.collection, span.id))
    named = {(fault.collection, fault.element) for fault in level.layout.faults} if idle else set()
    for collection, name in idle:
        if (collection, name) not in named:
            title, changes = _MENDS[collection]
            run.warn(_IDLE[collection], level, collection, name, Mend(title, collection, name, changes))


def _idle_columns(floor: Carried) -> list[int]:
    level = floor.level
    busy = {*level.frame.end_columns.ravel().tolist(), *floor.column_above}
    busy.update(column for handed in floor.handed for column in handed.columns)
    idle = []
    for index in set(range(len(floor.axial))) - busy:
        carried = floor.axial[index].copy()
        carried[DEAD] -= level.column_loads()[index]
        if np.abs(carried).max() < _NOTHING and not _is_in_a_wall(level.frame, index):
            idle.append(index)
    return sorted(idle)


def _is_in_a_wall(frame: Frame, column: int) -> bool:
    """Such as the ties of masonry, and the ends of a shear wall."""
    return any(frame.spans.all[near.span].wall for near in frame.spans.near([frame.columns[column].at]))
