"""The torque in beams and bearing walls that a cantilever or a curved beam twists."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from calculations.loadpath.geometry import Floats
from calculations.members.channels import Channels
from calculations.members.combined import Combined
from calculations.members.reduced import Reduced
from calculations.schema.results.members import Torque

_NOTHING = 1e-6


def torques_by_case(floor: Reduced, channels: Channels, index: int) -> Floats:
    """Stretch × case. A wall has a row for each moment that would overturn it, since it hands none along."""
    statics = floor.carried.statics
    if floor.carried.level.frame.spans.all[index].wall:
        values = np.array([turn.torque for turn in statics.turns[index]])
    else:
        values = statics.torques_along(index)
    return channels.to_cases(values, floor.spans.factors, np.full(len(values), index))


def torque_rows(floor: Reduced, channels: Channels, combined: Combined) -> Iterator[tuple[int, Torque]]:
    every = np.arange(len(combined.instances))
    for index in floor.carried.statics.end_torques:
        torques = torques_by_case(floor, channels, index)
        by_case, effects = np.abs(torques).max(axis=0), np.abs(torques @ combined.matrix).max(axis=0)
        if by_case.max() > _NOTHING:
            worst = int(combined.worst(effects[None], every, "strength")[0])
            instance = combined.instances[worst]
            cases = {case: size for case, size in zip(channels.cases, by_case.tolist(), strict=True) if size > _NOTHING}
            name = instance.names[channels.lowered]
            yield (
                index,
                {"combination": name, "factors": instance.factors, "max_torque": float(effects[worst]), "cases": cases},
            )
