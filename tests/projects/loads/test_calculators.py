"""Each calculator against a textbook answer or a hand calculation, with 100 kgf to the kN."""

import contextlib
import random

import pytest
from pytest import approx

from calculations.part6.edition import EDITIONS
from projects.calculators.sheet import calculate, calculators


def worked(key, **query):
    calculation = calculate(calculators()[key], {name: str(value) for name, value in query.items()})
    assert calculation.faults == []
    return calculation.sheet


def headline(key, **query):
    return [step.value for step in worked(key, **query).headline]


def faults(key, **query):
    return " ".join(calculate(calculators()[key], query).faults)


@pytest.mark.parametrize("edition", EDITIONS)
@pytest.mark.parametrize("key", list(calculators()))
def test_each_opens_on_an_example_with_a_picture_and_steps(key, edition):
    sheet = worked(key, edition=edition)
    assert sheet.picture or sheet.drawings
    assert any(section.steps for section in sheet.sections)


def test_the_stone_wall():
    assert headline("build-up") == approx([5.195, 17.6675])


def test_a_sloping_floor_from_a_typed_item():
    floor = {"kind": "floor", "layers": 1, "material1": "weight", "weight1": "۵۵۰ kg/m2", "thickness1": ""}
    assert headline("build-up", **floor, slope=57.735) == approx([5.5, 6.351], abs=1e-3)


def test_partitions():
    assert headline("partitions") == approx([1.8])
    assert headline("partitions", weight=0.3, live=4.5) == [0]
    assert "too heavy to spread" in faults("partitions", weight="3")


def test_a_square_two_way_panel():
    moment = (1.2 * 5.5 + 1.6 * 2.5) * 4 * 8**2 / 12
    assert headline("panel", size_x=8, size_y=8, live=2.5) == approx([moment, moment])


def test_the_five_storey_column():
    _, reduced, force = headline("live-reduction", area=168, floors=4)
    assert (reduced * 100, force * 100) == approx((85.26, 14323), rel=1e-4)
    assert headline("live-reduction", edition="1388", area=30, floors=4)[0] == approx(0.7)
    assert headline("live-reduction", use="mosque")[0] == 1


def test_the_roof_at_40_percent():
    assert headline("roof-live")[1] == approx(45.53, rel=1e-3)


def test_the_crane():
    assert 13.5875 in [round(value, 6) for value in headline("crane")]


def test_a_lift():
    assert headline("impact", weight=20, live=5)[0] == 50


def test_balanced_snow_in_each_edition():
    flat = {"units": "kN", "city": "تهران"}  # a whole form with no box ticked
    assert headline("snow", **flat)[0] == approx(1.5)
    assert headline("snow", **flat, edition="1392")[0] == approx(0.7 * 1.5)


def test_the_1388_wind_example():
    _, overturning = headline("wind", edition="1388", stepped="on", shortcut="on")
    assert overturning * 100 == approx(1_301_331, rel=1e-4)


def test_a_sign_in_1388():
    # 0.005 × 1.6 × 1.5 × 100² = 120 kg/m² on 18 m², whose middle is 5.5 m up.
    assert headline("wind-structures", edition="1388") == approx([21.6, 21.6 * 5.5])


def test_combinations():
    assert headline("combinations", D=10, L=2.5, Lr=0, S=0, W="") == approx([16, 14])
    assert headline("combinations", D=10, L=0, Lr=0, S=0, W=8) == approx([12 + 12.8, 9 - 12.8])


def test_conversion():
    rows = dict(worked("units", value="100 psf", gravity="9.81").tables[0].rows)
    assert (rows["kN/m²"], rows["kgf/m²"], rows["psf"]) == ("4.78803", "488.076", "100")
    assert "not a unit for this figure" in faults("units", value="3 m")


def test_a_figure_keeps_its_meaning_when_the_units_are_switched():
    assert headline("partitions", units="kgf", weight="1.2", weight__in="kN", live="200") == approx([1.8])


def test_a_fault_names_its_field():
    assert faults("partitions", area="abc").startswith("Floor area: “abc” is not a number")


@pytest.mark.parametrize("key", list(calculators()))
def test_odd_answers_give_a_sheet_or_a_message(key):
    chance, calculator = random.Random(key), calculators()[key]
    fields = calculator.form({}).fields
    for _ in range(40):
        query = {}
        for name in chance.sample(list(fields), min(3, len(fields))):
            options = ["", "0", "-1", "0.01", "3", "90", "1e9", "x", "on"]
            with contextlib.suppress(AttributeError):
                options += [value for value, label in fields[name].choices if isinstance(value, str)] * 4
            query[name] = chance.choice(options)
        calculation = calculate(calculator, query)
        assert bool(calculation.faults) != bool(calculation.sheet), query
