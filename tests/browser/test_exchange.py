from playwright.sync_api import expect
from pytest import approx

from tests.calculations.sketches import document
from tests.projects.exchange.etabs.drafting import FLATS, Outcome
from tests.projects.exchange.etabs.into.offices import BARE, OFFICE, WALLED


def test_a_model_goes_from_its_preview_to_the_editor_and_out_again(page, office):
    page.goto(f"/offices/{office.pk}/projects/import/")
    page.set_input_files("#model-file", {"name": "flats.e2k", "mimeType": "text/plain", "buffer": FLATS.encode()})
    page.get_by_role("button", name="Read the file").click()
    dead = page.locator("#outcome").get_by_role("row", name="Dead load")
    expect(dead).to_contain_text("81 700")
    page.get_by_label("WALL").select_option("dead")
    expect(dead).to_contain_text("83 800")
    page.get_by_role("button", name="Make the project").click()
    page.get_by_role("link", name="Issue", exact=True).click()
    page.get_by_role("link", name="ETABS and Excel").click()
    page.get_by_label("On the beams").check()
    with page.expect_download() as download:
        page.get_by_role("button", name="Download the model").click()
    assert download.value.suggested_filename == "flats.e2k"
    assert b"LINELOAD" in download.value.path().read_bytes()


def test_the_engineer_s_own_model_is_previewed_corrected_and_loaded(page, make_project):
    page.goto(f"/projects/{make_project(document(WALLED, BARE)).pk}/exchange/")
    page.set_input_files("#own-model", {"name": "own.e2k", "mimeType": "text/plain", "buffer": OFFICE.encode()})
    page.get_by_role("button", name="Preview the changes").click()
    outcome = page.locator("#outcome")
    expect(outcome.get_by_role("row", name="Dead load").first).to_contain_text("536")
    expect(outcome).to_contain_text("Pattern QZ keeps its vertical load")
    page.get_by_label("QZ").select_option("dead")
    expect(outcome).not_to_contain_text("Pattern QZ")
    page.get_by_label("1", exact=True).select_option("Roof")
    expect(outcome.get_by_role("alert")).to_contain_text("nowhere to go")
    page.get_by_label("1", exact=True).select_option("")
    expect(outcome.get_by_role("alert")).to_have_count(0)
    with page.expect_download() as download:
        page.get_by_role("button", name="Download the loaded model").click()
    loaded = download.value.path().read_text()
    assert (download.value.suggested_filename, 'LC "QZ"' in loaded) == ("own-loaded.e2k", False)
    assert Outcome(loaded).total() == approx(536)
