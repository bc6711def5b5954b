from playwright.sync_api import expect


def test_pages_start_in_persian_and_switch_to_english(page_for, owner):
    page = page_for(language="")
    page.goto("/")
    expect(page.locator("html")).to_have_attribute("dir", "rtl")
    page.get_by_role("button", name="English").click()
    expect(page.get_by_role("heading", name="Sign in")).to_be_visible()
    expect(page.locator("html")).to_have_attribute("dir", "ltr")
