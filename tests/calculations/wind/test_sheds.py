import json
from pathlib import Path

import pytest
from pytest import approx

from calculations.reading import read_building
from calculations.takeoff import takeoff
from tests.calculations.sketches import bays, beam, plus, results
from tests.calculations.wind.test_stage import ROOF, SHEET, Q, floors, members, shed

FAULTS = Path(__file__).parents[1] / "faults/omissions"
OPEN_Q = 0.799352 * 0.85 * 0.6**0.2  # 130 km/h, 6 m over open ground


def fault(name):
    return json.loads((FAULTS / f"{name}.json").read_text())


def computed(document):
    return takeoff(read_building(document)).data


def test_purlins_take_the_cladding_pressure_for_their_area_and_the_frames_do_not():
    data = computed(fault("purlin-uplift"))
    beams, columns = data["floors"][0]["beams"], data["floors"][0]["columns"]
    share = 0.778151  # log 6, for 6 m²
    peaks = {
        "pur1_12": -2.5 - 0.6,
        "pur10_12": -1.8 + 0.3 * share - 0.6,
        "pur1_0": -5.4 + 3.4 * share - 0.6,
        "B0_12-0_18": (-2.5 - 0.6) / 2,
    }
    for name, coefficient in peaks.items():
        assert beams[name]["cases"]["W:cladding-"]["peak"] == approx(OPEN_Q * coefficient, rel=1e-4)
    assert beams["pur10_12"]["cases"]["W:cladding+"]["total"] == approx(6 * OPEN_Q * (1.4 - 0.2 * share), rel=1e-4)
    assert beams["pur1_12"]["least"]["peak"] == approx(0.9 * 0.3 - 1.6 * 3.1 * OPEN_Q, rel=1e-4)
    reached = [*beams["B0_12-20_12"]["cases"], *columns["C0_12"]["axial"], *data["balance"]]
    assert not any("cladding" in case for case in reached)


def test_a_gable_s_purlins_have_an_edge_strip_at_the_ridge():
    document = fault("purlin-uplift")
    document["plans"]["r"]["roofs"] = [{"id": "R", "shape": "gable", "ridge": "y", "slope": 20}]
    data = computed(document)
    reference = 0.799352 * 0.85 * 0.7**0.2
    for name, small, large in (("pur9_12", -3.6, -2.6), ("pur5_12", -2.4, -2.0)):
        peak = data["floors"][0]["beams"][name]["cases"]["W:cladding-"]["peak"]
        assert peak == approx(reference * (small + (large - small) * 0.778151 - 0.6), rel=1e-4)
    assert "wind.cladding.low.gable.edge.small" in [row["key"] for row in data["unconfirmed"]]


def test_purlins_in_a_build_up_get_the_pressure_for_their_span_and_spacing():
    sheet = {"sheet": {"layers": [{"name": "Purlins", "line_weight": 0.1, "spacing": 0.5}]}}
    plan = bays((0, 20), (0, 6, 12, 18), "y", **ROOF)
    rows = results(plan, site={"wind": {"speed": 100}}, assemblies=sheet, floors=floors(6)).data["wind"]["secondary"]
    assert (rows[0]["ids"], rows[0]["area"]) == (["PA1", "PA3"], 3)
    assert rows[0]["pressure"] == approx(Q * (-5.4 + 3.4 * 0.477121 - 0.6), rel=1e-5)


def test_an_edge_beam_is_also_loaded_as_a_girt():
    # 6 m by 3 m of wall: log 18 / log 50 = 0.73884.
    girts = members(shed({}).data, "1", "-x")
    inward = 3 * Q * (1.8 - 0.5 * 0.73884 + 0.9)
    assert girts["A:2-3"]["as_a_girt"] == approx([inward, 3 * Q * (-1.8 + 0.3 * 0.73884 - 0.6)], rel=1e-4)
    assert girts["A:1-2"]["as_a_girt"] == approx([inward, 3 * Q * (-2.1 + 0.6 * 0.73884 - 0.6)], rel=1e-4)


