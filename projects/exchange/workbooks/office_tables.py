"""An office's table from a CSV file or a workbook, and as a workbook."""

from __future__ import annotations

import re
import unicodedata
from typing import Any, NamedTuple

from calculations.common.text import Amount, InputError, Text
from projects.exchange.decoding import PERSIAN_LETTERS, is_workbook
from projects.exchange.office_tables import MASS_UNITS, Column, OfficeTable, Values
from projects.exchange.workbooks.files import read_csv, read_workbook
from projects.exchange.workbooks.tables import (
    Faults,
    Table,
    as_choice,
    as_number,
    as_text,
    find_table,
    folded,
    is_remark,
    spellings,
)
from projects.exchange.workbooks.writing import TEXT, Book, Header
from projects.models.offices import Office

MOST_ROWS = 5000
_LONGEST_NAME = 80
_TOTALS = {"total", "totals", "sum", "grandtotal", "جمع", "جمعکل", "مجموع"}


class Reading(NamedTuple):
    rows: list[tuple[int, Values]]  # with their numbers in the file
    passed_over: list[str]  # columns and sheets


def read_table(table: OfficeTable, content: bytes, edition: str, gravity: float) -> Reading:
    """`edition` is for rows that name none. Raises `InputError`, or `BuildingError` with every faulty row."""
    sheets = read_workbook(content) if is_workbook(content) else read_csv(content)
    names = {column.key: spellings(column.label, *column.aliases) for column in table.columns}
    found = find_table([sheet for sheet in sheets if not is_remark(sheet.name)], names)
    for column in table.columns:
        if column.required and not (found and column.key in found.headings):
            text = Text(
                "No column is headed “{name}”. Add that header, or start from the template.", name=str(column.label)
            )
            raise InputError(text)
    assert found is not None
    faults, rows = Faults(), []
    seen: dict[tuple[str, str], int] = {}
    for number, cells in found.rows(faults):
        values = _read_row(table, found, cells, gravity, faults, number)
        if values is None:
            continue
        if table.has_editions:
            values["edition"] = values["edition"] or edition
        if (first := seen.setdefault(table.identity(values), number)) != number:
            faults.add(Text("Row {row} has the same name. Keep one of them.", row=str(first)), found.sheet.name, number)
        rows.append((number, values))
    faults.raise_any()
    if not 0 < len(rows) <= MOST_ROWS:
        raise InputError(Text("The table must have from 1 to {most} rows under its header.", most=MOST_ROWS))
    others = [sheet.name for sheet in sheets if sheet.name != found.sheet.name]
    return Reading(rows, [heading.title for heading in found.strangers] + others)


def write_table(table: OfficeTable, office: Office) -> bytes:
    """With no rows, it is the template."""
    headers = [
        Header(
            column.heading,
            TEXT if column.unit is None else "General",
            list(map(str, column.choices)),
        )
        for column in table.columns
    ]
    book = Book()
    book.add(str(table.title), headers, [list(table.values_of(row).values()) for row in table.rows(office)], frozen=1)
    return book.to_bytes()


def _read_row(
    table: OfficeTable, found: Table, cells: Values, gravity: float, faults: Faults, number: int
) -> Values | None:
    """None for a row with a fault."""
    values: Values = {}
    for column in (column for column in table.columns if column.choices is not MASS_UNITS):
        heading = found.headings.get(column.key)
        with faults.at(found.sheet.name, number, heading.title if heading else ""):
            if column.key not in cells and column.required:
                raise InputError(Text("This is missing. Add it."))
            if column.key not in cells:
                values[column.key] = column.default
            elif column.unit in MASS_UNITS:
                mass, unit = _mass(cells, found, gravity)
                _check_range(column, mass, unit)
                values |= {"value": mass, "unit": unit}
            else:
                values[column.key] = _read_cell(column, cells[column.key], found, gravity)
    return values if len(values) == len(table.columns) else None


def _read_cell(column: Column, cell: Any, found: Table, gravity: float) -> Any:
    if column.choices:
        return as_choice(cell, {key: spellings(label) for key, label in column.choices.items()})
    if column.unit:
        value = as_number(cell, column.unit, gravity, found.headings[column.key].unit, found.sheet.delimiter)
        _check_range(column, value, column.unit)
        return value
    name = as_text(cell)
    if found.sheet.delimiter and "\n" in name:
        raise InputError(Text("The text runs over several lines. Join them, or close its quote."))
    name = " ".join(unicodedata.normalize("NFC", name).split()).translate(PERSIAN_LETTERS)
    if len(name) > _LONGEST_NAME:
        raise InputError(Text("The text is too long. Keep it to {most} characters.", most=_LONGEST_NAME))
    if "??" in name or "\ufffd" in name or not re.sub("[\u200c-\u200f]", "", name).isprintable():
        raise InputError(Text("The name has lost its letters. Save the file again as CSV UTF-8 or as a workbook."))
    if folded(name) in _TOTALS:
        raise InputError(Text("This is a row of totals. Delete it."))
    return name


def _mass(cells: Values, found: Table, gravity: float) -> tuple[float, str]:
    """A material is given for each m³ or for each m². The unit is in its cell, its own column, or the header."""
    typed = as_text(cells["unit"]) if "unit" in cells else found.headings["value"].unit
    cell, delimiter, readings, faults = cells["value"], found.sheet.delimiter, [], []
    for unit, through, factor in (("kg/m3", "kg/m3", 1), ("kg/m2", "kN/m2", 1000 / gravity)):
        try:
            readings.append((float(f"{as_number(cell, through, gravity, typed, delimiter) * factor:.12g}"), unit))
        except InputError as error:
            faults.append(error)
    if len(readings) > 1:
        raise InputError(Text("Say whether this is kg/m3 or kg/m2: in a column headed Unit, or after the figure."))
    if not readings:
        raise faults[0]
    return readings[0]


def _check_range(column: Column, value: float, unit: str) -> None:
    if not column.least <= value <= column.most:
        text = Text(
            "{value} is not between {least} and {most}. Check it, and put its unit in the header, in brackets.",
            value=Amount(value, unit),
            least=Amount(column.least, unit),
            most=Amount(column.most, unit),
        )
        raise InputError(text)
