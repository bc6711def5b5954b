"""Seeded random flat slabs and overhanging joists."""

from itertools import pairwise

from tests.calculations.sketches import bays, beam, box, document, panel, plus, wall


def flat_plan(rng):
    """Columns off their grid under one panel or several, with perhaps a core, edge beams, a beam line and a duct."""
    skew, out = rng.choice([0, 0.1, 0.8]), rng.choice([0, 0.15, 1.3])
    xs, ys = [0, rng.uniform(4, 6), rng.uniform(9, 11), 16], [0, rng.uniform(4, 6), 11]
    at = {
        (i, j): (x + rng.uniform(0, skew) * (-1 if i == 3 else 1), y + rng.uniform(0, skew) * (-1 if j == 2 else 1))
        for i, x in enumerate(xs)
        for j, y in enumerate(ys)
    }
    lines = [[(i, 0) for i in range(4)], [(3, j) for j in range(3)], [(i, 1) for i in range(4)]]
    cuts = rng.choice([[], xs[1:3], [7.7]])
    return {
        "columns": [{"id": f"C{i}{j}", "at": list(point)} for (i, j), point in at.items()],
        "beams": [beam(f"B{a}{b}", at[a], at[b]) for line in lines if rng.random() < 0.3 for a, b in pairwise(line)],
        "bearing_walls": [
            beam(f"S{n}", *ends) for n, ends in enumerate(pairwise([(7, 7.5), (7, 9), (8.4, 9), (8.4, 7.5), (7, 7.5)]))
        ][: rng.choice([0, 1, 3, 4])],
        "panels": [
            panel(f"P{n}", box(left, -out, right, 11 + out), "two-way")
            for n, (left, right) in enumerate(pairwise([-out, *cuts, 16 + out]))
        ],
        "openings": [{"id": "O", "outline": box(12.2, 7.3, 13.5, 9)}] if rng.random() < 0.5 else [],
        "walls": [
            wall("W", (rng.uniform(1, 3), rng.uniform(1, 3)), (rng.uniform(6, 11), rng.uniform(1.5, 3.5))),
            wall("E", (-out, 0.9), (-out, 8)),
        ],
        "point_loads": [{"id": "T", "at": [rng.uniform(1, 6), rng.uniform(7, 10)], "load": 30}],
        "patch_loads": [{"id": "Q", "outline": box(11.3, 1.2, rng.uniform(12.5, 15), 2.1), "load": 4}],
    }


def flat_building(rng):
    return document(flat_plan(rng))


def overhung_building(rng):
    """A balcony off two bays, drawn to the beams' faces or centres, whose joists may be skew and continuous."""
    reach, face = rng.uniform(0.8, 2), rng.choice([0, 0.15])
    keys = {"span": 90 + rng.choice([0, rng.uniform(-4, 4)]), "continuous_joists": rng.random() < 0.7}
    plan = bays((0, 5, 9), (0, rng.uniform(4, 6)), 90)
    far = plan["columns"][1]["at"][1] - face
    plan["panels"][0] = panel("P", box(face, -reach, 5 - face, far), **keys)
    balcony = panel("K", [[5.5, 0], [8.5, 0], [8.5 + rng.uniform(-0.1, 0.1), -reach], [5.5, -reach]], **keys)
    return document(plus(plan, panels=[balcony], walls=[wall("W", (1, -reach), (4, -reach))]))
