"""The chapters, written and numbered, and grouped into parts that are each set on their own."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import count

from django.utils import translation
from django.utils.html import format_html
from django.utils.translation import gettext as _
from django.utils.translation import pgettext

from projects.reports.chapters import Chapter, chapters
from projects.reports.description import Report
from projects.wording import digits

# Weight is roughly in boxes, of which a page has some 600.
_LEAST_WEIGHT, _MOST_WEIGHT = 3_000, 14_000
_PARTS = 6
_QUANTITY = re.compile(r"<svg.*?</svg>|(?<=\d)[ \xa0](?:kN|kgf|kg|km|N)\b(?:/(?=\w))?", re.DOTALL)


@dataclass(frozen=True)
class Part:
    title: str  # of its first chapter
    html: str
    weight: int


@dataclass(frozen=True)
class _Piece:
    title: str
    html: str
    opens_a_chapter: bool
    opens_a_page: bool

    @property
    def weight(self) -> int:
        return self.html.count("<") + self.html.count("\n") - self.html.count("<path") // 2


def write_parts(report: Report, share_of_time: float) -> list[Part]:
    pieces = list(_write_chapters(report, share_of_time))
    aim = min(max(sum(piece.weight for piece in pieces) / _PARTS, _LEAST_WEIGHT), _MOST_WEIGHT)
    if report.short:
        aim = 2 * _MOST_WEIGHT  # it can spare no paper for the ends of parts
    groups: list[list[_Piece]] = []
    for place, piece in enumerate(pieces):
        if not groups or piece.opens_a_page or _is_a_good_cut(groups[-1], pieces[place:], aim):
            groups.append([])
        groups[-1].append(piece)
    return [
        Part(
            group[0].title,
            with_whole_quantities("".join(piece.html for piece in group)),
            sum(piece.weight for piece in group),
        )
        for group in groups
    ]


def with_whole_quantities(html: str) -> str:
    """No line may end between a figure and its unit, or at the stroke in a unit."""

    def tied(found: re.Match[str]) -> str:
        return found[0] if found[0].startswith("<svg") else found[0].replace(" ", "\xa0").replace("/", "/\u2060")

    return _QUANTITY.sub(tied, html)


def _is_a_good_cut(before: Sequence[_Piece], after: Sequence[_Piece], aim: float) -> bool:
    """A part starts a page, which looks best at the start of a chapter, and neither side may be a scrap."""
    done, coming = sum(piece.weight for piece in before), after[0].weight
    for piece in after[1:]:
        if piece.opens_a_page or coming >= aim:
            break
        coming += piece.weight
    is_full = done + after[0].weight / 2 > (aim if after[0].opens_a_chapter else 1.3 * aim)
    return is_full and min(done, coming) >= _LEAST_WEIGHT / 2


def _write_chapters(report: Report, share_of_time: float) -> Iterator[_Piece]:
    listed, is_page_closed = chapters(), False
    numbers, letters = count(1), iter(pgettext("appendices", "A B C D E F G H").split())
    for index, chapter in enumerate(listed):
        title = str(chapter.title)
        report.description.progress(share_of_time * index / len(listed), title)
        if not (pieces := _pieces_of(chapter, report)):
            continue
        number = next(letters) if chapter.appendix else digits(next(numbers))
        label = _("Appendix %(letter)s:") % {"letter": number} if chapter.appendix else number
        pieces[0] = format_html('<h1><span class="number">{}</span> {}</h1>', label, title) + pieces[0]
        opens_a_page, is_page_closed = is_page_closed or (chapter.new_page and not report.short), chapter.alone
        for place, html in enumerate(_with_numbered_sections(pieces, number)):
            yield _Piece(title, html, not place, opens_a_page and not place)


def _pieces_of(chapter: Chapter, report: Report) -> list[str]:
    description = report.description
    pieces = list(chapter.write(report)) if chapter.is_written(description) else []
    paragraphs = chapter.choice(description).paragraphs
    if not paragraphs or chapter.is_left_out(description):
        return pieces
    return [report.html("reports/paragraphs.html", paragraphs=paragraphs) + "".join(pieces[:1]), *pieces[1:]]


def _with_numbered_sections(pieces: Sequence[str], chapter: str) -> list[str]:
    sections, sign = count(1), "\u200f-\u200f" if translation.get_language_bidi() else "."

    def number(tag: re.Match[str]) -> str:
        return f'{tag[0]}<span class="number">{chapter}{sign}{digits(next(sections))}</span> '

    return [re.sub(r"<h2\b[^>]*>", number, piece) for piece in pieces]
