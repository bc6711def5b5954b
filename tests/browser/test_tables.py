from playwright.sync_api import expect

from projects.building.changes.service import edit


def test_a_table_is_edited_and_undone_by_keyboard_alone(page, project, stored):
    page.goto(f"/projects/{project.pk}/tables/?kind=beams")
    page.locator("tr[data-key] > th").first.focus()
    for key in ["ArrowDown", *["ArrowRight"] * 4, "Enter"]:
        page.keyboard.press(key)
    expect(page.locator("[name=depth]")).to_be_focused()
    page.keyboard.type("۴۵ cm")
    page.keyboard.press("Enter")
    cell = page.locator("tr[data-key='2:A-B'] [data-field=depth]")
    expect(cell).to_have_text("0.45")
    expect(cell).to_be_focused()
    page.keyboard.press("Control+z")
    expect(page.get_by_text("Undone: Change Beam 2:A-B")).to_be_visible()
    assert stored(project).plans["typical"].beams[1].depth is None


def test_ticked_rows_are_edited_together(page, project, stored):
    page.goto(f"/projects/{project.pk}/tables/?kind=columns")
    page.get_by_label("Tick every row").check()
    page.get_by_role("button", name="Edit the ticked rows").click()
    page.get_by_label("Self-weight").fill("400 kg/m")
    page.get_by_role("button", name="Save").click()
    expect(page.locator("[data-field=self_weight]")).to_have_text(["4"] * 4)


def test_the_second_person_is_told_and_can_still_save(page, project, engineer):
    page.goto(f"/projects/{project.pk}/tables/?kind=panels&element=P1")
    edit(project, engineer, "", lambda document: document["plans"]["typical"]["panels"][0].update(slope=3))
    page.get_by_label("Slope").fill("7")
    page.get_by_role("button", name="Save").click()
    expect(page.locator(".notice.warning td")).to_have_text(["", "3 %", "7 %"])
    page.get_by_role("button", name="Save").click()
    expect(page.locator("[data-field=slope]")).to_have_text("7")


def test_a_row_is_removed_from_its_form(page, project):
    page.goto(f"/projects/{project.pk}/tables/?kind=beams&element=A:1-2")
    page.get_by_role("button", name="Remove", exact=True).click()
    expect(page.locator("tr[data-key] > th")).to_have_text(["1:A-B", "2:A-B", "B:1-2"])


def test_a_build_up_is_made_from_searched_materials(page, project, stored):
    page.goto(f"/projects/{project.pk}/build-ups/edit/")
    page.get_by_label("Name").fill("Slab")
    page.get_by_label("Add a layer").fill("reinforced")
    page.get_by_role("button", name="Reinforced or prestressed concrete").click()
    expect(page.get_by_label("Thickness")).to_be_focused()
    page.keyboard.type("20 cm")
    expect(page.locator("#total strong")).to_have_text("5 kN/m²")
    expect(page.get_by_label("Spacing")).to_be_hidden()
    page.keyboard.press("Enter")
    expect(page.get_by_role("link", name="Slab", exact=True)).to_be_visible()
    assert stored(project).assemblies["Slab"].layers[0].thickness == 0.2


def test_a_changed_form_says_that_it_is_unsaved_and_asks_before_it_is_left(page, project):
    asked = []
    page.on("dialog", lambda dialog: (asked.append(dialog.type), dialog.dismiss()))
    page.goto(f"/projects/{project.pk}/settings/")
    page.get_by_label("Client").fill("A client")
    unsaved = page.get_by_text("Not saved yet").locator("visible=true")
    expect(unsaved).to_have_count(1)
    page.get_by_role("link", name="Floors", exact=True).click(no_wait_after=True)
    page.get_by_label("Client").press("Enter")
    expect(unsaved).to_have_count(0)
    page.get_by_role("link", name="Floors", exact=True).click()
    page.wait_for_url("**/floors/")
    assert asked == ["beforeunload"]


def test_a_digit_typed_before_the_form_has_settled_is_kept(page, project):
    page.goto(f"/projects/{project.pk}/tables/?kind=beams")
    page.evaluate("htmx.config.defaultSettleDelay = 1000")
    cell, field = page.locator("tr[data-key='2:A-B'] [data-field=depth]"), page.locator("[name=depth]")
    cell.click()
    field.focus()
    page.keyboard.type("4")
    expect(page.locator(".htmx-settling")).to_have_count(0)
    page.keyboard.type("5 cm")
    expect(field).to_have_value("45 cm")

    page.keyboard.press("Enter")
    expect(cell).to_have_text("0.45")
    expect(page.locator(".htmx-settling")).to_have_count(0)
    cell.click()
    expect(field).to_be_focused()
    page.keyboard.type("0.6")
    expect(field).to_have_value("0.6")
