import math

import pytest

from calculations.common.text import InputError, Text
from calculations.common.trace import given, in_order
from calculations.part6.code import Code
from calculations.part6.live.stairs import stair_loads
from calculations.schema.equipment import StairDesign

# A 3-4-5 slope in concrete of 25 kN/m³: flight 0.16 × 25 / 0.8 + 25 × 0.21 / 2 = 7.625, landing 4.
PLAIN = {"riser": 0.21, "going": 0.28, "waist": 0.16}


def stair(length, width, live=5, edition="1398", **keys):
    load = given("L_0", live, "kN/m2", Text.literal("live"))
    return stair_loads(Code(edition, 10), StairDesign(**PLAIN | keys), length, width, load)


def figures(loads):
    return {step.symbol: step.value for part in loads.detail.sections for step in in_order(part.steps)}


def shares(loads):
    return [(*share.start, *(share.end or ()), share.dead.value, share.live.value) for share in loads.shares]


def near(rows):
    return [pytest.approx(row) for row in rows]


def test_each_part_of_a_flight_is_brought_to_plan():
    finishes = {"tread_thickness": 0.03, "riser_thickness": 0.02, "mortar_thickness": 0.02, "plaster_thickness": 0.01}
    found = figures(stair(4, 2, step_material="brickwork_solid_cement", extra=0.2, **finishes))
    # Granite 28, cement mortar 21, gypsum 13 and brickwork 18.5 kN/m³.
    parts = {"q_w": 5, "q_t": 0.84, "q_r": 0.42, "q_m": 0.735, "q_p": 0.1625, "q_s": 1.9425, "q_x": 0.2}
    assert {symbol: found[symbol] for symbol in parts} == pytest.approx(parts)
    assert found["alpha"] == pytest.approx(math.degrees(math.asin(0.6)))
    assert (found["w_f"], found["w_l"]) == pytest.approx((9.3, 4 + 0.84 + 0.42 + 0.13 + 0.2))


def test_a_straight_flight_gives_half_to_each_end():
    assert shares(stair(4, 1.2, kind="straight")) == near([(0, 0, 0, 1.2, 15.25, 10), (4, 0, 4, 1.2, 15.25, 10)])


def test_two_flights_span_between_the_floor_and_landing_beams():
    # 3 m of flight centred at 1.5 and 1 m of landing at 3.5, on a span of 4.
    far = (22.875 * 1.5 + 4 * 3.5) / 4
    ends = ((0, 26.875 - far), (4, far))
    assert shares(stair(4, 2)) == near([(u, v, u, v + 1, dead, 10) for v in (0, 1) for u, dead in ends])


def test_the_well_between_two_flights_carries_only_the_landing():
    rows = shares(stair(4, 2.4, flight_width=1))
    assert rows[2:4] == near([(0, 1, 0, 1.4, 0.5, 0.625), (4, 1, 4, 1.4, 3.5, 4.375)])
    assert sum((row[3] - row[1]) * row[4] for row in rows) == pytest.approx(7.625 * 6 + 4 * 2.4)


def test_three_flights_go_straight_to_four_columns():
    # Side flights 2 × 22.875 at u = 1.5; landings 2 × 4 and the middle flight 15.25 at u = 3.5.
    far = (45.75 * 1.5 + 23.25 * 3.5) / 4 / 2
    live = (30 * 1.5 + 20 * 3.5) / 4 / 2
    expected = [(0, 0, 34.5 - far, 25 - live), (0, 4, 34.5 - far, 25 - live), (4, 0, far, live), (4, 4, far, live)]
    assert shares(stair(4, 4, kind="three_flight", flight_width=1)) == near(expected)


def test_three_flights_may_go_to_the_side_beams():
    rows = shares(stair(4, 4, kind="three_flight", flight_width=1, support="sides"))
    assert rows == near(
        [(0, 0, 3, 0, 7.625, 5), (0, 4, 3, 4, 7.625, 5), (3, 0, 4, 0, 11.625, 10), (3, 4, 4, 4, 11.625, 10)]
    )


def test_the_books_cantilever_tread():
    loads = stair(3, 1.5, kind="cantilever", going=0.3, hand="right")
    found = figures(loads)
    assert (found["M_q"], found["M_P"], found["M"]) == pytest.approx((1.6875, 3, 3))
    assert shares(loads) == near([(0, 1.5, 3, 1.5, 6, 7.5)])


def test_a_tread_of_older_practice_carries_105_kg():
    assert figures(stair(3, 1, 3.5, "1388", kind="cantilever", going=0.3))["V_q"] == pytest.approx(1.05)


@pytest.mark.parametrize(
    ("keys", "words"),
    [
        ({"flight_width": 1.2}, "do not fit"),
        ({"kind": "three_flight"}, "middle flight"),
        ({"landing": 3, "floor_landing": 1}, "no room for steps"),
        ({"waist": 0}, "weighs nothing"),
        ({"material": "cheese"}, "not in the table"),
    ],
)
def test_a_stair_that_cannot_be_built_is_refused(keys, words):
    with pytest.raises(InputError, match=words):
        stair(4, 2, **keys)
