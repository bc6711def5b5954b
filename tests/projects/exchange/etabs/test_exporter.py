from collections import defaultdict
from itertools import pairwise
from pathlib import Path

import pytest
from pytest import approx

import calculations
from calculations.common.text import InputError, Text
from calculations.problems import BuildingError
from calculations.reading import read_building
from calculations.takeoff import takeoff
from projects.exchange.etabs.exporter import export_model
from projects.exchange.etabs.fitting import fit, gather
from projects.exchange.etabs.records import read_records
from tests.calculations.members.test_ramps import BARE, STRINGERS, ramp
from tests.calculations.sketches import bays, beam, box, document, plus, wall
from tests.projects.exchange.etabs.drafting import Outcome, foundation_loads

EXAMPLES = sorted((Path(calculations.__file__).parent / "examples").glob("*.json"))
CASES = sorted(
    path
    for path in (Path(__file__).parents[3] / "calculations" / "cases").glob("*.json")
    if "expected" not in path.name
)
FIFTH = {"standard": "2800-5", "ss": 1.2, "s1": 0.45, "soil": "I", "system": "moment_steel_special"}
SITE = {"snow": {"zone": 4}, "wind": {"speed": 100}, "seismic": {"c": 0.12, "k": 1.1}}


def written(export, keyword):
    return list(read_records(export.content.decode("ascii"), {keyword}))


def assert_same_foundation_loads(results, cases=("D", "L0", "Lp", "Lr0", "S"), **options):
    again = Outcome(export_model(results, **options).content.decode("ascii"))
    for case in cases:
        assert again.foundation(case) == approx(foundation_loads(results, case), rel=2e-4, abs=2e-3), case


@pytest.mark.parametrize("on_beams", [False, True])
@pytest.mark.parametrize("path", EXAMPLES + CASES, ids=lambda path: path.stem)
def test_exporting_and_importing_again_gives_the_same_foundation_loads(path, on_beams):
    assert_same_foundation_loads(
        takeoff(read_building(path.read_bytes())), on_beams=on_beams, units="kgf" if on_beams else "kN"
    )


@pytest.mark.parametrize("path", EXAMPLES, ids=lambda path: path.stem)
def test_floors_that_shared_a_plan_share_one_again(path):
    building = read_building(path.read_bytes())
    again = Outcome(export_model(takeoff(building)).content.decode("ascii")).building
    assert len(again.plans) == len({floor.plan for floor in building.floors})


@pytest.mark.parametrize(
    ("load", "force", "moment"), [(lambda x: x**2, 9, 20.25), (lambda x: (3 - x) ** 8, 3**9 / 9, 3**10 / 90)]
)
def test_a_curved_load_is_fitted_with_a_few_stretches_that_keep_its_force_and_moment(load, force, moment):
    fitted = fit([(a, b, load(a), load(b)) for a, b in pairwise(step / 200 for step in range(601))])
    forces = [(w0 + w1) / 2 * (x1 - x0) for x0, x1, w0, w1 in fitted]
    moments = [(x1 - x0) * (w0 * (2 * x0 + x1) + w1 * (x0 + 2 * x1)) / 6 for x0, x1, w0, w1 in fitted]
    assert (len(fitted), sum(forces), sum(moments)) == approx((6, force, moment), rel=1e-4)
    assert min(min(each[2:]) for each in fitted) >= 0


def test_of_many_point_loads_only_close_ones_are_gathered():
    apart = dict.fromkeys(range(1, 8), 1.0)
    assert gather(apart | {7.4: 3.0}, 8) == [*list(apart.items())[:6], approx((7.3, 4))]


def test_releases_are_in_the_order_of_etabs_and_weights_are_of_whole_lengths():
    export = export_model(takeoff(read_building(document(plus(bays(), beams=[beam("S", (2, 0), (2, 4))])))))
    assert {each.word("RELEASE") for each in written(export, "LINEASSIGN")} == {"", "M2I M2J M3I M3J"}
    assert {each.word("SELFWEIGHTOPTION") for each in written(export, "LINEASSIGN")} == {"Full Length"}


def test_one_storey_name_that_is_not_plain_has_all_of_them_numbered(results):
    assert [each.name() for each in written(export_model(results), "STORY")] == ["Story2", "Story1", "Base"]


def test_slab_loads_come_back_reducible(small_document):
    assert_same_foundation_loads(takeoff(read_building(small_document)), ["L", "Lr"])


