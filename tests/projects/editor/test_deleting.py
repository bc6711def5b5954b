import pytest

from calculations.common.text import InputError
from projects.editor.deleting import delete


def test_deleting_a_beam_merges_the_like_panels_beside_it(sheet, places):
    delete(sheet, [("beams", "B:1-2")])
    assert places("panels")["P1"] == ["A/1", "C/1", "C/2", "A/2"]
    assert "P2" not in places("panels")


@pytest.mark.parametrize("difference", ["span", "partitions"])
def test_panels_that_carry_different_loads_stay_apart(sheet, places, difference):
    if difference == "span":
        sheet.find("panels", "P2")["span"] = "x"
    else:
        sheet.plan["partitions"] = [{"panels": ["P1"]}]
    delete(sheet, [("beams", "B:1-2")])
    assert len(places("panels")) == 4


def test_deleting_an_edge_column_joins_the_beams_over_it(sheet, places):
    delete(sheet, [("columns", "B1")])
    assert places("beams")["1:A-C"] == ["A/1", "C/1"]
    assert "1:A-B" not in places("beams")


def test_partitions_of_a_deleted_panel_do_not_spread_over_the_rest(sheet):
    sheet.plan["partitions"] = [{"panels": ["P1"]}, {"panels": ["P1", "P2"]}, {"panels": []}]
    delete(sheet, [("panels", "P1")])
    assert sheet.plan["partitions"] == [{"panels": ["P2"]}, {"panels": []}]


def test_an_element_that_has_gone_is_named(sheet):
    with pytest.raises(InputError, match="“P9” is no longer"):
        delete(sheet, [("panels", "P9")])


def test_deleting_every_inner_beam_leaves_one_panel(sheet, places):
    delete(sheet, [("beams", name) for name in ("B:1-2", "2:A-B", "2:B-C", "B:2-3")])
    assert places("panels") == {"P1": ["A/1", "C/1", "C/3", "A/3"]}
