import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

from calculations.problems import BuildingError
from calculations.results import Results
from tests.calculations.sketches import bays, plus, results, wall

SITE = {"wind": {"speed": 100}}
Q = 0.281431  # q·Ce·Cd under 12 m in a town
ROOF = {"occupancy": "roof_light", "assembly": "sheet"}
SHEET = {"sheet": {"weight": 0.2}}


def floors(*heights, basements=0):
    return [
        {"name": str(n), "height": height, "plan": f"p{n}", "basement": n <= basements}
        for n, height in enumerate(heights, 1)
    ]


def shed(roof, xs=(0, 10, 20), ys=(0, 6, 12, 18, 24), wind=SITE["wind"], **keys):
    plan = plus(bays(xs, ys, "y", **ROOF), roofs=[{"id": "R", "ridge": "y", **roof}])
    return results(plan, site={"wind": wind}, assemblies=SHEET, floors=floors(6), **keys)


def members(data, floor, face):
    return {row["id"]: row for row in data["wind"]["members"] if (row["floor"], row["face"]) == (floor, face)}


def test_the_speed_alone_gives_the_hand_worked_tall_building():
    wind = results(*[bays((0, 10, 20), (0, 7.5, 15))] * 10, site=SITE).data["wind"]
    assert (wind["x"]["base_shear"], wind["y"]["base_shear"]) == approx((359.30, 479.07), abs=0.01)
    assert wind["x"]["overturning"] == approx(5573.8, abs=0.1)


def test_a_basement_takes_no_wind_and_lengthens_the_lever():
    plan = bays()
    above = results(plan, plan, site=SITE).data["wind"]
    buried = results(plan, plan, plan, site=SITE, floors=floors(4, 3, 3, basements=1)).data["wind"]
    assert buried["x"]["base_shear"] == approx(above["x"]["base_shear"])
    assert [row["floor"] for row in buried["x"]["storeys"]] == ["1", "2", "3"]
    lateral = buried["stability"]["x"]["overturning"]["lateral"]
    assert lateral == approx(above["x"]["overturning"] + 4 * above["x"]["base_shear"])


def test_a_penthouse_and_a_parapet_are_loaded_where_they_are():
    # 1388, under 10 m: 1.04 kN/m² on 8 × 7 m of wall and parapet, and on 4 × 2 m of penthouse over it.
    lower = bays((0, 6), (0, 4, 8))
    roof = plus(lower, walls=[wall("P", (0, 0), (0, 8), kind="parapet", height=1)])
    wind = results(lower, roof, bays(), site=SITE, edition="1388").data["wind"]["x"]
    assert [row["force"] / 1.04 for row in wind["storeys"]] == approx([12, 24, 22, 6])
    assert wind["storeys"][2]["at"] == approx((20 * 4 + 2 * 2) / 22)
    assert wind["storeys"][2]["torsion"] == approx(1.04 * 2 * 2)


def test_a_mezzanine_does_not_narrow_its_storey():
    hall = bays((0, 6), (0, 4, 8))
    mezzanine = bays() | {"columns": hall["columns"]}
    whole, partial = (results(lower, hall, site=SITE).data["wind"]["x"] for lower in (hall, mezzanine))
    assert partial["base_shear"] == approx(whole["base_shear"])


def turned(plan):
    def turn(value):
        if isinstance(value, dict):
            return {key: {"x": "y", "y": "x"}[each] if key == "span" else turn(each) for key, each in value.items()}
        if isinstance(value, list):
            return [-value[1], value[0]] if isinstance(value[0], int | float) else [turn(each) for each in value]
        return value

    return turn(plan)


