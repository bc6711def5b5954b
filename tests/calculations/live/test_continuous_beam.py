"""Against the handbook's coefficients for equal spans."""

import pytest

from calculations.common.text import InputError
from calculations.live.continuous_beam import continuous_beam
from calculations.part6.code import Code


def column(rows, key):
    return [row[key] for row in rows]


def test_three_spans_under_live_load_alone():
    detail = continuous_beam(Code(), [10, 10, 10], 0, 5, width=2)
    data, moment, force = detail.data, 1.6 * 10 * 100, 1.6 * 10 * 10
    assert column(data["spans"], "sagging") == pytest.approx([moment * k for k in (0.10125, 0.075, 0.10125)])
    assert column(data["supports"], "moment") == pytest.approx([0, -moment * 7 / 60, -moment * 7 / 60, 0], abs=1e-9)
    assert column(data["supports"], "greatest") == pytest.approx([force * k for k in (0.45, 1.2, 1.2, 0.45)])
    assert column(data["supports"], "all_spans") == pytest.approx([force * k for k in (0.4, 1.1, 1.1, 0.4)])
    assert data["supports"][0]["least"] == pytest.approx(-0.05 * force)
    assert column(data["spans"], "shear") == pytest.approx([force * k for k in (37 / 60, 7 / 12, 37 / 60)])
    assert [step.value for step in detail.sections[1].steps] == pytest.approx([-moment * 7 / 60] * 2)
    assert column(data["patterns"], "shares") == [[1, 1, 1], [1, 0, 1], [0, 1, 0], [1, 1, 0], [0, 1, 1]]


def test_a_light_live_load_stays_on_all_spans_unless_asked():
    plain = continuous_beam(Code(), [4, 4], 5, 2.5).data
    assert len(plain["patterns"]) == 1 and plain["spans"][0]["sagging"] == pytest.approx(9 / 128 * 10 * 16)
    asked = continuous_beam(Code(), [4, 4], 5, 2.5, always=True).data
    assert asked["spans"][0]["sagging"] == pytest.approx((3 / 8 * 24 + 7 / 16 * 16) ** 2 / 20)


def test_partial_snow_on_two_spans():
    data = continuous_beam(Code(), [4, 4], 0, 0, 1).data
    # Full snow on one span and half on the other: the end reaction is 7/16 − 1/32 of the span's load.
    assert data["supports"][0]["greatest"] == pytest.approx(1.6 * 4 * 13 / 32)
    assert column(data["patterns"], "shares") == [[1, 1], [1, 0.5], [0.5, 1]]


@pytest.mark.parametrize("side", [0, 1])
def test_an_overhang_counts_as_a_span(side):
    data = continuous_beam(Code(), [4], 0, 5, overhangs=(0, 2) if side else (2, 0)).data
    assert data["supports"][side]["moment"] == pytest.approx(-16)
    assert data["supports"][1 - side]["least"] == pytest.approx(-4)
    assert data["spans"][1 - side]["sagging"] == pytest.approx(16)
    assert column(data["curves"], 0) == sorted(column(data["curves"], 0))
    assert max(column(data["curves"], 2)) == pytest.approx(16 if side else 20)


@pytest.mark.parametrize("spans", [[], [5], [5, 0], [3] * 21])
def test_what_is_no_continuous_beam_is_refused(spans):
    with pytest.raises(InputError):
        continuous_beam(Code(), spans, 5, 2)
