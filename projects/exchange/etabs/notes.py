"""What an import, or the loading of a model, has to say. Equal notes on many objects and storeys are one."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import Literal, TypeAlias, get_args

from calculations.common.text import Amount, Text

Kind: TypeAlias = Literal["nowhere", "check", "unpaired", "changed", "left_out", "kept", "mended"]
_MOST_OBJECTS, _MOST_STOREYS = 8, 3


@dataclass
class Note:
    kind: Kind
    text: Text
    labels: dict[str, None] = field(default_factory=dict)
    storeys: dict[str, None] = field(default_factory=dict)
    force: float = 0  # kN that the takeoff lacks because of it

    def sentence(self) -> Text:
        text = self.text
        if self.labels:
            text = Text("{note} Objects: {labels}.", note=text, labels=_some(self.labels, _MOST_OBJECTS))
        if self.storeys:
            text = Text("{note} Storeys: {storeys}.", note=text, storeys=_some(self.storeys, _MOST_STOREYS))
        return Text("{note} In all {force}.", note=text, force=Amount(self.force, "kN")) if self.force else text


class Notes:
    def __init__(self) -> None:
        self._notes: dict[Text, Note] = {}

    def add(self, kind: Kind, text: Text, labels: Iterable[str] = (), storey: str = "", force: float = 0) -> None:
        note = self._notes.setdefault(text, Note(kind, text))
        note.labels.update(dict.fromkeys(labels))
        note.storeys.update(dict.fromkeys([storey] if storey else []))
        note.force += force

    def take(self, other: Notes, storey: str) -> None:
        for note in other.listed():
            self.add(note.kind, note.text, note.labels, storey, note.force)

    def listed(self) -> list[Note]:
        return sorted(self._notes.values(), key=lambda note: get_args(Kind).index(note.kind))


def _some(names: dict[str, None], most: int) -> str:
    more = len(names) - most
    return ", ".join(list(names)[:most]) + (f" (+{more})" if more > 0 else "")
