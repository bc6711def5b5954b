import re

import pytest
from pytest import approx

from calculations.common.text import InputError
from projects.common.drawing.markup import fragment
from projects.exchange.etabs.exporter import export_model
from projects.results.drawings.plan import base_plan
from tests.projects.exchange.etabs.drafting import FLATS, UNTIDY, Draft, Outcome, box

HINGED = 'RELEASE "M2I M2J M3I M3J"'


def uniform(load, pattern="D", direction="GRAV"):
    return f'TYPE "UNIFF" DIR "{direction}" LC "{pattern}" FVAL {load}'


def test_a_version_9_model_in_kgf():
    flats = Outcome(FLATS, gravity=10)
    # Joist floor: 2500 (0.05 + 0.25 × 0.1 / 0.5) = 250 kgf/m². Columns 400 kgf/m, beams 300 kgf/m.
    slabs, frame, walls = 30 * (3 * 250 + 2 * 250 + 300), 4 * 10 * 400 + 3 * 12 * 300, 2 * 6 * 700
    assert flats.total() == approx((slabs + frame + walls) / 100)
    assert [flats.total(case) for case in ("L0", "Lp", "Lr0")] == approx([120, 60, 45])
    assert flats.foundation()[0, 0] - flats.foundation()[0, 5] == approx(42)
    assert [(floor.height, floor.plan) for floor in flats.building.floors] == [(4, "ST1"), (3, "ST1"), (3, "ROOF")]
    assert (flats.building.units, flats.building.structure) == ("kgf", "concrete")
    assert (flats.plan.panels[0].span, flats.plan.beams[0].end, flats.plan.beams[0].section) == ("y", "B/1", "B30X40")
    assert "Pattern WALL has vertical load, and is left out. Check that it should be. In all 21 kN." in flats.notes
    assert "Private" not in flats.building.model_dump_json() + flats.notes


def test_the_user_corrects_a_guess():
    assert Outcome(FLATS, 10, roles={"WALL": "dead"}).total() - Outcome(FLATS, 10).total() == approx(21)


def test_an_untidy_model_is_mended_and_says_so():
    untidy = Outcome(UNTIDY)
    frames = 6 * 3 + 8 + 4 + 4 + 2 + 4 + 5
    # One corner is 20 mm and 10 mm off its column, and is moved onto it.
    assert untidy.total() == approx(28 * (4 + 1) + frames + 10 + 8 + 6)
    assert untidy.total("L0") == approx(56)
    # Column 3 has half of a 4 m beam with 1.5 m of slab and 6 kN at its middle, and its own 3 m.
    assert untidy.foundation()[8, 0] == approx(2 * (1.5 * 5 + 1) + 3 + 3, rel=0.005)
    assert [beam.id for beam in untidy.plan.beams if beam.cantilever] == ["B5", "B6"]
    assert (len(untidy.plan.beams), len(untidy.plan.panels)) == (6, 2)
    for words in (
        "were joined. Objects: B2, B3.",
        "were joined. Objects: F1, F2, F3.",
    ):
        assert words in untidy.notes
    for words in ("cantilevers. Objects: B5, B6.", "two ends. Objects: D1."):
        assert words in untidy.notes
    [skew] = untidy.building.grid.skew
    assert (skew.id, skew.ends) == ("S", ((0, 0), (10, 2)))
    assert Outcome(export_model(untidy.results).content.decode("ascii")).building.grid.skew == (skew,)
    assert ">S<" in fragment(base_plan(untidy.results, untidy.building.floors[0].name, 400, 400))


@pytest.mark.parametrize("more", ["", HINGED])
def test_secondary_beams_rest_on_a_girder_that_is_drawn_in_pieces(more):
    draft = Draft().bay(0, 0, 8, 6).columns((4, 0), (4, 6)).line((4, 0), (4, 2)).line((4, 2), (4, 6))
    outcome = draft.line((0, 2), (4, 2), more=more, load=uniform(3)).line((4, 2), (8, 2), more=more).imported()
    assert [outcome.foundation()[at] for at in ((4, 0), (4, 6), (0, 0), (8, 0))] == approx([4, 2, 4, 0])


def test_one_beam_across_a_girder_is_split_over_it():
    draft = Draft().bay(0, 0, 8, 6).columns((4, 0), (4, 6)).line((4, 0), (4, 6))
    assert draft.line((0, 3), (8, 3), load=uniform(1)).imported().foundation()[4, 0] == approx(2)


def test_pieces_of_different_sections_keep_their_own_weights():
    draft = Draft(self_weight=1).columns((0, 0), (6, 0)).line((0, 0), (2, 0), more="PROPMODW 4").line((2, 0), (6, 0))
    assert draft.imported().foundation() == approx({(0, 0): 3 + 3 + 5, (6, 0): 3 + 3 + 1})


def test_a_beam_that_just_misses_a_column_or_a_girder_rests_on_it():
    draft = Draft().bay(0, 0, 8, 6).columns((4, 0.03)).line((2, 0.05), (2, 5.97), load=uniform(1))
    outcome = draft.area(box(0, 0, 8, 6), L=2).imported()
    assert outcome.foundation()[4, 0.03] == approx(1.5, rel=0.02)
    assert outcome.total("L0") == approx(96, rel=0.005)


