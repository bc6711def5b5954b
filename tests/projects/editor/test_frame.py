import math

import pytest

from calculations.common.text import InputError
from calculations.reading import read_building
from calculations.takeoff import takeoff
from projects.building.geometry import grid, moving
from projects.building.geometry.plane import Segment
from projects.editor import curves, frame, joining, panels
from projects.editor.deleting import delete

FLOOR = {"assembly": "floor", "occupancy": "balcony"}


def ids(elements):
    return [element["id"] for element in elements]


def taken_off(sheet):
    """The lowest floor alone."""
    document = sheet.document | {"floors": sheet.document["floors"][:1], "plans": {"typical": sheet.plan}}
    return takeoff(read_building(document)).floor("1")


def test_a_beam_drawn_through_columns_is_one_beam_until_it_is_split(sheet, places):
    sheet.plan["beams"] = []
    [beam] = frame.add_beam(sheet, Segment((10, 5), (-1, 5)), {"depth": 0.4})
    assert places("beams") == {"BM1": ["C/2", [-1, 5]]}
    joining.make_continuous(sheet, [beam])
    pieces = joining.split_at_supports(sheet, [beam])
    assert places("beams") == {"2:B-C": ["C/2", "B/2"], "2:A-B": ["B/2", "A/2"], "BM1": ["A/2", [-1, 5]]}
    assert [(each["depth"], "cantilever" in each) for each in pieces] == [(0.4, False), (0.4, False), (0.4, True)]
    assert sheet.plan["continuous"][0]["beams"] == ["BM1", "2:A-B", "2:B-C"]
    [whole] = joining.join_beams(sheet, pieces)
    assert whole == {"id": "BM1", "from": [-1, 5], "to": "C/2", "depth": 0.4}
    assert sheet.plan["continuous"][0]["beams"] == ["BM1"]


def test_a_secondary_beam_rests_on_the_beam_it_crosses_and_divides_its_panels(sheet, places):
    sheet.find("panels", "P1")["slope"] = 2
    sheet.plan["partitions"] = [{"panels": ["P1", "P2"]}]
    frame.add_beam(sheet, Segment((2, 0), (2, 9)), {})
    assert places("panels")["P1"] == ["A/1", [2, 0], [2, 5], "A/2"]
    assert places("panels")["P5"] == [[2, 0], "B/1", "B/2", [2, 5]]
    assert sheet.find("panels", "P5")["slope"] == 2
    assert sheet.plan.pop("partitions") == [{"panels": ["P1", "P5", "P2"]}]
    assert [support["on"] for support in taken_off(sheet)["beams"]["BM1"]["supports"]] == ["1:A-B", "2:A-B", "3:A-B"]
    delete(sheet, [("beams", "BM1")])
    assert len(places("panels")) == 4


def test_only_the_missing_part_of_a_beam_is_added(sheet):
    delete(sheet, [("beams", "1:B-C")])
    assert ids(frame.add_beam(sheet, Segment((0, 0), (10, 0)), {})) == ["1:B-C"]
    with pytest.raises(InputError, match="already runs here"):
        frame.add_beam(sheet, Segment((1, 0), (8, 0)), {})


def test_a_beam_is_carried_on_past_its_column_by_either_tool(sheet, places):
    frame.add_overhang(sheet, Segment((10, 0), (11.5, 0.1)))
    frame.add_beam(sheet, Segment((3, 5), (-1, 5)), {})
    assert (places("beams")["1:B-C"], places("beams")["2:A-B"]) == (["B/1", [11.5, 0]], [[-1, 5], "B/2"])
    sheet.plan["panels"], sheet.plan["point_loads"] = [], [{"id": "P", "at": [11.5, 0], "load": 8}]
    assert taken_off(sheet)["columns"]["C1"]["axial"]["D"] == pytest.approx(8 * 5.5 / 4)
    for stroke, refusal in ((((6, 0), (8, 0)), "already runs"), (((10, 9), (11, 10)), "straight on")):
        with pytest.raises(InputError, match=refusal):
            frame.add_overhang(sheet, Segment(*stroke))


def test_closing_a_bay_floors_it_but_leaves_a_light_well_open(sheet, places):
    delete(sheet, [("panels", "P2")])
    for line in (((10, 0), (13, 0)), ((10, 5), (13, 5)), ((13, 0), (13, 5))):
        frame.add_beam(sheet, Segment(*line), {})
    assert len(places("panels")) == 4
    assert places("panels")["P2"] == ["C/1", [13, 0], [13, 5], "C/2"]


def test_a_column_under_a_beam_leaves_it_whole_and_holds_it(sheet):
    frame.add_column(sheet, (2, 0), {})
    assert [span["length"] for span in taken_off(sheet)["beams"]["1:A-B"]["spans"].values()] == [2, 4]
    with pytest.raises(InputError, match="already stands"):
        frame.add_column(sheet, (2.005, 0), {})


