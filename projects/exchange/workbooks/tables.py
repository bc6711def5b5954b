"""The table in a sheet: its header found wherever it is, in either language, and its cells read as people type them."""

from __future__ import annotations

import re
from collections.abc import Collection, Iterable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, field
from typing import Any, NamedTuple, TypeVar

from django.conf import settings
from django.utils import translation
from openpyxl.utils import get_column_letter

from calculations.common.text import InputError, Text, search_form
from calculations.common.units import parse_quantity, plain_digits, unit_factor
from calculations.problems import BuildingError, Problem
from calculations.reading import MOST_FAULTS
from calculations.schema.base import read_quantity
from projects.exchange.workbooks.files import Percentage, Row, Sheet, Unusable

Value = TypeVar("Value")

_DEEPEST_HEADER = 30
_KEY = re.compile(r"\[([\w.]+)\]\s*$")
_UNIT = re.compile(r"[(\[]([^()\[\]]{1,40})[)\]]\s*$")
_DOTTED_THOUSANDS = re.compile(r"[+-]?[1-9][0-9]{0,2}\.[0-9]{3}(?![0-9,])")
_YES = {"yes", "y", "true", "1", "x", "✓", "بله", "بلی", "آری", "دارد", "درست"}
_NO = {"no", "n", "false", "0", "-", "خیر", "نه", "ندارد", "نادرست"}
_REMARKS = {"note", "notes", "comment", "comments", "remarks", "یادداشت", "توضیحات", "ملاحظات"}


def folded(words: str) -> str:
    return re.sub(r"[_:*-]", "", search_form(plain_digits(words)))


def spellings(*labels: Any) -> set[str]:
    """Each label, which may be a lazy translation, folded in every language."""
    found = set()
    for language, _ in settings.LANGUAGES:
        with translation.override(language):
            found |= {folded(str(label)) for label in labels}
    return found


def stated_key(cell: Any) -> str | None:
    """Our own titles and headers end with a key in brackets, which outlives any change of wording."""
    match = _KEY.search(cell) if isinstance(cell, str) else None
    return match[1] if match else None


def is_remark(name: str) -> bool:
    return name.startswith("#") or folded(name) in _REMARKS


class Faults:
    """Gathers every fault of a file, each with its place."""

    def __init__(self) -> None:
        self._problems: list[Problem] = []

    def add(self, text: Text, sheet: str = "", row: int | None = None, column: str = "") -> None:
        if column:
            text = Text("{key}: {fault}", key=column, fault=text)
        if row and sheet:
            text = Text("Sheet “{sheet}”, row {row}: {fault}", sheet=sheet, row=str(row), fault=text)
        elif row:
            text = Text("Row {row}: {fault}", row=str(row), fault=text)
        elif sheet:
            text = Text("Sheet “{sheet}”: {fault}", sheet=sheet, fault=text)
        self._problems.append(Problem("error", text))

    @contextmanager
    def at(self, sheet: str, row: int | None = None, column: str = "") -> Iterator[None]:
        try:
            yield
        except InputError as error:
            self.add(error.text, sheet, row, column)

    def raise_any(self) -> None:
        if self._problems:
            raise BuildingError(self._problems[:MOST_FAULTS])


class Heading(NamedTuple):
    position: int
    title: str
    unit: str | None


@dataclass
class Table:
    sheet: Sheet
    header: Row
    headings: dict[str, Heading] = field(default_factory=dict)
    strangers: list[Heading] = field(default_factory=list)  # not known, or a second time
    twice: list[Heading] = field(default_factory=list)

    def rows(self, faults: Faults) -> Iterator[tuple[int, dict[str, Any]]]:
        """The cells that are not empty, by key. A header that is printed again, as on each page, is passed over."""
        for heading in self.twice:
            faults.add(
                Text("The column “{name}” is there twice. Keep one.", name=heading.title), *self.place(self.header)
            )
        for row in self.sheet.rows:
            if row.number <= self.header.number or row.cells == self.header.cells:
                continue
            titled = [at < len(self.header.cells) and self.header.cells[at] is not None for at in range(len(row.cells))]
            loose = [at for at, cell in enumerate(row.cells) if cell is not None and not titled[at]]
            if loose and not (loose == [0] and self.header.cells[0] is None):
                text = Text(
                    "Column {letter} has a value and no header. Move the value; in a CSV file, put quotes round any "
                    "value that holds the delimiter.",
                    letter=get_column_letter(loose[-1] + 1),
                )
                faults.add(text, *self.place(row))
                continue
            cells = {key: row.cells[at] for key, (at, _, _) in self.headings.items() if at < len(row.cells)}
            if cells := {key: cell for key, cell in cells.items() if cell is not None}:
                yield row.number, cells

    def place(self, row: Row) -> tuple[str, int]:
        return self.sheet.name, row.number


