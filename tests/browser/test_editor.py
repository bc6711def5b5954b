"""The plan editor in Chromium, on one bay of 6 by 5 m whose joists span along y."""

import pytest
from playwright.sync_api import expect

from projects.building.changes.service import edit


@pytest.fixture
def editor(editor_on, page, project):
    return editor_on(page, project)


@pytest.fixture
def plan(project, stored):
    return lambda: stored(project).to_document()["plans"]["typical"]


def test_one_click_turns_the_joists_and_the_keys_undo_and_redo_it(editor, plan):
    editor.click((1, 0))
    with_joists = editor.dead_load()
    editor.page.locator("[data-turn]").click()
    editor.settle()
    assert (plan()["panels"][0]["span"], editor.selected()) == ("x", ["beams:1:A-B"])
    assert with_joists >= 5 * 2.5
    expect(editor.side.locator("[data-case=D]")).to_have_count(0)
    editor.key("Control+z")
    assert editor.dead_load() == with_joists
    editor.key("Control+y")
    assert plan()["panels"][0]["span"] == "x"


def test_a_box_selects_many_and_they_are_edited_together(editor, plan):
    editor.drag((-0.5, -0.5), (6.5, 0.5))
    assert editor.selected() == ["beams:1:A-B", "columns:A1", "columns:B1"]
    editor.button("Columns 2", "#side")
    editor.page.keyboard.down("Shift")
    editor.click((6, 5))
    editor.page.keyboard.up("Shift")
    editor.fill("self_weight", "۲۵۰ kg/m")
    assert [column.get("self_weight") for column in plan()["columns"]] == [2.5, 2.5, None, 2.5]
    editor.key("Escape", "Control+a", "Delete")
    assert list(plan()) == ["partitions"]


def test_the_pointer_snaps_to_midpoints_beams_crossings_and_round_figures(editor, plan):
    editor.key("b")
    editor.click((3.04, 0.05), (2.95, 4.96))
    editor.drag((0.03, 1.21), (2.97, 1.24))
    editor.key("w")
    editor.click((5.96, 4.97), (4.41, 3.79))
    assert [[beam["from"], beam["to"]] for beam in plan()["beams"][4:]] == [[[3, 0], [3, 5]], [[0, 1.2], [3, 1.2]]]
    expect(editor.page.locator("#outcome")).to_contain_text("Nothing was drawn")  # no wall build-up is chosen yet
    editor.fill("assembly", "partition")
    editor.click((5.96, 4.97), (4.41, 3.79))
    assert plan()["walls"] == [{"id": "W1", "from": "B/2", "to": [4.4, 3.8], "assembly": "partition"}]


def test_points_can_be_typed_whole_relative_or_as_a_length(editor, plan):
    editor.key("k")
    editor.type_points("b/۱", "@0; -150 cm")
    editor.click((0, 0))
    editor.page.mouse.move(*editor.pixel((0, -0.6)))
    editor.page.locator("#plan").focus()
    editor.page.keyboard.type("0.8")
    editor.key("Enter")
    assert [beam["to"] for beam in plan()["beams"] if beam.get("cantilever")] == [[6, -1.5], [0, -0.8]]
    editor.type_points("Z/9")
    expect(editor.page.locator("#typed-refusal")).to_contain_text("not a crossing")
    expect(editor.page.locator("#typed-point")).to_have_value("Z/9")


def test_an_outline_is_a_rectangle_or_goes_corner_by_corner(editor, plan):
    editor.key("o")
    editor.click((1, 1), (2, 2))
    editor.side.get_by_label("Any shape").check()
    editor.click((4, 1), (5, 1), (5, 4), (5, 2))
    editor.page.locator("#plan").focus()
    editor.key("Backspace")
    editor.click((4, 1))
    outlines = [opening["outline"] for opening in plan()["openings"]]
    assert outlines == [[[1, 1], [2, 1], [2, 2], [1, 2]], [[4, 1], [5, 1], [5, 4]]]


def test_a_wall_on_a_beam_is_reached_by_its_colour_its_load_or_a_second_click(editor):
    editor.button("Perimeter walls")
    editor.fill("assembly", "partition")
    editor.button("Lay perimeter walls", "#side")
    assert len(editor.selected()) == 4
    editor.click((1, 0))
    assert editor.selected() == ["beams:1:A-B"]
    editor.click((1, 0))
    assert editor.selected() == ["walls:W1"]
    x, y = editor.pixel((1, 5))
    editor.page.mouse.click(x, y + 5)
    editor.settle()
    assert editor.selected() == ["walls:W3"]
    load = editor.page.locator("[data-key='walls:W2'] .label:visible")
    expect(load).to_contain_text("(a) 1.8")  # 0.6 kN/m² over 3 m
    load.locator(".tag").click()
    assert editor.selected() == ["walls:W2"]


def test_a_grid_line_is_moved_from_its_bubble(editor, project, stored):
    editor.page.locator("[data-axis=x][data-label=B] circle").click(force=True)
    editor.settle()
    editor.fill("bay", "7٫5")
    assert stored(project).grid.x == {"A": 0, "B": 7.5}
    editor.click((7.5, 5))
    assert editor.selected() == ["columns:B2"]


