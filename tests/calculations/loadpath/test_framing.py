"""Beams as people draw them, each against statics by hand."""

import pytest
from pytest import approx

from calculations.members.beam_shape import Shape
from calculations.problems import BuildingError
from tests.calculations.loadpath.frames import Solved, columns, loaded, point
from tests.calculations.sketches import NORMAL, bays, beam, box, lowest, panel, plus, results, without

FRAME = {key: bays()[key] for key in ("columns", "beams")}


def framed(*beams, **lists):
    """A bare bay of 6 by 4 m, and more."""
    return Solved(**plus(FRAME, beams=beams, **lists))


def test_one_beam_over_several_columns_equals_its_spans_drawn_apart():
    apart = bays(xs=(0, 5, 12), ys=(0, 12), span="y")
    whole = plus(without(apart, "beams", "1:A-B", "1:B-C"), beams=[beam("long", (0, 0), (12, 0))])
    first, second = lowest(apart), lowest(whole)
    assert second["columns"] == first["columns"]
    row = second["beams"]["long"]
    assert list(row["spans"].values()) == [first["beams"]["1:A-B"], first["beams"]["1:B-C"]]
    assert [(each["position"], each["on"], each["cases"]["D"]) for each in row["supports"]] == [
        (0, "A1", approx(75)),
        (5, "B1", approx(180)),
        (12, "C1", approx(105)),
    ]
    figures = row["cases"]["D"]
    assert [figures[key] for key in ("total", "peak", "max_moment", "max_shear")] == approx([360, 30, 30 * 49 / 8, 105])
    assert figures["reactions"] == approx([75, 105])


def test_one_beam_over_several_columns_can_be_made_continuous():
    plan = {"columns": columns(A=(0, 0), B=(4, 0), C=(8, 0)), "beams": [loaded("b", (0, 0), (8, 0))]}
    assert Solved(**plan, continuous=[{"id": "R", "beams": ["b"]}]).axial == approx({"A": 15, "B": 50, "C": 15})


def test_one_beam_over_several_walls():
    walls = [beam("W0", (0, -1), (0, 1)), beam("W4", (4, -1), (4, 1)), beam("T", (7, 0), (7, 3))]
    frame = Solved(bearing_walls=walls, beams=[loaded("b", (0, 0), (8, 0))])
    assert [frame.dead(name)["total"] for name in ("W0", "W4", "T")] == approx([20, 20 + 40 / 3, 80 / 3])


@pytest.mark.parametrize("ends", [((0, 0), (7.5, 0)), ((7.5, 0), (0, 0))])
def test_an_overhang_lifts_the_far_end_of_its_back_span(ends):
    frame = Solved(columns=columns(A=(0, 0), B=(6, 0)), beams=[loaded("b", *ends)])
    assert frame.axial == approx({"A": 28.125, "B": 46.875})
    assert frame.dead("b")["max_moment"] == approx(28.125**2 / 20)
    assert not frame.warnings
    shape = Shape.of(frame.results.detail("beam", "1", "b").data, {"D": 1})
    x, moment, _ = shape.greatest_moment()
    assert (x if ends[0] == (0, 0) else 7.5 - x, moment) == approx((2.8125, 28.125**2 / 20))
    assert min(moment for _, _, moment in shape.curves()) == approx(-11.25)


def test_a_beam_overhangs_at_both_ends_and_on_both_sides_of_one_column():
    assert Solved(columns=columns(A=(1, 0), B=(5, 0)), beams=[loaded("b", (0, 0), (7, 0))]).axial == approx(
        {"A": 26.25, "B": 43.75}
    )
    assert Solved(columns=columns(A=(1, 0)), beams=[loaded("b", (0, 0), (3, 0))]).axial == approx({"A": 30})


@pytest.mark.parametrize(
    "beams",
    [[loaded("s", (0, 2), (7.5, 2))], [loaded("s", (0, 2), (6, 2)), loaded("k", (6, 2), (7.5, 2), cantilever=True)]],
)
def test_an_overhang_past_a_girder_drawn_as_one_piece_or_marked(beams):
    frame = framed(*beams)
    assert frame.axial == approx({"A1": 14.0625, "A2": 14.0625, "B1": 23.4375, "B2": 23.4375})
    assert "torque" not in frame.floor["beams"]["B:1-2"]


