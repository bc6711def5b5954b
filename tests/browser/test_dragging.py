"""Dragging, typing dimensions and copying in Chromium, on one bay of 6 by 5 m with a roof over it."""

import pytest
from playwright.sync_api import expect


@pytest.fixture
def editor(editor_on, page_for, owner, make_project, small_document):
    small_document["plans"]["typical"] |= {
        "walls": [{"id": "W", "from": [1, 0], "to": [4, 0], "assembly": "partition"}],
        "point_loads": [{"id": "PL", "at": [2, 3], "load": 10}],
    }
    project = make_project(small_document)
    editor = editor_on(page_for(owner), project)
    editor.project = project
    return editor


@pytest.fixture
def places(editor, stored):
    def written(collection, plan="typical"):
        elements = stored(editor.project).to_document()["plans"][plan][collection]
        return {each["id"]: each.get("at") or each.get("outline") or [each["from"], each["to"]] for each in elements}

    return written


def type_over(editor, dimension, text):
    dimension.locator(".tag").click()
    editor.page.keyboard.type(text)
    editor.key("Enter")


def test_a_drag_is_drawn_at_once_settled_on_every_floor_and_put_back_when_refused(editor, places, stored):
    page = editor.page
    page.mouse.move(*editor.pixel((6, 5)))
    page.mouse.down()
    page.mouse.move(*editor.pixel((6.61, 5.02)), steps=3)
    expect(page.locator("#overlay .measure text")).to_have_text(["0.6", "5"])
    expect(page.locator("#overlay polygon.moving")).to_have_count(1)
    page.mouse.up()
    editor.settle()
    assert places("columns")["B2"] == places("columns", "roof")["B2"] == [6.6, 5]
    expect(page.locator("#overlay *")).to_have_count(0)
    editor.key("Control+z")
    assert places("columns", "roof")["B2"] == "B/2"

    editor.drag((2, 3), (3.52, 1.99))
    assert places("point_loads")["PL"] == [3.5, 2]
    editor.drag((5, 0), (5.3, -0.49))  # a beam keeps its direction, and its wall
    assert (places("beams")["1:A-B"], places("walls")["W"]) == ([[0, -0.5], [6, -0.5]], [[1, -0.5], [4, -0.5]])
    editor.key("Escape")
    editor.drag((6, 5), (-1, 2))
    expect(page.locator("#outcome")).to_contain_text("would fold panel")
    assert (places("columns")["B2"], page.locator("#overlay *").count()) == ("B/2", 0)

    editor.key("Escape")
    page.locator("[data-label=B] circle").hover()
    page.mouse.down()
    page.mouse.move(*editor.pixel((7.01, 5.5)), steps=3)
    page.mouse.up()
    editor.settle()
    assert (stored(editor.project).grid.x["B"], places("columns")["B1"]) == (7, [7, -0.5])


def test_dimensions_are_typed_and_corners_pulled(editor, places, stored):
    page = editor.page
    type_over(editor, page.locator("#drawing [data-dimension]", has_text="6"), "۵/۵")
    assert stored(editor.project).grid.x == {"A": 0, "B": 5.5}
    editor.click((2, 3))
    type_over(editor, page.locator("#measures .measure", has_text="3.5"), "120 cm")
    assert places("point_loads")["PL"] == [4.3, 3]
    editor.key("o")
    editor.side.get_by_label("With beams round it").uncheck()
    editor.click((1, 1), (2, 2))
    editor.key("Escape")
    editor.click((1.5, 1.3))
    editor.drag((2, 2), (2.5, 3))
    assert list(places("openings").values()) == [[[1, 1], [2.5, 1], [2.5, 3], [1, 3]]]


def test_the_keyboard_alone_selects_moves_and_copies(editor, places):
    page = editor.page
    page.get_by_label("Find by id").fill("pl")
    editor.key("Enter", "Shift+ArrowRight", "Shift+ArrowRight", "Control+c", "Control+v")
    editor.type_points("A+1/2-1", "2.2, 3")
    expect(page.locator("#outcome")).to_contain_text("already there")
    assert list(places("point_loads").values()) == [[2.2, 3], [1, 4]]
    editor.key("Escape", "n", "n")
    assert editor.selected() == ["columns:B1"]
    page.get_by_label("Find by id").wait_for(state="detached")
    editor.key("Escape")
    page.get_by_label("Find by id").fill("W")
    editor.key("Enter")
    editor.side.get_by_role("button", name="Mirror").press("Enter")
    editor.settle()
    editor.type_points("0, 2.5", "1, 2.5")
    assert (places("walls")["W1"], editor.selected()) == ([[1, 5], [4, 5]], ["walls:W1"])


def test_lettering_keeps_its_size_and_gives_way_where_it_has_no_room(editor):
    load = editor.page.locator("[data-key='panels:P1'] text", has_text="L 2")
    height = load.bounding_box()["height"]
    editor.button("Zoom out")
    editor.button("Zoom out")
    assert load.bounding_box()["height"] == pytest.approx(height, abs=1.5)
    assert height >= 12
    editor.button("Zoom out")
    editor.button("Zoom out")
    editor.page.set_viewport_size({"width": 1000, "height": 450})
    expect(load).to_be_hidden()
