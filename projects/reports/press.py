"""Sets HTML in the report's fonts and styles."""

from collections.abc import Mapping
from typing import Any

from django.utils.safestring import mark_safe
from weasyprint import Document

from projects import pdf
from projects.reports.description import print_html


def set_pages(body: str, kind: str, title: str = "") -> tuple[bytes, Document]:
    """The PDF and its layout, in the active language. `body` must be safe HTML; `kind` names its page style."""
    sheets = [f"css/print/{sheet.name}" for sheet in sorted((pdf.STATIC / "css" / "print").glob("*.css"))]
    context = {"body": mark_safe(body), "kind": kind, "title": title, "sheets": ["css/fonts.css", *sheets]}
    layout = pdf.layout(print_html("reports/document.html", context))
    return layout.write_pdf(), layout


def template_to_pdf(template: str, context: Mapping[str, Any], title: str = "") -> bytes:
    """A plain A4 sheet, from a template that holds only the body."""
    return set_pages(print_html(template, context), "plain", title)[0]
