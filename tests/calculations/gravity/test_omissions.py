from itertools import pairwise

import pytest

from tests.calculations.sketches import bays, beam, plus, results, wall

ROOMS = bays(occupancy="residential")
SIDES = [("front", (0, 0), (6, 0)), ("back", (0, 4), (6, 4))]
SECTIONS = {
    "cast": {"width": 0.4, "depth": 0.4},
    "rolled": {"material": "steel", "weight": 0.5},
    "typed": {"weight": 1},
}


def warned(words, *plans, **keys):
    found = results(*plans, sections=SECTIONS, **keys).warnings
    return [(each.floors, each.collection, each.element) for each in found if words in str(each.text)]


def with_sections(columns, beams):
    plan = bays()
    return plan | {
        key: [member | keys for member in plan[key]] for key, keys in (("columns", columns), ("beams", beams))
    }


def test_a_floor_of_rooms_with_no_outer_wall_is_warned_of():
    assert warned("has no wall", ROOMS, bays()) == [(("1",), "walls", "")]
    railed = plus(ROOMS, walls=[wall(*side, kind="parapet", height=1) for side in SIDES])
    assert warned("has no wall", railed, bays())
    assert warned("has no wall", plus(ROOMS, walls=[wall(*SIDES[0])]), bays())


def test_the_walls_of_a_core_are_no_outer_walls():
    lines = (0, 4, 10, 14)
    core = [wall(f"W{n}", a, b) for n, (a, b) in enumerate(pairwise([(4, 4), (10, 4), (10, 10), (4, 10), (4, 4)]))]
    assert warned("has no wall", plus(bays(lines, lines, occupancy="residential"), walls=core), bays(lines, lines))


@pytest.mark.parametrize(
    "plan",
    [
        plus(ROOMS, walls=[wall(*side) for side in SIDES]),
        plus(ROOMS, line_loads=[beam(*side, load=6) for side in SIDES]),
        bays(occupancy="parking_car"),
    ],
    ids=["wall", "line load", "parking"],
)
def test_a_floor_that_has_its_walls_or_needs_none_is_not(plan):
    assert not warned("has no wall", plan, bays())


def test_members_without_a_weight_among_others_that_have_one_are_named():
    assert warned("these have none: 1:A-B, 2:A-B", with_sections({"section": "rolled"}, {})) == [
        (("1",), "beams", "1:A-B")
    ]
    assert not warned("these have none", with_sections({"section": "rolled"}, {"self_weight": 0}))
    assert not warned("these have none", bays())


@pytest.mark.parametrize(
    ("structure", "columns", "beams", "warns"),
    [
        ("steel", "cast", "cast", True),
        ("concrete", "rolled", "rolled", True),
        ("concrete", "cast", "cast", False),
        ("steel", "cast", "rolled", False),
        ("steel", "typed", "typed", False),
    ],
)
def test_sections_of_the_other_material_are_warned_of(structure, columns, beams, warns):
    plan = with_sections({"section": columns}, {"section": beams})
    assert bool(warned("The structure is set to", plan, structure=structure)) == warns


def test_the_results_say_when_no_member_has_a_weight():
    assert results(bays()).data["not_considered"] == ["snow", "wind", "seismic", "self_weight"]
    assert "self_weight" not in results(with_sections({"self_weight": 1}, {})).data["not_considered"]
