"""Hand calculations on a 6 m by 4 m basement, with storeys of 3 m and water of 10 kN/m³."""

import pytest
from pytest import approx

from calculations.common.display import Display
from calculations.common.lines import line_of
from calculations.common.trace import in_order
from calculations.problems import BuildingError
from calculations.reading import read_building
from calculations.takeoff import takeoff
from tests.calculations.sketches import bays, document, ring
from tests.calculations.test_results_schema import assert_fits
from tests.calculations.test_traces import key_in

SAND = {"unit_weight": 18, "friction_angle": 30}
WET = SAND | {"surcharge": 10, "water_depth": 2, "saturated_weight": 20, "foundation_depth": 1}


def buried(soil, basements=1, plan=None, site=None, **keys):
    building = document(*[plan or bays()] * (basements + 1), site={"soil": soil, **(site or {})}, **keys)
    for floor in building["floors"][:basements]:
        floor["basement"] = True
    return takeoff(read_building(building))


def wall(soil, **keys):
    [only] = buried(soil, **keys).data["soil"]["walls"]
    return only


def diagram(row, part="total"):
    return {round(point["depth"], 6): point[part] for point in row["ordinates"]}


def on_floor(soil, floor, pattern):
    return [(each["x"], each["y"]) for each in soil["forces"] if (each["floor"], each["pattern"]) == (floor, pattern)]


@pytest.mark.parametrize(
    ("keys", "foot"),
    [({}, 0.5 * 18 * 3), ({"state": "active"}, 18 * 3 / 3), ({"coefficient": 0.6}, 32.4)],
)
def test_dry_soil_is_a_triangle(keys, foot):
    row = wall(SAND | keys)
    assert diagram(row) == approx({0: 0, 3: foot})
    assert (row["thrust"], row["lever"]) == approx((foot * 1.5, 1))
    [storey] = row["storeys"]
    assert (storey["top"], storey["bottom"]) == (approx({"earth": foot / 2}), approx({"earth": foot}))


def test_the_least_pressure_is_the_soil_s_own_and_is_in_1398_only():
    # Ka = tan² 25° = 0.2174, which makes a fluid of 3.914 kN/m³.
    soil = {"unit_weight": 18, "friction_angle": 40, "state": "active", "surcharge": 20}
    assert diagram(wall(soil))[3] == approx(15 + 4.349, abs=1e-3)
    assert diagram(wall(soil, edition="1392"))[3] == approx(11.742 + 4.349, abs=1e-3)
    assert [buried(each).data["soil"]["minimum_governs"] for each in (soil, SAND)] == [True, False]


def test_the_least_pressure_takes_over_under_water():
    # K = 0.4: 8 kN/m² at the water, then 4 more for each metre, which 5z passes at 4 m.
    soil = WET | {"coefficient": 0.4, "unit_weight": 20, "water_depth": 1}
    assert diagram(wall(soil, basements=2), "earth") == approx({0: 0, 1: 8, 3: 16, 4: 20, 6: 30})


def test_two_storeys_with_surcharge_and_water():
    row = wall(WET, basements=2)
    assert diagram(row) == approx({0: 5, 2: 5 + 18, 3: 5 + 23 + 10, 6: 5 + 38 + 40})
    # Surcharge 30 at 3 m; dry soil 18 at 4.667 m; its weight below the water 72 at 2 m; the rest 120 at 1.333 m.
    assert (row["thrust"], row["lever"]) == approx((240, (90 + 84 + 144 + 160) / 240))
    upper, lower = row["storeys"]
    assert upper["top"] == approx({"earth": (18 * 5 / 3 + 18 / 2 + 2.5 / 3) / 3, "variable": 7.5 + 5 / 9})
    assert lower["top"] == approx({"earth": 34.5 + 7.5, "variable": 22.5 + 15})
    assert lower["bottom"] == approx({"earth": 34.5 + 15, "variable": 22.5 + 30})


def test_swelling_and_the_earthquake_are_kept_apart_from_the_soil():
    row = wall(SAND | {"swelling": 4, "seismic_top": 12, "seismic_bottom": 0}, basements=2)
    assert diagram(row) == approx({0: 4, 3: 31, 6: 58})
    assert diagram(row, "seismic") == approx({0: 12, 3: 6, 6: 0})
    assert row["seismic_thrust"] == approx(36)
    assert row["storeys"][0]["top"] == approx({"earth": 13.5, "variable": 6, "seismic": 15})


