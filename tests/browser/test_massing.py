"""The 3D view in Chromium, on one bay with a wall along the bottom of its plan."""

from playwright.sync_api import expect

FRONT_LIT_WALL, HEAVIEST_FLOOR = (220, 161, 110), (134, 42, 107)
COUNT = """(canvas, colour) => {
    const { data } = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height);
    let count = 0;
    for (let at = 0; at < data.length; at += 4) count += colour.every((part, n) => Math.abs(data[at + n] - part) < 3);
    return count;
}"""


def test_the_building_turns_by_pointer_and_keyboard_and_is_coloured_by_load(page, make_project, small_document):
    small_document["plans"]["typical"]["walls"] = [{"id": "W", "from": "A/1", "to": "B/1", "assembly": "partition"}]
    small_document["assemblies"]["roof"]["weight"] = 12
    page.goto(f"/projects/{make_project(small_document).pk}/plan/")
    page.get_by_role("link", name="3D view").click()
    canvas = page.locator("#building")

    def pixels_of(colour):
        expect(canvas).to_have_attribute("aria-busy", "false")
        return canvas.evaluate(COUNT, colour)

    assert pixels_of(FRONT_LIT_WALL) < 500  # seen askew, it is darker
    canvas.hover(position={"x": 100, "y": 100})
    box = canvas.bounding_box()
    page.mouse.down()
    page.mouse.move(box["x"] + 170, box["y"] + 100)  # 35° on, to face the wall
    page.mouse.up()
    facing = pixels_of(FRONT_LIT_WALL)
    assert facing > 10_000
    for _ in range(12):
        canvas.press("ArrowRight")
    assert 500 < pixels_of(FRONT_LIT_WALL) < 0.5 * facing  # from behind, the roof hides most of it

    page.get_by_label("Load", exact=True).check()
    assert pixels_of(HEAVIEST_FLOOR) > 10_000
    page.get_by_label("Up to floor").select_option(label="1")
    assert pixels_of(HEAVIEST_FLOOR) == 0
    expect(page.get_by_role("row", name="Roof")).to_contain_text("13.5")
