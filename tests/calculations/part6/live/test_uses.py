import pytest

from calculations.part6.code import Code
from calculations.part6.edition import BASES, EDITIONS, edition
from calculations.part6.live.uses import concentrated_load, live_load, uses
from calculations.problems import BuildingError
from calculations.schema.catalogue import Occupancy
from tests.calculations.sketches import bays, box, lowest, panel, plus, results


def live(occupancy, **keys):
    return lowest(bays(occupancy=occupancy), **keys)["panels"]["PA1"]["loads"]


def balcony(room, **keys):
    plan = plus(bays(occupancy=room), panels=[panel("out", box(6, 0, 7.2, 4), occupancy="balcony")])
    return lowest(plan, **keys)["panels"]["out"]["loads"]["L0"]


@pytest.mark.parametrize(("room", "expected"), [(2, 3), (2.5, 3.75), (4, 5), (4.5, 5)])
def test_a_balcony_follows_the_room_beside_it(room, expected):
    assert balcony({"live": room, "reduction": "normal"}) == pytest.approx(expected)


@pytest.mark.parametrize(("room", "expected"), [("residential", 3), ("classroom", 3.5), ("restaurant", 5)])
def test_a_balcony_in_1388(room, expected):
    assert balcony(room, edition="1388") == expected


@pytest.mark.parametrize(
    ("occupancy", "case", "expected"),
    [
        ("residential", "L0", 2),
        ("roof_ordinary", "Lr0", 1.5),
        ("roof_light", "Lr0", 0.5),
        ("roof_garden", "L0", 5),
        ({"use": "roof_assembly", "serves": "restaurant"}, "L0", 5),
        ({"use": "corridor_crowd_upper", "serves": "mosque"}, "L0", 6),
        ({"use": "stacks_fixed", "height": 4}, "L0", 10),
        ({"use": "stacks_fixed", "height": 2}, "L0", 7.5),
        ({"use": "truck_access", "live": 14}, "L0", 14),
    ],
)
def test_a_use_gives_its_load_in_the_right_case(occupancy, case, expected):
    loads = live(occupancy)
    assert (loads[case], loads["L0"] + loads["Lr0"]) == (expected, expected)


@pytest.mark.parametrize(
    ("occupancy", "message"),
    [
        ("roof_assembly", "Say which use"),
        ("balcony", "Say which use"),
        ("truck_access", "Give the live load"),
        ("zoo", "no use “zoo”"),
    ],
)
def test_a_missing_figure_is_asked_for(occupancy, message):
    with pytest.raises(BuildingError, match=message):
        live(occupancy)


def test_editions_keep_their_own_figures():
    assert (live("plant_room")["L0"], live("plant_room", edition="1392")["L0"]) == (8.5, 7.5)
    assert concentrated_load(Code("1392"), live_load(Code("1392"), Occupancy(use="parking_car"))).value == 20


def test_a_load_under_the_tables_is_an_override_and_a_warning():
    taken = results(bays(occupancy="light"), occupancies={"light": {"use": "restaurant", "live": 3}})
    assert [(each["value"], each["replaces"]) for each in taken.data["overrides"]] == [(3, 5)]
    assert "under the table's 5" in taken.data["warnings"][0]


def test_only_the_unconfirmed_figures_that_were_used_are_listed():
    keys = {figure["key"] for figure in results(bays(occupancy="restaurant")).data["unconfirmed"]}
    assert "live.restaurant" in keys
    assert not keys & {"live.residential", "reduction.constant", "roof.least"}
    assert results(bays(occupancy="restaurant"), edition="1392").data["unconfirmed"] == []


def test_a_correction_moves_the_load_and_is_listed():
    taken = results(bays(occupancy="restaurant"), code_values={"live.restaurant": 5.5, "live.restuarant": 6})
    assert taken.floor("1")["panels"]["PA1"]["loads"]["L0"] == 5.5
    assert [each["key"] for each in taken.data["overrides"]] == ["live.restaurant"]
    assert "live.restuarant" in taken.data["warnings"][0]


@pytest.mark.parametrize("name", EDITIONS)
def test_every_figure_has_a_known_basis(name):
    assert {figure.basis for figure in edition(name).figures.values()} <= BASES.keys()
    assert {row.basis for row in uses(name).values()} <= BASES.keys()
    assert all(row.concentrated_basis in BASES for row in uses(name).values() if row.concentrated)
