"""Models whose load an importer could lose, double or misdirect."""

import pytest
from pytest import approx

from tests.projects.exchange.etabs.drafting import Draft, Outcome, box
from tests.projects.exchange.etabs.test_importer import uniform

OPENING = 'OPENING "Yes"'


def floored():
    return Draft().bay(0, 0, 6, 4).area(box(0, 0, 6, 4), D=1)


def cases(*names):
    return [f'LOADCASE "{name}" LOADPAT "{name}" SF 1' for name in names]


def test_a_flight_under_an_opening_keeps_its_load():
    outcome = floored().area(box(0, 0, 2, 4), drops=[1, 1, 0, 0], D=7, L=5).area(box(0, 0, 2, 4), OPENING).imported()
    # The flight is 2 m by 5 m on its slope; the floor keeps 4 m by 4 m.
    assert (outcome.total(), outcome.total("L0")) == approx((70 + 16, 50))
    assert [panel.climbs for panel in outcome.plan.panels if panel.id == "F2"] == ["+y"]
    assert "the file has" not in outcome.notes


def test_a_landing_fills_only_its_part_of_an_opening():
    landing = [(*corner, 1.5) for corner in box(0, 0, 2, 1)]
    outcome = floored().area(landing, D=7).area(box(0, 0, 2, 4), OPENING).imported()
    assert outcome.total() == approx(14 + 16)
    assert "under an opening keep their load" in outcome.notes
    assert "the file has" not in outcome.notes


@pytest.mark.parametrize("assign", [OPENING, 'SECTION "None"', 'SECTION "TWO"'])
def test_a_load_in_an_opening_is_listed(assign):
    outcome = floored().area(box(1, 1, 3, 2), assign, D=10).area(box(1, 1, 3, 2), OPENING).imported()
    assert outcome.total() == approx(22)
    assert "If it is a stair, add it. Objects: F2. Storeys: S1. In all 20 kN." in outcome.notes


def test_a_flat_slab_rests_on_its_columns():
    draft = Draft(self_weight=1).columns(*((x, y) for x in (0, 4, 8) for y in (0, 4, 8)))
    outcome = draft.area(box(0, 0, 8, 8), D=1).imported()
    # 6 kN/m² over 4, 8 and 16 m², and 3 kN of column.
    assert [outcome.foundation()[at] for at in ((0, 0), (4, 0), (4, 4))] == approx([27, 51, 99])
    assert outcome.plan.beams == ()


def test_a_bare_column_inside_edge_beams_takes_its_share():
    draft = Draft().bay(0, 0, 8, 8).columns((4, 4), (4, 0), (0, 4), (8, 4), (4, 8))
    # The part of a square that is nearer to its centre than to its sides.
    assert draft.area(box(0, 0, 8, 8), D=1).imported().foundation()[4, 4] == approx(64 * (4 * 2**0.5 - 5) / 3, rel=1e-3)


def test_an_edge_beam_from_a_column_rests_on_the_tips_that_it_passes():
    draft = Draft().columns((0, 0), (4, 2), (8, 2)).line((4, 2), (4, 0)).line((8, 2), (8, 0))
    outcome = draft.line((0, 0), (8, 0), load=uniform(2)).imported()
    assert outcome.foundation() == approx({(0, 0): 4, (4, 2): 8, (8, 2): 4})


def test_a_beam_that_ends_on_the_side_of_a_cantilever_rests_on_it():
    draft = Draft().columns((0, 0), (5, 1)).line((0, 0), (0, 1.5)).line((5, 1), (0, 1), load=uniform(2))
    assert draft.imported().foundation() == approx({(0, 0): 5, (5, 1): 5})


def test_a_beam_from_a_column_to_the_side_of_a_cantilever_is_propped_by_a_short_one():
    draft = Draft().columns((0, 0), (4, 2), (8, -5)).line((4, 2), (4, 0)).line((8, -5), (8, 1))
    outcome = draft.line((0, 0), (8, 0), load=uniform(2)).imported()
    assert outcome.foundation() == approx({(0, 0): 4, (4, 2): 8, (8, -5): 4})


def test_a_load_set_may_have_several_patterns_on_a_line():
    draft = floored().add('SHELLUNIFORMLOADSET "Flat" LOADPAT "D" VALUE 2,5 LOADPAT "L" VALUE 2')
    outcome = draft.add('AREALOAD "F1" "S1" TYPE "UNIFLOADSET" "Flat"').imported()
    assert (outcome.total(), outcome.total("L0")) == approx((84, 48))


def test_a_dead_pattern_counts_when_it_is_combined_through_a_later_combination():
    draft = floored().add('LOADPATTERN "FIN" TYPE "Super Dead"', *cases("D", "FIN"))
    draft.add('COMBO "U" LOADCOMBO "DD" SF 1.2', 'COMBO "U" LOADCASE "FIN" SF 1.2', 'COMBO "DD" LOADCASE "D" SF 1')
    assert draft.add(f'AREALOAD "F1" "S1" {uniform(3, "FIN")}').imported().total() == approx(96)


