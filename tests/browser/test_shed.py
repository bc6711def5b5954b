import subprocess

from playwright.sync_api import expect

from projects.building.examples import add_example


def test_the_shed_goes_from_the_browser_to_a_pdf(page, office, owner, poppler, tmp_path):
    project = f"/projects/{add_example(office, owner, 'shed').pk}"

    page.goto(f"{project}/site/")
    page.get_by_label("Search in Persian or English").fill("تبريز")
    page.get_by_role("button", name="Tabriz", exact=True).click()
    expect(page.locator("#site-summary")).to_contain_text("High snow")
    page.get_by_label("Group 2").check()
    expect(page.locator("#site-summary")).to_contain_text("1.782")  # the lean-to: 1.1 × 0.9 × 1.2 × 1.5

    page.goto(f"{project}/roofs/")
    page.locator("#roofs td[data-field=slope]").click()
    page.locator("#roofs input[name=slope]").fill("۲")
    expect(page.locator("#shapes")).to_contain_text("not saved yet")
    page.keyboard.type("۵")  # the redrawing must not disturb the typing
    expect(page.locator("#shapes")).to_contain_text("25%")
    page.locator("#roofs").get_by_role("button", name="Save").click()
    expect(page.locator("#shapes")).not_to_contain_text("not saved yet")
    expect(page.locator("#shapes")).to_contain_text("25%")

    page.goto(f"{project}/snow/")
    expect(page.locator("#case-1")).to_contain_text("1.279")  # 1.485 × (1 − (14.04 − 5) / 65)

    page.goto(f"{project}/report/")
    page.get_by_label("English").check()
    page.get_by_role("button", name="Make the PDF").click(timeout=240_000)
    with page.expect_download() as download:
        page.get_by_role("link", name="Download").click(timeout=240_000)
    download.value.save_as(tmp_path / "shed.pdf")
    text = subprocess.run(["pdftotext", tmp_path / "shed.pdf", "-"], capture_output=True, text=True, check=True).stdout
    for words in ("Snow zone of Tabriz", "1.279", "Unbalanced snow, wind towards +x", "Snow drift", "Sliding snow"):
        assert words in " ".join(text.split())
