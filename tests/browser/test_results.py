from playwright.sync_api import expect

from projects.results.addresses import detail_url, page_url


def test_selecting_on_the_plan_keeps_the_zoom_and_a_figure_opens_its_steps(page, project):
    page.goto(page_url(project, "results_plan", floor="Roof"))
    plan = page.locator("svg[data-panzoom]")
    page.get_by_role("button", name="Zoom out").click()
    view = plan.get_attribute("viewBox")
    plan.get_by_role("link", name="Beam 1:A-B, floor Roof").press("Enter")
    selection = page.locator("#selection")
    expect(selection).to_contain_text("Panel P1")
    expect(plan).to_have_attribute("viewBox", view)
    selection.get_by_role("link", name="90", exact=True).click()
    expect(page.get_by_text("6 × 15 = 90")).to_be_visible()


def test_a_beams_diagrams_follow_the_chosen_case(page, project):
    page.goto(detail_url(project, ("beam", "Roof", "1:A-B")))
    page.get_by_label("Diagrams for").select_option(label="Dead load")
    expect(page.locator("#diagram")).to_contain_text("Ra = 45 kN")


def test_a_schedule_filters_as_one_types_and_keeps_that_when_sorted(page, project):
    page.goto(page_url(project, "results_schedules", kind="columns"))
    page.get_by_label("Id", exact=True).fill("B2")
    rows = page.locator("#schedule tbody tr")
    expect(rows).to_have_count(2)
    page.locator("#schedule th").get_by_role("link", name="D", exact=True).click()
    expect(page.locator('th[aria-sort="descending"]')).to_contain_text("D")
    expect(rows).to_have_count(2)
