import re
from html import unescape

import pytest
from django.core.files.storage import default_storage
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse

from loadsite import backups
from projects.reviews.books import shelf
from projects.reviews.books.reading import Page
from tests.fixtures.books import numbered_pdf, page_shown


@pytest.fixture
def quick_reader(monkeypatch):
    """Saves starting a process for each page."""
    monkeypatch.setattr(shelf, "read_page", lambda content, number: Page(str(number).encode(), 170))


def picture_on(page):
    return unescape(re.search(r'<img src="([^"]*webp[^"]*)"', page.text)[1])


def test_a_clause_opens_its_page_for_members_and_for_the_reviewer_while_listed(
    book, office, project, revision, viewer_client, reviewer_client
):
    # Table 6-7-3 is on printed page 50, and the scan has 14 pages before page 1.
    asked = {"clause": "Table 6-7-3"}
    page = viewer_client.get(reverse("code_page", args=[project.pk]), asked)
    assert "printed page 50" in page.text and page_shown(viewer_client.get(picture_on(page)).content) == 64
    address = reverse("revision_code_page", args=[revision.pk])
    picture = picture_on(reviewer_client.get(address, asked))
    assert reviewer_client.get(picture).status_code == 200
    for client in (viewer_client, reviewer_client):
        assert client.post(address, {"pin": "yes"}).status_code == 403
    office.outside_reviewers.all().delete()
    assert reviewer_client.get(picture).status_code == 404


def test_a_picture_is_only_of_this_buildings_own_books(
    quick_reader, office, other_office, owner, project, owner_client
):
    address = reverse("code_picture", args=[project.pk])
    own, older = (shelf.keep(office, owner, book, "", b"") for book in ("1398", "1392"))
    foreign = shelf.keep(other_office, owner, "1398", "", b"")
    asked = [(own, 170), (own, 171), (own, "x"), (older, 1), (foreign, 1)]
    statuses = [owner_client.get(address, {"copy": copy.pk, "page": page}).status_code for copy, page in asked]
    assert statuses == [200, 404, 404, 404, 404]


def test_the_offset_moves_every_page_and_a_pin_only_its_own(quick_reader, book, project, owner_client):
    address = reverse("code_page", args=[project.pk])

    def opened(clause):
        return int(owner_client.get(picture_on(owner_client.get(address, {"clause": clause}))).content)

    assert "page not known" in owner_client.get(address, {"clause": "6-12-9"}).text
    owner_client.post(f"{address}?clause=6-12-9&page=99", {"pin": "yes"})
    owner_client.post(f"{address}?clause=6-5-5&page=38", {"printed": "۲۶"})
    assert [opened(clause) for clause in ("6-12-9", "6-5-5", "Table 6-7-3")] == [99, 24 + 12, 50 + 12]
    owner_client.post(f"{address}?clause=6-5-5&page=170", {"printed": "1"})
    assert "outside the PDF" in owner_client.get(address, {"clause": "6-5-5"}).text


def test_with_no_pdf_the_printed_page_is_named(project, owner_client):
    page = owner_client.get(reverse("code_page", args=[project.pk]), {"clause": "Figure 6-10-4"}).text
    assert "printed pages 85 to 87" in page and "no PDF" in page
    assert "<x-mark" not in owner_client.get(reverse("code_page", args=[project.pk]), {"clause": '"><x-mark>'}).text


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"PK\x03\x04", "not a PDF"),
        (numbered_pdf(3)[:-200], "cut short"),
        (b"%PDF-1.7\nrubbish\n%%EOF", "damaged"),
        (numbered_pdf(3, "secret"), "locked with a password"),
        (numbered_pdf(3), "at least"),
    ],
    ids=["other", "cut", "damaged", "locked", "short"],
)
def test_a_bad_pdf_is_refused_by_its_cause_and_the_old_one_stays(office, owner_client, content, cause):
    office.books.create(book="1398", name="old.pdf", page_count=170, offset=14)
    upload = {"book": "1398", "file": SimpleUploadedFile("new.pdf", content)}
    assert cause in owner_client.post(reverse("office_books", args=[office.pk]), upload).text
    assert office.books.get().name == "old.pdf"


def test_a_book_is_among_the_backed_up_files_until_it_is_replaced(
    quick_reader, book, office, owner_client, django_capture_on_commit_callbacks
):
    assert book.file.name in backups._stored_files()
    upload = {"book": "1398", "file": SimpleUploadedFile("<img src=x>.pdf", b"new")}
    with django_capture_on_commit_callbacks(execute=True):
        page = owner_client.post(reverse("office_books", args=[office.pk]), upload, follow=True).text
    assert "&lt;img src=x&gt;.pdf" in page and not default_storage.exists(book.file.name)