def test_each_face_pushes_its_floors_inward():
    sides = [{"side": side, "retains": False} for side in ("+x", "-y", "+y")]
    soil = buried(SAND | {"sides": sides}, basements=2).data["soil"]
    assert on_floor(soil, "2", "H") == [approx((13.5 * 4, 0))]
    assert sum(x for x, _ in on_floor(soil, "1", "H")) == approx((27 + 54) * 4)
    assert soil["net"] == approx([162 * 4, 0])


def test_a_skew_face_is_pushed_square_and_equal_sides_balance():
    soil = buried(SAND, plan=ring([(0, 0), (0, 4), (3, 0)])).data["soil"]
    assert sorted(on_floor(soil, "1", "H")) == [approx((-54, -40.5)), approx((0, 40.5)), approx((54, 0))]
    assert soil["net"] == [0, 0]


def test_sloping_ground_buries_a_storey_that_is_no_basement():
    sides = [{"side": "+y", "ground": 1.5}, {"side": "-y", "ground": -3}]
    level, uphill = buried(SAND | {"sides": sides}).data["soil"]["walls"]
    assert (level["sides"], uphill["sides"], uphill["height"]) == (["-x", "+x"], ["+y"], 4.5)
    # 13.5 kN/m² over 1.5 m is 10.125 kN/m, 0.5 m up a span of 3 m.
    assert uphill["storeys"][0]["top"] == approx({"earth": 10.125 / 6})


def test_uplift_is_measured_to_the_underside():
    taken = buried(WET | {"foundation_weight": 120})
    expected = {"head": 2, "pressure": 20, "area": 24, "force": 480, "weight": 240 + 120, "ratio": 0.75}
    assert taken.data["soil"]["uplift"] == approx(expected)
    assert "lifts more than the building weighs" in " ".join(taken.data["warnings"])
    under_the_walls = buried(SAND | {"water_depth": 3.5}, site={"wind": {"speed": 100, "footing": {"depth": 0.8}}})
    assert under_the_walls.data["soil"]["uplift"]["pressure"] == approx(3)
    assert buried(WET | {"water_depth": 4}).data["soil"]["uplift"] is None


def test_a_basement_without_soil_says_so():
    assert "soil" in buried(None).data["not_considered"]
    assert "soil" not in buried(None, basements=0).data["not_considered"] + buried(SAND).data["not_considered"]


@pytest.mark.parametrize(
    ("soil", "words"),
    [
        ({"unit_weight": 18}, "angle of friction"),
        ({"friction_angle": 30}, "unit weight"),
        (WET | {"saturated_weight": None}, "saturated unit weight"),
        (WET | {"saturated_weight": 10}, "cannot be lighter"),
        (WET | {"foundation_depth": None}, "foundation's depth"),
        (SAND | {"seismic_top": 5}, "both the top and the foot"),
        (SAND | {"sides": [{"side": "+x"}, {"side": "+x"}]}, "listed twice"),
        (SAND | {"sides": [{"side": "+x", "ground": 30}]}, "above the highest floor"),
    ],
)
def test_what_is_missing_is_asked_for(soil, words):
    with pytest.raises(BuildingError, match=words):
        buried(soil)


def test_doubtful_input_is_warned_of():
    assert "No storey has soil" in " ".join(buried(SAND, basements=0).data["warnings"])
    warnings = " ".join(buried(SAND | {"state": "active"}, site={"seismic": {"c": 0.1, "k": 1}}).data["warnings"])
    assert "held by the floors" in warnings and "An earthquake adds" in warnings


@pytest.mark.parametrize("units", ["kN", "kgf"])
def test_the_printed_steps_and_the_results_hold(units):
    taken = buried(WET | {"state": "active", "swelling": 3, "seismic_top": 9, "seismic_bottom": 2}, basements=2)
    ends = [step for name in ("-x", "uplift") for each in taken.detail("soil", name).sections for step in each.steps]
    lines = [line_of(step, Display(units, 10)) for step in in_order(ends) if step.formula]
    assert [key_in(line.substitution) for line in lines] == approx([key_in(line.result) for line in lines], rel=1e-3)
    assert len(lines) > 40
    assert_fits(taken)


@pytest.mark.parametrize(("keys", "is_open"), [({}, True), ({"seismic_top": 0, "seismic_bottom": 0}, False)])
def test_the_earthquake_s_added_pressure_is_open_until_it_is_given(keys, is_open):
    items = buried(SAND | keys, site={"seismic": {"c": 0.1, "k": 1}}).open_items
    assert ("seismic_soil" in [item["key"] for item in items]) == is_open