def test_a_cantilever_on_a_column_leaves_the_span_behind_it_alone():
    frame = framed(loaded("k", (6, 0), (7.5, 0), cantilever=True))
    assert frame.axial == approx({"A1": 0, "A2": 0, "B1": 15, "B2": 0})


def test_a_cantilever_twists_the_girder_that_it_springs_from():
    frame = framed(loaded("k", (6, 1), (8, 1), cantilever=True))
    assert (frame.axial["B1"], frame.axial["B2"]) == approx((15, 5))
    assert frame.torque("B:1-2") == approx(20 * 3 / 4)
    assert frame.floor["beams"]["B:1-2"]["torque"]["max_torque"] == approx(1.4 * 15)


def test_a_skew_cantilever_also_bends_its_girder():
    # 50 kN acts at (8, 3): 1 m along the girder from the root and 2 m off it.
    frame = framed(beam("k", (6, 2), (8, 3), cantilever=True), point_loads=[point((8, 3), 50)])
    assert (frame.axial["B1"], frame.axial["B2"]) == approx((12.5, 37.5))
    assert frame.dead("B:1-2")["max_moment"] == approx(37.5 * 2)
    assert frame.torque("B:1-2") == approx(50)


def test_the_torque_of_a_secondary_beam_bends_the_girders_that_hold_it():
    inner = [beam("s", (2, 0), (2, 4)), beam("k", (2, 2), (3.5, 2), cantilever=True)]
    frame = framed(*inner, point_loads=[point((3.5, 2), 60)])
    assert frame.axial == approx({"A1": 12.5, "A2": 12.5, "B1": 17.5, "B2": 17.5})


def test_a_cantilever_springs_from_a_wall():
    frame = Solved(bearing_walls=[beam("W", (0, 0), (0, 4))], beams=[loaded("k", (0, 1), (1.5, 1), cantilever=True)])
    assert (frame.dead("W")["total"], frame.torque("W"), frame.dead("k")["max_moment"]) == approx((15, 11.25, 11.25))


@pytest.mark.parametrize("marked", [True, False])
def test_an_edge_beam_over_the_tips_of_cantilevers(marked):
    posts = columns(**{f"{name}{x}": (x, y) for x in (0, 4, 10) for name, y in (("A", 0), ("B", 5))})
    if marked:
        beams = [beam(f"m{x}", (x, 0), (x, 5)) for x in (0, 4, 10)]
        beams += [beam(f"k{x}", (x, 5), (x, 6), cantilever=True) for x in (0, 4, 10)]
    else:
        beams = [beam(f"m{x}", (x, 0), (x, 6)) for x in (0, 4, 10)]
    frame = Solved(columns=posts, beams=[*beams, loaded("edge", (0, 6), (10, 6))])
    lever = 1 if marked else 6 / 5
    assert [frame.axial[f"B{x}"] for x in (0, 4, 10)] == approx([20 * lever, 50 * lever, 30 * lever])


def test_a_corner_console_passes_no_shear_at_its_corner():
    arms = [((6, 0), (7.5, 0)), ((6, 4), (7.5, 4)), ((6, 4), (6, 5.5)), ((0, 4), (0, 5.5))]
    beams = [beam(f"k{number}", *ends, cantilever=True) for number, ends in enumerate(arms)]
    frame = framed(*beams, loaded("east", (7.5, 0), (7.5, 5.5)), loaded("north", (0, 5.5), (7.5, 5.5)))
    assert frame.axial == approx({"A1": 0, "B1": 17.1875, "B2": 37.8125 + 46.875, "A2": 28.125})


def test_a_secondary_beam_rests_on_the_girder_that_it_crosses():
    plan = bays(xs=(0, 4, 10)) | {"panels": []}
    frame = Solved(**plus(plan, beams=[loaded("s", (0, 2), (10, 2))]))
    assert [frame.dead(f"{line}:1-2")["total"] for line in "ABC"] == approx([20, 50, 30])
    assert len(frame.warnings) == 1


