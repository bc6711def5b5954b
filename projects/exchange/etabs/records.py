"""The lines of a text model as records: a keyword, values by position, then `KEY value` pairs."""

from __future__ import annotations

import re
from collections.abc import Collection, Iterator
from itertools import pairwise
from typing import NamedTuple

from calculations.common.text import InputError, Text
from calculations.common.units import plain_digits

MOST_LINES = 600_000
_LONGEST_LINE = 50_000
_LONGEST_NAME = 60
_LARGEST_NUMBER = 1e15
# A quote inside a name is doubled, and the space after a closing quote may be missing.
TOKEN = re.compile(r'"((?:[^"]|"")*)"|([^\s"]+)|(")')
_NUMBER = re.compile(r"[+-]?(?:[0-9]+[.,٫]?[0-9]*|[.,٫][0-9]+)(?:[eE][+-]?[0-9]{1,3})?")
_UNPRINTABLE = re.compile("[\x00-\x1f\x7f-\x9f\ufffe\uffff]")


class Token(NamedTuple):
    text: str
    quoted: bool


class Record(NamedTuple):
    line: int
    keyword: str
    tokens: tuple[Token, ...]

    def name(self, position: int = 0) -> str:
        if position >= len(self.tokens) or not self.tokens[position].text.strip():
            raise self.fault(Text("The record {keyword} is cut short. Export the model again.", keyword=self.keyword))
        return _name(self.tokens[position].text)

    def figure(self, position: int) -> float:
        return self._number(self.name(position))

    def position_of(self, key: str) -> int | None:
        return next(
            (at for at, token in enumerate(self.tokens) if not token.quoted and token.text.upper() == key), None
        )

    def word(self, *keys: str) -> str:
        """The value of the first of these keys that the record has; empty if it has none."""
        position = next((at for key in keys if (at := self.position_of(key)) is not None), None)
        if position is None or any(not token.text.strip() for token in self.tokens[position + 1 : position + 2]):
            return ""
        return self.name(position + 1)

    def flag(self, *keys: str) -> bool:
        return self.word(*keys).upper() in ("YES", "TRUE")

    def number(self, *keys: str, default: float | None = None) -> float:
        if word := self.word(*keys):
            return self._number(word)
        if default is None:
            raise self.fault(
                Text("The record {keyword} lacks {key}. Export the model again.", keyword=self.keyword, key=keys[0])
            )
        return default

    def parts(self, *keys: str) -> list[Record]:
        """A key may repeat within a line. Each part runs from one of these keys to the next."""
        starts = [at for at, token in enumerate(self.tokens) if not token.quoted and token.text.upper() in keys]
        return [self._replace(tokens=self.tokens[at:end]) for at, end in pairwise([*starts, len(self.tokens)])]

    def merged(self, other: Record, names: int) -> Record:
        """One object may take several records, each starting with the same `names`."""
        return self._replace(tokens=self.tokens + other.tokens[names:])

    def fault(self, text: Text) -> InputError:
        return _at_line(self.line, text)

    def _number(self, word: str) -> float:
        plain = plain_digits(word)
        if not _NUMBER.fullmatch(plain) or abs(value := float(re.sub("[,٫]", ".", plain))) > _LARGEST_NUMBER:
            raise self.fault(Text("“{text}” is not a number. Type one such as 2.5.", text=word))
        return value


def read_records(text: str, keywords: Collection[str]) -> Iterator[Record]:
    """Only the records asked for. The log and the comments, which hold people's names and paths, are never read."""
    lines = text.split("\n")
    if len(lines) > MOST_LINES:
        raise InputError(Text("The model has over {most} lines. Remove its mesh, or split it.", most=MOST_LINES))
    commenting = False
    for number, line in enumerate(lines, 1):
        keyword = "".join(line.split(None, 1)[:1]).partition('"')[0].upper()
        if keyword in ("STARTCOMMENTS", "ENDCOMMENTS"):
            commenting = keyword == "STARTCOMMENTS"
        elif line.strip().upper() == "$ END OF MODEL FILE" or (line.strip().upper() == "END" and not commenting):
            return
        elif ("\0" in line or not keyword.isprintable()) and not commenting and not keyword.startswith(("$", "TITLE")):
            raise _at_line(number, Text("Part of the file is wiped out. Export the model again."))
        elif keyword in keywords and not commenting:
            yield Record(number, keyword, tuple(_tokens(line, number))[1:])
    raise InputError(Text("The model stops before its END line, so part of it is missing. Export it again."))


def _tokens(line: str, number: int) -> Iterator[Token]:
    if len(line) > _LONGEST_LINE:
        raise _at_line(number, Text("The line is too long for a model. Export the model again."))
    for match in TOKEN.finditer(line):
        if match[3]:
            raise _at_line(number, Text("A quote is not closed. Export the model again."))
        yield Token(match[2], False) if match[2] else Token(match[1].replace('""', '"'), True)


def _name(text: str) -> str:
    return _UNPRINTABLE.sub("?", text.strip().replace("\xa0", " "))[:_LONGEST_NAME]


def _at_line(line: int, fault: Text) -> InputError:
    return InputError(Text("Line {line}: {fault}", line=str(line), fault=fault))
