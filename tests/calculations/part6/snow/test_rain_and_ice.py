import pytest
from pytest import approx

from calculations.common.text import InputError
from calculations.part6.code import Code
from calculations.part6.snow.ice import ice_on
from calculations.part6.snow.rain import rain_load
from calculations.schema.snow import IcedPart, Rain


def rain(edition="1392", **keys):
    return rain_load(Code(edition), Rain(static_head=50, **keys)).value


def ice(edition="1398", zone=5, risk=3, elevation=10, **part):
    part = IcedPart(id="I", start=(0, 0), end=(0, 0), **(part or {"diameter": 0.05, "length": 10}))
    return ice_on(Code(edition), part, zone, risk, elevation)


@pytest.mark.parametrize("edition", ["1398", "1392"])
def test_rain_weighs_a_hundredth_for_each_millimetre(edition):
    assert rain(edition, hydraulic_head=25) == approx(0.75)


@pytest.mark.parametrize(
    ("outlet", "area", "load"),
    [
        ("edge", 200, 0.5),
        ("drain_100", 180, 0.75),
        ("drain_100", 200, 1),
        ("open_150", 200, 1.25),
        ("closed_150x100", 500, 2.25),
    ],
)
def test_1392_finds_the_head_from_the_flow(outlet, area, load):
    """At 100 mm an hour, 180 m² give 0.0050 m³/s, 200 give 0.0056, and 500 give 0.0139."""
    assert rain(outlet=outlet, drained_area=area, rainfall=100) == approx(load)


@pytest.mark.parametrize(
    ("edition", "words"), [("1392", "more than the table"), ("1398", "Part 16"), ("1388", "no rain load")]
)
def test_a_head_that_the_edition_cannot_give_is_asked_for(edition, words):
    with pytest.raises(InputError, match=words):
        rain(edition, outlet="drain_100", drained_area=500, rainfall=100)


@pytest.mark.parametrize(("edition", "design"), [("1398", [0, 0, 0, 15, 25, 30]), ("1392", [0, 0, 10, 15, 25, 30])])
def test_the_thickness_of_ice_in_each_zone(edition, design):
    assert [ice(edition, zone).thickness.value for zone in range(1, 7)] == approx(design)


@pytest.mark.parametrize(("edition", "design"), [("1398", [30, 27.5, 25, 20]), ("1392", [31.25, 31.25, 25, 20])])
def test_importance_for_ice(edition, design):
    assert [ice(edition, risk=risk).thickness.value for risk in (1, 2, 3, 4)] == approx(design)


def test_ice_thickens_with_height_up_to_a_limit():
    assert [ice(elevation=z).thickness.value for z in (100, 400)] == approx([31.473, 35], abs=1e-3)


def test_ice_on_a_pipe():
    pipe = ice()  # π × 0.025 × 0.075 × 10 = 0.0589 m³ at 8.829 kN/m³
    assert (pipe.weight.value, pipe.wind_area.value) == approx((0.5201, 1), abs=1e-4)


def test_ice_on_plates():
    weights = [ice(form=form, area=2).weight.value for form in ("solid", "vertical_plate", "horizontal_plate")]
    assert weights == approx([1.3869, 1.1095, 0.8321], abs=1e-4)


def test_a_studied_thickness_needs_no_zone():
    assert ice(zone=None, form="solid", area=1, thickness=20).thickness.value == 40


@pytest.mark.parametrize(
    ("keys", "words"),
    [
        ({"zone": None}, "follows the snow zone"),
        ({"edition": "1388"}, "no ice load"),
        ({"elevation": 0}, "not above the ground"),
        ({"diameter": 0.05}, "length of its bars"),
    ],
)
def test_ice_that_cannot_be_worked_out(keys, words):
    with pytest.raises(InputError, match=words):
        ice(**keys)
