from django.urls import reverse
from playwright.sync_api import expect

from projects.building.current import results_of
from projects.exchange.etabs.exporter import export_model
from tests.projects.exchange.etabs.review.seeding import changed
from tests.projects.exchange.etabs.review.test_alone import SLIPS


def check(page, text):
    page.get_by_label("An ETABS text model").set_input_files(
        {"name": "flats.e2k", "mimeType": "text/plain", "buffer": text.encode()}
    )
    page.get_by_role("button", name="Check the model").click()


def test_a_reviewer_checks_a_model_gives_the_site_and_prints(page_for, reviewer):
    page = page_for(reviewer)
    page.goto("/")
    page.get_by_role("link", name="Model check").click()
    check(page, changed(*SLIPS["no wall"][0], *SLIPS["low C"][0]))
    expect(page.locator(".finding")).to_contain_text(["Outer edges with no wall load"])
    expect(page.locator(".finding svg text")).to_have_text("B2")
    expect(page.get_by_role("row", name="C and k against")).to_contain_text("Not checked")
    page.locator("summary", has_text="Site and system").click()
    page.get_by_label("City").fill("Tehran")
    page.get_by_label("Soil type").select_option("II")
    page.get_by_label("Lateral system", exact=True).select_option("moment_rc_intermediate")
    page.get_by_role("button", name="Check again").click()
    expect(page.locator(".finding").first).to_contain_text("C is too low")
    with page.expect_download() as download:
        page.get_by_role("link", name="Print the findings").click()
    assert download.value.path().read_bytes().startswith(b"%PDF")


def test_an_engineer_attaches_a_model_and_the_reviewer_comments_on_a_finding(
    page_for, project, engineer, reviewer, submit
):
    designing, reviewing = page_for(engineer), page_for(reviewer)
    designing.goto(reverse("project_revisions", args=[project.pk]))
    designing.get_by_role("link", name="Attach your ETABS model").click()
    check(designing, changed(r'("SD" +FVAL) 5', r"\1 4", text=export_model(results_of(project)).content.decode()))
    expect(designing.locator("#outcome")).to_contain_text("Findings: 2.")
    reviewing.goto(submit(project).get_absolute_url())
    reviewing.get_by_role("link", name="Findings in the attached ETABS model: 2").click()
    reviewing.locator(".finding .pin").last.click()
    reviewing.get_by_label("Comment", exact=True).fill("Where are the finishes?")
    reviewing.get_by_role("button", name="Add the comment").click()
    expect(reviewing.locator(".finding .pin").last).to_have_text("1")
