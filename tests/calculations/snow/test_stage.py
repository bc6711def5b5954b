import json

import pytest
from hypothesis import Phase, given, settings
from hypothesis import strategies as st
from pytest import approx

from calculations.common.text import InputError
from calculations.part6.code import Code
from calculations.problems import BuildingError
from calculations.reading import read_building
from calculations.schema.roofs import Roof
from calculations.schema.site import Site
from calculations.snow.section import UpperRoof, snow_on_section
from calculations.takeoff import takeoff
from tests.calculations.roof_sketches import bays, document, reasons, taken, total

RAIN = {"rain": {"static_head": 50, "hydraulic_head": 30}}


def warnings(results):
    return " ".join(results.data["warnings"])


def test_a_flat_roof_needs_only_the_sites_keys():
    results = taken(bays((0, 6), (0, 5)), snow={"exposure": "partial", "thermal": "heated"}, site={"terrain": "rough"})
    floor = results.floor("1")
    assert floor["panels"]["P00"]["loads"]["S"] == 1.5
    assert floor["beams"]["x=0,y=0"]["cases"]["S"]["total"] == approx(22.5)
    assert floor["columns"]["C0,0"]["axial"]["S"] == approx(11.25)
    assert results.data["balance"]["S"] == approx({"applied": 45, "foundation": 45})
    assert "snow" not in warnings(results)


def test_without_snow_there_is_no_case():
    results = takeoff(read_building(document(bays((0, 6), (0, 5))) | {"site": {}}))
    assert "snow" in results.data["not_considered"] and "S" not in results.data["cases"]


def test_only_the_figures_used_are_listed_as_unconfirmed():
    keys = {
        figure["key"] for figure in taken(bays((0, 6), (0, 5))).data["unconfirmed"] if figure["key"].startswith("snow")
    }
    assert keys == {"snow.importance.3", "snow.exposure.rough.partial", "snow.thermal.heated", "snow.rain.where"}


def test_a_panels_own_slope_sheds_snow_but_is_warned_of():
    plan = bays((0, 6), (0, 5))
    plan["panels"][0]["slope"] = 100
    results = taken(plan)
    assert total(results, "S") == approx(45 * 0.625)
    assert "no roof shape" in warnings(results)


def terraced(open_to_sky, upper=(0, 27)):
    lower = bays((0, 27, 29), (0, 6), lambda i, j: False)
    lower["panels"][1] |= {"occupancy": "balcony", "open_to_sky": open_to_sky}
    return taken(lower, bays(upper, (0, 6)))


def test_an_open_balcony_takes_snow_and_drift():
    loads = terraced(True).floor("1")
    assert loads["panels"]["P10"]["loads"]["S"] == 1.5
    assert loads["beams"]["x=29,y=0"]["worst"]["S"] == "S:drift"


def test_a_balcony_under_another_floor_takes_no_drift():
    results = terraced(True, upper=(0, 27, 29))
    assert total(results, "S") == approx(1.5 * 6 * 31)
    assert "A floor above covers it" in reasons(results, "S:drift")


def test_a_balcony_that_might_be_open_is_asked_about():
    assert "P10: Nothing is above it" in warnings(terraced(None))
    assert "Nothing is above it" not in warnings(terraced(False))
    assert "No panel is open" in warnings(taken(bays((0, 6), (0, 5), lambda i, j: False)))


def test_an_exposed_roof_may_not_have_a_parapet():
    plan = bays((0, 6), (0, 5), roofs=[{"id": "R", "parapet": 1}])
    assert "taken as exposed" in warnings(taken(plan, snow={"exposure": "exposed"}))
    assert "taken as exposed" not in warnings(taken(plan))


def test_rain_takes_the_place_of_snow_in_the_combinations():
    results = taken(bays((0, 6), (0, 5)), zone=1, site={"rain": {"static_head": 150, "hydraulic_head": 50}})
    assert results.floor("1")["columns"]["C0,0"]["governing"]["axial"] == approx(7.5 * (1.2 + 1.6 * 2))


def test_rain_runs_off_a_slope_unless_it_is_held():
    roof = {"id": "R", "shape": "monopitch", "slope": 2, "ridge": "y"}
    assert "R" not in taken(bays((0, 6), (0, 5), roofs=[roof]), site=RAIN).data["balance"]
    held = taken(bays((0, 6), (0, 5), roofs=[roof | {"holds_water": True}]), site=RAIN)
    assert total(held, "R") == approx(0.8 * 4 / 2 * 5)  # 80 mm of water reach 4 m up the slope


def test_ice_goes_down_the_load_path_and_into_its_combinations():
    rail = {"id": "rail", "from": [0, 0], "to": [6, 0], "diameter": 0.05, "length": 10, "height": 7}
    results = taken(bays((0, 6), (0, 5), iced_parts=[rail]), zone=5)
    assert results.floor("1")["beams"]["y=0,x=0"]["cases"]["Di"]["total"] == approx(0.5201, abs=1e-4)
    names = {each["name"] for each in results.data["combinations"]}
    assert {"1.2D + 1.6L + 0.2Di + 0.5S", "1.2D + Di + 1.6Wi + L + 0.5S"} <= names
    assert "Di" not in taken(bays((0, 6), (0, 5), iced_parts=[rail]), zone=3).data["cases"]


