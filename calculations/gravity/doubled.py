"""Walls that are drawn where a bearing wall fills the storey already, and so are weighed twice."""

from __future__ import annotations

from contextlib import suppress

from calculations.common.mends import Mend
from calculations.common.text import Amount, InputError, Text
from calculations.loadpath.spans import ALLOWANCE, Span, common_length
from calculations.run.state import Run

_LEAST_LENGTH = 0.5  # m; a wall may run into the end of a bearing wall


def warn_of_doubled_walls(run: Run) -> None:
    """A floor's walls stand on it, and the bearing walls of the same storey are on the plan of the floor above."""
    for level in run.ground_and_levels:
        above = level.above
        if above is None or not (level.plan.walls and above.plan.bearing_walls):
            continue
        bearing = [
            span for span, weight in zip(above.frame.spans.all, above.span_weights, strict=True) if span.wall and weight
        ]
        for wall in level.plan.walls:
            with suppress(InputError):  # the wall reports that itself
                line = Span.joining(wall.id, *level.layout.line(wall.start, wall.end))
                shared = [
                    (each[1] - each[0], span.id) for span in bearing if (each := common_length(line, span, ALLOWANCE))
                ]
                if (length := sum(size for size, _ in shared)) > _LEAST_LENGTH:
                    text = Text(
                        "For {length} it runs along bearing wall {other}, which fills the same storey, so that wall is "
                        "weighed twice. Delete or shorten it, and put any facing in the bearing wall's build-up.",
                        length=Amount(length, "m"),
                        other=max(shared)[1],
                    )
                    is_whole = length > line.length - _LEAST_LENGTH
                    run.warn(
                        text, level, "walls", wall.id, Mend(Text("Delete it"), "walls", wall.id) if is_whole else None
                    )