def test_a_cantilever_is_rooted_at_its_column_whichever_way_it_is_drawn(sheet):
    [beam] = frame.add_cantilever(sheet, Segment((6, -1.5), (6, 0)), {})
    assert beam == {"id": "BM1", "from": "B/1", "to": [6, -1.5], "cantilever": True}
    [beam] = frame.add_cantilever(sheet, Segment((3, -1), (3, 0)), {"self_weight": 4})
    assert beam["from"] == [3, 0]
    assert taken_off(sheet)["beams"]["1:A-B"]["torque"]["cases"]["D"] == pytest.approx(4 * 1**2 / 2 / 2)
    with pytest.raises(InputError, match="Start it at one"):
        frame.add_cantilever(sheet, Segment((4, -1), (4, -2)), {})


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
    runs = joining.make_continuous(sheet, [sheet.find("beams", name) for name in ("1:B-C", "A:2-3", "1:A-B", "A:1-2")])
    assert sorted(run["beams"] for run in runs) == [["1:A-B", "1:B-C"], ["A:1-2", "A:2-3"]]
    with pytest.raises(InputError, match="end to end"):
        joining.make_continuous(sheet, [sheet.find("beams", name) for name in ("1:A-B", "B:1-2")])


def test_a_ring_beam_lies_on_its_wall_and_its_panels_stay_apart_when_it_goes(sheet, places):
    [wall] = frame.add_bearing_wall(sheet, Segment((6, 0), (6, 5)), {"assembly": "wall"})
    with pytest.raises(InputError, match="no beam on them"):
        frame.add_ring_beams(sheet, [wall], {})
    delete(sheet, [("beams", "B:1-2")])
    assert len(places("panels")) == 4
    [ring] = frame.add_ring_beams(sheet, [wall], {})
    assert taken_off(sheet)["beams"][ring["id"]]["on_wall"] == wall["id"]


def test_a_sloping_beam_starts_low_and_bounds_no_bay(sheet):
    [beam] = frame.add_sloping_beam(sheet, Segment((2, 0), (2, 5)), {})
    assert (beam["from"], beam["lower_end"]) == ([2, 0], "from")
    with pytest.raises(InputError, match="already has its panel"):
        panels.find_panels(sheet, FLOOR)
    with pytest.raises(InputError, match="low end first"):
        frame.add_sloping_beam(sheet, Segment((3, 0), (3, 2)), {})


def floor_area(sheet):
    return sum(panel["area"] for panel in taken_off(sheet)["panels"].values())


@pytest.mark.parametrize("chord_stays", [True, False])
def test_the_floor_grows_out_to_a_curved_beam_and_both_follow_the_grid(sheet, chord_stays):
    if not chord_stays:
        delete(sheet, [("beams", "1:A-B")])
    facets = curves.add_curve(sheet, [(0, 0), (6, 0), (3, -1)], {})
    assert ["joined" in facet for facet in facets] == [False] + [True] * (len(facets) - 1)
    assert [math.dist(sheet.corners(facet)[0], (3, 4)) for facet in facets] == pytest.approx([5] * len(facets), 1e-3)
    segment = 5**2 * math.asin(3 / 5) - 3 * 4
    assert floor_area(sheet) - 90 == pytest.approx(segment, rel=0.02)
    assert len(sheet.elements("panels")) == 4 + chord_stays
    grid.move_line(sheet.document, "x", "B", 7.2)
    assert floor_area(sheet) - 90 == pytest.approx(segment * 1.2**2, rel=0.02)


def test_a_curved_beam_rounds_off_a_corner(sheet):
    delete(sheet, [("beams", "3:B-C"), ("beams", "C:2-3"), ("columns", "C3")])
    curves.add_curve(sheet, [(10, 5), (6, 9), (6 + 8**0.5, 5 + 8**0.5)], {})
    assert floor_area(sheet) - 74 == pytest.approx(math.pi * 4, rel=0.01)
    with pytest.raises(InputError, match="no arc"):
        curves.add_curve(sheet, [(0, 0), (0, 5), (0, 2)], {})


def test_a_long_beam_bends_with_its_column_and_keeps_its_overhang(sheet, places):
    joining.join_beams(sheet, [sheet.find("beams", name) for name in ("1:A-B", "1:B-C")])
    frame.add_overhang(sheet, Segment((10, 0), (11, 0)))
    moving.move_corner(sheet, (6, 0), (6.5, 0), every_plan=False)
    assert places("beams")["1:A-C"] == ["A/1", [11, 0]]
    moving.move_corner(sheet, (6.5, 0), (6, -3), every_plan=False)
    assert list(places("beams").values())[-2:] == [["A/1", [6, -3]], [[6, -3], [10.8, 0.6]]]
    assert places("columns")["C1"] == "C/1"
    assert floor_area(sheet) == pytest.approx(90 + 10 * 3 / 2)
