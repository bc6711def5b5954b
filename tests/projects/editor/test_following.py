"""Outer walls follow the floor's edge, and a stair, lift, well or console is one thing through the floors."""

import json
import random
from contextlib import nullcontext, suppress
from dataclasses import replace
from importlib.resources import files

import pytest
from shapely import MultiLineString

from calculations.common.text import InputError
from calculations.reading import read_building
from calculations.takeoff import takeoff
from projects.building.buildups import ready_loads
from projects.building.changes.floors import add_basement, detach, set_height
from projects.building.changes.history import undo
from projects.building.changes.service import edit, followed
from projects.building.geometry import grid, moving
from projects.building.geometry.partitions import partitions_following
from projects.building.geometry.plane import Segment, merged, rectangle
from projects.building.geometry.sheet import Sheet
from projects.building.kinds import document_of
from projects.editor import adopting, consoles, cores, outer_walls, panels, strokes, walls
from projects.editor.copying import Placing, duplicate
from projects.editor.deleting import delete
from projects.editor.dragging import DragForm, drag
from projects.editor.start.generator import Brief, generate
from projects.editor.start.masonry import House, generate_house
from projects.exchange.workbooks.building import write_building
from projects.exchange.workbooks.building_reader import read_building_workbook

# 10 m along the street and 9 m deep: two floors and a roof, with party walls at the sides.
SIDES = {"-y": "street", "+y": "yard", "-x": "neighbour", "+x": "neighbour"}
BRIEF = Brief(
    "Block", "residential", "1398", "kgf", "concrete", [5, 5], [4, 5], 3, 3.2, 3, 0, "joist_clay", sides=SIDES
)
PLAIN = {"-y facade": 10, "+y side_wall": 10, "-x side_wall": 9, "+x side_wall": 9}
EXAMPLES = files("calculations") / "examples"
GROUND = "On the ground"


class Block:
    """Edits as the change service makes them, without the database."""

    def __init__(self, building):
        self.building = building

    def __getitem__(self, plan):
        return Sheet(document_of(self.building), plan)

    def change(self, change, plan="Typical", by_a_table=False):
        sheet = self[plan]
        with nullcontext() if by_a_table else partitions_following(sheet):
            change(sheet)
        self.building = followed(document_of(self.building), read_building(sheet.document))

    def walls(self, plan="Typical"):
        """Metres, by side or by what they are part of, and build-up."""
        lengths = {}
        for wall, line in self[plan].segments("walls"):
            key = f"{wall['edge'] or wall['part_of']} {wall['assembly']}"
            lengths[key] = round(lengths.get(key, 0) + line.length, 2)
        return lengths

    def length(self, plan="Typical"):
        return sum(self.walls(plan).values())

    def has_wall(self, start, end, plan="Typical"):
        return not Segment(start, end).less(line for _, line in self[plan].segments("walls"))

    def wall_at(self, sheet, point):
        return next(wall for wall, line in sheet.segments("walls") if line.holds(point))

    def loads(self):
        results = takeoff(self.building)
        assert [str(warning) for warning in results.warnings] == []
        return {case: pytest.approx(row["foundation"]) for case, row in results.data["balance"].items()}


@pytest.fixture
def block():
    return Block(generate(BRIEF, {}))


def console(reach=1.2, near=(2, -0.1), whole_side=True):
    return lambda sheet: consoles.add_console(sheet, near, reach, whole_side=whole_side)


def test_a_console_moves_the_facade_and_the_parapet_and_adds_their_returns(block):
    block.change(console())
    assert block.walls() == PLAIN | {"-x side_wall": 10.2, "+x side_wall": 10.2}
    assert block.walls(GROUND) == PLAIN
    assert block.length("Roof") == pytest.approx(2 * (10 + 10.2))
    for plan in ("Typical", "Roof"):
        assert block.has_wall((0, -1.2), (10, -1.2), plan) and not block.has_wall((1, 0), (2, 0), plan)
    assert block.loads()["L0"] == 2 * 10 * 10.2 * 2


def test_the_return_of_one_bay_s_console_is_facade_where_it_continues_no_party_wall(block):
    block.change(console(whole_side=False))
    assert block.walls() == PLAIN | {"-x side_wall": 10.2, "-y facade": 11.2}


def test_a_console_is_given_another_reach_and_deleted_once(block):
    before = block.loads()
    block.change(console())
    block.change(console(0.8, near=(7, -0.5)), "Roof")
    assert block.length() == block.length("Roof") == pytest.approx(2 * (10 + 9.8))
    block.change(lambda sheet: delete(sheet, [("panels", sheet.elements("panels")[-1]["id"])]))
    assert (block.walls(), block.loads()) == (PLAIN, before)


