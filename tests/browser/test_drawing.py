import pytest
from playwright.sync_api import Locator, Mouse, expect

from projects.building.current import results_of
from projects.models.projects import Project
from tests.projects.exchange.drawings.drafting import FINGLISH, Plan

PIXEL = """([x, y]) => {
    const at = new DOMPoint(x * 100, -y * 100).matrixTransform(document.getElementById("sheet").getScreenCTM());
    return [at.x, at.y];
}"""


@pytest.fixture
def actions(monkeypatch):
    """Each click and each field that is filled."""
    done = []

    def count(owner, name):
        real = getattr(owner, name)
        monkeypatch.setattr(owner, name, lambda *given, **more: (done.append(name), real(*given, **more))[1])

    for name in ("click", "fill", "select_option", "set_input_files", "uncheck"):
        count(Locator, name)
    count(Mouse, "click")
    return done


def test_a_drawn_apartment_plan_becomes_a_computed_six_storey_building(page, office, actions, editor_on):
    def click(*points):
        for point in points:
            page.mouse.click(*page.evaluate(PIXEL, point))

    def press(name):
        page.get_by_role("button", name=name, exact=True).click()

    plan = Plan(FINGLISH, "blocks")
    plan.column_of_outlines(2.5, 1.5, {"layer": "SOTOON"})  # a duct, on the wrong layer
    page.goto(f"/offices/{office.pk}/projects/new/")
    page.get_by_label("Project name").fill("Flats")
    page.get_by_label("City").fill("Tehran")
    page.get_by_label("Frame", exact=True).select_option("concrete")
    press("Make the building")
    page.get_by_role("link", name="Architect's drawing").click()
    page.get_by_label("DXF, DWG").set_input_files({"name": "a.dxf", "mimeType": "image/vnd.dxf", "buffer": plan.dxf()})
    press("Read the drawing")
    expect(page.locator("#counts .column")).to_contain_text("13")
    expect(page.locator("#underlay")).to_have_attribute("data-ready", "true")
    page.get_by_label("A distance that you know").fill("4.5")
    press("Pick its ends")
    click((0.05, 11.97), (4.46, 12.04))  # near the ends of two axes
    expect(page.get_by_text("Scale confirmed")).to_be_visible()
    click((2.5, 1.5))
    expect(page.locator("#counts .column")).to_contain_text("12")
    expect(page.locator("#walls")).to_contain_text("15.15")
    press("Accept and make")
    editor = editor_on(page)
    assert len(actions) <= 25

    project = Project.objects.get()
    results = results_of(project)
    assert (results.ok, len(results.building.floors)) == (True, 6)
    # Five floors of housing at 2 kN/m², each 13.7 by 10 m.
    assert results.data["balance"]["L0"]["foundation"] == pytest.approx(5 * 2 * 137)

    # In the editor the pointer snaps to the corner of a drawn chair, until its layer is switched off.
    expect(page.locator("#underlay")).to_have_attribute("data-ready", "true")
    page.locator("#tools [data-tool=column]").click()
    editor.settle()
    page.mouse.move(*editor.pixel((3.11, 7.9)))
    expect(page.locator("#overlay text")).to_have_text("x 3.125   y 7.925")
    page.get_by_text("Drawing's layers").click()
    page.get_by_label("L8").uncheck()
    page.mouse.move(*editor.pixel((3.11, 7.9)))
    expect(page.locator("#overlay text")).to_have_text("x 3.1   y 7.9")
