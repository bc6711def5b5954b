import pytest
from pytest import approx

from calculations.problems import BuildingError
from calculations.reading import read_building
from calculations.takeoff import takeoff
from tests.calculations.sketches import bays, beam, box, document, panel, plus, results, wall, without

ROOF = bays(occupancy="roof_ordinary")  # 6 × 4 m at 5 kN/m², 3 m up; a wall weighs 2 kN/m²
TYPED = {"c": 0.1, "k": 1}


def on_ground(ground, *plans, seismic=TYPED, **keys):
    file = document(*(plans or [ROOF]), **{"site": {"seismic": seismic}} | keys)
    return takeoff(read_building(file | {"ground": "g", "plans": file["plans"] | {"g": ground}}))


def all_round(x, y):
    corners = box(0, 0, x, y)
    return [wall(f"W{n}", corners[n - 1], corners[n], height=None) for n in range(4)]


def keys(results):
    return {item["key"] for item in results.open_items}


def test_a_shed_s_walls_give_its_base_shear():
    # 112 m × 6 m × 2.5 = 1680 kN, and half goes to a roof of 436.
    roof = bays(xs=(0, 20), ys=range(0, 37, 6), span="y", occupancy="roof_light")
    roof["roofs"] = [{"id": "g", "shape": "gable", "ridge": "y", "slope": 20}]
    shed = {
        "assemblies": {"floor": {"weight": 0.3}, "wall": {"weight": 2.5}},
        "floors": [{"name": "1", "height": 6, "plan": "p1"}],
        "site": {"city": "Tehran", "snow": {}, "seismic": {"soil": "II", "system": "moment_steel_intermediate"}},
    }
    to_the_eaves = [each | {"height": 6} for each in all_round(20, 36)]
    bare, walled = on_ground({}, roof, **shed), on_ground({"walls": to_the_eaves}, roof, **shed)
    assert walled.data["seismic"]["weight"] == approx(1276, abs=0.5)
    assert walled.data["seismic"]["x"]["base_shear"] == approx(223, abs=0.5)
    assert [row["load"] for row in walled.data["ground"]["walls"]] == approx([15] * len(walled.data["ground"]["walls"]))
    assert walled.data["balance"] == bare.data["balance"]
    assert (keys(bare) - keys(walled), keys(walled) - keys(bare)) == ({"ground_walls", "enclosure"}, set())
    # With no height they go up to the roof: two triangles of 20 by 2 m weigh 100 more.
    gabled = on_ground({"walls": all_round(20, 36)}, roof, **shed)
    assert gabled.data["seismic"]["weight"] == approx(1276 + 50, abs=0.5)


@pytest.mark.parametrize(
    ("shape", "area"),
    [
        ({"shape": "gable"}, 4.5),
        ({"shape": "monopitch"}, 9),
        ({"shape": "gable", "bays": 2}, 2.25),
        ({"shape": "hip"}, 0),
    ],
)
def test_a_wall_and_a_bearing_wall_go_up_into_the_gable(shape, area):
    roof = plus(bays(ys=(0, 8), occupancy="roof_ordinary"), roofs=[{"id": "R", "ridge": "y", "slope": 50, **shape}])
    floor = plus(bays(ys=(0, 8)), walls=[wall("W", (0, 0), (6, 0), height=None)])
    row = results(floor, roof).floor("1")["beams"]["1:A-B"]["cases"]["D"]
    assert row["total"] == approx(2 * (18 + area))
    if area == 4.5:  # a triangle with a peak of 3 kN/m
        assert row["max_moment"] == approx(6 * 36 / 8 + 3 * 36 / 12)
    walled = plus(without(roof, "beams", "1:A-B"), bearing_walls=[beam("S", (0, 0), (6, 0), assembly="wall")])
    assert results(walled).floor("1")["bearing_walls"]["S"]["cases"]["D"]["total"] == approx(2 * (18 + area))


