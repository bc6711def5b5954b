"""Models that release 1.0.0 refused or got wrong, with their values by hand."""

from pathlib import Path

import pytest
from pytest import approx

from projects.exchange.decoding import decode
from tests.projects.exchange.etabs.drafting import Draft, Outcome, box

HERE = Path(__file__).parent


def model(name):
    [path] = [*HERE.glob(f"faults/{name}.e2k"), *HERE.parents[2].glob(f"calculations/faults/load-path/{name}.e2k")]
    return Outcome(decode(path.read_bytes(), lenient=True))


@pytest.mark.parametrize(
    ("name", "loads"),
    [
        ("overhang-past-girder", {(0, 0): 14.0625, (6, 0): 23.4375, (6, 4): 23.4375, (0, 4): 14.0625}),
        ("corner-balcony", {(0, 0): 0, (6, 0): 17.1875, (6, 4): 84.6875, (0, 4): 28.125}),
        ("projected-on-rafter", {(0, 0): 30, (6, 0): 30, (6, 4): 0, (0, 4): 0}),
    ],
)
def test_each_column_has_its_load(name, loads):
    assert model(name).foundation() == approx(loads, abs=1e-3)


def test_joists_a_little_skew_give_no_spike():
    outcome = model("joists-slightly-skew")
    beams = outcome.results.floor("L1")["beams"]
    assert [beams[name]["cases"]["D"]["peak"] for name in ("BK1", "BK2")] == approx([15, 15], rel=0.05)
    assert not [warning for warning in outcome.results.warnings if "overhang" in str(warning)]


def test_a_rafter_spans_between_its_storeys():
    assert model("projected-on-rafter").results.floor("L2")["beams"]["BR"]["cases"]["D"]["max_moment"] == approx(45)


@pytest.mark.parametrize(
    ("name", "total", "words"),
    [
        ("flat-slab-off-grid", 143.55, ""),
        (
            "unused-self-weight-pattern",
            243,
            "so is the self-weight that they count. Check that they should be. Objects: OWN.",
        ),
        ("clear-length-weight", 117, "only their clear length"),
        ("wall-opening", 70, "only lighten them"),
        ("nul-in-log", 120, ""),
        ("raft-on-springs", 120, "in a raft, rests on the ground and loads no member. Objects: F1, BE, BN, BS, BW."),
        ("blank-direction", 120, "left_out: Pattern T has loads with no direction. Objects: BS."),
    ],
)
def test_the_whole_dead_load(name, total, words):
    outcome = model(name)
    assert outcome.total() == approx(total)
    assert words in outcome.notes
    assert "the file has" not in outcome.notes


@pytest.mark.parametrize(("names", "used"), [(("Dead", "DL"), "DL"), (("DL", "Dead"), "DL"), (("OWN", "G"), "OWN")])
def test_self_weight_is_counted_once_whatever_the_unused_pattern_is_called(names, used):
    draft = Draft().columns((0, 0)).add(*(f'LOADPATTERN "{name}" TYPE "Dead" SELFWEIGHT 1' for name in names))
    draft.add(f'LOADCASE "{used}" LOADPAT "{used}" SF 1', f'COMBO "U" LOADCASE "{used}" SF 1.4')
    assert draft.imported().total() == approx(3)


def test_an_opening_that_the_wall_is_drawn_round_takes_nothing_off_it():
    draft = Draft(self_weight=1).wall((0, 0), (2, 0)).wall((4, 0), (6, 0))
    draft.area([(2, 0, 1), (4, 0, 1), (4, 0), (2, 0)], 'SECTION "WALL"')
    assert draft.area([(2, 0, 3), (4, 0, 3), (4, 0, 1), (2, 0, 1)], 'OPENING "Yes"').imported().total() == approx(70)


def test_a_raft_under_part_of_a_building_founds_what_stands_on_it_and_buries_its_piles():
    draft = Draft(2, self_weight=1).columns((0, 0), (6, 0)).columns((0, 0), (6, 0), storey=2)
    draft.area(box(5, -1, 7, 1), 'SECTION "TWO" SPRINGPROP "Soil"').line((0, 0), (6, 0), storey=2)
    assert draft.imported().foundation() == approx({(0, 0): 6 + 3, (6, 0): 3 + 3})


def test_springs_that_only_hold_sideways_make_no_raft():
    draft = Draft().bay(0, 0, 6, 4).add('AREASPRING "Side" U1 500 U2 500 U3 0')
    assert draft.area(box(0, 0, 6, 4), 'SECTION "TWO" SPRINGPROP "Side"', D=2).imported().total() == approx(48)
