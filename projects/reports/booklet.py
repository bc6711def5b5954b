"""The whole report: results and a description in, a PDF out.

WeasyPrint keeps every page of a document in memory, so the chapters are set a few pages at a time and bound
afterwards. The contents, the title block and the page numbers come last, when the pages have been counted.
"""

import gc
import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from itertools import count
from typing import Any

import segno
from django.utils import translation
from django.utils.html import format_html
from django.utils.safestring import mark_safe
from django.utils.translation import gettext as _

from calculations.results import Results
from projects.reports.binding import Binder, Heading
from projects.reports.chapters import chapters
from projects.reports.description import Box, Description, Printed, Report
from projects.reports.press import set_pages
from projects.wording import digits

_POINTS_IN_A_PIXEL = 0.75
_ENTRIES_IN_A_COLUMN = 42
_MOST_WEIGHT = 18_000  # roughly in boxes, and about twenty pages
_WRITING, _SETTING = 0.15, 0.8  # shares of the whole time


@dataclass
class _Part:
    title: str
    pieces: list[str] = field(default_factory=list)
    weight: int = 0


def make_report(results: Results, description: Description) -> Printed:
    with translation.override(description.language):
        report = Report(results, description)
        pdfs, headings, pages = _set_chapters(_write_chapters(report), description)
        description.progress(_WRITING + _SETTING, _("Binding the pages"))
        shared = _title_block(report)
        cover, layout = set_pages(report.html("reports/cover.html", **shared), "cover")
        anchors, front = layout.pages[0].anchors, len(layout.pages)
        boxes = {who: _box(layout.pages[0], anchors[f"stamp-{who}"]) for who in ("engineer", "reviewer")}
        contents, layout, headings = _set_contents(report, headings, front)
        total = front + len(layout.pages) + pages

        binder = Binder([cover, contents, *pdfs])
        binder.overlay(set_pages(report.html("reports/frame.html", **shared), "frame")[0], range(total), repeat=True)
        folios = report.html("reports/folios.html", folios=_folios(headings, total), total=total)
        binder.overlay(set_pages(folios, "frame")[0], range(total))
        binder.bookmark([Heading(1, _("Contents"), front, layout.pages[0].height * _POINTS_IN_A_PIXEL), *headings])
        for number, page in enumerate(layout.pages, front):
            for name, corners in page.anchors.items():
                binder.link(number, _box(page, corners), headings[int(name.removeprefix("entry-"))])
        title = " – ".join(filter(None, [_("Loading calculations"), results.building.name]))
        return Printed(binder.finish(title, description.office.name, description.language), total, boxes)


def _write_chapters(report: Report) -> list[_Part]:
    parts: list[_Part] = []
    listed, number = chapters(), 0
    for index, chapter in enumerate(listed):
        title = str(chapter.title)
        report.description.progress(_WRITING * index / len(listed), title)
        pieces = list(chapter.write(report))
        number += bool(pieces)
        for place, piece in enumerate(_numbered(pieces, number, title)):
            weight = piece.count("<") + 2 * piece.count("\n") - 2 * piece.count("<path")
            # A part starts a page, which wastes least at the start of a chapter.
            room = _MOST_WEIGHT if place else 0 if chapter.new_page else _MOST_WEIGHT * 0.8
            if not parts or parts[-1].weight + weight > room:
                parts.append(_Part(title))
            parts[-1].pieces.append(piece)
            parts[-1].weight += weight
    return parts


def _numbered(pieces: Sequence[str], chapter: int, title: str) -> Iterator[str]:
    sections = count(1)

    def number(tag: re.Match[str]) -> str:
        sign = "\u200f-\u200f" if translation.get_language_bidi() else "."
        return f'{tag[0]}<span class="number">{digits(chapter)}{sign}{digits(next(sections))}</span> '

    heading = format_html('<h1><span class="number">{}</span> {}</h1>', digits(chapter), title)
    for place, piece in enumerate(pieces):
        numbered = re.sub(r"<h2\b[^>]*>", number, piece)
        yield numbered if place else f"{heading}{numbered}"


def _set_chapters(parts: Sequence[_Part], description: Description) -> tuple[list[bytes], list[Heading], int]:
    pdfs, headings, pages = [], [], 0
    done, whole = 0, sum(part.weight for part in parts)
    for part in parts:
        description.progress(_WRITING + _SETTING * done / whole, part.title)
        pdf, layout = set_pages("".join(part.pieces), "chapters")
        pdfs.append(pdf)
        headings += [
            Heading(level, " ".join(label.split()), number, (page.height - target[1] + 12) * _POINTS_IN_A_PIXEL)
            for number, page in enumerate(layout.pages, pages)
            for level, label, target, _state in page.bookmarks
        ]
        pages, done = pages + len(layout.pages), done + part.weight
        del layout
        gc.collect()
    return pdfs, headings, pages


def _set_contents(report: Report, headings: Sequence[Heading], front: int) -> tuple[bytes, Any, list[Heading]]:
    """The contents shift the pages that they list, so they are set again if they run longer than was supposed."""
    length = 1
    while True:
        placed = [replace(heading, page=heading.page + front + length) for heading in headings]
        pdf, layout = set_pages(report.html("reports/contents.html", pages=_contents_pages(placed)), "chapters")
        if len(layout.pages) == length:
            return pdf, layout, placed
        length = len(layout.pages)


def _contents_pages(headings: Sequence[Heading]) -> list[list[Sequence[tuple[int, Heading]]]]:
    """One column where they fit, else two to a page."""
    entries = list(enumerate(headings))
    length = (
        min(_ENTRIES_IN_A_COLUMN, len(entries) if len(entries) <= _ENTRIES_IN_A_COLUMN else (len(entries) + 1) // 2)
        or 1
    )
    columns: list[Sequence[tuple[int, Heading]]] = [entries[at : at + length] for at in range(0, len(entries), length)]
    return [columns[at : at + 2] for at in range(0, len(columns), 2)]


def _folios(headings: Sequence[Heading], total: int) -> list[tuple[int, str]]:
    """Each page's number, with the chapters that it holds."""
    starts = [heading for heading in headings if heading.level == 1]
    folios = []
    for page in range(total):
        begun = [heading for heading in starts if heading.page <= page]
        titles = [heading.label for heading in begun if heading.page == page] or [each.label for each in begun[-1:]]
        folios.append((page + 1, "  |  ".join(titles[:3])))
    return folios


def _title_block(report: Report) -> dict[str, Any]:
    description = report.description
    shared = {"building": report.results.building, "description": description, "issue": description.issue}
    context: dict[str, Any] = {**shared, "office": description.office}
    if description.issue:
        context["qr"] = mark_safe(
            segno.make(description.issue.verify_url, error="m").svg_inline(border=0, omitsize=True)
        )
    return context


def _box(page: Any, corners: Sequence[float]) -> Box:
    left, top, right, bottom = (figure * _POINTS_IN_A_PIXEL for figure in corners)
    height = page.height * _POINTS_IN_A_PIXEL
    return left, height - bottom, right, height - top
