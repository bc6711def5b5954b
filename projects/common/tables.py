"""A table of figures, described once and set for the page or for print. Figures are in the engine's units."""

import math
import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from html import unescape
from itertools import pairwise
from typing import Any

from django.utils.html import conditional_escape, format_html, strip_tags
from django.utils.safestring import SafeData, SafeString, mark_safe

from calculations.common.display import Display, format_fixed
from calculations.common.text import Text
from projects import wording
from projects.common.figures import NO_FIGURE, isolate, ltr, subscripts, text_html

# Layout time goes by the cell, so print sets several rows in each, as lines. The rules between bands guide the eye.
_BAND = 5
_FONT_SIZE, _SMALLEST = 7.6, 0.8  # in points, and as a share of that
_PAGE_WIDTH, _LETTER, _DIGIT, _PADDING = 180, 1.4, 1.75, 2.8  # mm
_NUMBERED_NAME = re.compile("[0-9]+[A-Za-z]+|[A-Za-z]+[0-9]+")
_UNSEEN = re.compile("<[^>]*>|[\u2066-\u2069\u200f]")


@dataclass(frozen=True)
class Column:
    label: Any = ""
    unit: str | None = None  # None for words
    symbol: str = ""
    url: str = ""  # sorts by this column
    sorted: str = ""  # "ascending" or "descending"
    decimals: int | None = None  # by default they follow from the size of its figures


@dataclass(frozen=True)
class Cell:
    value: Any  # a figure, plain words, a `Text`, safe HTML, or None
    url: str = ""
    strong: bool = False


@dataclass(frozen=True)
class Table:
    columns: Sequence[Column]
    rows: Sequence[Sequence[Any]]  # of values or `Cell`s
    total: Sequence[Any] = ()
    current: int | None = None  # the row that the page is about
    band_ends: Sequence[int] = ()  # in print, how many rows lie above each rule; by default there is one every few


def without_empty_columns(table: Table) -> Table:
    kept = [place for place in range(len(table.columns)) if any(row[place] is not None for row in table.rows)]
    return replace(
        table,
        columns=[table.columns[place] for place in kept],
        rows=[[row[place] for place in kept] for row in table.rows],
        total=[table.total[place] for place in kept] if table.total else (),
    )


def for_screen(table: Table, display: Display) -> SafeString:
    lines = []
    for number, row in enumerate(_set(table, display, linked=True)):
        mark = ' class="total"' if number == len(table.rows) else ' class="selected"' * (number == table.current)
        lines.append(f"<tr{mark}>{_cells(table, row)}</tr>")
    body = f'<table class="compact figures">{_head(table, display)}<tbody>{"".join(lines)}</tbody></table>'
    return mark_safe(f'<div class="table-wrap" tabindex="0">{body}</div>')


def for_print(table: Table, display: Display, share: float = 1) -> SafeString:
    """`share` is how much of the page's width it has."""
    room = _PAGE_WIDTH * share
    rows = _set(table, display, linked=False)
    body, total = rows[: len(table.rows)], rows[len(table.rows) :]
    needs = [_need(column, [row[index] for row in rows], display) for index, column in enumerate(table.columns)]
    # A table that is a little too wide is set smaller. In one that is wider still, words wrap; figures never do.
    scale = min(room / sum(needs), 1)
    banded = scale >= _SMALLEST and len(body) > 2
    if scale < _SMALLEST:
        figures = sum(need for need, column in zip(needs, table.columns, strict=True) if column.unit is not None)
        scale = min(0.7 * room / figures, 1) if figures else 1
        needs = _wrapped(needs, table.columns, room / scale - figures)
    if scale == 1:
        needs = _with_whole_headings(needs, table.columns, room, display)
    if banded:
        even = math.ceil(len(body) / max(round(len(body) / _BAND), 1))
        size, edges = 2 * _BAND + 2 if table.band_ends else even, [0, *(table.band_ends or [len(body)])]
        bands = [body[at : min(at + size, end)] for start, end in pairwise(edges) for at in range(start, end, size)]
        body = [["\n".join(column).rstrip("\n") for column in zip(*band, strict=True)] for band in bands]
    widths = "".join(f'<col style="width:{need / sum(needs):.1%}">' for need in needs)
    lines = [f"<tr>{_cells(table, row)}</tr>" for row in body]
    lines += [f'<tr class="total">{_cells(table, row)}</tr>' for row in total]
    kind = "figures" + " banded" * banded + " short" * (len(rows) <= 2 * _BAND)
    inside = f"{widths}{_head(table, display)}<tbody>{''.join(lines)}</tbody>"
    return mark_safe(f'<table class="{kind}" style="font-size:{_FONT_SIZE * scale:.1f}pt">{inside}</table>')


def _need(column: Column, cells: Sequence[str], display: Display) -> float:
    """The millimetres that a column takes with none of its cells wrapped."""
    heading = max(
        map(len, [*_label(column, display).split(), column.symbol.replace("_", ""), display.label(column.unit or "")])
    )
    longest = max(len(unescape(_UNSEEN.sub("", cell))) for cell in cells)
    return max(heading * _LETTER, longest * (_LETTER if column.unit is None else _DIGIT)) + _PADDING


def _label(column: Column, display: Display) -> str:
    return wording.say(column.label, display) if isinstance(column.label, Text) else strip_tags(str(column.label))


