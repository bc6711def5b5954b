"""A plan that is turned, with its corners typed to the millimetre, takes the snow of one that is not."""

import math
import random

import pytest
from pytest import approx

from tests.calculations.roof_sketches import bays, case, taken, total

ANGLES = (0, 8, 17, 30, 45, 90, 133.3)
# Seeds whose blocks sit on a limit, which rounding must not tip them over.
TOUCHING_AT_A_CORNER, JUST_SIX_METRES_LONG = (20, 25, 117, 192), (180, 183)


def turned(plan, angle, digits=12):
    cos, sin = math.cos(math.radians(angle)), math.sin(math.radians(angle))

    def point(x, y):
        return [round(x * cos - y * sin, digits), round(x * sin + y * cos, digits)]

    return {
        "columns": [each | {"at": point(*each["at"])} for each in plan["columns"]],
        "beams": [each | {"from": point(*each["from"]), "to": point(*each["to"])} for each in plan["beams"]],
        "panels": [
            each | {"outline": [point(*corner) for corner in each["outline"]], "span": angle} for each in plan["panels"]
        ],
        "roofs": [each | {"ridge": angle} for each in plan.get("roofs", ())],
    }


def drift(plans, angle, digits=12):
    results = taken(*(turned(plan, angle, digits) for plan in plans))
    return total(results, "S:drift") - total(results, "S") if case(results, "S:drift")["applies"] else 0


@pytest.mark.parametrize("angle", ANGLES)
def test_a_penthouse_face_of_just_the_least_width_keeps_its_drift(angle):
    plans = bays((0, 8, 12.5, 20.5), (0, 8, 12.5, 20.5), lambda i, j: (i, j) != (1, 1)), bays((8, 12.5), (8, 12.5))
    # Four faces of 4.5 m, each with 0.75 × 0.4025 = 0.30191 m of drift over four times that.
    assert drift(plans, angle, 3) == approx(4 * 4.5 * 2.845 * 2 * 0.30191**2, rel=2e-3)


@pytest.mark.parametrize("angle", ANGLES)
def test_a_long_panel_beside_two_short_ones_does_not_cut_the_upper_roof_short(angle):
    upper = bays((0, 21, 27), (0, 2.7, 6))
    upper["panels"] = [*upper["panels"][:2], upper["panels"][2] | {"outline": [[21, 0], [27, 0], [27, 6], [21, 6]]}]
    plans = bays((0, 21, 27, 32), (0, 2.7, 6), lambda i, j: i == 2), upper
    assert drift(plans, angle, 3) == approx(6 * 4.1480, rel=2e-3)  # lu = 27


@pytest.mark.parametrize("seed", [*range(12), *TOUCHING_AT_A_CORNER, *JUST_SIX_METRES_LONG])
def test_blocks_of_random_height_gather_the_same_drift_however_they_are_turned(seed):
    dice, xs, ys = random.Random(seed), (0, 4.5, 10.5, 17.8), (0, 6, 8, 13.1)
    storeys = {f"P{i}{j}": dice.choice((1, 1, 2, 3)) for i in range(3) for j in range(3)}
    plans = []
    for floor in range(1, max(storeys.values()) + 1):
        plan = bays(xs, ys, lambda i, j, floor=floor: storeys[f"P{i}{j}"] == floor)
        plans.append(plan | {"panels": [each for each in plan["panels"] if storeys[each["id"]] >= floor]})
    square, angle = drift(plans, 0), dice.uniform(0, 180)
    assert square > 0 and [drift(plans, angle), drift(plans, angle, 3)] == approx([square] * 2, rel=5e-3)


def test_each_face_of_a_hip_set_at_45_degrees_is_in_the_lee_once():
    plan = bays((0, 24), (0, 16), roofs=[{"id": "R", "shape": "hip", "slope": 30}])
    for angle in (45, 135):
        results = taken(turned(plan, angle))
        totals = sorted(total(results, f"S:unbalanced{wind}") for wind in ("+x", "-x", "+y", "-y"))
        # 576 kN, less 1.05 kN/m² on a windward side of 128 m² or end of 64 m², with 0.6273 kN/m² for 1.9598 m.
        side, end = 1.9598 * (8 + 1.9598), 1.9598**2
        assert totals == approx([576 - 134.4 + 0.6273 * side] * 2 + [576 - 67.2 + 0.6273 * end] * 2, abs=0.02)
