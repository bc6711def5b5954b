"""A long beam of the block carries 4 kN/m of its own, 6 of wall and 2.5 m of slab: 22.5 kN/m dead and 7.5 live.

A floor's dead load is 300 kN of slab, 204 of walls, 156 of beams and 72 of columns: 732 kN.
"""

import random
from dataclasses import replace
from pathlib import Path

import pytest

import calculations
from calculations.common.text import InputError
from calculations.reading import read_building
from calculations.takeoff import takeoff
from projects.editor.start.generator import generate
from projects.exchange.etabs.exporter import export_model
from projects.exchange.etabs.into.loader import load_into
from tests.calculations.members.test_ramps import BARE, STRINGERS, ramp
from tests.calculations.random_frames import drawn_building, masonry_building
from tests.calculations.random_slabs import flat_building
from tests.calculations.sketches import document, results
from tests.projects.editor.start.test_generator import BRIEF
from tests.projects.exchange.etabs.drafting import Draft, box
from tests.projects.exchange.etabs.review.seeding import SITE, block, changed, digest, exported, reviewed, states, taken
from tests.projects.exchange.etabs.review.test_alone import ALL_QUAKES, FLOORS, added, on, without
from tests.projects.exchange.etabs.test_framings import FRAMINGS

EXAMPLES = sorted((Path(calculations.__file__).parent / "examples").glob("*.json"))
SLIPS = {
    "lighter slab": ((on("F1", "S2", "SD"), r"\g<1>4"), [("slab_under", "S2", "F1", 4, 5)]),
    "no live load": (
        without("F2", "S3", "LRED"),
        [("total_under", "S3", "S3", 120, 180), ("slab_under", "S3", "F2", 1, 3)],
    ),
    "no wall": (without("B1", "S2", "SD"), [("beam_under", "S2", "B1", 16.5, 22.5)]),
    "wall on the wrong beam": (
        ('LINELOAD "B5" "S1"', 'LINELOAD "B7" "S1"'),
        [("beam_under", "S1", "B5", 4, 10), ("beam_over", "S1", "B7", 10, 4)],
    ),
    "under-loading first": (
        (on("F1", "S1", "SD"), r"\g<1>8", on("F1", "S4", "SD"), r"\g<1>4"),
        [("slab_under", "S4", "F1", 4, 5), ("total_over", "S1", "S1", 822, 732), ("slab_over", "S1", "F1", 8, 5)],
    ),
    "a floor's load as roof load": (
        ('("F1" "S2" .*) LC "LRED"', r'\1 LC "LROOF"'),
        [("total_under", "S2", "S2", 120, 180), ("slab_under", "S2", "F1", 1, 3)],
    ),
    "reducible roof": (('LC "LROOF"', 'LC "LRED"'), [("reduction_not_allowed", "S5", "F1 F2", 1.5, 0)]),
    "partitions in the reducible pattern": (
        ('LC "LPART"', 'LC "LRED"'),
        [("reduction_not_allowed", FLOORS, FLOORS, 180, 120)],
    ),
    "turned joists": (('("F1" "S2" .*) ANG 90', r"\1"), [("joists_turned", "S2", "F1", None, None)]),
    "no beam": ((r'.*"B7" "S2".*\n', ""), [("member_missing", "S2", "G7", None, None)]),
    "C of a longer period": (
        (r"SHEARCOEFF \S+", "SHEARCOEFF 0.14"),
        [("coefficient_low", "", ALL_QUAKES, 0.14, 0.155)],
    ),
    "no 100/30": (
        (r'.*COMBO "U([6-9]|1.|2[01])" LOADCASE "E[XY]" .*\n', ""),
        [
            (
                "combination_missing",
                "",
                "1.2D + E + L + 0.2S: "
                + ", ".join(f"{a}E{x} {b}E{y}" for x, y in ("xy", "yx") for a in "+−" for b in "+−"),
                None,
                None,
            )
        ],
    ),
}
OTHER_WAYS = {
    "self-weight in the slab": (
        'MATERIAL "Weightless" MODEL',
        'MATERIAL "Concrete" MODEL',
        on("F.", "S.", "SD"),
        r"\g<1>2.5",
    ),
    "partitions with the live load": (
        *without("F.", "S.", "LPART"),
        on("F.", "S.", "LRED"),
        r"\g<1>3",
        '"LRED" 0.2',
        '"LRED" 0.47',
        "Reducible Live",
        "Live",
        '"LRED"',
        '"Live"',
    ),
    "one slab's load on its beams": (
        *without("F1", "S2", "SD"),
        *added(*(f'LINELOAD "{beam}" "S2" TYPE "UNIFF" DIR "GRAV" LC "SD" FVAL 12.5' for beam in ("B1", "B3"))),
    ),
    "a wall as a point load": (
        *without("B1", "S2", "SD"),
        *added('LINELOAD "B1" "S2" TYPE "POINTF" DIR "GRAV" LC "SD" FVAL 36 RDIST 0.5'),
    ),
    "a wall drawn as a shell": (
        *without("B5", "S2", "SD"),
        *added(
            'SHELLPROP "W" PROPTYPE "Wall" MATERIAL "Concrete" WALLTHICKNESS 0.08',
            'AREA "W1" PANEL 4 "1" "4" "4" "1" 1 1 0 0',
            'AREAASSIGN "W1" "S3" SECTION "W"',
        ),
    ),
    "another origin": (r'(POINT "\d+") (\S+) (\S+)', lambda at: f"{at[1]} {float(at[2]) + 40} {float(at[3]) - 7}"),
    "within the tolerance": (on("F.", "S.", "SD"), r"\g<1>4.8"),
}


