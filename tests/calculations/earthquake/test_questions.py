import pytest
from pytest import approx

from tests.calculations.sketches import bays, results

# SDS = 0.8 on rock, so group 3 is in design category 2, and group 1 in category 3.
FIFTH = {"standard": "2800-5", "ss": 1.2, "s1": 0.45, "soil": "I", "system": "moment_steel_special", "redundancy": 1}
TYPED = {"c": 0.1, "k": 1, "zone": 2}


def computed(earthquake, storeys=1, height=3, accepted=(), **keys):
    floors = [{"name": str(number), "height": height, "plan": "p1"} for number in range(storeys)]
    decisions = [{"id": key, "choice": "accepted"} for key in accepted]
    return results(bays(), floors=floors, site={"seismic": earthquake}, decisions=decisions, **keys).data


def asked(data):
    return [item["key"] for item in data["completeness"] if item["state"] == "open" and item["part"] == "seismic"]


def test_redundancy_is_open_until_it_is_given_or_accepted():
    unsaid = FIFTH | {"redundancy": None}
    assert (asked(computed(unsaid)), asked(computed(FIFTH))) == (["redundancy"], [])
    accepted = computed(unsaid, accepted=["redundancy"])
    assert (asked(accepted), accepted["seismic"]["rho"], accepted["seismic"]["rho_known"]) == ([], 1, True)
    assert not any("ρ" in each for each in accepted["warnings"])


@pytest.mark.parametrize("missing", ["ss", "s1"])
def test_without_ss_or_s1_the_earthquake_is_not_considered_and_cannot_simply_be_accepted(missing):
    data = computed(FIFTH | {missing: None})
    assert asked(data) == ["seismic", "seismic_hazard"] and "seismic" in data["not_considered"]
    assert "seismic" not in data and any("Ss and S1" in each for each in data["warnings"])
    assert asked(computed(FIFTH | {missing: None}, accepted=["seismic", "seismic_hazard"])) == ["seismic"]


@pytest.mark.parametrize(
    ("keys", "words"), [({"ss": None}, "Ss and S1"), ({"s1": None}, "Ss and S1"), ({"soil": "VI"}, "Give SDS")]
)
def test_a_typed_c_that_gets_no_vertical_earthquake_says_why(keys, words):
    data = computed(FIFTH | TYPED | {"system": None} | keys)
    assert data["seismic"]["vertical"] is None and asked(data) == ["seismic_hazard"]
    assert any("vertical earthquake" in each and words in each for each in data["warnings"])


@pytest.mark.parametrize(
    ("group", "keys", "expected"), [(2, {}, ["service_earthquake"]), (2, {"service_c": 0.1}, []), (3, {}, [])]
)
def test_a_typed_c_is_asked_for_the_service_earthquake_where_that_is_required(group, keys, expected):
    assert asked(computed(TYPED | keys, risk_group=group)) == expected


@pytest.mark.parametrize(
    ("system", "group", "storeys", "height", "note", "limits"),
    [
        ("frame_rc_ordinary", 3, 1, 10.5, 2, (10.5, 10.5)),
        ("frame_rc_special", 3, 5, 10, None, (50, 50)),
        ("frame_rc_special", 3, 5, 14, 3, (50, 70)),
        ("frame_rc_special", 3, 5, 14.1, None, (50, 50)),
        ("frame_rc_special", 1, 5, 14, None, (50, 50)),
        ("moment_steel_intermediate", 1, 1, 15, 6, (0, 15)),
        ("moment_steel_intermediate", 1, 2, 3, None, (0, 0)),
        ("moment_steel_ordinary", 3, 1, 20, 7, (0, 20)),
        ("moment_steel_ordinary", 1, 1, 6, None, (0, 0)),
    ],
)
def test_a_note_of_the_table_is_asked_and_once_accepted_sets_the_limit(system, group, storeys, height, note, limits):
    building = FIFTH | {"system": system}, storeys, height
    before = computed(*building, risk_group=group)
    after = computed(*building, [f"system_note_{number}" for number in (2, 3, 6, 7)], risk_group=group)
    barred = [f"barred_{system}"] * (storeys * height > limits[1])
    dynamic = ["dynamic_analysis"] * (storeys * height >= 50)
    assert asked(before) == [f"system_note_{note}"] * bool(note) + barred + dynamic
    assert asked(after) == barred + dynamic
    for data, limit in zip((before, after), limits, strict=True):
        assert data["seismic"]["x"]["system"]["height_limit"] == limit
        is_barred = any("allowed" in each for each in data["warnings"])
        assert is_barred == bool(data["seismic"]["editions"][0]["objections"]) == (storeys * height > limit)


def test_a_barred_system_and_a_dynamic_analysis_can_be_accepted_and_the_first_is_still_warned_of():
    building = FIFTH | {"system": "moment_steel_ordinary", "irregular": True}, 4, 3
    data = computed(*building, ["barred_moment_steel_ordinary", "dynamic_analysis"])
    assert asked(data) == [] and len(data["seismic"]["alerts"]) == 2
    assert [any(word in each for each in data["warnings"]) for word in ("not allowed", "dynamic")] == [True, False]


def test_the_sds_of_a_site_study_gives_soil_vi_its_vertical_earthquake_and_diaphragm_forces():
    studied = {"standard": "2800-5", "soil": "VI", "c": 0.1, "k": 1, "sds": 1.1, "redundancy": 1}
    data = computed(studied)
    seismic = data["seismic"]
    assert (seismic["vertical"]["whole"], seismic["vertical"]["local"]) == approx((0.2 * 1.1, 0.65 * 1.1))
    # The least force governs: 0.5 × A × w, with A = 0.4 × SDS and w = 120 + 0.2 × 48.
    assert seismic["x"]["storeys"][0]["diaphragm"] == approx(0.5 * 0.44 * 129.6)
    assert (asked(data), seismic["walls"]["missing"]) == ([], None)
    assert computed(studied | {"ss": 1, "s1": 0.4})["seismic"]["vertical"]["local"] is None
    assert any("only on soil type VI" in each for each in computed(FIFTH | {"sds": 1.1})["warnings"])
