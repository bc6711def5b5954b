"""Workbooks as we write them: figures as numbers, text as text, a frozen header, and right to left in Persian."""

from __future__ import annotations

import io
import re
from collections.abc import Sequence
from copy import copy
from typing import Any, NamedTuple

import openpyxl
from django.utils.translation import get_language_bidi
from openpyxl.cell import WriteOnlyCell
from openpyxl.styles import Alignment, Font, PatternFill
from openpyxl.utils import get_column_letter
from openpyxl.worksheet.datavalidation import DataValidation

CONTENT_TYPE = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"
TEXT = "@"
_LONGEST_SHEET_NAME = 31
_WIDEST = 60
_LONGEST_LIST = 250
_HEADER = {
    "font": Font(bold=True),
    "fill": PatternFill("solid", fgColor="E8EEF4"),
    "alignment": Alignment(horizontal="center", vertical="center", wrap_text=True),
}


class Header(NamedTuple):
    title: str
    format: str = "General"
    choices: Sequence[str] = ()


class Book:
    def __init__(self) -> None:
        self._book = openpyxl.Workbook(write_only=True)
        self._book.properties.creator = "Loadsite"
        self._styles: dict[tuple[str, bool], Any] = {}

    def add(
        self, name: str, headers: Sequence[Header], rows: Sequence[Sequence[Any]], title: str = "", frozen: int = 0
    ) -> None:
        """`frozen` columns stay in view, as the header does."""
        sheet = self._book.create_sheet(self._free_name(name))
        first = 3 if title else 2
        sheet.sheet_view.rightToLeft = get_language_bidi()
        sheet.freeze_panes = f"{get_column_letter(frozen + 1)}{first}"
        sheet.print_title_rows = f"1:{first - 1}"
        if rows:
            sheet.auto_filter.ref = f"A{first - 1}:{get_column_letter(len(headers))}{first - 1 + len(rows)}"
        lines = 1
        for at, header in enumerate(headers):
            letter, parts = get_column_letter(at + 1), header.title.split("\n")
            texts = [len(row[at]) for row in rows[:300] if isinstance(row[at], str)]
            width = min(max(*(min(len(part), 22) for part in parts), *texts, 8) + 4, _WIDEST)
            lines = max(lines, sum(-(-len(part) // (width - 4)) for part in parts))
            sheet.column_dimensions[letter].width = width
            # Rows typed later take the column's format, so that Excel does not make a date of 1/2.
            sheet.column_dimensions[letter].number_format = header.format
            if 0 < len(listed := ",".join(header.choices)) < _LONGEST_LIST:
                choices = DataValidation(type="list", formula1=f'"{listed}"', allow_blank=True)
                choices.add(f"{letter}{first}:{letter}{first + len(rows) + 1000}")
                sheet.data_validations.append(choices)
        sheet.row_dimensions[first - 1].height = 16 * lines + 6
        if title:
            sheet.append([_styled(sheet, title, font=Font(bold=True, size=13))])
        sheet.append([_styled(sheet, header.title, **_HEADER) for header in headers])
        for row in rows:
            sheet.append([self._cell(sheet, value, header) for value, header in zip(row, headers, strict=True)])

    def to_bytes(self) -> bytes:
        stream = io.BytesIO()
        self._book.save(stream)
        return stream.getvalue()

    def _cell(self, sheet: Any, value: Any, header: Header) -> Any:
        if value is None or value == "":
            return None
        is_text = isinstance(value, str)
        key = TEXT if is_text else "General" if header.format == TEXT else header.format, is_text and value[0] in "=+-@"
        if key not in self._styles:
            # The prefix keeps it text even after someone edits the cell.
            self._styles[key] = _styled(sheet, None, number_format=key[0], quotePrefix=key[1])._style
        return _styled(sheet, value, _style=copy(self._styles[key]))

    def _free_name(self, wanted: str) -> str:
        stem = name = re.sub(r"[\\/*?:\[\]]", " ", wanted).strip("' ")[:_LONGEST_SHEET_NAME]
        number = 1
        while name.lower() in map(str.lower, self._book.sheetnames):
            number += 1
            name = f"{stem[: _LONGEST_SHEET_NAME - 3]} {number}"
        return name


_NOT_IN_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


def _styled(sheet: Any, value: Any, **style: Any) -> Any:
    cell = WriteOnlyCell(sheet, _NOT_IN_XML.sub(" ", value) if isinstance(value, str) else value)
    if isinstance(value, str):
        cell.data_type = "s"  # never a formula or an error value, whatever it starts with
    for name, part in style.items():
        setattr(cell, name, part)
    return cell
