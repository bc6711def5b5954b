import pytest

from calculations.part6.code import Code
from calculations.part6.live.patterns import (
    Burden,
    live_patterns,
    need_for_partial_snow,
    need_for_patterns,
    snow_patterns,
)


@pytest.mark.parametrize(
    ("edition", "dead", "live", "roof", "required"),
    [
        ("1398", 5, 4, (), False),
        ("1398", 5, 4.1, (), True),
        ("1392", 2, 3, (), False),
        ("1392", 2, 3.1, (), True),
        ("1388", 5, 5, (), False),
        ("1388", 5, 5.1, (), True),
        ("1398", 5, 1.5, (1.0,), False),
        ("1398", 5, 1.5, (0.9,), True),
        ("1388", 5, 0.5, (0.5,), False),
    ],
)
def test_when_patterns_are_required(edition, dead, live, roof, required):
    assert need_for_patterns(Code(edition), [Burden(dead, live)], roof).required is required


def test_live_load_goes_on_all_spans_alternate_spans_and_pairs():
    shares = ["".join(f"{share:g}" for share in pattern.shares) for pattern in live_patterns(4)]
    assert shares == ["1111", "1010", "0101", "1100", "0110", "0011"]


def test_snow_is_halved_on_the_other_spans():
    shares = ["".join("F" if share == 1 else "h" for share in each.shares) for each in snow_patterns(Code(), 4)]
    assert shares == ["FFFF", "Fhhh", "hhhF", "hFFF", "FFFh", "FFhh", "hFFh", "hhFF"]


@pytest.mark.parametrize(
    ("edition", "gable", "required"), [("1398", 4, True), ("1392", 5, False), ("1388", None, False)]
)
def test_when_partial_snow_is_required(edition, gable, required):
    assert need_for_partial_snow(Code(edition), gable).required is required
