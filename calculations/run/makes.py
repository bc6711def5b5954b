"""The widths and stiffnesses that the load path takes from a building's sections."""

from __future__ import annotations

from collections.abc import Mapping
from functools import lru_cache

from calculations.loadpath.frame import Post
from calculations.loadpath.grillage import rectangle_stiffness
from calculations.loadpath.loads import XY
from calculations.loadpath.spans import ALLOWANCE, PLAIN, Make
from calculations.schema.catalogue import Section
from calculations.schema.elements import Beam, BearingWall, Column

_ENDS = {None: None, "from": 0, "to": 1}


def post_of(column: Column, at: XY, sections: Mapping[str, Section]) -> Post:
    section = sections.get(column.section or "")
    if section is None:
        return Post(column.id, at)
    sizes = [section.diameter] if section.diameter else [size for size in (section.width, section.depth) if size]
    return Post(column.id, at, max(sizes) / 2, min(sizes) / 2) if sizes else Post(column.id, at)


def make_of(member: Beam | BearingWall, sections: Mapping[str, Section]) -> Make:
    if not isinstance(member, Beam):
        return PLAIN
    section = sections.get(member.section or "")
    make = _of_section(section) if section else PLAIN
    if member.depth or member.self_weight:
        make = _with_bulk(make, member.depth, member.self_weight)
    if member.joined or member.lower_end or member.carries_crossing is not None:
        lower_end = _ENDS[member.lower_end]
        return make._replace(joined=member.joined, lower_end=lower_end, carries_crossing=member.carries_crossing)
    return make


@lru_cache(maxsize=256)
def _with_bulk(make: Make, depth: float | None, weight: float | None) -> Make:
    return make._replace(bulk=(depth or make.bulk[0], weight or make.bulk[1]))


@lru_cache(maxsize=256)
def _of_section(section: Section) -> Make:
    """Only a solid rectangle of concrete has a stiffness that its sizes give."""
    half_width = (section.width or section.diameter or 0) / 2 or ALLOWANCE
    is_solid = section.material.startswith("concrete") and section.weight is None and section.area is None
    bulk = section.depth or section.diameter or 0.0, section.weight or 0.0
    if is_solid and section.width and section.depth:
        return Make(half_width, rectangle_stiffness(section.width, section.depth), bulk=bulk)
    return Make(half_width, bulk=bulk)
