"""Where a clause stands: in which book, on which printed page, and on which page of the office's PDF."""

from dataclasses import dataclass

from calculations.building import Building
from calculations.common.text import Text
from calculations.part6.pages import Pages, printed_pages
from calculations.schema.seismic import Seismic
from projects.models.books import CodeBook
from projects.models.offices import Office
from projects.reviews.books.shelf import BOOKS


@dataclass(frozen=True)
class Place:
    book: str
    clause: str
    part: str
    copy: CodeBook | None

    @property
    def title(self) -> Text:
        return BOOKS[self.book]

    @property
    def printed(self) -> Pages | None:
        return printed_pages(self.book, self.clause, self.part)

    @property
    def pin_name(self) -> str:
        return f"{self.clause}#{self.part}"

    @property
    def pinned(self) -> int | None:
        return self.copy.pins.get(self.pin_name) if self.copy else None

    @property
    def page(self) -> int | None:
        """Of the PDF. None where there is no PDF, or the page is not known."""
        return self.pinned or (self.printed.first + self.copy.offset if self.printed and self.copy else None)


class Books:
    """The two that a building is designed by."""

    def __init__(self, office: Office, building: Building) -> None:
        self.part6, self.standard = building.edition, (building.site.seismic or Seismic()).standard
        copies = CodeBook.objects.filter(office=office, book__in=[self.part6, self.standard])
        self.copies = {copy.book: copy for copy in copies}

    def place(self, clause: str, part: str = "") -> Place:
        book = self.standard if "2800" in clause else self.part6
        return Place(book, clause, part, self.copies.get(book))