def crossed(secondary=None, **tie):
    """A beam of 6 m under 15 kN/m, on two girders, crosses a beam between two columns at its middle."""
    plan = without(bays(xs=(0, 3, 6)), "beams", "B:1-2") | {"panels": []}
    plan = plus(
        plan, beams=[beam("T", (3, 0), (3, 4), **tie), beam("s", (0, 2), (6, 2), self_weight=15, **secondary or {})]
    )
    taken = results(plan)
    return taken.floor("1")["beams"]["s"]["cases"]["D"]["max_moment"], [
        each for each in taken.warnings if "cross" in str(each.text)
    ]


def test_a_guess_at_which_of_two_crossing_beams_carries_is_warned_of_until_it_is_settled():
    moment, [warning] = crossed()
    assert (moment, warning.element, warning.mend.changes) == (approx(15 * 9 / 8), "T", (("carries_crossing", True),))
    for tie, expected in ((True, 15 * 9 / 8), (False, 15 * 36 / 8)):
        assert crossed(carries_crossing=tie) == (approx(expected), [])
    assert [len(crossed({"depth": 0.3}, depth=depth)[1]) for depth in (0.2, 0.3, 0.5)] == [1, 1, 0]


@pytest.mark.parametrize(("carries", "moment"), [(True, 10 * 9 / 8), (False, 10 * 36 / 8)])
def test_a_marked_beam_settles_a_crossing_that_would_go_by_stiffness(carries, moment):
    frame = framed(loaded("s", (0, 2), (6, 2)), beam("T", (3, 0), (3, 4), carries_crossing=carries))
    assert (frame.dead("s")["max_moment"], frame.warnings) == (approx(moment), [])


def test_ring_beams_on_masonry_hand_their_weight_down_and_span_the_gaps():
    walls = [beam("S1", (0, 0), (2, 0)), beam("S2", (4, 0), (6, 0)), beam("N", (0, 4), (6, 4))]
    rings = [loaded("south", (0, 0), (6, 0), 2), loaded("north", (0, 4.1), (6, 4.1), 2)]
    frame = Solved(bearing_walls=walls, beams=rings, panels=[panel("P", box(0, 0, 6, 4), "y", occupancy=NORMAL)])
    assert [frame.dead(name)["total"] for name in ("S1", "S2", "N")] == approx([36, 36, 72])
    assert frame.dead("south")["max_moment"] == approx(12 * 2**2 / 8)
    assert (frame.dead("north")["max_moment"], frame.dead("N")["peak"]) == approx((0, 12))


@pytest.mark.parametrize("column", ["A1", "B1", "B2"])
def test_a_forgotten_column_stays_a_fault(column):
    with pytest.raises(BuildingError, match="has no support"):
        results(without(bays(xs=(0, 5, 10), ys=(0, 4, 8)), "columns", column))


def test_a_long_overhang_is_warned_of():
    [warning] = Solved(columns=columns(A=(0, 0), B=(6, 0)), beams=[loaded("b", (0, 0), (10, 0))]).warnings
    assert "overhangs by 4 m" in warning


def test_a_beam_ends_on_the_level_beam_over_a_sloping_one():
    floor = results(
        FRAME, plus(FRAME, beams=[beam("ramp", (0, 0), (0, 4), lower_end="from"), loaded("s", (0, 2), (6, 2))])
    ).floor("2")
    assert [floor["beams"][name]["cases"]["D"]["total"] for name in ("A:1-2", "ramp")] == approx([30, 0])


def test_a_long_beam_that_crosses_another_a_little_askew_does_not_lie_along_it():
    lines = [loaded("across", (0, 10), (8, 10)), loaded("long", (4, 0), (4.012, 20), 0)]
    axial = Solved(columns=columns(A=(0, 10), B=(8, 10), C=(4, 0), D=(4.012, 20)), beams=lines).axial
    assert (axial["A"], axial["C"], sum(axial.values())) == approx((axial["B"], axial["D"], 80), rel=0.002)
