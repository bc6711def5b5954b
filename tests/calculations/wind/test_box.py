"""Whole buildings, worked by hand."""

import pytest
from pytest import approx

from calculations.common.text import InputError, Text
from calculations.part6.code import Code
from calculations.part6.wind.climate import Climate
from calculations.schema.wind import Wind
from calculations.wind.box import Box, greatest_height, wind_on_box

TEXTBOOK = Box(25, 20, [3.5] * 8, floor_load=5, roof_load=5.5, floor_area=460)


def climate(edition="1398", terrain="rough", **wind):
    return Climate(Code(edition, 10), Wind(**{"speed": 100, **wind}), terrain)


def wind(box, edition="1398", terrain="rough", **keys):
    return wind_on_box(climate(edition, terrain, **keys), box).data


def pressures(along):
    return {face["zone"]: face["pressure"] for face in along["faces"]}


def said(texts):
    return " ".join(str(Text.from_json(text)) for text in texts)


def test_the_textbook_building_of_1388():
    data = wind(TEXTBOOK, "1388", speed=110, stepped=True, shortcut=True)
    assert sorted({round(100 * row[1], 2) for row in data["x"]["profile"]}) == [135.52, 160.93, 177.87]
    assert [100 * pressures(data["x"])[zone] for zone in "rs"] == approx([-88.93] * 2, abs=0.01)
    for axis, lateral, resisting, factor in (("x", 1_301_331, 23_287_500, 17.9), ("y", 1_626_664, 18_630_000, 11.45)):
        check = data["stability"][axis]["overturning"]
        assert 100 * data[axis]["overturning"] == approx(lateral, abs=1)
        assert 100 * check["resisting"] == approx(resisting)
        assert check["resisting"] / check["lateral"] == approx(factor, abs=0.006)
    # With the roof's uplift: 18,630,000 / (1,626,664 + 88.935 × 460 × 10)
    assert data["stability"]["y"]["overturning"]["factor"] == approx(9.1514, abs=1e-3)


def test_its_greatest_height_is_past_the_static_method_and_says_so():
    data = greatest_height(climate("1388", speed=110), TEXTBOOK).data
    assert (round(data["height"], 1), data["storeys"]) == (135.5, 38)
    assert "over the limit of 120 m" in said(data["alerts"])


def test_a_tall_building_in_1398():
    # q·Cd = 0.40204; ∫Ce dz = 23.2031 and ∫Ce·z dz = 367.148 up to 30 m; Ce = 0.74846 at H/2 and 0.92147 at H.
    data = wind(Box(20, 15, [3] * 10))
    assert data["set"] == "tall"
    assert (data["x"]["base_shear"], data["y"]["base_shear"]) == approx((359.30, 479.07), abs=0.01)
    assert data["x"]["overturning"] == approx(5573.8, abs=0.1)
    assert pressures(data["x"]) == approx({"w": 0.5928, "l": -0.3009, "s": -0.5187, "r": -0.7409}, abs=1e-4)
    first = data["x"]["storeys"][1]
    assert first["force"] == approx(0.80409 * (0.8 * 0.7 + 0.5 * 0.74846) * 45, rel=1e-5)
    assert first["partial_torsion"] == approx(first["force"] / 2 * 15 / 4)
    assert data["x"]["service_base_shear"] == approx(0.64 * 359.30, abs=0.01)


def test_a_tall_building_in_1392_that_is_deeper_than_it_is_high():
    # H/D = 0.6 along x: Cp = 0.702 and −0.3996. Open ground: Ce = 0.9 up to 5.9049 m, and ∫Ce dz = 24.7129.
    data = wind(Box(40, 12, [4] * 6), "1392", "open")
    assert data["x"]["base_shear"] == approx(0.613 * 2 * 12 * (0.702 * 24.7129 + 0.3996 * 1.03714 * 24), rel=1e-5)
    assert data["y"]["base_shear"] == approx(0.613 * 2 * 40 * (0.8 * 24.7129 + 0.5 * 1.03714 * 24), rel=1e-5)
    near, far = data["x"]["zones"]
    assert {x for x, _ in near["outline"][0]} == {0, 24}
    assert (near["pressure"], far["pressure"]) == approx((-1.4606, -0.7303), abs=1e-4)
    assert data["x"]["service_base_shear"] is None


