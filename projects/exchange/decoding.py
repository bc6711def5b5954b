"""The bytes of a text file to text, however Windows or a spreadsheet saved them, and the limit on a file's size."""

from __future__ import annotations

import codecs
import re

from calculations.common.text import InputError, Text
from calculations.reading import LARGEST_FILE

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32-le"),
    (codecs.BOM_UTF32_BE, "utf-32-be"),
    (codecs.BOM_UTF16_LE, "utf-16-le"),
    (codecs.BOM_UTF16_BE, "utf-16-be"),
    (codecs.BOM_UTF8, "utf-8"),
)
_NOT_PERSIAN = re.compile("[^\\x00-\\x7f\\u0600-\\u06ff\\u200c-\\u201d\\xa0«»²³°×·•…]")
_OPENING = 200
_OLD_OFFICE_FILE = bytes.fromhex("d0cf11e0")
# Windows-1256 has no Persian yeh, so Windows writes the Arabic one in its place.
PERSIAN_LETTERS = str.maketrans("يك", "یک")


def check_size(content: bytes) -> None:
    if len(content) > LARGEST_FILE:
        raise InputError(Text("The file is over {most} MB. Split the building.", most=LARGEST_FILE >> 20))
    if not content.strip():
        raise InputError(Text("The file is empty. Check that it was saved in full."))


def is_workbook(content: bytes) -> bool:
    if content.startswith(_OLD_OFFICE_FILE):
        raise InputError(Text("This is an old .xls file, or has a password. Save it as .xlsx with no password."))
    return content.startswith(b"PK\x03\x04")


def decode(content: bytes, lenient: bool = False) -> str:
    """Text that is in no Unicode form is taken as Windows-1256. Line ends become `\\n`.

    Unless `lenient`, it must then read as Persian: another code page would pass as nonsense. If `lenient`, it may
    also have NULs after its opening, as the log of a model does.
    """
    check_size(content)
    text = content.decode(encoding := encoding_of(content))
    if encoding == "cp1256":
        text = text.translate(PERSIAN_LETTERS)
        if not lenient and _NOT_PERSIAN.search(text):
            raise InputError(Text("The file is in a code page other than Persian. Save it again as UTF-8."))
    text = text.rstrip("\x00\x1a").lstrip("\ufeff")
    if "\x00" in (text[:_OPENING] if lenient else text):
        raise InputError(Text("This is not a text file or an .xlsx workbook. Save it again as one of those."))
    return text.replace("\r\n", "\n").replace("\r", "\n")


def encoding_of(content: bytes) -> str:
    """One in which it decodes, and encodes again to the same bytes. A byte-order mark becomes a character."""
    marked = next((encoding for mark, encoding in _MARKS if content.startswith(mark)), None) or _unmarked_utf16(content)
    try:
        content.decode(marked or "utf-8")
    except UnicodeDecodeError:
        if marked or _is_mostly_utf8(content):
            raise InputError(Text("The file's text is damaged, or mixes encodings. Save it again as UTF-8.")) from None
        return "cp1256"
    return marked or "utf-8"


def _unmarked_utf16(content: bytes) -> str | None:
    even, odd = content[:4000:2].count(0), content[1:4000:2].count(0)
    if max(even, odd) <= 10 * min(even, odd) + min(len(content), 4000) // 40:
        return None
    return "utf-16-le" if odd > even else "utf-16-be"


def _is_mostly_utf8(content: bytes) -> bool:
    text = content.decode(errors="replace")
    damaged = text.count("\ufffd")
    return sum(not letter.isascii() for letter in text) > 4 * damaged