def find_table(sheets: Iterable[Sheet], columns: Mapping[str, Collection[str]]) -> Table | None:
    """`columns` gives the folded names of each. The header is the first row that has the most of them."""
    keys = {name: key for key, names in columns.items() for name in names} | {folded(key): key for key in columns}
    tables = (_headed_by(sheet, row, keys) for sheet in sheets for row in sheet.rows[:_DEEPEST_HEADER])
    best = max(tables, key=lambda table: len(table.headings), default=None)
    return best if best and best.headings else None


def _headed_by(sheet: Sheet, row: Row, keys: Mapping[str, str]) -> Table:
    table = Table(sheet, row)
    for position, cell in enumerate(row.cells):
        title = " ".join(str(cell).split())[:200] if cell is not None else ""
        stated = keys.get(folded(stated_key(title) or ""))
        title = _KEY.sub("", title).strip() or title if stated else title
        unit = None if folded(title) in keys else _UNIT.search(title)
        key = stated or keys.get(folded(title[: unit.start()] if unit else title))
        heading = Heading(position, title, unit[1].strip() if unit else None)
        if key in table.headings:
            table.twice.append(heading)
        elif key:
            table.headings[key] = heading
        elif title and not is_remark(title):
            table.strangers.append(heading)
    return table


def as_text(cell: Any) -> str:
    if isinstance(cell, Unusable):
        raise InputError(cell.why)
    if isinstance(cell, bool):
        return str(cell).upper()
    return cell if isinstance(cell, str) else f"{cell:.15g}"


def as_number(cell: Any, unit: str, gravity: float, typed: str | None = None, delimiter: str = "") -> float:
    """In the engine's `unit`. A bare figure is in the unit `typed` in its header, if there is one."""
    if isinstance(cell, Percentage) and unit == "%":
        return read_quantity(float(f"{cell * 100:.15g}"), unit)
    if isinstance(cell, int | float) and not isinstance(cell, bool):
        value = read_quantity(cell, unit) * (unit_factor(typed, unit, gravity) if typed and unit else 1)
    else:
        text = plain_digits(as_text(cell)).removeprefix("'")
        # Where lists are separated by semicolons, a point often groups thousands.
        if delimiter == ";" and (match := _DOTTED_THOUSANDS.match(text)):
            whole, decimal = match[0].replace(".", ""), f"{match[0]}0"
            raise InputError(
                Text(
                    "“{text}” could mean {whole} or {decimal}. Type the one you mean.",
                    text=text,
                    whole=whole,
                    decimal=decimal,
                )
            )
        is_share = not unit and text.endswith("%")
        value = (
            parse_quantity(text, "%") / 100
            if is_share
            else parse_quantity(text, unit, gravity, typed if unit else None)
        )
    return float(f"{value:.15g}") if typed not in (None, unit) else value


def as_flag(cell: Any) -> bool:
    word = search_form(plain_digits(as_text(cell)))
    if word not in {search_form(each) for each in _YES | _NO}:
        raise InputError(Text("“{text}” is neither yes nor no. Type one of them.", text=as_text(cell)[:80]))
    return word not in {search_form(each) for each in _NO}


def as_choice(cell: Any, choices: Mapping[Value, Collection[str]]) -> Value:
    """`choices` gives each one's other names, folded."""
    word = search_form(plain_digits(as_text(cell)))
    word = re.sub(r"(?<=[0-9])[.,/٫]0+$", "", word)
    for choice in choices:
        if word == search_form(str(choice)):
            return choice
    for choice, names in choices.items():
        if folded(word) in names:
            return choice
    raise InputError(Text("Give one of: {choices}.", choices=", ".join(map(str, choices))))
