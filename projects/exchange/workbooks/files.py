"""A workbook or a CSV file as sheets of cells, within limits."""

from __future__ import annotations

import csv
import io
import re
import warnings
import zipfile
from collections.abc import Iterator
from typing import Any, NamedTuple

import openpyxl
from openpyxl.cell.read_only import EMPTY_CELL
from openpyxl.utils import range_boundaries

from calculations.common.text import InputError, Text
from projects.exchange.decoding import check_size, decode

LARGEST_UNPACKED = 96 * 2**20
MOST_ROWS = 100_000
MOST_COLUMNS = 100
_MOST_SHEETS = 100
_MOST_EMPTY_ROWS = 3_000_000
_DELIMITERS = ",;\t|؛،"
_FORMULA = re.compile(rb"<(\w+:)?f[ >/]")
_MERGED = re.compile(rb'mergeCell ref="([A-Z]{1,3}[0-9]{1,7}:[A-Z]{1,3}[0-9]{1,7})"')
_INVISIBLE = re.compile("^[\\s\u200b\u200e\u200f\u202a-\u202e\u2066-\u2069\ufeff]+")


class Percentage(float):
    """A cell that shows 30% and holds 0.3."""


class Unusable(NamedTuple):
    """A cell that cannot be read as anything. It is a fault only if its column is wanted."""

    why: Text


class Row(NamedTuple):
    number: int
    cells: list[Any]  # None where empty


class Sheet(NamedTuple):
    name: str  # empty for a CSV file
    rows: list[Row]  # without the empty ones
    delimiter: str = ""


def read_workbook(content: bytes) -> list[Sheet]:
    check_size(content)
    try:
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            if sum(part.file_size for part in archive.infolist()) > LARGEST_UNPACKED:
                text = Text(
                    "The workbook unpacks to over {most} MB. Delete what is not needed.", most=LARGEST_UNPACKED >> 20
                )
                raise InputError(text)
            sheets = (name for name in archive.namelist() if name.endswith(".xml"))
            has_formulas = any(_FORMULA.search(archive.read(name)) for name in sheets)
        with warnings.catch_warnings(action="ignore"):
            return list(_sheets(content, _formulas(content) if has_formulas else set()))
    except InputError:
        raise
    except Exception:  # openpyxl has no error of its own for a damaged file: it lets through whatever went wrong
        raise InputError(Text("The file cannot be opened as a workbook. Save it again as .xlsx.")) from None


def read_csv(content: bytes) -> list[Sheet]:
    """The file as it reads with each delimiter that it might have. The header then shows which is right."""
    text, sheets, fault = decode(content), [], None
    if text.count("\n") > _MOST_EMPTY_ROWS:
        raise _too_many_rows()
    for delimiter in [each for each in _DELIMITERS if each in text] or ",":
        reader = csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=True)
        rows = []
        try:
            for number, cells in enumerate(reader, 1):
                if row := _row(number, [trimmed(cell) or None for cell in cells]):
                    rows.append(row)
                if len(rows) > MOST_ROWS:
                    raise _too_many_rows()
        except csv.Error:
            fault = Text(
                "Line {line}: {fault}", line=str(reader.line_num), fault=Text("A quote is not closed. Close it.")
            )
        else:
            sheets.append(Sheet("", rows, delimiter))
    if fault and not sheets:
        raise InputError(fault)
    return sheets


def trimmed(text: str) -> str:
    return _INVISIBLE.sub("", _INVISIBLE.sub("", text)[::-1])[::-1]


def _merged_down(sheet: Any) -> dict[tuple[int, int], int]:
    """The last row of each merged range, by its first row and column. A streamed sheet does not list them."""
    with sheet._get_source() as source:
        ranges = (range_boundaries(match.decode()) for match in _MERGED.findall(source.read()))
    return {(top or 0, left or 0): bottom or 0 for left, top, _, bottom in ranges if bottom != top}


def _rows_of_cells(content: bytes, data_only: bool) -> Iterator[tuple[str, int, tuple[Any, ...]]]:
    book = openpyxl.load_workbook(io.BytesIO(content), read_only=True, data_only=data_only, keep_links=False)
    if len(book.worksheets) > _MOST_SHEETS:
        raise InputError(Text("The workbook has over {most} sheets. Delete what is not needed.", most=_MOST_SHEETS))
    passed = 0
    for sheet in book.worksheets:
        sheet.reset_dimensions()  # some programs state too small a range
        merged = _merged_down(sheet)
        held: dict[int, tuple[Any, int]] = {}  # by column: a merged cell, and its last row
        for number, cells in enumerate(sheet.iter_rows(), 1):
            passed += 1 + len(cells) // MOST_COLUMNS * MOST_COLUMNS
            if passed > _MOST_EMPTY_ROWS:
                raise _too_many_rows()
            if merged and any(cell.value is not None for cell in cells):
                held = {column: each for column, each in held.items() if each[1] >= number}
                padded: list[Any] = [*cells, *[EMPTY_CELL] * (max(held, default=0) - len(cells))]
                cells = tuple(held[at][0] if at in held else cell for at, cell in enumerate(padded, 1))
                held |= {at: (cell, merged[number, at]) for at, cell in enumerate(cells, 1) if (number, at) in merged}
            if cells:
                yield sheet.title, number, cells


def _formulas(content: bytes) -> set[tuple[str, int, int]]:
    return {
        (name, number, column)
        for name, number, cells in _rows_of_cells(content, data_only=False)
        for column, cell in enumerate(cells)
        if cell.data_type == "f"
    }


def _sheets(content: bytes, formulas: set[tuple[str, int, int]]) -> Iterator[Sheet]:
    sheets: dict[str, list[Row]] = {}
    count = 0
    for name, number, cells in _rows_of_cells(content, data_only=True):
        values = [_value(cell, (name, number, column) in formulas) for column, cell in enumerate(cells)]
        if row := _row(number, values):
            sheets.setdefault(name, []).append(row)
            if (count := count + 1) > MOST_ROWS:
                raise _too_many_rows()
    return (Sheet(name, rows) for name, rows in sheets.items())


def _value(cell: Any, is_formula: bool) -> Any:
    value = cell.value
    if value is None and is_formula and cell.data_type == "n":
        return Unusable(Text("The formula has no saved result. Open the workbook in Excel and save it again."))
    if cell.data_type == "e":
        return Unusable(Text("The cell holds the error {error}. Mend its formula.", error=str(value)))
    if isinstance(value, str):
        return trimmed(value) or None
    if value is None or isinstance(value, bool):
        return value
    if isinstance(value, int | float):
        return Percentage(value) if "%" in re.sub(r'"[^"]*"|\\.', "", cell.number_format or "") else value
    return Unusable(Text("Excel has turned this into a date. Format the cell as text, and type it again."))


def _row(number: int, cells: list[Any]) -> Row | None:
    while cells and cells[-1] is None:
        cells.pop()
    if len(cells) > MOST_COLUMNS:
        raise InputError(
            Text("Row {row} has over {most} columns. Delete what is not needed.", row=str(number), most=MOST_COLUMNS)
        )
    return Row(number, cells) if cells else None


def _too_many_rows() -> InputError:
    return InputError(Text("The file has over {most} rows. Delete what is not needed.", most=MOST_ROWS))
