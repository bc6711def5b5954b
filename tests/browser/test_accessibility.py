"""axe-core on every page that a tab leads to, and on the editor's side panels."""

import pytest
from axe_playwright_python.sync_playwright import Axe
from django.urls import reverse

from projects.building.examples import add_example
from projects.common.navigation import tabs_in

TABLET = {"width": 800, "height": 1100}
NEVER_SERIOUS = {rule: {"enabled": False} for rule in ("region", "landmark-unique", "empty-table-header")}  # and slow


def faults_of(page):
    """What axe-core calls serious, and a page that is wider than its window."""
    options = {"resultTypes": ["violations"], "rules": NEVER_SERIOUS}
    found = Axe().run(page, options=options).response["violations"]
    faults = [
        f"{page.url} {fault['id']}: {fault['nodes'][0]['html'][:160]}\n"
        for fault in found
        if fault["impact"] in ("serious", "critical")
    ]
    if page.evaluate("document.documentElement.scrollWidth > innerWidth + 1"):
        faults.append(f"{page.url} scrolls sideways\n")
    return "".join(faults)


def faults_at(page, addresses):
    faults = ""
    for address in addresses:
        assert page.goto(address).ok, address
        faults += faults_of(page)
    return faults


@pytest.fixture
def language():
    """A page has the same markup in both languages, so most are read only in this one."""
    return "fa"


@pytest.fixture
def reader(language, page_for, owner):
    """English at a desk, Persian on a tablet."""
    page = page_for(owner, language)
    if language == "fa":
        page.set_viewport_size(TABLET)
    return page


@pytest.mark.parametrize("group", ["model", "loads", "results", "issue"])
def test_a_projects_pages(reader, office, owner, group):
    project = add_example(office, owner)
    assert faults_at(reader, [reverse(tab.route, args=[project.pk]) for tab in tabs_in(group)]) == ""


def test_an_offices_pages(reader, office, project):
    addresses = [reverse(route, args=[office.pk]) for route in ("project_start", *(t.route for t in tabs_in("office")))]
    addresses += [f"{addresses[0]}?kind={kind}" for kind in ("infill", "shed", "masonry")]
    addresses += [reverse(tab.route) for group in ("personal", "public") for tab in tabs_in(group)]
    assert faults_at(reader, addresses) == ""


@pytest.mark.parametrize("language", ["en", "fa"])
def test_the_editors_side_panels_and_the_result_pages_that_they_lead_to(reader, project, editor_on):
    editor, faults, links = editor_on(reader, project), "", []
    for point in ((1, 0), (0, 0), (1, 1)):
        editor.click(point)
        faults += faults_of(reader)
        links.append(reader.locator("#loads a").get_attribute("href"))
    editor.key("b")
    editor.type_points("3, 0", "3, -1")
    assert faults + faults_of(reader) + faults_at(reader, links) == ""
