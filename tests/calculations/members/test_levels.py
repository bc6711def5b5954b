"""Handing down between floors. A 6 × 4 bay weighs 120 kN, and puts 30 on each column."""

import pytest
from pytest import approx

from calculations.reading import read_building
from calculations.takeoff import takeoff
from tests.calculations.sketches import bays, beam, box, dead, document, fault_file, panel, plus, results

SEISMIC = {"site": {"seismic": {"c": 0.12, "k": 1}}}


def problems(*plans, **keys):
    return takeoff(read_building(document(*plans, **keys)), partial=True).data["problems"]


def errors(*plans):
    return [each for each in problems(*plans) if each["severity"] == "error"]


def axial(taken, floor, name):
    return taken.floor(floor)["columns"][name]["axial"]["D"]


def with_column(plan, name, **keys):
    return plan | {"columns": [each | keys if each["id"] == name else each for each in plan["columns"]]}


def weighty(plan):
    return plan | {"columns": [column | {"self_weight": 2} for column in plan["columns"]]}


def masonry(length, xs=(0, 6)):
    walls = [beam(f"W{n}", (x, 0), (x, length), assembly="wall") for n, x in enumerate(xs)]
    return {"bearing_walls": walls, "panels": [panel("P", box(xs[0], 0, xs[1], length))]}


def rafter(foot):
    """A beam of 10 kN/m on plan, from a column at (6, 0) down to `foot`."""
    return {
        "columns": [{"id": "B1", "at": [6, 0]}],
        "beams": [beam("R", foot, (6, 0), lower_end="from")],
        "line_loads": [beam("q", foot, (6, 0), load=10)],
    }


def test_the_lower_end_of_a_sloping_beam_loads_the_floor_below():
    on_a_column = results(bays(), rafter((0, 0)))
    assert [axial(on_a_column, "1", name) for name in ("A1", "B1")] == approx([60, 60])
    assert dead(on_a_column.floor("2"), "R")["max_moment"] == approx(45)
    on_a_beam = results(bays(), rafter((2, 0)))
    assert dead(on_a_beam.floor("1"), "1:A-B")["max_moment"] == approx(20 * 2 * 4 / 6)
    [fault] = errors(bays(), rafter((-2, 0)))
    assert (fault["element"], "lower end is in the air" in fault["message"]) == ("R", True)


def test_a_sloping_beam_of_the_lowest_floor_stands_on_the_ground():
    taken = results(rafter((0, 0)))
    assert [(foot["id"], foot["from"], foot["loads"]) for foot in taken.data["feet"]] == [("R", [0, 0], {"D": 30})]
    assert taken.data["balance"]["D"]["foundation"] == approx(60)


def test_a_sloping_beam_hands_down_its_area_and_its_floor():
    sides = [beam(f"R{y}", (0, y), (6, y), lower_end="from") for y in (0, 4)]
    upper = {"columns": bays()["columns"][2:], "beams": sides, "panels": [panel("P", box(0, 0, 6, 4), "y")]}
    column = results(bays(), upper).floor("1")["columns"]["A1"]
    assert (column["tributary_area"], column["axial"]["L0"], column["reduction"]["floors"]) == approx((12, 24, 2))


def test_columns_pass_a_mezzanine_to_the_column_under_them():
    hall = weighty(bays(xs=(0, 6, 12)))
    taken = results(hall, weighty(bays()), hall)
    assert (axial(taken, "3", "C1"), axial(taken, "1", "C1")) == approx((30 + 12, 42 + 30 + 6))
    assert taken.floor("1")["columns"]["C1"]["reduction"]["floors"] == 2
    assert taken.detail("column", "1", "C1").data["stack"] == [["3", "C1"], ["1", "C1"]]
    assert [(each["id"], each["down_to"], each["height"]) for each in taken.floor("3")["passing"]] == [
        ("C1", "1", 6),
        ("C2", "1", 6),
    ]


