from collections import defaultdict

import pytest
from pytest import approx

from calculations.common.text import InputError
from tests.calculations.sketches import plus, results
from tests.projects.exchange.etabs.drafting import FLATS, Outcome
from tests.projects.exchange.etabs.into.offices import BARE, OFFICE, POINTS, SITE, Run, office_takeoff


@pytest.fixture(scope="module")
def shaken():
    return Run(OFFICE, office_takeoff(site=SITE))


def terms_of(run):
    terms = defaultdict(dict)
    for record in run.records("COMBO"):
        if term := record.word("LOADCASE", "LOADCOMBO", "LOAD"):
            terms[record.name()][term] = record.number("SF")
    return terms


def test_earthquake_patterns_keep_their_names_and_directions(shaken):
    quakes = {each.name(): each for each in shaken.records("SEISMIC") if each.word("DIR")}
    assert {name: each.word("DIR") for name, each in quakes.items()} == {
        "EXALL": "X X+ECC X-ECC",
        "EQY": "Y",
        "EX": "X",
        "EXP": "X+ECC",
        "EXN": "X-ECC",
        "EYP": "Y+ECC",
        "EYN": "Y-ECC",
    }
    assert {(each.number("SHEARCOEFF"), each.number("HEIGHTEXPONENT")) for each in quakes.values()} == {(0.15, 1.2)}
    assert (quakes["EXALL"].number("ECC"), quakes["EXP"].number("ECC")) == (0.07, 0.05)
    assert "ECCOVERWRITE" in shaken.text


def test_an_earthquake_that_is_scaled_elsewhere_is_left_alone():
    text = OFFICE.replace("SHEARCOEFF 0.1", "SHEARCOEFF 1").replace('"EQY"', '"EY"')
    run = Run(text, office_takeoff(site=SITE))
    sizes = {each.name(): each.number("SHEARCOEFF") for each in run.records("SEISMIC") if each.word("DIR") == "Y"}
    assert sizes == {"EY": 1, "EY-LS": 0.15}


def test_the_mass_source_has_each_weight_once(shaken):
    [source] = shaken.records("MASSSOURCE")
    assert (source.name(), source.flag("INCLUDEELEMENTS")) == ("Ms", False)
    shares = {each.name(1): each.figure(2) for each in shaken.records("MASSSOURCELOAD")}
    assert shares == {"D": 1, "LRED": 0.2, "LRED0.5": 0.2, "Live": 0.2, "WALL": 1}
    # Half of the wall of 36 kN belongs to the roof, of 40 m².
    assert shaken.loads("LINELOAD", "WALL") == {}
    on_slabs = shaken.loads("AREALOAD", "WALL")
    assert (on_slabs["F1", "First"], on_slabs["F1", "Roof"]) == approx((-0.00045, 0.00045))
    assert "now add 40 kN less to it" in shaken.notes


def test_combinations_are_added_beside_the_model_s_own_over_its_own_cases(shaken):
    terms = terms_of(shaken)
    assert terms["U1"] == {"Gravity": 1.2, "LRED": 1.2, "LRED0.5": 1.2}
    assert terms["LS-U1"] == {"Gravity": 1.4}
    assert {"Gravity": 0.9, "EXN": -1, "EQY": 0.3} in terms.values()
    defined = {each.name() for each in shaken.records("LOADCASE")}
    assert set().union(*terms.values()) <= defined
    keywords = [line.split()[0] for line in shaken.text.splitlines() if line.strip()]
    order = ["LOADPATTERN", "SEISMIC", "LINELOAD", "AREALOAD", "MASSSOURCELOAD", "LOADCASE", "COMBO"]
    written = [word for word in keywords[: keywords.index("STARTCOMMENTS")] if word in order]
    assert written == sorted(written, key=order.index)


def test_a_new_pattern_that_the_model_s_own_combinations_lack_is_named():
    plan = plus(BARE, patch_loads=[{"id": "P", "outline": [[0, 0], [6, 0], [6, 4], [0, 4]], "load": 1, "case": "Lp"}])
    run = Run(OFFICE, results(plan, BARE))
    assert run.loads("AREALOAD", "LPART") == {("F1", "First"): 0.001}
    assert "or design with those named LS-…. Objects: LPART." in run.notes
    assert "P-delta loads lack these patterns. Add them. Objects: LRED, LPART." in run.notes


def test_a_combination_of_the_model_s_that_uses_ours_is_not_changed_under_it(shaken):
    text = shaken.text.replace("$ LOG", '  COMBO "MINE"  LOADCOMBO "LS-U2"  SF 1\r\n$ LOG')
    with pytest.raises(InputError, match="MINE uses LS-U2"):
        Run(text, office_takeoff())


def test_wind_replaces_the_model_s_automatic_wind_and_acts_on_its_true_line():
    windy = (
        '  LOADPATTERN "Wind Y"  TYPE  "Wind"  SELFWEIGHT  0\r\n  WIND "Wind Y"  "ASCE 7-16"  SPEED 100\r\n  SEISMIC'
    )
    taken = office_takeoff(site={"wind": {"speed": 100}})
    run = Run(OFFICE.replace("  SEISMIC", windy, 1), taken)
    assert run.records("WIND") == []
    loads = [each for each in run.records("POINTLOAD") if (each.word("LC"), each.name(1)) == ("Wind Y", "Roof")]
    forces = [(POINTS[each.name()], each.number("FX", default=0), each.number("FY")) for each in loads]
    force = 1000 * taken.data["wind"]["y"]["storeys"][-1]["force"]
    assert sum(fy for _, _, fy in forces) == approx(force)
    assert sum(x * fy - y * fx for (x, y), fx, fy in forces) == approx(5 * force)


def test_version_9_is_written_in_its_own_words():
    run = Run(FLATS, Outcome(FLATS, settings={"site": SITE}).results)
    assert not run.records("LOADPATTERN")
    types = {each.name(): each.word("TYPE") for each in run.records("LOADCASE")}
    assert (types["EX"], types["EYP"], "EX-LS" in types) == ("QUAKE", "QUAKE", False)
    head, *shares = run.records("MASSOPTIONS")
    assert (head.word("SOURCE"), shares[0].word("LOAD"), shares[0].number("FACTOR")) == ("LOADS", "DEAD", 1)
    assert (run.records("COMBO")[0].word("TYPE"), terms_of(run)["LS-U1"]) == ("ADD", {"DEAD": 1.4})
