import re

from django.urls import reverse
from playwright.sync_api import expect

from projects.building.current import building_of
from projects.results.addresses import detail_url
from tests.fixtures.books import numbered_pdf, page_shown


def expect_page(page, pane, number):
    picture = pane.get_by_alt_text(f"Page {number} of the PDF")
    expect(picture).to_be_visible()
    expect(picture).to_have_js_property("naturalHeight", 2000)
    assert page_shown(page.request.get(picture.get_attribute("src")).body()) == number


def test_the_checklist_is_done_beside_the_offices_pdf(page, project, make_project):
    page.goto(reverse("project_checklist", args=[project.pk]))
    expect(page.locator("#tables")).to_contain_text("moves the factored load on the foundation")
    page.get_by_role("link", name="Part 6, 1398 edition").click()
    row = page.locator("tr", has_text="Part 6, 1398 edition")
    row.locator("[type=file]").set_input_files(
        {"name": "6.pdf", "mimeType": "application/pdf", "buffer": numbered_pdf()}
    )
    row.get_by_role("button", name="Upload").click()
    expect(row).to_contain_text("Pages: 170")

    page.goto(reverse("project_checklist", args=[project.pk]))
    page.get_by_role("link", name="Load combinations").click()
    book, confirm = page.locator("#book"), page.get_by_role("button", name=re.compile("I checked these rows"))
    expect_page(page, book, 10 + 14)
    book.get_by_text("Not the right page?").click()
    book.get_by_label("The number printed on this page").fill("8")
    book.get_by_role("button", name="Correct the offset").click()
    expect_page(page, book, 10 + 16)
    confirm.click()

    expect(page.get_by_role("heading", name="Live loads by use")).to_be_visible()
    expect_page(page, book, 30 + 16)
    page.locator('[name="live.residential"]').fill("2.5")
    expect_page(page, book, 32 + 16)
    page.keyboard.press("Enter")
    confirm.click()

    expect(page.locator("form.stack")).to_contain_text("R1 = 1.2 − 0.0111 × AT")
    page.get_by_role("button", name="Mark as not checked against print").click()
    expect(page.locator(".readiness")).to_contain_text("not checked against print: 1")
    project.refresh_from_db()
    assert building_of(project).code_values == {"live.residential": 2.5}

    page.goto(detail_url(project, ("beam", "1", "1:A-B")))
    page.locator("details.worked", has_text="6-2-3-2").first.locator("summary").click()
    page.get_by_role("link", name="6-2-3-2").first.click()
    expect_page(page, page.locator("#book-drawer"), 10 + 16)
    page.keyboard.press("Escape")
    expect(page.locator("#book-drawer")).to_be_hidden()
