import pytest
from pytest import approx

from calculations.problems import BuildingError
from tests.calculations.sketches import bays, plus, results, wall

TYPED = {"c": 0.12, "k": 1.1}
ROOF = bays(occupancy="roof_ordinary")


def seismic(*plans, site=None, earthquake=TYPED, **keys):
    return results(*plans, site={"seismic": earthquake, **(site or {})}, **keys).data["seismic"]


def with_columns(plan):
    return plan | {"columns": [column | {"self_weight": 2} for column in plan["columns"]]}


def weights(data):
    return [row["weight"] for row in data["storeys"]]


def test_weights_centres_and_forces_by_hand():
    # A floor: 120 dead, 0.2 × 48 live, 24 of columns a storey. One wall of 24 kN at x = 0, and a parapet of 8 at x = 6.
    lower = plus(with_columns(bays()), walls=[wall("W", (0, 0), (0, 4))])
    upper = plus(with_columns(ROOF), walls=[wall("P", (6, 0), (6, 4), kind="parapet", height=1)])
    data = seismic(lower, upper)
    assert weights(data) == approx([165.6, 152])
    assert data["storeys"][0]["centre"] == approx([153.6 * 3 / 165.6, 2])
    assert data["storeys"][1]["centre"] == approx([(132 * 3 + 8 * 6) / 152, 2])
    shear, shares = 0.12 * 317.6, (165.6 * 3**1.1, 152 * 6**1.1)
    assert (data["weight"], data["x"]["c"], data["x"]["k"], data["y"]["base_shear"]) == approx(
        (317.6, 0.12, 1.1, shear)
    )
    assert [row["force"] for row in data["x"]["storeys"]] == approx([shear * each / sum(shares) for each in shares])
    assert data["y"]["storeys"][1]["torsion"] == approx(0.05 * 6 * shear * shares[1] / sum(shares))


def test_walls_on_the_ground_are_asked_for_and_half_counted():
    lower = plus(bays(), walls=[wall("W", (0, 0), (0, 4))])
    assert any("stand on the ground" in each for each in results(lower, ROOF, site={"seismic": TYPED}).data["warnings"])
    assert weights(seismic(lower, ROOF, earthquake=TYPED | {"lowest_walls": 24}))[0] == approx(129.6 + 12 + 12)


def test_partitions_count_in_full_and_stores_by_two_fifths():
    light = plus(bays(), partitions=[{"assembly": "light", "length": 2, "height": 3}])
    data = seismic(light, bays(occupancy="storage"), assemblies={"light": {"weight": 0.6}})
    assert weights(data) == approx([120 + 9.6 + 12, 120 + 0.4 * 6 * 24 + 12])


@pytest.mark.parametrize(
    ("zone", "keys", "counted"), [(3, {}, None), (3, {"roof_share_everywhere": True}, "Lr0"), (6, {}, "S")]
)
def test_a_roof_s_share_is_of_the_greater_of_snow_and_live_load(zone, keys, counted):
    data = results(ROOF, site={"seismic": TYPED | keys, "snow": {"zone": zone}}).data
    loads = {case: data["balance"][case]["applied"] for case in ("S", "Lr0")}
    assert loads["Lr0"] == approx(36) and (loads["S"] > 36) == (zone == 6)
    assert data["seismic"]["weight"] == approx(120 + 0.2 * loads.get(counted, 0))
    assert [data["seismic"]["shares"][load] for load in ("S", "Lr")] == [0.2 * (counted == case) for case in loads]


@pytest.mark.parametrize(("tank", "weight"), [(True, 170), (False, 130)])
def test_a_tank_counts_in_full_and_one_that_is_only_named_so_is_asked_about(tank, weight):
    load = {"id": "T", "name": "منبع آب", "case": "L", "at": [0, 2], "load": 50, "tank": tank}
    data = results(plus(ROOF, point_loads=[load]), site={"seismic": TYPED | {"live_share": 0.2}}).data
    assert data["seismic"]["weight"] == approx(weight)
    assert any("named as a tank" in each for each in data["warnings"]) != tank