@pytest.mark.parametrize(
    ("edition", "risk_group", "force"),
    [
        ("1398", 3, 0.47299 * 2.5 * 1.2 * 1.0),  # td = 25 mm, so 0.1 m × 10 m shows; Ce = 1 at 10 m in the open
        ("1398", 1, 1.2 * 0.47299 * 2.5 * 1.2 * 1.1),  # td = 30 mm, and Iw = 1.2
        ("1392", 1, 0.613 * 2.5 * 1.2 * 1.125),  # td = 31.25 mm, and Iw = 1 by 6-9-6
    ],
)
def test_wind_acts_on_a_member_s_iced_size(edition, risk_group, force):
    rail = {"id": "rail", "from": [0, 0], "to": [6, 0], "diameter": 0.05, "length": 10, "height": 7}
    site = {"terrain": "open", "wind": {"speed": 100}}
    results = taken(bays((0, 6), (0, 5), iced_parts=[rail]), zone=5, site=site, edition=edition, risk_group=risk_group)
    assert results.data["ice"]["parts"][0]["wind_force"] == approx(force, rel=1e-4)
    assert results.detail("snow", "Di").sections[0].steps[-1].value == approx(force, rel=1e-4)


@pytest.mark.parametrize(
    ("snow", "words"),
    [
        ({"zone": 7}, "zone"),
        ({"zone": None}, "does not list this site"),
        ({"method": "ansi"}, "Give all three"),
        ({"ce": 1}, "Only the ANSI method"),
        ({"studied": 150}, "studied"),
    ],
)
def test_bad_snow_is_refused(snow, words):
    with pytest.raises(BuildingError, match=words):
        taken(bays((0, 6), (0, 5)), snow=snow)


@pytest.mark.parametrize(
    ("keys", "words"),
    [
        ({"upper": UpperRoof(3, 10, gap=-1)}, "cannot be negative"),
        ({"upper": UpperRoof(30, 10), "building_height": 9}, "taller than the whole building"),
        ({"upper": UpperRoof(3, 0)}, "greater than zero"),
    ],
)
def test_a_section_with_bad_geometry(keys, words):
    with pytest.raises(InputError, match=words):
        snow_on_section(Code(), Site(snow={"zone": 4}), Roof(id="1"), 8, 10, **keys)


def test_a_section_has_the_drifts_of_its_step_and_its_parapet():
    found = snow_on_section(Code(), Site(snow={"zone": 4}), Roof(id="1", parapet=1.5), 8, 10, upper=UpperRoof(3, 27))
    points = found.details["S:drift"].data["sections"][0]["roofs"][1]["points"]
    expected = [0, 3.9291, 3.4153, 1.5, 6.7924, 1.5, 8, 2.3589]
    assert [figure for at, _, load in points for figure in (at, load)] == approx(expected, abs=1e-4)


SHAPES = st.sampled_from(
    [
        {},
        {"shape": "monopitch", "slope": 25, "high_side": "min"},
        {"shape": "gable", "slope": 30, "ridge_at": 0.3},
        {"shape": "hip", "slope": 40},
        {"shape": "arch", "rise": 2},
        {"shape": "arch", "rise": 1, "bays": 2},
        {"shape": "sawtooth", "rise": 1, "bays": 3, "ridge_at": 1},
    ]
)
ROOFS = st.builds(
    lambda shape, **keys: [{"id": "R", **shape, **keys}],
    SHAPES,
    ridge=st.sampled_from(["x", "y", 20]),
    parapet=st.sampled_from([0, 1.2]),
    overhang=st.sampled_from([0, 0.5]),
    slippery=st.booleans(),
    holds_water=st.booleans(),
)
METHODS = st.sampled_from([{}, {"method": "1388"}, {"method": "ansi", "ce": 1, "ct": 1, "importance": 1}])


@settings(max_examples=20, phases=[Phase.generate], derandomize=True, deadline=None, database=None)
@given(ROOFS, ROOFS, METHODS, st.sampled_from(["1398", "1392"]), st.integers(2, 6), st.sampled_from(["x", "two-way"]))
def test_any_two_roofs_balance_and_nothing_is_lifted(lower, upper, snow, edition, zone, span):
    below = bays((0, 6, 11, 18), (0, 5, 12), lambda i, j: (i, j) != (0, 0), span, roofs=lower)
    below["openings"] = [{"id": "O", "outline": [[7, 1], [8, 1], [8, 2], [7, 2]]}]
    site = RAIN | {"neighbours": [{"id": "N", "side": "+y", "gap": 1, "height": 9, "length": 20, "slope": 30}]}
    results = taken(below, bays((0, 6), (0, 5), roofs=upper), zone=zone, snow=snow, edition=edition, site=site)
    for row in results.data["snow"]["cases"]:
        json.dumps(results.detail("snow", row["name"]).data, allow_nan=False)
        assert row["applies"] == (row["name"] in results.data["balance"])
        assert row["applies"] or row["reasons"]
        if row["applies"]:
            assert total(results, row["name"]) == approx(results.data["balance"][row["name"]]["applied"])
            assert all(column["axial"].get(row["name"], 0) > -1e-9 for column in results.floor("1")["columns"].values())
            assert row["kind"] not in ("drift", "sliding") or total(results, row["name"]) > total(results, "S")


def test_1388_has_its_own_snow_and_says_that_rain_and_ice_are_not_considered():
    rail = {"id": "rail", "from": [0, 0], "to": [6, 0], "diameter": 0.05}
    results = taken(bays((0, 6), (0, 5), iced_parts=[rail]), edition="1388", site=RAIN, risk_group=1)
    assert total(results, "S") == approx(45)
    assert not results.data["balance"].keys() & {"R", "Di"}
    assert "no rain load" in warnings(results) and "no ice load" in warnings(results)


def test_the_section_of_a_sawtooth_has_its_upright_faces():
    roof = Roof(id="1", shape="sawtooth", rise=1, bays=3, ridge_at=1)
    found = snow_on_section(Code(), Site(snow={"zone": 4}), roof, 10, 10)
    points = found.details["S"].data["sections"][0]["roofs"][0]["points"]
    assert [height for _, height, _ in points] == [3, 4, 3, 4, 3, 4]
