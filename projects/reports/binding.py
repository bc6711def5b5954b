"""Joins separately set parts into one PDF, with a frame on every page, bookmarks and links."""

from collections.abc import Sequence
from io import BytesIO

from pypdf import PageObject, PdfReader, PdfWriter
from pypdf.annotations import Link
from pypdf.generic import (
    ArrayObject,
    DecodedStreamObject,
    DictionaryObject,
    Fit,
    IndirectObject,
    NameObject,
    TextStringObject,
)

from projects.reports.description import Box
from projects.reports.setting import Heading

_NO_MARKS = dict.fromkeys(map(ord, "\u2066\u2067\u2069"))


class Binder:
    def __init__(self, parts: Sequence[bytes]) -> None:
        self._writer = PdfWriter()
        self._writer.pdf_header = "%PDF-1.7"
        for part in parts:
            for page in PdfReader(BytesIO(part)).pages:
                self._writer.add_page(page, excluded_keys=["/Annots"])

    def overlay(self, pdf: bytes, on: Sequence[int], *, repeat: bool = False) -> None:
        """Lays the pages of `pdf` over the pages `on`: one each, or with `repeat` its first, stored once, on all."""
        forms = [self._form(page) for page in PdfReader(BytesIO(pdf)).pages]
        for index, form in zip(on, forms[:1] * len(on) if repeat else forms, strict=True):
            page, name = self._writer.pages[index], f"/Overlay{form.idnum}"
            resources = page.setdefault(NameObject("/Resources"), DictionaryObject()).get_object()
            resources.setdefault(NameObject("/XObject"), DictionaryObject()).get_object()[NameObject(name)] = form
            old = page.raw_get("/Contents")
            streams = old if isinstance(old, ArrayObject) else [old]
            wrapped = [self._stream(b"q\n"), *streams, self._stream(f"\nQ q {name} Do Q".encode())]
            page[NameObject("/Contents")] = ArrayObject(wrapped)

    def bookmark(self, headings: Sequence[Heading]) -> None:
        parents: dict[int, IndirectObject] = {}
        for heading in headings:
            parents = {level: parent for level, parent in parents.items() if level < heading.level}
            parents[heading.level] = self._writer.add_outline_item(
                title=heading.label.translate(_NO_MARKS),
                page_number=heading.page,
                parent=parents[max(parents)] if parents else None,
                fit=Fit.xyz(top=heading.top),
                is_open=False,
            )

    def link(self, page: int, box: Box, heading: Heading) -> None:
        link = self._writer.add_annotation(
            page, Link(rect=box, target_page_index=heading.page, fit=Fit.xyz(top=heading.top))
        )
        # pypdf writes the page's number where viewers expect the page itself.
        link["/Dest"][0] = self._writer.pages[heading.page].indirect_reference  # type: ignore[index]

    def finish(self, title: str, author: str, language: str) -> bytes:
        self._writer.add_metadata({"/Title": title, "/Author": author, "/Producer": "Loadsite"})
        self._writer.root_object[NameObject("/Lang")] = TextStringObject(language)
        self._writer.page_mode = "/UseOutlines"
        output = BytesIO()
        self._writer.write(output)
        return output.getvalue()

    def _stream(self, content: bytes) -> IndirectObject:
        stream = DecodedStreamObject()
        stream.set_data(content)
        return self._writer._add_object(stream)

    def _form(self, page: PageObject) -> IndirectObject:
        contents = page.get_contents()
        stream = DecodedStreamObject()
        stream.set_data(contents.get_data() if contents is not None else b"")
        form = stream.flate_encode()
        form[NameObject("/Type")], form[NameObject("/Subtype")] = NameObject("/XObject"), NameObject("/Form")
        form[NameObject("/BBox")] = page.mediabox
        form[NameObject("/Resources")] = page.raw_get("/Resources").clone(self._writer)
        return self._writer._add_object(form)
