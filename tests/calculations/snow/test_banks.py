import pytest
from pytest import approx

from calculations.problems import BuildingError
from tests.calculations.roof_sketches import added, bays, case, reasons, taken, total

PARAPET = {"assembly": "deck", "kind": "parapet", "height": 1.5}


def stepped(lower=(32, 37), span="x", upper=None, **keys):
    """A roof 27 m long, one storey above a lower one. Its drift is 2.4291 kN/m² over 3.4153 m: 4.1480 kN/m."""
    return taken(bays((0, 27, *lower), (0, 6), lambda i, j: i > 0, span), upper or bays((0, 27), (0, 6)), **keys)


def edges(results, name="S:drift"):
    return [(edge["kind"], edge["towards"], round(edge["peak"], 4)) for edge in case(results, name)["edges"]]


def test_drift_reaches_the_two_beams_beside_the_step_by_the_lever_rule_and_no_others():
    results = stepped()
    # 24.888 kN, a third of 3.4153 m out along joists of 5 m.
    assert added(results, "1", "S:drift") == approx({"x=27,y=0": 19.2215, "x=32,y=0": 5.6667}, abs=1e-3)
    assert added(results, "2", "S:drift") == {}
    assert total(results, "S:drift") - total(results, "S") == approx(24.888, abs=1e-3)


def test_joists_along_the_step_put_the_triangle_on_the_beams_square_to_it():
    results = stepped(span="y")
    assert added(results, "1", "S:drift") == approx({"y=0,x=27": 12.444, "y=6,x=27": 12.444}, abs=1e-3)
    assert results.floor("1")["beams"]["y=0,x=27"]["cases"]["S:drift"]["peak"] == approx(3 * (1.5 + 2.4291), abs=1e-3)


def test_each_member_names_its_worst_case_and_combines_it():
    floor = stepped(zone=6).floor("1")
    near, far = floor["beams"]["x=32,y=0"], floor["beams"]["x=37,y=0"]
    assert (near["worst"]["S"], near["governing"]["factors"]["S:drift"]) == ("S:drift", 1.6)
    assert floor["columns"]["C27,0"]["worst"]["S"] == "S:drift"
    assert far["governing"]["total"] == approx(15 * (1.2 + 1.6 * 3), rel=0.02)


def test_a_drift_is_cut_off_at_the_edge_of_a_short_roof():
    results = stepped(lower=(29,))  # 2.4291 falls to 1.0066 in 2 m
    assert total(results, "S:drift") - total(results, "S") == approx(6 * (2.4291 + 1.0066), abs=1e-3)


def test_a_drift_runs_on_over_a_second_roof_of_the_same_floor():
    lower = bays((0, 27, 28, 37), (0, 6), lambda i, j: i > 0, roofs=[{"id": "R", "panels": ["P20"]}])
    results = taken(lower, bays((0, 27), (0, 6)))
    assert total(results, "S:drift") - total(results, "S") == approx(24.888, abs=1e-3)


def test_only_the_part_of_the_roof_in_front_of_the_step_takes_drift():
    lower = bays((0, 27, 32), (0, 6, 12), lambda i, j: (i, j) != (0, 0))
    assert "x=32,y=6" not in added(taken(lower, bays((0, 27), (0, 6))), "1", "S:drift")


def test_the_step_counts_every_storey_and_the_parapet_on_top():
    top = bays((0, 27), (0, 6), walls=[{"id": "W", "from": [27, 0], "to": [27, 6], **PARAPET}])
    lower, middle = bays((0, 27, 32), (0, 6), lambda i, j: i > 0), bays((0, 27), (0, 6), lambda i, j: False)
    assert [edge["step"] for edge in case(taken(lower, middle, top), "S:drift")["edges"]] == [7.5, 1.5]


def test_a_step_within_one_plan():
    results = taken(bays((0, 27, 32), (0, 6), roofs=[{"id": "high", "panels": ["P00"], "raised": 2}]))
    assert edges(results) == [("step", [1, 0], 2.4291)]


