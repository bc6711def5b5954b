"""Sets a finished HTML document. It needs no Django, so a process that does only this is quick to start."""

import gc
from dataclasses import dataclass

from weasyprint import Document
from weasyprint.urls import FatalURLFetchingError

from calculations.common.garbage_collection import garbage_collection_paused
from projects.common import pdf

POINTS_IN_A_PIXEL = 0.75
_TOP, _FOOT = 57, 96  # a page's margins, in pixels
_LEAST_FILL, _SPREAD_FILL = 0.36, 0.45


@dataclass(frozen=True)
class Heading:
    level: int
    label: str
    page: int  # from 0
    top: float  # in points, from the foot of the page


@dataclass(frozen=True)
class SetPart:
    pdf: bytes
    pages: int
    headings: list[Heading]  # with pages counted from its own first


def prepare() -> None:
    gc.freeze()


# A fifth of the time would go on looking for garbage among boxes that are all still in use.
@garbage_collection_paused()
def set_document(document: str) -> tuple[bytes, Document]:
    layout = pdf.layout(document)
    return _written(layout), layout


def set_part(document: str) -> SetPart:
    """A part that leaves its last page nearly empty is set again, on shorter pages."""
    with garbage_collection_paused():
        layout, fill, room = _lay_out(document, 0)
        pages = len(layout.pages)
        if fill < _LEAST_FILL and pages > 1:
            spread, spread_fill, _room = _lay_out(document, room * (_SPREAD_FILL - fill) / (pages - 1))
            if len(spread.pages) == pages and spread_fill > fill:
                layout = spread
            del spread
        headings = [
            Heading(level, " ".join(label.split()), number, (page.height - target[1] + 12) * POINTS_IN_A_PIXEL)
            for number, page in enumerate(layout.pages)
            for level, label, target, _state in page.bookmarks
        ]
        part = SetPart(_written(layout), pages, headings)
        del layout
        gc.collect(0)  # all that this made is still young
    return part


def _lay_out(document: str, shorter_by: float) -> tuple[Document, float, float]:
    """With the share of its last page that it fills, and the height that a page has for text."""
    style = f"<style>@page {{ margin-bottom: {_FOOT + shorter_by:.0f}px }}</style>" if shorter_by else ""
    body, end, rest = document.rpartition("</body>")
    layout = pdf.layout(f'{body}{style}<div id="end-of-part"></div>{end}{rest}')
    last = layout.pages[-1]
    room = last.height - _TOP - _FOOT
    return layout, (last.anchors["end-of-part"][1] - _TOP) / room, room


def _written(layout: Document) -> bytes:
    try:
        written: bytes = layout.write_pdf()
    except FatalURLFetchingError as error:
        # Attachments are fetched only now, and this error would pass every handler of `Exception`.
        raise OSError(str(error)) from error
    return written