def test_live_patterns_that_the_model_never_adds_are_named():
    draft = Draft().bay(0, 0, 6, 4).add('LOADPATTERN "L2" TYPE "Live"', *cases("L", "L2"))
    draft.area(box(0, 0, 6, 4), L=2, L2=2).add('COMBO "U" LOADCASE "L" SF 1', 'COMBO "V" LOADCASE "L2" SF 1')
    assert "keep one. Objects: L, L2." in draft.imported().notes
    assert "keep one" not in draft.add('COMBO "U" LOADCASE "L2" SF 1').imported().notes


@pytest.mark.parametrize(
    ("name", "kind", "role"),
    [("EZ", "Dead", "skip"), ("Mass", "Live", "skip"), ("APARTMENT", "Live", "live"), ("SNOW1", "Live", "snow")],
)
def test_a_name_may_say_more_than_its_type(name, kind, role):
    assert floored().add(f'LOADPATTERN "{name}" TYPE "{kind}"').imported().imported.roles[name] == role


@pytest.mark.parametrize(
    ("record", "words"),
    [
        (
            'LINECURVEDATA "B1" "S1" CURVETYPE "Spline" POINT 2 GLOBALX 3 GLOBALY -1',
            "Check them. Objects: B1. Storeys: S1.",
        ),
        ('LOADCASE "D" LOADPAT "D" SF 1.1', "a factor, which is not imported. Objects: D."),
        ('LINELOAD "B1" "S1" TYPE "TRAPF" DIR "GRAV" LC "D" FSTART -3 FEND 3 RDSTART 0 RDEND 1', "change sign"),
    ],
)
def test_what_is_simplified_is_named(record, words):
    assert words in floored().add(record).imported().notes


def test_a_column_that_stops_at_a_landing_is_named():
    outcome = floored().line((3, 0), (3, 0, 1.5), "COLUMN", 1).imported()
    assert "Check what now rests on them. Objects: C5." in outcome.notes


def test_an_iranian_joist_floor_in_newtons_and_millimetres():
    draft = Draft(self_weight=1).bay(0, 0, 6000, 4000).area(box(0, 0, 6000, 4000), 'SECTION "JOIST" ANG 90')
    draft.add(
        'SHELLPROP "JOIST" PROPTYPE "Deck" DECKTYPE "Filled" CONCMATERIAL "C" DECKSLABDEPTH 50 DECKRIBDEPTH 250 '
        "DECKRIBWIDTHTOP 100 DECKRIBWIDTHBOTTOM 100 DECKRIBSPACING 500 DECKUNITWEIGHT 0",
        'SHELLUNIFORMLOADSET "Flat" LOADPAT "D" VALUE 0,002',
        'AREALOAD "F1" "S1" TYPE "UNIFLOADSET" "Flat"',
        'LINELOAD "B1" "S1" TYPE "TRAPF" DIR "GRAV" LC "D" FSTART 0 FEND 6 RDSTART 0 RDEND 0,5',
        'LINELOAD "B3" "S1" TYPE "POINTF" DIR "GRAV" LC "D" FVAL 8000 RDIST 0,25',
        'POINTLOAD "0_0" "S1" TYPE "FORCE" LC "D" FZ -1,0E+04',
    )
    text = draft.text.replace('"KN" "M"', '"N" "MM"').replace("HEIGHT 3", "HEIGHT 3000")
    outcome = Outcome(text.replace("VOLUME 25", "VOLUME 2,5E-05").replace("D 0.2 B 0.2", "D 200 B 200"))
    # Each corner has 6 m² of 2.5 + 2 kN/m² and 8 m of frame. The 9 kN triangle acts 2 m along B1; B3 starts at (6, 4).
    expected = {(0, 0): 35 + 6 + 10, (6, 0): 35 + 3, (6, 4): 35 + 6, (0, 4): 35 + 2}
    assert outcome.foundation() == approx(expected)


def test_the_legs_of_a_v_are_columns():
    draft = Draft(self_weight=1).area(box(0, 0, 6, 4), D=1)
    for y in (0, 4):
        draft.line((0, y), (6, y)).line((3, y), (0, y), "BRACE", 1).line((3, y), (6, y), "BRACE", 1)
    outcome = draft.line((0, 0), (0, 4)).line((6, 0), (6, 4)).imported()
    # 6 m² of 6 kN/m², 5 m of beam, and the leg.
    assert outcome.foundation() == approx(dict.fromkeys(box(0, 0, 6, 4), 36 + 5 + 18**0.5))
    assert "stood upright under their heads. Objects: B2, B3, B5, B6." in outcome.notes


def test_a_chevron_between_columns_is_no_column():
    outcome = floored().line((0, 0), (3, 0), "BRACE", 1).line((6, 0), (3, 0), "BRACE", 1).imported()
    assert outcome.foundation() == approx(dict.fromkeys(box(0, 0, 6, 4), 6))


def test_a_frame_on_isolators_is_stood_on_its_supports():
    draft = Draft(storeys=2).bay(0, 0, 6, 4, storey=2).area(box(0, 0, 6, 4), storey=2, D=1).area(box(0, 0, 6, 4), D=2)
    assert not draft.imported().results.ok
    for corner in (*box(0, 0, 6, 4), (3, 2)):
        draft.add(f'POINTASSIGN {draft.point(corner)} "S0" RESTRAINT "UX UY UZ"')
    assert draft.imported().foundation() == approx(dict.fromkeys(box(0, 0, 6, 4), 18))
    assert "Check that no storey of columns is missing. Storeys: S1." in draft.imported().notes
