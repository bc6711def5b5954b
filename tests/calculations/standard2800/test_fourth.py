import pytest
from pytest import approx

from calculations.common.text import InputError
from calculations.common.trace import given
from calculations.standard2800.systems import systems
from tests.calculations.standard2800.sites import edition, worked

STEEL = {"zone": 1, "soil": "II", "system": "moment_steel_intermediate"}


@pytest.mark.parametrize(
    ("height", "keys", "period", "c", "k"),
    [
        (16, STEEL, 0.64, 0.07 * 1.953125 * 1.028, 1.07),
        (16, STEEL | {"infill": True}, 0.512, 0.07 * 2.441406 * 1.0024, 1.006),
        (16, STEEL | {"period": 2}, 0.8, 0.07 * 1.5625 * 1.06, 1.15),
        (16, STEEL | {"zone": 3, "soil": "IV"}, 0.64, 0.05 * 3.25, 1.07),
        (16, STEEL | {"zone": 2, "soil": "IV"}, 0.64, 0.06 * 2.75, 1.07),
        (16, STEEL | {"zone": 4, "soil": "I"}, 0.64, 0.04 * 1.5625 * (1 + 0.4 * 0.24 / 3.6), 1.07),
        (16, STEEL | {"system": "frame_cbf_special", "infill": True}, 0.4, 0.35 * 2.5 / 5.5, 1),
        (16, STEEL | {"soil": "III", "period": 0.075}, 0.075, 0.07 * 1.925, 1),
        (10, STEEL | {"system": "moment_rc_special"}, 0.39716, 0.35 * 2.5 / 7.5, 1),
        (256, STEEL | {"system": "moment_steel_special"}, 5.12, 0.042, 2),
    ],
)
def test_the_fourth_edition(height, keys, period, c, k):
    result = worked(height, **keys)
    assert (result.period.value, result.c.value, result.k.value) == approx((period, c, k), rel=2e-5)


def test_the_city_gives_the_zone_and_each_direction_its_system():
    keys = {"soil": "II", "system": "moment_steel_special", "system_y": "frame_cbf_special", "city": "اصفهان"}
    result = worked(16, "y", risk_group=1, **keys)
    assert (result.c.value, result.service.value) == approx((0.25 * 2.5 * 1.4 / 5.5, 0.25 * 2.5 * 1.4 / 6))


@pytest.mark.parametrize(
    ("keys", "words"),
    [
        ({}, "C and k"),
        (STEEL | {"zone": None}, "hazard zone"),
        (STEEL | {"system": "x"}, "no system"),
        (STEEL | {"soil": "V"}, "I to IV"),
        (STEEL | {"upper_system": "frame_cbf_special", "lower_height": 16}, "upper system starts"),
    ],
)
def test_what_is_missing_is_asked_for(keys, words):
    with pytest.raises(InputError, match=words):
        worked(16, **keys)


def test_a_typed_c_is_not_given_a_k_unasked():
    with pytest.raises(InputError, match="both C and k"):
        worked(16, c=0.1)


@pytest.mark.parametrize(
    ("system", "zone", "group", "height", "storeys", "words"),
    [
        ("moment_rc_intermediate", 1, 3, 35, 10, ""),
        ("moment_rc_intermediate", 1, 3, 35.1, 10, "up to 35 m"),
        ("moment_rc_intermediate", 1, 1, 10, 3, "special system"),
        ("moment_steel_ordinary", 2, 3, 6, 2, "not allowed"),
        ("moment_steel_ordinary", 4, 2, 6, 2, "not allowed"),
        ("moment_steel_ordinary", 3, 3, 16, 5, "up to 15 m"),
        ("frame_cbf_special", 3, 3, 48, 16, "dual system"),
        ("moment_steel_special", 1, 1, 120, 30, ""),
    ],
)
def test_where_a_system_is_allowed(system, zone, group, height, storeys, words):
    said = " ".join(map(str, edition(group, zone=zone).objections(systems()[system], height, storeys)))
    assert words in said if words else not said


@pytest.mark.parametrize(
    ("zone", "period", "acceleration"), [(1, 0, 0.35), (1, 5, 0.35 * 0.25 * 1.7), (3, 5, 0.25 * 0.25 * 1.4)]
)
def test_the_two_ends_of_the_spectrum(zone, period, acceleration):
    assert edition(zone=zone, soil="II").spectrum(given("T", period, "s", None)).value == approx(acceleration)


def test_stacked_systems_take_the_mean_period_and_the_lesser_behaviour_factor():
    result = worked(16, **STEEL | {"system": "frame_rc_special", "upper_system": STEEL["system"], "lower_height": 4})
    period = (0.4 * 4 + 0.64 * 12) / 16
    assert (result.period.value, result.c.value) == approx((period, 0.35 * 1.25 / period * 1.016 / 5))
    assert result.overstrength == 3


@pytest.mark.parametrize(
    ("group", "storeys", "drift"),
    [(3, 5, (0.07 * 1.25 * 1.1, 1.25, 1, 0.025)), (1, 6, (0.098 * 1.5625 * 1.06, 1.15, 0.8, 0.02))],
)
def test_drift_takes_the_uncapped_period_except_in_group_one(group, storeys, drift):
    result = worked(16, storeys=storeys, risk_group=group, period=1, **STEEL)
    assert [step.value for step in result.drift] == approx(drift)
