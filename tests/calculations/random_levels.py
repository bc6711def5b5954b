"""Buildings whose floors do not stand squarely one on another."""

from tests.calculations.part6.live.test_stairs import PLAIN
from tests.calculations.sketches import bays, beam, box, document, panel, plus, wall


def hall_building(rng):
    """A hall on a basement, with a mezzanine in its first bay, a ramp up to that, a stair, and a wall at its end."""
    width, depth = rng.uniform(4, 6), rng.uniform(6, 8)
    xs = (0, width, 2 * width, 3 * width)

    def storey(lines, **keys):
        plan = bays(lines, (0, depth), rng.choice([0, 90, "two-way"]), **keys)
        for member in (*plan["columns"], *plan["beams"]):
            member["self_weight"] = 2
        return plan

    basement, mezzanine, roof = storey(xs), storey(xs[:2]), storey(xs, occupancy="roof_ordinary")
    for column in mezzanine["columns"][:2]:
        column["at"] = [column["at"][0] + rng.uniform(-0.1, 0.1), column["at"][1] + rng.uniform(-0.1, 0.1)]
    near, far = rng.uniform(1, 1.5), rng.uniform(2.8, 3.2)
    mezzanine = plus(
        mezzanine,
        beams=[
            beam(f"S{n}", (xs[2], y), (xs[1], y), lower_end="from", self_weight=1) for n, y in enumerate((near, far))
        ],
        panels=[panel("R", box(xs[1], near, xs[2], far), rng.choice([0, 90, "two-way"]), climbs="-x")],
        stairs=[{"id": "T", "kind": "straight", "outline": box(xs[1], 4, xs[2], 5.2), "climbs": "-x"} | PLAIN],
        walls=[wall("W", (1, 2.1), (width + 2, 2.4))],
    )
    end = xs[-1] + 2
    basement = plus(basement, bearing_walls=[beam("E", (end, 0), (end, depth), assembly="wall")])
    mezzanine = plus(mezzanine, bearing_walls=[beam("E", (end, 0), (end, rng.uniform(2, 4)), assembly="wall")])
    roof = plus(
        roof,
        bearing_walls=[beam("E", (end + 0.1, 0), (end + 0.1, depth), assembly="wall")],
        panels=[panel("PE", box(xs[-1], 0, end + 0.1, depth), 0, occupancy="roof_ordinary")],
    )
    return document(basement, mezzanine, roof) if rng.random() < 0.7 else document(mezzanine, roof)
