"""Overhanging and skew joists, and panels and patches within a beam's width. The floor weighs 5 kN/m²."""

import pytest

from tests.calculations.sketches import bays, beam, box, dead, fault_file, lowest, panel, plus, results, wall, without


def warnings_of(taken, collection="panels"):
    return [each for each in taken.warnings if each.collection == collection]


def test_an_overhang_keeps_the_textbooks_rule_and_is_warned_of():
    floor, taken = fault_file("overhang-backspan.json")
    assert dead(floor, "1AB")["peak"] == pytest.approx(25)
    [warning] = warnings_of(taken)
    assert (warning.element, warning.mend.changes) == ("P", (("continuous_joists", True),))


@pytest.mark.parametrize(
    "panels",
    [
        [panel("P", box(0, -1.5, 5, 4), "y", continuous_joists=True)],
        [panel("P", box(0, 0, 5, 4), "y"), panel("K", box(0, -1.5, 5, 0), "y", continuous_joists=True)],
        [panel("P", box(0, 0, 5, 4), 270, continuous_joists=True), panel("K", box(0, -1.5, 5, 0), "y")],
    ],
)
def test_continuous_joists_lever_against_their_back_span(panels):
    taken = results(bays((0, 5), (0, 4)) | {"panels": panels, "walls": [wall("W", (0, -1.5), (5, -1.5))]})
    floor, near = taken.floor("1"), (5 * 5.5**2 / 2 + 6 * 5.5) / 4
    assert dead(floor, "1:A-B")["peak"] == pytest.approx(near)
    assert dead(floor, "2:A-B")["total"] == pytest.approx(5 * (5 * 5.5 + 6 - near))
    assert floor["beams"]["1:A-B"]["tributary_area"] == pytest.approx(5 * 3.5)
    assert not warnings_of(taken)


def test_a_short_overhang_is_not_warned_of():
    # It would add 1.5² / 2 / 4 to 3.5: 8 %.
    assert not warnings_of(results(bays((0, 5), (0, 4)) | {"panels": [panel("P", box(0, -1.5, 5, 4), "y")]}))


def consoles(outline, span):
    arms = [beam("K1", (0, 4), (0, 5.5), cantilever=True), beam("K2", (6, 4), (6, 5.5), cantilever=True)]
    return results(plus(bays(span="y"), beams=arms, panels=[panel("K", outline, span)]))


@pytest.mark.parametrize("span", [2, -2, 0.05, 184])
def test_joists_a_few_degrees_off_a_free_side_run_with_it(span):
    taken = consoles(box(0, 4, 6, 5.2), span)
    for name in ("K1", "K2"):
        assert (dead(taken.floor("1"), name)["peak"], dead(taken.floor("1"), name)["total"]) == pytest.approx((15, 18))
    assert not warnings_of(taken)


def test_a_wedge_along_a_slanting_free_side_rests_on_the_last_joist():
    taken = consoles([[0, 4], [6, 4], [6, 5.2], [0, 5.5]], "x")
    # The wedge weighs 4.5, and its centre is a third of the way across.
    assert [dead(taken.floor("1"), name)["total"] for name in ("K1", "K2")] == pytest.approx([21, 19.5])
    assert dead(taken.floor("1"), "K1")["peak"] < 15.1
    assert not warnings_of(taken)


@pytest.mark.parametrize(("span", "area"), [("y", 5.7 * 3.7 / 2), ("two-way", (5.7 + 2) / 2 * 1.85)])
def test_a_panel_drawn_to_the_faces_of_its_beams_rests_on_them(span, area):
    taken = results(bays() | {"panels": [panel("P", box(0.15, 0.15, 5.85, 3.85), span)]})
    assert dead(taken.floor("1"), "1:A-B")["total"] == pytest.approx(5 * area)
    assert not warnings_of(taken) + warnings_of(taken, "beams")


def test_a_panel_drawn_to_the_outer_faces_loads_the_beams_along_its_joists_with_their_own_strip():
    floor = lowest(bays() | {"panels": [panel("P", box(-0.15, -0.15, 6.15, 4.15), "y")]})
    assert dead(floor, "A:1-2")["total"] == pytest.approx(5 * 0.15 * 4.3, rel=0.05)
    assert floor["columns"]["A1"]["axial"]["D"] == pytest.approx(5 * 6.3 * 4.3 / 4)


def test_a_near_miss_is_mended_on_every_side_at_once():
    [warning] = warnings_of(results(bays() | {"panels": [panel("P", box(0, 0, 5.5, 3.6), "two-way")]}))
    [(key, outline)] = warning.mend.changes
    assert (key, [list(point) for point in outline]) == ("outline", [pytest.approx(point) for point in box(0, 0, 6, 4)])


@pytest.mark.parametrize(("low", "high", "far"), [(-0.15, 0.15, 0), (0.05, 0.2, 0), (-0.2, 1, 40 * 0.5 / 4)])
def test_a_patch_within_a_beams_width_is_on_that_beam(low, high, far):
    patch = {"id": "Q", "outline": box(1, low, 5, high), "load": 10}
    floor = lowest(plus(bays(span="y"), patch_loads=[patch]))
    assert dead(floor, "2:A-B")["total"] == pytest.approx(60 + far)
    assert dead(floor, "1:A-B")["total"] == pytest.approx(60 + 40 * (high - low) - far)


def test_the_ground_between_a_curved_beam_and_its_chord_is_no_bare_bay():
    arc = [(0, 0), (1.5, -0.4), (4.5, -0.4), (6, 0)]
    facets = [beam(f"F{n}", arc[n], arc[n + 1], joined=n > 0) for n in range(3)]
    assert "beams all round" not in str(results(plus(bays(span="y"), beams=facets)).data["warnings"])


def test_a_forgotten_edge_beam_is_named_though_the_joists_are_short():
    taken = results(without(bays((0, 5), (0, 2.8, 8), "y"), "beams", "1:A-B"))
    assert any("end between A1 and B1 with no beam" in warning for warning in taken.data["warnings"])