def test_a_console_keeps_its_uses_at_another_reach_and_is_pulled_out_whole(block):
    block.change(console())
    block.change(lambda sheet: sheet.elements("panels")[-1].update(occupancy="office"))
    block.change(console(0.8, near=(7, -0.5)))
    assert [panel["occupancy"] for panel in block["Typical"].elements("panels")[-2:]] == ["residential", "office"]
    pull = DragForm({"grip": "whole", "points": "[[0, -0.8], [0, -1.5]]"})
    tip = next(beam["id"] for beam, line in block["Typical"].segments("beams") if line.holds((2, -0.8)))
    assert pull.is_valid()
    block.change(lambda sheet: drag(sheet, [("beams", tip)], pull))
    assert all(block.has_wall((0, -1.5), (10, -1.5), plan) for plan in ("Typical", "Roof"))
    assert block.length() == pytest.approx(2 * (10 + 10.5))


def test_a_console_does_not_reach_the_floors_under_it_through_a_shared_plan():
    block = Block(generate(replace(BRIEF, storeys=4), {}))
    block.change(lambda sheet: detach(sheet.document, "2"))
    with pytest.raises(InputError, match="Detach them"):
        block.change(console(), "2")


@pytest.mark.parametrize("use", ["roof_garden", "balcony"])
def test_the_rooms_under_a_terrace_keep_their_walls(use):
    block = Block(generate(replace(BRIEF, storeys=2), {}))
    block.change(lambda sheet: sheet.elements("panels")[0].update(occupancy=use), "Roof")
    assert block.walls() == PLAIN


def test_an_array_of_bays_reaches_every_floor_and_leaves_no_outer_wall_inside():
    """The penthouse only borders the bays, and stays as it is."""
    brief = replace(BRIEF, stair_bay=(0, 1))
    block = Block(generate(brief, {}))

    def repeat(sheet):
        placed = [(kind, each, at) for kind in sheet.plan for each, at in sheet.placed(kind)]
        bays = [(kind, each["id"]) for kind, each, corners in placed if min(corners)[0] >= 5]
        duplicate(sheet, bays, sheet, [Placing((5, 0)), Placing((10, 0))], every_plan=True)

    block.change(repeat)
    direct = Block(generate(replace(brief, x_bays=[5] * 4), {}))
    assert all(block.walls(plan) == direct.walls(plan) for plan in (GROUND, "Typical", "Roof"))
    assert block.building.plans["Penthouse"] == direct.building.plans["Penthouse"]
    assert block.loads()["L0"] == 2 * (180 - 13) * 2 + (3 * 13 + 12) * 5  # rooms; stairs and the top landing


def test_a_console_beside_a_balcony_goes_whole_and_leaves_the_balcony_its_beams(block):
    floor, options = {"assembly": "floor", "occupancy": "balcony"}, {"framed": True, "walled": True, "reach": 1.2}
    block.change(lambda sheet: strokes.draw_balcony(strokes.Stroke(sheet, [(2, -0.1)], floor, options, [])))
    before = block.loads()
    block.change(console(near=(7, -0.1)))
    block.change(lambda sheet: delete(sheet, [("panels", sheet.elements("panels")[-1]["id"])]))
    assert block.loads() == before


def test_a_basement_that_is_dug_later_is_roofed_without_the_console(block):
    block.change(console())
    block.change(lambda sheet: add_basement(sheet.document))
    assert (block.walls("Ground"), sum(shape.area for _, shape in block["Ground"].areas("panels"))) == (PLAIN, 90)


def test_retaining_walls_stand_alone_and_as_high_as_the_basements():
    block = Block(generate(replace(BRIEF, basements=2, stair_bay=(1, 1)), {}))
    assert block.walls("Basement") == {"Stair 1 side_wall": 2.6 + 2 * 5}
    block.change(lambda sheet: set_height(sheet.document, "Ground", 4))
    assert {wall["height"] for wall in block[GROUND].elements("walls") if wall["edge"]} == {3.2 + 4}


def test_a_well_in_a_masonry_house_is_walled_like_the_house():
    house = Block(generate_house(House("House", "residential", "1398", "kgf", [5], [5], 2, 3, "solid_slab"), {}))
    house.change(lambda sheet: cores.add_well(sheet, "openings", rectangle((1, 1), (3, 3)), {}))
    assert house.walls() == {"Well 1 outer_wall": 8}


