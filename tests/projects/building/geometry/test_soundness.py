"""No move loses a load or doubles one. The walls weigh 2 kN/m² over 3 m, so 6 kN/m."""

import pytest

from calculations.common.text import InputError
from calculations.reading import read_building
from calculations.takeoff import takeoff
from projects.building.geometry import grid, moving
from projects.building.geometry.plane import Segment
from projects.editor import frame

WALL = {"assembly": "wall", "height": 3}


def dead_load_on(sheet, *beams):
    document = sheet.document | {"floors": sheet.document["floors"][:1]}
    rows = takeoff(read_building(document)).data["floors"][0]["beams"]
    return [rows[beam]["cases"]["D"]["total"] for beam in beams]


def test_a_wall_and_a_varying_line_load_go_with_the_beams_under_them(sheet):
    sheet.add("walls", WALL, [(0, 1), (0, 9)])
    sheet.add("line_loads", {"load": 0, "end_load": 9}, [(0, 0), (0, 9)])
    moving.move_corner(sheet, (0, 5), (-3, 5), every_plan=True)
    # The joists run along y, and now land on these two beams too: half of each triangle, at 5 kN/m².
    lower, upper = 34**0.5, 5
    floor = [5 * 3 * 5 / 4, 5 * 3 * 4 / 4]
    walls, lines = [6 * lower * 4 / 5, 6 * upper], [lower * (0 + 5) / 2, upper * (5 + 9) / 2]
    expected = [sum(parts) for parts in zip(floor, walls, lines, strict=True)]
    assert dead_load_on(sheet, "A:1-2", "A:2-3") == pytest.approx(expected, rel=1e-3)


def test_a_secondary_beam_slides_along_a_skewed_girder_with_its_wall(sheet, places):
    moving.move_corner(sheet, (10, 9), (12, 9), every_plan=True)
    frame.add_beam(sheet, Segment((6, 6), (10.5, 6)), {})
    sheet.add("walls", WALL, [(6, 6), (10.5, 6)])
    moving.shift(sheet, [("beams", "BM1"), ("walls", "W1")], (0, 2), every_plan=True)
    assert places("beams")["BM1"] == places("walls")["W1"] == [[6, 8], [11.5, 8]]


@pytest.mark.parametrize(
    ("move", "why"),
    [
        (lambda sheet: moving.shift(sheet, [("walls", "W1")], (0, 1), True), "“W1” on top of “W2”"),
        (lambda sheet: moving.reshape(sheet, "walls", "W3", (4, 2), (2, 2), True), "“W3” on top of “W2”"),
        (lambda sheet: moving.shift(sheet, [("panels", "P1")], (1, 0), True), "“P1” on top of “P2”"),
        (lambda sheet: grid.move_line(sheet.document, "y", "2", 2), "“W4” on top of “W2”"),
        (lambda sheet: moving.move_corner(sheet, (6, 5), (11, 2), True), "fold"),
        (lambda sheet: moving.move_corner(sheet, (0, 9), (-1, 9), True), "beam from under “W5”"),
    ],
)
def test_a_move_that_would_double_or_strand_a_load_is_refused(sheet, monkeypatch, move, why):
    for ends in ([(1, 1), (3, 1)], [(1, 2), (3, 2)], [(4, 2), (5, 2)], [(0, 5), (6, 5)], [(0, 6), (0, 7)]):
        sheet.add("walls", WALL, ends)
    if "W5" in why:  # as if the wall had failed to follow
        monkeypatch.setattr(moving._Follower, "_ride", lambda self, point, target: target)
    with pytest.raises(InputError, match=why):
        move(sheet)


def test_walls_that_already_overlap_can_still_be_moved(sheet, places):
    sheet.add("walls", WALL, [(1, 1), (3, 1)])
    sheet.add("walls", WALL, [(1, 1), (3, 1)])
    moving.shift(sheet, [("walls", "W2")], (1, 0), every_plan=True)
    assert places("walls")["W2"] == [[2, 1], [4, 1]]