@pytest.mark.parametrize("name", SLIPS)
def test_a_slip_is_found(name):
    edits, findings = SLIPS[name]
    assert digest(reviewed(changed(*edits), taken())) == findings


@pytest.mark.parametrize("name", OTHER_WAYS)
def test_the_same_load_carried_another_way_is_no_finding(name):
    assert digest(reviewed(changed(*OTHER_WAYS[name]), taken())) == []


def test_with_loads_on_the_beams_a_slip_is_laid_on_its_beam():
    text = changed(*without("B1", "S2", "LRED"), text=exported(on_beams=True))
    assert digest(reviewed(text, taken())) == [
        ("total_under", "S2", "S2", 150, 180),
        ("beam_under", "S2", "B1", 2.5, 7.5),
    ]


def test_loading_a_model_whose_joists_are_turned_says_so():
    loaded = load_into(changed(*SLIPS["turned joists"][0]).encode(), taken())
    [note] = [note for note in loaded.account.notes if "joists" in str(note.text)]
    assert (list(note.labels), list(note.storeys)) == (["F1"], ["S2"])


def test_a_brace_weighs_on_the_beam_that_it_meets():
    draft = Draft(self_weight=1).bay(0, 0, 4, 4)
    for foot in ((0, 0), (4, 0)):
        draft.line(foot, (2, 0), "BRACE", down=1)
    assert states(reviewed(draft.text, draft.imported().results))["members"] == "passed"


def test_the_tolerance_is_stated_and_can_be_narrowed():
    file = reviewed(changed(*OTHER_WAYS["within the tolerance"]), taken(), tolerance=2)
    assert digest(file) == [("total_under", "S5", "S5", 584, 596), ("slab_under", f"{FLOORS} S5", "F1 F2", 4.8, 5)]
    row = {"floor": "S1", "storey": "S1", "case": "D", "takeoff": 732, "model": 720, "agrees": True}
    assert (file["comparison"]["tolerance"], file["comparison"]["totals"][0]) == (0.02, row)


