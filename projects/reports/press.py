"""Sets HTML in the report's fonts and styles."""

import re

from django.utils.safestring import mark_safe
from django.utils.translation import get_language_bidi
from weasyprint import Document

from projects.common import pdf
from projects.reports.description import print_html
from projects.reports.setting import set_document

_SHORT_SPAN = re.compile(r'<span (class="(?:ltr|nowrap)" )?dir="(ltr|rtl)">([^<\n]{1,32})</span>')
_BARE_SVG = re.compile(r"<svg(?![^>]*font-family)")
_NUMBERED = re.compile(r"<sub>([0-9]+)</sub>")
_LOW_DIGITS = str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉")
_ISOLATES = {"ltr": "\u2066", "rtl": "\u2067"}


def _with_fewer_boxes(html: str) -> str:
    """Setting takes time by the box, so Unicode stands in for the commonest: isolates for spans, and low digits."""
    html = _NUMBERED.sub(lambda sub: sub[1].translate(_LOW_DIGITS), html)
    return _SHORT_SPAN.sub(_isolated, html)


def _isolated(span: re.Match[str]) -> str:
    """An isolate ends with its line, so words that run against the page must not be broken."""
    unbroken, direction, words = span.groups()
    if unbroken or (direction == "rtl") != get_language_bidi():
        words = words.replace(" ", "\xa0")
    return f"{_ISOLATES[direction]}{words}\u2069"


def set_pages(body: str, kind: str, title: str = "") -> tuple[bytes, Document]:
    """The PDF and its layout."""
    return set_document(document(body, kind, title))


def document(body: str, kind: str, title: str = "") -> str:
    """In the active language. `body` must be safe HTML; `kind` names its page style."""
    # A picture does not inherit the document's font, and would take one of the system's.
    body = _BARE_SVG.sub('<svg font-family="Vazirmatn"', body)
    sheets = [f"css/print/{sheet.name}" for sheet in sorted((pdf.STATIC / "css" / "print").glob("*.css"))]
    context = {
        "body": mark_safe(_with_fewer_boxes(body)),
        "kind": kind,
        "title": title,
        "sheets": ["css/fonts.css", *sheets],
    }
    return print_html("reports/document.html", context)
