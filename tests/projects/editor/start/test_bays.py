import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from calculations.common.text import InputError
from projects.editor.start.bays import LONGEST_BAY, MOST_BAYS, SHORTEST_BAY, parse_bays


@pytest.mark.parametrize(
    "text",
    [
        "4.5 3*5 4.2",
        "۴/۵ ۳*۵ ۴٫۲",
        "4,5 3 × 5 4,2",
        "4.5, 5, 5, 5, 4.2",
        "۴٫۵،۵،۵،۵،۴٫۲",
        "450 cm; 3x500cm; 4.2 m",
        "4.5+3@5+4.2",
        " 4.5 5.0*3\t4.2 ",
        "\u200f4.5 متر 3*5 4.2",
    ],
)
def test_spacings_are_read_however_they_are_typed(text):
    assert parse_bays(text) == pytest.approx([4.5, 5, 5, 5, 4.2])


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (";", "at least one"),
        ("450", "450 cm"),
        ("5 -4", "not between"),
        ("2.5*4.5", "whole number"),
        ("0*4.5", "whole number"),
        ("0*5", "whole number|not between"),
        ("99999999999*5", "at most 25"),
        ("4,5,4", "not a number"),
        ("4,500", "could mean"),
        ("2*3*4", "not a unit"),
        ("5 kg", "not a unit"),
        ("5 " * 300, "too long"),
    ],
)
def test_what_cannot_be_read_is_refused_with_its_cause(text, cause):
    with pytest.raises(InputError, match=cause):
        parse_bays(text)


@settings(max_examples=400, derandomize=True, deadline=None)
@given(st.text("0123456789۴۵ *x×@.,/٫،;+-ecm\n\x00²", max_size=20) | st.text(max_size=20))
def test_any_text_gives_bays_within_bounds_or_a_message(text):
    try:
        bays = parse_bays(text)
    except InputError as error:
        assert str(error)
    else:
        assert 1 <= len(bays) <= MOST_BAYS
        assert all(SHORTEST_BAY <= bay <= LONGEST_BAY for bay in bays)
