"""From the loads on the floors to the loads on every member and the foundation."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from calculations.members.balance import applied_totals, check_balance
from calculations.members.carry import carry_down
from calculations.members.channels import Channels
from calculations.members.combined import Combined
from calculations.members.reduced import Reduced, reduce_floors
from calculations.members.schedules import Row, column_rows, panel_rows, span_rows
from calculations.run import Run

_SpanRows = tuple[dict[str, Row], dict[str, Row]]


@dataclass(frozen=True)
class Takedown:
    """The workings behind the results, for the traces and for the stages that come after."""

    run: Run
    channels: Channels
    combined: Combined
    floors: list[Reduced]  # bottom up, like `run.levels` and `run.data["floors"]`


def take_down(run: Run) -> Takedown:
    channels = Channels(run)
    combined = Combined(run, channels)
    carried = carry_down(run, channels)
    floors = reduce_floors(run, channels, carried)[::-1]
    spans = _span_rows_by_floor(floors, channels, combined)
    run.data["floors"] = [_floor_row(run, *each, channels, combined) for each in zip(floors, spans, strict=True)]
    run.data["foundation"] = [support for floor in floors for support in _supports(floor)]
    run.data["balance"] = check_balance(run, channels, carried)
    return Takedown(run, channels, combined, floors)


def _span_rows_by_floor(floors: list[Reduced], channels: Channels, combined: Combined) -> Iterator[_SpanRows]:
    """Typical floors load their beams alike. Each gets rows of its own, for later stages to add to."""
    last: tuple[Reduced, _SpanRows] | None = None
    for floor in floors:
        if (
            last
            and last[0].carried.statics is floor.carried.statics
            and (last[0].spans.floors == floor.spans.floors).all()
        ):
            beams, walls = ({name: dict(row) for name, row in rows.items()} for rows in last[1])
            yield beams, walls
        else:
            last = floor, span_rows(floor, channels, combined)
            yield last[1]


def _floor_row(run: Run, floor: Reduced, spans: _SpanRows, channels: Channels, combined: Combined) -> dict[str, Any]:
    level = floor.carried.level
    beams, walls = spans
    return {
        "name": level.name,
        "plan": level.floor.plan,
        "height": level.floor.height,
        "elevation": level.elevation,
        "panels": panel_rows(run.code, level),
        "beams": beams,
        "bearing_walls": walls,
        "columns": column_rows(floor, channels, combined),
        "applied": applied_totals(level),
    }


def _supports(floor: Reduced) -> list[dict[str, Any]]:
    """Each names the member, and so the row, that holds its loads."""
    level = floor.carried.level
    posts = [level.frame.columns[index] for index in floor.carried.founded_columns]
    walls = [level.frame.spans.all[index] for index in floor.carried.founded_walls]
    return [
        *({"floor": level.name, "collection": "columns", "id": post.id, "at": list(post.at)} for post in posts),
        *(
            {
                "floor": level.name,
                "collection": "bearing_walls",
                "id": wall.id,
                "from": [*wall.start],
                "to": [*wall.end],
            }
            for wall in walls
        ),
    ]