def test_columns_pass_a_mezzanine_to_the_ground_and_give_it_no_mass():
    taken = results(weighty(bays()), weighty(bays(xs=(0, 6, 12))), **SEISMIC)
    assert axial(taken, "2", "C1") == approx(42)
    assert ("2", "C1") in {(each["floor"], each["id"]) for each in taken.data["foundation"]}
    assert any("taken as a mezzanine" in warning for warning in taken.data["warnings"])
    assert [each["parts"]["columns"] for each in taken.data["seismic"]["storeys"]] == approx([4 * 6, 4 * 3 + 2 * 6])


@pytest.mark.parametrize(
    "plans",
    [
        (bays(), bays(xs=(0, 6, 8))),
        (bays(xs=(20, 22)), bays(xs=(0, 6, 12))),
        (bays(), bays(), bays(), bays(xs=(0, 6, 12))),
        (bays(xs=(0, 6, 12), span="two-way"), bays(), bays(xs=(0, 6, 8))),
        ({}, bays(xs=(0, 6, 12))),
    ],
    ids=["wider", "shifted", "over a tower", "over a podium", "over nothing"],
)
def test_a_column_in_the_air_stays_a_fault(plans):
    assert {"C1", "C2"} <= {each["element"] for each in errors(*plans) if "in the air" in each["message"]}


def test_a_wall_passes_a_mezzanine_along_part_of_its_length():
    taken = results(masonry(4), masonry(10), **SEISMIC)
    # 15 kN/m of floor, and 6 kN/m of wall in each storey.
    assert taken.floor("1")["bearing_walls"]["W0"]["cases"]["D"]["total"] == approx(4 * 2 * 21)
    assert [(foot["from"], foot["loads"]["D"]) for foot in taken.data["feet"]] == [
        ([x, 4], approx(6 * 27)) for x in (0, 6)
    ]
    assert [each["parts"]["walls"] for each in taken.data["seismic"]["storeys"]] == approx([8 * 6, 8 * 3 + 12 * 6])


def test_a_column_within_the_section_of_the_one_below_stands_on_it():
    floor = results(bays(), bays(xs=(0.15, 6), ys=(0.15, 4))).floor("1")
    assert floor["columns"]["A1"]["axial"]["D"] == approx(30 + 5 * 5.85 * 3.85 / 4)
    assert dead(floor, "1:A-B")["total"] == 0
    gaps = {each["id"]: each["eccentricity"] for each in floor["eccentricities"] if each["floor"] == "2"}
    assert gaps == approx({"A1": 0.15 * 2**0.5, "A2": 0.15, "B1": 0.15})


def test_a_wall_within_the_width_of_a_beam_stands_on_it_and_one_just_outside_is_offered_a_move():
    assert dead(results(bays(), masonry(4, (0.1, 6))).floor("1"), "A:1-2")["total"] == approx(60 + 59 + 24)
    [fault] = errors(bays(), masonry(4, (0.4, 6)))
    assert fault["mend"]["changes"] == {"from": [0, 0], "to": [0, 4]}


def test_a_column_on_a_two_way_slab_is_carried_and_warned_of():
    post = {"columns": [{"id": "P", "at": [3, 2]}], "point_loads": [{"id": "F", "at": [3, 2], "load": 40}]}
    taken = results(bays(span="two-way"), post)
    assert [axial(taken, "1", name) for name in ("A1", "B2")] == approx([40, 40])
    assert any("punching" in warning for warning in taken.data["warnings"])


def test_founded_carries_no_load_past_a_floor():
    with pytest.raises(Exception, match="stands on the joists of panel PA1"):
        fault_file("founded-over-slab.json")
    hall = bays(xs=(0, 6, 8))
    assert axial(results(hall, bays(), with_column(hall, "C1", founded=True)), "1", "C1") == approx(20)


def test_a_wall_beside_a_mezzanine_rises_to_the_floor_over_it():
    hall = bays(xs=(0, 6, 12))
    taken = results(plus(hall, walls=[beam("W", (0, 0), (12, 0), assembly="wall")]), bays(), hall, **SEISMIC)
    assert [dead(taken.floor("1"), name)["peak"] for name in ("1:A-B", "1:B-C")] == approx([6, 12])
    assert taken.data["seismic"]["storeys"][2]["parts"]["walls"] == approx(36)
