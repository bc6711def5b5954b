"""The main job, from an empty installation to a PDF."""

import pytest
from pypdf import PdfReader

from projects.building.current import building_of
from projects.building.examples import examples
from projects.models.projects import Project

PATIENCE = 300_000  # the report is made within the request here, on a machine that may be busy


def test_sign_up_change_a_panel_of_the_example_see_a_columns_load_change_and_download_the_pdf(sign_up, editor_on):
    page, name = sign_up(), examples()["apartment"].name
    page.get_by_role("link", name=name).click()
    editor, grid = editor_on(page), building_of(Project.objects.get(name=name)).grid
    column, (x, y) = grid.locate("B/2"), grid.locate("A/1")

    editor.click(column)
    before = editor.dead_load()
    editor.click((x + 1, y + 1))
    panel_before = editor.dead_load()
    page.locator("#side select[name=assembly]").select_option("roof")
    editor.settle()
    added = editor.dead_load() - panel_before
    editor.click(column)

    # The column takes a quarter of this corner bay, on each of the five floors that share the plan.
    quarter = (column[0] - x) * (column[1] - y) / 4
    assert abs(added) > 0.3
    assert editor.dead_load() - before == pytest.approx(5 * quarter * added, abs=1.1)

    page.get_by_role("link", name="Issue", exact=True).click()
    page.get_by_role("link", name="Report", exact=True).click()
    page.locator("[name=depth][value=short]").check()
    page.get_by_role("button", name="Make the PDF").click(timeout=PATIENCE)
    with page.expect_download(timeout=PATIENCE) as download:
        page.get_by_role("link", name="Download").first.click(timeout=PATIENCE)
    report = PdfReader(download.value.path())
    assert len(report.pages) > 10
    assert "DRAFT" in report.pages[0].extract_text()
