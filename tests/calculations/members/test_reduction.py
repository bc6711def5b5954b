from math import sqrt

import pytest

from tests.calculations.sketches import bays, beam, box, lowest, panel, plus, results, without


def formula(influence_area):
    return 0.25 + 4.57 / sqrt(influence_area)


def nine_columns(occupancy=None, size=6):
    keys = {"occupancy": occupancy} if occupancy else {}
    return bays(xs=(0, size, 2 * size), ys=(0, size, 2 * size), **keys)


def ratio(column, case="L"):
    return column["axial"][case] / column["axial"][case + "0"]


def test_the_least_factor_depends_on_the_count_of_floors():
    assert ratio(lowest(nine_columns(size=12))["columns"]["B2"]) == pytest.approx(0.5)
    assert ratio(lowest(*[nine_columns(size=12)] * 2)["columns"]["B2"]) == pytest.approx(0.4)


def test_reduction_starts_at_37_square_metres_and_never_adds_load():
    assert ratio(lowest(bays(xs=(0, 6), ys=(0, 6)))["columns"]["A1"]) == 1
    assert ratio(lowest(bays(xs=(0, 3.7), ys=(0, 10)))["columns"]["A1"]) == 1
    assert ratio(lowest(bays(xs=(0, 4), ys=(0, 10)))["columns"]["A1"]) == pytest.approx(formula(40))


@pytest.mark.parametrize("use", ["parking_car", "storage"])
def test_heavy_and_parking_loads_lose_a_fifth_at_most_and_only_under_two_floors(use):
    assert ratio(lowest(nine_columns(use))["columns"]["B2"]) == 1
    two = lowest(*[nine_columns(use, size=5)] * 2)["columns"]
    assert (ratio(two["B2"]), ratio(two["A1"])) == pytest.approx((0.8, formula(4 * 12.5)))


def test_assembly_and_partition_load_is_never_reduced():
    plan = plus(nine_columns("assembly_fixed_seats"), partitions=[{"assembly": "wall", "length": 1, "height": 1}])
    axial = lowest(plan, plan, edition="1392")["columns"]["B2"]["axial"]
    assert (axial["L"], axial["Lp"]) == pytest.approx((3 * 72, 72))


def test_each_class_uses_its_own_area_and_floors():
    column = lowest(nine_columns("parking_car"), nine_columns("office"), nine_columns("roof_ordinary"))["columns"]["B2"]
    assert column["tributary_area"] == pytest.approx(108)
    assert column["axial"]["L"] == pytest.approx(3 * 36 + 2.5 * 36 * formula(144))
    assert column["axial"]["Lr"] == pytest.approx(1.5 * 36 * (1.2 - 0.0111 * 36))


def test_mixed_uses_are_weighted_by_area():
    plan = bays(xs=(0, 8, 10), occupancy={"live": 5})
    plan["panels"][1]["occupancy"] = {"live": 3.5}
    row = lowest(plan)["beams"]["B:1-2"]
    assert row["cases"]["L0"]["total"] / row["tributary_area"] == pytest.approx(4.7)


def test_a_one_way_slab_is_capped_at_one_and_a_half_spans():
    slab = lowest(bays(xs=(0, 3), ys=(0, 6)))["panels"]["PA1"]["slab"]
    assert (slab["tributary_area"], slab["kll"], slab["L"]) == pytest.approx((13.5, 1, 2))
    assert lowest(bays(xs=(0, 6), ys=(0, 12)))["panels"]["PA1"]["slab"]["L"] == pytest.approx(2 * formula(54))


def test_kll_comes_from_the_geometry():
    plan = plus(nine_columns(), panels=[panel("out", box(12, 0, 13, 12))])
    floor = lowest(plan)
    assert {name: floor["columns"][name]["kll"] for name in ("A1", "A2", "B2", "C1", "C2")} == {
        "A1": 4,
        "A2": 4,
        "B2": 4,
        "C1": 2,
        "C2": 3,
    }
    assert [floor["beams"][name]["kll"] for name in ("A:1-2", "B:1-2", "C:1-2")] == [2, 2, 1]