def test_continuous_beams_bearing_walls_and_loads_on_slabs_survive():
    plan = plus(
        bays(xs=(0, 6, 10), ys=(0, 4), span="y"),
        continuous=[{"id": "سراسری", "beams": ["1:A-B", "1:B-C"]}],
        bearing_walls=[beam("BW", (0, 7), (6, 7), assembly="wall")],
        beams=[beam("joist", (3, 4), (3, 7), self_weight=0.4)],
        walls=[wall("W", (1, 1), (5, 3)), wall("on the wall", (1, 7), (4, 7))],
        point_loads=[{"id": "P", "at": [6, 0], "load": 9, "case": "L"}],
        patch_loads=[{"id": "PA", "outline": box(7, 1, 9, 2), "load": 3}],
    )
    assert_same_foundation_loads(takeoff(read_building(document(plan, plan))))


@pytest.fixture
def results(small_document):
    small_document["sections"] = {"تیر": {"width": 0.3, "depth": 0.5, "slab_depth": 0.1}}
    small_document["plans"]["typical"]["beams"][0]["section"] = "تیر"
    small_document["plans"]["typical"]["walls"] = [{"id": "W", "from": "A/1", "to": "B/1", "assembly": "floor"}]
    small_document["floors"][0]["name"] = 'همکف "۱"'
    return takeoff(read_building(small_document | {"site": SITE}))


def test_floor_loads_are_on_the_slabs_or_on_the_beams_and_never_both(results):
    slabs, beams = export_model(results), export_model(results, on_beams=True)
    on_floor = {each.word("LC"): each.number("FVAL") for each in written(slabs, "AREALOAD") if each.name(1) == "Story1"}
    assert (on_floor["SD"], on_floor["LRED"], on_floor["LPART"]) == (5, 2, 1)
    assert [(each.word("LC"), each.number("FVAL")) for each in written(slabs, "LINELOAD")] == [("SD", 15)]
    assert written(beams, "AREALOAD") == []
    # Half of a 5 m span of unreduced 2 kN/m², on each of two beams.
    assert [each.number("FVAL") for each in written(beams, "LINELOAD") if each.word("LC") == "LRED"] == [5, 5]


def test_self_weight_is_in_one_pattern_and_slabs_have_none(results):
    export = export_model(results)
    assert [each.name() for each in written(export, "LOADPATTERN") if each.number("SELFWEIGHT")] == ["Dead"]
    assert {each.word("MATERIAL") for each in written(export, "SHELLPROP")} == {"Weightless"}
    assert [each.number("PROPMODW") for each in written(export, "LINEASSIGN") if each.word("PROPMODW")] == [0.9]
    assert not [each for key in ("AREALOAD", "LINELOAD") for each in written(export, key) if each.word("LC") == "Dead"]


def test_kgf_and_the_office_s_names(results):
    export = export_model(results, units="kgf", names={"reducible": "LR1"})
    assert b'UNITS  "KGF"  "M"' in export.content
    assert [each.number("FVAL") for each in written(export, "AREALOAD") if each.word("LC") == "LR1"] == [200]
    assert [each.word("TYPE") for each in written(export, "LOADPATTERN") if each.name() == "LR1"] == ["Reducible Live"]
    assert export.content.count(b"\n") == export.content.count(b"\r\n")


@pytest.mark.parametrize("names", [{"live": 'L" TYPE "Dead'}, {"live": "زنده"}, {"live": "sd"}, {"alive": "L"}])
def test_a_name_that_would_break_the_file_is_refused(results, names):
    with pytest.raises(InputError):
        export_model(results, names=names)


def test_storey_wind_forces_act_on_their_true_lines(results):
    export = export_model(results)
    points = {each.name(): (each.figure(1), each.figure(2)) for each in written(export, "POINT")}
    for axis, pattern, middle in (("x", "WX", -2.5), ("y", "WY", 3)):
        loads = [each for each in written(export, "POINTLOAD") if each.word("LC") == pattern]
        forces = [each.number(f"F{axis.upper()}") for each in loads]
        assert forces == approx([row["force"] for row in results.data["wind"][axis]["storeys"][1:]])
        for load, force in zip(loads, forces, strict=True):
            x, y = points[load.name()]
            assert load.number("MZ") + force * (-y if axis == "x" else x) == approx(force * middle)


def test_the_mass_source_gives_the_seismic_weight_of_each_storey(results):
    export = export_model(results)
    shares = {each.name(1): each.figure(2) for each in written(export, "MASSSOURCELOAD")}
    weights = defaultdict(float, {"Story1": 0.3 * 0.45 * 25 * 6})
    for keyword, extent in (("AREALOAD", 30), ("LINELOAD", 6)):
        for load in written(export, keyword):
            weights[load.name(1)] += shares.get(load.word("LC"), 0) * load.number("FVAL") * extent
    assert (shares["Dead"], shares["LRED"]) == (1, 0.2)
    assert list(weights.values()) == approx([row["weight"] for row in results.data["seismic"]["storeys"]])
    quakes = [
        (each.word("DIR"), each.number("SHEARCOEFF"), each.number("HEIGHTEXPONENT"))
        for each in written(export, "SEISMIC")
    ]
    assert quakes == [(direction, 0.12, 1.1) for direction in ("X", "X+ECC", "X-ECC", "Y", "Y+ECC", "Y-ECC")]


