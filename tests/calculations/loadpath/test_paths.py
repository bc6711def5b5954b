"""Each way that load travels, against a hand calculation. The floor weighs 5 kN/m² and a wall 6 kN/m."""

from math import sqrt

import pytest
from pytest import approx

from tests.calculations.sketches import bays, beam, box, dead, lowest, panel, plus, results, ring, wall, without

BARE = {"assemblies": {"floor": {"weight": 0}}}


def areas(floor):
    return {name: row["tributary_area"] for name, row in floor["beams"].items()}


def test_a_uniform_load():
    assert dead(lowest(bays()), "A:1-2") == {
        "total": approx(60),
        "peak": approx(15),
        "reactions": approx([30, 30]),
        "max_moment": approx(30),
        "max_shear": approx(30),
    }


def test_the_greatest_moment_under_a_triangle_is_found_and_not_sampled():
    figures = dead(lowest(ring([(0, 0), (6, 0), (6, 4)], span="y")), "E0")
    assert figures["reactions"] == approx([10, 20])
    assert figures["max_moment"] == approx(10 * 36 / (9 * sqrt(3)), rel=1e-12)


def test_joists_at_45_degrees():
    assert list(areas(lowest(bays(xs=(0, 4), span=45))).values()) == approx([4, 4, 4, 4])


def test_a_secondary_beam_cuts_the_joists_and_loads_its_girders():
    floor = lowest(plus(bays(), beams=[beam("S", (2, 0), (2, 4))]))
    assert dead(floor, "S")["total"] == approx(60)
    assert dead(floor, "1:A-B")["reactions"] == approx([20, 10])
    assert (dead(floor, "1:A-B")["max_moment"], dead(floor, "1:A-B")["peak"]) == approx((40, 0))


def test_joists_cut_by_an_opening_give_all_to_their_one_support():
    floor = lowest(plus(bays(), openings=[{"id": "O", "outline": box(1, 1, 3, 2)}]))
    assert floor["panels"]["PA1"]["area"] == approx(22)
    assert (areas(floor)["A:1-2"], areas(floor)["B:1-2"]) == approx((9 + 1, 9 + 3))


def test_an_edge_beam_rests_on_cantilevers():
    arms = [beam(f"K{y}", (6, y), (8, y), cantilever=True) for y in (0, 4)]
    floor = lowest(plus(bays(), beams=[*arms, beam("tip", (8, 0), (8, 4))], panels=[panel("out", box(6, 0, 8, 4))]))
    assert dead(floor, "K0")["reactions"] == approx([10, 0])
    assert (dead(floor, "K0")["max_moment"], dead(floor, "K0")["max_shear"]) == approx((20, 10))
    assert floor["columns"]["B1"]["axial"]["D"] == approx(5 * 2 * 5)


def test_a_long_two_way_panel_acts_one_way_and_says_so():
    taken = results(bays(xs=(0, 8.1), span="two-way"))
    assert (areas(taken.floor("1"))["1:A-B"], areas(taken.floor("1"))["A:1-2"]) == approx((16.2, 0))
    assert "acts one-way" in str(taken.detail("panel", "1", "PA1").sections[0].notes[0])
    assert areas(lowest(bays(xs=(0, 8), span="two-way")))["A:1-2"] == approx(4)


def test_a_beam_across_a_two_way_panel_makes_two_slabs_of_it():
    floor = lowest(plus(bays(xs=(0, 5.5), span="two-way"), beams=[beam("S", (4, 0), (4, 4))]))
    assert (areas(floor)["S"], areas(floor)["B:1-2"], areas(floor)["1:A-B"]) == approx((4 + 3, 3, 4 + 7 / 2))


def test_openings_do_not_change_the_way_a_long_panel_spans():
    duct = {"id": "O", "outline": box(0, 0, 0.3, 0.3)}
    assert areas(lowest(plus(bays(xs=(0, 9), span="two-way"), openings=[duct])))["2:A-B"] == approx(8.7 * 2 + 0.3 * 3.7)


