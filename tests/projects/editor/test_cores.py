from copy import deepcopy

import pytest

from calculations.common.text import InputError
from projects.building.geometry.plane import rectangle
from projects.building.geometry.sheet import Sheet
from projects.editor import cores, walls
from projects.editor.deleting import delete

CORNER = rectangle((6, 5), (10, 9))


@pytest.fixture
def roof(sheet):
    sheet.document["plans"]["top"] = deepcopy(sheet.plan)
    top = Sheet(sheet.document, "top")
    walls.add_perimeter_walls(sheet, {"assembly": "wall"})
    walls.add_perimeter_walls(top, {"assembly": "wall", "kind": "parapet", "height": 1})
    return top


def length_of(sheet, kind):
    return sum(line.length for wall, line in sheet.segments("walls") if wall.get("kind", "wall") == kind)


def test_a_light_well_gets_walls_on_the_floors_and_a_parapet_on_the_roof(sheet, roof):
    cores.add_well(sheet, "openings", rectangle((1, 7), (3, 9)), {}, every_plan=True, walled=True)
    assert (len(roof.elements("openings")), length_of(sheet, "wall"), length_of(roof, "parapet")) == (1, 44, 44)


def test_a_well_s_bare_edges_get_beams_that_reach_the_frame(sheet):
    framed = len(sheet.carriers())
    cores.add_well(sheet, "openings", rectangle((1, 7), (3, 9)), {}, every_plan=False)
    assert sorted(line.length for line in sheet.carriers()[framed:]) == pytest.approx([2, 3, 4])


def test_a_penthouse_s_walls_take_the_place_of_the_parapet(roof):
    cores.add_penthouse(roof, CORNER, 2.5)
    assert (length_of(roof, "wall"), length_of(roof, "parapet")) == (16, 38 - 8)
    top = Sheet(roof.document, "Penthouse")
    assert [len(top.elements(each)) for each in ("columns", "beams", "panels")] == [4, 4, 1]
    assert roof.document["floors"][-1] == {"name": "Penthouse", "height": 2.5, "plan": "Penthouse"}


def test_a_stair_reaches_the_roof_but_not_the_penthouse_s(sheet, roof):
    cores.add_penthouse(roof, CORNER, 2.5)
    cores.add_well(sheet, "stairs", CORNER, {}, every_plan=True, walled=False)
    assert [len(plan.get("stairs", ())) for plan in sheet.document["plans"].values()] == [1, 1, 0]
    with pytest.raises(InputError, match="already here"):
        cores.add_well(sheet, "stairs", CORNER, {}, every_plan=True, walled=False)


def test_a_penthouse_is_refused_under_the_top_floor(sheet, roof):
    with pytest.raises(InputError, match="top floor"):
        cores.add_penthouse(sheet, CORNER, 2.5)


def test_the_floor_comes_back_where_a_stair_is_deleted(sheet):
    cores.add_well(sheet, "stairs", rectangle((0, 0), (2.5, 5)), {}, every_plan=False)
    delete(sheet, [("stairs", "S1")])
    assert sum(shape.area for _, shape in sheet.areas("panels")) == pytest.approx(90)
