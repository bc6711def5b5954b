"""Opening and saving workbooks as a user's spreadsheet would."""

import io

import openpyxl


def opened(content):
    return openpyxl.load_workbook(io.BytesIO(content))


def saved(book):
    stream = io.BytesIO()
    book.save(stream)
    return stream.getvalue()


def workbook(*rows):
    book = openpyxl.Workbook()
    for row in rows:
        book.active.append(row)
    return book


def cell(sheet, row, key):
    """Of a building's sheet, whose header is its second row."""
    return sheet.cell(row, next(each.column for each in sheet[2] if f"[{key}]" in each.value))


def setting(book, key):
    return next(row[2] for row in book["Settings"].iter_rows() if row[4].value == key)
