"""Diaphragms, overturning, the gap, walls and corners, by hand."""

import pytest
from pytest import approx

from tests.calculations.sketches import bays, plus, results, ring, wall

ROOF = bays(occupancy="roof_ordinary")
FOURTH = {"zone": 1, "soil": "II", "c": 0.2, "k": 1}  # A(1 + S) = 0.875
FIFTH = {"standard": "2800-5", "ss": 1.2, "s1": 0.45, "soil": "I", "c": 0.2, "k": 1}  # SDS = 0.8


def computed(*plans, earthquake=FOURTH, site=None, **keys):
    return results(*plans, site={"seismic": earthquake, **(site or {})}, **keys).data


@pytest.mark.parametrize(
    ("earthquake", "forces"),
    [
        (FOURTH, [24, 32]),  # V = 48, F = 16 and 32; the bounds are 21 and 42
        (FOURTH | {"c": 0.1}, [21, 21]),
        (FOURTH | {"c": 0.3}, [36, 42]),
        (FIFTH | {"c": 0.15}, [19.2, 24]),  # the bounds are 0.16 w and 0.32 w
    ],
)
def test_diaphragm_forces_and_their_bounds(earthquake, forces):
    storeys = computed(ROOF, ROOF, earthquake=earthquake)["seismic"]["x"]["storeys"]
    assert [storey["diaphragm"] for storey in storeys] == approx(forces)


def test_overturning_about_the_edge_of_the_foundation():
    # W = 240 and V = 48; M = 16 × 3 + 32 × 6 = 240.
    footing = {"footing_weight": 100, "footing_depth": 1, "footing_projection": 0.5}
    check = computed(ROOF, ROOF, earthquake=FOURTH | footing)["seismic"]["y"]["stability"]
    assert (check["resisting"], check["lateral"], check["ok"]) == (approx(340 * 2.5), approx(288), True)
    toppled = computed(ROOF, ROOF, earthquake=FOURTH | {"c": 0.5})
    assert [toppled["seismic"][axis]["stability"]["factor"] for axis in "xy"] == approx([720 / 600, 480 / 600])
    assert [each for each in toppled["warnings"] if "Overturning" in each and "along y" in each]


@pytest.mark.parametrize(("storeys", "group", "gap"), [(8, 3, 0.12), (9, 3, None), (2, 2, None)])
def test_the_gap_is_given_only_where_it_needs_no_analysis(storeys, group, gap):
    assert computed(*[ROOF] * storeys, risk_group=group)["seismic"]["storeys"][-1].get("gap") == approx(gap)


@pytest.mark.parametrize(("earthquake", "plateau"), [(FOURTH, 0.875), (FIFTH, 0.8)])
def test_the_pressure_on_walls_and_parapets(earthquake, plateau):
    walled = plus(bays(), walls=[wall("W", (0, 0), (0, 4))])
    top = plus(ROOF, walls=[wall("P", (0, 0), (0, 4), kind="parapet", height=1)])
    rows = computed(walled, bays(), walled, top, earthquake=earthquake)["seismic"]["walls"]["rows"]
    # z/H is 0.375, where the least holds; 0.875; and over 1.
    assert [row["design"] for row in rows] == approx([share * plateau * 2 for share in (0.3, 0.44, 1.2)])


def test_walls_on_the_ground_get_their_pressure_and_their_posts():
    walls = {"walls": [wall("W", (0, 0), (6, 0))]}
    plans = {"p1": plus(bays(), **walls), "p2": ROOF, "ground": walls}
    seismic = computed(bays(), ROOF, plans=plans, ground="ground")["seismic"]
    # z/H is 0.25, where the least holds, and 0.75.
    rows = [(row["floor"], row["level"], row["design"]) for row in seismic["walls"]["rows"]]
    assert rows == [("", 1.5, approx(0.3 * 0.875 * 2)), ("1", 4.5, approx(0.4 * 0.875 * 2))]
    assert [(plan["floors"], plan["walls"][0]["posts"]) for plan in seismic["plans"]] == [([""], 1), (["1"], 1)]


def test_a_wall_takes_the_factored_wind_where_that_is_greater_and_a_partition_never():
    walls = [wall("W", (0, 0), (0, 4)), wall("N", (3, 0), (3, 4), kind="partition")]
    data = computed(plus(bays(), walls=walls), ROOF, site={"wind": {"speed": 130}})
    worst = max(abs(row["net"]) for row in data["wind"]["cladding"] if row["zone"].startswith("wall"))
    assert [row["design"] for row in data["seismic"]["walls"]["rows"]] == approx([1.6 * worst, 0.4 * 0.875 * 2])


def test_walls_too_long_or_too_tall_between_columns():
    plan = bays((0, 4.3, 13), (0, 4))
    plan["columns"] = [column | {"section": "C"} for column in plan["columns"]]
    walls = [
        wall("south", (0, 0), (7, 0)),
        wall("on", (7, 0), (13, 0)),
        wall("short", (0, 0), (0, 4)),
        wall("tall", (13, 0), (13, 4), height=3.6),
    ]
    sections = {"C": {"material": "concrete_reinforced", "width": 0.4, "depth": 0.4}}
    [marked] = computed(plus(plan, walls=walls), plan, sections=sections)["seismic"]["plans"]
    found = [(each["ids"], round(each["length"], 6), each["posts"], each["ties"]) for each in marked["walls"]]
    assert found == [(["south", "on"], 8.3, 2, 0), (["tall"], 3.6, 0, 1)]


@pytest.mark.parametrize(
    ("outline", "corners"),
    [
        ([(0, 0), (10, 0), (10, 5), (7, 5), (7, 10), (0, 10)], [[7, 5, 0.3, 0.5]]),
        ([(0, 10), (7, 10), (7, 5), (10, 5), (10, 0), (0, 0)], [[7, 5, 0.3, 0.5]]),
        ([(0, 0), (10, 0), (10, 5), (8, 5), (8, 10), (0, 10)], []),
        ([(0, 0), (10, 0), (10, 10), (5, 9.5), (0, 10)], []),
    ],
)
def test_a_re_entrant_corner_is_over_a_fifth_of_the_plan_both_ways(outline, corners):
    seismic = computed(ring(outline))["seismic"]
    found = [[*each["at"], *each["shares"]] for plan in seismic["plans"] for each in plan["corners"]]
    assert (found, seismic["irregular_in_plan"]) == ([approx(each) for each in corners], bool(corners))
