"""Untidy but sound buildings, and ways of writing one building differently."""

import copy
import math
from itertools import accumulate, pairwise

from calculations.loadpath.ramps import CLIMBS
from tests.calculations.sketches import bays, beam, box, document, panel, ring, wall

USES = ["residential", "office", "parking_car", "storage", "restaurant", "roof_ordinary"]


def mix(a, b, fraction):
    return [a[0] + (b[0] - a[0]) * fraction, a[1] + (b[1] - a[1]) * fraction]


def star(rng):
    """A simple polygon, usually with re-entrant corners."""
    count = rng.randint(5, 8)
    turns = [(n + rng.uniform(-0.25, 0.25)) * 2 * math.pi / count for n in range(count)]
    return [[radius * math.cos(turn), radius * math.sin(turn)] for turn in turns for radius in [rng.uniform(2.5, 8)]]


def slab_building(rng):
    """One two-way panel over bays of any proportions, with a duct at one of their corners."""
    xs, ys = (list(accumulate([rng.choice([2, 3.2, 5, 7]) for _ in range(2)], initial=0)) for _ in "xy")
    plan = bays(xs, ys) | {"panels": [panel("P", box(0, 0, xs[-1], ys[-1]), "two-way")]}
    x, y = rng.choice(xs[:2]), rng.choice(ys[:2])
    return document(plan | {"openings": [{"id": "O", "outline": box(x, y, x + 0.5, y + 0.7)}][: rng.randint(0, 1)]})


def polygon_building(rng):
    plan = ring(star(rng), rng.choice(["two-way", rng.uniform(0, 180)]))
    plan["walls"] = [wall("W", (rng.uniform(-1, 0), -0.9), (0.8, rng.uniform(0, 0.9)))]
    plan["patch_loads"] = [{"id": "T", "load": 4, "outline": [[-1, 0], [0.9, -0.5], [rng.random(), 1]]}]
    return document(plan)


def frame_building(rng):
    columns, rows = rng.randint(2, 4), rng.randint(2, 3)
    skew = rng.choice([0, 0.8])
    nodes = {
        (i, j): [5 * i + rng.uniform(-skew, skew), 6 * j + rng.uniform(-skew, skew)]
        for i in range(columns)
        for j in range(rows)
    }
    lower, upper = (_plan(rng, nodes, columns, rows) for _ in range(2))
    upper["columns"].append({"id": "planted", "at": mix(nodes[0, 0], nodes[1, 0], 0.37), "self_weight": 3})
    upper["beams"][:1] = [
        beam("p0", nodes[0, 0], upper["columns"][-1]["at"]),
        beam("p1", upper["columns"][-1]["at"], nodes[1, 0]),
    ]
    upper["continuous"] = [{"id": "run", "beams": ["p0", "p1"]}]
    return document(lower, upper, edition=rng.choice(["1398", "1392"]))


def _plan(rng, nodes, columns, rows):
    pairs = [((i, j), (i + 1, j)) for j in range(rows) for i in range(columns - 1)]
    pairs += [((i, j), (i, j + 1)) for i in range(columns) for j in range(rows - 1)]
    plan = {key: [] for key in ("panels", "openings", "walls", "point_loads", "patch_loads", "line_loads")}
    plan["columns"] = [{"id": str(node), "at": at, "self_weight": 4} for node, at in nodes.items()]
    plan["beams"] = [beam(f"{a}{b}", nodes[a], nodes[b], self_weight=rng.random()) for a, b in pairs]
    for i in range(columns - 1):
        for j in range(rows - 1):
            a, b, c, d = nodes[i, j], nodes[i + 1, j], nodes[i + 1, j + 1], nodes[i, j + 1]

            def inside(a=a, b=b, c=c, d=d):
                across = rng.uniform(0.1, 0.9)
                return mix(mix(a, b, across), mix(d, c, across), rng.uniform(0.1, 0.9))

            name, span = f"{i}{j}", rng.choice([0, 90, "two-way", rng.uniform(0, 180)])
            plan["panels"].append(
                panel(name, [a, b, c, d], span, occupancy=rng.choice(USES), slope=rng.choice([0, 45]))
            )
            if rng.random() < 0.4:
                plan["beams"].append(
                    beam(f"s{name}", mix(a, d, rng.uniform(0.2, 0.8)), mix(b, c, rng.uniform(0.2, 0.8)))
                )
            if rng.random() < 0.15:
                plan["openings"].append({"id": name, "outline": [mix(c, d, 0.3), mix(c, d, 0.6), mix(c, a, 0.15)]})
                continue
            if rng.random() < 0.3:
                plan["openings"].append({"id": name, "outline": [inside(), inside(), inside()]})
                continue
            plan["walls"].append(wall(name, inside(), inside()))
            plan["line_loads"].append(beam(name, mix(a, b, 0.2), inside(), load=1, end_load=4, case="L"))
            plan["point_loads"].append({"id": name, "at": inside(), "load": 7})
            plan["patch_loads"].append({"id": name, "outline": [inside(), inside(), inside()], "load": 3, "case": "Lp"})
    a, b = nodes[0, 0], nodes[0, 1]
    tips = [[a[0] - 1.5, a[1]], [b[0] - 1.1, b[1]]]
    plan["panels"].append(panel("out", [a, b, tips[1], tips[0]], 0))
    plan["walls"].append(wall("out", *tips))
    if rng.random() < 0.5:
        plan["beams"] += [
            beam("k0", a, tips[0], cantilever=True),
            beam("k1", b, tips[1], cantilever=True),
            beam("tip", *tips),
        ]
    return plan


def moved(building, turn=0.0, mirror=False, shift=(0, 0)):
    cos, sin, sign = math.cos(math.radians(turn)), math.sin(math.radians(turn)), -1 if mirror else 1

    def point(at):
        x, y = at[0], sign * at[1]
        return [x * cos - y * sin + shift[0], x * sin + y * cos + shift[1]]

    building = copy.deepcopy(building)
    for element in (element for plan in building["plans"].values() for each in plan.values() for element in each):
        element.update({key: point(element[key]) for key in ("at", "from", "to") if key in element})
        if "outline" in element:
            element["outline"] = [point(at) for at in element["outline"]]
        if element.get("span", "two-way") != "two-way":
            element["span"] = sign * element["span"] + turn
        if "climbs" in element:
            x, y = (a - b for a, b in zip(point(CLIMBS[element["climbs"]]), point((0, 0)), strict=True))
            element["climbs"] = max(CLIMBS, key=lambda name: CLIMBS[name][0] * x + CLIMBS[name][1] * y)
    return building


def reordered(building, rng):
    building = copy.deepcopy(building)
    for elements in (each for plan in building["plans"].values() for each in plan.values()):
        rng.shuffle(elements)
        for element in elements:
            if outline := element.get("outline"):
                start = rng.randrange(len(outline))
                element["outline"] = (outline[start:] + outline[:start])[:: rng.choice([1, -1])]
    return building


def sides(points):
    return list(pairwise([*points, points[0]]))
