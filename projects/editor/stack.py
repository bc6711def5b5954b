"""The section through a building's floors, laid out for `editor/project/stack.html`."""

from contextlib import suppress
from itertools import accumulate, pairwise
from typing import Any

from calculations.building import Building, Plan
from calculations.common.text import InputError
from projects.building.storeys import storeys_of

LEFT, RIGHT, MARGIN = 62, 262, 16
_PIXELS_PER_METRE, _LOWEST_STOREY, _HIGHEST_STOREY = 13, 24, 80
_COLUMN_GAP = 8  # closer than this, one line stands for a row of columns
_TINTS = ("#e3f0f5", "#fdf4dc", "#e5f4ea", "#f3e8f4", "#fcecea", "#eef0ee")


def stack_of(building: Building) -> dict[str, Any]:
    """Seen along y. A storey has the name, plan and tint of the floor that one stands on in it."""
    floors = building.floors
    reach = {key: _reach(building, plan) for key, plan in building.plans.items()}
    every = [x for floor in floors for x in reach[floor.plan][0]] or [0]
    scale = (RIGHT - LEFT) / (max(every) - min(every) or 1)
    heights = [round(min(max(floor.height * _PIXELS_PER_METRE, _LOWEST_STOREY), _HIGHEST_STOREY)) for floor in floors]
    bottom = MARGIN + sum(heights)
    basements = [height for floor, height in zip(floors, heights, strict=True) if floor.basement]
    storeys = []
    named = storeys_of(building)
    for storey, floor, height, top in zip(named, floors, heights, accumulate(heights), strict=False):
        plan = storey.floor.plan if storey.floor else building.ground
        slab, columns = ([round(LEFT + (x - min(every)) * scale) for x in xs] for xs in reach[floor.plan])
        left, right = (min(slab), max(slab)) if slab else (LEFT, RIGHT)
        storeys.append(
            {
                "name": storey.name,
                "plan": plan,
                "level": _level(storey.level),
                "metres": f"{floor.height:.2f}",
                "middle": height // 2 + 4,
                "top": bottom - top,
                "height": height,
                "left": left,
                "width": right - left,
                "columns": [x for before, x in pairwise([-_COLUMN_GAP, *sorted(columns)]) if x - before >= _COLUMN_GAP],
                "tint": _TINTS[list(building.plans).index(plan) % len(_TINTS)] if plan in building.plans else "#fff",
            }
        )
    ground = bottom - sum(basements)
    roof = {"name": named[-1].name, "level": _level(named[-1].level), "top": MARGIN} if named else None
    return {
        "storeys": storeys,
        "roof": roof,
        "ground": ground,
        "soil": bottom + MARGIN - ground,
        "height": bottom + MARGIN,
    }


def _level(metres: float) -> str:
    return f"{round(metres, 2) + 0:+.2f}".replace("+0.00", "±0.00").replace("-", "−")


def _reach(building: Building, plan: Plan) -> tuple[list[float], list[float]]:
    """The x of every corner and column of a plan, and of its columns alone."""
    corners, columns = [], []
    with suppress(InputError):  # the results name a crossing that the grid lacks
        columns += [building.grid.locate(column.at)[0] for column in plan.columns]
        corners += [building.grid.locate(point)[0] for panel in plan.panels for point in panel.outline]
    return corners + columns, columns
