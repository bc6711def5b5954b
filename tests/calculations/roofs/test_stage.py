import math

import pytest
from pytest import approx

from calculations.problems import BuildingError
from tests.calculations.roof_sketches import bays, taken


def roofed(xs=(0, 8, 16), ys=(0, 6), partial=False, **roof):
    return taken(bays(xs, ys, span="y", roofs=[{"id": "R", "ridge": "y", **roof}]), partial=partial)


def dead(results):
    return [panel["loads"]["D"] for panel in results.floor("1")["panels"].values()]


@pytest.mark.parametrize(
    "roof",
    [
        {"shape": "gable", "rise": 6},
        {"shape": "monopitch", "slope": 75},
        {"shape": "hip", "slope": 75},
        {"shape": "sawtooth", "bays": 2, "rise": 6, "ridge_at": 1},
    ],
)
def test_a_slope_of_three_in_four_weighs_a_quarter_more(roof):
    assert dead(roofed(**roof)) == approx([1.25, 1.25])


def test_a_panel_over_an_uneven_ridge_weighs_both_its_slopes():
    # Sides of 16 and 5 under a rise of 12 are 20 and 13 long.
    assert dead(roofed((0, 8, 21), shape="gable", rise=12, ridge_at=16 / 21)) == approx([1.25, 23 / 13])


def test_panels_under_an_arch_weigh_their_own_length_of_it():
    # A half circle of radius 8, cut at 30° from the crown.
    assert dead(roofed((0, 4, 12, 16), shape="arch", rise=8)) == approx(
        [2 * math.pi / 3, math.pi / 3, 2 * math.pi / 3], rel=1e-4
    )


def test_a_dome_weighs_its_shell_and_the_flat_corners():
    results = roofed((0, 10), (0, 10), shape="dome", rise=3)
    assert results.data["balance"]["D"]["foundation"] == approx(100 + math.pi * 9, rel=1e-3)


@pytest.mark.parametrize(
    ("roof", "factor"),
    [({"shape": "gable", "slope": 50}, 0.9), ({"shape": "arch", "rise": 1}, 0.7995), ({"shape": "flat"}, 1)],
)
def test_the_shape_reduces_roof_live_load(roof, factor):
    """R2 = 1.2 − 0.006·S, and the arch has S = 267 / 4. The beam carries 12 m², so R1 = 1."""
    cases = roofed((0, 4), **roof).floor("1")["beams"]["y=0,x=0"]["cases"]
    assert cases["Lr"]["total"] / cases["Lr0"]["total"] == approx(factor)


@pytest.mark.parametrize(
    ("roof", "words"),
    [
        ({"shape": "arch", "rise": 8.1}, "a half circle rises 8 m"),
        ({"shape": "arch", "rise": 5, "bays": 2}, "span of 8 m"),
        ({"shape": "dome", "rise": 2}, "as wide as it is long"),
        ({"shape": "gable", "rise": 200}, "as steep as a wall"),
        ({"shape": "gable", "rise": 2, "overhang": 8}, "half of the roof's width"),
        ({"shape": "gable", "rise": 2, "slope": 20}, "either the slope or the rise"),
        ({"shape": "gable"}, "either the slope or the rise"),
        ({"shape": "arch", "slope": 20}, "its rise, and no slope"),
        ({"shape": "flat", "slope": 20}, "Pick its shape"),
        ({"shape": "sawtooth", "rise": 2}, "two bays or more"),
        ({"shape": "hip", "rise": 2, "bays": 2}, "Only a gable"),
        ({"shape": "gable", "rise": 2, "ridge_at": 1}, "pick a monopitch"),
        ({"ridge": "north"}, "angle in degrees"),
        ({"raised": 30}, "taller than the whole building, which is 3 m"),
        ({"parapet": 110}, "taller than the whole building"),
        ({"panels": ["P9"]}, "no panel P9"),
    ],
)
def test_bad_geometry_is_named(roof, words):
    with pytest.raises(BuildingError, match=f"roofs R.*{words}"):
        roofed(**roof)


def test_a_panel_is_under_one_roof():
    roofs = [{"id": name, "panels": ["P00"]} for name in "AB"]
    with pytest.raises(BuildingError, match="under roof A already"):
        taken(bays((0, 8), (0, 6), roofs=roofs))


def test_a_roof_with_a_fault_keeps_the_snow_of_a_flat_one():
    results = roofed(shape="arch", rise=9, partial=True)
    assert (results.ok, results.data["balance"]["S"]["foundation"]) == (False, approx(144))


def test_a_shape_over_an_l_is_warned_of():
    plan = bays((0, 4, 16), (0, 4, 16), roofs=[{"id": "R", "shape": "hip", "slope": 20}])
    plan["panels"].pop()
    assert any("Give each wing a roof" in warning for warning in taken(plan).data["warnings"])