def test_an_opening_may_touch_a_skewed_edge():
    opening = {"id": "O", "outline": [[5, 1], [6.2, 1], [6.6, 3], [5, 3]]}
    taken = results(plus(ring([(0, 0), (6, 0), (7, 5), (0, 5)]), openings=[opening]))
    assert taken.data["balance"]["D"]["foundation"] == approx(5 * (32.5 - 2.8))


def test_a_column_on_a_cantilevers_tip_does_not_load_the_edge_beam_beside_it():
    arms = [beam(f"K{y}", (6, y), (8, y), cantilever=True) for y in (0, 4)]
    floor = lowest(plus(bays(), beams=[*arms, beam("tip", (8, 0), (8, 4))]), bays(xs=(0, 8)))
    assert (dead(floor, "tip")["total"], dead(floor, "K0")["max_moment"]) == approx((0, 80))


def test_a_two_way_triangle_is_divided_at_its_incentre():
    assert areas(lowest(ring([(0, 0), (4, 0), (0, 3)]))) == approx({"E0": 2, "E1": 2.5, "E2": 1.5})


def test_a_two_way_slab_with_a_free_edge():
    floor = lowest(without(bays(span="two-way"), "beams", "2:A-B"))
    assert areas(floor) == approx({"1:A-B": 9, "A:1-2": 7.5, "B:1-2": 7.5})


def test_the_ground_behind_a_re_entrant_corner_goes_to_that_corner():
    # In the corner square of an L of 2 m legs, the corner's ground is bounded by two parabolas: r = 2 / (1 + cos θ).
    half = sqrt(2) - 1
    behind = 2 * (half + half**3 / 3)
    found = areas(lowest(ring([(0, 0), (5, 0), (5, 2), (2, 2), (2, 5), (0, 5)])))
    assert (found["E2"], found["E1"], found["E0"]) == approx((2.5 + behind / 2, 1, 2.5 + (4 - behind) / 2))


@pytest.mark.parametrize(
    ("ends", "left", "right"),
    [
        (((2, 0), (2, 4)), (16, 4, 8), (8, 2, 4)),  # across the joists
        (((0, 1), (3, 1)), (13.5, 0, 13.5 * 0.75), (4.5, 0, 4.5 * 0.75)),  # along one joist
        (((0, 0), (3, 4)), (22.5, 7.5, None), (7.5, 3.75, None)),
    ],
)
def test_a_wall_on_joists_goes_by_the_lever_rule(ends, left, right):
    floor = lowest(plus(bays(), walls=[wall("W", *ends)]), **BARE)
    for name, (total, peak, moment) in (("A:1-2", left), ("B:1-2", right)):
        assert (dead(floor, name)["total"], dead(floor, name)["peak"]) == approx((total, peak))
        assert moment is None or dead(floor, name)["max_moment"] == approx(moment)


def test_a_wall_on_the_tip_of_an_overhang_goes_to_its_beam():
    plan = plus(bays(), panels=[panel("out", box(6, 0, 7, 4))], walls=[wall("W", (7.005, 0), (7.005, 4))])
    assert dead(lowest(plan, **BARE), "B:1-2")["total"] == approx(24)


def test_a_wall_between_two_panels_is_counted_once():
    plan = bays() | {"panels": [panel("a", box(0, 0, 6, 2)), panel("b", box(0, 2, 6, 4))]}
    assert dead(lowest(plus(plan, walls=[wall("W", (0, 2), (6, 2))]), **BARE), "A:1-2")["total"] == approx(18)


def test_a_patch_goes_by_the_lever_rule():
    floor = lowest(plus(bays(), patch_loads=[{"id": "T", "outline": box(1, 0, 2, 2), "load": 12}]), **BARE)
    assert (dead(floor, "A:1-2")["total"], dead(floor, "A:1-2")["peak"]) == approx((18, 9))
    assert dead(floor, "B:1-2")["reactions"] == approx([4.5, 1.5])


