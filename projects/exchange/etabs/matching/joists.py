"""Slabs whose joists run another way in the model than in the takeoff."""

from __future__ import annotations

import math
from collections.abc import Iterator

from projects.exchange.etabs.matching.levels import Surface
from projects.exchange.etabs.matching.match import FloorMatch
from projects.exchange.etabs.model import Model

_TURNED = math.sin(math.radians(30))


def turned_slabs(model: Model, floor: FloorMatch) -> Iterator[Surface]:
    """Only level slabs that are one-way in both."""
    for panel, found in zip(floor.plan["panels"], floor.panels, strict=True):
        for slab in (each.slab for each in found.slabs if not each.slab.is_bare):
            shell, joists = model.shells[slab.number], panel["direction"]
            if joists and "ramp" not in panel and shell.flatness == 1 and model.shell_sections[shell.section].one_way:
                angle = math.radians(shell.angle)
                if abs(joists[0] * math.sin(angle) - joists[1] * math.cos(angle)) > _TURNED:
                    yield slab