@settings(max_examples=12, derandomize=True, deadline=None)
@given(
    st.sampled_from(["1398", "1392", "1388"]),
    st.tuples(*[st.integers(3, 14)] * 3),
    st.integers(1, 5),
    st.integers(0, 3),
)
def test_forces_sum_to_the_base_shear_and_turning_swaps_the_axes(edition, sizes, lower, upper):
    a, b, c = sizes
    plans = [bays((0, a, a + b), (0, c, c + 5))] * lower + [bays((0, a), (0, c))] * upper
    site = SITE | {"seismic": {"c": 0.1, "k": 1.2}}
    first, second = (results(*each, site=site, edition=edition).data for each in (plans, list(map(turned, plans))))
    for load in ("wind", "seismic"):
        for axis, other in ("xy", "yx"):
            along, swapped = first[load][axis], second[load][other]
            assert sum(row["force"] for row in along["storeys"]) == approx(along["base_shear"])
            assert [row["force"] for row in along["storeys"]] == approx([row["force"] for row in swapped["storeys"]])
            assert along["overturning"] == approx(swapped["overturning"])
    stability = (
        data["wind"]["stability"][axis]["overturning"]["factor"] for data, axis in ((first, "x"), (second, "y"))
    )
    assert next(stability) == approx(next(stability))


def test_facade_members_take_their_strips():
    plan = bays((0, 6), (0, 4, 10))
    roof = plus(plan, walls=[wall("P", (0, 0), (0, 10), kind="parapet", height=1)])
    data = results(plan, plan, roof, site=SITE).data
    west = members(data, "1", "-x")
    assert {name: row["strip"] for name, row in west.items()} == approx(
        {"A1": 2, "A2": 5, "A3": 3, "A:1-2": 3, "A:2-3": 3}
    )
    assert (west["A2"]["inward"], west["A2"]["outward"]) == approx(
        (5 * Q * (1.6 + 0.9), 5 * Q * (-1.4 - 0.6)), rel=1e-5
    )
    assert members(data, "3", "-x")["A:1-2"]["strip"] == approx(2.5)
    assert members(data, "3", "+x")["B:1-2"]["strip"] == approx(1.5)


def test_a_low_rise_column_takes_the_end_zone_on_the_part_of_its_strip_that_is_in_it():
    west = members(shed({}).data, "1", "-x")
    assert west["A2"]["inward"] == approx(Q * (6 * (0.75 + 0.9) + 3 * 0.4), rel=1e-5)
    assert west["A3"]["inward"] == approx(Q * 6 * (0.75 + 0.9), rel=1e-5)
    assert west["A3"]["outward"] == approx(Q * 6 * (-0.85 - 0.6), rel=1e-5)


def test_a_tall_roof_is_one_case_that_goes_down_the_load_path():
    data = results(bays(), bays(**ROOF), site=SITE, assemblies=SHEET).data
    suction = Q * (-2 - 0.6)
    assert data["balance"]["W"] == approx({"applied": 24 * suction, "foundation": 24 * suction}, rel=1e-5)
    beam = data["floors"][1]["beams"]["A:1-2"]
    assert beam["cases"]["W"]["total"] == approx(12 * suction, rel=1e-5)
    lifted = {(row["floor"], row["id"]): row for row in data["wind"]["net_uplift"]}
    assert lifted["2", "A1"]["uplift"] == approx(-6 * (0.9 * 0.2 + 1.6 * suction), rel=1e-4)
    assert lifted["2", "A1"]["combination"] == "0.9D + 1.6W"
    assert ("1", "A1") not in lifted
    assert not any("lift" in warning or "tension" in warning for warning in data["warnings"])


def test_a_provisional_speed_is_open_and_unconfirmed_until_it_is_typed():
    def tehran(**wind):
        data = results(bays(), site={"city": "Tehran", "wind": wind}).data
        listed = [row["key"] for row in (*data["completeness"], *data["unconfirmed"])]
        return data["wind"]["speed"], "wind_speed" in listed, "wind.speed.tehran" in listed

    assert tehran() == (100, True, True)
    assert tehran(speed=100) == (100, False, False)


def test_a_gable_gives_each_rafter_its_worst_zone_both_ways():
    rafters = shed({"shape": "gable", "slope": 70}).floor("1")["beams"]
    middle, end = (
        [row["total"] for case, row in rafters[name]["cases"].items() if case[0] == "W"] for name in ("3:A-B", "1:A-B")
    )
    assert (min(middle), max(middle)) == approx((60 * Q * (-1.3 - 0.6), 60 * Q * (0.4 + 0.9)), rel=1e-5)
    assert (min(end), max(end)) == approx((30 * Q * (-2 - 0.6), 30 * Q * (0.5 + 0.9)), rel=1e-5)


