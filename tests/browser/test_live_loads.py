from playwright.sync_api import expect


def test_a_lift_entered_on_the_page_shows_its_load_at_once(page, workshop):
    page.goto(f"/projects/{workshop.pk}/live-loads/")
    page.get_by_role("button", name="Add Lift, machine or hanger").click()
    page.get_by_label("Its own weight").fill("2000 kg")
    page.get_by_label("Load carried").fill("۴/۵")
    page.get_by_label("At", exact=True).fill("3, 1")
    page.keyboard.press("Enter")
    expect(page.locator("#machines-results")).to_contain_text("Load with impact: 49 kN")