def test_a_meshed_slab_with_a_gap_becomes_one_panel_and_an_opening():
    draft = Draft().bay(0, 0, 3, 3)
    for x, y in ((x, y) for x in range(3) for y in range(3) if (x, y) != (1, 1)):
        draft.area(box(x, y, x + 1, y + 1), D=2)
    outcome = draft.imported()
    assert ([len(panel.outline) for panel in outcome.plan.panels], len(outcome.plan.openings)) == ([4], 1)
    assert list(outcome.foundation().values()) == approx([4] * 4)


def test_joists_run_on_under_a_change_of_load():
    joists = 'SECTION "ONE"'
    outcome = Draft().bay(0, 0, 4, 2).area(box(0, 0, 1, 2), joists, D=10).area(box(1, 0, 4, 2), joists, D=2).imported()
    # The extra 16 kN lies 0.5 m from one end of a 4 m span.
    assert (outcome.foundation()[0, 0], outcome.foundation()[4, 0]) == approx((4 + 7, 4 + 1))


def test_a_slab_that_runs_past_the_edge_beams_loses_nothing():
    outcome = Draft().bay(0, 0, 6, 4).area(box(-0.2, -0.2, 6.2, 4.2), 'SECTION "ONE"', D=1).imported()
    assert list(outcome.foundation().values()) == approx([6.4 * 4.4 / 4] * 4)


def test_joists_parallel_to_all_their_beams_go_to_the_nearest():
    draft = Draft().columns(*box(0, 0, 6, 4)).line((0, 0), (6, 0)).line((0, 4), (6, 4))
    outcome = draft.area(box(0, 0, 6, 4), 'SECTION "ONE"', D=1).imported()
    assert (outcome.plan.panels[0].span, outcome.total()) == ("two-way", approx(24))
    assert "check: Joists that reach no beam" in outcome.notes


def test_an_opening_takes_its_load_from_every_pattern():
    draft = Draft().bay(0, 0, 6, 4).add('LOADPATTERN "Snow" TYPE "Snow"').area(box(0, 0, 6, 4), D=3, L=2, Snow=1)
    outcome = draft.area(box(2, 1, 4, 2), 'OPENING "Yes"').imported()
    assert [outcome.total(case) for case in ("D", "L0", "S")] == approx([66, 44, 22])


def test_an_area_with_no_section_adds_its_load_to_the_slab_under_it():
    outcome = Draft().bay(0, 0, 6, 4).area(box(0, 0, 6, 4), D=1).area(box(1, 1, 2, 3), 'SECTION "None"', D=5).imported()
    assert (outcome.total(), len(outcome.plan.panels)) == (approx(34), 1)


def test_loads_on_bays_that_touch_only_at_corners():
    draft = (
        Draft()
        .add('LOADPATTERN "LPART" TYPE "Live"')
        .columns(*((x * 4.1, y * 3.3) for x in range(5) for y in range(5)))
    )
    for y in range(5):
        draft.line((0, y * 3.3), (4 * 4.1, y * 3.3))
    for x, y in ((x, y) for x in range(4) for y in range(4)):
        bay = box(x * 4.1, y * 3.3, (x + 1) * 4.1, (y + 1) * 3.3)
        draft.area(bay, 'SECTION "ONE" ANG 90', LPART=1 + (x + y) % 2)
    assert draft.imported().total("Lp") == approx(4.1 * 3.3 * (8 + 16))


def test_a_ramp_has_the_weight_of_its_true_area():
    outcome = Draft(self_weight=1).bay(0, 0, 4, 2).area(box(0, 0, 4, 2), drops=[1, 0, 0, 1], L=2).imported()
    assert (outcome.total(), outcome.total("L0")) == approx((5 * 2 * 5 + 12 + 12, 20))


def test_a_landing_beam_under_a_floor_beam_loads_the_same_columns():
    draft = Draft(self_weight=1).columns((0, 0), (4, 0)).line((0, 0), (4, 0))
    outcome = draft.line((0, 0, 1.5), (4, 0, 1.5), load=uniform(10)).imported()
    assert (len(outcome.plan.beams), outcome.foundation()[0, 0]) == (1, approx(3 + 2 + 2 + 20))


def test_walls_carry_floors_and_a_beam_in_one_is_a_ring_beam():
    draft = Draft(self_weight=1).wall((0, 0), (2, 0)).wall((2, 0), (6, 0)).wall((0, 4), (6, 4)).line((0, 0), (6, 0))
    outcome = draft.area(box(0, 0, 6, 4), 'SECTION "ONE" ANG 90').imported()
    assert outcome.foundation() == approx({(3, 0): 90 + 60 + 6, (3, 4): 90 + 60})
    assert [beam.id for beam in outcome.plan.beams] == ["B1"]