@pytest.mark.parametrize("edition", ["1398", "1388"])
@pytest.mark.parametrize(
    "roof",
    [
        {"shape": "monopitch", "slope": 20},
        {"shape": "hip", "slope": 25},
        {"shape": "arch", "rise": 4},
        {"shape": "sawtooth", "rise": 2, "bays": 2, "ridge_at": 1},
        {"shape": "dome", "rise": 3},
        {"raised": 1, "parapet": 1},
    ],
    ids=str,
)
def test_every_shape_balances_and_covers_its_whole_roof(roof, edition):
    ys = (0, 5, 10, 15, 20)
    outcome = shed(roof, ys=ys, edition=edition, wind={"speed": 100, "windward_slope": [-0.5]})
    wind = outcome.data["wind"]
    for case in wind["roof_cases"]:
        assert outcome.data["balance"][case["case"]]["foundation"] == approx(case["total"], abs=1e-3)
        assert 400 * case["least"] - 0.01 <= case["total"] <= 400 * case["greatest"] + 0.01
    for axis in "xy":
        steps = Results.thaw(outcome.freeze()).detail("wind", axis).sections[1].steps
        assert next(step for step in steps if step.symbol == "V").value == approx(wind[axis]["base_shear"])


def test_a_monopitch_has_a_high_wall_and_a_low_one():
    # 1388, a rise of 2 m over 20: towards +x, 0.8 × 6 + 0.5 × 8 − 0.7 × 2; towards −x, 0.8 × 8 + 0.5 × 6 + 0.7 × 2.
    senses = shed({"shape": "monopitch", "rise": 2}, edition="1388").data["wind"]["x"]["senses"]
    assert (senses["+x"]["base_shear"], senses["-x"]["base_shear"]) == approx((0.8 * 24 * 7.4, 0.8 * 24 * 10.8))


def test_overturning_is_about_the_true_centre_of_weight():
    heavy = plus(bays(), point_loads=[{"id": "P", "at": [6, 0], "load": 120}])
    check = results(heavy, site=SITE, edition="1388").data["wind"]["stability"]["x"]["overturning"]
    assert check["sense"] == "+x"
    assert check["factor"] == approx(120 * 3 / (1.04 * 12 * 1.5 + 0.56 * 24 * 3))


def test_a_sloping_panel_with_no_roof_shape_is_warned_of():
    assert any("as flat" in each for each in results(bays(slope=30), site=SITE).data["warnings"])


@pytest.mark.parametrize(
    ("keys", "words"),
    [
        ({"site": {"city": "Atlantis", "wind": {}}}, "Type it in"),
        ({"structures": [{"id": "T", "kind": "wall", "width": 5, "height": 2}]}, "need the site's wind"),
        ({"site": SITE, "structures": [{"id": "T", "kind": "tower", "width": 2, "height": 9}]}, "structures T"),
    ],
)
def test_what_is_missing_is_a_fault(keys, words):
    with pytest.raises(BuildingError, match=words):
        results(bays(), **keys)


def test_structures_need_no_building():
    data = results(site=SITE, edition="1388", structures=[{"id": "T", "kind": "wall", "width": 5, "height": 2}]).data
    assert data["structures"][0]["force"] == approx(10.4)


def test_a_stated_roof_height_picks_the_set_and_is_listed_as_an_override():
    plans = [bays((0, 7), (0, 8))] * 2 + [bays((0, 7), (0, 4))]
    assert results(*plans, site=SITE).data["wind"]["set"] == "tall"
    data = results(*plans, site={"wind": {"speed": 100, "roof_height": 6}}).data
    assert data["wind"]["set"] == "low_rise"
    assert data["wind"]["x"]["storeys"][-1]["force"] == approx(Q * 1.95 * 4 * 1.5, rel=1e-5)
    assert [(each["value"], each["replaces"]) for each in data["overrides"]] == [(100, None), (6, 9)]
