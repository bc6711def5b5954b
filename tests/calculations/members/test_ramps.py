"""Ramps, the feet of stairs, and the weight of beams as they lie."""

import math

import pytest
from pytest import approx

from calculations.problems import BuildingError
from tests.calculations.live.test_stage import stairwell
from tests.calculations.sketches import bays, beam, box, dead, fault_file, lowest, panel, plus, results, without

# A ramp 4 m long in a storey of 3 m has 1.25 m² of surface for each on plan: 6.25 kN/m², and 150 kN.
STRINGERS = [beam(f"S{x}", (x, 0), (x, 4), lower_end="from") for x in (0, 6)]
BARE = bays() | {"panels": []}
SECTIONS = {"b": {"width": 0.4, "depth": 0.4, "slab_depth": 0.3}}


def ramp(span):
    return panel("R", box(0, 0, 6, 4), span, climbs="+y")


def totals(floor, *names):
    return [dead(floor, name)["total"] for name in names]


def test_a_ramp_spans_from_the_floor_below_to_its_own():
    taken = results(BARE, plus(BARE, panels=[ramp("y")]))
    assert totals(taken.floor("2"), "1:A-B", "2:A-B") == approx([0, 75])
    assert totals(taken.floor("1"), "1:A-B", "2:A-B") == approx([75, 0])
    assert taken.floor("1")["beams"]["1:A-B"]["tributary_area"] == approx(12)
    with pytest.raises(BuildingError, match="panels R: Its foot is in the air"):
        results(without(BARE, "beams", "1:A-B"), plus(BARE, panels=[ramp("y")]))


def test_a_two_way_ramp_of_the_lowest_floor_puts_its_foot_on_the_ground():
    taken = results(plus(BARE, panels=[ramp("two-way")], beams=STRINGERS))
    assert totals(taken.floor("1"), "S0", "A:1-2", "2:A-B") == approx([4 * 6.25, 0, 8 * 6.25])
    assert taken.floor("1")["bearing_walls"]["R (foot)"]["cases"]["D"]["total"] == approx(8 * 6.25)


def test_a_level_panel_lies_over_a_ramp_and_takes_the_loads_there():
    upper = plus(
        BARE,
        beams=STRINGERS,
        panels=[ramp("x"), panel("P", box(0, 0, 6, 2))],
        patch_loads=[{"id": "T", "outline": box(2, 1, 4, 4), "load": 1}],
        point_loads=[{"id": "F", "at": [3, 1], "load": 10}, {"id": "G", "at": [3, 3], "load": 20}],
        line_loads=[beam("q", (0, 0), (0, 4), load=100, beams=["S0"])],
    )
    taken = results(BARE, upper)
    assert totals(taken.floor("2"), "S6", "B:1-2") == approx([75 + 2 + 10, 30 + 1 + 5])
    assert totals(taken.floor("2"), "S0", "A:1-2") == approx([487, 36])


def test_a_beam_between_floors_weighs_its_true_length():
    floor = lowest(plus(BARE, beams=[STRINGERS[0] | {"self_weight": 2}]))
    assert dead(floor, "S0")["total"] == approx(10)


def test_a_rafter_weighs_its_true_length_and_an_eave_beam_its_own():
    floor, _ = fault_file("rafter-weight.json")
    slope = math.hypot(1, 0.6)
    assert (dead(floor, "1AB")["peak"], dead(floor, "A12")["peak"]) == approx(((5 + 12.5) * slope, 5))


@pytest.mark.parametrize(
    ("roof", "length"),
    [
        ({"shape": "gable", "slope": 75}, 7.5),
        ({"shape": "arch", "rise": 3}, 3 * math.pi),
        ({"shape": "hip", "slope": 75}, 6),
    ],
)
def test_a_frame_follows_its_roof(roof, length):
    plan = plus(bays(ys=(0, 8), occupancy="roof_ordinary"), roofs=[{"id": "r", "ridge": "y", **roof}])
    plan["beams"][0]["self_weight"] = 1
    assert dead(lowest(plan), "1:A-B")["total"] == approx(length, rel=1e-3)


def test_an_edge_beam_loses_only_the_slab_that_covers_it():
    assert dead(fault_file("slab-depth.json")[0], "1AB")["peak"] == approx(2.5)
    plan = plus(bays(ys=(0, 4, 8, 12)), openings=[{"id": "O", "outline": box(0, 8, 3, 9)}])
    plan["beams"] = [each | {"section": "b"} for each in plan["beams"]]
    floor = lowest(plan, sections=SECTIONS)
    assert dead(floor, "2:A-B")["total"] == approx(6 * 1)
    assert dead(floor, "3:A-B")["total"] == approx(6 * 10 * (0.4 - 0.75 * 0.3) + 3 * 5 * 0)


def test_the_foot_of_a_stair_loads_the_floor_that_it_stands_on():
    floor, taken = fault_file("duplex-stair-foot.json")
    cases = floor["beams"]["1AB"]["cases"]
    assert (cases["D"]["total"], cases["L0"]["total"]) == approx((24.6, 15), abs=0.06)
    assert dead(taken.floor("2"), "1AB")["total"] == 0


@pytest.mark.parametrize(
    ("keys", "foot"),
    [
        ({"kind": "straight"}, 20),
        ({"kind": "straight", "support": "columns"}, 20),
        ({"kind": "two_flight"}, 10),
        ({"kind": "two_flight", "floor_landing": 1}, 5 * 3 * 1.5 / 4),
        ({"kind": "two_flight", "support": "columns", "hand": "right"}, 10),
        ({"kind": "two_flight", "support": "sides"}, 0),
    ],
)
def test_floors_that_are_alike_stay_alike_and_the_ground_takes_the_lowest_foot(keys, foot):
    taken = results(*[stairwell(**keys)] * 3)
    assert [floor["applied"]["L0"]["stairs"] for floor in taken.data["floors"]] == approx([40, 40, 40 - foot])
    assert sum(each["loads"]["L0"] for each in taken.data.get("feet", ())) == approx(foot)
    assert taken.data["balance"]["L0"]["foundation"] == approx(120)


def test_a_stair_rests_on_its_sloping_side_beams():
    stringers = [beam(f"S{x}", (x, 0), (x, 4), lower_end="from") for x in (0, 2)]
    floor = lowest(plus(stairwell(kind="straight", support="sides"), beams=stringers))
    assert [floor["beams"][name]["cases"]["L0"]["total"] for name in ("S0", "A:1-2")] == approx([20, 0])


def test_a_beam_across_a_ramp_holds_it_only_if_it_rests_on_the_sloping_beams():
    plan = plus(BARE, beams=[*STRINGERS, beam("M", (0, 2), (6, 2))], panels=[ramp("y")])
    assert dead(lowest(without(plan, "beams", "A:1-2", "B:1-2")), "M")["total"] == approx(75)
    assert any("pass over ramp R" in warning for warning in results(plan).data["warnings"])
