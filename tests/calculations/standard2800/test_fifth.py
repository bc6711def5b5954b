import pytest
from pytest import approx

from calculations.common.text import InputError
from calculations.common.trace import given
from calculations.standard2800.systems import systems
from tests.calculations.standard2800.sites import edition, worked

# Fs = F1 = 1, so SDS = 0.8, SD1 = 0.3, T0 = 0.075 and Ts = 0.375.
ROCK = {"standard": "2800-5", "ss": 1.2, "s1": 0.45, "soil": "I", "system": "moment_steel_special"}


@pytest.mark.parametrize(
    ("keys", "fs", "f1"),
    [
        ({"soil": "II", "ss": 0.875, "s1": 0.25}, 1.15, 1.4),
        ({"soil": "III", "ss": 0.6, "s1": 0.3}, 1.26, 2.1),
        ({"soil": "IV", "ss": 0.3, "s1": 0.1}, 1.6, 3.3),
        ({"soil": "IV", "ss": 1.1, "s1": 0.45}, 1.22, 3.0),
        ({"soil": "V", "ss": 2, "s1": 0.9}, 1.2, 2.1),
        ({"measured_rock": True}, 0.9, 0.9),
    ],
)
def test_the_site_factors(keys, fs, f1):
    site = edition(**ROCK | keys)
    assert (site.fs.value, site.f1.value) == approx((fs, f1))


@pytest.mark.parametrize(("source", "sds", "sd1"), [("map", 1.4 / 1.5, 0.4), ("study", 1.2, 0.5), (None, 1.2, 0.5)])
def test_only_figures_from_the_maps_are_capped(source, sds, sd1):
    site = edition(**ROCK | {"ss": 1.8, "s1": 0.75, "source": source})
    assert (site.sds.value, site.sd1.value) == approx((sds, sd1))


@pytest.mark.parametrize(
    ("period", "acceleration"), [(0, 0.32), (0.05, 0.64), (0.2, 0.8), (0.375, 0.8), (1.5, 0.2), (6, 0.05), (10, 0.018)]
)
def test_each_branch_of_the_spectrum(period, acceleration):
    assert edition(**ROCK).spectrum(given("T", period, "s", None)).value == approx(acceleration)


@pytest.mark.parametrize(
    ("group", "ss", "s1", "category"),
    [(1, 0.3, 0.1, 3), (2, 1, 0.51, 3), (2, 0.3, 0.1, 2), (3, 1.125, 0.6, 1), (3, 1.2, 0.3, 2), (3, 1, 0.61, 3)],
)
def test_the_design_category(group, ss, s1, category):
    assert edition(group, **ROCK | {"ss": ss, "s1": s1}).category.value == category


@pytest.mark.parametrize(
    ("height", "keys", "period", "c", "k"),
    [
        (32, {}, 1.152, 0.3 / 1.152 / 6.5, 1.326),
        (32, {"period": 1.2}, 1.2, 0.25 / 6.5, 1.35),
        (16, {"system": "frame_ebf_special", "period": 2}, 1.4 * 0.584, 0.3 / 0.8176 / 6.5, 1.1588),
        (16, {"infill": True, "risk_group": 2}, 0.392, 0.3 / 0.392 * 1.2 / 6.5, 1),
        (10, {"system": "moment_rc_special"}, 0.373334, 0.8 / 6.5, 1),
        (16, {"system": "frame_rc_coupled"}, 0.392, 0.3 / 0.392 / 6, 1),  # under 18 m, as a special wall
        (81, {"system": "frame_rc_coupled", "period": 1}, 1, 0.3 / 6.5, 1.25),
        (243, {}, 5.832, 0.044 * 0.8, 2),
        (243, {"ss": 0.3, "s1": 0.1}, 5.832, 0.01, 2),
        (243, {"s1": 0.6}, 5.832, 0.5 * 0.6 / 6.5, 2),
    ],
)
def test_the_period_the_coefficient_and_each_minimum(height, keys, period, c, k):
    result = worked(height, **ROCK | keys)
    assert (result.period.value, result.c.value, result.k.value) == approx((period, c, k), rel=2e-5)


@pytest.mark.parametrize(("height", "design"), [(32, 1.2 * 0.3 / 1.152 / 6.5), (243, 0.0352)])
def test_redundancy_does_not_raise_the_minimum(height, design):
    assert worked(height, redundancy=1.2, **ROCK).with_redundancy.value == approx(design)


@pytest.mark.parametrize(
    ("keys", "limit"),
    [
        ({"system": "frame_rc_special", "redundancy": 1.2}, 0.02),
        ({"system": "frame_rc_special", "risk_group": 1}, 0.01),
        ({"redundancy": 1.2, "risk_group": 4}, 0.025 / 1.2),
        ({"system": "moment_rc_intermediate", "risk_group": 2}, 0.0125),
    ],
)
def test_the_drift_limit(keys, limit):
    assert worked(16, **ROCK | keys).drift.limit.value == approx(limit)


@pytest.mark.parametrize(
    ("group", "ss", "height", "words"),
    [(3, 1, 21, ""), (3, 1, 21.1, "up to 21 m"), (3, 1.2, 18.1, "up to 18 m"), (1, 1, 3, "design category 3")],
)
def test_the_limits_of_a_system_go_by_the_category(group, ss, height, words):
    system = systems("2800-5")["moment_rc_intermediate"]
    said = " ".join(map(str, edition(group, **ROCK | {"ss": ss}).objections(system, height, 5)))
    assert words in said if words else not said


def test_all_42_systems_are_worked_out_and_the_disputed_one_is_to_be_confirmed():
    assert len([worked(16, **ROCK | {"system": key}) for key in systems("2800-5")]) == 42
    site = edition(**ROCK)
    site.behaviour(systems("2800-5")["dual_special_composite_ebf"])
    assert [(figure.value, figure.basis) for figure in site.code.unconfirmed()] == [(7, "S~")]


@pytest.mark.parametrize(
    ("keys", "words"),
    [({"s1": None}, "Ss and S1"), ({"soil": "VI"}, "study of the site"), ({"system": "frame_rc_intermediate"}, "5th")],
)
def test_what_is_missing_is_asked_for(keys, words):
    with pytest.raises(InputError, match=words):
        worked(16, **ROCK | keys)
