"""Small buildings for tests, at g = 10, with a floor of 5 kN/m² and a wall of 2 kN/m²."""

from itertools import pairwise
from pathlib import Path

from calculations.reading import read_building
from calculations.takeoff import takeoff

NORMAL = {"live": 2, "reduction": "normal"}


def box(x0, y0, x1, y1):
    return [[x0, y0], [x1, y0], [x1, y1], [x0, y1]]


def beam(name, start, end, **keys):
    return {"id": name, "from": list(start), "to": list(end), **keys}


def wall(name, start, end, **keys):
    return beam(name, start, end, **{"assembly": "wall", "height": 3, **keys})


def panel(name, outline, span="x", **keys):
    return {"id": name, "outline": outline, "span": span, "assembly": "floor", "occupancy": NORMAL, **keys}


def bays(xs=(0, 6), ys=(0, 4), span="x", **panel_keys):
    """Columns A1…, beams 1:A-B and A:1-2…, and panels PA1…"""
    across, up = dict(zip("ABCDEFGH", xs, strict=False)), dict(zip("12345678", ys, strict=False))
    return {
        "columns": [{"id": a + n, "at": [x, y]} for a, x in across.items() for n, y in up.items()],
        "beams": [
            beam(f"{n}:{a}-{b}", (across[a], y), (across[b], y)) for n, y in up.items() for a, b in pairwise(across)
        ]
        + [beam(f"{a}:{m}-{n}", (x, up[m]), (x, up[n])) for a, x in across.items() for m, n in pairwise(up)],
        "panels": [
            panel(f"P{a}{m}", box(across[a], up[m], across[b], up[n]), span, **panel_keys)
            for a, b in pairwise(across)
            for m, n in pairwise(up)
        ],
    }


def ring(points, span="two-way"):
    """One panel with a column at each corner and a beam E0, E1… on each side."""
    return {
        "columns": [{"id": f"C{n}", "at": list(point)} for n, point in enumerate(points)],
        "beams": [beam(f"E{n}", a, b) for n, (a, b) in enumerate(pairwise([*points, points[0]]))],
        "panels": [panel("P", [list(point) for point in points], span)],
    }


def plus(plan, **lists):
    return plan | {key: [*plan.get(key, []), *elements] for key, elements in lists.items()}


def without(plan, key, *names):
    return plan | {key: [element for element in plan[key] if element["id"] not in names]}


def document(*plans, **keys):
    """Floors 1, 2… bottom up, 3 m apart."""
    return {
        "gravity": 10,
        "plans": {f"p{n}": plan for n, plan in enumerate(plans, 1)},
        "floors": [{"name": str(n), "height": 3, "plan": f"p{n}"} for n in range(1, len(plans) + 1)],
        **keys,
        "assemblies": {"floor": {"weight": 5}, "wall": {"weight": 2}, **keys.get("assemblies", {})},
    }


def results(*plans, **keys):
    return takeoff(read_building(document(*plans, **keys)))


def lowest(*plans, **keys):
    return results(*plans, **keys).floor("1")


def dead(floor, name):
    return floor["beams"][name]["cases"]["D"]


def fault_file(name):
    """The lowest floor of a small building that release 1.0.0 got wrong, and all its results."""
    taken = takeoff(read_building((Path(__file__).parent / "faults/load-path" / name).read_bytes()))
    return taken.data["floors"][0], taken
