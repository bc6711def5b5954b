"""A user's PDF as pictures. Call these only in a child process, since a damaged file may hang or crash the reader."""

from collections.abc import Iterator
from contextlib import contextmanager
from io import BytesIO
from typing import Any

import pypdfium2 as pdfium
from PIL import Image

from calculations.common.text import InputError, Text


@contextmanager
def pdf_page(content: bytes, number: int) -> Iterator[Any]:
    """A page, counted from 1. Raises `InputError`, also for what the reader meets inside the block."""
    if b"%%EOF" not in content[-2048:]:
        raise InputError(Text("The file is cut short: its end is missing. Copy or save it again."))
    try:
        document = pdfium.PdfDocument(content)
        if number > len(document):
            raise InputError(Text("The PDF ends at page {last}. Give a page that it has.", last=len(document)))
        yield document[number - 1]
    except pdfium.PdfiumError as error:
        if "password" in str(error).lower() or "security" in str(error).lower():
            raise InputError(Text("The file is locked with a password. Save a copy without one.")) from None
        raise InputError(Text("The PDF is damaged. Print or export it again.")) from None


def rendered(page: Any, longest_side: int) -> Image.Image:
    image: Image.Image = page.render(scale=longest_side / max(page.get_size()), may_draw_forms=False).to_pil()
    return image


def as_webp(image: Image.Image, *, lossless: bool) -> bytes:
    file = BytesIO()
    image.convert("RGB").save(file, "WEBP", lossless=lossless, quality=20 if lossless else 85, method=1)
    return file.getvalue()
