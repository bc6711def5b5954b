from playwright.sync_api import expect


def test_a_calculator_follows_the_typing_and_is_shared_and_attached(page, project):
    page.goto("/calculators/")
    page.get_by_role("link", name="Partitions").click()
    page.get_by_label("Floor area").fill("۵۰")
    expect(page.locator(".stat")).to_contain_text("3.6")

    page.get_by_label("Units").select_option("kgf")
    expect(page.locator(".stat")).to_contain_text("360")
    page.goto(page.url)
    expect(page.locator(".stat")).to_contain_text("360")

    page.get_by_text("Attach to a report").click()
    page.get_by_label("What it is for").fill("Lobby")
    page.get_by_role("button", name="Attach", exact=True).click()
    expect(page.get_by_role("row", name="Lobby")).to_be_visible()
    assert project.calculations.get().query["area"] == "۵۰"
