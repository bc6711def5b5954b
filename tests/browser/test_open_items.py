"""A project fresh from the start form is not green and cannot be submitted, until its list is worked down."""

from django.urls import reverse
from playwright.sync_api import expect

from projects.models.projects import Project
from tests.fixtures.revisions import confirm_everything, license_engineer


def test_working_down_the_list_makes_a_new_project_complete(page, owner):
    license_engineer(owner)
    page.goto("/")
    page.get_by_role("link", name="New project").click()
    page.get_by_label("Project name").fill("Fresh")
    page.get_by_role("button", name="Make the building").click()
    badge, project = page.locator("#completeness a"), Project.objects.get(name="Fresh")
    expect(badge).to_contain_text("Open items")
    expect(page.locator("#problems .success, #completeness .success")).to_have_count(0)

    confirm_everything(project, owner)
    page.goto(reverse("project_revisions", args=[project.pk]))
    expect(page.get_by_role("button", name="Stamp and submit")).to_be_disabled()

    badge.click()
    for key in ("wind", "seismic", "lift", "guessed_sections", "guessed_partitions"):
        expect(page.locator(f"#item-{key}")).to_be_visible()
    page.locator("#item-guessed_sections").get_by_role("link", name="Enter it").click()
    expect(page.get_by_role("heading", name="Sections", exact=True)).to_be_visible()

    badge.click()
    waiting = page.locator(".open-items li").filter(has=page.get_by_role("link", name="Enter it"))
    expect(waiting.first).to_be_visible()
    for left in range(waiting.count(), 0, -1):
        expect(waiting).to_have_count(left)
        waiting.first.get_by_role("textbox").fill("Checked on site")
        waiting.first.get_by_role("button").click()
    expect(badge).to_have_text("Complete")
    page.get_by_role("link", name="Submit a new revision").click()
    expect(page.get_by_role("button", name="Stamp and submit")).to_be_enabled()
    page.goto(reverse("plan_editor", args=[project.pk]))
    expect(page.locator("#completeness .success")).to_be_visible()