def test_a_low_rise_building_in_1398():
    # q·Ce·Cd = 0.40204 × 0.7; z = 2 and y = 6. Walls: 1.3 in general, and 1.95 in the end zone.
    data, q = wind(Box(30, 20, [4, 4])), 0.281431
    assert data["set"] == "low_rise"
    assert data["x"]["base_shear"] == approx(q * 8 * (1.3 * 14 + 1.95 * 6), rel=1e-5)
    assert data["y"]["base_shear"] == approx(q * 8 * (1.3 * 24 + 1.95 * 6), rel=1e-5)
    assert abs(data["x"]["torsion"]) == approx(q * 8 * 0.65 * 6 * 7, rel=1e-5)
    assert pressures(data["x"])["3E"] == approx(-1.0 * q, rel=1e-5)
    assert data["partial_cases"] == {}
    # Along x the windward suction covers half the roof, which is under 2.5 H.
    assert {x for zone in data["x"]["zones"] if zone["zone"] == "2" for x, _ in zone["outline"][0]} == {0, 15}


def test_a_low_rise_gable_in_1392():
    # Span 20, eaves at 6, rise 3.6397 at 20°; h = 7.8199, so q·Ce = 0.613 × 0.95201; z = 2 and y = 6.
    data, q, rise = wind(Box(20, 36, [6], slope=20, ridge="y"), "1392", "open"), 0.583582, 3.63970
    walls, roof = 6 * (1.8 * 30 + 2.7 * 6), rise * (-0.4 * 30 - 0.7 * 6)
    assert data["x"]["base_shear"] == approx(q * (walls + roof), rel=1e-4)
    gable, end = 120 + 10 * rise, 12 + 2 * 0.363970
    assert data["y"]["base_shear"] == approx(q * (1.3 * gable + 0.65 * end), rel=1e-4)
    assert "Case B" in said([data["y"]["note"]])


@pytest.mark.parametrize(
    ("slope", "windward", "leeward"), [(5, -1.3, -0.7), (12.5, -1.3, -0.8), (25, -0.45, -0.85), (45, 0.4, -0.8)]
)
def test_low_rise_roofs_are_interpolated_by_slope(slope, windward, leeward):
    faces = wind(Box(20, 36, [6], slope=slope, ridge="y"))["x"]["faces"]
    assert [face["coefficient"] for face in faces if face["zone"] in ("2", "3")] == approx([windward, leeward])


def test_windward_suction_on_a_wide_roof_stops_at_two_and_a_half_heights():
    zones = wind(Box(60, 40, [4], slope=10, ridge="y"))["x"]["zones"]
    assert max(x for zone in zones if zone["zone"] == "2" for x, _ in zone["outline"][0]) == approx(10)


@pytest.mark.parametrize(
    ("size", "height", "expected"), [(30, 19.9, "low_rise"), (30, 20, "tall"), (12, 11.9, "low_rise"), (12, 12, "tall")]
)
def test_the_choice_of_set(size, height, expected):
    assert wind(Box(size, 40, [height]))["set"] == expected


def test_a_parapet_adds_its_height_of_wall():
    bare, walled = (wind(Box(30, 20, [4, 4], parapet=height))["x"] for height in (0, 1))
    assert walled["base_shear"] == approx(bare["base_shear"] * 9 / 8)
    assert walled["storeys"][1]["force"] == approx(bare["storeys"][1]["force"])


def test_a_pitched_roof_in_1388():
    # 35°: rise 3.501; P = 0.5 × 1.6 × Cq everywhere under 10 m.
    data = wind(Box(10, 20, [4], slope=35, ridge="y"), "1388")
    assert data["x"]["base_shear"] == approx(0.8 * 20 * (1.3 * 4 + 1.1 * 3.50104), rel=1e-5)


def test_an_unsure_1388_slope_factor_is_asked_for():
    box = Box(10, 20, [4], slope=20, ridge="y")
    with pytest.raises(InputError, match="Hint only"):
        wind(box, "1388")
    shear = wind(box, "1388", windward_slope=[-0.6, 0.3])["x"]["base_shear"]
    assert shear == approx(0.8 * 20 * (1.3 * 4 + 1.0 * 1.81985), rel=1e-5)
    with pytest.raises(InputError, match="flat roof"):
        wind(box, "1388", shortcut=True)