def test_a_cantilever_beam_counts_as_a_cantilever_slab():
    floor = lowest(plus(nine_columns(), beams=[beam("out", (12, 6), (13, 6), cantilever=True)]))
    assert (floor["beams"]["out"]["kll"], floor["columns"]["C2"]["kll"]) == (1, 3)


def test_a_column_takes_the_smallest_kll_of_its_floors_unless_overridden():
    upper, lower = plus(nine_columns(), panels=[panel("out", box(12, 0, 13, 12))]), nine_columns()
    assert lowest(lower, upper)["columns"]["C1"]["kll"] == 2
    assert results(upper, lower).floor("2")["columns"]["C1"]["kll"] == 4
    lower["columns"][6]["kll"] = 3
    taken = results(lower, upper)
    assert taken.floor("1")["columns"]["C1"]["kll"] == 3
    assert [(each["value"], each["replaces"]) for each in taken.data["overrides"]] == [(3, 2)]


def test_kll_passes_through_a_transfer_beam():
    upper = plus(bays((0, 6), (0, 6), "y"), panels=[panel("out", box(0, 6, 6, 7.5), "y")])
    assert lowest(bays((0, 6), (0, 8)), upper)["columns"]["A2"]["kll"] == 2


def test_neither_a_long_wall_nor_a_panel_over_many_bays_earns_a_reduction():
    walls = {
        "bearing_walls": [beam(f"W{x}", (x, 0), (x, 30)) for x in (0, 5)],
        "panels": [panel("P", box(0, 0, 5, 30))],
    }
    assert lowest(walls)["bearing_walls"]["W0"]["cases"]["L"]["peak"] == pytest.approx(5)
    whole = nine_columns(size=5) | {"panels": [panel("P", box(0, 0, 10, 10), "two-way")]}
    assert lowest(whole)["panels"]["P"]["slab"]["L"] == 2


def test_a_transfer_beam_counts_the_floors_that_stand_on_it():
    upper = bays(xs=(0, 20, 40), ys=(0, 20))
    row = lowest(without(bays(xs=(0, 40), ys=(0, 20)), "panels", "PA1"), upper, upper)["beams"]["1:A-B"]
    assert (row["tributary_area"], row["reduction"]["floors"]) == pytest.approx((400, 2))
    assert row["cases"]["L"]["total"] == pytest.approx(800 * formula(800))


@pytest.mark.parametrize(
    ("area", "slope", "expected"),
    [(18, 33, 1.5), (36, 0, 1.5 * 0.8004), (54, 0, 0.9), (10, 50, 1.35), (10, 100, 0.9), (60, 120, 0.6)],
)
def test_roof_reduction(area, slope, expected):
    row = lowest(bays(xs=(0, 2), ys=(0, area), occupancy="roof_ordinary", slope=slope))["beams"]["A:1-2"]
    assert row["cases"]["Lr"]["total"] / area == pytest.approx(expected)


def test_a_light_roof_is_left_as_it_is():
    assert ratio(lowest(nine_columns("roof_light", 10))["columns"]["B2"], "Lr") == 1


def test_1388_takes_the_greater_of_area_and_count():
    floor = bays(xs=(0, 5), ys=(0, 6))
    assert ratio(lowest(*[floor] * 4, edition="1388")["columns"]["A1"]) == pytest.approx(0.7)
    assert ratio(lowest(bays(xs=(0, 10), ys=(0, 12)), edition="1388")["columns"]["A1"]) == pytest.approx(
        1 - 0.152, abs=5e-4
    )
    assert ratio(lowest(*[floor] * 8, edition="1388")["columns"]["A1"]) == pytest.approx(0.5)
    assert (
        ratio(lowest(*[nine_columns({"live": 4.5, "reduction": "normal"})] * 3, edition="1388")["columns"]["B2"]) == 1
    )