def test_guessed_partitions_grow_with_the_rooms_and_given_ones_do_not(block):
    def length():
        return block["Typical"].elements("partitions")[0]["length"]

    block.change(lambda sheet: grid.move_line(sheet.document, "x", "C", 12))
    assert length() == pytest.approx(0.3 * 12 * 9)
    block.change(lambda sheet: set_height(sheet.document, "2", 4))
    assert block["Typical"].elements("partitions")[0]["height"] == 4 - 0.3
    block.change(lambda sheet: sheet.elements("partitions")[0].update(length=20, guessed=False))
    block.change(console())
    assert length() == 20


def test_the_roof_of_a_console_is_like_the_roof_and_not_the_landings():
    block = Block(
        generate(replace(BRIEF, storeys=2, x_bays=[5], y_bays=[9, 5], stair_bay=(0, 1), lift=6, console=1), {})
    )
    assert [panel["occupancy"] for panel in block["Roof"].elements("panels") if panel["part_of"]] == ["roof_ordinary"]


def test_a_yard_gets_no_parapet(block):
    block.change(
        lambda sheet: panels.add_panel(sheet, rectangle((0, 9), (10, 15)), sheet.elements("panels")[0]), GROUND
    )
    assert block.walls(GROUND) == PLAIN


def test_walls_follow_a_column_a_grid_line_and_a_free_panel_and_a_gap_stays_a_gap(block):
    block.change(lambda sheet: sheet.remove("walls", block.wall_at(sheet, (2, 9))))
    block.change(lambda sheet: grid.move_line(sheet.document, "y", "3", 11))
    block.change(lambda sheet: moving.move_corner(sheet, (10, 0), (13, 0), every_plan=True))
    block.change(lambda sheet: panels.add_panel(sheet, rectangle((-1, 5), (0, 7)), sheet.elements("panels")[0]))
    assert block.walls() == {"-y facade": 13, "+y side_wall": 5, "-x side_wall": 11 + 2, "+x side_wall": 5 + 7}


def test_a_console_that_becomes_a_balcony_gets_a_parapet_and_the_facade_goes_back(block):
    block.change(console(whole_side=False))
    block.change(lambda sheet: sheet.elements("panels")[-1].update(occupancy="balcony"))
    assert {key: length for key, length in block.walls().items() if "parapet" not in key} == PLAIN
    assert block.length() == pytest.approx(38 + 5 + 2 * 1.2)


def test_a_wall_that_is_moved_off_the_edge_is_its_user_s_own(block):
    block.change(lambda sheet: moving.shift(sheet, [("walls", block.wall_at(sheet, (2, 0))["id"])], (0, 1), False))
    assert block.walls() == PLAIN | {"-y facade": 5, "None facade": 5}


def test_a_type_is_given_to_a_side_on_every_floor(block):
    block.change(lambda sheet: block.wall_at(sheet, (0, 2)).update(assembly="facade"))
    block.change(lambda sheet: outer_walls.give_to_the_side(sheet, [block.wall_at(sheet, (0, 2))]))
    assert [block.walls(plan).get("-x facade") for plan in (GROUND, "Typical", "Roof")] == [9, 9, None]


def test_an_older_project_keeps_its_walls_until_it_asks(block):
    document = document_of(block.building)
    for wall in (wall for plan in document["plans"].values() for wall in plan["walls"]):
        wall["edge"] = None
    old = Block(read_building(document))
    old.change(lambda sheet: panels.add_panel(sheet, rectangle((0, -1), (5, 0)), sheet.elements("panels")[0]))
    old.change(lambda sheet: walls.add_wall(sheet, Segment((0, -1), (5, -1)), {"assembly": "facade"}))
    assert old.length() == 38 + 5
    left_behind = old.wall_at(old["Typical"], (2, 0))["id"]
    assert adopting.adopt(document_of(old.building))[0] == ("Typical", 8, 2, [left_behind])
    old.change(lambda sheet: adopting.adopt(sheet.document))
    assert old.length() == 38 + 2 and not old.has_wall((1, 0), (2, 0))


def test_asking_changes_no_load_of_a_building_whose_walls_are_right():
    """The example has a console, a balcony between two of its bays, and a light well that is open at the corner."""
    example = read_building(json.loads((EXAMPLES / "apartment.json").read_text(encoding="utf-8")))
    changes = adopting.adopt(document_of(example))
    assert [(change.added, change.removed) for change in changes] == [(0, [])] * 3