def test_the_walls_on_the_ground_are_in_the_model_s_mass():
    file = document(bays(), ground="g", site={"seismic": {"c": 0.1, "k": 1}})
    file["plans"]["g"] = {"walls": [{"id": "W", "from": [0, 0], "to": [0, 4], "assembly": "wall"}]}
    loads = written(export_model(takeoff(read_building(file))), "AREALOAD")
    # Half of 2 × 3 × 4 kN, over 24 m².
    assert [load.number("FVAL") for load in loads if load.word("LC") == "MASS"] == approx([0.5])


def test_drift_has_patterns_of_its_own():
    seismic = {"zone": 1, "soil": "II", "system": "moment_steel_intermediate", "period": 1}
    export = export_model(takeoff(read_building(document(bays(), site={"seismic": seismic}))))
    quakes = {each.name(0): each.number("SHEARCOEFF") for each in written(export, "SEISMIC")}
    unchanged = ("EX", "EXP", "EXN", "EY", "EYP", "EYN", "EYPD", "EYND")
    assert quakes == approx(dict.fromkeys(unchanged, 0.175) | {"EXPD": 0.09625, "EXND": 0.09625})
    types = {each.name(0): each.word("TYPE") for each in written(export, "LOADPATTERN")}
    assert [types[name] for name in ("EX", "EXP", "EXPD")] == ["Seismic", "Seismic", "Seismic (Drift)"]


def test_combinations_name_only_what_is_defined(results):
    export = export_model(results, all_wind=True)
    defined, terms = {each.name() for each in written(export, "LOADCASE")}, defaultdict(dict)
    for record in written(export, "COMBO"):
        defined.add(record.name())
        if term := record.word("LOADCASE", "LOADCOMBO"):
            assert term in defined
            terms[record.name()][term] = record.number("SF")
    assert {"Dead": 1.2, "SD": 1.2, "LRED": 1.6, "LPART": 1.6, "LROOF": 0.5} in terms.values()
    assert {"Dead": 0.9, "SD": 0.9, "EYN": -1, "EX": 0.3} in terms.values()
    assert len([name for name in terms if "ENV" not in name]) == len(results.data["analysis"]["combinations"])


def combinations_of(export):
    terms = defaultdict(dict)
    for record in written(export, "COMBO"):
        if term := record.word("LOADCASE", "LOADCOMBO"):
            terms[record.name()][term] = record.number("SF")
    return terms


@pytest.mark.parametrize(("c", "dead_with_wind"), [(0.5, {0.9}), (0.01, {0.9, 1.2})])
def test_wind_that_the_earthquake_exceeds_is_left_out_except_for_uplift(c, dead_with_wind):
    # The floor weighs 120 kN. The wind on 6 m by 1.5 m of wall is under 15 kN, so 1.6W lies between the two shears.
    site = {"wind": {"speed": 100}, "seismic": {"c": c, "k": 1}}
    taken = takeoff(read_building(document(bays(), site=site)))
    for all_wind, expected in ((False, dead_with_wind), (True, {0.9, 1.2})):
        export = export_model(taken, all_wind=all_wind)
        terms = combinations_of(export)
        assert {each["SD"] for name, each in terms.items() if name[0] == "U" and "WY" in each} == expected
        assert (b"exceeds the wind" in export.content) == (expected == {0.9})


def test_strength_combinations_are_marked_for_design(results):
    export = export_model(results)
    marks = {
        each.name(): (each.word("DESIGN"), each.word("COMBOTYPE"))
        for each in written(export, "COMBO")
        if each.word("DESIGN")
    }
    assert {marks[name] for name in combinations_of(export) if name[0] == "U"} == {("Steel", "Strength")}
    assert (marks["SER1"], marks.get("ASD1")) == (("Steel", "Deflection"), None)


