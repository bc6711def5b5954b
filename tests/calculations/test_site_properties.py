"""Snow, wind and earthquake on seeded stepped buildings are the same wherever and however the plan is drawn."""

import random

import pytest
from pytest import approx

from tests.calculations.roof_sketches import bays, taken

MOVES = {"mirror": lambda x, y: [-x, y], "swap": lambda x, y: [y, x], "shift": lambda x, y: [x + 103.7, y - 41.3]}
ROOFS = [
    {"shape": "flat", "parapet": 1.1},
    {"shape": "gable", "slope": 30},
    {"shape": "hip", "slope": 10},
    {"shape": "arch", "rise": 0.9},
]


def stepped_plans(dice):
    storeys = {f"P{i}{j}": dice.choice((1, 1, 2, 3, 3)) for i in range(3) for j in range(3)}
    for floor in range(1, max(storeys.values()) + 1):
        plan = bays((0, 4.5, 10.5, 17.8), (0, 6, 8, 13.1), lambda i, j, floor=floor: storeys[f"P{i}{j}"] == floor)
        plan["panels"] = [panel for panel in plan["panels"] if storeys[panel["id"]] >= floor]
        roof = {"id": "R", "ridge": dice.choice("xy"), **dice.choice(ROOFS)}
        yield plan | {"roofs": [roof] if floor in storeys.values() else []}


def moved(plan, move, axes):
    return {
        "columns": [each | {"at": move(*each["at"])} for each in plan["columns"]],
        "beams": [each | {"from": move(*each["from"]), "to": move(*each["to"])} for each in plan["beams"]],
        "panels": [
            each | {"outline": [move(*corner) for corner in each["outline"]], "span": axes[each["span"]]}
            for each in plan["panels"]
        ],
        "roofs": [each | {"ridge": axes[each["ridge"]]} for each in plan["roofs"]],
    }


def figures(data, axes):
    found = {(load, axis): data[load][axes[axis]]["base_shear"] for load in ("wind", "seismic") for axis in "xy"}
    for floor in data["floors"]:
        found |= {(floor["name"], name): row["governing"]["max_moment"] for name, row in floor["beams"].items()}
        found |= {(floor["name"], name): row["least"]["axial"] for name, row in floor["columns"].items()}
    for row in data["wind"]["members"]:
        key = "facade", row["floor"], row["id"]
        found[key] = found.get(key, 0) + row["inward"] - row["outward"]
    return found


@pytest.mark.parametrize("seed", range(8))
def test_mirroring_swapping_or_shifting_the_axes_changes_no_load(seed):
    dice = random.Random(seed)
    plans, site = list(stepped_plans(dice)), {"wind": {"speed": 110}, "seismic": {"c": 0.1, "k": 1}}
    keys = {"edition": dice.choice(("1398", "1392")), "zone": dice.choice((2, 4, 6)), "site": site}
    expected = figures(taken(*plans, **keys).data, {"x": "x", "y": "y"})
    assert expected["wind", "x"] > 0
    for name, move in MOVES.items():
        axes = dict(zip("xy", "yx" if name == "swap" else "xy", strict=True))
        found = figures(taken(*(moved(plan, move, axes) for plan in plans), **keys).data, axes)
        assert found == approx(expected, rel=2e-3, abs=2e-3)
