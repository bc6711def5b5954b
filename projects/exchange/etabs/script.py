"""The text of a model as it is written: records gathered under their headings, in the order that ETABS reads."""

from __future__ import annotations

import re
from collections.abc import Iterable

from calculations.common.display import Display

_HEADINGS = {
    "PROGRAM INFORMATION": "PROGRAM",
    "CONTROLS": "UNITS TITLE2 PREFERENCE RLLF",
    "STORIES - IN SEQUENCE FROM TOP": "STORY",
    "GRIDS": "GRIDSYSTEM GRID GENGRID",
    "DIAPHRAGM NAMES": "DIAPHRAGM",
    "MATERIAL PROPERTIES": "MATERIAL",
    "FRAME SECTIONS": "FRAMESECTION",
    "SLAB PROPERTIES": "SLABPROP",
    "WALL PROPERTIES": "WALLPROP",
    "POINT COORDINATES": "POINT",
    "LINE CONNECTIVITIES": "LINE",
    "AREA CONNECTIVITIES": "AREA",
    "GROUPS": "GROUP",
    "POINT ASSIGNS": "POINTASSIGN",
    "LINE ASSIGNS": "LINEASSIGN",
    "AREA ASSIGNS": "AREAASSIGN",
    "LOAD PATTERNS": "LOADPATTERN SEISMIC",
    "POINT OBJECT LOADS": "POINTLOAD",
    "FRAME OBJECT LOADS": "LINELOAD",
    "SHELL OBJECT LOADS": "AREALOAD",
    "MASS SOURCE": "MASSSOURCE MASSSOURCELOAD",
    "LOAD CASES": "LOADCASE",
    "LOAD COMBINATIONS": "COMBO",
}
# One keyword serves under two headings.
_WRITTEN_AS = {"SLABPROP": "SHELLPROP", "WALLPROP": "SHELLPROP"}


class Bare(str):
    """A word that is written without quotes."""


class Script:
    def __init__(self, display: Display) -> None:
        self._display = display
        self._records: dict[str, list[str]] = {word: [] for words in _HEADINGS.values() for word in words.split()}

    def add(self, keyword: str, /, *values: str | float, **pairs: str | float | None) -> None:
        """A pair whose value is None is left out."""
        words = [_WRITTEN_AS.get(keyword, keyword), *map(_word, values)]
        words += [f"{key} {_word(value)}" for key, value in pairs.items() if value is not None]
        self._records[keyword].append("  " + "  ".join(words))

    def force(self, kilonewtons: float) -> float:
        """Any figure with one force in its unit. Lengths are always in metres."""
        return self._display.value(kilonewtons, "kN")

    def to_bytes(self, remarks: Iterable[str]) -> bytes:
        lines = ["$ " + re.sub("[^ -~]", "'", remark) for remark in remarks]
        for heading, keywords in _HEADINGS.items():
            if records := [record for keyword in keywords.split() for record in self._records[keyword]]:
                lines += [f"$ {heading}", *records, ""]
        return "\r\n".join([*lines, "  END", "$ END OF MODEL FILE", ""]).encode("ascii")


def is_plain(name: str) -> bool:
    """Whether a user's name can go into the file as it is."""
    return re.fullmatch(r"[A-Za-z0-9]([A-Za-z0-9 _.+-]{0,28}[A-Za-z0-9])?", name) is not None


def free_name(wanted: str, fallback: str, taken: set[str]) -> str:
    """A plain name that is not yet in `taken`, whatever its case. It is added there."""
    stem = name = wanted if is_plain(wanted) and wanted.upper() != "NONE" else fallback
    number = 1
    while name.upper() in taken:
        number += 1
        name = f"{stem}-{number}"
    taken.add(name.upper())
    return name


def _word(value: str | float) -> str:
    if isinstance(value, str):
        return value if isinstance(value, Bare) else f'"{value}"'
    return f"{round(value, 12) + 0.0:.11g}".upper()
