import pytest
from pytest import approx

from calculations.problems import BuildingError
from calculations.reading import read_building
from calculations.takeoff import takeoff
from tests.calculations.completeness.test_open_items import EXAMPLES
from tests.calculations.sketches import bays, document, plus, wall
from tests.calculations.wind.test_sheds import computed, fault
from tests.calculations.wind.test_stage import ROOF, SHEET, Q, floors, members

WALLS = {
    "-y": wall("S", (0, 0), (20, 0), height=6),
    "+x": wall("E", (20, 0), (20, 24), height=6),
    "+y": wall("N", (20, 24), (0, 24), height=6),
    "-x": wall("W", (0, 24), (0, 0), height=6),
}


def hall(walled, xs=(0, 20), roofs=(), edition="1398", **wind):
    site = {"wind": {"speed": 100, **wind}, "snow": {"zone": 3}}
    plan = plus(bays(xs, (0, 8, 16, 24), "y", **ROOF), roofs=roofs)
    building = document(plan, site=site, assemblies=SHEET, floors=floors(6), ground="g", edition=edition)
    building["plans"]["g"] = {"walls": [WALLS[side] for side in walled]}
    return computed(building)


def is_asked(data):
    return "enclosure" in [row["key"] for row in data["completeness"]]


def test_the_columns_behind_a_lean_to_take_the_facade_and_an_open_one_s_posts_do_not():
    # 6 m of wall at q = 0.6653: 0.855 + 0.9 inward, and −0.85 − 0.6 outward.
    building = fault("open-lean-to-wind")
    unsaid = computed(building)
    building["plans"]["lo"]["roofs"] = [{"id": "L", "open_below": True}]
    said = computed(building)
    for data in (unsaid, said):
        column = members(data, "1", "+x")["C20_12"]
        assert (column["inward"], column["outward"]) == approx((7.006, -5.788), abs=0.003)
    assert is_asked(unsaid) and "C25_12" in members(unsaid, "1", "+x")
    assert "C25_12" not in members(said, "1", "+x")


def test_a_bay_outside_the_walls_takes_canopy_wind_and_unheated_snow():
    data = hall(WALLS, (0, 20, 25))
    panels = data["floors"][0]["panels"]
    assert (panels["PA2"]["loads"]["S"], panels["PB2"]["loads"]["S"]) == approx((1.0, 1.2))
    winds = [load for case, load in panels["PB2"]["loads"].items() if case.startswith("W")]
    assert (min(winds), max(winds)) == approx((Q * 2 * -1.3, Q * 2 * 0.2), rel=1e-5)
    assert "B2" in members(data, "1", "+x") and "C2" not in members(data, "1", "+x")
    assert data["wind"]["y"]["base_shear"] == approx(hall(WALLS)["wind"]["y"]["base_shear"])
    assert not is_asked(data)


def test_a_missing_wall_is_a_large_opening_unless_it_is_a_party_wall():
    three = ("-y", "+y", "-x")
    closed, party = hall(WALLS)["wind"], hall(three, party_walls=["+x"])["wind"]
    assert hall(three)["wind"]["internal"] == approx([-1.4 * Q, 1.4 * Q], rel=1e-5)
    assert party["internal"] == closed["internal"] == approx([-0.9 * Q, 0.6 * Q], rel=1e-5)
    assert party["members"] == closed["members"]
    assert is_asked(hall(["-x"]))


def test_a_side_said_to_be_open_holds_no_facade():
    data = hall(WALLS, open_sides=["+x"])
    assert data["wind"]["enclosure"]["openings"] == "large"
    assert members(data, "1", "-x") and not members(data, "1", "+x")
    with pytest.raises(BuildingError, match="both open and a party wall"):
        hall(WALLS, open_sides=["+x"], party_walls=["+x"])


def test_a_shed_with_no_walls_is_one_canopy():
    roofs = [{"id": "R", "shape": "monopitch", "slope": 17.6327, "open_below": True}]  # 10°
    wind = hall((), roofs=roofs)["wind"]
    totals = {row["case"]: row["total"] for row in wind["roof_cases"]}
    assert totals == approx({"W:canopy-": 480 * Q * 2 * -1.4, "W:canopy+": 480 * Q * 2 * 0.5}, rel=1e-4)
    assert not wind["members"]
    assert "closed roof's wind" in str(hall((), roofs=roofs, edition="1388")["warnings"])


def test_the_example_shed_s_lean_to_is_open_and_nothing_is_amiss():
    data = takeoff(read_building((EXAMPLES / "shed.json").read_bytes())).data
    facing_east = members(data, data["floors"][0]["name"], "+x")
    assert "C4" in facing_east and "D4" not in facing_east
    assert not any("C-D" in row["id"] for row in data["wind"]["members"])
    assert {"R3", "L3"} <= {panel for row in data["wind"]["secondary"] for panel in row["ids"]}
    assert data["wind"]["net_uplift"]
    assert (data["warnings"], data["open_items"]) == ([], [])
