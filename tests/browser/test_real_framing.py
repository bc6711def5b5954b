"""Each kind of framing is drawn in Chromium on one bay of 6 by 5 m, and a near miss is mended."""

from playwright.sync_api import expect

from projects.building.current import results_of


def test_overhangs_curves_and_sloping_beams_are_drawn_and_a_near_miss_is_mended(editor_on, page, project):
    editor = editor_on(page, project)
    editor.key("h")
    editor.click((6, 5), (7, 5))
    editor.key("u")
    editor.click((0, 0), (6, 0), (3, -1))
    editor.key("c")
    editor.type_points("3, 5.4")
    editor.page.locator("#problems summary").click()
    editor.button("Move it under 2:A-B", "#problems")
    expect(page.locator("#outcome")).to_contain_text("Move it under")
    editor.button("Roof", "#floors")
    editor.button("Sloping beam", "#tools")
    editor.click((0, 2), (6, 2))
    expect(page.locator("#plan")).to_contain_text("Low end")

    project.refresh_from_db()
    results = results_of(project)
    beams = results.floor("1")["beams"]
    assert results.errors == []
    assert [span["length"] for span in beams["2:A-B"]["spans"].values()] == [3, 3, 1]
    assert beams["ARC1.1"]["torque"]["max_torque"] > 0
    assert results.building.plans["roof"].beams[-1].lower_end == "from"
