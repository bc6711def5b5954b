"""Sound buildings whose beams are drawn as people draw them."""

import math
from itertools import accumulate, pairwise

from tests.calculations.sketches import beam, box, document, panel, wall

SECTIONS = {"girder": {"width": 0.4, "depth": 0.5}, "joist": {"width": 0.3, "depth": 0.3}}


def drawn_building(rng):
    """Beams in one piece over columns that are off their lines, with something different on each side."""
    xs, ys = (list(accumulate([rng.uniform(4, 7) for _ in range(2)], initial=0)) for _ in "xy")
    plans = [_frame(rng, xs, ys) for _ in range(2)]
    plans[1]["columns"] = [dict(column) for column in plans[0]["columns"]]
    for plan in plans:
        for add in (_console, _curve, _brackets, _inner_beams):
            add(rng, plan, xs, ys)
    return document(*plans, sections=SECTIONS, structure="concrete")


def masonry_building(rng):
    """Ring beams on walls, over a door and out to a balcony."""
    length, width, door = rng.uniform(7, 10), rng.uniform(4, 6), rng.uniform(2, 4)
    off, out = rng.choice([0, 0.08]), rng.uniform(0.8, 1.5)
    walls = [((0, 0), (door, 0)), ((door + 1.5, 0), (length, 0)), ((0, width), (length, width))]
    walls += [((x, 0), (x, width)) for x in (0, length)]
    plan = {
        "bearing_walls": [beam(f"W{number}", *ends, assembly="wall") for number, ends in enumerate(walls)],
        "beams": [
            beam("south", (0, 0), (length, 0), self_weight=1),
            beam("north", (0, width - off), (length, width - off), self_weight=1),
            beam("east", (length, 0), (length, width + out), self_weight=1),
            beam("middle", (door + 0.7, 0), (door + 0.7, width + out), self_weight=2),
            beam("edge", (door + 0.7, width + out), (length, width + out), self_weight=1),
            beam("bracket", (0, 2), (-1, 2.3), self_weight=3, cantilever=True),
        ],
        "panels": [
            panel("P", box(0, 0, length, width), rng.choice([0, 90])),
            panel("out", box(door + 0.7, width, length, width + out), 90),
        ],
    }
    return document(plan, plan)


def _frame(rng, xs, ys):
    def off():
        return rng.choice([0, rng.uniform(-0.13, 0.13)])

    return {
        "columns": [{"id": f"{x:.1f}/{y:.1f}", "at": [x + off(), y + off()], "self_weight": 3} for x in xs for y in ys],
        "beams": [beam(f"x{number}", (0, y), (xs[-1], y), section="girder") for number, y in enumerate(ys)]
        + [beam(f"y{number}", (x, 0), (x, ys[-1]), section="girder") for number, x in enumerate(xs)],
        "panels": [
            panel(f"P{i}{j}", box(xs[i], ys[j], xs[i + 1], ys[j + 1]), rng.choice([0, 90, "two-way"]))
            for i in range(2)
            for j in range(2)
        ],
        "walls": [wall("off", (0.12, 1), (0.12, ys[-1] - 1))],
        "continuous": [{"id": "run", "beams": ["x1"]}][: rng.randint(0, 1)],
    }


def _console(rng, plan, xs, ys):
    """Along the north side, on beams that run on past their columns or on cantilevers of their own."""
    top, edge, is_marked = ys[-1], ys[-1] + rng.uniform(1, 2), rng.random() < 0.5
    for each in plan["beams"][3:6]:
        tip = [each["to"][0], edge]
        if is_marked:
            plan["beams"].append(beam(f"k{each['id']}", each["to"], tip, section="girder", cantilever=True))
        else:
            each["to"] = tip
    plan["beams"].append(beam("edge", (rng.choice([0, -0.9]), edge), (xs[-1], edge), section="joist"))
    plan["panels"].append(panel("console", box(0, top, xs[-1], edge), rng.choice([0, 90])))


def _curve(rng, plan, xs, _):
    count, rise = rng.choice([3, 5, 14]), rng.uniform(0.7, 1.8)
    points = [[xs[1] * n / count, -rise * math.sin(math.pi * n / count) * (n < count)] for n in range(count + 1)]
    plan["beams"] += [beam(f"arc{n}", *ends, section="joist") for n, ends in enumerate(pairwise(points))]
    plan["panels"].append(panel("bow", points, 90))


def _brackets(rng, plan, xs, ys):
    y = rng.uniform(1, ys[1] - 1)
    tip = [xs[-1] + 1.2, y + rng.uniform(-0.8, 0.8)]
    plan["beams"].append(beam("bracket", (xs[-1], y), tip, section="joist", cantilever=True))
    plan["point_loads"] = [{"id": "sign", "at": tip, "load": 6, "case": "L"}]


def _inner_beams(rng, plan, xs, ys):
    """One that crosses a girder and overhangs another, and a pair that cross each other or a pinwheel."""
    y = rng.uniform(ys[1] + 1, ys[2] - 1)
    plan["beams"].append(beam("through", (rng.choice([0, 0.15]), y), (xs[-1] + 1.1, y), section="joist"))
    (x0, x1), y1 = xs[:2], ys[1]
    a, b, c, d = (rng.uniform(low, low + 0.1) * size for size in (x1, y1) for low in (0.25, 0.65))
    pinwheel = [((x0, c), (b, c)), ((b, 0), (b, d)), ((x1, d), (a, d)), ((a, y1), (a, c))]
    crossing = [((x0, c), (x1, c)), ((b, 0), (b, y1))]
    plan["beams"] += [
        beam(f"inner{number}", *ends, section="joist") for number, ends in enumerate(rng.choice([pinwheel, crossing]))
    ]
