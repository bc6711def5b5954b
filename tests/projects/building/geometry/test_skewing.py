import pytest

from calculations.common.text import InputError
from projects.building.geometry import skewing
from projects.building.geometry.plane import Segment
from projects.building.geometry.sheet import Sheet
from projects.editor import frame


def test_a_side_leans_by_its_offset_on_every_plan_with_its_console_and_the_grounds_wall(sheet, places):
    frame.add_balcony(sheet, (10, 7), 1, {"assembly": "floor"}, {})
    sheet.document["plans"]["yard"] = {"walls": [{"id": "W", "from": [10, 1], "to": "C/3"}]}
    sheet.document["ground"] = "yard"
    skewing.skew(sheet.document, "x", "C", (0, 0.9))  # 0.1 m in each metre
    assert [places("columns")[name] for name in ("C1", "C2", "C3")] == ["C/1", [10.5, 5], [10.9, 9]]
    assert places("panels")["P5"] == [[10.5, 5], [11.5, 5], [11.9, 9], [10.9, 9]]
    assert Sheet(sheet.document, "top").find("columns", "C2")["at"] == [10.5, 5]
    assert Sheet(sheet.document, "yard").segments("walls")[0][1] == Segment((10.1, 1), (10.9, 9))


def test_the_offsets_are_from_the_grid_line_so_that_they_can_be_corrected(sheet, places):
    skewing.skew(sheet.document, "y", "1", (0, -0.5))
    assert skewing.offsets_of(sheet.document, "y", "1") == (0, -0.5)
    skewing.skew(sheet.document, "y", "1", (1, 0))
    assert [places("columns")[name] for name in ("A1", "B1", "C1")] == [[0, 1], [6, 0.4], "C/1"]
    with pytest.raises(InputError, match="too near the next"):
        skewing.skew(sheet.document, "y", "1", (0, 4))
