"""From the loads on the floors to the loads on every member and the foundation."""

from __future__ import annotations

from dataclasses import dataclass
from weakref import WeakKeyDictionary

from calculations.loadpath.reactions import Statics
from calculations.members.balance import applied_totals, check_balance
from calculations.members.carry import carry_down
from calculations.members.channels import Channels
from calculations.members.combined import Combined
from calculations.members.eccentricities import eccentricities_from_above, eccentricity_rows
from calculations.members.feet import foot_rows, passing_rows
from calculations.members.idle import warn_of_idle_members
from calculations.members.overhangs import warn_of_overhangs
from calculations.members.reduced import Reduced, reduce_floors
from calculations.members.schedules import column_rows, panel_rows, span_rows
from calculations.run.state import Run
from calculations.schema.results.members import BeamRow, FloorRow, Support, WallRow

_SpanRows = tuple[dict[str, BeamRow], dict[str, WallRow]]
_LAST_ROWS: WeakKeyDictionary[Statics, tuple[object, _SpanRows]] = WeakKeyDictionary()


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
    for each in carried:
        warn_of_idle_members(run, each)
        warn_of_overhangs(run, each, channels)
    floors = reduce_floors(run, channels, carried)[::-1]
    run.data["floors"] = [_floor_row(run, floor, channels, combined) for floor in floors]
    run.data["foundation"] = [support for floor in floors for support in _supports(floor)]
    if feet := [foot for floor in floors for foot in foot_rows(floor.carried, channels)]:
        run.data["feet"] = feet
    run.data["balance"] = check_balance(run, channels, carried)
    return Takedown(run, channels, combined, floors)


def _span_rows(floor: Reduced, channels: Channels, combined: Combined) -> _SpanRows:
    """Floors whose beams are loaded, reduced and combined alike share the work. Each gets rows of its own, for later
    stages to add to."""
    group, statics = floor.spans, floor.carried.statics
    arrays = (group.floors, group.kll, *vars(group.factors).values())
    inputs = combined.signature, [(array.shape, array.tobytes()) for array in arrays]
    last = _LAST_ROWS.get(statics)
    if last is None or last[0] != inputs:
        last = _LAST_ROWS[statics] = inputs, span_rows(floor, channels, combined)
    beams, walls = last[1]
    return {name: row.copy() for name, row in beams.items()}, {name: row.copy() for name, row in walls.items()}


def _floor_row(run: Run, floor: Reduced, channels: Channels, combined: Combined) -> FloorRow:
    level = floor.carried.level
    beams, walls = _span_rows(floor, channels, combined)
    row: FloorRow = {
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
    if eccentric := eccentricity_rows(level) + eccentricities_from_above(floor.carried):
        row["eccentricities"] = eccentric
    if passing := passing_rows(run, level):
        row["passing"] = passing
    return row


def _supports(floor: Reduced) -> list[Support]:
    """Each names the member, and so the row, that holds its loads."""
    level = floor.carried.level
    posts = [level.frame.columns[index] for index in floor.carried.founded_columns]
    walls = [level.frame.spans.all[index] for index in floor.carried.founded_walls]
    supports: list[Support] = [
        {"floor": level.name, "collection": "columns", "id": post.id, "at": list(post.at)} for post in posts
    ]
    supports += [
        {"floor": level.name, "collection": "bearing_walls", "id": wall.id, "from": [*wall.start], "to": [*wall.end]}
        for wall in walls
    ]
    return supports
