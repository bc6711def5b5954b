"""The types of wall in a building: those that are alike in all but their place."""

from __future__ import annotations

import zlib
from collections.abc import Mapping
from typing import Any, NamedTuple

from django.utils.translation import gettext as _

from projects import wording
from projects.building.geometry.sheet import Document, Element

_MAKE = ("assembly", "kind", "height", "facade_height", "openings", "opening_weight")


class WallType(NamedTuple):
    make: tuple[Any, ...]
    title: str

    @property
    def properties(self) -> Element:
        return dict(zip(_MAKE, self.make, strict=True))

    @property
    def key(self) -> int:
        """Stays the same when other types come and go."""
        return zlib.crc32(repr(self.make).encode())


def make_of(wall: Mapping[str, Any]) -> tuple[Any, ...]:
    return tuple(wall[key] for key in _MAKE)


def wall_types(document: Document) -> list[WallType]:
    """In the order in which they first appear."""
    makes = dict.fromkeys(make_of(wall) for plan in document["plans"].values() for wall in plan["walls"])
    return [WallType(make, _title(document, dict(zip(_MAKE, make, strict=True)))) for make in makes]


def _title(document: Document, wall: Element) -> str:
    parts = [document["assemblies"].get(wall["assembly"], {}).get("name") or wall["assembly"]]
    if wall["height"]:
        parts.append(_("%(height)s m high") % {"height": wording.number(wall["height"])})
    if wall["openings"]:
        parts.append(_("%(share)s%% openings") % {"share": wording.number(100 * wall["openings"])})
    return (_(", ").strip() + " ").join(parts)
