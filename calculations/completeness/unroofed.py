"""Stairs that no floor covers, as when one has been moved from under its penthouse."""

from __future__ import annotations

from contextlib import suppress

import shapely

from calculations.common.text import InputError, Text
from calculations.run.open_items import Topic
from calculations.run.state import Run

_STAIRS = Topic(
    "unroofed_stairs",
    "weight",
    Text("Stairs with no roof"),
    Text("No floor is over these stairs, so the weight of a penthouse and its snow are missing. Add one over each."),
    "stairs",
)


def list_unroofed_stairs(run: Run) -> None:
    for level in run.levels:
        if level.above and level.above.layout is level.layout:
            continue
        higher = dict.fromkeys(each.layout for each in reversed(run.levels[level.index + 1 :]))
        for stair in level.plan.stairs:
            with suppress(InputError):  # the stair reports that itself
                middle = shapely.MultiPoint(level.layout.outline(stair.outline)).centroid
                if not any(layout.filled.intersects(middle) for layout in higher):
                    run.open_items.add(_STAIRS, level, stair.id)
