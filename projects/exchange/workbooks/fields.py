"""Each key of the building schema as a cell, and back. The type in the schema decides how."""

from __future__ import annotations

import json
import re
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass
from functools import cache, cached_property
from typing import Any, Literal, get_args, get_origin

from django.utils.translation import gettext_lazy as _
from pydantic import BaseModel

from calculations.common.display import Display
from calculations.common.text import InputError, Text
from calculations.common.units import plain_digits
from projects.building import choices
from projects.building.kinds import Kind
from projects.common.introspection import alternatives, unit_of
from projects.exchange.workbooks.files import trimmed
from projects.exchange.workbooks.tables import as_choice, as_flag, as_number, as_text, spellings

# For the keys that have pages of their own, and so no question in their kind.
_LABELS = {
    "id": _("Id"),
    "name": _("Name"),
    "edition": _("Edition"),
    "format": _("File format"),
    "kind": _("Kind"),
    "weight": _("Weight"),
    "material": _("Material"),
    "density": _("Density"),
    "thickness": _("Thickness"),
    "width": _("Width"),
    "area": _("Area of the section"),
    "spacing": _("Spacing"),
    "line_weight": _("Weight per metre"),
    "piece_weight": _("Weight of one piece"),
    "count": _("Pieces in one m²"),
    "share": _("Share of the layer"),
    "facade": _("Runs past the beam"),
    "level": _("Level under a slope"),
    "floor": _("Floor"),
    "covers": _("Where"),
    "guessed": _("Still a guess"),
}
_CHOICES = {"assemblies.kind": choices.ASSEMBLY_KINDS}
_BETWEEN_ITEMS = re.compile("[;؛\n]")


@dataclass(frozen=True)
class Field:
    kind: Kind
    name: str

    @cached_property
    def key(self) -> str:
        return self.kind.file_key(self.name)

    @cached_property
    def label(self) -> Any:
        asked = (ask.label for ask in self.kind.asks if ask.name == self.name)
        return next(asked, _LABELS.get(self.name, self.key))

    @cached_property
    def unit(self) -> str:
        items = [get_args(bare)[0] for bare in self._types if _is_list(bare)]
        return unit_of(items[0] if items else self._annotation) or ""

    @cached_property
    def choices(self) -> dict[Any, set[str]]:
        asked = next((ask.choices for ask in self.kind.asks if ask.name == self.name), None)
        labels = asked if isinstance(asked, Mapping) else _CHOICES.get(f"{self.kind.name}.{self.name}", {})
        values = [value for bare in self._types if get_origin(bare) is Literal for value in get_args(bare)]
        return {value: spellings(labels[value]) if value in labels else set() for value in values}

    @cached_property
    def is_figure(self) -> bool:
        return all(bare in (int, float) for bare in self._types)

    @cached_property
    def is_flag(self) -> bool:
        return self._types == [bool]

    def write(self, value: Any, display: Display) -> Any:
        """What would not be read back as it is, such as a name that holds a semicolon, is written as JSON."""
        if value is None or isinstance(value, bool):
            return value
        if isinstance(value, int | float):
            return display.value(value, self.unit)
        with suppress(InputError):
            if (plain := _plain(value)) == trimmed(plain) and (not plain or self.read(plain, display.gravity) == value):
                return plain
        return json.dumps(value, ensure_ascii=False)

    def read(self, cell: Any, gravity: float, typed: str | None = None) -> Any:
        """Raises `InputError`."""
        if isinstance(cell, str) and cell.startswith(self._json_starts):
            with suppress(ValueError, RecursionError):
                return json.loads(cell)
        if self.is_flag:
            return as_flag(cell)
        if self.choices:
            try:
                return as_choice(cell, self.choices)
            except InputError:
                if float not in self._types:
                    raise
                return as_text(cell) if isinstance(cell, str) else as_number(cell, "deg", gravity)
        return self._read_as(self._annotation, cell, gravity, typed)

    def _read_as(self, annotation: Any, cell: Any, gravity: float, typed: str | None) -> Any:
        types = alternatives(annotation)
        if listed := next(filter(_is_list, types), None):
            items = filter(None, map(trimmed, _BETWEEN_ITEMS.split(as_text(cell))))
            return [self._read_as(get_args(listed)[0], item, gravity, typed) for item in items]
        if any(get_origin(bare) is tuple for bare in types):
            return _point(as_text(cell), gravity)
        if str in types:
            return as_text(cell)
        number = as_number(cell, self.unit, gravity, typed)
        if float not in types and number != int(number):
            raise InputError(Text("Give a whole number."))
        return number if float in types else int(number)

    @cached_property
    def _annotation(self) -> Any:
        return self.kind.fields[self.name].rebuild_annotation()

    @cached_property
    def _types(self) -> list[Any]:
        return alternatives(self._annotation)

    @cached_property
    def _json_starts(self) -> tuple[str, ...]:
        lists = any(get_origin(bare) is tuple for bare in self._types)
        objects = any(
            get_origin(bare) is dict or (isinstance(bare, type) and issubclass(bare, BaseModel)) for bare in self._types
        )
        return tuple('"' + "[" * lists + "{" * objects)


@cache
def fields_of(kind: Kind) -> list[Field]:
    """Its own keys: what it holds of other kinds has sheets or settings of its own."""
    return [Field(kind, name) for name in kind.fields if name not in kind.children]


def _is_list(bare: Any) -> bool:
    return get_origin(bare) is tuple and get_args(bare)[-1] is Ellipsis


def _plain(value: Any) -> str:
    if isinstance(value, list | tuple):
        is_point = len(value) == 2 and all(isinstance(each, float) for each in value)
        return (", " if is_point else "; ").join(map(_plain, value))
    return repr(value).removesuffix(".0") if isinstance(value, float) else str(value)


def _point(text: str, gravity: float) -> str | list[float]:
    plain = plain_digits(text).strip("()[]")
    if text.count("/") == 1 and "," not in plain:
        return "/".join(map(trimmed, text.split("/")))
    parts = re.split(r",\s+", plain) if ", " in plain else plain.split(",")
    if len(parts) != 2:
        raise InputError(Text("Give a point as a grid crossing, such as A/1, or as x and y, such as 4.5, 3."))
    return [as_number(part, "m", gravity) for part in parts]
