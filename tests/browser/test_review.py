import re
import subprocess

from django.urls import reverse
from playwright.sync_api import expect

from projects.results.addresses import detail_url
from tests.fixtures.revisions import settle_everything


def press(page, name, role="button"):
    page.get_by_role(role, name=name, exact=True).first.click()


def submit(page, project, note):
    page.goto(reverse("project_revisions", args=[project.pk]))
    page.get_by_label("Reviewer").select_option(label="Test reviewer")
    page.get_by_label("What is new").fill(note)
    page.get_by_role("button", name="Stamp and submit").click(timeout=240_000)
    expect(page.locator(".project-name")).to_contain_text("Waiting for review")


def test_submit_comment_revise_approve_download_and_verify(
    page_for, project, engineer, reviewer, change_floor_weight, poppler, tmp_path
):
    designing, reviewing, public = page_for(engineer), page_for(reviewer), page_for()
    designing.goto("/profile/")
    designing.get_by_label("Licence number").fill("10-300-11111")
    press(designing, "Save")
    settle_everything(project, engineer)
    designing.goto(reverse("project_checklist", args=[project.pk]))
    press(designing, "Mark the rest as not checked against print")
    submit(designing, project, "First issue")

    reviewing.goto("/")
    press(reviewing, "Small building – Revision 1", "link")
    overview = reviewing.url
    reviewing.goto(detail_url(project.revisions.get(), ("beam", "1", "1:A-B")))
    reviewing.locator(".pin").first.click()
    reviewing.get_by_label("Comment", exact=True).fill("The floor is too light.")
    press(reviewing, "Add the comment")
    expect(reviewing.locator(".pin").first).to_have_text("1")
    reviewing.goto(overview)
    press(reviewing, "Ask for changes")

    designing.goto("/inbox/")
    press(designing, "Small building – Revision 1", "link")
    press(designing, "Comments", "link")
    designing.get_by_label("Reply").fill("Raised to 7.")
    press(designing, "Mark as resolved")
    expect(designing.locator(".thread")).to_contain_text("Resolved by Test engineer")
    change_floor_weight(7)
    submit(designing, project, "Heavier floor")

    reviewing.goto("/inbox/")
    press(reviewing, "Small building – Revision 2", "link")
    expect(reviewing.get_by_role("row", name=re.compile("foundations, case D"))).to_contain_text(
        re.compile(r"330 kN\s+390 kN")
    )
    press(reviewing, "Recompute")
    expect(reviewing.locator("#comparison")).to_contain_text("No difference")
    reviewing.on("dialog", lambda question: question.accept())
    press(reviewing, "Approve and stamp")
    expect(reviewing.locator(".project-name")).to_contain_text("Reviewed and approved")
    press(reviewing, "Comments", "link")
    expect(reviewing.locator(".thread")).to_contain_text("Raised to 7.")
    with reviewing.expect_download() as download:
        press(reviewing, "Download the stamped report", "link")
    download.value.save_as(report := tmp_path / "report.pdf")

    assert subprocess.run(["pdfsig", report], capture_output=True, text=True).stdout.count("Signature is Valid") == 2
    text = subprocess.run(["pdftotext", report, "-"], capture_output=True, text=True, check=True).stdout
    second, first = project.revisions.all()
    assert "DRAFT" not in text and "10-300-11111" in text and second.public_code in "".join(text.split())
    public.goto(second.verify_url)
    public.get_by_label("The PDF that you were given").set_input_files(report)
    press(public, "Check the file")
    expect(public.get_by_role("alert")).to_contain_text("exactly the report that was stamped")
    public.goto(first.verify_url)
    expect(public.locator("main")).to_contain_text("Superseded")