def test_a_spandrel_becomes_a_beam_between_its_piers():
    draft = Draft(self_weight=1).wall((0, 0), (2, 0)).wall((4, 0), (6, 0))
    outcome = draft.area([(2, 0, 1), (4, 0, 1), (4, 0), (2, 0)], 'SECTION "WALL"').imported()
    assert outcome.foundation() == approx({(1, 0): 30 + 5, (5, 0): 30 + 5})


def test_a_column_through_two_storeys_is_in_both_and_one_on_a_higher_footing_is_founded():
    draft = Draft(2, self_weight=1).columns((0, 0), storey=2, down=2).columns((5, 0), storey=2)
    draft.add('POINTASSIGN "5_0" "S1" RESTRAINT "UX UY UZ"').line((0, 0), (5, 0), storey=2)
    assert draft.imported().foundation() == approx({(0, 0): 6 + 2.5, (5, 0): 3 + 2.5})


def test_storeys_drawn_apart_but_alike_share_a_plan():
    building = Draft(2).bay(0, 0, 6, 4).bay(0, 0, 6, 4, storey=2).imported().building
    assert [floor.plan for floor in building.floors] == ["S1", "S1"]


@pytest.mark.parametrize(("load", "direction"), [(2, "GRAV"), (-2, "Z"), (-2, "2"), (2, "GRAVPROJ")])
def test_each_way_of_pointing_down(load, direction):
    outcome = Draft().columns((0, 0), (4, 0)).line((0, 0), (4, 0), load=uniform(load, "D", direction)).imported()
    assert outcome.total() == approx(8)


@pytest.mark.parametrize(
    ("load", "words"),
    [(uniform(-2), "Upward loads were left out.*-8 kN"), (uniform(2, "D", "X"), "not vertical.*Objects: B1")],
)
def test_a_load_that_cannot_be_carried_is_listed(load, words):
    outcome = Draft().columns((0, 0), (4, 0)).line((0, 0), (4, 0), load=load).imported()
    assert outcome.total() == 0
    assert re.search(f"left_out: .*{words}", outcome.notes)


def test_what_lies_at_the_base_is_listed_with_its_load():
    outcome = Draft().bay(0, 0, 6, 4).area(box(0, 0, 6, 4), storey=0, D=2).imported()
    assert "rests on the ground and loads no member. Objects: F1. Storeys: S0. In all 48 kN." in outcome.notes


def test_a_section_of_unknown_weight_is_asked_for():
    draft = Draft(self_weight=1).add('FRAMESECTION "2IPE" SHAPE "SD Section"').columns((0, 0), (4, 0))
    draft.line((0, 0), (4, 0), section="2IPE")
    assert draft.imported().imported.unweighed == ["2IPE"]
    weighed = draft.imported(weights={"2IPE": 0.5})
    assert (weighed.imported.unweighed, weighed.total()) == ([], approx(6 + 2))


def test_an_empty_model_is_refused():
    with pytest.raises(InputError, match="no columns, beams, walls or slabs"):
        Draft().imported()


@pytest.mark.parametrize(("second", "dead"), [("FINISH", 24 * 3), ("L", 24 * 2)])
def test_a_pattern_of_type_other_is_dead_if_every_combination_with_dead_load_has_it(second, dead):
    draft = Draft().bay(0, 0, 6, 4).area(box(0, 0, 6, 4), D=2, FINISH=1).add('LOADPATTERN "FINISH" TYPE "Other"')
    draft.add('COMBO "A" LOAD "D" SF 1.4 LOAD "FINISH" SF 1.4', f'COMBO "B" LOAD "D" SF 1.2 LOAD "{second}" SF 1.2')
    assert draft.imported().total() == approx(dead)


@pytest.mark.parametrize(
    ("foot", "corner", "area"),
    # In the second the slit is filled: half of 20 mm by 5 m.
    [(2, (4.5, 3.507), 16 + 12.5 + 5.65), (0, (5, 2.02), 12.5 + 8.08 + 0.05)],
)
def test_a_corner_just_off_its_neighbour_s_edge_leaves_no_slit(foot, corner, area):
    draft = Draft().bay(0, 0, 8, 8).add('LOADPATTERN "LPART" TYPE "Live"')
    if foot:
        draft.columns((3, 2), (8, 7)).line((3, 2), (8, 7)).area(box(0, 0, 8, 2), LPART=1)
    draft.area([(3, foot), (8, foot), (8, foot + 5)], LPART=1)
    draft.area([(3, foot), corner, (0, corner[1]), (0, foot)], LPART=1)
    assert draft.imported().total("Lp") == approx(area, rel=0.002)


def test_a_use_is_named_by_its_load_in_the_model_s_units():
    assert "Lred 200" in Outcome(FLATS).building.occupancies


def test_a_wall_just_off_the_edge_of_a_slab_is_moved_onto_it():
    draft = Draft().bay(0, 0, 6, 4).area(box(0, 0, 6, 5)).line((1, 5.03), (5, 5.03), section="NONE", load=uniform(2))
    assert draft.imported().total() == approx(8)
    assert "mended: Line loads just off the edge" in draft.imported().notes