def test_a_problem_is_marked_and_leads_to_its_element(editor):
    editor.key("b")
    editor.type_points("3, 0", "3, -1")
    editor.button("Roof", "#floors")
    editor.page.locator("#problems .error button").first.click()
    editor.settle()
    assert editor.selected() == ["beams:BM1"]
    expect(editor.page.locator("[data-problem=error][data-key='beams:BM1']")).to_be_visible()


def test_what_is_typed_while_a_field_is_being_saved_is_kept(editor, plan):
    editor.click((1, 0))
    held = []
    editor.page.route("**/plan/save/", lambda route: held.append(route), times=1)
    editor.side.locator("[name=depth]").fill("40 cm")
    editor.page.keyboard.press("Tab")
    editor.page.keyboard.type("1.")
    expect(editor.page.get_by_text("Saving…")).to_be_visible()
    while not held:
        editor.page.wait_for_timeout(10)
    held[0].continue_()
    editor.settle()
    editor.page.keyboard.type("5")
    editor.click((1, 5))
    assert (plan()["beams"][0]["depth"], plan()["beams"][0]["self_weight"]) == (0.4, 1.5)
    assert editor.selected() == ["beams:2:A-B"]


def test_the_second_to_change_a_beam_is_told_and_keeps_what_they_typed(editor, plan, project, engineer):
    editor.click((1, 0))
    edit(project, engineer, "Deepen", lambda document: document["plans"]["typical"]["beams"][0].update(depth=0.6))
    editor.side.locator("[name=depth]").fill("0.5")
    editor.click((1, 5))
    expect(editor.side).to_contain_text("Someone has changed this")
    assert (plan()["beams"][0]["depth"], editor.selected()) == (0.6, ["beams:1:A-B"])
    editor.button("Save", "#side")
    assert plan()["beams"][0]["depth"] == 0.5


def test_a_failed_request_stays_on_show_until_it_is_tried_again(editor, plan):
    editor.key("c")
    editor.page.route("**/plan/draw/", lambda route: route.abort(), times=1)
    editor.click((3, 0), (3, 5))
    expect(editor.page.locator("#request-failure")).to_contain_text("did not answer", use_inner_text=True)
    editor.page.get_by_role("button", name="Try again").click()
    expect(editor.page.locator("[data-key^='columns:']")).to_have_count(6)
    assert [column["at"] for column in plan()["columns"][4:]] == [[3, 5], [3, 0]]


def test_an_expired_sign_in_is_shown(editor):
    editor.page.context.clear_cookies(name="sessionid")
    editor.page.locator("[data-turn]").click()
    expect(editor.page.locator("#request-failure")).to_contain_text("sign-in has expired", use_inner_text=True)


def test_the_plan_zooms_about_the_pointer_and_pans_by_mouse_and_by_touch(editor):
    def width():
        return editor.pixel((6, 0))[0] - editor.pixel((0, 0))[0]

    home, corner = width(), editor.pixel((6, 5))
    editor.page.mouse.move(*corner)
    editor.page.mouse.wheel(0, -100)
    editor.page.wait_for_timeout(200)
    assert width() > 1.1 * home
    assert editor.pixel((6, 5)) == pytest.approx(corner, abs=1)
    target = editor.pixel((4, 3))
    editor.drag((3, 2), (4, 3), button="right")
    assert editor.pixel((3, 2)) == pytest.approx(target, abs=1)
    editor.button("Whole plan")
    assert width() == pytest.approx(home)
    (x, y), touch = editor.pixel((3, 1)), editor.page.context.new_cdp_session(editor.page)
    for kind, reach in (("touchStart", 40), ("touchMove", 60), ("touchMove", 80), ("touchEnd", 0)):
        fingers = [{"x": x + side * reach, "y": y, "id": side + 1} for side in (-1, 1) if reach]
        touch.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": fingers})
    editor.page.wait_for_timeout(200)
    assert (width(), editor.selected()) == (pytest.approx(2 * home, rel=0.05), [])


def test_a_viewer_sees_loads_and_has_no_tools(editor_on, page_for, viewer, project):
    editor = editor_on(page_for(viewer), project)
    editor.click((1, 0))
    assert editor.dead_load() >= 12.5
    expect(editor.page.locator("#tools")).to_be_hidden()
    expect(editor.side.locator("[name=depth]")).to_be_disabled()


def test_a_field_shows_how_it_was_understood_and_asks_about_what_is_ambiguous(editor, plan):
    editor.click((1, 0))
    editor.side.locator("[name=self_weight]").fill("۱/۵ ton/m")
    expect(editor.side.locator(".understood:visible")).to_contain_text("15 kN/m")
    editor.fill("self_weight", "1,250")
    expect(editor.side.locator(".errorlist")).to_contain_text("could mean 1250 or 1.250")
    assert "self_weight" not in plan()["beams"][0]


def test_escape_drops_what_was_typed_and_a_tools_settings_outlive_an_undo(editor, plan):
    editor.click((1, 0))
    editor.side.locator("[name=depth]").fill("9")
    editor.key("Escape", "y")
    editor.fill("reach", "0.8")
    editor.click((1, 0))
    editor.key("Control+z")
    editor.click((1, 5))
    assert "depth" not in plan()["beams"][0]
    assert [panel["outline"] for panel in plan()["panels"][1:]] == [["A/2", "B/2", [6, 5.8], [0, 5.8]]]
