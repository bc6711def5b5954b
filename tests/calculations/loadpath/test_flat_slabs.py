"""Two-way panels that rest straight on columns and walls. The floor weighs 5 kN/m²."""

import math

import pytest

from calculations.problems import BuildingError
from tests.calculations.random_plans import sides
from tests.calculations.sketches import bays, beam, box, fault_file, lowest, panel, plus, results, without


def flat(xs, ys, **lists):
    """A panel for each bay, and no beams."""
    return bays(xs, ys, "two-way") | {"beams": [], **lists}


def areas(floor):
    return {name: row["tributary_area"] for name, row in floor["columns"].items()}


@pytest.mark.parametrize("panels", [{}, {"panels": [panel("P", box(0, 0, 10, 9), "two-way")]}])
def test_each_column_takes_the_ground_halfway_to_the_next(panels):
    floor = lowest(flat((0, 6, 10), (0, 4, 9), **panels))
    widths, depths = {"A": 3, "B": 5, "C": 2}, {"1": 2, "2": 4.5, "3": 2.5}
    assert areas(floor) == pytest.approx({a + n: widths[a] * depths[n] for a in widths for n in depths})
    assert floor["columns"]["B2"]["axial"]["D"] == pytest.approx(112.5)


def test_a_slab_with_no_beams_rests_on_its_columns():
    floor, taken = fault_file("panel-without-beams.json")
    assert [row["axial"]["D"] for row in floor["columns"].values()] == pytest.approx([30] * 4)
    assert not [each for each in taken.warnings if each.collection in ("panels", "columns")]


def test_joists_with_no_beam_are_a_fault():
    with pytest.raises(BuildingError, match="reach no beam"):
        lowest(bays() | {"beams": []})


def test_a_column_of_the_next_panel_takes_the_ground_that_is_nearest_to_it():
    halves = [panel("L", box(0, 0, 5, 4), "two-way"), panel("R", box(5, 0, 6, 4), "two-way")]
    assert list(areas(lowest(flat((0, 6), (0, 4), panels=halves))).values()) == pytest.approx([6] * 4)


def test_a_column_counts_while_the_slab_reaches_its_section():
    floor = lowest(flat((0, 6), (0, 4), panels=[panel("P", box(0.2, 0.2, 5.8, 3.8), "two-way")]))
    assert list(areas(floor).values()) == pytest.approx([2.8 * 1.8] * 4)


def test_a_column_inside_beams_takes_the_ground_within_four_parabolas():
    # Of a square of side 2a, the ground nearer to its centre than to its sides is 4a²(4√2 − 5)/3.
    floor = lowest(plus(bays((0, 8), (0, 8), "two-way"), columns=[{"id": "X", "at": [4, 4]}]))
    inner = 4 * 16 * (4 * math.sqrt(2) - 5) / 3
    assert areas(floor)["X"] == pytest.approx(inner)
    assert floor["beams"]["1:A-B"]["tributary_area"] == pytest.approx((64 - inner) / 4)


def test_a_closed_core_takes_what_is_inside_it_once():
    core = [beam(f"S{n}", *ends) for n, ends in enumerate(sides(box(5, 5, 7, 7)))]
    taken = results(flat((0, 12), (0, 12), bearing_walls=core))
    assert taken.data["balance"]["D"] == pytest.approx({"applied": 720, "foundation": 720})
    # The line halfway between a column and the core's corner cuts off a triangle with sides of 5.
    assert areas(taken.floor("1"))["A1"] == pytest.approx(12.5)


def test_a_round_slab_on_any_number_of_facets():
    points = [(5 * math.cos(n * math.tau / 60), 5 * math.sin(n * math.tau / 60)) for n in range(60)]
    walls = [beam(f"S{n}", *ends) for n, ends in enumerate(sides(points))]
    floor = lowest({"bearing_walls": walls, "panels": [panel("P", points, "two-way")]})
    sector = 25 * math.sin(math.tau / 60) / 2
    assert [row["tributary_area"] for row in floor["bearing_walls"].values()] == pytest.approx([sector] * 60)


@pytest.mark.parametrize(("out", "factors"), [(0.25, [4, 4, 4]), (1.5, [2, 3, 4])])
def test_an_overhang_lowers_the_element_factor_of_corner_and_edge_columns(out, factors):
    slab = panel("P", box(-out, -out, 14 + out, 14 + out), "two-way")
    columns = lowest(flat((0, 7, 14), (0, 7, 14), panels=[slab]))["columns"]
    assert [columns[name]["kll"] for name in ("A1", "B1", "B2")] == factors
    assert columns["B2"]["axial"]["L"] == pytest.approx(2 * 49 * (0.25 + 4.57 / 14))


@pytest.mark.parametrize(
    ("sizes", "message"), [((6, 6), "overhangs its supports by 4.24"), ((4, 3), "do not surround")]
)
def test_a_forgotten_column_is_warned_of(sizes, message):
    plan = without(flat((0, sizes[0]), (0, sizes[1])), "columns", "B2")
    assert message in results(plan).data["warnings"][0]
