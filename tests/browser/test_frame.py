import pytest
from axe_playwright_python.sync_playwright import Axe
from django.contrib.sessions.models import Session
from django.urls import reverse
from playwright.sync_api import expect

from projects.reviews import comments
from tests.fixtures.offices import PASSWORD


def test_pages_start_in_persian_and_switch_to_english(page_for, owner):
    page = page_for(language="")
    page.goto("/")
    expect(page.locator("html")).to_have_attribute("dir", "rtl")
    page.get_by_role("button", name="English").click()
    expect(page.get_by_role("heading", name="Sign in")).to_be_visible()
    expect(page.locator("html")).to_have_attribute("dir", "ltr")


@pytest.fixture
def reply_box(page_for, revision, reviewer, engineer):
    comments.pin(revision, reviewer, "Too light")
    page = page_for(engineer)
    page.goto(reverse("revision_comments", args=[revision.pk]))
    page.get_by_label("Reply").fill("Mended")
    return page


def test_a_failed_request_is_shown_and_can_be_sent_again(reply_box):
    page = reply_box
    page.context.set_offline(True)
    page.get_by_role("button", name="Mark as resolved").click()
    expect(page.get_by_role("alert")).to_contain_text("did not answer", use_inner_text=True)
    expect(page.get_by_label("Reply")).to_have_value("Mended")
    page.context.set_offline(False)
    page.get_by_role("button", name="Try again").click()
    expect(page.locator(".thread")).to_contain_text("Resolved by")
    expect(page.locator(".comment").last).to_contain_text("Mended")
    expect(page.get_by_role("alert")).to_be_hidden()


def test_an_expired_sign_in_is_shown_and_loses_nothing(reply_box, engineer):
    page = reply_box
    Session.objects.all().delete()
    page.get_by_role("button", name="Send the reply").click()
    expect(page.get_by_role("alert")).to_contain_text("sign-in has expired", use_inner_text=True)
    with page.context.expect_page() as opened:
        page.get_by_role("alert").get_by_role("link", name="Sign in").click()
    other_tab = opened.value
    other_tab.get_by_label("Email").fill(engineer.email)
    other_tab.get_by_label("Password").fill(PASSWORD)
    other_tab.get_by_role("button", name="Sign in").click()
    expect(other_tab.locator(".site-bar summary")).to_have_text(engineer.name)
    page.get_by_role("button", name="Try again").click()
    expect(page.locator(".comment").last).to_contain_text("Mended")


def test_a_quantity_field_shows_how_it_is_understood(page, project):
    page.goto(reverse("checklist_table", args=[project.pk, "live"]))
    row = page.locator("tr", has=page.locator('[name="live.residential"]'))
    row.get_by_role("textbox").fill("۲/۵ kPa")
    expect(row.locator(".understood")).to_have_text("= 2.5 kN/m²")
    row.get_by_role("textbox").fill("1,250")
    expect(row.locator(".understood")).to_contain_text("could mean 1250 or 1.250")


def test_account_and_review_pages_pass_axe_and_fit_a_tablet(page_for, owner, office, project, revision, reviewer):
    comments.pin(revision, reviewer, "Too light")
    page = page_for(owner, "fa")
    page.set_viewport_size({"width": 768, "height": 1024})
    routes = {"profile": [], "inbox": [], "office_people": [office.pk], "verify": [revision.public_code]}
    routes |= dict.fromkeys(["project_checklist", "project_revisions"], (project.pk,))
    routes |= dict.fromkeys(["office_books", "checked_tables"], (office.pk,))
    routes["checklist_table"] = [project.pk, "reduction"]
    routes |= dict.fromkeys(["revision", "revision_comments"], (revision.pk,))
    for route, arguments in routes.items():
        page.goto(reverse(route, args=arguments))
        audit = Axe().run(page)
        assert not audit.violations_count, f"{route}: {audit.generate_report()}"
        assert page.evaluate("document.documentElement.scrollWidth") <= 768, route
