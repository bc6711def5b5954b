from pytest import approx

from tests.calculations.sketches import bays, results


def listed(site, **keys):
    data = results(bays(), bays(occupancy="roof_ordinary"), site=site, **keys).data["analysis"]
    return {(row["set"], row["name"]): row["factors"] for row in data["combinations"]}


def test_without_lateral_loads_only_gravity_is_listed():
    rows = listed({})
    assert rows["strength", "1.2D + 1.6L + 0.5Lr"] == {"D": 1.2, "L": 1.6, "Lp": 1.6, "Lr": 0.5}
    assert {pattern for factors in rows.values() for pattern in factors} == {"D", "L", "Lp", "Lr"}


def test_a_tall_building_has_both_senses_and_the_partial_cases():
    rows = listed({"wind": {"speed": 100}})
    assert len([name for kind, name in rows if name.startswith("0.9D")]) == 4 + 8 + 4 + 8
    for name in ("− 1.6Wy", "+ 0.8Wx − 1.6Wtx", "+ 1.2Wx − 1.2Wy", "+ 0.9Wx + 0.9Wy + 0.6Wtx + 0.6Wty"):
        assert ("strength", f"0.9D {name}") in rows
    assert ("service", "D + 0.5L + 0.5Lr + 0.64Wx") in rows


def test_earthquake_is_never_added_to_wind():
    rows = listed({"wind": {"speed": 100}, "seismic": {"c": 0.1, "k": 1}}, edition="1392", structure="concrete")
    assert ("strength", "0.85D − 0.84Eyn") in rows
    assert not any("W" in name and "E" in name for _, name in rows)


def test_the_vertical_earthquake_and_redundancy_in_the_highest_zone():
    earthquake = {"zone": 1, "soil": "II", "system": "moment_steel_special", "redundancy": 1.2}
    rows = listed({"seismic": earthquake})
    assert ("strength", "1.41D + L + 1.2Exp") in rows
    assert ("strength", "0.69D − 1.2Exp") in rows
    service = [factors["Exp"] for (kind, _), factors in rows.items() if kind == "service" and "Exp" in factors]
    assert service == approx([7.5 / 6, -7.5 / 6])


def test_wind_and_earthquake_are_compared_with_their_factors():
    # 1388: wind is 1.04 kN/m² on 4 or 6 m by 3 m, and the earthquake is 0.125 × 120 kN; both take 1.2.
    site = {"wind": {"speed": 100}, "seismic": {"c": 0.125, "k": 1}}
    compared = results(bays(occupancy="roof_ordinary"), site=site, edition="1388").data["analysis"]["comparison"]
    assert compared["x"] == {"wind": approx(1.2 * 12.48), "seismic": approx(18), "governs": "seismic"}
    assert compared["y"] == {"wind": approx(1.2 * 18.72), "seismic": approx(18), "governs": "wind"}
