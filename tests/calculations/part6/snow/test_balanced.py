import math

import pytest
from pytest import approx

from tests.calculations.roof_sketches import figures, method


def balanced(snow):
    return snow.balanced(snow.form.sides[0])[0].first.value


def pitched(degrees, edition="1398", **keys):
    return method(edition, shape="gable", slope=100 * math.tan(math.radians(degrees)), **keys)


@pytest.mark.parametrize(("edition", "load"), [("1398", 1.5), ("1392", 1.05)])
def test_only_1392_takes_seven_tenths_of_the_ground_load(edition, load):
    assert balanced(method(edition)) == approx(load)


@pytest.mark.parametrize(("edition", "ordinary"), [("1398", 1.5), ("1392", 1.05)])
def test_importance(edition, ordinary):
    loads = [balanced(method(edition, risk=risk)) / ordinary for risk in (1, 2, 3, 4)]
    assert loads == approx([1.2, 1.1, 1, 0.8])


@pytest.mark.parametrize(
    ("edition", "zone", "terrain", "bare", "factors"),
    [
        ("1398", 4, "rough", False, [0.9, 1, 1.1]),
        ("1398", 4, "open", False, [0.8, 0.9, 1]),
        ("1398", 3, "open", False, [1, 1, 1]),
        ("1398", 3, "rough", False, [1, 1, 1]),
        ("1392", 1, "rough", False, [0.9, 1, 1.2]),
        ("1392", 4, "open", False, [0.9, 1, 1.1]),
        ("1392", 4, "open", True, [0.8, 0.9, 1]),
    ],
)
def test_exposure(edition, zone, terrain, bare, factors):
    snows = [{"exposure": each, "bare_ground": bare} for each in ("exposed", "partial", "sheltered")]
    assert [method(edition, zone, terrain=terrain, snow=snow).exposure.value for snow in snows] == factors


@pytest.mark.parametrize("edition", ["1398", "1392"])
def test_thermal_condition(edition):
    conditions = ("heated", "above_freezing", "unheated", "freezer")
    assert [method(edition, snow={"thermal": each}).thermal.value for each in conditions] == [1, 1.1, 1.2, 1.3]


def test_a_roofs_own_conditions_replace_the_sites():
    assert balanced(method(exposure="sheltered", thermal="unheated")) == approx(1.98)  # 1.1 × 1.2 × 1.5


@pytest.mark.parametrize("edition", ["1398", "1392"])
@pytest.mark.parametrize(
    ("slippery", "thermal", "start"),
    [
        (True, "heated", 5),
        (True, "above_freezing", 10),
        (True, "unheated", 15),
        (True, "freezer", 15),
        (False, "heated", 30),
        (False, "above_freezing", 45),
        (False, "freezer", 45),
    ],
)
def test_the_slope_factor_falls_in_a_line_from_its_start_to_seventy_degrees(edition, slippery, thermal, start):
    roofs = [pitched(angle, edition, slippery=slippery, thermal=thermal) for angle in (start, (start + 70) / 2, 70, 75)]
    assert [balanced(roof) / roof.flat.value for roof in roofs] == approx([1, 0.5, 0, 0])


@pytest.mark.parametrize("roof", [{"shape": "sawtooth", "slope": 200}, {"shape": "arch", "rise": 4}])
def test_a_roof_with_several_ridges_sheds_nothing(roof):
    assert balanced(method(bays=2, slippery=True, **roof)) == approx(1.5)


def test_a_half_circle_has_three_segments_and_is_bare_past_seventy_degrees():
    # R = 8. The segments end at 23.33°, 46.67° and 70°; their slopes are 11.67°, 35° and 58.33°.
    arch = method(shape="arch", rise=8)
    expected = [0, 3.1686, 1.5, 1.5, 3.1686, 5.8190, 1.3125, 1.3125, 5.8190, 7.5175, 0.4375, 0.4375]
    assert figures(arch.balanced(arch.form.sides[0])) == approx(expected, abs=1e-4)


def test_unit_weight_is_capped_only_in_1392():
    assert method().density.value == approx(2.845)
    assert [method(edition, 6, snow={"studied": 7}).density.value for edition in ("1398", "1392")] == approx(
        [5.21, 4.7]
    )


@pytest.mark.parametrize(("zone", "risk", "load"), [(2, 3, 0.5), (3, 3, 1), (4, 3, 1), (6, 1, 1.2)])
def test_the_minimum_of_1392(zone, risk, load):
    assert method("1392", zone, risk=risk).minimum().value == approx(load)


def test_where_the_minimum_stops():
    assert pitched(14.9, "1392").minimum().value == 1
    assert "not under 15" in str(pitched(15, "1392").minimum())
    assert method("1392", shape="arch", rise=1.4).minimum().value == 1  # 9.93°
    assert "not under 10" in str(method("1392", shape="arch", rise=1.42).minimum())  # 10.07°
    assert "no such case" in str(method("1398").minimum())


@pytest.mark.parametrize("edition", ["1398", "1392"])
def test_rain_falls_on_snow_in_zones_two_and_three(edition):
    roofs = [method(edition, zone) for zone in range(1, 7)]
    assert [getattr(roof.rain(roof.form.sides[0]), "value", None) for roof in roofs] == [None, 0.25, 0.25, *[None] * 3]


def test_1392_goes_by_the_studied_load_and_1398_by_the_zone():
    old, new = (method(edition, 3, snow={"studied": 1.1}) for edition in ("1392", "1398"))
    assert "only where" in str(old.rain(old.form.sides[0]))
    assert new.rain(new.form.sides[0]).value == 0.25


def test_rain_needs_a_slope_under_a_fifteenth_of_the_run():
    gentle, steep = (pitched(angle, zone=3, width=60) for angle in (1.99, 2))  # W = 30
    assert gentle.rain(gentle.form.sides[0]).value == 0.25
    assert "W/15 = 2 deg" in str(steep.rain(steep.form.sides[0]))


def test_an_eave_in_1392_has_no_slope_or_thermal_factor():
    eave = pitched(50, "1392", overhang=2, thermal="unheated").eave()
    assert (eave.load.value, eave.reach.value, eave.beyond) == (approx(2.1), 1.5, None)


def test_an_eave_in_1398_is_cold_beyond_a_metre_and_a_half():
    long, short = (pitched(50, overhang=overhang).eave() for overhang in (2, 1.5))
    assert (long.load.value, long.beyond.value, short.beyond) == (approx(3), approx(1.8), None)
    assert pitched(50, overhang=1, thermal="freezer").eave().load.value == approx(3.9)
    assert "No eave overhang" in str(pitched(50).eave())


@pytest.mark.parametrize("edition", ["1398", "1392"])
def test_partial_load_is_not_needed_over_four_percent(edition):
    assert method(edition, shape="gable", slope=4).partial() is None
    assert "steeper than 4 %" in str(method(edition, shape="gable", slope=4.1).partial())
    assert method(edition, shape="arch", rise=3).partial() is None
    assert "simple span" in str(method(edition).partial())