def test_a_wing_across_a_gap_drifts_as_a_neighbour_does():
    lower = bays((0, 27, 29, 39), (0, 6), lambda i, j: i > 0)
    del lower["panels"][1]
    results = taken(lower, bays((0, 27), (0, 6)))
    assert total(results, "S:drift") - total(results, "S") == approx(6 * 2.4291 * 5.1229 / 2, abs=1e-3)


def test_drift_carries_on_under_an_overhang_to_the_wall():
    upper = bays((0, 26), (0, 6))
    upper["panels"][0]["outline"] = [[0, 0], [27, 0], [27, 6], [0, 6]]
    results = taken(bays((0, 26, 36), (0, 6), lambda i, j: i > 0), upper)
    assert total(results, "S:drift") - total(results, "S") == approx(24.888 + 6 * 2.4291, abs=1e-3)


def test_a_penthouse_is_a_projection_with_no_drift_at_its_narrow_faces():
    results = taken(bays((0, 8, 11, 38), (0, 5, 10, 15), lambda i, j: (i, j) != (1, 1)), bays((8, 11), (5, 10)))
    assert sorted(edges(results)) == [("projection", [-1, 0], 1.8218), ("projection", [1, 0], 1.8218)]
    assert set(added(results, "1", "S:drift")) == {"x=0,y=5", "x=8,y=5", "x=11,y=5", "x=38,y=5"}
    assert "3 m wide" in reasons(results, "S:drift")


def test_where_two_parapets_meet_the_deeper_drift_is_taken():
    walls = [
        {"id": "S", "from": [0, 0], "to": [27, 0], **PARAPET},
        {"id": "W", "from": [0, 0], "to": [0, 27], **PARAPET},
    ]
    results = taken(bays((0, 27), (0, 27), walls=walls))
    # Two prisms of 1.8218 × 2.5615 / 2 × 27, less the pyramid that they share: 1.8218 × 2.5615² / 3.
    assert total(results, "S:drift") - total(results, "S") == approx(125.9965 - 3.9844, abs=2e-3)
    assert case(results, "S:drift")["peak"] == approx(3.3218, abs=1e-4)
    assert "snow.drift.overlap" in [figure["key"] for figure in results.data["interpretations"]]


def test_a_parapet_drawn_bay_by_bay_is_one_and_a_roof_can_give_its_own():
    walls = [{"id": f"W{y}", "from": [0, y], "to": [0, y + 3], **PARAPET} for y in (0, 3)]
    assert edges(taken(bays((0, 27), (0, 6), walls=walls))) == [("parapet", [1, 0], 1.8218)]
    assert len(edges(taken(bays((0, 27), (0, 6), roofs=[{"id": "R", "parapet": 1.5}])))) == 4


def test_plant_on_the_roof():
    plant = {"id": "AHU", "outline": [[8, 2], [10, 2], [10, 7], [8, 7]], "height": 2}
    results = taken(bays((0, 37), (0, 10), projections=[plant]))
    assert total(results, "S:drift") - total(results, "S") == approx(5 * 1.8218 * 2.5615, abs=1e-3)
    with pytest.raises(BuildingError, match="on no open panel"):
        taken(bays((20, 37), (0, 10), projections=[plant]))
    with pytest.raises(BuildingError, match="taller than the whole building"):
        taken(bays((0, 37), (0, 10), projections=[plant | {"height": 200}]))


def beside(**neighbour):
    neighbour = {"id": "N", "side": "+x", "gap": 2, "height": 9, "length": 27} | neighbour
    return taken(bays((0, 6, 12), (0, 6)), site={"neighbours": [neighbour]})


def test_a_neighbour_loads_only_its_own_side():
    results = beside()  # 37.332 kN, a third of 5.1229 m out along joists of 6 m
    assert added(results, "1", "S:drift") == approx({"x=12,y=0": 26.707, "x=6,y=0": 10.625}, abs=2e-3)
    assert added(beside(covers_from=4), "1", "S:drift")["x=12,y=0"] == approx(26.707 / 3, abs=1e-3)


