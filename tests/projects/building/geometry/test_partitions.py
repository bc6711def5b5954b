import pytest

from projects.building.geometry.partitions import partitions_following
from projects.building.geometry.plane import Segment
from projects.editor import frame, panels
from projects.editor.deleting import delete

ROOM = {"span": "y", "assembly": "floor", "occupancy": "residential"}
ALL = ["P1", "P2", "P3", "P4"]


@pytest.fixture
def after(sheet):
    """What partitions that began on these panels stand on after each change in turn."""

    def run(listed, *changes):
        sheet.plan["partitions"] = [{"id": "PT1", "assembly": "wall", "length": 27, "height": 3, "panels": listed}]
        for change in changes:
            with partitions_following(sheet):
                change()
        return [partition["panels"] for partition in sheet.plan["partitions"]]

    return run


@pytest.mark.parametrize("listed", [[], ALL])
def test_they_keep_off_a_new_balcony(sheet, after, listed):
    assert after(listed, lambda: frame.add_balcony(sheet, (3, 0), 1.5, ROOM | {"occupancy": "balcony"}, None)) == [ALL]


@pytest.mark.parametrize(("listed", "expected"), [(ALL, [*ALL, "P5"]), (["P1"], ["P1"])])
def test_a_new_room_gets_them_only_if_every_room_had_them(sheet, after, listed, expected):
    assert after(listed, lambda: frame.add_balcony(sheet, (3, 0), 1.5, ROOM, None)) == [expected]


def test_they_leave_a_panel_that_becomes_a_landing_and_return_to_a_room(sheet, after):
    def use(key):
        return lambda: sheet.find("panels", "P2").update(occupancy=key)

    assert after(ALL, use("stairs")) == [["P1", "P3", "P4"]]
    assert after(["P1", "P3", "P4"], use("office")) == [ALL]


def test_a_balcony_listed_on_purpose_stays_listed_when_divided(sheet, after):
    sheet.find("panels", "P1")["occupancy"] = "balcony"
    assert after(ALL, lambda: frame.add_beam(sheet, Segment((3, 0), (3, 5)), {})) == [["P1", "P5", *ALL[1:]]]


def test_they_leave_a_panel_that_an_opening_takes_whole(sheet, after):
    assert after(ALL, lambda: sheet.add("openings", {}, [(0, 0), (6, 0), (6, 5), (0, 5)])) == [ALL[1:]]


def test_they_outlast_deleting_every_panel_and_finding_them_again(sheet, after):
    every = [("panels", name) for name in ALL]
    assert after(ALL, lambda: delete(sheet, every), lambda: panels.find_panels(sheet, ROOM)) == [[]]
