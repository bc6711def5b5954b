"""What the page and the report both show of soil and water."""

import math
from typing import Any

from calculations.results import Results
from projects.loads.soil import tables
from projects.loads.soil.drawings import key_plan, pressure_diagram
from projects.loads.soil.kinds import STATES


def soil_context(results: Results) -> dict[str, Any]:
    if (soil := results.data.get("soil")) is None:
        return {}
    walls = soil["walls"]
    greatest = max((point["total"] + point["seismic"] for wall in walls for point in wall["ordinates"]), default=0)
    return {
        "soil": soil,
        "state": STATES[soil["state"]],
        "walls": [
            {
                "title": tables.wall_title(wall),
                "key": wall["sides"][0],
                "diagram": pressure_diagram(wall, results.display, greatest),
                "pressures": tables.pressures([wall], named=False),
            }
            for wall in walls
        ],
        "plan": key_plan(soil) if soil["faces"] else None,
        "thrusts": tables.thrusts(walls),
        "reactions": tables.reactions(walls),
        "uplift": tables.uplift(soil["uplift"]) if soil["uplift"] else None,
        "is_unbalanced": math.hypot(*soil["net"]) > 0.05,
    }