def test_a_multi_span_gable_has_snow_in_its_valley_and_cladding_pressures():
    roof = {"id": "R", "shape": "gable", "ridge": "y", "slope": 25, "bays": 2}
    plan = plus(bays((0, 10, 20, 30, 40), (0, 12), "x", **ROOF), roofs=[roof])
    data = results(plan, site={"wind": {"speed": 100}, "snow": {"zone": 3}}, assemblies=SHEET, floors=floors(6)).data
    # From 2 kN/m² in the valley to 0.5 on the ridge, 10 m away on each side.
    assert data["floors"][0]["beams"]["C:1-2"]["cases"]["S:unbalanced"]["peak"] == approx(2 * 10 * (2 * 2 + 0.5) / 6)
    assert {row["zone"]: row["coefficient"] for row in data["wind"]["cladding"]}["general"] == -4.2


def test_a_lower_roof_takes_the_walls_pressure_beside_a_step():
    low, high = bays((0, 12, 24), (0, 20), **ROOF), bays((0, 12), (0, 20), **ROOF)
    wind = results(low, high, site={"wind": {"speed": 100}}, assemblies=SHEET, floors=floors(4, 4)).data["wind"]
    [step] = [row for row in wind["cladding"] if row["zone"] == "step"]
    assert (step["strip"], step["net"]) == approx((6, Q * (1.8 + 0.9)), rel=1e-4)


def test_a_canopy_takes_unheated_snow_and_a_steep_one_has_coefficients():
    document = fault("canopy-no-snow")
    [canopy] = computed(document)["structures"]
    assert canopy["snow"] == approx({"load": 2.16, "total": 129.6, "on_a_post": 32.4})
    document["structures"][0]["slope"] = 25
    [canopy] = computed(document)["structures"]
    on_the_roof = 0.799352 * 0.9 * 60
    assert (canopy["uplift"], canopy["downward"]) == approx((on_the_roof * 2 * 1.6, on_the_roof * 2 * 1.0), rel=1e-4)


def test_only_an_attached_neighbour_causes_drift_in_zone_3():
    document = fault("zone3-attached-neighbour")
    [drift] = [case for case in computed(document)["snow"]["cases"] if case["name"] == "S:drift"]
    assert drift["peak"] == approx(2.68, abs=0.01)
    assert {edge["element"] for edge in drift["edges"]} == {"a"}
    document["site"]["snow"]["zone"] = 2
    assert "S:drift" not in computed(document)["cases"]


def test_purlins_in_a_grillage_take_the_cladding_pressure():
    # Both rest on the frame. Each half of the purlin has 3 by 6 m of roof.
    plan = bays((0, 6, 12, 18), (0, 12, 24), "x", **ROOF)
    plan = plus(plan, beams=[beam("purlin", (3, 0), (3, 12)), beam("rafter", (0, 6), (6, 6))])
    data = results(plan, site={"wind": {"speed": 100}}, assemblies=SHEET, floors=floors(6)).data
    pressing = data["floors"][0]["beams"]["purlin"]["cases"]["W:cladding+"]
    assert pressing["total"] == approx(36 * Q * (0.3 + 0.9), rel=1e-5)
    assert "W:cladding+" not in data["floors"][0]["columns"]["A1"]["axial"]


@pytest.mark.parametrize("shape", [{"shape": "arch", "rise": 3}, {"shape": "monopitch", "slope": 10}])
def test_a_roof_with_no_cladding_coefficients_is_open_until_they_are_given_or_left_out(shape):
    def told(wind, **keys):
        plan = plus(bays((0, 20), (0, 6, 12, 18), "y", **ROOF), roofs=[{"id": "R", "ridge": "y", **shape}])
        taken = results(plan, site={"wind": {"speed": 100, **wind}}, assemblies=SHEET, floors=floors(6), **keys)
        is_warned = any("cladding" in str(each.text) for each in taken.warnings)
        return "roof_cladding" in [item["key"] for item in taken.open_items], is_warned

    assert told({}) == (True, True)
    assert told({"roof_cladding": {"general": -2, "edge": -3, "corner": -4, "positive": 1}}) == (False, False)
    assert told({}, decisions=[{"id": "roof_cladding", "choice": "left_out", "reason": "By the maker"}]) == (
        False,
        False,
    )
