import numpy as np
import pytest
from pytest import approx

from calculations.common.text import InputError
from calculations.common.trace import given
from calculations.part6.code import Code
from calculations.part6.wind.climate import Climate
from calculations.part6.wind.internal import internal_pressure
from calculations.part6.wind.stations import basic_speed, speed_hint, stations
from calculations.schema.wind import Wind

RIDGE = {"shape": "ridge", "height": 30, "length": 100, "distance": 50}


def climate(edition="1398", terrain="rough", risk_group=3, **wind):
    return Climate(Code(edition), Wind(**{"speed": 100, **wind}), terrain, risk_group)


def z(height):
    return given("z", height, "m", None)


@pytest.mark.parametrize(
    ("edition", "speed", "pressure"),
    [("1398", 80, 0.303), ("1398", 140, 0.927), ("1392", 90, 0.496), ("1392", 130, 1.036), ("1388", 110, 0.605)],
)
def test_basic_pressure_is_the_tables(edition, speed, pressure):
    assert climate(edition, speed=speed).basic.value == approx(pressure, abs=6e-4)


@pytest.mark.parametrize(
    ("edition", "group", "factor"),
    [("1398", 1, 1.2 * 0.85), ("1398", 4, 0.8 * 0.85), ("1392", 2, 1.15), ("1388", 1, 1)],
)
def test_importance_and_direction_by_edition(edition, group, factor):
    site = climate(edition, risk_group=group)
    assert site.constant.value == approx(factor * site.basic.value)


@pytest.mark.parametrize(
    ("edition", "terrain", "wind", "height", "factor"),
    [
        ("1398", "open", {}, 3, 0.9),
        ("1398", "open", {}, 40, 1.3195),
        ("1392", "rough", {}, 12, 0.7),
        ("1392", "rough", {}, 48, 1.0610),
        ("1392", "rough", {"rough_fetch": 550}, 48, 1.0610 * (0.816 + 0.184 * 1.30103)),
        ("1392", "rough", {"rough_fetch": 50.1}, 48, 1.3685),
        ("1392", "rough", {"rough_fetch": 50}, 10, 1),
        ("1392", "rough", {"rough_fetch": 1000}, 10, 0.7),
        ("1388", "rough", {}, 5, 1.6),
        ("1388", "open", {}, 40, 2.4967),
        ("1388", "rough", {"stepped": True}, 20, 1.9),
        ("1388", "rough", {"stepped": True}, 20.1, 2.1),
        ("1388", "rough", {"stepped": True}, 45, 2.3544),
    ],
)
def test_exposure(edition, terrain, wind, height, factor):
    exposure = climate(edition, terrain, **wind).exposure
    assert exposure.at(z(height)).value == approx(factor, abs=1e-4)
    assert exposure.over(np.array([float(height)])) == approx([factor], abs=1e-4)


def test_a_ridge_in_1398():
    # ΔS = 2.2 × 0.3 × (1 − 50/150) × exp(−0.3) = 0.32596; Ct = 1.16298 × 1.32596
    site = climate(hill=RIDGE)
    assert site.pressure(z(10), "q").value == approx(0.40204 * 0.7 * 1.54207, rel=1e-4)
    assert site.over(np.array([10.0])) == approx([0.40204 * 0.7 * 1.54207], rel=1e-4)


def test_a_ridge_in_1392_starts_from_open_ground_and_modifies_the_gust():
    exposure, site = 1.32596**2, climate("1392", hill=RIDGE)
    for part, gust in (("main", 2), ("cladding", 2.5)):
        modified = 1 + (gust - 1) / exposure**0.5
        assert site.pressure(z(10), "q", part).value * gust == approx(0.613 * exposure * modified, rel=1e-4)


def test_a_steep_escarpment_is_capped_and_reaches_further_downwind():
    hill = {"shape": "escarpment", "height": 40, "length": 20}
    # Lh = 80; ΔS = 1.3 × 0.5 × (1 − 160/320) = 0.325 at the ground
    assert climate(hill=hill | {"distance": 160}).topography.at(z(0)).value == approx(1.1625 * 1.325)
    assert climate(hill=hill | {"distance": -160}).topography is None


def test_a_gentle_hill_or_one_in_1388_is_not_counted_and_that_is_said():
    assert "Ct = 1" in str(climate(hill=RIDGE | {"height": 20}).notes()[0])
    assert "not counted" in str(climate("1388", hill=RIDGE).warnings()[0])


def test_a_speed_in_metres_a_second_is_noticed():
    assert "80 km/h" in str(climate(speed=28).warnings()[0])


@pytest.mark.parametrize(
    ("edition", "wind", "expected"),
    [
        ("1398", {}, (-0.45 * 2 * 0.40204 * 1.0610, 0.3 * 2 * 0.40204 * 1.0610)),
        ("1398", {"openings": "large", "opening_height": 4}, (-1.4 * 0.40204 * 1.0610, 1.4 * 0.40204 * 0.7)),
        ("1392", {"openings": "sealed"}, (-0.3 * 0.613 * 0.8618, 0)),
        ("1392", {"openings": "large", "opening_height": 4}, (-1.4 * 0.613 * 0.7, 1.4 * 0.613 * 0.7)),
        ("1392", {"opening_area": 1}, (-0.45 * 1.5 * 0.613 * 0.8618, 0.3 * 1.5 * 0.613 * 0.8618)),
    ],
)
def test_internal_pressure(edition, wind, expected):
    pressures = internal_pressure(climate(edition, **wind), z(48), volume=3 * 6950)
    assert [step.value for step in pressures] == approx(expected, rel=1e-4)


def test_stations_are_found_in_either_language():
    assert len(stations("1392")) == 58
    assert basic_speed(Code("1392"), None, "tehran").value == 100
    assert basic_speed(Code("1398"), None, "منجيل").value == 140


def test_an_unread_1398_speed_is_borrowed_and_any_other_is_asked_for():
    speed = basic_speed(Code("1398"), None, "تبریز")
    assert (speed.value, speed.basis) == (110, "C")
    with pytest.raises(InputError, match="Type it in"):
        basic_speed(Code("1398"), None, "Nowhere")
    with pytest.raises(InputError, match=r"Type it in.*Hint only: the 1392 edition gives 100 km/h"):
        basic_speed(Code("1388"), None, "تهران")
    assert speed_hint("1398", "Yazd") is None


def test_1398_is_higher_at_four_of_the_six_stations_known_in_both():
    old = {each.english: each.speed for each in stations("1392")}
    rises = [each.speed > old[each.english] for each in stations("1398") if each.english in old]
    assert (sum(rises), len(rises)) == (4, 6)


def test_a_typed_speed_that_differs_from_the_stations_is_an_override():
    code = Code("1392")
    assert basic_speed(code, 90, "Tehran").origin == "input"
    assert [(each.value, each.replaces) for each in code.overrides] == [(90, 100)]
