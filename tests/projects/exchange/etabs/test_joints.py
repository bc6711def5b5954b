"""Rigid joints and releases, as the load path takes them."""

import math

import pytest
from pytest import approx

from tests.projects.exchange.etabs.drafting import Draft, box
from tests.projects.exchange.etabs.test_importer import HINGED, uniform


def cantilevers(outcome):
    return [beam.id for beam in outcome.plan.beams if beam.cantilever]


@pytest.mark.parametrize("ends", [((3, 0), (3, -1.5)), ((3, -1.5), (3, 0))])
def test_a_free_ended_beam_is_a_cantilever_from_a_girder(ends):
    outcome = Draft().bay(0, 0, 6, 4).line(*ends, load=uniform(2)).imported()
    assert (cantilevers(outcome), outcome.foundation()[0, 0]) == (["B5"], approx(1.5))


def test_a_cantilever_may_turn_a_corner_from_a_wall():
    draft = Draft().wall((0, 0), (4, 0)).line((2, 0), (2, 1.5)).line((3, 1.5), (2, 1.5), load=uniform(2))
    assert (cantilevers(draft.imported()), draft.imported().total()) == (["B1", "B2"], approx(2))


def test_a_beam_balanced_on_one_girder_is_two_cantilevers():
    outcome = Draft().columns((0, 0), (6, 0)).line((0, 0), (6, 0)).line((2, -1), (2, 2), load=uniform(2)).imported()
    assert outcome.foundation() == approx({(0, 0): 4, (6, 0): 2})


def test_every_cantilever_of_a_balcony_carries_its_edge_beam():
    draft = Draft().columns((0, 0), (4, 0), (8, 0))
    for x in (0, 4, 8):
        draft.line((x, 0), (x, 1.5))
    outcome = draft.line((0, 1.5), (4, 1.5), load=uniform(2)).line((4, 1.5), (8, 1.5), load=uniform(2)).imported()
    assert outcome.foundation() == approx({(0, 0): 4, (4, 0): 8, (8, 0): 4})
    assert [beam.id for beam in outcome.plan.beams] == ["B1", "B2", "B3", "B4", "B5"]


def test_a_hinged_link_hangs_between_two_stubs():
    draft = Draft().columns((0, 0), (8, 0)).line((0, 0), (1, 0)).line((6, 0), (8, 0))
    assert draft.line((1, 0), (6, 0), more=HINGED, load=uniform(2)).imported().foundation() == approx(
        {(0, 0): 5, (8, 0): 5}
    )


def test_a_cranked_beam_between_two_pins_is_one_beam():
    draft = Draft().columns((0, 0), (2, 2)).line((0, 0), (2, 0), more='RELEASE "M3I"', load=uniform(2))
    outcome = draft.line((2, 2), (2, 0), more='RELEASE "M3I"', load=uniform(2)).imported()
    assert outcome.foundation() == approx({(0, 0): 4, (2, 2): 4})


@pytest.mark.parametrize(
    "draft",
    [
        Draft().columns((0, 0)).line((0, 0), (1.5, 0), more='RELEASE "M3I"'),
        Draft().columns((0, 0), (8, 0)).line((0, 0), (4, 0), more=HINGED).line((4, 0), (8, 0), more=HINGED),
        Draft().columns((0, 0)).line((0, 0), (1, 0), more='RELEASE "M3J"').line((1, 0), (1, 1)),
    ],
)
def test_a_mechanism_is_a_fault(draft):
    assert "has no support" in str(draft.imported().results.errors[0])


@pytest.mark.parametrize(
    ("root", "tip", "storey"), [((0, 0, 1.5), (1.5, 0), 1), ((1.5, 0), (0, 0), 2)], ids=("strut", "tie")
)
def test_a_pinned_console_on_a_brace_loads_its_column(root, tip, storey):
    draft = Draft(2).columns((0, 0), (-4, 0)).columns((0, 0), storey=2).line((-4, 0), (0, 0), more=HINGED)
    draft.line((0, 0), (1.5, 0), more=HINGED, load=uniform(2)).line(root, tip, "BRACE", storey - 1, storey)
    outcome = draft.imported()
    assert outcome.foundation() == approx({(0, 0): 3, (-4, 0): 0})
    assert "check: These pinned beams are held by struts" in outcome.notes