def test_only_the_case_that_differs_is_marked_in_the_totals():
    totals = reviewed(changed(*SLIPS["no live load"][0]), taken())["comparison"]["totals"]
    assert [(row["storey"], row["case"]) for row in totals if not row["agrees"]] == [("S3", "L")]


def test_self_weight_that_is_never_counted_is_named_as_the_cause():
    kinds = [each[0] for each in digest(reviewed(changed("SELFWEIGHT 1", "SELFWEIGHT 0"), taken()))]
    assert kinds == ["self_weight_missing", "mass_short", "total_under", "beam_under"]


def test_a_storey_too_few_or_too_many_is_a_finding():
    taller = block()
    taller["floors"].insert(0, {"name": "S0", "height": 3, "plan": "typical"})
    taller = takeoff(read_building(taller))
    assert ("storey_unmatched", "", "S0", None, None) in digest(reviewed(exported(), taller))
    assert ("storey_unmatched", "S0", "S0", None, None) in digest(reviewed(export_model(taller).content, taken()))


def test_the_reviewer_s_site_is_taken_over_the_takeoff_s_but_not_another_edition():
    assert digest(reviewed(exported(), taken(), **SITE | {"soil": "IV"}))[0][0] == "coefficient_low"
    with pytest.raises(InputError, match="another “edition”"):
        reviewed(exported(), taken(), edition="1392")


def assert_its_export_is_clean(results, alone=False):
    for on_beams in (False, True):
        content = export_model(results, on_beams=on_beams).content
        assert digest(file := reviewed(content, results)) == []
        assert states(file)["members"] == "passed"
        assert not alone or digest(reviewed(content, edition=results.building.edition)) == []


@pytest.mark.parametrize("path", EXAMPLES, ids=lambda path: path.stem)
def test_the_export_of_an_example_has_no_finding(path):
    assert_its_export_is_clean(takeoff(read_building(path.read_bytes())), alone=True)


@pytest.mark.parametrize(
    "variant",
    [{"use": "storage", "edition": "1392"}, {"floor_system": "flat_slab", "stair_bay": (0, 0), "basements": 1}],
    ids=str,
)
def test_the_export_of_a_generated_building_has_no_finding(variant):
    brief = replace(BRIEF, storeys=3, site={"city": "Tehran", "snow": {}, "seismic": SITE}, **variant)
    assert_its_export_is_clean(takeoff(generate(brief, {})), alone=True)


def test_the_export_of_an_awkward_framing_has_no_finding():
    for name in (name for name in FRAMINGS if "ramp" in name or "overhang" in name):
        assert_its_export_is_clean(results(*FRAMINGS[name]))
    for build, seed in ((drawn_building, 6), (masonry_building, 1), (flat_building, 5)):
        assert_its_export_is_clean(takeoff(read_building(build(random.Random(seed)))))
    sloping = BARE | {"beams": BARE["beams"] + STRINGERS, "panels": [ramp("x")]}
    assert_its_export_is_clean(takeoff(read_building(document(BARE, sloping))))


def test_the_posts_of_a_truss_weigh_on_its_chord():
    draft = Draft(self_weight=1).columns((0, 0), (4, 0)).line((0, 0, 2), (4, 0, 2))
    taken_bare = draft.imported().results
    draft.line((2, 0, 2), (2, 0), "COLUMN")
    assert beam_findings(draft, draft.imported().results) == []
    # The chord's 1 kN/m, and 2 kN of post over its 4 m.
    assert beam_findings(draft, taken_bare) == [("beam_over", "S1", "B1", 1.5, 1)]


def test_a_drop_panel_weighs_on_its_own_column_alone():
    draft = Draft(self_weight=1).columns((6, 2)).wall((0, 0), (0, 4)).area(box(0, 0, 8, 4)).area(box(5, 1, 7, 3))
    assert beam_findings(draft, draft.imported().results) == []


def beam_findings(draft, results):
    return [each for each in digest(reviewed(draft.text, results)) if each[0].startswith(("beam_", "slab_"))]
