"""Sets a finished HTML document. It needs no Django, so a process that does only this is quick to start."""

import gc
from dataclasses import dataclass

from weasyprint import Document
from weasyprint.urls import FatalURLFetchingError

from calculations.common.garbage_collection import garbage_collection_paused
from projects.common import pdf

POINTS_IN_A_PIXEL = 0.75
_WIDTH, _HEIGHT, _TOP, _SIDE, _FOOT = 793.7, 1122.52, 56.7, 56.7, 96  # an A4 page and its margins, in pixels
_ROOM = _HEIGHT - _TOP - _FOOT
_LEAST_FILL, _SLACK = 0.34, 0.06  # as shares of a page
_MOST_SHRINKING = 1.05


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
    with garbage_collection_paused():
        layout = _without_a_nearly_empty_page(document)
        zoom = _WIDTH / layout.pages[0].width
        headings = [
            Heading(level, " ".join(label.split()), number, (page.height - target[1] + 12) * zoom * POINTS_IN_A_PIXEL)
            for number, page in enumerate(layout.pages)
            for level, label, target, _state in page.bookmarks
        ]
        part = SetPart(_written(layout, zoom), len(layout.pages), headings)
        del layout
        gc.collect(0)  # all that this made is still young
    return part


def _without_a_nearly_empty_page(document: str) -> Document:
    """A last page that would be nearly empty is taken in by setting all a little smaller, or else filled from above."""
    first, fill = _lay_out(document)
    others = len(first.pages) - 1
    if fill >= _LEAST_FILL or not others:
        return first
    smaller = 1 + (fill + _SLACK) / others
    tries = [(smaller, 0)] if smaller <= _MOST_SHRINKING else []
    for scale, short_page in (*tries, (1.0, others)):
        layout, fill = _lay_out(document, scale, short_page)
        if fill >= _LEAST_FILL and len(layout.pages) <= len(first.pages):
            return layout
    return first


def _lay_out(document: str, scale: float = 1, short_page: int = 0) -> tuple[Document, float]:
    """On pages `scale` times as large as A4, with the share of the last that it fills.

    `short_page`, counted from 1, ends early enough to hand on what fills a third of the next.
    """
    size, margins = (
        " ".join(f"{side * scale:.2f}px" for side in sides) for sides in ((_WIDTH, _HEIGHT), (_TOP, _SIDE, _FOOT))
    )
    body, end, rest = document.rpartition("</body>")
    shortened = f"@page :nth({short_page}) {{ margin-bottom: {_FOOT + _ROOM * (_LEAST_FILL + _SLACK / 2):.0f}px }}"
    style = f"<style>@page {{ size: {size}; margin: {margins} }} {shortened if short_page else ''}</style>"
    layout = pdf.layout(f'{body}{style}<div id="end-of-part"></div>{end}{rest}')
    return layout, (layout.pages[-1].anchors["end-of-part"][1] / scale - _TOP) / _ROOM


def _written(layout: Document, zoom: float = 1) -> bytes:
    try:
        written: bytes = layout.write_pdf(zoom=zoom)
    except FatalURLFetchingError as error:
        # Attachments are fetched only now, and this error would pass every handler of `Exception`.
        raise OSError(str(error)) from error
    return written