def any_step(chance):
    def column(sheet):
        old = chance.choice(sheet.column_points())
        moving.move_corner(sheet, old, (old[0] + chance.uniform(-0.6, 0.6), old[1] + chance.uniform(-0.6, 0.6)), True)

    def grid_line(sheet):
        axis = chance.choice("xy")
        label, at = chance.choice(list(sheet.lines(axis).items()))
        grid.move_line(sheet.document, axis, label, at + chance.uniform(-0.8, 0.8), with_later=chance.random() < 0.5)

    def a_console(sheet):
        near = chance.choice(sheet.segments("walls"))[1].middle
        consoles.add_console(sheet, near, chance.uniform(0.5, 2), whole_side=chance.random() < 0.5)

    def no_console(sheet):
        delete(sheet, [("panels", panel["id"]) for panel in sheet.elements("panels") if panel["part_of"]][:1])

    return chance.choice([column, grid_line, a_console, a_console, no_console])


@pytest.mark.parametrize("seed", range(4))
def test_whatever_is_done_the_walls_are_as_long_as_the_edge_and_lie_on_it(block, seed):
    chance = random.Random(seed)
    for _ in range(6):
        with suppress(InputError):
            block.change(any_step(chance))
    for plan in (GROUND, "Typical", "Roof"):
        [floor] = merged(shape for _, shape in block[plan].areas("panels"))
        lines = MultiLineString([line for _, line in block[plan].segments("walls")])
        assert lines.length == pytest.approx(floor.length, abs=0.1), plan
        assert floor.exterior.buffer(0.03).covers(lines) and lines.buffer(0.05).covers(floor.exterior), plan
    assert [str(error) for error in takeoff(block.building, partial=True).errors] == []


@pytest.fixture
def cored():
    """The stair is 2.6 by 5 m, from B2."""
    return Block(generate(replace(BRIEF, stair_bay=(1, 1)), {}))


def test_a_stair_changed_on_one_floor_changes_on_all_unless_it_is_freed(cored):
    def waists():
        return [cored[plan].elements("stairs")[0]["waist"] for plan in ("Typical", "Roof")]

    cored.change(lambda sheet: sheet.elements("stairs")[0].update(waist=0.2))
    assert waists() == [0.2, 0.2]
    cored.change(lambda sheet: sheet.elements("stairs")[0].update(part_of=None))
    cored.change(lambda sheet: sheet.elements("stairs")[0].update(waist=0.18))
    assert waists() == [0.18, 0.2]


@pytest.mark.parametrize("collection", ["stairs", "openings"])
def test_a_well_is_moved_and_deleted_once_with_its_beams_and_walls(block, collection):
    design = {"climbs": "+y", "riser": 0.18, "going": 0.3, "waist": 0.15} if collection == "stairs" else {}
    before, direct = block.loads(), Block(block.building)
    direct.change(lambda sheet: cores.add_well(sheet, collection, rectangle((6, 4), (8.5, 8)), design))
    block.change(lambda sheet: cores.add_well(sheet, collection, rectangle((1, 4), (3.5, 8)), design))
    name = block["Roof"].elements(collection)[0]["id"]
    block.change(lambda sheet: moving.shift(sheet, [(collection, name)], (5, 0), every_plan=True), "Roof")
    assert block.loads() == direct.loads()
    assert all(block.walls(plan) == direct.walls(plan) for plan in (GROUND, "Typical", "Roof"))
    direct.change(lambda sheet: sheet.plan[collection].clear(), by_a_table=True)
    assert direct.loads() == before
    block.change(lambda sheet: delete(sheet, [(collection, name)]))
    assert (block.walls(), block.walls(GROUND), block.loads()) == (PLAIN, PLAIN, before)


def test_a_lift_passes_every_floor_under_its_machine_and_leaves_the_stair_its_wall(cored):
    before, walled = cored.loads(), (cored.walls(), cored.walls("Roof"), cored.walls(GROUND))
    cored.change(lambda sheet: cores.add_lift(sheet, rectangle((7.6, 4), (10, 6)), ready_loads.lift(6, 10)))
    counts = {key: (len(plan.openings), len(plan.machines)) for key, plan in cored.building.plans.items()}
    assert counts == {"Typical": (1, 0), "Roof": (1, 0), GROUND: (0, 0), "Penthouse": (0, 1)}
    assert cored.walls()["Lift 1 side_wall"] == 2 * 2.4
    with pytest.raises(InputError, match="already here"):
        cores.add_lift(cored["Typical"], rectangle((8, 4), (10, 6)), {})
    cored.change(lambda sheet: delete(sheet, [("machines", "M1")]), "Penthouse")
    assert (cored.walls(), cored.walls("Roof"), cored.walls(GROUND)) == walled
    assert cored.loads() == before


