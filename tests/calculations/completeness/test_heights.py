"""Stairs and walls are as high as the building makes them."""

import json

import pytest

from calculations.reading import read_building
from calculations.takeoff import takeoff
from tests.calculations.completeness.test_open_items import FAULTS
from tests.calculations.sketches import bays, dead, lowest, plus, wall, without


def tall_stair(height, **stair):
    building = json.loads((FAULTS / "stair-tall-storey.json").read_text())
    building["floors"][0]["height"] = height
    building["plans"]["p"]["stairs"][0] |= stair
    return takeoff(read_building(building))


@pytest.mark.parametrize(("height", "turns"), [(3.2, 1), (3.6, 1), (4.6, 1.5), (6.4, 2)])
def test_a_stair_that_turns_has_the_flights_that_its_storey_needs(height, turns):
    # Two flights of nine risers of 0.178 m, with 5 kN/m² on 2.6 by 3.7 m.
    taken = tall_stair(height)
    assert taken.data["balance"]["L0"]["foundation"] == pytest.approx(turns * 5 * 2.6 * 3.7)
    assert taken.data["balance"]["D"]["foundation"] == pytest.approx(turns * 53.8, rel=2e-3)


def test_a_straight_stair_that_is_too_short_is_named():
    assert "short_stairs" in [item["key"] for item in tall_stair(3.2, kind="straight").open_items]
    assert "short_stairs" not in [item["key"] for item in tall_stair(2.4, kind="straight", landing=0).open_items]


def test_a_wall_beside_a_void_runs_up_to_what_is_over_it():
    taken = takeoff(read_building((FAULTS / "double-height-wall.json").read_bytes()))
    assert taken.floor("1")["beams"]["C12"]["cases"]["D"]["peak"] == pytest.approx(2.5 * 5.6)


def test_a_wall_runs_up_through_a_void_in_a_floor_that_is_no_mezzanine():
    whole = bays((0, 4, 8, 12), (0, 4, 8))
    holed = without(without(whole, "panels", "PB1"), "beams", "1:B-C")
    walls = [wall("hall", (4, 0), (8, 0), height=None), wall("room", (0, 0), (4, 0), height=None)]
    for voids in (1, 2):
        floor = lowest(plus(whole, walls=walls), *[holed] * voids, whole)
        assert [dead(floor, name)["peak"] for name in ("1:B-C", "1:A-B")] == pytest.approx([2 * 3 * (voids + 1), 2 * 3])