@pytest.mark.parametrize(
    ("hazard", "load", "on_dead"),
    [
        ({"zone": 2}, 0.6 * 0.3 * (4 + 1), 1.2),
        ({"zone": 1}, 0.6 * 0.35 * 1, 1.2 + 0.6 * 0.35),
        (FIFTH | {"ss": 1.2}, (0.65 - 0.2) * 0.8 * 4, 1.2 + 0.2 * 0.8),
    ],
)
def test_a_cantilever_takes_the_vertical_earthquake_that_the_whole_building_does_not(hazard, load, on_dead):
    plan = plus(
        bays(),
        beams=[beam("K", (6, 0), (9, 0), cantilever=True, self_weight=4)],
        line_loads=[beam("Q", (6, 0), (9, 0), load=1, case="L")],
    )
    site = {"seismic": {"soil": "II", "system": "moment_steel_special"} | hazard}
    export = export_model(takeoff(read_building(document(plan, site=site))))
    assert [each.number("FVAL") for each in written(export, "LINELOAD") if each.word("LC") == "EV"] == approx([load])
    shaken = {
        (each["SD"], each["EV"]) for name, each in combinations_of(export).items() if name[0] == "U" and "EV" in each
    }
    assert sorted(shaken) == [approx((2.1 - on_dead, -1)), approx((on_dead, 1))]


def test_an_office_that_named_another_pattern_ex_keeps_it(results):
    export = export_model(results, names={"quake_x_positive": "EX"})
    assert [each.name() for each in written(export, "SEISMIC")][:2] == ["EX0", "EX"]


def test_a_building_with_faults_is_not_exported(small_document):
    del small_document["plans"]["roof"]["columns"][0]
    with pytest.raises(BuildingError, match="has no support"):
        export_model(takeoff(read_building(small_document), partial=True))


def test_the_lower_factor_on_live_load_is_said_to_be_left_out(small_document):
    assert export_model(takeoff(read_building(small_document | {"site": SITE})), all_wind=True).omissions == []
    export = export_model(takeoff(read_building(small_document | {"half_live": True})))
    assert ["lower factor" in str(each) for each in export.omissions] == [True]
    assert export.content.startswith(b"$ This project takes the lower factor")


def test_a_load_with_no_pattern_is_named(results):
    results.data["analysis"]["patterns"]["T"] = Text.literal("Temperature").to_json()
    results.data["analysis"]["combinations"][0]["factors"]["T"] = 1.2
    assert ["no pattern for “Temperature”" in str(each) for each in export_model(results, all_wind=True).omissions] == [
        True
    ]


def test_ice_is_exported_and_wind_on_it_is_named():
    plan = plus(bays((0, 6), (0, 5)), iced_parts=[{"id": "rail", "from": [0, 0], "to": [6, 0], "diameter": 0.05}])
    export = export_model(takeoff(read_building(document(plan) | {"site": {"snow": {"zone": 5}}})))
    assert "ICE" in {each.word("LOADCASE") for each in written(export, "COMBO")}
    assert ["“Wind on ice”" in str(each) for each in export.omissions] == [True]


@pytest.mark.parametrize(("span", "stringers"), [("y", []), ("x", [each | {"self_weight": 2} for each in STRINGERS])])
def test_a_ramp_and_its_sloping_beams_keep_their_loads(span, stringers):
    taken = takeoff(read_building(document(BARE, BARE | {"beams": BARE["beams"] + stringers, "panels": [ramp(span)]})))
    assert not written(export_model(taken), "WALLPROP")
    assert_same_foundation_loads(taken)
    again = Outcome(export_model(taken, on_beams=True).content.decode("ascii")).results.data["floors"][1]
    on_beams = sorted(row["cases"]["D"]["total"] for row in again["beams"].values())
    assert on_beams == approx([0, 0, 0, 0, 85, 85] if stringers else [0, 0, 0, 75], abs=1e-3)


def test_a_long_flat_slab_hands_its_vertical_earthquake_to_its_columns():
    site = {"seismic": {"soil": "II", "system": "moment_steel_special"} | FIFTH | {"ss": 1.2}}
    export = export_model(takeoff(read_building(document(bays((0, 12), (0, 8), "two-way") | {"beams": []}, site=site))))
    forces = [each.number("FZ") for each in written(export, "POINTLOAD") if each.word("LC") == "EV"]
    assert forces == approx([-(0.65 - 0.2) * 0.8 * 5 * 24] * 4)


def test_a_bearing_walls_gable_is_written_as_a_load():
    # The model's wall stops at the eaves. The triangle is 1.5 m high, and the wall weighs 2 kN/m².
    plan = bays(ys=(0, 8), occupancy="roof_ordinary")
    plan |= {"beams": plan["beams"][1:], "bearing_walls": [beam("S", (0, 0), (6, 0), assembly="wall")]}
    plan["roofs"] = [{"id": "R", "shape": "gable", "ridge": "y", "slope": 50}]
    loads = written(export_model(takeoff(read_building(document(plan)))), "LINELOAD")
    ends = [(each.number("FSTART"), each.number("FEND")) for each in loads if each.word("TYPE") == "TRAPF"]
    assert ends == [approx((0, 3)), approx((3, 0))]
