"""Draws one page of a book in a child process."""

import logging
import threading
from typing import NamedTuple

from calculations.common.text import InputError, Text
from loadsite.processes.child import ChildStopped, Progress, run_in_child

_LONGEST_SIDE = 2000  # pixels
_SECONDS, _MEGABYTES = 30, 1024
_readers = threading.BoundedSemaphore(2)


class Page(NamedTuple):
    picture: bytes  # WebP
    page_count: int


def read_page(content: bytes, number: int) -> Page:
    """Raises `InputError`."""
    if b"%PDF-" not in content[:1024]:
        raise InputError(Text("This is not a PDF. Choose the book's PDF, unpacked."))
    try:
        with _readers:
            return run_in_child(_read, content, number, seconds=_SECONDS, megabytes=_MEGABYTES)
    except ChildStopped as stop:
        logging.getLogger("loadsite.books").info("Drawing a page was stopped: %s", stop)
        if stop.cause == "crash":
            raise InputError(Text("The PDF is damaged. Print or export it again.")) from None
        raise InputError(
            Text("A page took too much time or memory to draw. Try again, or use a lighter scan.")
        ) from None


def _read(progress: Progress, content: bytes, number: int) -> Page:
    # Imported late, so that only the child loads the reader.
    from projects.common.pdf_pages import as_webp, pdf_page, rendered

    with pdf_page(content, number) as page:
        return Page(as_webp(rendered(page, _LONGEST_SIDE), lossless=False), len(page.pdf))
