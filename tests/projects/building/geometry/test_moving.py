import pytest

from calculations.common.text import InputError
from projects.building.geometry import moving
from projects.building.geometry.plane import Segment
from projects.building.geometry.sheet import Sheet
from projects.editor import frame


def test_moving_a_corner_skews_the_side_and_keeps_a_secondary_beam_on_it(sheet, places):
    frame.add_beam(sheet, Segment((6, 7), (10, 7)), {})
    moving.move_corner(sheet, (10, 9), (12, 10), every_plan=True)
    assert places("columns")["C3"] == [12, 10]
    assert places("beams")["BM1"] == [[6, 7], [10.8, 7]]  # 2 m up a side that leans 2 m in 5
    assert places("panels")["P5"] == [[6, 7], [10.8, 7], [12, 10], "B/3"]
    assert Sheet(sheet.document, "top").find("columns", "C3")["at"] == [12, 10]


def test_a_corner_can_move_on_one_plan_alone(sheet):
    moving.move_corner(sheet, (10, 9), (11, 9), every_plan=False)
    assert Sheet(sheet.document, "top").find("columns", "C3")["at"] == "C/3"


def test_a_long_panel_and_a_long_wall_bend_with_the_column_that_they_pass(sheet, places):
    sheet.plan["panels"] = [{"id": "P", "outline": ["A/1", "C/1", "C/2", "A/2"]}]
    sheet.plan["walls"] = [{"id": "W", "from": "A/1", "to": "C/1"}]
    moving.move_corner(sheet, (6, 0), (6, -1), every_plan=False)
    assert places("panels")["P"] == ["A/1", [6, -1], "C/1", "C/2", "A/2"]
    assert places("walls") == {"W": ["A/1", [6, -1]], "W1": [[6, -1], "C/1"]}


def test_a_shifted_beam_takes_its_panels_and_an_opening_moves_alone(sheet, places):
    frame.add_beam(sheet, Segment((2, 0), (2, 5)), {})
    sheet.plan["openings"] = [{"id": "O", "outline": ["B/2", [7, 5], [7, 6]]}]
    moving.shift(sheet, [("beams", "BM1"), ("openings", "O")], (1, 0), every_plan=False)
    assert places("panels")["P1"] == ["A/1", [3, 0], [3, 5], "A/2"]
    assert places("openings")["O"] == [[7, 5], [8, 5], [8, 6]]
    assert places("columns")["B2"] == "B/2"


def test_columns_line_up_along_their_grid_lines(sheet, places):
    moving.move_corner(sheet, (10, 9), (11.8, 9), every_plan=True)
    moving.line_up(sheet, [sheet.find("columns", name) for name in ("C1", "C2", "C3")], every_plan=True)
    assert places("columns")["C2"] == [11, 5]


@pytest.mark.parametrize(("old", "new", "why"), [((0, 0), (6, 0), "to nothing"), ((1, 1), (2, 2), "Nothing has")])
def test_a_senseless_move_is_refused(sheet, old, new, why):
    with pytest.raises(InputError, match=why):
        moving.move_corner(sheet, old, new, every_plan=True)
