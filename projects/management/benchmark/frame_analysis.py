"""The same tower as a PyNiteFEA frame under dead load: the yardstick for speed, and a check on the total."""

from collections import defaultdict
from importlib import import_module
from typing import Any

from projects.management.benchmark.towers import BEAM_WEIGHT, COLUMN_WEIGHT, STOREY


def solve_dead_load(building: dict[str, Any], check_stability: bool) -> float:
    """The sum of the base reactions, in kN. PyNiteFEA checks stability unless told not to."""
    model = import_module("Pynite").FEModel3D()
    model.add_material("concrete", 25e6, 10.4e6, 0.2, 0)
    model.add_section("section", 0.16, 2.13e-3, 2.13e-3, 3.6e-3)
    grid = building["grid"]
    places = {f"{a}/{b}": (x, y) for a, x in grid["x"].items() for b, y in grid["y"].items()}
    for point, (x, y) in places.items():
        for level in range(len(building["floors"]) + 1):
            model.add_node(f"{point}@{level}", x, level * STOREY, y)
        model.def_support(f"{point}@0", *[True] * 6)
    for level, floor in enumerate(building["floors"], 1):
        plan = building["plans"][floor["plan"]]
        strips = _strip_loads(plan, places, building["assemblies"])
        members = [(f"{each['at']}@{level - 1}", f"{each['at']}@{level}", COLUMN_WEIGHT) for each in plan["columns"]]
        members += [
            (f"{each['from']}@{level}", f"{each['to']}@{level}", BEAM_WEIGHT + strips[each["from"], each["to"]])
            for each in plan["beams"]
        ]
        for start, end, load in members:
            model.add_member(start + end, start, end, "concrete", "section")
            model.add_member_dist_load(start + end, "FY", -load, -load)
    model.analyze_linear(check_stability=check_stability)
    return float(sum(model.nodes[f"{point}@0"].RxnFY["Combo 1"] for point in places))


def _strip_loads(
    plan: dict[str, Any], places: dict[str, tuple[float, float]], assemblies: dict[str, Any]
) -> dict[tuple[str, str], float]:
    loads: dict[tuple[str, str], float] = defaultdict(float)
    for panel in plan["panels"]:
        a, b, c, d = panel["outline"]
        axis = "xy".index(panel["span"])
        for beam in ((a, b), (d, c)) if axis else ((a, d), (b, c)):
            loads[beam] += assemblies[panel["assembly"]]["weight"] * (places[c][axis] - places[a][axis]) / 2
    return loads