def test_the_pinned_halves_over_a_chevron_are_one_beam():
    draft = Draft().columns((0, 0), (8, 0)).line((0, 0), (4, 0), more=HINGED, load=uniform(2))
    draft.line((4, 0), (8, 0), more=HINGED).line((0, 0), (4, 0), "BRACE", 1).line((8, 0), (4, 0), "BRACE", 1)
    assert draft.imported().foundation() == approx({(0, 0): 6, (8, 0): 2})


def slab_with_a_loose_beam(kind):
    draft = Draft(2, self_weight=1).bay(0, 0, 6, 6).area(box(0, 0, 6, 6)).line((2, 3), (4, 3), load=uniform(2))
    return draft.add(f'SHELLPROP "TWO" MODELINGTYPE "{kind}"')


def test_a_beam_that_only_a_slab_holds_is_a_load_on_it():
    # 180 of slab, 24 of edge beams, 12 of columns, and 2 m of the beam at 3 kN/m.
    assert slab_with_a_loose_beam("ShellThin").imported().foundation() == approx(
        dict.fromkeys(box(0, 0, 6, 6), 222 / 4), rel=0.01
    )


def test_a_membrane_holds_no_beam_and_a_hanger_is_not_taken_for_a_slab():
    for draft in (slab_with_a_loose_beam("Membrane"), slab_with_a_loose_beam("ShellThin").columns((2, 3), storey=2)):
        assert "has no support" in str(draft.imported().results.errors)


def test_a_hinge_in_a_bend_is_named():
    draft = Draft().columns((0, 0), (8, 0)).line((0, 0), (4, 1), more=HINGED).line((4, 1), (8, 0), more=HINGED)
    assert "check: These beams are hinged where nothing holds them" in draft.imported().notes


def test_a_column_that_is_missing_under_a_joint_is_named():
    draft = Draft().columns((0, 0), (8, 0)).line((0, 0), (4, 0)).line((4, 0), (8, 0))
    assert "with no support. Check that no column is missing. Objects: B1, B2." in draft.imported().notes
    draft.line((0, 0), (0, 7)).columns((0, 7)).add('POINTASSIGN "4_0" "S0" RESTRAINT "UX UY UZ"')
    assert "has one. Check that none is missing. Objects: B1, B2." in draft.imported().notes


def test_a_corner_with_no_column_is_warned_of():
    outcome = Draft().columns((0, 0), (6, 4)).line((0, 0), (6, 0)).line((6, 0), (6, 4)).imported()
    assert any("no column or beam is missing" in str(warning) for warning in outcome.results.warnings)


def test_an_arc_and_the_slab_inside_it_have_their_true_size():
    draft = Draft().columns((0, 0), (6, 0)).line((0, 0), (6, 0)).line((0, 0), (6, 0), load=uniform(2))
    draft.columns((6, 2), (0, 2)).line((0, 2), (6, 2)).area(box(0, 0, 6, 2), L=1)
    draft.add('LINECURVEDATA "B2" "S1" CURVETYPE "Circular" POINT 1 GLOBALX 1.2 GLOBALY -2.4')
    outcome = draft.add(
        'AREACURVEDATA "F1" "S1" EDGENUM 1 CURVETYPE "Circular" POINT 1 GLOBALX 3 GLOBALY -3'
    ).imported()
    assert (outcome.total(), outcome.total("L0")) == approx((2 * 3 * math.pi, 12 + 4.5 * math.pi), rel=0.004)
    assert outcome.foundation()[0, 0] == approx(outcome.total() / 2)


