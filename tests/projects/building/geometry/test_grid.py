import pytest

from calculations.common.text import InputError
from projects.building.geometry import grid, moving
from projects.building.geometry.plane import Segment
from projects.building.geometry.sheet import Sheet
from projects.editor import frame


def test_a_line_takes_what_is_on_it_on_every_plan_and_leaves_the_rest(sheet, places):
    frame.add_beam(sheet, Segment((2, 0), (2, 5)), {})
    top = Sheet(sheet.document, "top")
    top.plan["walls"] = [{"id": "W", "from": [6.004, 1], "to": [6, 5]}]
    grid.move_line(sheet.document, "x", "B", 7)
    assert sheet.lines("x") == {"A": 0, "B": 7, "C": 10}
    assert places("columns")["B2"] == "B/2"
    assert places("beams")["BM1"] == [[2, 0], [2, 5]]
    assert top.plan["walls"] == [{"id": "W", "from": [7.004, 1], "to": "B/2"}]


def test_an_outer_line_takes_its_balcony(sheet, places):
    frame.add_balcony(sheet, (3, 0), 1.2, {}, {})
    grid.move_line(sheet.document, "y", "1", -2)
    assert places("panels")["P5"] == [[0, -3.2], [6, -3.2], "B/1", "A/1"]


def test_widening_a_bay_pushes_everything_after_it(sheet, places):
    frame.add_beam(sheet, Segment((8, 0), (8, 5)), {})
    grid.move_line(sheet.document, "x", "B", 11, with_later=True)
    assert sheet.lines("x") == {"A": 0, "B": 11, "C": 15}
    assert places("beams")["BM1"] == [[13, 0], [13, 5]]


def test_a_beam_end_stays_on_a_skewed_side_that_the_line_swings(sheet, places):
    frame.add_beam(sheet, Segment((6, 7), (10, 7)), {})
    moving.move_corner(sheet, (10, 9), (8, 9), every_plan=True)
    grid.move_line(sheet.document, "x", "C", 12)
    assert places("beams")["BM1"] == [[6, 7], [10, 7]]


def test_removing_a_line_moves_nothing_and_adding_it_again_names_its_crossings(sheet, places):
    grid.remove_line(sheet.document, "x", "B")
    assert places("beams")["1:A-B"] == ["A/1", [6, 0]]
    assert grid.next_label(sheet.document, "x") == "B"
    grid.add_line(sheet.document, "x", "A'", 6)
    assert list(sheet.lines("x")) == ["A", "A'", "C"]
    assert places("beams")["1:A-B"] == ["A/1", "A'/1"]


def test_renaming_a_line_renames_its_crossings(sheet, places):
    grid.rename_line(sheet.document, "y", "2", "2a")
    assert places("panels")["P1"] == ["A/1", "B/1", "B/2a", "A/2a"]


@pytest.mark.parametrize(
    ("change", "arguments", "why"),
    [
        (grid.move_line, ("B", 10), "neighbour at 10 m"),
        (grid.move_line, ("B", -1), "neighbour at 0 m"),
        (grid.move_line, ("Z", 1), "no longer there"),
        (grid.add_line, ("D", 6.01), "B is already here"),
        (grid.add_line, ("B", 8), "already a grid line B"),
        (grid.rename_line, ("B", "B/1"), "slash"),
    ],
)
def test_a_faulty_grid_is_refused(sheet, change, arguments, why):
    with pytest.raises(InputError, match=why):
        change(sheet.document, "x", *arguments)


def test_a_panel_bends_with_a_beam_whose_middle_column_stays_behind(sheet, places):
    frame.add_column(sheet, (3, 0), {})
    moving.move_corner(sheet, (0, 0), (0, 1), every_plan=True)
    moving.line_up(sheet, [sheet.find("columns", name) for name in ("A1", "COL1", "B1")], every_plan=True)
    sheet.find("panels", "P1")["outline"] = [[0, 1], "B/1", "B/2", "A/2"]
    grid.move_line(sheet.document, "y", "1", -1)
    assert places("panels")["P1"] == [[0, 1], [3, 0.5], "B/1", "B/2", "A/2"]
