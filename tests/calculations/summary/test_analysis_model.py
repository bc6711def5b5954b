from pytest import approx

from tests.calculations.sketches import bays, results
from tests.calculations.soil.test_stage import SAND, buried

TYPED = {"c": 0.1, "k": 1}
STEEL_FRAME = {"zone": 1, "soil": "II", "system": "moment_steel_special", "redundancy": 1.2}
FIFTH = {"standard": "2800-5", "ss": 1.2, "s1": 0.45, "soil": "I", "system": "moment_steel_special", "redundancy": 1.2}
APART = {"directions_apart": True}


def analysis(site, **keys):
    return results(bays(), bays(occupancy="roof_ordinary"), site=site, **keys).data["analysis"]


def by_name(rows):
    return {(row["set"], row["name"]): row for row in rows}


def listed(site, **keys):
    return {name: row["factors"] for name, row in by_name(analysis(site, **keys)["combinations"]).items()}


def with_soil(soil, **keys):
    return by_name(buried(soil, **keys).data["analysis"]["combinations"])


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
    assert ("strength", "0.85D − 0.84Eyn + 0.252Ex") in rows
    assert not any("W" in name and "E" in name for _, name in rows)


def test_the_vertical_earthquake_and_redundancy_in_the_highest_zone():
    rows = listed({"seismic": STEEL_FRAME}, analysis=APART)
    assert ("strength", "1.41D + L + 1.2Exp") in rows
    assert ("strength", "0.69D − 1.2Exp") in rows
    service = [factors["Exp"] for (kind, _), factors in rows.items() if kind == "service" and "Exp" in factors]
    assert service == approx([7.5 / 6, -7.5 / 6])


def test_wind_and_earthquake_are_compared_with_their_factors():
    # 1388: wind is 1.04 kN/m² on 4 or 6 m by 3 m, and the earthquake is 0.125 × 120 kN; both take 1.2.
    site = {"wind": {"speed": 100}, "seismic": {"c": 0.125, "k": 1}}
    compared = results(bays(occupancy="roof_ordinary"), site=site, edition="1388").data["analysis"]["comparison"]
    factors = {"factors": {"wind": 1.2, "seismic": 1.2}}
    assert compared["x"] == {"wind": approx(1.2 * 12.48), "seismic": approx(18), "governs": "seismic"} | factors
    assert compared["y"] == {"wind": approx(1.2 * 18.72), "seismic": approx(18), "governs": "wind"} | factors


def test_each_earthquake_takes_30_percent_of_the_other_without_eccentricity():
    rows = listed({"seismic": TYPED})
    assert rows["strength", "0.9D − Exn + 0.3Ey"] == {"D": 0.9, "Exn": -1, "Eyp": 0.15, "Eyn": 0.15}
    assert len([name for _, name in rows if name.startswith("0.9D")]) == 16
    assert len([name for _, name in listed({"seismic": TYPED}, analysis=APART) if name.startswith("0.9D")]) == 8


def test_overstrength_replaces_redundancy_and_leaves_the_vertical_earthquake_alone():
    # Ω0 is 3 along x and 2 along y, and the vertical earthquake is 0.6 × 0.35 of D.
    site = {"seismic": STEEL_FRAME | {"system_y": "frame_cbf_special"}}
    rows = by_name(analysis(site)["overstrength"]["combinations"])
    assert {("strength", "1.41D + L + 3Exp + 0.6Ey"), ("strength", "0.69D − 2Eyn + 0.9Ex")} < rows.keys()
    assert ("allowable", "0.453D + 2.1Exp − 0.42Ey") in rows
    assert len(analysis(site, structure="concrete")["overstrength"]["combinations"]) == 2 * 16
    assert "overstrength are not listed" in str(analysis({"seismic": TYPED})["notes"])


def test_an_irregular_plan_keeps_the_100_30_rule():
    taken = results(bays(), site={"seismic": TYPED | {"irregular": True}}, analysis=APART).data
    assert taken["analysis"]["orthogonal"] == 0.3 and "100/30 rule is kept" in " ".join(taken["warnings"])


