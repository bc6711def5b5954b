"""Regular towers in which no two floors are alike, so that nothing can be reused from one to the next."""

import random
from itertools import pairwise, product
from typing import Any

STOREY = 3.2
BEAM_WEIGHT, COLUMN_WEIGHT = 3.0, 5.0
_USES = ("residential", "office", "classroom", "retail_upper", "storage", "parking_car")


def tower(storeys: int, bays: int) -> dict[str, Any]:
    chance = random.Random(storeys * 100 + bays)
    xs = {f"X{n}": 5.0 * n + 0.3 * (n % 3) for n in range(bays + 1)}
    ys = {f"Y{n}": 5.5 * n + 0.2 * (n % 2) for n in range(bays + 1)}
    names = [str(storey) for storey in range(1, storeys + 1)]
    return {
        "name": f"{storeys} storeys of {bays} × {bays} bays",
        "grid": {"x": xs, "y": ys},
        "assemblies": {f"floor {name}": {"weight": chance.uniform(4.5, 6.5)} for name in names}
        | {"partition": {"weight": 0.8}},
        "plans": {name: _plan(name, list(xs), list(ys), chance, is_roof=name == names[-1]) for name in names},
        "floors": [{"name": name, "height": STOREY, "plan": name} for name in names],
    }


def count_members(building: dict[str, Any]) -> int:
    return sum(len(plan["columns"]) + len(plan["beams"]) for plan in building["plans"].values())


def _plan(name: str, xs: list[str], ys: list[str], chance: random.Random, is_roof: bool) -> dict[str, Any]:
    ends = [(f"{a}/{y}", f"{b}/{y}") for y in ys for a, b in pairwise(xs)]
    ends += [(f"{x}/{a}", f"{x}/{b}") for x in xs for a, b in pairwise(ys)]
    return {
        "columns": [{"id": x + y, "at": f"{x}/{y}", "self_weight": COLUMN_WEIGHT} for x, y in product(xs, ys)],
        "beams": [{"id": f"{a}-{b}", "from": a, "to": b, "self_weight": BEAM_WEIGHT} for a, b in ends],
        "panels": [
            {
                "id": a + c,
                "outline": [f"{a}/{c}", f"{b}/{c}", f"{b}/{d}", f"{a}/{d}"],
                "span": chance.choice("xy"),
                "assembly": f"floor {name}",
                "occupancy": "roof_ordinary" if is_roof else chance.choice(_USES),
            }
            for (a, b), (c, d) in product(pairwise(xs), pairwise(ys))
        ],
        "partitions": [] if is_roof else [{"assembly": "partition", "length": 60, "height": 2.8}],
    }
