"""The name that ties the parts of a stair, lift, well, console or balcony together, on every plan."""

from __future__ import annotations

from collections.abc import Collection, Iterator
from contextlib import contextmanager
from itertools import count

from projects.building.geometry.sheet import Document, Element, Sheet, sheets_of
from projects.wording import digits

PARTS = ("stairs", "openings", "machines", "panels", "walls", "beams")


def new_name(document: Document, noun: str, promised: Collection[str] = ()) -> str:
    taken = {*promised, *(each.get("part_of") for sheet in sheets_of(document) for each in sheet.elements(*PARTS))}
    return next(name for number in count(1) if (name := f"{noun} {digits(number)}") not in taken)


def parts_of(sheet: Sheet, name: str, *collections: str) -> list[Element]:
    return [each for each in sheet.elements(*(collections or PARTS)) if each.get("part_of") == name]


@contextmanager
def as_parts_of(name: str, sheet: Sheet, *collections: str) -> Iterator[None]:
    """Names what is added to these collections meanwhile."""
    known = {id(each): each for each in sheet.elements(*collections)}  # held, so that no identity is used again
    yield
    for each in sheet.elements(*collections):
        if id(each) not in known:
            each["part_of"] = name
