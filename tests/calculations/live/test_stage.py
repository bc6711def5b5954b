"""Stairs, machines, cranes and fittings in a building."""

import pytest

from calculations.problems import BuildingError
from tests.calculations.part6.live.test_cranes import BOOK
from tests.calculations.part6.live.test_stairs import PLAIN
from tests.calculations.sketches import bays, beam, box, dead, plus, results, ring, without


def stairwell(width=2, **keys):
    stair = {"id": "S", "outline": box(0, 0, width, 4), "climbs": "+y"} | PLAIN | keys
    return plus(without(bays((0, width)), "panels", "PA1"), stairs=[stair])


def listed(taken, group="fittings"):
    return [figure["value"] for figure in taken.data["live"][group][0]["figures"]]


@pytest.mark.parametrize(("climbs", "landing"), [("+y", "2:A-B"), ("-y", "1:A-B")])
@pytest.mark.parametrize("order", [1, -1])
def test_a_stair_loads_its_two_beams_and_balances(climbs, landing, order):
    taken = results(stairwell(climbs=climbs, outline=box(0, 0, 2, 4)[::order]))
    floor = taken.floor("1")
    assert dead(floor, landing)["peak"] == pytest.approx((22.875 * 1.5 + 14) / 4) and not dead(floor, "A:1-2")["total"]
    assert taken.data["balance"]["D"] == pytest.approx({"applied": 53.75, "foundation": 53.75})
    assert taken.data["balance"]["L0"]["foundation"] == pytest.approx(40) and not taken.data["problems"][1:]


def test_a_stair_that_is_askew_weighs_as_the_rectangle_of_its_area():
    """Its ends are 1.8 and 2.2 m wide, so it is the stair above, with each end's force spread over that end."""
    corners = [[0.1, 0], [1.9, 0], [2.1, 4], [-0.1, 4]]
    taken = results(plus(without(ring(corners), "panels", "P"), stairs=stairwell(outline=corners)["stairs"]))
    assert dead(taken.floor("1"), "E2")["peak"] == pytest.approx((22.875 * 1.5 + 14) / 4 * 2 / 2.2)
    assert [taken.data["balance"][case]["foundation"] for case in ("D", "L0")] == pytest.approx([53.75, 40])
    notes = taken.detail(*taken.data["live"]["stairs"][0]["key"]).sections[0].notes
    assert "same area, 4 m by 2 m" in str(notes[-1])


def test_cantilever_treads_load_the_beam_on_their_hand():
    floor = results(stairwell(1.5, kind="cantilever")).floor("1")
    assert (dead(floor, "A:1-2")["peak"], dead(floor, "B:1-2")["peak"]) == pytest.approx((6, 0))


def test_three_flights_pass_by_the_beams():
    floor = results(stairwell(4, kind="three_flight", flight_width=1)).floor("1")
    assert floor["columns"]["A2"]["axial"]["D"] == pytest.approx(18.75)
    assert not any(row["cases"]["D"]["total"] for row in floor["beams"].values())


def test_a_stair_under_a_panel_is_warned_of():
    plan = plus(bays((0, 2)), stairs=stairwell()["stairs"])
    assert any("counted twice" in str(each) for each in results(plan).warnings)


@pytest.mark.parametrize(
    ("keys", "words"),
    [
        ({"outline": [[0, 0], [2, 0], [2, 4], [0, 3]]}, "no rectangle"),
        ({"outline": box(0, 0, 2, 3)}, "Nothing carries it"),
        ({"outline": box(0, 0, 2, 3), "support": "columns"}, "no column at"),
    ],
)
def test_a_stair_without_support_is_a_fault(keys, words):
    with pytest.raises(BuildingError, match=f"stairs S: .*{words}"):
        results(stairwell(**keys))


def test_a_lift_goes_down_the_joists_with_its_impact():
    lift = {"id": "M", "kind": "lift", "at": [3, 1], "weight": 20, "live": 6}
    cases = results(plus(bays(span="y"), machines=[lift])).floor("1")["beams"]["1:A-B"]["cases"]
    assert (cases["D"]["total"], cases["L0"]["total"]) == pytest.approx((60 + 15, 24 + 24))


def hall(xs=(0, 12), **keys):
    return plus(bays(xs, (0, 6, 12)), cranes=[beam("CR", (12, 0), (12, 12), **BOOK | keys)])


def test_a_crane_loads_both_lines_of_columns_and_balances():
    bare, taken = results(bays((0, 12), (0, 6, 12))), results(hall())
    for name, runway in (("A1", 3), ("A2", 6), ("B2", 6), ("B3", 3)):
        before, after = (each.floor("1")["columns"][name]["axial"] for each in (bare, taken))
        assert (after["D"] - before["D"], after["L"] - before["L"]) == pytest.approx((runway, 24.9104), abs=1e-3)
    assert taken.data["balance"]["L0"]["foundation"] == pytest.approx(288 + 6 * 24.9104, abs=1e-2)
    assert taken.data["live"]["cranes"][0]["weight"] == 14


