import pytest
from pytest import approx

from calculations.common.text import Text
from calculations.part6.snow.method import Obstacle
from tests.calculations.roof_sketches import method

BOTH = pytest.mark.parametrize("edition", ["1398", "1392"])
DEPTH = 1.5 / 2.845


def drift(kind="step", height=3, *, edition="1398", zone=4, width=10, lower=8, **lengths):
    roof = method(edition, zone)
    ramps = roof.drift(Obstacle(kind, height, width, lower, **lengths), roof.on_slope(roof.level))
    return str(ramps) if isinstance(ramps, Text) else [x for r in ramps for x in (r.peak.value, r.width.value, r.start)]


def slide(edition="1398", zone=4, gap=0, height=3, **roof):
    upper = method(edition, zone, width=18, shape="gable", **roof)
    slid = upper.sliding(upper.form.sides[0], Obstacle("step", height, 10, 8, gap=gap))
    return str(slid) if isinstance(slid, Text) else [step.value for step in slid]


@BOTH
def test_the_leeward_drift_of_a_long_upper_roof(edition):
    assert drift(upper=27, edition=edition) == approx([2.4291, 3.4153, 0], abs=1e-4)


@BOTH
def test_the_windward_drift_governs_where_it_is_larger(edition):
    # 0.75 × 1.3051 = 0.9788 against 0.4025.
    assert drift(upper=8, lower=64, edition=edition) == approx([2.7847, 3.9153, 0], abs=1e-4)


def test_short_roofs_count_as_six_metres():
    assert drift(upper=2, lower=2) == approx([0.9104, 1.2801, 0], abs=1e-4)


def test_a_drift_higher_than_its_step_is_capped_and_spreads():
    assert drift(height=DEPTH + 0.7, upper=27) == approx([1.9915, 4.1657, 0], abs=1e-4)  # 4 × 0.8538² / 0.7
    assert drift(height=DEPTH + 0.4, upper=27) == approx([1.138, 3.2, 0])  # 8 × 0.4


def test_a_step_that_barely_clears_the_snow_has_no_drift():
    assert drift(height=1.2 * DEPTH, upper=8) == approx([0.3, 0.8436, 0], abs=1e-4)
    assert "under 0.2 of that depth" in drift(height=1.19 * DEPTH, upper=8)
    assert "under 0.2 of that depth" in drift(height=0.2, upper=8)


def test_1398_starts_at_zone_four_and_1392_at_zone_one():
    assert "from zone 4 up" in drift(zone=3, upper=27)
    assert "from zone 4 up" in slide(zone=3, slope=30)
    # hd = 0.12 × 3 × 75^¼ − 0.5 = 0.5594; γ = 2.3075.
    assert drift(edition="1392", zone=1, upper=27) == approx([1.2909, 2.2377, 0], abs=1e-4)
    assert slide("1392", 1, slope=30) == approx([0.14, 4.5])


@BOTH
def test_a_parapet_takes_three_quarters_however_short_it_is(edition):
    assert drift("parapet", 1.5, lower=27, width=2, edition=edition) == approx([1.8218, 2.5615, 0], abs=1e-4)


@BOTH
def test_a_projection_is_fed_by_the_longer_side_unless_it_is_narrow(edition):
    assert drift("projection", width=4.5, behind=27, edition=edition) == approx([1.8218, 2.5615, 0], abs=1e-4)
    assert "under 4.5 m" in drift("projection", width=4.49, behind=27, edition=edition)


def test_a_long_penthouse_also_sheds_to_leeward():
    assert drift("projection", upper=8, lower=8) == approx([1.1452, 1.6102, 0], abs=1e-4)
    assert drift("projection", upper=6, lower=8) == approx([0.8589, 1.2076, 0], abs=1e-4)


@BOTH
def test_a_neighbour_gives_a_leeward_drift_and_a_windward_one_less_the_gap(edition):
    expected = [2.4291, 5.1229, 0, 0.8589, 1.2076, -1]
    assert drift("neighbour", upper=27, gap=1, edition=edition) == approx(expected, abs=1e-4)


def test_a_low_neighbours_drift_is_limited_by_the_wind_shadow():
    # 6h − d = 3, so the height is 0.5; the windward drift ends within the gap.
    assert drift("neighbour", 1, upper=27, gap=3) == approx([1.4225, 3, 0])


def test_the_gap_at_which_a_neighbour_stops_mattering():
    assert drift("neighbour", upper=27, gap=6)[0] == approx(2.4291, abs=1e-4)
    assert "not within 6 m" in drift("neighbour", upper=27, gap=6, edition="1392")
    assert "not within 6 m" in drift("neighbour", upper=27, gap=6.01)
    assert "not within 3 m" in drift("neighbour", 0.5, upper=27, gap=3)


@pytest.mark.parametrize(("edition", "load"), [("1398", 1.2), ("1392", 0.84)])
def test_sliding_snow_is_four_tenths_of_the_upper_slope_without_its_slope_factor(edition, load):
    assert slide(edition, slope=30) == approx([load, 4.5])  # 0.4 × P1 × 9 / 4.5
    assert slide(edition, slope=300, slippery=True) == approx([load, 4.5])


@BOTH
@pytest.mark.parametrize(("slippery", "least"), [(True, 2), (False, 15)])
def test_the_slope_from_which_snow_slides(edition, slippery, least):
    assert f"not over {least} %" in slide(edition, slope=least, slippery=slippery)
    assert slide(edition, slope=least + 0.01, slippery=slippery)[1] == 4.5


def test_sliding_across_a_gap():
    assert slide(slope=30, gap=2) == approx([1.2, 2.5])
    assert "not under both" in slide(slope=30, gap=3, height=3)
    assert "not under both" in slide(slope=30, gap=4.5, height=9)
