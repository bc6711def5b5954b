"""A model's file as lines to edit. Those that are not touched are written back byte for byte."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Iterable, Sequence
from typing import NamedTuple, TypeAlias

from projects.exchange.decoding import encoding_of
from projects.exchange.etabs.records import TOKEN, Record, read_records
from projects.exchange.etabs.script import Bare

Value: TypeAlias = str | float

# In the order that ETABS reads them: each heading, with the records that may come under it.
_SECTIONS = {
    "": "STORY POINT LINE AREA POINTASSIGN LINEASSIGN AREAASSIGN",
    "LOAD PATTERNS|STATIC LOADS": "LOADPATTERN SEISMIC WIND WINDEXPOSURE",
    "POINT OBJECT LOADS": "POINTLOAD",
    "FRAME OBJECT LOADS|LINE OBJECT LOADS": "LINELOAD",
    "SHELL UNIFORM LOAD SETS": "SHELLUNIFORMLOADSET",
    "SHELL OBJECT LOADS|AREA OBJECT LOADS": "AREALOAD",
    "ANALYSIS OPTIONS": "ACTIVEDOF PDELTA MASSOPTIONS",
    "MASS SOURCE": "MASSSOURCE MASSSOURCELOAD",
    "LOAD CASES": "LOADCASE",
    "LOAD COMBINATIONS": "COMBO",
}
_NAMING = ("STORY", "POINT", "LINE", "AREA", "LOADPATTERN", "LOADCASE", "MASSSOURCE")
_FIRST_WITH_PATTERNS, _FIRST_WITH_MASS_SOURCES = 10, 15


class Entry(NamedTuple):
    """A record to write."""

    keyword: str
    words: tuple[Value, ...]


def entry(keyword: str, /, *values: Value, **pairs: Value | None) -> Entry:
    """A pair whose value is None is left out."""
    keyed = (word for key, value in pairs.items() if value is not None for word in (Bare(key), value))
    return Entry(keyword, (*values, *keyed))


class Document:
    """Version 9 calls a pattern a load case. Here it is a LOADPATTERN, as in later versions."""

    def __init__(self, content: bytes) -> None:
        self._encoding = encoding_of(content)
        self._lines: list[str] = re.findall(r"[^\r\n]*(?:\r\n|\r|\n)|[^\r\n]+", content.decode(self._encoding))
        self._newline = self._lines[0][len(self._lines[0].rstrip("\r\n")) :] or "\n"
        self.text = "\n".join(line.rstrip("\r\n") for line in self._lines).rstrip("\x00\x1a").lstrip("\ufeff")
        self.records: defaultdict[str, list[Record]] = defaultdict(list)
        for record in read_records(self.text, {"PROGRAM", *" ".join(_SECTIONS.values()).split()}):
            self.records[record.keyword].append(record)
        stated = re.match("[0-9]+", "".join(record.word("VERSION") for record in self.records["PROGRAM"][:1]))
        version = int(stated[0]) if stated else _FIRST_WITH_MASS_SOURCES
        self.is_old = not self.records["LOADPATTERN"] and (
            bool(self.records["LOADCASE"]) or version < _FIRST_WITH_PATTERNS
        )
        self.has_mass_options = not self.records["MASSSOURCE"] and (
            self.is_old or bool(self.records["MASSOPTIONS"]) or version < _FIRST_WITH_MASS_SOURCES
        )
        if self.is_old:
            self.records["LOADPATTERN"] = self.records.pop("LOADCASE", [])
        self._spellings = {each.name(): each.tokens[0].text for word in _NAMING for each in self.records[word]}
        figures = (
            token.text for word in ("STORY", "POINT") for each in self.records[word] for token in each.tokens[1:]
        )
        self._point = "," if any(re.fullmatch("-?[0-9]+,[0-9]+", figure) for figure in figures) else "."
        self._edited: dict[int, str] = {}
        self._added: defaultdict[str, list[str]] = defaultdict(list)

    @property
    def removed_count(self) -> int:
        return len(self._edited)

    @property
    def added_count(self) -> int:
        return sum(map(len, self._added.values())) + sum(text.count(self._newline) for text in self._edited.values())

    def add(self, entries: Iterable[Entry]) -> None:
        for each in entries:
            self._added[each.keyword].append(self._written(each))

    def swap(self, record: Record, entries: Iterable[Entry] = ()) -> None:
        """These take its place in the file."""
        self._edited[record.line] = "".join(map(self._written, entries))

    def replace(self, records: Iterable[Record], entries: Iterable[Entry]) -> None:
        """A record that already says what an entry does is left where it is."""
        standing: defaultdict[tuple[str, ...], list[Record]] = defaultdict(list)
        for record in records:
            standing[_gist(self._lines[record.line - 1])].append(record)
        for each in entries:
            if same := standing[_gist(self._written(each))]:
                same.pop()
            else:
                self.add([each])
        for left in standing.values():
            for record in left:
                self.swap(record)

    def says(self, records: Sequence[Record], entries: Sequence[Entry]) -> bool:
        """Whether the two are the same, in the same order."""
        return [_gist(self._lines[each.line - 1]) for each in records] == [
            _gist(self._written(each)) for each in entries
        ]

    def set_values(self, record: Record, **values: Value) -> None:
        """The rest of its line is kept. A key that it lacks is added."""
        line = self._edited.get(record.line, self._lines[record.line - 1])
        for key, value in values.items():
            tokens, word = list(TOKEN.finditer(line)), self._word(value)
            at = next((at for at, token in enumerate(tokens[:-1]) if token[0].upper() == key), None)
            if at is None:
                line = f"{line[: tokens[-1].end()]}  {key} {word}{line[tokens[-1].end() :]}"
            elif _gist(tokens[at + 1][0].upper()) != _gist(word.upper()):
                line = line[: tokens[at + 1].start()] + word + line[tokens[at + 1].end() :]
        if line != self._lines[record.line - 1]:
            self._edited[record.line] = line

    def to_bytes(self) -> bytes:
        after: defaultdict[int, list[str]] = defaultdict(list)
        last = 0
        for headings, keywords in _SECTIONS.items():
            lines = [each.line for word in keywords.split() for each in self.records[word]]
            start = self._heading(headings) if headings and not lines else None
            last = start or (min(lines) - 1 if lines else last)
            if not (lines or start) and any(self._added[word] for word in keywords.split()):
                after[last] += [self._newline, f"$ {headings.split('|')[-self.is_old]}{self._newline}"]
            for word in keywords.split():
                last = max([last, *(each.line for each in self.records[word])])
                after[last] += self._added[word]
        parts = (self._edited.get(number, line) + "".join(after[number]) for number, line in enumerate(self._lines, 1))
        return "".join(parts).encode(self._encoding)

    def _heading(self, headings: str) -> int | None:
        """One that comes after the model's objects and patterns, and before its log."""
        first = max(
            each.line for word in ("STORY", "LINEASSIGN", "AREAASSIGN", "LOADPATTERN") for each in self.records[word]
        )
        for number, line in enumerate(self._lines[first:], first + 1):
            if (title := line.strip().upper()) in ("STARTCOMMENTS", "END", "$ END OF MODEL FILE"):
                break
            if re.fullmatch(rf"\$\s*({headings})", title):
                return number
        return None

    def _written(self, each: Entry) -> str:
        keyword = "LOADCASE" if self.is_old and each.keyword == "LOADPATTERN" else each.keyword
        line = f"  {keyword}"
        for before, word in zip(("", *each.words), each.words, strict=False):
            line += (" " if isinstance(before, Bare) else "  ") + self._word(word)
        return line + self._newline

    def _word(self, value: Value) -> str:
        if isinstance(value, Bare):
            return value
        if isinstance(value, str):
            return '"{}"'.format(self._spellings.get(value, value).replace('"', '""'))
        return f"{value + 0.0:.7g}".upper().replace(".", self._point)


def _gist(line: str) -> tuple[str, ...]:
    """What a line says, whatever its spaces and its last digits."""

    def plain(word: str) -> str:
        try:
            return f"{float(word.replace(',', '.')):.5g}"
        except ValueError:
            return word

    return tuple(plain(token[0]) for token in TOKEN.finditer(line))
