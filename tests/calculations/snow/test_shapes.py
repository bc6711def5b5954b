import math

import pytest
from pytest import approx

from tests.calculations.roof_sketches import bays, case, reasons, taken, total


def roofed(xs=(0, 16), ys=(0, 6), keys=None, **roof):
    return taken(bays(xs, ys, span="y", roofs=[{"id": "R", "ridge": "y", **roof}]), **(keys or {}))


def snow_cases(results):
    return [name for name, each in results.data["cases"].items() if each["load"] == "S"]


def test_a_rafter_under_one_panel_over_the_ridge_gets_each_sides_load():
    results = roofed(shape="gable", slope=25)
    assert snow_cases(results) == ["S", "S:unbalanced+x", "S:unbalanced-x"]
    # On a 3 m strip: 10.8 kN at 4 m, 36 kN at 12 m, and 3.6881 kN at 9.0735 m.
    cases = results.floor("1")["beams"]["y=0,x=0"]["cases"]
    assert cases["S:unbalanced+x"]["reactions"] == approx([18.6966, 31.7915], abs=1e-3)
    assert cases["S:unbalanced-x"]["reactions"] == approx([31.7915, 18.6966], abs=1e-3)


def test_a_turned_building_gives_the_same_loads():
    def turn(point):
        (x, y), angle = point, math.radians(30)
        return [x * math.cos(angle) - y * math.sin(angle), x * math.sin(angle) + y * math.cos(angle)]

    plan = bays((0, 16), (0, 6), span=120, roofs=[{"id": "R", "shape": "gable", "slope": 25, "ridge": 120}])
    for element in plan["columns"] + plan["beams"]:
        element |= {key: turn(element[key]) for key in ("at", "from", "to") if key in element}
    plan["panels"][0]["outline"] = [turn(point) for point in plan["panels"][0]["outline"]]
    cases = taken(plan).floor("1")["beams"]["y=0,x=0"]["cases"]
    assert cases["S:unbalanced+x"]["reactions"] == approx([18.6966, 31.7915], abs=1e-3)


def test_the_sides_of_an_uneven_gable_have_their_own_slope_factors():
    # 45° over 4 m has Cs = 0.625; the other 12 m keep it all.
    assert total(roofed(shape="gable", rise=4, ridge_at=0.25), "S") == approx(6 * 1.5 * (2.5 + 12))


def test_a_hip_is_unbalanced_four_ways():
    results = roofed(ys=(0, 20), shape="hip", slope=25)
    assert len(snow_cases(results)) == 5
    # Faces of 96 and 64 m². The surcharge of 0.5726 runs 2.1469 m down from a ridge 4 m long, or from its end.
    assert total(results, "S:unbalanced+x") == approx(480 - 1.05 * 96 + 0.5726 * 2.1469 * 6.1469, abs=2e-3)
    assert total(results, "S:unbalanced-y") == approx(480 - 1.05 * 64 + 0.5726 * 2.1469**2, abs=2e-3)


def test_an_arch_over_one_panel():
    results = roofed(shape="arch", rise=8)
    half = 6 * (1.5 * 3.1686 + 1.3125 * 2.6504 + 0.4375 * 1.6985)
    assert total(results, "S") == approx(2 * half, abs=2e-3)
    assert total(results, "S:partial+x") == approx(1.5 * half, abs=2e-3)
    assert total(results, "S:unbalanced+x") == approx(6 * (3.75 / 2 * 4 + 1.5 * 3.5175), abs=2e-3)
    left, right = results.floor("1")["beams"]["y=0,x=0"]["cases"]["S:partial+x"]["reactions"]
    assert right > left


def test_an_arch_beside_a_roof_at_its_foot_keeps_its_snow_there():
    results = roofed((0, 16, 20), shape="arch", rise=8, panels=["P00"])
    assert total(results, "S:unbalanced+x") - total(results, "S:unbalanced-x") == approx(
        6 * (12 - 1.5 * 3.5175), abs=2e-3
    )


def test_a_sawtooth_has_one_case_for_every_wind():
    results = roofed(shape="sawtooth", bays=4, rise=2, ridge_at=1)
    assert total(results, "S:unbalanced") == approx(96 * (0.75 + 3) / 2)
    assert case(results, "S:unbalanced")["peak"] == approx(3)


def test_a_dome_is_loaded_over_its_leeward_sector():
    results = roofed((0, 10), (0, 10), shape="dome", rise=10 - math.sqrt(75))  # 30° at its foot
    circle = 16 * 25 * math.tan(math.pi / 16)
    # From 0.75 at the crown to 3 at the foot is a mean of 2.25, over 90° and two tapers of 22.5°.
    assert total(results, "S") == approx(150)
    expected = 1.5 * (100 - circle) + 2.25 * circle * 112.5 / 360
    assert total(results, "S:unbalanced+y") == approx(expected, rel=2e-3)  # the square cuts off four tips
    columns = results.floor("1")["columns"]
    assert columns["C0,10"]["axial"]["S:unbalanced+y"] == approx(columns["C10,10"]["axial"]["S:unbalanced+y"])
    assert columns["C0,10"]["axial"]["S:unbalanced+y"] > columns["C0,0"]["axial"]["S:unbalanced+y"]


@pytest.mark.parametrize(
    ("roof", "edition", "load"),
    [
        ({"shape": "gable", "slope": 20, "overhang": 1}, "1398", 144 + 1.5 * 12),
        ({"shape": "monopitch", "slope": 20, "overhang": 1}, "1398", 144 + 1.5 * 6),
        ({"shape": "gable", "slope": 20, "overhang": 2}, "1398", 144 + 1.5 * 18 + 0.3 * 6),
        ({"shape": "gable", "slope": 20, "overhang": 2}, "1392", 1.05 * (96 + 18)),
        ({"overhang": 1}, "1398", 144 + 1.5 * (96 - 56)),
    ],
)
def test_eaves(roof, edition, load):
    assert total(roofed(keys={"edition": edition}, **roof), "S:eave") == approx(load)


def test_a_monopitch_has_its_eave_on_the_low_side():
    results = roofed(shape="monopitch", slope=20, overhang=1, high_side="min")
    assert results.floor("1")["beams"]["y=0,x=0"]["cases"]["S:eave"]["reactions"] == approx(
        [36.1406, 40.3594], abs=1e-3
    )


def test_rain_on_snow_and_the_minimum_are_cases_of_their_own():
    results = taken(bays((0, 16), (0, 6)), zone=3, edition="1392")
    assert {name: total(results, name) / 96 for name in snow_cases(results)} == approx(
        {"S": 0.7, "S:minimum": 1, "S:rain": 0.95}
    )


def test_every_case_that_does_not_apply_says_why():
    results = taken(bays((0, 16), (0, 6)))
    left_out = [row["name"] for row in results.data["snow"]["cases"] if not row["applies"]]
    assert len(left_out) == 7
    for name in left_out:
        assert reasons(results, name) == str(results.detail("snow", name).sections[-1].notes[0])
