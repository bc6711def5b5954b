from playwright.sync_api import expect

from tests.projects.exchange.etabs.drafting import FLATS


def test_a_model_goes_from_its_preview_to_the_editor_and_out_again(page, office):
    page.goto(f"/offices/{office.pk}/projects/import/")
    page.set_input_files("#model-file", {"name": "flats.e2k", "mimeType": "text/plain", "buffer": FLATS.encode()})
    page.get_by_role("button", name="Read the file").click()
    dead = page.locator("#outcome").get_by_role("row", name="Dead load")
    expect(dead).to_contain_text("81700")
    page.get_by_label("WALL").select_option("dead")
    expect(dead).to_contain_text("83800")
    page.get_by_role("button", name="Make the project").click()
    page.get_by_role("link", name="Issue", exact=True).click()
    page.get_by_role("link", name="ETABS and Excel").click()
    page.get_by_label("On the beams").check()
    with page.expect_download() as download:
        page.get_by_role("button", name="Download the model").click()
    assert download.value.suggested_filename == "flats.e2k"
    assert b"LINELOAD" in download.value.path().read_bytes()
