"""Members have width: what is within it rests on them, and a near miss is warned of."""

import pytest
from pytest import approx

from calculations.problems import BuildingError
from tests.calculations.loadpath.frames import Solved, columns, loaded, point
from tests.calculations.sketches import bays, beam, dead, fault_file, lowest, plus, results, wall

WIDE = {"wide": {"width": 0.8, "depth": 0.8}, "slim": {"width": 0.2, "depth": 0.2}}


def mend_of(problem):
    return problem.mend.collection, problem.mend.element, dict(problem.mend.changes)


def test_a_column_off_the_beam_that_passes_it():
    floor, taken = fault_file("column-offset-outward.json")
    assert floor["columns"]["B1"]["axial"]["D"] == approx(12.5 * 5)
    assert floor["beams"]["long"]["cases"]["D"]["max_moment"] == approx(12.5 * 5**2 / 8)
    [offset] = floor["eccentricities"]
    assert (offset["id"], offset["on"]["id"], offset["eccentricity"]) == ("long", "B1", approx(0.15))
    assert not taken.warnings


def test_a_wall_off_the_centre_of_its_beam():
    floor, _ = fault_file("wall-10cm-off-beam.json")
    assert (dead(floor, "A12")["peak"], dead(floor, "A12")["max_moment"]) == approx((7.5, 7.5 * 25 / 8))
    assert floor["eccentricities"][0]["eccentricity"] == approx(0.1)


@pytest.mark.parametrize(
    ("section", "offset", "share"),
    [(None, 0.2, 50), (None, 0.3, 0), ("wide", 0.39, 50), ("slim", 0.15, 50), ("slim", 0.25, 0)],
)
def test_a_column_reaches_as_far_as_its_section(section, offset, share):
    middle = {"id": "B", "at": [5, offset], "section": section, "self_weight": 0}
    frame = Solved(WIDE, columns=[*columns(A=(0, 0), C=(10, 0)), middle], beams=[loaded("b", (0, 0), (10, 0))])
    assert frame.axial["B"] == approx(share)
    mends = [mend_of(problem) for problem in frame.results.warnings if problem.mend]
    assert mends == ([] if share else [("columns", "B", {"at": (5, 0)})])


def test_a_beam_drawn_between_the_faces_of_its_columns_spans_between_their_centres():
    frame = Solved(columns=columns(A=(0, 0), B=(6, 0)), beams=[loaded("b", (0.2, 0), (5.8, 0))])
    assert frame.axial == approx({"A": 28, "B": 28})
    assert frame.dead("b")["max_moment"] == approx(28 * 3 - 28 * 1.4)


def test_panels_on_beams_drawn_to_the_faces_lose_nothing():
    plan = bays() | {"beams": [beam("A", (0, 0.2), (0, 3.8)), beam("B", (6, 0.2), (6, 3.8))]}
    assert [row["axial"]["D"] for row in lowest(plan)["columns"].values()] == approx([30] * 4)


@pytest.mark.parametrize("end", [5.85, 6, 6.15])
def test_a_beam_ends_within_the_width_of_a_girder(end):
    plan = bays() | {"panels": [], "point_loads": [point((3, 2), 60)]}
    floor = lowest(plus(plan, beams=[beam("s", (0, 2), (end, 2))]))
    assert dead(floor, "B:1-2")["total"] == approx(60 * 3 / max(end, 6))
    assert "spans" not in floor["beams"]["s"]


def test_an_end_that_just_misses_its_column_is_a_fault_with_a_mend():
    with pytest.raises(BuildingError) as caught:
        Solved(columns=columns(A=(0, 0), B=(6, 0)), beams=[loaded("b", (0, 0), (5.6, 0))])
    assert [mend_of(problem) for problem in caught.value.problems] == [("beams", "b", {"to": (6, 0)})]


def test_an_overhang_that_just_misses_a_column_is_warned_of():
    frame = Solved(columns=columns(A=(0, 0), B=(6, 0), C=(8, 0)), beams=[loaded("b", (0, 0), (7.6, 0))])
    assert ("beams", "b", {"to": (8, 0)}) in [mend_of(problem) for problem in frame.results.warnings]


def test_a_wall_that_just_misses_a_beam_is_warned_of_where_the_joists_take_it_elsewhere():
    stray = [wall("W", (0.4, 0), (0.4, 4))]
    [problem] = results(plus(bays(span="y"), walls=stray)).warnings
    assert mend_of(problem) == ("walls", "W", {"from": (0, 0), "to": (0, 4)})
    assert not results(plus(bays(span="x"), walls=stray)).warnings


def test_point_loads_and_a_wall_drawn_to_the_outer_corner_find_their_members():
    loads = [point((0.1, 2), 8), point((6.1, 4.1), 5)]
    floor = lowest(plus(bays(span="y") | {"panels": []}, point_loads=loads, walls=[wall("W", (-0.15, 0), (6, 0))]))
    assert dead(floor, "1:A-B")["total"] == approx(6 * 6.15)
    assert floor["columns"]["B2"]["axial"]["D"] == approx(5)
    assert floor["columns"]["A2"]["axial"]["D"] == approx(4)


@pytest.mark.parametrize(
    ("collection", "element"), [("columns", {"id": "X", "at": [9, 9]}), ("bearing_walls", beam("X", (9, 0), (9, 4)))]
)
def test_a_member_that_carries_nothing_is_warned_of(collection, element):
    [problem] = results(plus(bays(), **{collection: [element]})).warnings
    assert (problem.collection, problem.element) == (collection, "X")
    assert "carries nothing" in str(problem)


@pytest.mark.parametrize(("width", "shear"), [(0.3, 100 * 5.6 / 6), (0.9, 0)])
def test_a_girder_keeps_the_beam_that_may_be_outside_an_oblong_column(width, shear):
    posts = [post | {"section": "c"} for post in columns(A=(0, 0), B=(6, 0), C=(0, 4), D=(6, 4))]
    beams = [beam("G", (0, 0), (6, 0)), beam("H", (0, 4), (6, 4)), loaded("S", (0.4, 0), (0.4, 4), 50)]
    frame = Solved({"c": {"width": width, "depth": 0.9}}, columns=posts, beams=beams)
    assert frame.dead("G")["max_shear"] == approx(shear)


def test_short_cantilevers_keep_the_edge_beam_that_may_be_outside_oblong_columns():
    posts = [post | {"section": "c"} for post in columns(A=(0, 0), B=(0, 4), C=(0, 8))]
    beams = [beam(f"K{y}", (0, y), (0.4, y), cantilever=True) for y in (0, 4, 8)] + [loaded("E", (0.4, 0), (0.4, 8))]
    frame = Solved({"c": {"width": 0.3, "depth": 0.9}}, columns=posts, beams=beams)
    assert [frame.dead(name)["max_moment"] for name in ("K0", "K4")] == approx([20 * 0.4, 40 * 0.4])
