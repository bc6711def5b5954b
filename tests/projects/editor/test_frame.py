import pytest

from calculations.common.text import InputError
from projects.building.geometry.plane import Segment
from projects.editor import frame
from projects.editor.deleting import delete

FLOOR = {"assembly": "floor", "occupancy": "balcony"}


def ids(elements):
    return [element["id"] for element in elements]


def test_a_beam_drawn_through_columns_is_split_and_named_by_the_grid(sheet, places):
    sheet.plan["beams"] = []
    frame.add_beam(sheet, Segment((10, 5), (0, 5)), {"depth": 0.4})
    assert places("beams") == {"2:B-C": ["C/2", "B/2"], "2:A-B": ["B/2", "A/2"]}
    assert [beam["depth"] for beam in sheet.elements("beams")] == [0.4, 0.4]


def test_a_secondary_beam_is_split_at_the_beam_it_crosses_and_divides_its_panels(sheet, places):
    sheet.find("panels", "P1")["slope"] = 2
    sheet.plan["partitions"] = [{"panels": ["P1", "P2"]}]
    added = frame.add_beam(sheet, Segment((2, 0), (2, 9)), {})
    assert [places("beams")[name] for name in ids(added)] == [[[2, 0], [2, 5]], [[2, 5], [2, 9]]]
    assert places("panels")["P1"] == ["A/1", [2, 0], [2, 5], "A/2"]
    assert places("panels")["P5"] == [[2, 0], "B/1", "B/2", [2, 5]]
    assert sheet.find("panels", "P5")["slope"] == 2
    assert sheet.plan["partitions"] == [{"panels": ["P1", "P5", "P2"]}]


def test_only_the_missing_part_of_a_beam_is_added(sheet):
    delete(sheet, [("beams", "1:B-C")])
    assert ids(frame.add_beam(sheet, Segment((0, 0), (10, 0)), {})) == ["1:B-C"]
    with pytest.raises(InputError, match="already runs here"):
        frame.add_beam(sheet, Segment((1, 0), (8, 0)), {})


def test_closing_a_bay_floors_it_but_leaves_a_light_well_open(sheet, places):
    delete(sheet, [("panels", "P2")])
    for line in (((10, 0), (13, 0)), ((10, 5), (13, 5)), ((13, 0), (13, 5))):
        frame.add_beam(sheet, Segment(*line), {})
    assert len(places("panels")) == 4
    assert places("panels")["P2"] == ["C/1", [13, 0], [13, 5], "C/2"]


def test_a_column_splits_its_beam_and_keeps_the_run_in_order(sheet, places):
    sheet.find("beams", "1:A-B").update({"from": "B/1", "to": "A/1", "depth": 0.5})
    sheet.plan["continuous"] = [{"id": "R", "beams": ["1:A-B", "1:B-C"]}]
    frame.add_column(sheet, (2, 0), {})
    assert (places("beams")["BM1"], places("beams")["BM2"]) == (["B/1", [2, 0]], [[2, 0], "A/1"])
    assert sheet.find("beams", "BM2")["depth"] == 0.5
    assert sheet.plan["continuous"][0]["beams"] == ["BM2", "BM1", "1:B-C"]
    with pytest.raises(InputError, match="already stands"):
        frame.add_column(sheet, (2.005, 0), {})


def test_a_cantilever_is_rooted_at_its_column_whichever_way_it_is_drawn(sheet):
    [beam] = frame.add_cantilever(sheet, Segment((6, -1.5), (6, 0)), {})
    assert beam == {"id": "BM1", "from": "B/1", "to": [6, -1.5], "cantilever": True}
    with pytest.raises(InputError, match="Start it at a column"):
        frame.add_cantilever(sheet, Segment((3, 0), (3, -1)), {})


def test_two_balconies_side_by_side_share_a_cantilever(sheet, places):
    [panel] = frame.add_balcony(sheet, (3, 0.1), 1.2, FLOOR, {})
    frame.add_balcony(sheet, (8, 0), 1.2, FLOOR, {})
    assert panel == {"id": "P5", "outline": [[0, -1.2], [6, -1.2], "B/1", "A/1"], "span": "y", **FLOOR}
    assert [beam["from"] for beam in sheet.elements("beams") if beam.get("cantilever")] == ["A/1", "B/1", "C/1"]
    assert places("beams")["BM3"] == [[0, -1.2], [6, -1.2]]


def test_a_balcony_of_bare_joists_adds_no_beam_and_needs_an_outer_edge(sheet):
    [panel] = frame.add_balcony(sheet, (10, 2), 1, FLOOR, None)
    assert (panel["outline"], panel["span"]) == (["C/1", [11, 0], [11, 5], "C/2"], "x")
    assert len(sheet.elements("beams")) == 12
    with pytest.raises(InputError, match="edge of the floor"):
        frame.add_balcony(sheet, (6, 2), 1, FLOOR, None)


def test_selected_beams_become_one_run_for_each_row(sheet):
    runs = frame.make_continuous(sheet, [sheet.find("beams", name) for name in ("1:B-C", "A:2-3", "1:A-B", "A:1-2")])
    assert sorted(run["beams"] for run in runs) == [["1:A-B", "1:B-C"], ["A:1-2", "A:2-3"]]
    with pytest.raises(InputError, match="end to end"):
        frame.make_continuous(sheet, [sheet.find("beams", name) for name in ("1:A-B", "B:1-2")])


def test_beams_are_joined_only_where_no_column_parts_them(sheet, places):
    row = [sheet.find("beams", name) for name in ("2:A-B", "2:B-C")]
    with pytest.raises(InputError, match="column stands between"):
        frame.join_beams(sheet, row)
    delete(sheet, [("columns", "B2")])
    frame.join_beams(sheet, row)
    assert places("beams")["2:A-C"] == ["A/2", "C/2"]
    assert len(places("beams")) == 11


def test_a_beam_drawn_over_the_tips_of_cantilevers_is_split_at_each(sheet):
    for x in (0, 6, 10):
        frame.add_cantilever(sheet, Segment((x, 0), (x, -1)), {})
    spans = frame.add_beam(sheet, Segment((0, -1), (10, -1)), {})
    assert [sheet.corners(span) for span in spans] == [[(0, -1), (6, -1)], [(6, -1), (10, -1)]]
    with pytest.raises(InputError, match="tip"):
        frame.join_beams(sheet, spans)


def test_a_cantilever_drawn_to_a_beam_splits_it(sheet):
    frame.add_beam(sheet, Segment((0, -1), (10, -1)), {})
    frame.add_cantilever(sheet, Segment((6, 0), (6, -1)), {})
    assert [line.length for _, line in sheet.segments("beams") if line.middle[1] == -1] == [6, 4]
