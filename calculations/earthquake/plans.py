"""What is marked on each plan: its re-entrant corners, and the walls that need posts."""

from __future__ import annotations

from calculations.earthquake.corners import corners_of
from calculations.earthquake.mass import Masses
from calculations.earthquake.posts import free_walls
from calculations.loadpath.geometry import rings_of
from calculations.run.levels import Level
from calculations.run.state import Run
from calculations.schema.results.earthquake import Corner, FreeWall, MarkedPlan
from calculations.standard2800.standard import Standard


def marked_plans(run: Run, standard: Standard, masses: Masses) -> list[MarkedPlan]:
    """Floors that are drawn and marked alike share an entry. One with nothing to mark has none."""
    storeys = {floor.level.name for floor in masses.storeys}
    walls_under: dict[object, list[FreeWall]] = {}
    plans: list[MarkedPlan] = []
    for level in run.ground_and_levels:
        over = [(each.floor.plan, each.floor.height) for each in run.levels[level.index + 1 : level.index + 3]]
        if (key := (level.floor.plan, level is run.ground, *over)) not in walls_under:
            walls_under[key] = list(free_walls(run, standard, level))
        walls, corners = walls_under[key], _irregular(standard, level) if level.name in storeys else []
        if not (walls or corners):
            continue
        marked = _marked(level, walls, corners)
        of_floors = (plan for plan in plans if all(plan["floors"]))  # the ground has no name, and stays apart
        if alike := next((plan for plan in of_floors if {**plan, "floors": marked["floors"]} == marked), None):
            alike["floors"].append(level.name)
        else:
            plans.append(marked)
    return plans


def _irregular(standard: Standard, level: Level) -> list[Corner]:
    corners = corners_of(level.layout)
    return [corner for corner in corners if min(corner["shares"]) > standard.figure("corner", "").value + 1e-9]


def _marked(level: Level, walls: list[FreeWall], corners: list[Corner]) -> MarkedPlan:
    outline = rings_of(level.layout.filled) if level.layout.panels else []
    return {
        "floors": [level.name],
        "outline": [[list(point) for point in ring] for ring in outline],
        "columns": [list(post.at) for post in level.above.frame.columns] if level.above else [],
        "walls": walls,
        "corners": corners,
    }
