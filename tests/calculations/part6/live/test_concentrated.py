import pytest

from calculations.common.text import Text
from calculations.common.trace import given, in_order
from calculations.part6.code import Code
from calculations.part6.live.concentrated import against_uniform, patch_pressure, patch_side
from calculations.part6.live.uses import concentrated_load, live_load
from calculations.schema.catalogue import Occupancy


def test_the_books_span_of_five_metres():
    worst = against_uniform(
        Code(), *(given(*each, "", Text.literal("x")) for each in (("l", 5), ("q", 6), ("P", 13.5)))
    )
    found = {step.symbol: step.value for step in in_order(worst[:2])}
    assert [found[symbol] for symbol in ("M_q", "M_P", "M", "V_q", "V")] == [18.75, 16.875, 18.75, 15, 15]
    assert not worst.governs


@pytest.mark.parametrize(
    ("use", "pressure"), [("parking_car", 1042), ("parking_heavy", 2083), ("office", 16), ("stairs", 520)]
)
def test_patch_pressures(use, pressure):
    code = Code()
    load = live_load(code, Occupancy(use=use))
    assert round(patch_pressure(concentrated_load(code, load), patch_side(code, load)).value) == pressure


def test_no_patch_is_made_up_for_1388():
    code = Code("1388")
    assert patch_side(code, live_load(code, Occupancy(use="office"))) is None
