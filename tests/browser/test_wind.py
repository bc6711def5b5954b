from playwright.sync_api import expect


def test_wind_and_earthquake_are_entered_and_the_results_follow(page, make_project, small_document):
    project = make_project(small_document | {"edition": "1388"})
    page.goto(f"/projects/{project.pk}/wind/")
    page.get_by_role("button", name="Add Wind").click()
    page.get_by_label("Basic wind speed").fill("۱۰۰")
    page.get_by_role("button", name="Save").click()
    expect(page.locator(".stats")).to_contain_text("37.44")

    page.get_by_text("Hill, foundation, displacements").click()
    page.get_by_role("button", name="Add Foundation and soil").click()
    page.get_by_label("Coefficient of friction").fill("0.4")
    page.get_by_label("Coefficient of friction").press("Enter")
    expect(page.get_by_role("cell", name="Sliding")).to_have_count(2)
    expect(page.get_by_label("Coefficient of friction")).to_be_visible()

    page.goto(f"/projects/{project.pk}/earthquake/")
    page.get_by_role("button", name="Add Earthquake").click()
    page.get_by_label("Soil type").select_option("II")
    page.get_by_label("Ss", exact=True).fill("۱/۲")
    page.get_by_label("S1", exact=True).fill("0.45")
    page.get_by_label("Hazard zone").select_option("1")
    page.locator("[name=system]").select_option("moment_steel_intermediate")
    expect(page.get_by_label("Exponent k")).to_be_hidden()
    page.get_by_role("button", name="Save").click()
    expect(page.locator("#outcome")).to_contain_text("0.1813")  # 2/3 × 1.02 × 1.2 / 4.5


def test_a_displacement_is_given_for_a_floor_that_is_picked(page, make_project, small_document):
    project = make_project(small_document | {"site": {"wind": {"speed": 100}}})
    page.goto(f"/projects/{project.pk}/wind/")
    page.get_by_text("Hill, foundation, displacements").click()
    page.get_by_role("button", name="Add Displacement").click()
    expect(page.locator("[name=floor] option")).to_have_text(["—", "1", "Roof"])
    page.locator("[name=floor]").select_option("1")
    page.get_by_label("Displacement along x").fill("9")
    page.get_by_label("Displacement along x").press("Enter")
    expect(page.locator("#outcome")).to_contain_text("over the limit of 7.5")