def test_a_lift_gets_walls_when_the_stair_round_it_goes():
    block = Block(generate(replace(BRIEF, stair_bay=(1, 1), stair_kind="three_flight", lift=6), {}))
    block.change(lambda sheet: delete(sheet, [("stairs", "S1")]))
    assert [block.walls(plan).get("Lift 1 side_wall") for plan in (GROUND, "Typical", "Roof")] == [4 * 1.6] * 3


def test_a_mirrored_stair_is_a_thing_of_its_own_with_its_walls_and_penthouse(cored):
    def mirror(sheet):
        everything = [(kind, each["id"]) for kind in sheet.plan for each, _ in sheet.placed(kind)]
        duplicate(sheet, everything, sheet, [Placing(mirror=Segment((10, 0), (10, 1)))], every_plan=True)

    cored.change(mirror)
    stair_walls = {f"Stair {number} side_wall": 2.6 + 2 * 5 for number in (1, 2)}
    assert cored.walls() == cored.walls(GROUND) == PLAIN | {"-y facade": 20, "+y side_wall": 20} | stair_walls
    assert len(cored["Penthouse"].elements("panels")) == 2
    cored.change(lambda sheet: sheet.elements("stairs")[1].update(waist=0.2))
    assert [stair["waist"] for stair in cored["Roof"].elements("stairs")] == [0.15, 0.2]


def test_a_stair_that_leaves_its_penthouse_is_an_open_item(cored):
    def unroofed():
        return {item["key"]: item["floors"] for item in takeoff(cored.building).open_items if "roofed" in item["key"]}

    assert unroofed() == {}
    cored.change(lambda sheet: moving.shift(sheet, [("stairs", "S1")], (-5, 0), every_plan=True))
    assert unroofed() == {"unroofed_stairs": ["2", "Roof"]}


def test_a_stair_at_the_facade_keeps_a_wall_behind_a_console():
    block = Block(generate(replace(BRIEF, y_bays=[5, 4], stair_bay=(0, 0), console=1.2), {}))
    assert block.has_wall((0, 0), (2.6, 0)) and not block.has_wall((3, 0), (4, 0))
    assert block.has_wall((0, 0), (5, 0), "Roof") and block.has_wall((0, -1.2), (10, -1.2), "Roof")
    block.change(lambda sheet: delete(sheet, [("panels", sheet.elements("panels")[-1]["id"])]))
    assert block.walls() == PLAIN | {"Stair 1 side_wall": 5 + 2.6}


def test_a_stair_leaves_a_lift_only_the_wall_that_they_shared_and_stays_on_the_floor():
    block = Block(generate(replace(BRIEF, stair_bay=(1, 1), lift=6), {}))
    with pytest.raises(InputError, match="over the edge"):
        block.change(lambda sheet: moving.shift(sheet, [("stairs", "S1")], (0, 0.2), every_plan=True))
    with pytest.raises(InputError, match="already here"):
        cores.add_well(block["Typical"], "openings", rectangle((8, 4), (9, 5)), {})
    block.change(lambda sheet: delete(sheet, [("stairs", "S1")]))
    assert block.walls() == PLAIN | {"Lift 1 side_wall": pytest.approx(2 * 2.4 + 1.6)}


def test_a_copy_of_a_part_is_no_part(cored):
    cored.change(lambda sheet: sheet.add("stairs", sheet.elements("stairs")[0], rectangle((20, 0), (23, 5))))
    assert [stair["part_of"] for stair in cored["Typical"].elements("stairs")] == ["Stair 1", None]


def test_what_follows_is_in_the_same_step_and_the_marks_are_kept(cored, make_project, owner, stored):
    project = make_project(cored.building)
    edit(project, owner, "Console", lambda document: console()(Sheet(document, "Typical")))
    building = stored(project)
    assert Block(building).has_wall((0, -1.2), (10, -1.2), "Roof")
    assert read_building(building.to_document()) == building
    assert read_building_workbook(write_building(building)).plans == building.plans
    undo(project, owner)
    assert stored(project) == cored.building


def test_an_edit_that_moves_nothing_looks_for_no_edge(block, monkeypatch):
    monkeypatch.setattr(outer_walls, "edges_of", None)
    block.change(lambda sheet: sheet.elements("beams")[0].update(depth=0.7))
    assert block["Typical"].elements("beams")[0]["depth"] == 0.7