def test_a_crane_between_two_bays_must_name_its_side():
    with pytest.raises(BuildingError, match="each side"):
        results(hall((0, 12, 24)))
    supports = results(hall((0, 12, 24), side="right")).detail("crane", "p1", "CR").data["supports"]
    assert [row["id"] for row in supports] == ["B1", "B2", "B3", "C1", "C2", "C3"]


@pytest.mark.parametrize(
    ("keys", "words"), [({"span": 11}, "No line of columns"), ({"span": 11, "side": "left"}, "no support")]
)
def test_a_runway_needs_columns(keys, words):
    with pytest.raises(BuildingError, match=words):
        results(hall(**keys))


def test_a_monorail_hangs_from_the_beams_that_it_crosses():
    rail = beam("CR", (3, 0), (3, 4), kind="monorail", capacity=10, trolley=2, runway_weight=0.5)
    cases = results(plus(bays(), cranes=[rail])).floor("1")["beams"]["1:A-B"]["cases"]
    assert (cases["D"]["total"], cases["L"]["max_moment"]) == pytest.approx((1, 1.25 * 18))


@pytest.mark.parametrize(
    ("edition", "keys", "figures"),
    [
        ("1398", {"kind": "rail", "spacing": 1, "height": 1.1}, [0.75, 1, 0.25, 0.3, 1, 1.1]),
        ("1398", {"kind": "rail", "spacing": 2, "crowded": True}, [2.5, 1, 0.25, 0.3, 5]),
        ("1392", {"kind": "rail", "crowded": True}, [0.75, 1, 0.25, 0.3]),
        ("1388", {"kind": "rail"}, [1.25]),
        ("1398", {"kind": "grab_bar"}, [1.2]),
        ("1388", {"kind": "grab_bar", "load": 1}, [1]),
        ("1392", {"kind": "vehicle_barrier"}, [30, 0.3, 0.45, 0.7, 21]),
        ("1398", {"kind": "ladder", "height": 6.5}, [1.35, 4.05, 0.45]),
        ("1398", {"kind": "stand", "panels": ["PA1"], "spacing": 0.8}, [12, 4.5]),
        ("1388", {"kind": "stand", "panels": ["PA1"], "spacing": 0.8}, [48 / 20]),
        ("1388", {"kind": "column_impact", "columns": ["A1"], "exposed_corner": True}, [500, 1.2]),
        ("1398", {"kind": "column_impact", "columns": ["A1"]}, [250, 1.2]),
        ("1388", {"kind": "construction"}, [1.5]),
        ("1398", {"kind": "store", "panels": ["PA1"], "density": 100, "height": 2}, [6]),
        ("1392", {"kind": "store", "panels": ["PA1"], "density": 100, "height": 2, "heavy": True}, [7.5]),
        ("1388", {"kind": "store", "panels": ["PA1"], "density": 100, "height": 2}, [7.5]),
        ("1388", {"kind": "store", "panels": ["PA1"], "density": 100, "height": 2, "heavy": True}, [15]),
        ("1398", {"kind": "store", "panels": ["PA1"], "goods": "brick_solid", "height": 1.5}, [25.5]),
    ],
)
def test_the_loads_of_fittings(edition, keys, figures):
    assert listed(results(plus(bays(), fittings=[{"id": "F"} | keys]), edition=edition)) == pytest.approx(figures)


def test_a_store_raises_its_panels_live_load():
    store = {"id": "F", "kind": "store", "panels": ["PA1"], "density": 400, "height": 2.5}
    assert results(plus(bays(), fittings=[store])).data["balance"]["L0"] == pytest.approx(
        {"applied": 240, "foundation": 240}
    )


def test_a_missing_figure_is_asked_for_and_a_light_floor_is_told_of_construction_load():
    fittings = [{"id": "G", "kind": "grab_bar"}, {"id": "C", "kind": "construction"}]
    warnings = results(plus(bays(occupancy="roof_light"), fittings=fittings), edition="1388").warnings
    assert "Give its load" in str(warnings[0]) and "over the live load of PA1" in str(warnings[1])


def test_a_fitting_on_a_missing_member_is_a_fault():
    with pytest.raises(BuildingError, match="Z9 is not on this plan"):
        results(plus(bays(), fittings=[{"id": "F", "kind": "column_impact", "columns": ["Z9"]}]))


def test_a_1388_building_lists_its_partitions_by_older_practice():
    plan = plus(bays(), partitions=[{"assembly": "wall", "length": 4, "height": 3}])
    walls = {"assemblies": {"wall": {"weight": 1.2}}}
    assert listed(results(plan, edition="1388", **walls)) == [1.3] and "live" not in results(plan, **walls).data
