"""The book's examples of the 1388 edition and of older practice, at 100 kg to the kN."""

import pytest

from calculations.common.text import InputError, Text
from calculations.common.trace import given, in_order
from calculations.part6.code import Code
from calculations.part6.live.fittings import older_partition_load
from calculations.part6.live.uses import live_load
from calculations.part6.partitions import partition_load, spread
from calculations.part6.reduction import floor_factor
from calculations.schema.catalogue import Occupancy


def step(value):
    return given("x", value, "", Text.literal("x"))


def test_partitions_are_dead_load_of_at_least_100():
    code = Code("1388", 10)
    each = spread(code, step(2), step(18.5 * 3.2), step(120))
    load = partition_load(code, [each], 2)
    assert (each.load.value * 120, each.load.value) == pytest.approx((118.4, 0.987), abs=0.001)
    assert (load.dead.value, load.live) == (1, None)


def test_a_column_takes_the_greater_of_the_two_reductions():
    found = {each.symbol: each.value for each in in_order([floor_factor(Code("1388"), None, step(30), step(4), False)])}
    assert (found["r_A"], found["r_n"], found["R"]) == pytest.approx((0.152, 0.3, 0.7), abs=0.0005)


@pytest.mark.parametrize(
    ("room", "balcony"), [("residential", 3), ("classroom", 3.5), ("restaurant", 5), ("mosque", 6)]
)
def test_a_balcony_takes_its_rooms_load_or_the_least(room, balcony):
    code = Code("1388")
    assert live_load(code, Occupancy(use="balcony"), live_load(code, Occupancy(use=room))).uniform.value == balcony


@pytest.mark.parametrize(("use", "least"), [("industrial_light", 4), ("storage", 7.5), ("parking_heavy", 8)])
def test_minimums_are_never_reduced(use, least):
    load = live_load(Code("1388"), Occupancy(use=use))
    assert (load.uniform.value, load.reduction) == (least, "none")


@pytest.mark.parametrize(("wall", "real", "load"), [(0.99, 0.5, 0.8), (1, 0.5, 1.3), (1.5, 0.5, 1.3), (0.9, 1.1, 1.1)])
def test_older_practice_spreads_partitions_as_80_or_130(wall, real, load):
    assert older_partition_load(Code("1388"), step(wall), step(real)).value == load


def test_older_practice_spreads_no_heavier_partition():
    with pytest.raises(InputError):
        older_partition_load(Code("1388"), step(1.6), step(1))
