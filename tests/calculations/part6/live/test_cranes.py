"""The book's crane, in kN at 100 kg to the kN."""

import numpy as np
import pytest
from pydantic import ValidationError

from calculations.common.text import Text
from calculations.common.trace import given, in_order
from calculations.part6.code import Code
from calculations.part6.live.cranes import crane_loads, moving_wheels
from calculations.schema.equipment import CraneDesign

BOOK = {"kind": "cab", "capacity": 20, "trolley": 2, "trolley_wheelbase": 0.9, "span": 12}
BOOK |= {"girder_weight": 0.5, "wheelbase": 1, "runway_weight": 1}


def figures(edition="1398", spans=(6, 6), **keys):
    loads = crane_loads(Code(edition, 10), CraneDesign(**BOOK | keys), spans)
    return {part.name: {step.symbol: step.value for step in in_order(part.steps)} for part in loads.detail.sections}


def wheels(span, wheel, base, weight):
    return moving_wheels(*(given("x", value, "", Text.literal("x")) for value in (span, wheel, base, weight)))


def test_the_books_wheel_loads():
    found = figures()
    assert found["girder"]["P_t"] == pytest.approx(5.5)
    assert (found["wheels"]["P"], found["wheels"]["P_i"]) == pytest.approx((13.5875, 16.98), abs=0.005)
    assert found["wheels"]["P"] + found["wheels"]["P_min"] == pytest.approx((22 + 12) / 2)
    sideways = [found["horizontal"][symbol] for symbol in ("H", "H_w", "F_w", "H_c", "F_c")]
    assert sideways == pytest.approx([4.4, 1.1, 1.359, 2.2, 2.72], abs=0.003)


def test_the_girders_true_moment_is_a_little_over_the_books_at_midspan():
    girder = figures()["girder"]
    assert girder["V"] == pytest.approx(16.234, abs=0.001)
    # M = 16.234375·x − 1.3958333·x², which gives the book's 47.16 at x = 6.
    assert girder["M"] == pytest.approx(16.234375**2 / (4 * 1.3958333)) and 47.16 < girder["M"] < 47.3


def test_the_runway_under_the_books_wheels_of_1700():
    runway = wheels(6, 17, 1, 1)
    assert runway.shear.value == pytest.approx(34.167, abs=0.001)
    assert runway.moment.value == pytest.approx((205 / 6) ** 2 / (4 * 37 / 6)) and 47 < runway.moment.value < 47.4


def test_the_books_column_is_an_end_one_and_an_inner_one_has_a_second_half_runway():
    found = figures()["supports"]
    assert (found["D_1"] + found["L_1"], found["D_2"] + found["L_2"]) == pytest.approx((27.91, 30.91), abs=0.001)
    assert found["R_2"] == pytest.approx(6 + 1.25 * 24.9104, abs=0.001)
    assert figures(impact_on_supports=True)["supports"]["L_2"] == pytest.approx(1.25 * 24.9104, abs=0.001)


@pytest.mark.parametrize("base", [0, 1, 3.4, 3.6, 5, 6, 9])
@pytest.mark.parametrize("weight", [0, 2])
def test_the_maximum_agrees_with_rolling_the_wheels_across(base, weight):
    x, first = np.linspace(0, 6, 601)[:, None], np.arange(-900, 601) / 100
    moment = weight * x * (6 - x) / 2
    for at in (first, first + base):
        moment = moment + 10 * np.clip(np.minimum(x * (6 - at), at * (6 - x)), 0, None) / 6
    assert wheels(6, 10, base, weight).moment.value == pytest.approx(moment.max(), rel=1e-5)


@pytest.mark.parametrize(
    ("edition", "kind", "impact"),
    [("1398", "pendant", 0.1), ("1392", "hand", 0), ("1392", "monorail", 0.25), ("1388", "pendant", 0.25)],
)
def test_impact_follows_the_type_of_crane(edition, kind, impact):
    found = figures(edition, kind=kind)
    assert found["wheels"]["P_i"] == pytest.approx(found["wheels"]["P"] * (1 + impact))
    assert bool(found["horizontal"]) == (kind != "hand")


def test_approach_brackets_and_carriages_change_the_wheel_load():
    found = figures(span=12.6, eccentricity=0.3, approach=0.75, carriage_weight=3, girders=1)
    assert found["wheels"]["P"] == pytest.approx(11 * 0.9 + (6 + 6) / 4)
    assert found["girder"]["V"] == pytest.approx(1.25 * 22 * 0.9 + 3)


@pytest.mark.parametrize("keys", [{"span": None}, {"girder_weight": 0}, {"approach": 6}, {"capacity": 0}])
def test_an_impossible_crane_is_refused(keys):
    with pytest.raises(ValidationError):
        CraneDesign(**BOOK | keys)
