import math

import pytest
from pytest import approx

from tests.calculations.roof_sketches import figures, method

EDITIONS = pytest.mark.parametrize(("edition", "flat"), [("1398", 1.5), ("1392", 1.05)])


def unbalanced(roof, drop=3):
    return roof.unbalanced(*roof.form.sides, drop)


def arch(foot, edition="1398", **keys):
    """Of radius 10."""
    angle = math.radians(foot)
    return method(edition, width=20 * math.sin(angle), shape="arch", rise=10 * (1 - math.cos(angle)), **keys)


@EDITIONS
def test_a_gable_has_a_surcharge_behind_its_ridge(edition, flat):
    # W = 8, hd = 0.4025, √i = 0.5: 2.845 × 0.4025 × 0.5 = 0.5726 over 8 × 0.4025 / 1.5 = 2.1469.
    loads = unbalanced(method(edition, shape="gable", slope=25))
    assert figures(loads.windward) == approx([0, 8, 0.3 * flat, 0.3 * flat])
    assert figures(loads.leeward) == approx([0, 8, flat, flat, 0, 2.1469, 0.5726, 0.5726], abs=1e-4)


@pytest.mark.parametrize("edition", ["1398", "1392"])
@pytest.mark.parametrize(("slope", "applies"), [(3.99, False), (4, True), (60, True), (60.01, False)])
def test_the_slopes_that_need_it(edition, slope, applies):
    loads = unbalanced(method(edition, width=14.6, shape="gable", slope=slope))
    assert hasattr(loads, "leeward") is applies
    assert applies or "not between 4 % and 60 %" in str(loads)


@pytest.mark.parametrize("edition", ["1398", "1392"])
def test_short_rafters_take_the_ground_load_to_leeward(edition):
    short = unbalanced(method(edition, width=11.8, shape="gable", slope=25, rafters=True, risk=2))
    assert (short.windward, figures(short.leeward)) == ([], approx([0, 5.9, 1.65, 1.65]))
    assert unbalanced(method(edition, width=12, shape="gable", slope=25, rafters=True)).windward


def test_a_short_windward_side_counts_as_six_metres_and_the_surcharge_stops_at_the_eave():
    # hd = 0.3200, √i = 0.2: 2.845 × 0.32 × 0.2 = 0.1821 over 4.27, but W = 3.
    assert figures(unbalanced(method(width=6, shape="gable", slope=4)).leeward)[4:] == approx(
        [0, 3, 0.1821, 0.1821], abs=1e-4
    )


def test_the_windward_side_feeds_the_drift_and_the_leeward_slope_spreads_it():
    # Sides of 27 and 8 under a rise of 2: hd = 0.8538, √i = 0.5.
    loads = unbalanced(method(width=35, shape="gable", rise=2, ridge_at=27 / 35))
    assert figures(loads.leeward)[4:] == approx([0, 4.5537, 1.2146, 1.2146], abs=1e-4)


@EDITIONS
def test_a_shallow_arch(edition, flat):
    loads = unbalanced(arch(30, edition))
    assert (loads.windward, figures(loads.leeward)) == ([], approx([0, 5, flat / 2, 2 * flat]))


@EDITIONS
def test_an_arch_whose_foot_is_between_thirty_and_seventy_degrees(edition, flat):
    # Cs(50°) = 0.5.
    expected = [0, 5, flat / 2, 2 * flat, 5, 7.6604, 2 * flat, flat]
    assert figures(unbalanced(arch(50, edition)).leeward) == approx(expected, abs=1e-4)


@EDITIONS
def test_a_deep_arch_is_bare_from_seventy_degrees(edition, flat):
    assert figures(unbalanced(arch(90, edition)).leeward)[4:] == approx([5, 9.3969, 2 * flat, 0], abs=1e-4)


def test_an_arch_near_the_ground_holds_its_load_to_the_edge():
    assert figures(unbalanced(arch(90), drop=0.99).leeward)[4:] == approx([5, 10, 3, 3])
    assert figures(unbalanced(arch(90), drop=1).leeward)[-1] == 0


def test_the_exposure_factor_is_taken_out_of_an_archs_peak():
    # P1 = 1.65, Cs(30°) = 1 − 25/65.
    loads = unbalanced(arch(30, exposure="sheltered", slippery=True))
    assert figures(loads.leeward)[2:] == approx([0.825, 1.8462], abs=1e-4)


def test_an_arch_flatter_than_ten_degrees_needs_none():
    assert "under 10 deg" in str(unbalanced(arch(19.9)))
    assert unbalanced(arch(20)).leeward


@pytest.mark.parametrize(
    ("edition", "rise", "ridge", "valley"),
    [("1398", 0.4, 0.75, 3), ("1392", 2, 0.525, 2.1), ("1392", 0.4, 0.525, 1.663)],  # 0.525 + 2.845 × 0.4
)
def test_only_1392_stops_a_valley_at_the_level_of_the_ridge(edition, rise, ridge, valley):
    roof = method(edition, shape="sawtooth", bays=2, rise=rise)
    assert figures(roof.valleys(roof.form.sides[0])) == approx([0, 4, ridge, valley])


def test_valleys_gather_snow_over_three_percent():
    flat, sloped = (method(shape="sawtooth", bays=2, slope=slope) for slope in (3, 3.01))
    assert "not over 3 %" in str(flat.valleys(flat.form.sides[0]))
    assert sloped.valleys(sloped.form.sides[0])[0].last.value == 3
