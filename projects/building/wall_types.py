"""The types of wall in a building: those that are alike in all but their place."""

from __future__ import annotations

import zlib
from collections.abc import Mapping
from string import ascii_lowercase
from typing import Any, NamedTuple

from django.utils.translation import gettext as _

from projects import wording
from projects.building.geometry.sheet import Document, Element

_MAKE = ("assembly", "kind", "height", "facade_height", "openings", "opening_weight")
_COLOURS = (
    *("#e0a470", "#8fb3d9", "#c9a0cf", "#9cc48a", "#e8908a", "#d9c25e", "#7cc4bd", "#b3a79b"),
    *("#9a94d8", "#f2b8cf", "#b9834f", "#6fa37c"),
)


class WallType(NamedTuple):
    make: tuple[Any, ...]
    number: int
    title: str

    @property
    def properties(self) -> Element:
        return dict(zip(_MAKE, self.make, strict=True))

    @property
    def key(self) -> int:
        """Stays the same when other types come and go."""
        return zlib.crc32(repr(self.make).encode())

    @property
    def mark(self) -> str:
        """Tells it apart on a drawing, where colour alone must not."""
        rounds, place = divmod(self.number, len(ascii_lowercase))
        return f"({ascii_lowercase[place] * (rounds + 1)})"

    @property
    def colour(self) -> str:
        return _COLOURS[self.number % len(_COLOURS)]

    @property
    def caption(self) -> str:
        return f"\u2066{self.mark}\u2069 {self.title}"


def make_of(wall: Mapping[str, Any]) -> tuple[Any, ...]:
    return tuple(wall[key] for key in _MAKE)


def wall_types(document: Document) -> dict[tuple[Any, ...], WallType]:
    """By their make, in the order in which they first appear."""
    makes = dict.fromkeys(make_of(wall) for plan in document["plans"].values() for wall in plan["walls"])
    return {make: WallType(make, number, _title(document, make)) for number, make in enumerate(makes)}


def _title(document: Document, make: tuple[Any, ...]) -> str:
    wall = dict(zip(_MAKE, make, strict=True))
    name = document["assemblies"].get(wall["assembly"], {}).get("name") or wall["assembly"]
    parts = [f"\u2068{name}\u2069"]
    if wall["height"]:
        parts.append(_("%(height)s m high") % {"height": wording.number(wall["height"])})
    if wall["openings"]:
        parts.append(_("%(share)s%% openings") % {"share": wording.number(100 * wall["openings"])})
    return (_(", ").strip() + " ").join(parts)
