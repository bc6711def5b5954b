import math

import pytest
from pytest import approx

from calculations.common.trace import in_order
from calculations.part6.code import Code
from calculations.part6.snow.method import Obstacle
from calculations.schema.roofs import Roof
from calculations.schema.site import Site
from calculations.snow.section import UpperRoof, snow_on_section
from tests.calculations.roof_sketches import figures, method

FACTORS = {"method": "ansi", "ce": 1, "ct": 1, "importance": 1}


def ansi(zone=4, degrees=0, shape="gable", snow=None, **roof):
    roof |= {"shape": shape, "slope": 100 * math.tan(math.radians(degrees))} if degrees else {}
    return method("1388", zone, snow=FACTORS | (snow or {}), **roof)


def balanced(roof):
    return roof.balanced(roof.form.sides[0])[0].first.value


def drift(roof, height=4, width=10, gap=0):
    return roof.drift(Obstacle("step", height, width, 8, gap=gap), roof.on_slope(roof.level))


def test_the_textbook_arch_over_a_flat_roof():
    """In kg/m². The arch has a radius of 8 m and a span of 10 m."""
    snow = FACTORS | {"zone": 4, "ce": 1.1, "importance": 1.1, "unit_weight": 2.35}
    arch = Roof(id="arch", shape="arch", rise=8 - math.sqrt(39), slippery=True)
    found = snow_on_section(Code("1388", 10), Site(snow=snow), Roof(id="flat"), 8, 20, upper=UpperRoof(4, 10, arch))

    def values(case, symbol, scale=1):
        steps = in_order(step for section in found.details[case].sections for step in section.steps)
        return sorted({round(step.value * scale, 6) for step in steps if step.symbol == symbol})

    assert values("S", "P_f", 100) == approx([181.5, 206.5])
    assert values("S", "x") == approx([2.07], abs=0.005)
    assert values("S", "theta_e") == approx([38.68], abs=0.005)
    assert values("S", "P_b", 100) == approx([103.4, 181.5, 206.5], abs=0.06)
    assert [values("S:unbalanced+x", symbol, 100)[0] for symbol in ("P_top", "P_l", "P_e")] == approx(
        [90.75, 330, 258.4], abs=0.05
    )
    assert [values("S:drift", symbol)[0] for symbol in ("h_b", "h_c", "h_d", "w")] == approx(
        [0.88, 3.12, 1.82, 7.29], abs=0.005
    )
    assert values("S:drift", "P_d", 100) == approx([428.6], abs=0.05)
    assert values("S:sliding", "P_sl", 100) == approx([49.6], abs=0.05)
    flat = found.details["S:drift"].data["sections"][0]["roofs"][1]["points"]
    assert (flat[0][2], flat[-1][2]) == approx((2.065 + 4.286 + 0.496, 2.065 + 0.496), abs=0.002)


def test_rain_is_added_under_two_point_four_degrees():
    assert [balanced(ansi(degrees=angle)) for angle in (2.39, 2.4)] == approx([1.75, 1.5])


def test_a_low_slope_has_a_minimum():
    # Pg = 0.5 / 0.7, against Pf = 0.5.
    assert [balanced(ansi(2, angle)) for angle in (14.9, 15)] == approx([0.7143, 0.5], abs=1e-4)
    assert balanced(ansi(3, 10, snow={"ce": 0.8})) == 1


@pytest.mark.parametrize(
    ("ct", "slippery", "start"), [(1, True, 15), (1, False, 30), (1.2, True, 30), (1.2, False, 45)]
)
def test_the_slope_factor(ct, slippery, start):
    roofs = [ansi(degrees=angle, snow={"ct": ct}, slippery=slippery) for angle in (start, (start + 70) / 2, 70)]
    assert [balanced(roof) for roof in roofs] == approx([1.5 * ct, 0.75 * ct, 0])


def test_a_gable_is_unbalanced_from_fifteen_degrees():
    low, roof = ansi(degrees=14.9), ansi(degrees=15, snow={"ce": 1.2})
    assert "not between 15 deg and 70 deg" in str(low.unbalanced(*low.form.sides, 3))
    loads = roof.unbalanced(*roof.form.sides, 3)
    assert (loads.windward, figures(loads.leeward)) == ([], approx([0, 8, 2.25, 2.25]))


@pytest.mark.parametrize(
    ("roof", "valley"),
    [
        ({"shape": "sawtooth", "rise": 3}, 4.5),
        ({"shape": "arch", "rise": 3}, 3),
        ({"shape": "sawtooth", "rise": 0.5}, 2.31),  # 0.75 + 3.12 × 0.5
    ],
)
def test_valleys(roof, valley):
    snow = method("1388", snow=FACTORS, bays=2, **roof)
    assert figures(snow.valleys(snow.form.sides[0]))[2:] == approx([0.75, valley])


@pytest.mark.parametrize(("load", "density"), [(1.05, 2.34), (1.06, 3.12), (2.1, 3.12), (2.11, 3.9)])
def test_unit_weight_goes_by_the_ground_snow(load, density):
    assert ansi(None, snow={"studied": load}).density.value == density


def test_drift_needs_ground_snow_over_fifty_kilograms():
    assert "not over 0.5" in str(drift(ansi(None, snow={"studied": 0.35})))
    assert drift(ansi(2))[0].peak.value == approx(1.4286, abs=1e-4)


def test_the_length_of_a_drift():
    # hd = 2 × 2.1429 / 3.12 = 1.3736; in zone 2 it is 0.6105, and three times that is under 3 m.
    assert [drift(ansi(), width=width)[0].width.value for width in (15, 15.1)] == approx([4.1209, 5.4945], abs=1e-4)
    assert drift(ansi(2))[0].width.value == 3


def test_a_drift_is_cut_down_by_its_step_and_by_a_gap():
    assert drift(ansi(), height=1)[0].peak.value == approx(3.12 - 1.75)
    assert drift(ansi(), gap=2)[0].peak.value == approx(2.8571, abs=1e-4)
    assert "not under 6 m" in str(drift(ansi(), gap=6))
    assert "under 0.2 of that depth" in str(drift(ansi(), height=0.67))


def test_all_of_a_gables_near_side_slides():
    roof = ansi(degrees=20)
    assert [step.value for step in roof.sliding(roof.form.sides[0], Obstacle("step", 3, 10, 6))] == approx([2, 6])