@pytest.mark.parametrize("kind", ["BEAM", "BRACE"])
def test_a_gable_stands_on_the_columns_of_the_storey_below(kind):
    draft = Draft(2, self_weight=1).columns((0, 0), (8, 0)).line((0, 0), (4, 0), kind, 1, 2, load=uniform(2))
    outcome = draft.line((8, 0), (4, 0), kind, 1, 2, load=uniform(0.001)).imported()
    # Each rafter is 5 m long; the 10 kN on the first acts at a quarter of the span.
    assert outcome.foundation() == approx({(0, 0): 3 + 5 + 7.5, (8, 0): 3 + 5 + 2.5}, abs=0.01)


def test_a_beam_may_end_on_a_support_above_the_base():
    draft = Draft().columns((0, 0)).line((0, 0), (4, 0), load=uniform(2)).add('POINTASSIGN "4_0" "S1" RESTRAINT "UZ"')
    assert draft.imported().foundation() == approx({(0, 0): 4, (4, 0): 4})


def test_a_slab_that_hangs_from_joists_is_carried():
    draft = Draft().columns(*box(0, 0, 6, 4)).line((0, 0), (0, 4)).line((6, 0), (6, 4))
    outcome = draft.area(box(0, 0, 6, 4), 'SECTION "ONE"', D=1).area(box(2, 4, 4, 5), D=3).imported()
    assert outcome.total() == approx(30)


def test_a_ramp_gives_half_of_its_load_to_the_floor_at_its_foot():
    draft = Draft(2).bay(0, 0, 4, 2).columns((4, 0), (4, 2), storey=2).line((4, 0), (4, 2), storey=2)
    outcome = draft.area(box(0, 0, 4, 2), 'SECTION "ONE"', 2, [1, 0, 0, 1], D=2).imported()
    assert list(outcome.foundation().values()) == approx([5] * 4)


def test_a_load_on_a_rafter_stays_off_the_level_beam_over_it():
    draft = Draft(2).bay(0, 0, 4, 2).bay(0, 0, 4, 2, storey=2).line((0, 0), (4, 0), "BEAM", 1, 2, load=uniform(2))
    beams = draft.imported().results.floor("S2")["beams"]
    assert [beams[name]["cases"].get("D", {}).get("total", 0) for name in ("B5", "B9")] == approx([0, 10])


def test_a_wall_with_nothing_under_it_spans_between_its_columns():
    draft = Draft(2, self_weight=1).columns((0, 0), (4, 0)).columns((0, 0), (4, 0), storey=2).wall((0, 0), (4, 0), 2)
    outcome = draft.imported()
    assert outcome.foundation() == approx({(0, 0): 6 + 30, (4, 0): 6 + 30})
    assert "check: Walls with nothing under them became deep beams" in outcome.notes


def test_a_parapet_loads_the_floor_that_it_stands_on():
    draft = Draft(2, self_weight=1).columns((0, 0), (4, 0)).line((0, 0), (4, 0))
    outcome = draft.area([(0, 0), (4, 0), (4, 0, 2), (0, 0, 2)], 'SECTION "WALL"', 2, [1, 1, 0, 0]).imported()
    assert outcome.foundation() == approx({(0, 0): 3 + 2 + 10, (4, 0): 3 + 2 + 10})


def test_a_leaning_column_loads_the_one_under_its_foot():
    draft = Draft(2).columns((0, 0), (4, 0)).columns((0, 0), storey=2).line((4, 0), (5, 0), "COLUMN", 1, 2)
    assert draft.line((0, 0), (5, 0), storey=2, load=uniform(2)).imported().foundation() == approx(
        {(0, 0): 5, (4, 0): 5}
    )


def test_a_line_with_no_section_hands_its_load_to_its_ends():
    outcome = Draft().columns((0, 0), (4, 0)).line((0, 0), (4, 0), section="None", load=uniform(2)).imported()
    assert outcome.foundation() == approx({(0, 0): 4, (4, 0): 4})