def _with_whole_headings(
    needs: Sequence[float], columns: Sequence[Column], room: float, display: Display
) -> list[float]:
    """Room to spare goes first to headings that would wrap."""
    headings = (len(f"{_label(column, display)} {column.symbol}") * _LETTER + _PADDING for column in columns)
    lacking = [max(heading - need, 0) for heading, need in zip(headings, needs, strict=True)]
    share = min(max(room - sum(needs), 0) / (sum(lacking) or 1), 1)
    return [need + share * lack for need, lack in zip(needs, lacking, strict=True)]


def _wrapped(needs: Sequence[float], columns: Sequence[Column], room: float) -> list[float]:
    """Columns of words share `room`: the narrow ones keep their width, and the wide ones have the rest equally."""
    widths = list(needs)
    wordy = sorted((index for index, column in enumerate(columns) if column.unit is None), key=needs.__getitem__)
    for done, index in enumerate(wordy):
        widths[index] = min(needs[index], room / (len(wordy) - done))
        room -= widths[index]
    return widths


def _set(table: Table, display: Display, linked: bool) -> list[list[str]]:
    rows = [
        [each if isinstance(each, Cell) else Cell(each) for each in row]
        for row in (*table.rows, *([table.total] if table.total else []))
    ]
    rows = [list(row) for row in zip(*map(_with_one_kind_of_digit, zip(*rows, strict=True)), strict=True)]
    places = [
        _decimals([row[n].value for row in rows], each.unit or "", display) if each.decimals is None else each.decimals
        for n, each in enumerate(table.columns)
    ]

    forces = [n for n, each in enumerate(table.columns) if each.unit == "kN" and each.decimals is None]
    if display.rounded and any(places[n] for n in forces):
        # Forces that are added across a row have the same precision.
        places = [max(count, 1) if n in forces else count for n, count in enumerate(places)]

    def html(cell: Cell, column: Column, decimals: int) -> str:
        content = _content(cell.value, column.unit or "", decimals, display)
        content = f"<b>{content}</b>" if cell.strong and content else content
        return format_html('<a href="{}">{}</a>', cell.url, mark_safe(content)) if linked and cell.url else content

    return [[html(*each) for each in zip(row, table.columns, places, strict=True)] for row in rows]


def _with_one_kind_of_digit(column: Sequence[Cell]) -> Sequence[Cell]:
    """Among names such as 1E, one that is just a number keeps its Latin digits too."""
    names = [cell.value for cell in column if type(cell.value) is str]
    if not wording.is_persian() or not any(_NUMBERED_NAME.fullmatch(name) for name in names):
        return column
    return [
        replace(cell, value=ltr(cell.value)) if cell.value in names and cell.value.isdecimal() else cell
        for cell in column
    ]


def _decimals(values: Sequence[Any], unit: str, display: Display) -> int:
    """The same for a whole column, so that its figures line up."""
    figures = [abs(display.value(value, unit)) for value in values if isinstance(value, int | float)]
    greatest = max(figures, default=0)
    if display.typed_unit(unit) != unit:
        return 0 if greatest >= 100 else 1
    most = 3 if greatest < 1 or not unit else 2 if greatest < 100 else 1
    least = min(filter(None, figures), default=0)
    if display.rounded and unit in ("kN/m2", "kN/m"):
        return (
            3 if unit == "kN/m2" and any(0 < each < 1 and abs(round(each, 2) - each) > 1e-9 for each in figures) else 2
        )
    if display.rounded and greatest >= 10 and unit != "m" and not (unit == "kN.m" and least < 1):
        most = 0 if greatest >= 1000 and least >= 100 else 1
    elif display.rounded and not unit and least >= 1 and greatest >= 2:
        most = 2
    exact = (places for places in range(most) if all(abs(round(each, places) - each) < 1e-9 for each in figures))
    return next(exact, most)


def _content(value: Any, unit: str, decimals: int, display: Display) -> str:
    if value is None:
        return NO_FIGURE
    if isinstance(value, int | float):
        return wording.figure(format_fixed(display.value(value, unit), decimals))
    if isinstance(value, SafeData):
        return str(value)
    html = text_html(value, display) if isinstance(value, Text) else isolate(value) if value else ""
    return wording.one_line(html)


def _cells(table: Table, row: Sequence[str]) -> str:
    return "".join(
        f"<td>{cell}</td>" if column.unit is None else f'<td class="num">{cell}</td>'
        for column, cell in zip(table.columns, row, strict=True)
    )


def _head(table: Table, display: Display) -> str:
    cells = []
    for column in table.columns:
        label = text_html(column.label, display) if isinstance(column.label, Text) else conditional_escape(column.label)
        if column.symbol:
            label = format_html('{} <span dir="ltr">{}</span>', label, subscripts(column.symbol))
        if column.url:
            label = format_html('<a href="{}">{}</a>', column.url, label)
        unit = f'<span class="unit" dir="ltr">{display.label(column.unit)}</span>' if column.unit else ""
        marks = ' class="num"' * (column.unit is not None) + f' aria-sort="{column.sorted}"' * bool(column.sorted)
        cells.append(f'<th scope="col"{marks}>{label} {unit}</th>')
    return f"<thead><tr>{''.join(cells)}</tr></thead>"