def test_a_neighbour_that_is_lower_or_further_off_is_explained():
    assert "no taller" in reasons(beside(height=2), "S:drift")
    assert "not within 6 m" in reasons(beside(gap=7), "S:drift")
    assert "S:drift" not in beside(gap=7).data["balance"]
    with pytest.raises(BuildingError, match="gap"):
        beside(gap=-1)


def test_snow_slides_off_a_neighbours_roof():
    results = beside(slope=30, slope_length=9)
    assert total(results, "S:sliding") - total(results, "S") == approx(1.2 * 2.5 * 6)


def gabled(ridge):
    return bays((0, 27), (0, 6), roofs=[{"id": "R", "shape": "gable", "slope": 20, "ridge": ridge}])


def test_snow_slides_off_an_eave_and_is_kept_apart_from_drift():
    results = stepped(upper=gabled("y"))  # 0.4 × 1.5 × 13.5 × 6 = 48.6 kN, 2.25 m out
    assert added(results, "1", "S:sliding") == approx({"x=27,y=0": 26.73, "x=32,y=0": 21.87})
    assert total(results, "S:drift") - total(results, "S") == approx(24.888, abs=1e-3)


def test_a_narrow_roof_takes_its_share_of_the_slide():
    results = stepped(lower=(30,), upper=gabled("y"))
    assert total(results, "S:sliding") - total(results, "S") == approx(48.6 * 3 / 4.5)


def test_a_gable_end_sheds_nothing_and_its_step_is_to_the_ridge():
    results = stepped(upper=gabled("x"))
    assert "does not slope towards it" in reasons(results, "S:sliding")
    assert case(results, "S:drift")["edges"][0]["step"] == approx(3.6)


def test_the_zone_decides_by_edition():
    assert "from zone 4 up" in reasons(stepped(zone=3), "S:drift")
    assert case(stepped(zone=3, edition="1392"), "S:drift")["applies"]


def behind_a_ledge(width, **keys):
    """A roof 27 m long, a terrace a storey below it, and a roof 8 m long a storey below that."""
    xs = (0, 27, 27 + width, 35 + width)
    plans = bays(xs, (0, 6), lambda i, j: i == 2), bays(xs[:3], (0, 6), lambda i, j: i == 1), bays(xs[:2], (0, 6))
    return taken(*plans, **keys)


def test_a_narrow_terrace_does_not_shield_the_roof_below_from_the_long_one_behind():
    results = behind_a_ledge(1.5)
    # lu = 28.5, so hd = 0.87843: 2.4991 kN/m² over 3.5137 m is 26.344 kN, 1.1712 m out along joists of 8 m.
    assert added(results, "1", "S:drift") == approx({"x=28.5,y=0": 22.487, "x=36.5,y=0": 3.857}, abs=2e-3)
    assert "snow.fetch.ledge" in {row["key"] for row in results.data["interpretations"]}


def test_a_terrace_of_six_metres_is_an_upper_roof_of_its_own():
    results = behind_a_ledge(6)
    # hd = 0.3200 for lu = 6, which beats 0.75 × 0.4025 from the windward 8 m.
    assert [edge["peak"] for edge in case(results, "S:drift")["edges"]] == approx([2.4291, 2.845 * 0.32], abs=1e-3)
    assert "snow.fetch.ledge" not in {row["key"] for row in results.data["interpretations"]}


def test_a_penthouse_flush_with_a_step_leaves_the_drift_below_it_whole():
    ys = (0, 5, 10)
    upper = bays((0, 22, 27), ys, lambda i, j: (i, j) != (1, 0))
    results = taken(bays((0, 22, 27, 32), ys, lambda i, j: i == 2), upper, bays((22, 27), (0, 5)))
    # 4.1480 kN/m along 5 m of each beam, 1.1384 m out along joists of 5 m.
    gains = {"x=27,y=0": 16.018, "x=27,y=5": 16.018, "x=32,y=0": 4.722, "x=32,y=5": 4.722}
    assert added(results, "1", "S:drift") == approx(gains, abs=2e-3)