def test_a_wall_along_a_bearing_wall_of_its_storey_is_warned_of():
    plan = plus(without(ROOF, "beams", "A:1-2"), bearing_walls=[beam("S", (0, 0), (0, 4), assembly="wall")])
    doubled = [each for each in on_ground({"walls": all_round(6, 4)}, plan).warnings if "twice" in str(each.text)]
    assert [(each.plan, each.element, each.mend.changes) for each in doubled] == [("g", "W0", ())]


def test_half_of_walls_and_partitions_go_up_from_where_they_stand():
    # The wall: 2 × (3 − 0.5) × 4 = 20 kN at x = 0. Partitions: 1.5 × 8 × 3 = 36 kN at x = 4.5. The rest stay down.
    ground = {
        "walls": [
            wall("W", (0, 0), (0, 4), height=None),
            wall("low", (6, 0), (6, 4), height=1),
            wall("yard", (12, 0), (12, 4), height=2.5),
        ],
        "panels": [panel("P", box(3, 0, 6, 4))],
        "partitions": [{"assembly": "light", "length": 8, "height": 3}],
        "point_loads": [{"id": "X", "at": [20, 20], "load": 7}],
    }
    deep = ROOF | {"beams": [beam | {"depth": 0.5} for beam in ROOF["beams"]]}
    results = on_ground(ground, deep, seismic=TYPED | {"lowest_walls": 500}, assemblies={"light": {"weight": 1.5}})
    [storey] = results.data["seismic"]["storeys"]
    assert (storey["weight"], storey["centre"][0]) == approx((148, (120 * 3 + 18 * 4.5) / 148))
    assert [(row["load"], row["held_by"]) for row in results.data["ground"]["walls"]] == [
        (5, "1"),
        (2, None),
        (5, None),
    ]
    assert [row["force"] for row in results.data["ground"]["loads"]] == [7]
    assert any("typed for them does not" in warning for warning in results.data["warnings"])
    assert "outer_walls" in keys(results) and results.freeze()


def test_a_wall_beside_a_mezzanine_goes_to_the_roof():
    hall = bays(xs=(0, 6, 12, 18), occupancy="roof_ordinary")
    data = on_ground({"walls": [wall("W", (18, 0), (18, 4), height=None)]}, bays(), hall).data
    assert [(row["height"], row["held_by"]) for row in data["ground"]["walls"]] == [(6, "2")]
    assert [storey["parts"]["walls"] for storey in data["seismic"]["storeys"]] == approx([0, 24])


def test_what_cannot_lie_on_the_ground_is_named():
    [warning] = on_ground({"columns": [{"id": "X", "at": [0, 0]}]}, site={}).warnings
    assert (warning.plan, warning.collection, warning.element) == ("g", "columns", "X")
    with pytest.raises(BuildingError, match="plan g, walls W: There is no build-up"):
        on_ground({"walls": [wall("W", (0, 0), (0, 4), assembly="brick")]})
    with pytest.raises(BuildingError, match="There is no plan “g”"):
        takeoff(read_building(document(ROOF, ground="g")))


def test_the_ground_may_share_a_floor_s_plan():
    typical = plus(bays(), walls=[wall("W", (0, 0), (0, 4), height=None)])
    data = takeoff(read_building(document(typical, ROOF, ground="p1", site={"seismic": TYPED}))).data
    assert [storey["parts"]["walls"] for storey in data["seismic"]["storeys"]] == approx([24, 12])


@pytest.mark.parametrize(
    ("roof", "use", "listed"),
    [("roof_light", "residential", {"partitions"}), ("roof_ordinary", "storage", {"hall_roof"})],
)
def test_the_ground_s_use_says_whether_it_is_a_hall(roof, use, listed):
    results = on_ground({"panels": [panel("P", box(0, 0, 6, 4), occupancy=use)]}, bays(occupancy=roof))
    assert keys(results) & {"partitions", "hall_roof"} == listed
