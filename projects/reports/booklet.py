"""The whole report: results and a description in, a PDF out.

WeasyPrint keeps every page of a document in memory, so the chapters are set a few pages at a time and bound
afterwards. The contents, the title block and the page numbers come last, when the pages have been counted.
"""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import segno
from django.utils import translation
from django.utils.safestring import mark_safe
from django.utils.translation import gettext as _

from calculations.results import Results
from projects.reports.binding import Binder
from projects.reports.description import Box, Description, Printed, Report
from projects.reports.parts import Part, write_parts
from projects.reports.press import document, set_pages
from projects.reports.setters import get_ready, set_parts
from projects.reports.setting import POINTS_IN_A_PIXEL, Heading

_ENTRIES_IN_A_COLUMN = 42
_TOP_OF_THE_TEXT = 780  # in points, from the foot of the page
_WRITING, _SETTING = 0.15, 0.8  # shares of the whole time


def make_report(results: Results, description: Description) -> Printed:
    get_ready()
    with translation.override(description.language):
        report = Report(results, description)
        pdfs, headings, pages = _set_chapters(write_parts(report, _WRITING), description)
        description.progress(_WRITING + _SETTING, _("Binding the pages"))
        shared = _title_block(report)
        cover, layout = set_pages(report.html("reports/cover.html", **shared), "cover")
        anchors, front = layout.pages[0].anchors, len(layout.pages)
        boxes = {who: _box(layout.pages[0], anchors[f"stamp-{who}"]) for who in ("engineer", "reviewer")}
        contents, listing, headings = _set_contents(report, headings, front)
        total = front + len(listing) + pages

        binder = Binder([cover, *contents, *pdfs])
        binder.overlay(set_pages(report.html("reports/frame.html", **shared), "frame")[0], range(total), repeat=True)
        folios = report.html("reports/folios.html", folios=_folios(headings, total), total=total)
        binder.overlay(set_pages(folios, "frame")[0], range(total))
        first = [Heading(1, _("Contents"), front, page.height * POINTS_IN_A_PIXEL) for page in listing[:1]]
        binder.bookmark([*first, *headings])
        for number, page in enumerate(listing, front):
            for name, corners in page.anchors.items():
                binder.link(number, _box(page, corners), headings[int(name.removeprefix("entry-"))])
        title = " – ".join(filter(None, [_("Loading calculations"), results.building.name]))
        return Printed(binder.finish(title, description.office.name, description.language), total, boxes)


def _set_chapters(parts: Sequence[Part], description: Description) -> tuple[list[bytes], list[Heading], int]:
    made = set_parts(
        [document(part.html, "chapters") for part in parts],
        [part.weight for part in parts],
        lambda done, index: description.progress(_WRITING + _SETTING * done, parts[index].title),
    )
    headings, pages = [], 0
    for part in made:
        headings += [replace(heading, page=heading.page + pages) for heading in part.headings]
        pages += part.pages
    return [part.pdf for part in made], headings, pages


def _set_contents(
    report: Report, headings: Sequence[Heading], front: int
) -> tuple[list[bytes], list[Any], list[Heading]]:
    """The contents shift the pages that they list, so they are set again if they run longer than was supposed."""
    length = 0 if report.short else 1
    while True:
        placed = [replace(heading, page=heading.page + front + length) for heading in headings]
        if not length:
            return [], [], placed
        pdf, layout = set_pages(report.html("reports/contents.html", pages=_contents_pages(placed)), "chapters")
        if len(layout.pages) == length:
            return [pdf], layout.pages, placed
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
        here = [heading for heading in begun if heading.page == page]
        running_on = 0 if here and here[0].top > _TOP_OF_THE_TEXT else 1
        titles = [heading.label for heading in begun[max(len(begun) - len(here) - running_on, 0) :]]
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
    left, top, right, bottom = (figure * POINTS_IN_A_PIXEL for figure in corners)
    height = page.height * POINTS_IN_A_PIXEL
    return left, height - bottom, right, height - top
