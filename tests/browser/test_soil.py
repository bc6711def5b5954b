from playwright.sync_api import expect


def test_soil_is_entered_and_the_diagrams_follow(page, make_project, small_document):
    small_document["floors"][0]["basement"] = True
    page.goto(f"/projects/{make_project(small_document).pk}/soil/")
    expect(page.locator("#outcome")).to_contain_text("is not considered")
    page.get_by_role("button", name="Add Soil and water").click()
    page.get_by_label("Unit weight of the soil").fill("۱۸")
    page.get_by_label("Angle of internal friction").fill("30")
    page.get_by_role("button", name="Save").click()
    expect(page.locator("#outcome")).to_contain_text("40.5")  # 0.5 × 18 × 3² / 2

    page.get_by_text("Sides that differ").first.click()
    page.get_by_role("button", name="Add Side of the basement").click()
    page.locator("[name=side]").select_option("-y")
    page.locator("#soil-sides [name=surcharge]").fill("10")
    page.locator("#soil-sides [name=surcharge]").press("Enter")
    expect(page.locator("#outcome")).to_contain_text("55.5")