@pytest.mark.parametrize(
    ("edition", "box", "keys", "words"),
    [
        ("1398", Box(20, 20, [3] * 20), {"period": 1.5}, ""),
        ("1398", Box(20, 20, [3] * 21), {"period": 1.5}, "63 m, over the limit of 60 m"),
        ("1398", Box(20, 5, [3] * 7), {"period": 1}, "4.2, over the limit of 4"),
        ("1398", Box(20, 5, [3] * 11), {"period": 1}, "wind-tunnel"),
        ("1398", Box(20, 20, [3] * 10), {}, "may not be enough"),
        ("1398", Box(20, 20, [3] * 10), {"system": "other"}, ""),
        ("1392", Box(20, 20, [3] * 10), {"period": 1.2}, "1.2 s, over the limit of 1 s"),
        ("1388", Box(20, 20, [3] * 33), {}, ""),
        ("1388", Box(20, 20, [3] * 34), {}, "5.1, over the limit of 5"),
    ],
)
def test_limits_of_the_static_method(edition, box, keys, words):
    alerts = said(wind(box, edition, **keys)["alerts"])
    assert words in alerts if words else not alerts


def cladding(data, key="net"):
    return {row["zone"]: row[key] for row in data["cladding"]}


def test_cladding_of_a_tall_building():
    outside, inside = 0.40204 * 0.7 * (31.2 / 12) ** 0.3 * 2.5, 0.40204 * 0.92147 * 2
    data = wind(Box(20, 15, [3] * 10, parapet=1.2))
    rows = cladding(data)
    assert rows["wall_push"] == approx(0.9 * outside + 0.45 * inside, rel=1e-4)
    assert rows["corner"] == approx(-2.0 * outside - 0.3 * inside, rel=1e-4)
    assert rows["parapet_edge"] == approx(2.1 * outside, rel=1e-4)
    assert cladding(data, "strip")["wall_edge"] == approx(2)
    assert cladding(wind(Box(20, 15, [3] * 10, parapet=1)), "coefficient")["corner"] == approx(-2.3 * 2.5)


def test_cladding_of_a_low_rise_building():
    data = wind(Box(30, 20, [4, 4]))
    assert cladding(data)["corner"] == approx(0.281431 * (-5.4 - 0.6), rel=1e-5)
    assert cladding(data, "net_large")["wall_push"] == approx(0.281431 * (1.3 + 0.9), rel=1e-5)


def test_cladding_of_a_very_steep_gable_comes_only_from_the_user():
    box = Box(20, 36, [6], slope=50, ridge="y")
    assert "corner" not in cladding(wind(box))
    assert "cladding pressures are missing" in said(wind(box)["warnings"])
    stated = {"general": -2, "edge": -3, "corner": -4, "positive": 1}
    assert cladding(wind(box, roof_cladding=stated))["edge"] == approx(0.281431 * -3.6, rel=1e-5)


def test_cladding_in_1388():
    data = wind(Box(25, 20, [8], parapet=1), "1388")
    assert cladding(data) == approx({"wall_push": 0.96, "wall": -1.12, "general": -1.12, "edge": -2, "parapet": 1.04})
    assert cladding(data, "strip")["edge"] == 2


def test_sliding_with_friction_and_passive_pressure():
    footing = {"weight": 2000, "depth": 2, "friction": 0.4, "passive": 3, "soil_density": 1800}
    data = wind(TEXTBOOK, "1388", speed=110, stepped=True, shortcut=True, footing=footing)
    shear = 20 * (1.3552 * 10 + 1.6093 * 10 + 1.7787 * 8)
    resisting = 0.4 * (18630 + 2000 - 0.88935 * 460) + 3 * 18 * 2**2 / 2 * 20
    assert data["stability"]["x"]["sliding"]["factor"] == approx(resisting / shear)
    assert data["stability"]["x"]["overturning"]["lateral"] == approx(13013.31 + 2 * shear, abs=0.01)


def test_a_light_building_fails_and_is_told_so():
    data = wind(Box(6, 6, [5], roof_load=0.2))
    assert not data["stability"]["x"]["overturning"]["ok"]
    assert data["stability"]["x"]["friction_needed"] is None
    assert "under the required 1.75" in said(data["warnings"])


@pytest.mark.parametrize(
    ("edition", "limits", "passes"),
    [("1398", [10, 10], [True, False]), ("1392", [8, 16], [True, False]), ("1388", [20, 40], [True, True])],
)
def test_drift(edition, limits, passes):
    moved = [{"floor": "1", "x": 7}, {"floor": "2", "x": 17.5}]
    checks = wind(Box(30, 20, [4, 4], roof_load=5), edition, displacements=moved)["stability"]
    assert [row["limit"] for row in checks["x"]["drift"]] == approx(limits)
    assert [row["ok"] for row in checks["x"]["drift"]] == passes
    assert checks["y"]["drift"] == []