def test_a_point_load_goes_to_a_column_else_a_beam_else_the_joists():
    loads = [
        {"id": str(n), "at": at, "load": load}
        for n, (at, load) in enumerate((([0, 0], 100), ([3, 0], 10), ([2, 2], 6)))
    ]
    floor = lowest(plus(bays(), point_loads=loads), **BARE)
    assert (dead(floor, "1:A-B")["max_moment"], dead(floor, "A:1-2")["total"]) == approx((15, 4))
    assert floor["columns"]["A1"]["axial"]["D"] == approx(100 + 5 + 2)


def test_a_varying_line_load():
    floor = lowest(plus(bays(), line_loads=[beam("q", (6, 0), (0, 0), load=0, end_load=9)]), **BARE)
    assert dead(floor, "1:A-B")["reactions"] == approx([18, 9])


def test_a_planted_column_stands_on_a_beam():
    floor = lowest(bays() | {"panels": []}, bays(xs=(0, 2, 6)))
    assert dead(floor, "1:A-B")["max_moment"] == approx(30 * 2 * 4 / 6)
    assert floor["columns"]["A1"]["axial"]["D"] == approx(10 + 20)


def test_a_founded_column_goes_straight_to_the_ground():
    upper = bays(xs=(0, 6, 10))
    upper["columns"][4]["founded"] = upper["columns"][5]["founded"] = True
    taken = results(bays(), upper)
    assert {(each["floor"], each["id"]) for each in taken.data["foundation"]} >= {("2", "C1"), ("1", "A1")}
    assert taken.data["balance"]["D"]["foundation"] == approx(5 * (24 + 40))


def test_bearing_walls_hand_their_load_down_in_its_own_shape():
    walls = [beam(f"W{x}", (x, 0), (x, 4), assembly="wall") for x in (0, 6)]
    masonry = {
        "bearing_walls": walls,
        "panels": [panel("P", box(0, 0, 6, 4))],
        "beams": [beam("L", (0, 1), (6, 1), self_weight=2)],
    }
    assert lowest(masonry, masonry)["bearing_walls"]["W0"]["cases"]["D"] == approx(
        {"total": 2 * (60 + 24 + 6), "peak": 180 / 4}
    )
    on_a_frame = dead(lowest(bays(ys=(0, 2, 4)) | {"panels": []}, masonry), "A:1-2")
    assert (on_a_frame["total"], on_a_frame["max_moment"]) == approx((42 + 6, 21 / 2 + 3))


def test_two_continuous_spans():
    plan = plus(bays(ys=(0, 4, 8)), continuous=[{"id": "run", "beams": ["A:2-3", "A:1-2"]}])
    floor = lowest(plan)
    assert dead(floor, "A:1-2")["reactions"] == approx([22.5, 37.5])
    assert dead(floor, "A:1-2")["max_moment"] == approx(30)
    assert (floor["columns"]["A2"]["axial"]["D"], floor["columns"]["A2"]["tributary_area"]) == approx((75, 12))


def test_a_continuous_cantilever_relieves_its_back_span():
    plan = plus(
        bays() | {"panels": []},
        beams=[beam("K", (6, 0), (8, 0), cantilever=True)],
        point_loads=[{"id": "P", "at": [8, 0], "load": 30}],
        continuous=[{"id": "run", "beams": ["1:A-B", "K"]}],
    )
    floor = lowest(plan)
    assert (floor["columns"]["A1"]["axial"]["D"], floor["columns"]["B1"]["axial"]["D"]) == approx((-10, 40))


def test_points_within_10_mm_are_one_point():
    plan = bays()
    plan["beams"][0]["to"], plan["panels"][0]["outline"][2] = [6.006, 0.008], [5.994, 4.003]
    plan["beams"].append(beam("S", (3, 0.007), (3, 4.009)))
    taken = results(plan)
    assert (taken.problems, taken.floor("1")["panels"]["PA1"]["area"]) == ([], approx(24))
    assert dead(taken.floor("1"), "S")["total"] == approx(60)
