import pytest

from calculations.common.text import InputError
from projects.building.geometry.plane import Segment, rectangle
from projects.editor import panels, walls
from projects.editor.deleting import delete

WALL = {"assembly": "wall"}


def length(sheet):
    return sum(segment.length for _, segment in sheet.segments("walls"))


def test_perimeter_walls_go_round_an_overhang_from_column_to_column(sheet, places):
    panels.add_panel(sheet, rectangle((0, -1), (6, 0)), sheet.find("panels", "P1"))
    walls.add_perimeter_walls(sheet, WALL)
    assert length(sheet) == pytest.approx(2 * (10 + 9) + 2 * 1)
    assert places("walls")["W1"] == [[0, -1], [6, -1]]
    assert ["C/1", "C/2"] in places("walls").values()


def test_perimeter_walls_follow_the_beams_of_a_bay_with_no_floor(sheet):
    delete(sheet, [("panels", "P4")])
    walls.add_perimeter_walls(sheet, WALL)
    assert length(sheet) == pytest.approx(38)


def test_no_wall_is_put_on_another(sheet):
    walls.add_wall(sheet, Segment((1, 0), (8, 0)), WALL)
    walls.add_perimeter_walls(sheet, WALL)
    assert length(sheet) == pytest.approx(38)
    with pytest.raises(InputError, match="already stand"):
        walls.add_walls_on(sheet, [sheet.find("beams", "1:A-B")], WALL)
