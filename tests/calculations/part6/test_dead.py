"""Weights are the textbooks', in kg, with 100 kg to the kN."""

import pytest

from calculations.common.text import InputError, Text
from calculations.common.trace import given
from calculations.part6.code import Code
from calculations.part6.dead import build_up, member_weight, surface_ratio, wall_load, weight_on_plan
from calculations.schema.catalogue import Assembly, Section
from tests.calculations.sketches import bays, dead, lowest, plus, wall

CODE = Code(gravity=10)
STONE_WALL = [
    {"material": "travertine", "thickness": 0.025, "facade": True},
    {"material": "mortar_cement", "thickness": 0.02, "facade": True},
    {"material": "brickwork_solid_cement", "thickness": 0.2},
    {"material": "mortar_gypsum_clay", "thickness": 0.02},
    {"material": "mortar_gypsum", "thickness": 0.01},
]


def figure(value, unit="m"):
    return given("x", value, unit, Text.literal("x"))


def weigh(*layers):
    return build_up(CODE, Assembly(layers=layers))


@pytest.mark.parametrize(
    ("brick", "plaster", "height", "per_m2", "per_m"), [(0.1, 0.015, 3, 124, 372), (0.2, 0.02, 2.8, 222, 621.6)]
)
def test_plastered_hollow_brick_wall(brick, plaster, height, per_m2, per_m):
    coat = {"material": "mortar_gypsum", "thickness": plaster}
    layers = weigh(coat, {"material": "brickwork_hollow_cement", "thickness": brick}, coat)
    assert layers.weight.value * 100 == pytest.approx(per_m2)
    assert wall_load(layers, figure(height)).value * 100 == pytest.approx(per_m)


def test_stone_facade_runs_past_the_beam():
    layers = weigh(*STONE_WALL)
    assert (layers.weight.value * 100, layers.facade.value * 100) == pytest.approx((519.5, 104.5))
    assert wall_load(layers, figure(3.25), figure(4)).value * 100 == pytest.approx(1766.75)


def test_that_wall_in_a_building_finds_its_own_clear_height():
    lower = plus(bays(), walls=[wall("W", (0, 0), (6, 0), assembly="stone", height=None)])
    upper = bays()
    upper["beams"][0]["depth"] = 0.75
    floors = [{"name": "1", "height": 3, "plan": "p1"}, {"name": "2", "height": 4, "plan": "p2"}]
    floor = lowest(lower, upper, gravity=9.81, floors=floors, assemblies={"stone": {"layers": STONE_WALL}})
    assert dead(floor, "1:A-B")["peak"] == pytest.approx(17.33, abs=0.005)


def test_a_wall_is_cut_where_the_beam_over_it_changes_depth():
    lower = plus(bays(), walls=[wall("W", (0, 0), (6, 0), height=None)])
    upper = bays(xs=(0, 2, 6))
    upper["beams"][0]["depth"], upper["beams"][1]["depth"] = 0.5, 1
    upper["columns"][2]["founded"] = upper["columns"][3]["founded"] = True
    feeds = lowest(lower, upper)["applied"]["D"]
    assert feeds["walls"] == pytest.approx(2 * (2.5 * 2 + 2 * 4))


def test_openings_take_the_weight_of_their_glazing():
    load = wall_load(weigh({"weight": 3}), figure(3), openings=0.3, opening_weight=0.5)
    assert load.value == pytest.approx(3 * (0.7 * 3 + 0.3 * 0.5))


def test_a_floor_on_a_30_degree_slope():
    assert weight_on_plan(weigh({"weight": 5.5}), surface_ratio(figure(57.735, "%"))).value * 100 == pytest.approx(
        635, abs=0.1
    )


def test_a_level_ceiling_is_not_enlarged_by_the_slope():
    layers = weigh({"weight": 1}, {"material": "ceiling_gypsum", "level": True})
    assert weight_on_plan(layers, surface_ratio(figure(75, "%"))).value == pytest.approx(1.25 + 0.5)


@pytest.mark.parametrize(
    ("layer", "kg"),
    [
        ({"material": "concrete_reinforced", "width": 0.1, "thickness": 0.25, "spacing": 0.5}, 125),
        ({"material": "steel", "area": "20.1 cm2", "spacing": 1}, 15.7785),
        ({"line_weight": 0.158, "spacing": 0.8}, 19.75),
        ({"piece_weight": 0.09, "count": 8}, 72),
        ({"material": "bitumen_hessian_2"}, 15),
        ({"material": "brick_solid", "thickness": 0.2, "share": 0.7}, 238),
        ({"density": 400, "thickness": 0.1}, 40),
    ],
)
def test_each_kind_of_layer(layer, kg):
    assert weigh(layer).weight.value * 100 == pytest.approx(kg)


@pytest.mark.parametrize(
    ("section", "kn"),
    [
        ({"width": 0.4, "depth": 0.5}, 5),
        ({"width": 0.4, "depth": 0.5, "slab_depth": 0.2}, 3),
        ({"diameter": 0.4}, 3.14159),
        ({"material": "steel", "area": 0.00285}, 0.223725),
        ({"weight": 0.3, "depth": 0.24}, 0.3),
    ],
)
def test_a_members_weight(section, kn):
    assert member_weight(CODE, Section(**section)).value == pytest.approx(kn, rel=1e-5)


def test_members_weigh_on_their_columns():
    plan = bays()
    for member in plan["beams"] + plan["columns"]:
        member["section"] = "S"
    floor = lowest(plan, sections={"S": {"width": 0.4, "depth": 0.4}})
    assert floor["columns"]["A1"]["axial"]["D"] == pytest.approx(5 * 6 + 4 * (3 + 2) + 4 * 3)


def test_one_way_floor_beside_a_beam():
    assert dead(lowest(bays(xs=(0, 7, 12))), "B:1-2")["peak"] * 100 == pytest.approx(3000)


@pytest.mark.parametrize(
    ("layer", "message"),
    [
        ({"material": "cheese", "thickness": 1}, "not in the table"),
        ({"material": "steel"}, "Give its thickness"),
        ({"material": "ceiling_gypsum", "thickness": 0.02}, "Take out its thickness"),
    ],
)
def test_a_layer_that_cannot_be_weighed_says_why(layer, message):
    with pytest.raises(InputError, match=message):
        weigh(layer)
