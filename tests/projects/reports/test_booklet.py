import datetime
import subprocess
from io import BytesIO
from pathlib import Path

import pytest
from pypdf import PdfReader

import calculations
from calculations.common.text import Text
from calculations.reading import read_building
from calculations.results import Results
from calculations.takeoff import takeoff
from projects.reports.booklet import make_report
from projects.reports.description import Check, Description, Issue, Letterhead, Signer
from projects.reports.press import document, set_pages
from projects.reports.setting import set_part

EXAMPLES = Path(calculations.__file__).parent / "examples"
DAY = datetime.date(2025, 3, 21)


@pytest.fixture(scope="module")
def apartment_results():
    return takeoff(read_building((EXAMPLES / "apartment.json").read_bytes()))


@pytest.fixture(scope="module")
def apartment(apartment_results):
    return make_report(apartment_results, Description("fa"))


def test_the_example_is_at_most_45_pages_of_a4(apartment):
    pages = PdfReader(BytesIO(apartment.pdf)).pages
    assert len(pages) == apartment.pages <= 45
    assert {(round(page.mediabox.width), round(page.mediabox.height)) for page in pages} == {(595, 842)}


def test_the_short_report_is_at_most_15_pages(apartment_results):
    assert make_report(apartment_results, Description("fa", "short")).pages <= 15


@pytest.mark.parametrize(("count", "pages"), [(50, 2), (146, 3)])
def test_no_part_ends_on_a_nearly_empty_page(count, pages, pdf_pages):
    # A page holds 48 lines of 20 pixels, so the last would have two. Three pages can take them in; one cannot.
    lines = "".join(f'<div style="height:20px">line{number}</div>' for number in range(count))
    part = set_part(document(lines, "chapters"))
    counts = [page.count("line") for page in pdf_pages(part.pdf)]
    assert (len(counts), sum(counts)) == (pages, count) and min(counts) >= 48 / 3
    assert {round(page.mediabox.height) for page in PdfReader(BytesIO(part.pdf)).pages} == {842}


def test_only_our_fonts_are_used_and_all_are_embedded(apartment, poppler):
    listing = subprocess.run(["pdffonts", "-"], input=apartment.pdf, capture_output=True, check=True).stdout.decode()
    fonts = [line.split() for line in listing.splitlines()[2:]]
    assert {font[0].partition("+")[2] for font in fonts} - {"Loadsite-Symbols", "Loadsite-Symbols-Bold"} == {
        "Vazirmatn",
        "Vazirmatn-Bold",
    }
    assert {font[-5] for font in fonts} == {"yes"}


def test_a_draft_numbers_and_marks_every_page_and_its_contents_are_true(small_results, pdf_pages):
    told = []
    printed = make_report(small_results, Description("en", progress=lambda fraction, note: told.append(fraction)))
    pages, reader = pdf_pages(printed.pdf), PdfReader(BytesIO(printed.pdf))
    assert all(f"Page {n} of {len(pages)}" in page and "DRAFT" in page for n, page in enumerate(pages, 1))
    chapters = {
        item.title: reader.get_destination_page_number(item) for item in reader.outline if not isinstance(item, list)
    }
    assert list(chapters)[-1] == "Appendix A: Basis of the values"
    assert len(chapters) > 10
    contents = pages[1].replace(".", "").replace(" ", "")
    for title, place in list(chapters.items())[1:]:
        assert title in pages[place]
        assert f"{title.replace(' ', '')}{place + 1}" in contents
    first_link = reader.pages[1]["/Annots"][0].get_object()
    assert first_link["/Dest"][0] == reader.pages[chapters["1 Loads to apply"]].indirect_reference
    assert told == sorted(told) and told[-1] > 0.9


def test_an_issued_report_from_frozen_results(small_results, pdf_pages):
    checks = [
        Check(Text.literal("Granite"), "App. 6-2", 2800, "kg/m3", 2700, "The engineer", DAY),
        Check(Text.literal("Roof rule"), "6-5-6", None, "", None, "The engineer", DAY, "It has another constant."),
    ]
    issue = Issue(3, "https://example.com/verify/abc/", Signer("The engineer", "10-20"), None, checks)
    printed = make_report(Results.thaw(small_results.freeze()), Description("en", date=DAY, issue=issue))
    pages = pdf_pages(printed.pdf)
    assert not [page for page in pages if "DRAFT" in page or "2025-03-21" not in page]
    assert "Not reviewed" in pages[0] and "10-20" in pages[0]
    assert "It has another constant." in pages[3]
    assert "Granite: 2700 kg/m³ (in place of 2800 kg/m³)" in " ".join(pages)
    engineer, reviewer = printed.boxes["engineer"], printed.boxes["reviewer"]
    assert engineer[2] - engineer[0] == pytest.approx(64 / 25.4 * 72, abs=2)
    assert engineer[2] < reviewer[0] and 80 < engineer[1] < engineer[3] < 421


def test_users_text_stays_text(small_document, pdf_pages):
    markup = '<img src="x.png"><h2>'
    small_document["floors"][1]["name"] = markup
    small_document["assemblies"]["roof"]["name"] = markup
    results = takeoff(read_building(small_document | {"name": markup}))
    pages = pdf_pages(make_report(results, Description("en", "full", office=Letterhead(markup))).pdf)
    assert pages[0].count(markup) >= 2
    assert f"Floor {markup}" in " ".join(pages[2:])


def test_a_building_with_no_floors_prints_with_its_error(pdf_pages):
    results = takeoff(read_building({"name": "Empty"}), partial=True)
    assert "Do not design from them" in pdf_pages(make_report(results, Description("en")).pdf)[2]


def test_the_press_reads_no_file_but_our_own(tmp_path):
    private = tmp_path / "private.txt"
    private.write_text("private")
    with pytest.raises(OSError, match="private"):
        set_pages(f'<link rel="attachment" href="{private.as_uri()}">', "plain")