@pytest.mark.parametrize(
    ("storeys", "keys", "rho", "asked"),
    [(4, {}, 1, True), (4, {"redundancy": 1.2}, 1.2, False), (3, {}, 1, False), (1, {"standard": "2800-5"}, 1, True)],
)
def test_redundancy_is_asked_for_unless_the_standard_gives_it(storeys, keys, rho, asked):
    data = results(*[ROOF] * storeys, site={"seismic": TYPED | keys}).data
    assert (data["seismic"]["rho"], any("ρ is not given" in each for each in data["warnings"])) == (rho, asked)


def test_the_fifth_edition_lists_what_it_carries_over_and_is_set_beside_the_fourth():
    earthquake = {"standard": "2800-5", "ss": 1.2, "s1": 0.45, "soil": "I", "system": "moment_steel_special"}
    data = results(bays(), ROOF, site={"city": "Tehran", "seismic": earthquake}).data
    assert (data["seismic"]["method"], data["seismic"]["x"]["base_shear"]) == ("2800-5", approx(0.8 / 6.5 * 249.6))
    assert [each["along"]["x"]["c"] for each in data["seismic"]["editions"]] == approx([0.8 / 6.5, 0.875 / 7.5])
    listed = {figure["key"]: figure["basis"] for figure in data["unconfirmed"] if figure["key"].startswith("seismic")}
    assert listed.pop("seismic5.ground") == "I~"
    assert {"seismic5.share.live", "seismic5.limits"} <= listed.keys() and set(listed.values()) == {"C4"}


@pytest.mark.parametrize(("base", "heights"), [("foundation", [3, 6]), ("ground", [3])])
def test_the_base_level(base, heights):
    floors = [{"name": "G", "height": 3, "plan": "p1", "basement": True}, {"name": "R", "height": 3, "plan": "p2"}]
    data = seismic(bays(), ROOF, floors=floors, earthquake=TYPED | {"base": base})
    assert [row["height"] for row in data["storeys"]] == heights


def test_the_fourth_edition_is_named_and_leaves_a_light_penthouse_out_of_the_height():
    wide = bays((0, 6, 12, 18), (0, 4, 8))
    earthquake = {"soil": "II", "system": "frame_cbf_ordinary"}
    data = seismic(*[wide] * 5, ROOF, earthquake=earthquake, site={"city": "Tehran"})
    assert (data["height"], data["x"]["c"], data["alerts"]) == (15, approx(0.25), [])
    assert data["x"]["service"]["base_shear"] == approx(0.875 / 6 * data["weight"])
    assert "A 5th edition exists" in data["note"]["template"]
    taller = results(*[wide] * 6, site={"city": "Tehran", "seismic": earthquake})
    assert any("up to 15 m" in each for each in taller.data["warnings"])


def test_a_jump_in_mass_is_past_the_static_method():
    plans = [bays(), bays(assembly="heavy"), bays(), ROOF]
    data = results(*plans, site={"seismic": TYPED}, assemblies={"heavy": {"weight": 9}}).data
    assert any("dynamic analysis" in each for each in data["warnings"])


def test_c_without_k_is_a_fault():
    with pytest.raises(BuildingError, match="both C and k"):
        seismic(ROOF, earthquake={"c": 0.1})


def test_a_heavy_store_counts_by_two_fifths_too():
    assert weights(seismic(bays(occupancy="storage_heavy"), edition="1392")) == approx([120 + 0.4 * 12 * 24])


@pytest.mark.parametrize(("live", "keys", "warned"), [(12, {}, True), (5, {}, False), (12, {"live_share": 0.4}, False)])
def test_a_heavy_typed_live_load_may_be_a_store(live, keys, warned):
    data = results(bays(occupancy={"live": live, "reduction": "none"}), site={"seismic": TYPED | keys}).data
    assert any("Stores and libraries" in each for each in data["warnings"]) == warned


@pytest.mark.parametrize(
    ("keys", "words"), [({"s1": 0.7, "redundancy": 1.2}, "either 1 or 1.3"), ({"s1": 1.3}, "not swapped")]
)
def test_an_unlikely_figure_of_the_fifth_edition_is_queried(keys, words):
    earthquake = TYPED | {"standard": "2800-5", "ss": 1.2, "soil": "I"} | keys
    assert any(words in each for each in results(ROOF, site={"seismic": earthquake}).data["warnings"])