def test_a_typed_overstrength_factor_is_used():
    rows = by_name(analysis({"seismic": TYPED | {"overstrength": 2.5}})["overstrength"]["combinations"])
    assert ("strength", "0.9D + 2.5Exp − 0.75Ey") in rows


def test_the_fifth_edition():
    # On rock SDS = ⅔ × 1.2 = 0.8, so the vertical earthquake is 0.16 D. Ω0 is 3.
    site = {"seismic": FIFTH}
    assert {("strength", "1.36D + L + 1.2Exp + 0.36Ey"), ("allowable", "0.488D − 0.84Eyn + 0.252Ex")} < listed(
        site
    ).keys()
    assert ("strength", "0.74D + 3Exp + 0.9Ey") in by_name(analysis(site)["overstrength"]["combinations"])


def test_redundancy_does_not_raise_the_fifth_edition_s_least_coefficient():
    # SD1 = ⅔ × 0.01, so 1.2 × SD1 / T / Ru is far under the least C of 0.044 × 0.8.
    assert ("strength", "0.74D + Exp + 0.3Ey") in listed({"seismic": FIFTH | {"s1": 0.01}})


def test_the_service_earthquake_checks_members_only_where_it_is_required():
    site, name = {"seismic": TYPED | {"service_c": 0.15}}, "D + 0.5L + 0.5Lr − 1.5Eyp"
    assert {kind for kind, each in listed(site, risk_group=2) if each == name} == {"strength", "allowable", "service"}
    assert {kind for kind, each in listed(site) if each == name} == {"service"}
    assert ("strength", "D + L + 1.5Exp") in listed(site, risk_group=2, edition="1392")


def test_soil_joins_every_combination_and_is_also_tried_relieving():
    rows = with_soil(SAND | {"surcharge": 5})
    row = rows["strength", "1.4D + 1.6H"]
    assert (row["factors"], row["relieved"]) == ({"D": 1.4, "H": 1.6, "Hv": 1.6}, {"H": 0.9, "Hv": 0})
    assert rows["allowable", "D + L + H"]["relieved"] == {"H": 0.6, "Hv": 0}
    assert ("service", "D + L") in rows and len(rows) == len(with_soil(None))
    assert with_soil(SAND | {"permanent": False})["strength", "1.4D + 1.6H"]["relieved"] == {"H": 0}


def test_soil_in_the_older_editions():
    rows = with_soil(SAND, edition="1392", structure="concrete")
    strength = [name for kind, name in rows if kind == "strength"]
    assert strength == ["1.25D + 1.5L + 1.5Lr", "1.25D + 1.5L + 1.5Lr + 1.5H", "0.85D + 1.5H"]
    assert ("service", "D + L + H") in rows
    assert "takes H" in " ".join(buried(SAND, edition="1388").data["warnings"])


def test_the_soil_behind_the_earthquake_presses_harder_without_redundancy():
    soil = SAND | {"seismic_top": 8, "seismic_bottom": 8, "sides": [{"side": "+y", "retains": False}]}
    rows = with_soil(soil, site={"seismic": TYPED | {"redundancy": 1.2}})
    assert ("strength", "0.9D + 1.2Exp + 0.36Ey + HEw + 0.3HEs + 1.6H") in rows
    assert ("allowable", "0.6D − 0.84Exp − 0.252Ey + 0.7HEe + H") in rows


def test_temperature_brings_the_self_straining_combinations():
    rows = listed({}, analysis={"temperature_rise": "30 °C", "temperature_fall": 20})
    assert {("strength", "1.2D + 0.5L + 0.5Lr + 1.2Tr"), ("strength", "1.2D + 1.6L + 1.6Lr + Tf")} < rows.keys()
    assert ("allowable", "D + 0.75L + 0.75Lr + 0.75Tf") in rows
    assert not any("Tf" in name for _, name in listed({}, analysis={"temperature_rise": 30}))
