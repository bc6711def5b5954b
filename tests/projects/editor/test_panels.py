import pytest
from shapely import Polygon

from calculations.common.text import InputError
from projects.building.geometry.plane import rectangle
from projects.editor import panels

NEW = {"span": "x", "assembly": "new", "occupancy": "office"}


def areas(sheet):
    return {panel["id"]: round(shape.area, 2) for panel, shape in sheet.areas("panels")}


def test_panels_are_found_in_every_bay(sheet, places):
    expected = places("panels")
    sheet.plan["panels"] = []
    panels.find_panels(sheet, NEW)
    assert places("panels") == expected
    with pytest.raises(InputError, match="already has its panel"):
        panels.find_panels(sheet, NEW)


def test_a_large_panel_is_cut_into_bays_that_keep_its_properties_and_its_overhang(sheet):
    sheet.plan["panels"] = [{**sheet.find("panels", "P1"), "outline": [[0, -1], [10, -1], "C/2", "A/2"]}]
    panels.find_panels(sheet, NEW)
    assert sorted((panel["assembly"], round(shape.area)) for panel, shape in sheet.areas("panels")) == [
        ("floor", 10),
        ("floor", 20),
        ("floor", 30),
        ("new", 16),
        ("new", 24),
    ]


def test_a_beam_that_just_misses_its_support_still_encloses(sheet):
    sheet.plan["panels"] = []
    sheet.plan["beams"].append({"id": "S", "from": [2, 0.006], "to": [2, 4.995]})
    panels.find_panels(sheet, NEW)
    assert sorted(round(area) for area in areas(sheet).values()) == [10, 16, 20, 20, 24]


def test_a_bay_that_is_all_opening_gets_no_panel(sheet):
    sheet.plan["openings"] = [{"id": "O", "outline": sheet.find("panels", "P4")["outline"]}]
    sheet.plan["panels"] = []
    assert len(panels.find_panels(sheet, NEW)) == 3


def test_a_ring_of_beams_inside_a_bay_gives_simple_panels_that_cover_it_once(sheet):
    sheet.plan["panels"] = []
    ring = rectangle((2, 2), (4, 3))
    sheet.plan["beams"] += [{"id": f"S{n}", "from": ring[n - 1], "to": ring[n]} for n in range(4)]
    panels.find_panels(sheet, NEW)
    assert sum(areas(sheet).values()) == pytest.approx(90)


def test_one_click_fills_one_bay(sheet):
    sheet.plan["panels"] = []
    assert panels.fill_bay(sheet, (7, 6), NEW) == [{"id": "P1", "outline": ["B/2", "C/2", "C/3", "B/3"], **NEW}]
    with pytest.raises(InputError, match="No beams enclose"):
        panels.fill_bay(sheet, (-1, 6), NEW)


def test_a_drawn_panel_never_overlaps_another(sheet):
    [panel] = panels.add_panel(sheet, rectangle((0, -1), (6, 2)), NEW)
    assert Polygon(sheet.corners(panel)).bounds == (0, -1, 6, 0)


@pytest.mark.parametrize(("span", "turned"), [("x", "y"), ("y", "x"), (30.0, 120.0), (120.0, 30.0)])
def test_joists_turn_a_right_angle(span, turned):
    panel = {"span": span}
    panels.turn_joists([panel, {"span": "two-way"}])
    assert panel["span"] == turned


def test_a_chequerboard_leaves_the_overhang_alone(sheet):
    panels.add_panel(sheet, rectangle((0, -1), (6, 0)), {**NEW, "span": "y"})
    panels.lay_chequerboard(sheet)
    assert [panel["span"] for panel in sheet.elements("panels")] == ["y", "x", "x", "y", "y"]


def test_a_stair_takes_the_place_of_the_floor_and_is_not_floored_again(sheet):
    panels.add_stair(sheet, rectangle((0, 0), (2.5, 5)), {})
    panels.add_stair(sheet, rectangle((6, 5), (10, 9)), {})
    assert areas(sheet) == {"P1": 17.5, "P2": 20, "P3": 24}
    with pytest.raises(InputError, match="already has its panel"):
        panels.find_panels(sheet, NEW)


def test_a_bay_is_bare_until_an_opening_accounts_for_it(sheet):
    sheet.remove("panels", sheet.find("panels", "P1"))
    assert [bay.area for bay in panels.bare_bays(sheet)] == [30]
    sheet.add("openings", {}, [(0, 0), (6, 0), (6, 5), (0, 5)])
    assert panels.bare_bays(sheet) == []
