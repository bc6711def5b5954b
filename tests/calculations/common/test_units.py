import math

import pint
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from calculations.common.text import InputError
from calculations.common.units import UNITS, parse_quantity, unit_factor


@pytest.mark.parametrize("text", ["2.5", "۲/۵", "2٫5", "2,5", "٢٫٥", " +2.50 ", "\u200f۲.۵\u200e", "25e-1", "2۵e-1"])
def test_a_number_is_read_as_people_type_it(text):
    assert parse_quantity(text, "") == 2.5


@pytest.mark.parametrize(
    ("text", "unit", "expected"),
    [
        ("550 kg/m2", "kN/m2", 5.5),
        ("550 Kgf/m²", "kN/m2", 5.5),
        ("200 daN/m^2", "kN/m2", 2),
        ("۵۵۰ کیلوگرم بر متر مربع", "kN/m2", 5.5),
        ("20 cm", "m", 0.2),
        ("۲۰ سانتي‌متر", "m", 0.2),
        ("−2 m", "m", -2),
        ("1.5 ton", "kN", 15),
        ("3 t/m", "kN/m", 30),
        ("4 KN", "kN", 4),
        ("2 kNm", "kN.m", 2),
        ("25 kN/m3", "kg/m3", 2500),
        ("2.4 t/m3", "kg/m3", 2400),
        ("1٬250", "kN", 1250),
        ("1,250.5", "kN", 1250.5),
        ("0,250", "m", 0.25),
        ("10 m/s", "km/h", 36),
        ("100 psf", "kN/m2", 4.788026),
        ("10 ft", "m", 3.048),
    ],
)
def test_a_quantity_is_converted(text, unit, expected):
    assert parse_quantity(text, unit, gravity=10) == pytest.approx(expected)


def test_a_bare_number_is_in_the_unit_assumed():
    assert parse_quantity("550", "kN/m2", 9.81, assume="kgf/m2") == pytest.approx(5.3955)


def test_a_comma_before_three_digits_is_asked_about():
    with pytest.raises(InputError, match=r"1250 or 1\.250"):
        parse_quantity("1,250 kg", "kN")


@pytest.mark.parametrize(
    "text",
    ["", "m", "1 200 cm", "1.2.3 m", "nan m", "inf", "1e999 m", "9**9**9", "1_0", "2 kN", "2 m**9**9**9", "1" * 500],
)
def test_anything_else_is_refused(text):
    with pytest.raises(InputError):
        parse_quantity(text, "m")


def test_the_metric_table_agrees_with_pint():
    registry = pint.UnitRegistry()
    pairs = {"daN/cm2": "kN/m2", "kgf/cm2": "kN/m2", "tf/m": "kN/m", "N/mm3": "kN/m3", "kgf.cm": "kN.m", "MPa": "kN/m2"}

    def spelt(unit):
        return unit.replace("2", "**2").replace("3", "**3").replace(".", "*")

    for typed, unit in pairs.items():
        expected = registry.Quantity(1, spelt(typed)).to(spelt(unit)).magnitude
        assert unit_factor(typed, unit, gravity=9.80665) == pytest.approx(expected)


def test_no_unit_is_shadowed_by_another_spelt_alike():
    for unit, table in UNITS.items():
        for typed, scale in table.items():
            if not isinstance(scale.factor, str):
                assert unit_factor(typed, unit, 10) == pytest.approx(scale.factor * 10.0**scale.gravity), typed


@settings(max_examples=600, derandomize=True, database=None, deadline=None)
@given(
    st.text("0123456789۰۲۵.,/٫٬ +-−eE^*kNmgfct²\u200f\n", max_size=14) | st.text(max_size=8),
    st.sampled_from(list(UNITS)),
)
def test_any_text_gives_a_finite_number_or_a_message(text, unit):
    try:
        assert math.isfinite(parse_quantity(text, unit))
    except InputError as error:
        assert "“" in str(error)
