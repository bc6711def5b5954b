import pytest

from tests.calculations.roof_sketches import bays, taken

STEPPED = bays((0, 27, 33), (0, 6), lambda i, j: i > 0), bays((0, 27), (0, 6))


def warnings(*plans, **keys):
    return " ".join(taken(*plans, **keys).data["warnings"])


def side_by_side(first, second):
    roofs = [{"id": name, "slope": 30, "panels": [name], **keys} for name, keys in (("P00", first), ("P01", second))]
    return warnings(bays((0, 24), (0, 8, 16), roofs=roofs))


GABLE, RISING, FALLING = {"shape": "gable"}, {"shape": "monopitch"}, {"shape": "monopitch", "high_side": "min"}


@pytest.mark.parametrize(
    ("first", "second", "words"),
    [(GABLE, GABLE, "in a valley"), (FALLING, RISING, "in a valley"), (RISING, FALLING, "in a ridge")],
)
def test_a_ridge_or_valley_between_two_roofs_is_warned_of(first, second, words):
    assert f"meets roof P01 {words}" in side_by_side(first, second)


@pytest.mark.parametrize(
    ("first", "second"),
    [(RISING, RISING | {"raised": 2.4}), (GABLE, GABLE | {"raised": 2}), (GABLE | {"ridge": "y"},) * 2],
)
def test_one_slope_a_step_or_gables_end_to_end_are_no_valley(first, second):
    assert "meets roof" not in side_by_side(first, second)


@pytest.mark.parametrize(
    ("keys", "is_warned"),
    [({}, True), ({"parapet": 0}, False), ({"slippery": False}, False), ({"slope": 8}, False)],  # 8 % is under 5°
)
def test_a_slippery_roof_may_not_shed_snow_against_a_parapet(keys, is_warned):
    roof = {"id": "R", "shape": "gable", "slope": 40, "slippery": True, "parapet": 1} | keys
    assert ("Do not mark it slippery" in warnings(bays((0, 24), (0, 16), roofs=[roof]))) == is_warned


@pytest.mark.parametrize("slippery", [True, False])
def test_snow_slides_off_a_slippery_fall_of_three_percent(slippery):
    plan = bays((0, 6), (0, 5), roofs=[{"id": "R", "slippery": slippery}])
    plan["panels"][0]["slope"] = 3
    assert ("has no roof shape" in warnings(plan)) == slippery


def test_a_studied_load_of_a_zone_with_drift_is_warned_of_in_a_zone_without():
    assert "Give zone 5" in warnings(*STEPPED, zone=3, snow={"studied": 2})
    assert "Give zone" not in warnings(*STEPPED, zone=2, snow={"studied": 1})
    assert "Give zone" not in warnings(*STEPPED, zone=4, snow={"studied": 2})
    assert "Give zone" not in warnings(*STEPPED, zone=3, snow={"studied": 2}, edition="1392")


def test_the_1388_rule_says_that_it_leaves_out_the_drift_at_a_step():
    assert "Snow gathers" in warnings(*STEPPED, edition="1388")
    assert "Snow gathers" not in warnings(bays((0, 6), (0, 5)), edition="1388")


def test_a_part_whose_wind_on_ice_cannot_be_worked_out_is_warned_of():
    line, wind = {"id": "part", "from": [0, 0], "to": [6, 0]}, {"wind": {"speed": 100}}
    rail, sign = (
        bays((0, 6), (0, 5), iced_parts=[line | size]) for size in ({"diameter": 0.05}, {"form": "solid", "area": 2})
    )
    assert "Wind on its ice is not worked out" in warnings(rail, zone=5)
    assert "Wind on its ice is not worked out" in warnings(sign, zone=5, site=wind)
    assert "Wind on its ice" not in warnings(rail, zone=5, site=wind) + warnings(rail, zone=3)
